// The text of a popup, and the types of the text properties that may highlight it.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { defaultPriority } from '../../editor/decorations/decoration.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { applyChange } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { findHighlightGroup, highlightGroupName } from '../../editor/highlights/groups.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { type ByteString, newlinesToNuls } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import { optional, toDict, toList, toNumber, toText } from '../../vimscript/arguments.ts';
import { defineBuiltin } from '../../vimscript/declaration.ts';

const propertyTypesOf = attached((_editor: Editor) => new Map<ByteString, { group: number; priority: number }>());

function addProperty(ctx: Context, buffer: TextBuffer, line: number, property: VimDict): void {
  const name = optional(property.get('type'), toText, '');
  const type = propertyTypesOf(ctx.editor).get(name);
  if (name === '') throw new VimError('E965: Missing property type name');
  if (!type) throw new VimError(`E971: Property type ${name} does not exist`);
  const read = (key: string, fallback: number): number => optional(property.get(key), toNumber, fallback);
  const column = read('col', 1) - 1;
  const endLine = clamp(read('end_lnum', line), line, buffer.text.lineCount);
  const endColumn = property.get('length') === undefined ? read('end_col', column + 1) - 1 : column + read('length', 0);
  const decoration = { priority: defaultPriority + type.priority, highlights: [type.group] };
  const namespace = namespacesOf(ctx.editor).create('vimd.popup');
  extmarksOf(buffer).set(
    namespace,
    { line, column: Math.max(0, column) },
    { line: endLine, column: Math.max(0, endColumn) },
    { decoration },
  );
}

/** `what` is a string, or a list of strings or of dictionaries with `text` and `props`. */
export function setPopupText(ctx: Context, buffer: TextBuffer, what: VimValue): void {
  const items = what instanceof VimList ? what.items : [toText(what)];
  const lines = items.map((item) => newlinesToNuls(toText(item instanceof VimDict ? (item.get('text') ?? '') : item)));
  extmarksOf(buffer).clear(undefined);
  applyChange(ctx, buffer, { line: 1, removed: buffer.text.lineCount, lines, origin: 'load' });
  for (const [index, item] of items.entries()) {
    const properties = item instanceof VimDict ? optional(item.get('props'), toList, undefined) : undefined;
    for (const property of properties?.items ?? []) addProperty(ctx, buffer, index + 1, toDict(property));
  }
}

export const propertyTypeBuiltins = [
  defineBuiltin({
    signature: 'prop_type_add(name, properties)',
    doc: 'Defines a type of text property, with its `highlight` and `priority`, for the text of popups.',
    run: (ctx, [nameValue, properties]) => {
      const [types, name, dict] = [propertyTypesOf(ctx.editor), toText(nameValue), toDict(properties)];
      if (types.has(name)) throw new VimError(`E969: Property type ${name} already defined`);
      const highlight = optional(dict.get('highlight'), toText, '');
      const group = findHighlightGroup(ctx, highlight);
      if (highlight !== '' && group === 0) throw new VimError(`E970: Unknown highlight group name: '${highlight}'`);
      types.set(name, { group, priority: optional(dict.get('priority'), toNumber, 0) });
    },
  }),
  defineBuiltin({
    signature: 'prop_type_get(name)',
    doc: 'The definition of a type of text property; empty if there is none.',
    run: (ctx, [name]) => {
      const type = propertyTypesOf(ctx.editor).get(toText(name));
      return VimDict.of({
        highlight: type?.group ? highlightGroupName(ctx, type.group) : undefined,
        priority: type?.priority,
      });
    },
  }),
  defineBuiltin({
    signature: 'prop_type_delete(name)',
    doc: 'Removes a type of text property.',
    run: (ctx, [name]) => void propertyTypesOf(ctx.editor).delete(toText(name)),
  }),
  defineBuiltin({
    signature: 'prop_type_list()',
    doc: 'The names of all types of text property.',
    run: (ctx) => new VimList([...propertyTypesOf(ctx.editor).keys()]),
  }),
];
