// Terminal mode, in which keys go to the program.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { textOffset } from '../../editor/geometry/gutter.ts';
import { reportCaught } from '../../editor/messages.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { deleteBuffer } from '../../files/buffers/delete.ts';
import { inputOf } from '../../modes/input/queue.ts';
import { isScripted } from '../../modes/input/typeahead.ts';
import { mouseActionOf } from '../../modes/mouse/events.ts';
import { cellInWindow, hitUnderMouse, isInText } from '../../modes/mouse/place.ts';
import { keyIndexOf } from '../../modes/normal/bindings.ts';
import { noteMode } from '../../modes/normal/mode-name.ts';
import { normalStateOf } from '../../modes/normal/state.ts';
import type { TerminalEntry } from '../../editor/terminal-entry.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { Keys, simplifyKey, withoutModifiers } from '../../text/keys.ts';
import { encodeMouse, encodeTerminalKey } from './keys.ts';
import { type Terminal, terminalsOf } from './terminal.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { announceText, seenTicksOf } from '../../modes/normal/watch.ts';
import { checkModifiable } from '../../editor/edit.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { isPasteKey } from '../../modes/insert/paste.ts';

const [controlBackslash, controlN, controlO] = ['\x1c', '\x0e', '\x0f'];

function currentTerminal(ctx: Context): Terminal | undefined {
  return terminalsOf(ctx.editor).get(ctx.buffer);
}

/** The terminal that has the keys, and the window whose options are overruled for it. */
class Focus {
  private held: { terminal: Terminal; window: Window; buffer: TextBuffer; restore: () => void } | undefined;

  /** Moves to the current terminal, which it gives. */
  follow(ctx: Context): Terminal | undefined {
    const terminal = currentTerminal(ctx);
    if (this.held && terminal === this.held.terminal && ctx.window === this.held.window) return terminal;
    const isSame = terminal === this.held?.terminal;
    this.release(!isSame);
    if (!terminal) return undefined;
    this.held = { terminal, window: ctx.window, buffer: ctx.buffer, restore: forceOptions(ctx, ctx.window) };
    if (terminal.dialect) terminal.dialect.isFrozen = false;
    terminal.fitWindows();
    terminal.refresh();
    if (!isSame) reportFocus(terminal, true);
    return currentTerminal(ctx);
  }

  release(reports = true): void {
    const { held } = this;
    this.held = undefined;
    if (!held) return;
    if (held.window.buffer === held.buffer) held.restore();
    if (reports) reportFocus(held.terminal, false);
  }
}

/** Returns the function that gives the window its own values back. */
function forceOptions(ctx: Context, { options }: Window): () => void {
  const keepsNumber = options.cursorline && /number|both/.test(options.cursorlineopt);
  const forced = {
    cursorline: keepsNumber,
    cursorlineopt: keepsNumber ? 'number' : options.cursorlineopt,
    cursorcolumn: false,
    scrolloff: 0,
    sidescrolloff: 0,
  };
  const names = Object.keys(forced) as (keyof typeof forced)[];
  const own = names.filter((name) => Object.hasOwn(options, name)).map((name) => [name, options[name]] as const);
  const apply = (values: object): void => {
    for (const name of ['scrolloff', 'sidescrolloff']) Reflect.deleteProperty(options, name);
    Object.assign(options, values);
    ctx.editor.signals.optionChanged.emit(ctx, 'cursorline');
  };
  apply(forced);
  return () => apply(Object.fromEntries(own));
}

/** Keys that carry a command of the editor's, from a mapping, do here what they do in Insert mode. */
function* runEditorKey(ctx: Context, key: Key): Mode<void> {
  try {
    const outcome = keyIndexOf(ctx.editor)
      .insert.get(mouseActionOf(key) ? withoutModifiers(key) : key)
      ?.run(ctx, key);
    if (typeof outcome === 'object') yield* outcome;
  } catch (error) {
    reportCaught(ctx, error);
  }
}

/** Tells whether the mode goes on. A click that the program does not want is left to Normal mode. */
function* handleMouse(ctx: Context, terminal: Terminal, key: Key): Mode<boolean> {
  const action = mouseActionOf(key);
  const hit = hitUnderMouse(ctx);
  const isHere = isInText(hit) && hit.window === ctx.window;
  if (action && isHere && !terminal.isSuspended && terminal.emulator.modes.mouseTrackingMode !== 'none') {
    const { row, column } = cellInWindow(ctx, ctx.window);
    terminal.send(encodeMouse(key, action, [row + 1, column - textOffset(ctx, ctx.window) + 1], terminal.emulator));
  } else if (action?.kind === 'Wheel' && !isHere) {
    yield* runEditorKey(ctx, key);
  } else if (action?.kind !== 'Move' && action?.kind !== 'Release') {
    ctx.ports.input.putBackKey(ctx, key, true);
    return false;
  }
  return true;
}

type Ending = 'leave' | 'suspend' | 'delete';

function* handleKey(ctx: Context, terminal: Terminal, first: Key): Mode<Ending | undefined> {
  const { dialect } = terminal;
  let key = first;
  if (dialect?.isCommandKey(ctx, simplifyKey(key))) return (yield* dialect.runCommand(ctx)) ? undefined : 'leave';
  if (simplifyKey(key) === controlBackslash) {
    key = yield { mappings: 'terminal' };
    if (terminal !== currentTerminal(ctx)) return void ctx.ports.input.putBackKey(ctx, key);
    if (dialect && key === controlN) dialect.isFrozen = true;
    if (key === controlN || key === controlO) return key === controlN ? 'leave' : 'suspend';
    terminal.send(encodeTerminalKey(controlBackslash, terminal.emulator));
  }
  if (key === Keys.command || key === Keys.callback || isPasteKey(key)) yield* runEditorKey(ctx, key);
  else if (mouseActionOf(key)) return (yield* handleMouse(ctx, terminal, key)) ? undefined : 'leave';
  else if (!terminal.isRunning) return 'delete';
  else if (terminal.isSuspended) terminal.backend.resume?.();
  else terminal.send(encodeTerminalKey(key, terminal.emulator));
  return undefined;
}

function* readKeys(ctx: Context, focus: Focus): Mode<Ending> {
  const state = normalStateOf(ctx.seat);
  for (;;) {
    if (ctx.buffer.program) announceText(ctx, 'TextChangedT');
    const terminal = focus.follow(ctx);
    if (!terminal || state.isStopRequested || (terminal.dialect && !terminal.isRunning)) return 'leave';
    terminal.showCursor(ctx);
    if (!isScripted(ctx)) yield* ctx.ports.display.finishCommand(ctx);
    const key = yield { mappings: 'terminal', isAtRest: true, isLiteral: terminal.emulator.disambiguatesKeys };
    if (key === Keys.event || key === Keys.ignore) continue;
    if (inputOf(ctx.seat).lastTraits.isFiller) return 'leave';
    if (terminal !== currentTerminal(ctx)) ctx.ports.input.putBackKey(ctx, key);
    const ending = terminal === currentTerminal(ctx) ? yield* handleKey(ctx, terminal, key) : undefined;
    if (ending) return ending;
  }
}

function reportFocus(terminal: Terminal | undefined, isFocused: boolean): void {
  if (terminal?.emulator.modes.sendFocusMode) terminal.send(isFocused ? '\x1b[I' : '\x1b[O');
}

function* terminalMode(ctx: Context): Mode<void> {
  const { seat } = ctx;
  const state = normalStateOf(seat);
  const overlays = overlaysOf(seat);
  Object.assign(state, { isInsertRequested: false, isStopRequested: false });
  Object.assign(seat, { suspendedInsert: undefined, pendingKeys: '' });
  if (currentTerminal(ctx)?.dialect?.isRunning === false) return checkModifiable(ctx, ctx.buffer);
  seat.mode = 'terminal';
  overlays.terminalCursor = () => {
    const emulator = currentTerminal(ctx)?.emulator;
    return emulator && { ...emulator.cursorStyle, isHidden: emulator.cursor.isHidden };
  };
  const focus = new Focus();
  let ending;
  try {
    focus.follow(ctx)?.showCursor(ctx);
    seenTicksOf(ctx.buffer).TextChangedT = ctx.buffer.changedTick;
    fireEvent(ctx, 'TermEnter');
    noteMode(ctx);
    ending = yield* readKeys(ctx, focus);
  } finally {
    focus.release();
    overlays.terminalCursor = undefined;
    seat.mode = 'normal';
    state.isStopRequested = false;
  }
  const left = currentTerminal(ctx);
  if (left && !left.dialect && ending === 'leave') {
    // As at the end of Insert mode, the cursor goes onto the character before it.
    left.showCursor(ctx);
    const { line, column, offset } = ctx.window.cursor;
    if (!offset && column > 0)
      ctx.window.cursor = { line, column: previousCharacterStart(ctx.buffer.text.line(line), column) };
  }
  seenTicksOf(ctx.buffer).TextChanged = ctx.buffer.changedTick;
  ctx.window.cursor = { ...ctx.window.cursor, offset: undefined };
  seat.suspendedInsert = ending === 'suspend' ? 'insert' : undefined;
  state.hasJustSuspended = ending === 'suspend';
  clampCursor(ctx);
  const { buffer } = ctx;
  fireEvent(ctx, 'TermLeave');
  if (ending === 'delete' && buffer.isValid) deleteBuffer(ctx, buffer, 'wipe', true);
}

/** The characters that 'termpastefilter' can take out of pasted text. */
const filters: Readonly<Record<string, RegExp>> = {
  BS: /\x08/g,
  HT: /\t/g,
  FF: /\f/g,
  ESC: /\x1b/g,
  DEL: /\x7f/g,
  C0: /[\x00-\x07\x0b\x0e-\x1a\x1c-\x1f]/g,
  C1: /\xc2[\x80-\x9f]/g,
};

export const terminalEntry: TerminalEntry = {
  enter: terminalMode,
  claimsKeys: (ctx) => currentTerminal(ctx)?.dialect?.claimsKeys(ctx) ?? false,
  paste: (ctx, text) => {
    const terminal = currentTerminal(ctx);
    const names = ctx.options.termpastefilter.split(',').filter((name) => Object.hasOwn(filters, name));
    const filtered = names.reduce((rest, name) => rest.replace(filters[name], ''), text);
    terminal?.send(terminal.emulator.modes.bracketedPasteMode ? `\x1b[200~${filtered}\x1b[201~` : filtered);
  },
};
