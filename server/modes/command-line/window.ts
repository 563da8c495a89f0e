// The command-line window: a line's history as a buffer.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { createBuffer } from '../../editor/buffers/list.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { applyChange } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { findHistory, historyOf } from '../../editor/history.ts';
import type { Key, KeyRequest, Mode } from '../../editor/mode.ts';
import { setOption } from '../../editor/options/access.ts';
import type { Window } from '../../editor/window.ts';
import { closeWindow } from '../../editor/windows/close.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { splitWindow } from '../../editor/windows/split.ts';
import { showBuffer } from '../../files/buffers/edit.ts';
import { suspendCommandLine } from '../../screen/command-lines.ts';
import { newlinesToNuls, nulsToNewlines } from '../../text/bytes.ts';
import { Keys } from '../../text/keys.ts';
import { commandLoop } from '../input/command-loop.ts';
import { normalStateOf } from '../normal/state.ts';
import type { CommandLine } from './line.ts';

/** What becomes of the line when the window closes. */
export type WindowOutcome = 'entered' | 'editing' | 'cancelled';

function outcomeOfKey(ctx: Context, request: KeyRequest, key: Key, previous: Key): WindowOutcome | undefined {
  const { commandWindow, selection } = ctx.seat;
  if (ctx.window !== commandWindow || selection) return undefined;
  if (previous === '\x1c' && key === '\x0e') return 'cancelled';
  if (request.mappings !== 'normal' && request.mappings !== 'insert') return undefined;
  if (key === Keys.enter || (key === Keys.newline && request.mappings === 'insert')) return 'entered';
  return key === Keys.interrupt ? 'editing' : undefined;
}

/** Runs commands in the window, and watches their keys for one that closes it. */
function* editInWindow(ctx: Context, window: Window): Mode<WindowOutcome> {
  let outcome: WindowOutcome | undefined;
  const commands = commandLoop(ctx, () => outcome !== undefined || !window.isValid || ctx.seat.isLeavingCommandWindow);
  try {
    for (let step = commands.next(), previous = ''; !step.done;) {
      const key: Key = yield step.value;
      outcome = outcomeOfKey(ctx, step.value, key, previous);
      if (outcome && ctx.seat.mode === 'normal') break;
      // Insert mode must end properly first.
      step = commands.next(outcome && key !== '\x0e' ? Keys.escape : key);
      previous = key;
    }
  } finally {
    commands.return();
  }
  return outcome ?? 'cancelled';
}

function fill(ctx: Context, line: CommandLine, window: Window, buffer: TextBuffer): void {
  const name = findHistory(line.type);
  for (const [option, value] of [
    ['bufhidden', 'wipe'],
    ['modifiable', true],
    ['foldenable', false],
    ['rightleft', false],
  ] as const) {
    setOption(ctx, option, value, { scope: 'local' });
  }
  if (name === 'cmd' || name === 'debug') {
    if (ctx.options.wildchar === 9) {
      ctx.ports.script.execute(ctx, 'inoremap <buffer> <Tab> <C-X><C-V>|nnoremap <buffer> <Tab> a<C-X><C-V>');
    }
    setOption(ctx, 'filetype', 'vim', { scope: 'local' });
  }
  buffer.options.textwidth = 0;
  const lines = [...(name ? historyOf(ctx, name).entries.map((entry) => entry.text) : []), line.text].map(
    newlinesToNuls,
  );
  applyChange(ctx, buffer, { line: 1, removed: buffer.text.lineCount, lines, origin: 'load' });
  window.cursor = normalStateOf(ctx.seat).unclampedCursor = { line: lines.length, column: line.cursor };
  window.wantedColumn = undefined;
}

function quietly<Result>(ctx: Context, action: () => Result): Result {
  const { modifiers } = ctx.execution;
  ctx.execution.modifiers = { noswapfile: true };
  ctx.execution.silence++;
  try {
    return action();
  } finally {
    ctx.execution.modifiers = modifiers;
    ctx.execution.silence--;
  }
}

/** Gives `undefined` if autocommands have spoilt the new window. */
function open(ctx: Context, line: CommandLine): Window | undefined {
  const { seat, window: outer, buffer: outerBuffer } = ctx;
  const { cursor } = outer;
  const window = splitWindow(ctx, { size: ctx.options.cmdwinheight, side: 'botright' });
  const isIntact = (): boolean => outer.isValid && outer.buffer === outerBuffer && ctx.window === window;
  if (!isIntact()) return undefined;
  const buffer = createBuffer(ctx, { listed: true, scratch: true });
  // Under 'splitkeep', a split may move it.
  if (ctx.options.splitkeep !== 'cursor') outer.cursor = cursor;
  const claim = (): void => void Object.assign(seat, { commandWindow: window, commandWindowType: line.type });
  // The BufLeave of the old buffer may still use any command.
  const stopListening = ctx.editor.signals.bufferLeaving.listen(claim);
  try {
    showBuffer(ctx, buffer);
  } finally {
    stopListening();
    claim();
  }
  if (!isIntact() || window.buffer !== buffer) return undefined;
  fill(ctx, line, window, buffer);
  return window;
}

/** Returns the function that gives the windows their present sizes again, unless the room for them has changed. */
export function saveWindowSizes(ctx: Context): () => void {
  const { options } = ctx;
  const room = (): string =>
    [ctx.tabPage.windows.length, ctx.seat.rows, options.cmdheight, options.laststatus, options.showtabline].join();
  const before = room();
  const commands = toText(ctx.ports.script.call(ctx, 'winrestcmd', []));
  return () => {
    if (room() === before) ctx.ports.script.execute(ctx, commands);
  };
}

function takeLine(ctx: Context, line: CommandLine, outcome: WindowOutcome): void {
  line.setText(outcome === 'cancelled' ? '' : nulsToNewlines(cursorLineText(ctx.window)));
  if (outcome === 'editing' && ctx.window.cursor.column < line.text.length - 1) line.cursor = ctx.window.cursor.column;
}

/** Lets the user go on with `line` in the window, and puts the line that was chosen there in its place. */
export function* editLineInWindow(ctx: Context, line: CommandLine): Mode<WindowOutcome> {
  const { seat, window: outer, buffer: outerBuffer } = ctx;
  if (seat.commandWindow || line.isSecret || ctx.execution.textLock > 0) {
    ctx.ports.display.ringBell(ctx, 'error');
    return 'editing';
  }
  const restoreSizes = saveWindowSizes(ctx);
  const { mode, suspendedInsert, isExMode } = seat;
  let window: Window | undefined;
  let outcome: WindowOutcome = 'cancelled';
  line.isSuspended = true;
  suspendCommandLine(ctx, line);
  Object.assign(seat, { mode: 'normal', suspendedInsert: undefined, isExMode: false });
  try {
    window = quietly(ctx, () => open(ctx, line));
    if (!window) return 'cancelled';
    fireEvent(ctx, 'CmdwinEnter', { match: line.type });
    outcome = yield* editInWindow(ctx, window);
    if (window.isValid) fireEvent(ctx, 'CmdwinLeave', { match: line.type });
    if (!outer.isValid || outer.buffer !== outerBuffer) {
      throw new VimError('E199: Active window or buffer changed or deleted');
    }
    takeLine(ctx, line, ctx.window === window ? outcome : (outcome = 'cancelled'));
  } finally {
    window ??= seat.commandWindow;
    Object.assign(seat, { commandWindow: undefined, commandWindowType: '', isLeavingCommandWindow: false });
    if (ctx.editor.phase !== 'exiting') {
      if (outer.isValid && window) enterWindow(ctx, outer);
      if (window?.isValid && window.tabPage.windows.length > 1) closeWindow(ctx, window, { unload: true });
      restoreSizes();
    }
    Object.assign(seat, { mode, suspendedInsert, isExMode });
    line.isSuspended = false;
    line.isHidden = outcome === 'entered';
  }
  return outcome;
}
