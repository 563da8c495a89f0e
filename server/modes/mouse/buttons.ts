// Pressing, dragging and releasing mouse buttons (`:help mouse-overview`).
import { endSelection } from '../../editing/selection.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { fillCharacter } from '../../editor/geometry/option-values.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import type { Seat } from '../../editor/seat.ts';
import type { Window } from '../../editor/window.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { dragSeparator, dragStatusLine } from '../../editor/windows/layout.ts';
import { type Hit, hitTest } from '../../screen/hit-test.ts';
import type { Cell } from '../../screen/window/picture.ts';
import { Modifier, modifiersOf } from '../../text/keys.ts';
import type { Position } from '../../text/position.ts';
import { feedKeys } from '../input/typeahead.ts';
import { callClickHandler, clickTabLine, dragTab } from './bars.ts';
import { clickCountOf, type MouseButton } from './events.ts';
import { hitUnderMouse, isInText, screenCellOfMouse } from './place.ts';
import {
  extendByWords,
  extendSelection,
  isMouseInSelection,
  moveCursorToMouse,
  placeUnderMouse,
  selectionOf,
  selectWord,
} from './selecting.ts';

/** A button that is down. */
interface Press {
  readonly hit: Hit;
  /** Where the mouse last was. */
  cell: Cell;
  hasMoved: boolean;
  /** The place of a double click. */
  wordOrigin?: Position;
}

const pressOf = attached((_seat: Seat): { current?: Press } => ({}));

/** The menus set `show`. */
export const contextMenuOf = attached(
  (_editor: Editor): { show?: (ctx: Context, at: Cell & { readonly window?: Window }) => Mode<void> } => ({}),
);

function isInserting({ seat }: Context): boolean {
  return seat.mode === 'insert' || seat.mode === 'replace' || seat.mode === 'virtualReplace';
}

function runNormalKeys(ctx: Context, keys: string): void {
  feedKeys(ctx, (isInserting(ctx) ? '\x0f' : '') + keys, { remap: false });
}

/** The command-line window cannot be left. */
function goToWindow(ctx: Context, window: Window, keepsSelection: boolean): boolean {
  if (window !== ctx.window && ctx.seat.commandWindow) return false;
  if (!keepsSelection || window !== ctx.window) endSelection(ctx);
  if (window !== ctx.window) enterWindow(ctx, window);
  return ctx.window === window;
}

/** Whether the button makes the selection longer, under 'mousemodel'. */
export function extendsSelection(ctx: Context, button: MouseButton, key: Key): boolean {
  const modifiers = modifiersOf(key);
  if (ctx.options.mousemodel === 'extend')
    return button === 'Right' && (modifiers & (Modifier.shift | Modifier.control)) === 0;
  return button === 'Left' && (modifiers & (Modifier.shift | Modifier.alt)) !== 0;
}

function* openContextMenu(ctx: Context, hit: Hit): Mode<void> {
  const { selection } = ctx.seat;
  if (ctx.options.mousemodel === 'popup_setpos' && isInText(hit)) {
    const isOnSelection = selection !== undefined && hit.window === ctx.window && isMouseInSelection(ctx, selection);
    if (!isOnSelection && goToWindow(ctx, hit.window, false)) moveCursorToMouse(ctx);
  }
  const mode = contextMenuOf(ctx.editor).show?.(ctx, {
    ...screenCellOfMouse(ctx),
    window: isInText(hit) ? hit.window : undefined,
  });
  if (mode) yield* mode;
}

function paste(ctx: Context, hit: Hit): void {
  const register = ctx.ports.script.evaluate(ctx, "has('clipboard') ? '*' : '\"'");
  if (isInserting(ctx)) return feedKeys(ctx, `\x12\x0f${String(register)}`, { remap: false });
  if (ctx.seat.selection)
    return feedKeys(ctx, ctx.seat.selection.isSelectMode ? '\x07""p' : 'y\x80\xfd/', { remap: false });
  if (!isInText(hit) || !goToWindow(ctx, hit.window, false)) return;
  moveCursorToMouse(ctx);
  const isPastEnd = placeUnderMouse(ctx).cell >= ctx.buffer.text.line(ctx.window.cursor.line).length;
  runNormalKeys(ctx, `"${String(register)}g${isPastEnd ? 'p' : 'P'}`);
}

function clickFoldColumn(ctx: Context, { mark }: Hit, keepsCursor: boolean): void {
  const { window } = ctx;
  const { cursor, wantedColumn } = window;
  const { line } = placeUnderMouse(ctx).position;
  const opens = mark === fillCharacter(window.options.fillchars, 'foldclose', widthRulesOf(ctx));
  window.cursor = { line, column: 0 };
  if (mark !== ' ') ctx.ports.script.execute(ctx, `silent! normal! ${opens ? 'zo' : 'zc'}`);
  if (keepsCursor) Object.assign(window, { cursor, wantedColumn });
}

/** What a click with a modifier, or a double click in a special buffer, does at the clicked place. */
function commandOfClick(ctx: Context, button: MouseButton, key: Key): string | undefined {
  const modifiers = modifiersOf(key);
  const { buftype } = ctx.buffer.options;
  const isJump = (modifiers & Modifier.control) !== 0;
  if (buftype === 'quickfix' && (isJump || clickCountOf(key) === 2)) return '\r';
  if (isJump || (buftype === 'help' && clickCountOf(key) === 2)) return '\x1d';
  return modifiers & Modifier.shift ? (button === 'Left' ? '*' : '#') : undefined;
}

function clickText(ctx: Context, press: Press, window: Window, button: MouseButton, key: Key): void {
  const isExtending = extendsSelection(ctx, button, key);
  const clicks = clickCountOf(key);
  const wasCurrent = window === ctx.window;
  if (!goToWindow(ctx, window, isExtending || (modifiersOf(key) & Modifier.shift) !== 0)) return;
  if (press.hit.area === 'foldColumn' && button === 'Left') return clickFoldColumn(ctx, press.hit, wasCurrent);
  if (isExtending && ctx.seat.selection) extendSelection(ctx, ctx.seat.selection);
  else {
    if (isExtending) selectionOf(ctx);
    moveCursorToMouse(ctx);
  }
  const command = isExtending ? undefined : commandOfClick(ctx, button, key);
  if (command !== undefined) {
    pressOf(ctx.seat).current = undefined;
    return runNormalKeys(ctx, command);
  }
  if (isExtending && modifiersOf(key) & Modifier.alt) selectionOf(ctx).kind = 'block';
  if (clicks === 1 || !/[av]/.test(ctx.options.mouse)) return;
  const selection = selectionOf(ctx);
  selection.kind = clicks === 2 ? 'character' : clicks === 3 ? 'line' : 'block';
  if (clicks > 2 || isExtending) return;
  press.wordOrigin = ctx.window.cursor;
  selectWord(ctx, selection);
}

export function* pressButton(ctx: Context, button: MouseButton, key: Key): Mode<void> {
  const hit = hitUnderMouse(ctx);
  const press = (pressOf(ctx.seat).current = hit && { hit, cell: screenCellOfMouse(ctx), hasMoved: false });
  if (!hit || !press) return;
  if (hit.area === 'tabLine') return clickTabLine(ctx, hit.action, button, key);
  if (hit.action?.kind === 'call') {
    pressOf(ctx.seat).current = undefined;
    return callClickHandler(ctx, hit.action, button, key);
  }
  if (button === 'Right' && modifiersOf(key) & Modifier.control) return runNormalKeys(ctx, '\x14');
  if (button === 'Middle') return paste(ctx, hit);
  if (button === 'Right' && ctx.options.mousemodel !== 'extend' && !(modifiersOf(key) & Modifier.shift)) {
    pressOf(ctx.seat).current = undefined;
    if ((hit.area === 'statusLine' && !hit.window?.hasRule) || hit.area === 'windowBar') return;
    return yield* openContextMenu(ctx, hit);
  }
  if (button !== 'Left' && button !== 'Right') return;
  if (isInText(hit)) clickText(ctx, press, hit.window, button, key);
  else if (hit.window && (hit.area === 'windowBar' || hit.area === 'border')) goToWindow(ctx, hit.window, false);
}

/** Whether the mouse has left the place of a press in the current window's text, so that a selection follows. */
export function isDraggingText(ctx: Context): boolean {
  const { hit, cell } = pressOf(ctx.seat).current ?? {};
  if (!isInText(hit) || hit.window !== ctx.window || hit.area === 'foldColumn') return false;
  const { row, column } = screenCellOfMouse(ctx);
  return ctx.seat.selection !== undefined || row !== cell?.row || column !== cell.column;
}

export function dragButton(ctx: Context, button: MouseButton, isRelease: boolean): void {
  const state = pressOf(ctx.seat);
  const press = state.current;
  if (!press || (button !== 'Left' && button !== 'Right')) return;
  const { area, window } = press.hit;
  const cell = screenCellOfMouse(ctx);
  const isElsewhere = cell.row !== press.cell.row || cell.column !== press.cell.column;
  const isSelecting = (isElsewhere || !isRelease) && isDraggingText(ctx);
  press.cell = cell;
  press.hasMoved ||= isElsewhere;
  if (isRelease) state.current = undefined;
  if (area === 'tabLine')
    return isRelease || !isElsewhere ? undefined : dragTab(ctx, hitTest(ctx, 0, 0, cell.column)?.action);
  if (!window?.isValid) return;
  if ((area === 'statusLine' || area === 'separator') && isRelease && !press.hasMoved) goToWindow(ctx, window, true);
  else if (isRelease && (area === 'statusLine' || area === 'separator')) return;
  else if (area === 'statusLine') dragStatusLine(ctx, window, cell.row - window.row - window.height);
  else if (area === 'separator') dragSeparator(ctx, window, cell.column - window.column - window.width);
  else if (isSelecting) {
    const selection = /[av]/.test(ctx.options.mouse) && !isRelease ? selectionOf(ctx) : ctx.seat.selection;
    moveCursorToMouse(ctx, true);
    if (selection && press.wordOrigin) extendByWords(ctx, selection, press.wordOrigin);
  }
}
