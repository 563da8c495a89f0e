// What mouse keys mean, and how presses add up to double clicks.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import type { Seat } from '../../editor/seat.ts';
import { keyNamed, Modifier, modifiersOf, withModifiers, withoutModifiers } from '../../text/keys.ts';
import type { MousePlace } from '../input/queue.ts';

export type MouseButton = 'Left' | 'Middle' | 'Right' | 'X1' | 'X2';
export type WheelDirection = 'Up' | 'Down' | 'Left' | 'Right';

export type MouseAction =
  | { readonly kind: 'Mouse' | 'Drag' | 'Release'; readonly button: MouseButton }
  | { readonly kind: 'Wheel'; readonly direction: WheelDirection }
  | { readonly kind: 'Move' };

/** Every mouse key by its name. */
export function namedMouseActions(): [name: string, action: MouseAction][] {
  const buttons = (['Left', 'Middle', 'Right', 'X1', 'X2'] as const).flatMap((button) =>
    (['Mouse', 'Drag', 'Release'] as const).map((kind): [string, MouseAction] => [button + kind, { kind, button }]),
  );
  const wheel = (['Up', 'Down', 'Left', 'Right'] as const).map((direction): [string, MouseAction] => [
    `ScrollWheel${direction}`,
    { kind: 'Wheel', direction },
  ]);
  return [...buttons, ...wheel, ['MouseMove', { kind: 'Move' }]];
}

let actions: Map<Key, MouseAction> | undefined;

export function mouseActionOf(key: Key): MouseAction | undefined {
  if (key.length < 3) return undefined;
  actions ??= new Map(namedMouseActions().map(([name, action]) => [keyNamed(`<${name}>`), action]));
  return actions.get(withoutModifiers(key));
}

export function isMouseKey(key: Key): boolean {
  return mouseActionOf(key) !== undefined;
}

/** 1 to 4. */
export function clickCountOf(key: Key): number {
  return ((modifiersOf(key) & Modifier.clicks) >> 5) + 1;
}

const lastClickOf = attached((_seat: Seat) => ({ button: '', place: '', time: -Infinity, count: 1 }));

/** The key with its number of clicks, or `undefined` for a move that goes nowhere. */
export function withClickCount(ctx: Context, key: Key, { grid, row, column }: MousePlace): Key | undefined {
  const action = mouseActionOf(key);
  const last = lastClickOf(ctx.seat);
  const place = `${grid} ${row} ${column}`;
  if (!action || action.kind === 'Wheel') return key;
  const isSamePlace = place === last.place;
  last.place = place;
  if (action.kind === 'Move') return isSamePlace ? undefined : key;
  if (action.kind === 'Mouse') {
    const time = performance.now();
    const isRepeat = isSamePlace && last.button === action.button && time - last.time < ctx.options.mousetime;
    Object.assign(last, { button: action.button, time, count: isRepeat ? (last.count % 4) + 1 : 1 });
  }
  const modifiers = modifiersOf(key);
  return modifiers & Modifier.clicks ? key : withModifiers(withoutModifiers(key), modifiers | ((last.count - 1) << 5));
}
