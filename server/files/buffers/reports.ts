// What the editor says about a file: after reading or writing it, and for CTRL-G.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isChanged, isNeverWritten } from '../../editor/buffers/kinds.ts';
import { specialName } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { cursorCell } from '../../editor/geometry/columns.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Window } from '../../editor/window.ts';
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { printableText } from '../../text/width.ts';
import { displayName } from './names.ts';

/** Whether 'shortmess' has a flag; `a` stands for all of `lmrw`. */
export function isShortened(ctx: Context, flag: string): boolean {
  const { shortmess } = ctx.options;
  return shortmess.includes(flag) || ('lmrw'.includes(flag) && shortmess.includes('a'));
}

export function quotedName(ctx: Context, path: ByteString): ByteString {
  return `"${printableText(withTilde(ctx.editor.process, path), widthRulesOf(ctx))}"`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function sizeText(ctx: Context, lines: number, bytes: number): string {
  return isShortened(ctx, 'l') ? `${lines}L, ${bytes}B` : `${counted(lines, 'line')}, ${counted(bytes, 'byte')}`;
}

export function readOnlyNote(ctx: Context): string {
  return isShortened(ctx, 'r') ? 'RO' : 'readonly';
}

/** Shows `"name" [note][note] rest`. A note that is `false` is left out. */
export function reportFile(
  ctx: Context,
  path: ByteString,
  notes: readonly (string | false)[],
  rest = '',
  kind?: string,
): void {
  const brackets = notes.map((note) => (note === false ? '' : `[${note}]`)).join('');
  showMessage(ctx, [quotedName(ctx, path), brackets, rest].filter(Boolean).join(' '), {
    kind,
    history: true,
    isStatus: true,
  });
}

/** Whether the window shows the file at its place in the argument list. */
export function isAtArgument(ctx: Context, { argumentList, argumentIndex, buffer }: Window): boolean {
  const entry = argumentList.entries[argumentIndex];
  if (!entry) return false;
  return entry.bufferId === buffer.id || (!ctx.editor.buffers.has(entry.bufferId) && entry.name === buffer.shortName);
}

/** ` (2 of 3)`, or '' if there are not several arguments. */
export function argumentPosition(ctx: Context, window: Window): string {
  const count = window.argumentList.entries.length;
  const number = window.argumentIndex + 1;
  return count <= 1 ? '' : ` (${isAtArgument(ctx, window) ? number : `(${number})`} of ${count})`;
}

function positionText(ctx: Context, { cursor, buffer }: Window): string {
  if (buffer.isEmpty) return '--No lines in buffer--';
  const { lineCount } = buffer.text;
  const percent = `--${Math.floor((cursor.line * 100) / lineCount)}%--`;
  if (ctx.options.ruler) return `${counted(lineCount, 'line')} ${percent}`;
  const cell = cursorCell(ctx, ctx.window);
  return `line ${cursor.line} of ${lineCount} ${percent} col ${cursor.column + 1}${cell === cursor.column ? '' : `-${cell + 1}`}`;
}

function stateText(ctx: Context, buffer: TextBuffer): string {
  const { file } = buffer;
  const isFile = !isNeverWritten(buffer);
  return [
    isChanged(buffer) && (isShortened(ctx, 'm') ? '[+]' : '[Modified]'),
    isFile && file.isNotEdited && '[Not edited]',
    isFile && file.isNew && '[New]',
    file.hasReadError && '[Read errors]',
    buffer.options.readonly && `[${readOnlyNote(ctx)}]`,
  ]
    .filter(Boolean)
    .join('');
}

/** CTRL-G. With a `detail` of 1 the full name is given, and above that the buffer's number too. */
export function showFileInfo(ctx: Context, detail = 0, isWhole = false): void {
  const { buffer, window } = ctx;
  const name =
    detail === 0 ? displayName(ctx, buffer) : (specialName(ctx, buffer) ?? withTilde(ctx.editor.process, buffer.name));
  const parts = [
    detail > 1 && `buf ${buffer.id}:`,
    `"${printableText(name, widthRulesOf(ctx))}"`,
    stateText(ctx, buffer),
    positionText(ctx, window),
  ];
  showMessage(ctx, parts.filter(Boolean).join(' ') + argumentPosition(ctx, window), { isStatus: true, isWhole });
}
