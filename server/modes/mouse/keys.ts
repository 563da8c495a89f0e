// The mouse keys of each mode.
import type { Context } from '../../editor/context.ts';
import { isVirtualEditActive, lineWidth } from '../../editor/geometry/columns.ts';
import { innerWidth } from '../../editor/geometry/gutter.ts';
import { bottomLine, scrollSidewaysTo } from '../../editor/geometry/viewport.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { followBoundWindows } from '../../screen/scroll-bind.ts';
import { encodeKey, Modifier, modifiersOf, withModifiers } from '../../text/keys.ts';
import { inputOf } from '../input/queue.ts';
import { feedKeys } from '../input/typeahead.ts';
import { defineInsert, defineMotion, defineNormal, type KeyBinding } from '../normal/declaration.ts';
import { scrollPages, scrollWindow } from '../scroll/paging.ts';
import { dragButton, extendsSelection, isDraggingText, pressButton } from './buttons.ts';
import { clickCountOf, mouseActionOf, namedMouseActions, type WheelDirection } from './events.ts';
import { hitUnderMouse, isInText } from './place.ts';
import { placeUnderMouse } from './selecting.ts';

/** From a line that would leave the view, the cursor goes to the longest one in it, and of those the nearest. */
function wheelSidewaysTo(ctx: Context, column: number): void {
  const { window } = ctx;
  const { line } = window.cursor;
  const widthOf = (at: number): number => lineWidth(ctx, window, at, 'text');
  if (column >= widthOf(line) && column > 0 && !isVirtualEditActive(ctx, window)) {
    const shown = Array.from(
      { length: bottomLine(ctx, window) + 1 - window.topLine },
      (_line, at) => window.topLine + at,
    );
    shown.sort((left, right) => widthOf(right) - widthOf(left) || Math.abs(left - line) - Math.abs(right - line));
    window.cursor = { line: shown[0] ?? line, column: 0 };
  }
  scrollSidewaysTo(ctx, window, column);
}

/** Scrolls the window under the mouse; by a page with Shift or CTRL. */
function turnWheel(ctx: Context, direction: WheelDirection, key: Key): void {
  const window = hitUnderMouse(ctx)?.window ?? ctx.window;
  const isVertical = direction === 'Up' || direction === 'Down';
  const sign = direction === 'Down' || direction === 'Right' ? 1 : -1;
  const isPage = (modifiersOf(key) & (Modifier.shift | Modifier.control)) !== 0;
  const steps = Number(
    (isVertical ? /ver:(\d+)/ : /hor:(\d+)/).exec(ctx.options.mousescroll)?.[1] ?? (isVertical ? 3 : 6),
  );
  withWindow(ctx, window, () => {
    if (isVertical && isPage) scrollPages(ctx, sign, 1);
    else if (isVertical && steps > 0) scrollWindow(ctx, window, sign * steps);
    else if (!isVertical && !window.options.wrap) {
      wheelSidewaysTo(ctx, Math.max(0, window.leftColumn + sign * (isPage ? innerWidth(window) : steps)));
    }
  });
  followBoundWindows(ctx);
}

function* handleMouseKey(ctx: Context, key: Key): Mode<void> {
  const action = mouseActionOf(key);
  if (!action || action.kind === 'Move') return;
  if (action.kind === 'Wheel') turnWheel(ctx, action.direction, key);
  else if (action.kind === 'Mouse') yield* pressButton(ctx, action.button, key);
  else dragButton(ctx, action.button, action.kind === 'Release');
}

function startsSelection(ctx: Context, key: Key): boolean {
  const action = mouseActionOf(key);
  if (action?.kind === 'Drag') return isDraggingText(ctx);
  if (action?.kind !== 'Mouse' || !isInText(hitUnderMouse(ctx))) return false;
  return extendsSelection(ctx, action.button, key) || (action.button === 'Left' && clickCountOf(key) > 1);
}

/** With its modifiers, which the tables of keys leave out. */
function lastKey(ctx: Context): Key {
  return inputOf(ctx.seat).lastKey;
}

const allKeys = namedMouseActions().map(([name]) => `<${name}>`);
const doc = 'Place the cursor, select, resize or scroll with the mouse.';

export const mouseKeys: readonly KeyBinding[] = [
  defineNormal({ keys: allKeys, doc, run: (ctx) => handleMouseKey(ctx, lastKey(ctx)) }),
  defineNormal({
    keys: ['g<LeftMouse>', 'g<RightMouse>'],
    doc: 'As a click with CTRL.',
    run: (ctx) => handleMouseKey(ctx, withModifiers(lastKey(ctx), Modifier.control)),
  }),
  defineMotion({
    keys: '<LeftMouse>',
    doc: 'Go to the clicked place.',
    modes: ['operatorPending'],
    find(ctx) {
      const hit = hitUnderMouse(ctx);
      return isInText(hit) && hit.window === ctx.window
        ? { position: placeUnderMouse(ctx).position, kind: 'exclusive' }
        : undefined;
    },
  }),
  defineInsert({
    keys: allKeys,
    doc,
    *run(ctx) {
      const key = lastKey(ctx);
      // Insert mode is left for as long as the selection lasts.
      if (startsSelection(ctx, key)) feedKeys(ctx, `\x1c\x0f${encodeKey(key)}`, { remap: false });
      else yield* handleMouseKey(ctx, key);
    },
  }),
];
