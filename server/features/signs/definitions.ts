// The kinds of sign that `:sign define` names.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Sign } from '../../editor/decorations/decoration.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { highlightGroupId, highlightGroupName } from '../../editor/highlights/groups.ts';
import type { ByteString } from '../../text/bytes.ts';
import { printableText, stringWidth } from '../../text/width.ts';

export interface SignDefinition extends Sign {
  readonly name: ByteString;
  readonly icon?: ByteString;
  readonly priority?: number;
}

/** The attributes that are highlight groups, in the order in which they are listed. */
const highlightFields = {
  linehl: 'lineHighlight',
  texthl: 'textHighlight',
  culhl: 'cursorLineHighlight',
  numhl: 'numberHighlight',
} as const;

export const attributeNames: readonly string[] = ['icon', 'text', 'priority', ...Object.keys(highlightFields)];

export const signDefinitionsOf = attached((_editor: Editor) => new Map<ByteString, SignDefinition>());

/** The text padded to two cells, or `undefined` if it is unfit for a sign. '' stays empty. */
export function paddedSignText(ctx: Context, text: ByteString): ByteString | undefined {
  const rules = widthRulesOf(ctx);
  const width = stringWidth(text, rules);
  if (width > 2 || printableText(text, rules) !== text) return undefined;
  return width === 1 ? `${text} ` : text;
}

export function requireDefinition(ctx: Context, name: ByteString): SignDefinition {
  const definition = signDefinitionsOf(ctx.editor).get(name);
  if (!definition) throw new VimError(`E155: Unknown sign: ${name}`);
  return definition;
}

/** Makes a kind of sign, or changes the given attributes of one. Signs that are placed already change too. */
export function defineSign(ctx: Context, name: ByteString, attributes: ReadonlyMap<string, ByteString>): void {
  const definitions = signDefinitionsOf(ctx.editor);
  const definition = { ...definitions.get(name), name };
  for (const [key, value] of attributes) {
    if (key === 'icon') definition.icon = value;
    else if (key === 'priority') definition.priority = parseInt(value) >= 0 ? parseInt(value) : undefined;
    else if (key !== 'text')
      definition[highlightFields[key as keyof typeof highlightFields]] = highlightGroupId(ctx, value) || undefined;
    else if (paddedSignText(ctx, value) === undefined) throw new VimError(`E239: Invalid sign text: ${value}`);
    else definition.text = paddedSignText(ctx, value) || undefined;
  }
  definitions.set(name, definition);
  for (const buffer of ctx.editor.buffers.values()) {
    const marks = extmarksOf(buffer);
    for (const { mark } of marks.counts.signs > 0 ? marks.tree.startingIn(1, Infinity) : []) {
      if (mark.decoration?.sign?.name === name) marks.setDecoration(mark, { ...mark.decoration, sign: definition });
    }
  }
}

export function undefineSign(ctx: Context, name: ByteString): void {
  signDefinitionsOf(ctx.editor).delete(requireDefinition(ctx, name).name);
}

/** The attributes that are set, under the names that users know. */
export function describeDefinition(ctx: Context, definition: SignDefinition): [string, ByteString | number][] {
  const entries: [string, ByteString | number | undefined][] = [
    ['icon', definition.icon],
    ['text', definition.text],
    ['priority', definition.priority],
  ];
  for (const [key, field] of Object.entries(highlightFields)) {
    const id = definition[field];
    if (id) entries.push([key, highlightGroupName(ctx, id)]);
  }
  return entries.filter((entry): entry is [string, ByteString | number] => entry[1] !== undefined);
}
