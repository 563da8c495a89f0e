// Pasting from a client, in whatever mode: the default of `vim.paste()`, and `nvim_put`.
import { editLine } from '../../editing/edits.ts';
import { deleteRegion } from '../../editing/operators/delete.ts';
import { putInPlaceOf } from '../../editing/operators/put-over.ts';
import { putContent } from '../../editing/operators/put.ts';
import { endSelection, selectedRegion } from '../../editing/selection.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText, moveCursor } from '../../editor/cursor.ts';
import { checkModifiable, replaceLines } from '../../editor/edit.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import type { Mode } from '../../editor/mode.ts';
import type { RegisterContent } from '../../editor/registers/content.ts';
import type { Seat } from '../../editor/seat.ts';
import { closeUndoStep, joinUndoStep } from '../../editor/undo/undo.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { escapeText, Keys } from '../../text/keys.ts';
import type { Position } from '../../text/position.ts';
import { inputOf } from '../input/queue.ts';
import { feedKeys } from '../input/typeahead.ts';
import { defineInsert, defineNormal, type KeyBinding } from '../normal/declaration.ts';
import { normalStateOf, plainInvocation, rememberAction } from '../normal/state.ts';
import { currentInsertionOf } from './insertion.ts';
import { currentTerminalEntry, putInTerminal } from '../../editor/terminal-entry.ts';

/** -1 for a whole paste; 1, 2 and 3 for the start, the middle and the end of one that is streamed. */
export type PastePhase = number;

/** In the record of an insertion, these enclose pasted text. */
const [pasteStart, pasteEnd] = ['\x80PS', '\x80PE'];

export const isPasteKey = (key: ByteString): boolean => key === pasteStart;

const streamOf = attached((_seat: Seat) => ({
  hasWritten: false,
  endsInBreak: false,
  hasTakenLine: false,
  start: undefined as Position | undefined,
}));

/** Puts text at the cursor, or over the selection, without a message. */
export function putQuietly(ctx: Context, content: RegisterContent, isAfter: boolean, follows: boolean): void {
  const { execution, seat } = ctx;
  const request = { content, count: 1, isAfter, cursor: follows ? 'after' : undefined } as const;
  if (putInTerminal(ctx, content, 1)) return;
  const region = seat.selection && selectedRegion(ctx, seat.selection, true);
  checkModifiable(ctx, ctx.buffer);
  execution.silence++;
  try {
    if (!region) return putContent(ctx, request);
    endSelection(ctx);
    ctx.window.cursor = region.start;
    deleteRegion(ctx, region, '_');
    putInPlaceOf(ctx, region, request);
  } finally {
    execution.silence--;
  }
}

function pasteOverText(ctx: Context, lines: readonly ByteString[]): void {
  const { line, column } = ctx.window.cursor;
  const count = lines.reduce((sum, text) => sum + charactersOf(text).length, 0);
  const covered = charactersOf(cursorLineText(ctx.window).slice(column)).slice(0, count).join('');
  editLine(ctx, line, { from: column, to: column + covered.length, text: '' });
  putQuietly(ctx, { kind: 'character', lines }, false, true);
}

/** Deletes the selection, and leaves the cursor where the text goes in. */
function clearSelection(ctx: Context): void {
  const region = ctx.seat.selection && selectedRegion(ctx, ctx.seat.selection, true);
  if (!region) return;
  endSelection(ctx);
  ctx.window.cursor = region.start;
  deleteRegion(ctx, region, undefined);
  if (region.kind !== 'line') return;
  const { line } = region.start;
  if (line > ctx.buffer.text.lineCount) replaceLines(ctx, ctx.buffer, line, 0, ['']);
  ctx.window.cursor = { line, column: 0 };
}

function pasteInNormalMode(ctx: Context, lines: readonly ByteString[], goesBefore: boolean): void {
  const isAfter = !goesBefore && !ctx.seat.selection;
  clearSelection(ctx);
  putQuietly(ctx, { kind: 'character', lines }, isAfter, false);
  moveCursor(ctx, marksOf(ctx.buffer).changeEnd ?? ctx.window.cursor);
}

/** The command line takes only the first line. */
function pasteInCommandLine(ctx: Context, lines: readonly ByteString[]): void {
  const stream = streamOf(ctx.seat);
  if (stream.hasTakenLine) return;
  stream.hasTakenLine = lines.length > 1;
  feedKeys(ctx, escapeText(lines[0]).replace(/[\0-\x1f\x7f]/g, '\x16$&'), { remap: false, atEnd: true, typed: true });
}

export function pasteLines(ctx: Context, lines: readonly ByteString[], phase: PastePhase): void {
  const { mode } = ctx.seat;
  const stream = streamOf(ctx.seat);
  if (phase < 2)
    Object.assign(stream, { hasWritten: false, endsInBreak: false, hasTakenLine: false, start: undefined });
  const isEmpty = lines.length === 0 || (lines.length === 1 && lines[0] === '');
  if (isEmpty && (phase === 1 || phase === 2 || stream.hasWritten)) return;
  if (mode === 'commandLine') return pasteInCommandLine(ctx, lines);
  if (ctx.buffer.program) return currentTerminalEntry(ctx)?.paste(ctx, lines.join('\n'));
  checkModifiable(ctx, ctx.buffer);
  if (stream.hasWritten) joinUndoStep(ctx.buffer);
  else if (mode === 'normal') closeUndoStep(ctx.buffer);
  currentInsertionOf(ctx.seat).insertion?.beginEdit();
  if (mode === 'insert') putQuietly(ctx, { kind: 'character', lines }, false, true);
  else if (mode === 'replace' || mode === 'virtualReplace') pasteOverText(ctx, lines);
  else pasteInNormalMode(ctx, lines, stream.endsInBreak);
  const marks = marksOf(ctx.buffer);
  marks.changeStart = stream.start ??= marks.changeStart;
  Object.assign(stream, { hasWritten: true, endsInBreak: lines[lines.length - 1] === '' });
}

/** How the editor pastes, which a plugin may have replaced. */
export const pasteHandlerOf = attached((_seat: Seat) => ({ paste: pasteLines }));

const repeatPaste = defineNormal({
  keys: [],
  doc: 'Paste the same text again.',
  isRepeatable: true,
  run(ctx, { argument, times }) {
    for (let left = times; left > 0; left--) pasteHandlerOf(ctx.seat).paste(ctx, argument.split('\n'), -1);
  },
});

function keysOfPaste(text: ByteString): ByteString {
  return pasteStart + escapeText(text).replaceAll('\0', Keys.nul) + pasteEnd;
}

/** Adds pasted text to the macro that is being recorded. */
export function recordPaste(ctx: Context, lines: readonly ByteString[]): void {
  const input = inputOf(ctx.seat);
  if (input.recording !== undefined && ctx.seat.mode !== 'commandLine')
    input.recording += keysOfPaste(lines.join('\n'));
}

/** Makes pasted text part of what `.` repeats. */
export function rememberPaste(ctx: Context, lines: readonly ByteString[], phase: PastePhase): void {
  const { seat } = ctx;
  const { insertion } = currentInsertionOf(seat);
  const text = lines.join('\n');
  if (seat.mode === 'commandLine' || seat.mode === 'terminal' || text === '') return;
  if (insertion && seat.mode !== 'normal') return insertion.remember(keysOfPaste(text));
  const { action } = normalStateOf(seat).repeatable ?? {};
  const earlier = phase > 1 && action?.binding === repeatPaste ? action.invocation.argument : '';
  rememberAction(ctx, { binding: repeatPaste, invocation: { ...plainInvocation(''), argument: earlier + text } });
}

function* pasteKeysThatFollow(ctx: Context): Mode<void> {
  let text = '';
  for (let key = yield { isLiteral: true }; key !== pasteEnd; key = yield { isLiteral: true }) {
    if (key === Keys.escape && !ctx.ports.input.hasPendingKeys(ctx)) break;
    text += key === Keys.nul ? '\0' : key;
  }
  pasteHandlerOf(ctx.seat).paste(ctx, text.split('\n'), -1);
  rememberPaste(ctx, text.split('\n'), -1);
}

const pasteKey = { keys: pasteStart, doc: 'Paste the keys that follow.', run: pasteKeysThatFollow };

export const pasteKeys: readonly KeyBinding[] = [
  defineNormal(pasteKey),
  defineInsert({ ...pasteKey, keepsInsertion: true }),
];
