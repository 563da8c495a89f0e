// The mouse, the wheel and touch.
import type { Client } from '../node/index.js';
import type { CanvasView } from './canvas-view.ts';
import { modifiersOf } from './keyboard.ts';

const buttonNames = ['left', 'middle', 'right', 'x1', 'x2'];
/** What the editor scrolls for one event, by the default of 'mousescroll'. */
const [linesPerStep, columnsPerStep] = [3, 6];
/** A finger that moves further than this many CSS pixels scrolls, and does not click. */
const tapDistance = 8;

export function listenToPointer(
  area: HTMLElement,
  view: CanvasView,
  wantsMoves: () => boolean,
  notify: Client['notify'],
): void {
  let held: string | undefined;
  let lastCell = '';
  let touch: { x: number; y: number; isScrolling: boolean } | undefined;
  const unscrolled = { x: 0, y: 0 };

  const send = (event: MouseEvent, button: string, action: string): void => {
    const { row, column } = view.cellAt(event);
    const cell = `${row},${column}`;
    if (action === 'drag' && cell === lastCell) return;
    lastCell = cell;
    notify('nvim_input_mouse', button, action, modifiersOf(event), 0, row, column);
  };
  /** Distances are in CSS pixels, and add up until they make a step. */
  const scroll = (event: MouseEvent, x: number, y: number): void => {
    const { ratio, cellWidth, cellHeight } = view.font;
    const [axis, distance, step, back, forth] =
      Math.abs(x) > Math.abs(y)
        ? (['x', x, cellWidth * columnsPerStep, 'left', 'right'] as const)
        : (['y', y, cellHeight * linesPerStep, 'up', 'down'] as const);
    unscrolled[axis] += distance * ratio;
    for (; Math.abs(unscrolled[axis]) >= step; unscrolled[axis] -= Math.sign(unscrolled[axis]) * step)
      send(event, 'wheel', unscrolled[axis] < 0 ? back : forth);
  };

  area.addEventListener('pointerdown', (event) => {
    area.setPointerCapture(event.pointerId);
    if (event.pointerType === 'touch') touch = { x: event.clientX, y: event.clientY, isScrolling: false };
    else send(event, (held = buttonNames[event.button] ?? 'left'), 'press');
  });
  area.addEventListener('pointermove', (event) => {
    if (!touch) return void ((held || wantsMoves()) && send(event, held ?? 'move', 'drag'));
    const [x, y] = [touch.x - event.clientX, touch.y - event.clientY];
    if (!touch.isScrolling && Math.hypot(x, y) < tapDistance) return;
    touch = { x: event.clientX, y: event.clientY, isScrolling: true };
    scroll(event, x, y);
  });
  const release = (event: PointerEvent): void => {
    if (touch && !touch.isScrolling && event.type === 'pointerup') send(event, (held = 'left'), 'press');
    if (held) send(event, held, 'release');
    held = touch = undefined;
  };
  area.addEventListener('pointerup', release);
  area.addEventListener('pointercancel', release);
  area.addEventListener('contextmenu', (event) => event.preventDefault());
  area.addEventListener(
    'wheel',
    (event) => {
      // With CTRL, and in a pinch, the browser zooms.
      if (event.ctrlKey) return;
      event.preventDefault();
      const unit = [1, view.font.cellHeight / view.font.ratio, area.clientHeight][event.deltaMode];
      scroll(event, event.deltaX * unit, event.deltaY * unit);
    },
    { passive: false },
  );
}
