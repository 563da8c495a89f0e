// The changes that need no motion, and `.`, `u` and their kin.
import { editLine, editLines, makeReal, repeatText, spaces } from '../../../editing/edits.ts';
import { formatAutomatically } from '../../../editing/format/paragraphs.ts';
import { incrementAtCursor } from '../../../editing/operators/increment.ts';
import { joinCommand } from '../../../editing/operators/join.ts';
import { conversions, replaceRegion } from '../../../editing/operators/letters.ts';
import type { Context } from '../../../editor/context.ts';
import { cursorLineText, moveCursor } from '../../../editor/cursor.ts';
import { checkModifiable } from '../../../editor/edit.ts';
import { isVirtualEditActive } from '../../../editor/geometry/columns.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import type { Mode } from '../../../editor/mode.ts';
import { restoreLine, travelBy, undoOrRedo } from '../../../editor/undo/travel.ts';
import { reserveUndo } from '../../../editor/undo/undo.ts';
import { type ByteString, newlinesToNuls } from '../../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../../text/characters.ts';
import { isSpecialKey } from '../../../text/keys.ts';
import { readLiteral } from '../../input/literal.ts';
import { characterBeside } from '../../insert/copying.ts';
import { insertText } from '../../insert/insert-mode.ts';
import { quoteText } from '../../insert/typing.ts';
import {
  defineNormal,
  defineOperator,
  type Invocation,
  type KeyBinding,
  type NormalCommand,
  type Outcome,
} from '../declaration.ts';
import { largestCount, publishCount, readCharacter } from '../read-action.ts';
import { failCommand, runAction } from '../run-action.ts';
import { type Action, normalStateOf } from '../state.ts';

const quote = '\x16';

/** The character for `r`. One that came after CTRL-V keeps that in front, and has no special meaning. */
function* readReplacement(ctx: Context): Mode<ByteString | undefined> {
  const character = yield* readCharacter(ctx);
  return character === quote || character === '\x11' ? quote + newlinesToNuls(yield* readLiteral(ctx)) : character;
}

function unquoted(argument: ByteString): ByteString {
  return argument[0] === quote ? argument.slice(1) : argument;
}

function isLineBreak(argument: ByteString): boolean {
  return argument === '\r' || argument === '\n';
}

/** The column after `count` characters from `from`, or the end of the line if it has fewer. */
function columnAfter(text: ByteString, from: number, count: number): [column: number, passed: number] {
  let [column, passed] = [from, 0];
  for (; passed < count && column < text.length; passed++) column += characterLength(text, column);
  return [column, passed];
}

/** Under 'virtualedit', makes real the cells that `r` is about to replace. */
function makeCellsReal(ctx: Context, count: number): void {
  const { window } = ctx;
  if (!isVirtualEditActive(ctx, window)) return;
  const { line, column } = (window.cursor = makeReal(ctx, window.cursor));
  if (column === cursorLineText(window).length) editLine(ctx, line, { from: column, to: column, text: spaces(count) });
}

/** For `r CTRL-E` and `r CTRL-Y`. A character with nothing beside it stays. */
function textBeside(ctx: Context, direction: 1 | -1, from: number, to: number): ByteString {
  const text = cursorLineText(ctx.window);
  let copied = '';
  for (let column = from; column < to; column += characterLength(text, column)) {
    copied += characterBeside(ctx, direction, column) || text.slice(column, column + characterLength(text, column));
  }
  return copied;
}

function* replaceCharacters(ctx: Context, { argument, times }: Invocation): Mode<Outcome> {
  const { window, buffer } = ctx;
  if (isSpecialKey(argument)) return false;
  makeCellsReal(ctx, times);
  const { line, column: from } = window.cursor;
  const [to, passed] = columnAfter(cursorLineText(window), from, times);
  if (passed < times) return false;
  checkModifiable(ctx, buffer);
  if (argument === '\t' && (buffer.options.expandtab || ctx.options.smarttab)) {
    return void (yield* insertText(ctx, { kind: 'replace', keys: argument, times }));
  }
  if (isLineBreak(argument)) {
    editLine(ctx, line, { from, to, text: '' });
    return void (yield* insertText(ctx, { keys: '\r', isQuiet: true }));
  }
  const direction = argument === '\x05' ? 1 : argument === '\x19' ? -1 : undefined;
  const text = direction ? textBeside(ctx, direction, from, to) : repeatText(unquoted(argument), times);
  const last = { line, column: from + previousCharacterStart(text, text.length) };
  editLines(ctx, { first: line, last: line }, () => ({ from, to, text }), last);
  setChangeMarks(ctx, { line, column: from }, last);
  moveCursor(ctx, last);
  normalStateOf(ctx.seat).lastInserted = quoteText(unquoted(argument));
}

function* replaceCells(ctx: Context, { argument, times }: Invocation): Mode<Outcome> {
  checkModifiable(ctx, ctx.buffer);
  const keys = argument === '\t' || isLineBreak(argument) ? argument : quoteText(unquoted(argument));
  if (!isSpecialKey(argument)) yield* insertText(ctx, { kind: 'virtualReplace', keys, times, isQuiet: true });
}

/** `~` goes on in the next line if 'whichwrap' says so. */
function toggleCharacters(ctx: Context, { times }: Invocation): Outcome {
  const { window, buffer } = ctx;
  const wraps = ctx.options.whichwrap.includes('~');
  const start = window.cursor;
  if (cursorLineText(window) === '' && !wraps) return false;
  reserveUndo(ctx, buffer, { first: start.line, last: start.line });
  let end = start;
  let hasChanged = false;
  for (let left = times; left > 0;) {
    const { line, column: from } = end;
    const text = buffer.text.line(line);
    const [to, passed] = columnAfter(text, from, left);
    const toggled = conversions.toggle(text.slice(from, to));
    if (toggled !== text.slice(from, to)) editLine(ctx, line, { from, to, text: toggled });
    hasChanged ||= toggled !== text.slice(from, to);
    const goesOn = to === text.length && wraps && line < buffer.text.lineCount;
    end = goesOn ? { line: line + 1, column: 0 } : { line, column: from + toggled.length };
    left = goesOn ? left - Math.max(passed, 1) : 0;
  }
  moveCursor(ctx, end);
  if (hasChanged)
    setChangeMarks(ctx, start, { line: window.cursor.line, column: Math.max(window.cursor.column - 1, 0) });
}

/** `.` repeats it even if it found no number. */
function increment(sign: 1 | -1): NormalCommand['run'] {
  return (ctx, { times }) => incrementAtCursor(ctx, sign * times) || failCommand(ctx);
}

function joinKey(keys: string, doc: string, addsSpaces: boolean): NormalCommand {
  return changeKey(keys, doc, (ctx, { times }) => {
    const first = ctx.window.cursor.line;
    const last = Math.min(first + Math.max(times, 2) - 1, ctx.buffer.text.lineCount);
    if (last === first && times <= 2) return false;
    joinCommand(ctx, { first, last }, addsSpaces);
    formatAutomatically(ctx, true);
  });
}

function changeKey(
  keys: string,
  doc: string,
  run: NormalCommand['run'],
  argument?: NormalCommand['argument'],
): NormalCommand {
  return defineNormal({ keys, doc, modes: ['normal'], isRepeatable: true, argument, run });
}

/** The action again, with a new count if one is given. A numbered register goes one further. */
function repeated(action: Action, given: Invocation, replayedKeys: ByteString): Action {
  const { over, extent } = action;
  const old = action.invocation.register;
  const register = old !== undefined && /^[1-8]$/.test(old) ? String(Number(old) + 1) : (old ?? given.register);
  // As in Neovim, a count that follows a register multiplies itself.
  const count = given.count && Math.min(given.register ? given.count ** 2 : given.count, largestCount);
  const counted = count === undefined || extent ? {} : { count, times: count };
  const invocation = { ...action.invocation, ...(over ? {} : counted), register, isRepeat: true, replayedKeys };
  const motionInvocation = over && { ...over.invocation, ...counted, register, isRepeat: true };
  return { ...action, invocation, over: over && motionInvocation && { ...over, invocation: motionInvocation } };
}

function* repeatChange(ctx: Context, given: Invocation): Mode<Outcome> {
  const state = normalStateOf(ctx.seat);
  const isInterrupting = ctx.seat.suspendedInsert !== undefined && state.repeatable === state.interrupted;
  const repeatable = isInterrupting ? state.earlierRepeatable : state.repeatable;
  if (!repeatable) return false;
  const action = repeated(repeatable.action, given, repeatable.typed);
  const { register } = action.invocation;
  publishCount(ctx, (action.over ?? action).invocation.count);
  if (register) ctx.editor.vimVariables.set('register', register);
  return yield* runAction(ctx, action);
}

function undoKey(keys: string | readonly string[], doc: string, run: NormalCommand['run']): NormalCommand {
  return defineNormal({
    keys,
    doc,
    modes: ['normal'],
    opensFolds: 'undo',
    run(ctx, invocation) {
      const outcome = run(ctx, invocation);
      if (invocation.keys[0] !== 'g') ctx.window.wantedColumn = undefined;
      return outcome;
    },
  });
}

export const changeKeys: readonly KeyBinding[] = [
  changeKey('r', 'Replace characters.', replaceCharacters, readReplacement),
  changeKey('gr', 'Replace cells of the screen.', replaceCells, readReplacement),
  defineOperator({
    keys: ['r', 'gr'],
    doc: 'Replace every selected character.',
    modes: ['visual'],
    needsText: true,
    argument: readReplacement,
    apply(ctx, region, { argument }) {
      if (isSpecialKey(argument)) return false;
      replaceRegion(ctx, region, newlinesToNuls(unquoted(argument)), isLineBreak(argument));
    },
  }),
  changeKey('~', 'Switch the case of characters, and go past them.', toggleCharacters),
  joinKey('J', 'Join lines.', true),
  joinKey('gJ', 'Join lines, and leave their blanks alone.', false),
  changeKey('<C-A>', 'Add to a number.', increment(1)),
  changeKey('<C-X>', 'Subtract from a number.', increment(-1)),
  defineNormal({ keys: '.', doc: 'Repeat the last change.', modes: ['normal'], run: repeatChange }),
  undoKey(['u', '<Undo>'], 'Undo.', (ctx, { times }) => undoOrRedo(ctx, true, times)),
  undoKey('<C-R>', 'Redo.', (ctx, { times }) => undoOrRedo(ctx, false, times)),
  undoKey('U', 'Undo the latest changes of one line.', restoreLine),
  undoKey('g-', 'Go to an older state of the text.', (ctx, { times }) => travelBy(ctx, -times, 'steps')),
  undoKey('g+', 'Go to a newer state of the text.', (ctx, { times }) => travelBy(ctx, times, 'steps')),
];
