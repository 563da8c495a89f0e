// Placed signs. Each is an extmark: its group is a namespace, and the global group is namespace 0.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { moveToFirstNonBlank } from '../../editor/cursor.ts';
import { type Extmark, extmarksOf } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { VimError } from '../../editor/errors.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { editFile } from '../../files/buffers/edit.ts';
import type { ByteString } from '../../text/bytes.ts';
import { requireDefinition, signDefinitionsOf } from './definitions.ts';

const defaultSignPriority = 10;

export interface PlacedSign {
  readonly mark: Extmark;
  readonly line: number;
  readonly group: ByteString;
  readonly name: ByteString;
  readonly priority: number;
}

/** What is left out matches every sign. The group is '' for the global one and `*` for all. */
export interface SignFilter {
  readonly group: ByteString;
  readonly id?: number;
  readonly line?: number;
}

/** By line, and within a line as they are shown: the highest priority first, and then the newest. */
export function findSigns(ctx: Context, buffer: TextBuffer, { group, id, line }: SignFilter): PlacedSign[] {
  const namespaces = namespacesOf(ctx.editor);
  const namespace = group === '' ? 0 : namespaces.named.get(group);
  const signs: PlacedSign[] = [];
  for (const { mark, start } of extmarksOf(buffer).tree.startingIn(line ?? 1, line ?? Infinity)) {
    const { decoration } = mark;
    if (
      !decoration?.sign ||
      mark.isInvalid ||
      mark.id !== (id ?? mark.id) ||
      (group !== '*' && mark.namespace !== namespace)
    )
      continue;
    const { name = '' } = decoration.sign;
    signs.push({
      mark,
      line: start.line,
      group: namespaces.nameOf(mark.namespace) ?? '',
      name: name === '' || signDefinitionsOf(ctx.editor).has(name) ? name : '[Deleted]',
      priority: decoration.priority,
    });
  }
  return signs.sort(
    (left, right) =>
      left.line - right.line ||
      right.priority - left.priority ||
      right.mark.id - left.mark.id ||
      right.mark.serial - left.mark.serial,
  );
}

export function buffersWithSigns(ctx: Context): TextBuffer[] {
  return [...ctx.editor.buffers.values()].filter((buffer) => extmarksOf(buffer).counts.signs > 0);
}

/** Without a line, it changes the sign that has the id. Without an id, it picks one. Gives the id. */
export function placeSign(
  ctx: Context,
  buffer: TextBuffer,
  name: ByteString,
  { group, id, line }: SignFilter,
  priority?: number,
): number {
  const sign = requireDefinition(ctx, name);
  const at = line ?? (id === undefined ? undefined : findSigns(ctx, buffer, { group, id })[0]?.line);
  if (at === undefined) throw new VimError(`E885: Not possible to change sign ${name}`);
  const namespace = group === '' ? 0 : namespacesOf(ctx.editor).create(group);
  const decoration = { priority: priority ?? sign.priority ?? defaultSignPriority, sign };
  const start = { line: buffer.isLoaded ? Math.min(at, buffer.text.lineCount) : at, column: 0 };
  return extmarksOf(buffer).set(namespace, start, undefined, {
    id,
    decoration,
    invalidates: true,
    restoresOnUndo: false,
  }).id;
}

/** From one buffer, or from all. With a line, only the topmost sign there goes. Tells whether there was any. */
export function unplaceSigns(ctx: Context, buffer: TextBuffer | undefined, filter: SignFilter): boolean {
  let count = 0;
  for (const each of buffer ? [buffer] : buffersWithSigns(ctx)) {
    const signs = findSigns(ctx, each, filter).slice(0, filter.line === undefined ? undefined : 1);
    for (const { mark } of signs) extmarksOf(each).remove(mark);
    count += signs.length;
  }
  return count > 0;
}

/** Gives the sign's line. */
export function jumpToSign(ctx: Context, buffer: TextBuffer, group: ByteString, id: number): number {
  const line = findSigns(ctx, buffer, { group, id })[0]?.line;
  if (line === undefined) throw new VimError(`E157: Invalid sign ID: ${id}`);
  const window = [ctx.window, ...ctx.tabPage.windows].find((each) => each.buffer === buffer);
  if (window) enterWindow(ctx, window);
  else if (buffer.name === '') throw new VimError('E934: Cannot jump to a buffer that does not have a name');
  else if (!editFile(ctx, buffer.name)) return line;
  moveToFirstNonBlank(ctx, Math.min(line, ctx.buffer.text.lineCount));
  return line;
}
