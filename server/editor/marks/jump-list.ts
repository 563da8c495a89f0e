import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Window } from '../window.ts';
import { withView } from './buffer-marks.ts';
import type { ByteString } from '../../text/bytes.ts';

const maxJumps = 100;

export interface Jump {
  readonly buffer: TextBuffer;
  position: Position;
  /** Set while it has no buffer yet. Reading `buffer` makes one. */
  readonly file?: ByteString;
}

/** As comparing the buffers, but it makes none. */
export function isInBuffer(jump: Jump, buffer: TextBuffer): boolean {
  return (jump.file ?? buffer.name) === buffer.name && jump.buffer === buffer;
}

/** Where one window's cursor has been. */
export class JumpList {
  /** Oldest first. A line may be there twice until `tidy` is called. */
  jumps: Jump[] = [];
  /** The item that CTRL-O and CTRL-I are at; the length when they have not been used. */
  index = 0;
  /** The `'` mark. */
  context: Position | undefined = { line: 1, column: 0 };
  /** What `context` was before the running command, which gets it back if the cursor did not move. */
  earlierContext: Position | undefined;
  /** For each buffer, the item of its change list that `g;` is at. There is none for beyond the newest. */
  readonly changeIndexes = new WeakMap<TextBuffer, number>();
}

export const jumpListOf = attached((_window: Window) => new JumpList());

/** Sets the `'` mark and adds to the jump list, unless `:keepjumps` or `:global` is running. */
export function pushJump(ctx: Context, window: Window = ctx.window, position: Position = window.cursor): void {
  if (ctx.execution.modifiers.keepjumps || ctx.execution.isInGlobal) return;
  const list = jumpListOf(window);
  list.earlierContext = list.context;
  list.context = position;
  if (ctx.options.jumpoptions.includes('stack')) list.jumps.length = Math.min(list.jumps.length, list.index + 1);
  if (list.jumps.length >= maxJumps) list.jumps.shift();
  list.jumps.push({ buffer: window.buffer, position: withView(window, position) });
  list.index = list.jumps.length;
}

/** After a command: a jump that went nowhere leaves the `'` mark as it was. */
export function settleContextMark(window: Window): void {
  const list = jumpListOf(window);
  const { context, earlierContext } = list;
  if (!earlierContext) return;
  if (!context || (context.line === window.cursor.line && context.column === window.cursor.column)) {
    list.context = earlierContext;
  }
  list.earlierContext = undefined;
}

/** The jump list, without the older of two items for one line, nor a last item for the line of the cursor. */
export function tidyJumpList(ctx: Context, window: Window): JumpList {
  const list = jumpListOf(window);
  const { jumps } = list;
  const isStack = ctx.options.jumpoptions.includes('stack');
  const isKept = (jump: Jump, index: number): boolean => {
    const later = jumps.slice(index + 1, isStack ? index + 2 : undefined);
    return !later.some((other) => other.buffer === jump.buffer && other.position.line === jump.position.line);
  };
  filterJumps(list, isKept);
  const last = list.jumps.at(-1);
  if (list.index === list.jumps.length && last?.buffer === window.buffer && last.position.line === window.cursor.line) {
    list.jumps.pop();
    list.index--;
  }
  return list;
}

/** Drops items, and keeps `index` at its place among the others. */
export function filterJumps(list: JumpList, isKept: (jump: Jump, index: number) => boolean): void {
  const verdicts = list.jumps.map(isKept);
  list.index = verdicts.slice(0, list.index).filter(Boolean).length;
  list.jumps = list.jumps.filter((_jump, index) => verdicts[index]);
}

/** The `'` mark of another text means nothing in a newly edited one. */
export function resetContextMark(window: Window): void {
  Object.assign(jumpListOf(window), { context: { line: 1, column: 0 }, earlierContext: undefined });
}

export function clearJumps(window: Window): void {
  Object.assign(jumpListOf(window), { jumps: [], index: 0 });
}

/** Gives a new window the history of the one that it was split from. */
export function copyJumpList(source: Window, target: Window): void {
  const list = jumpListOf(source);
  const copy = jumpListOf(target);
  const changeIndex = list.changeIndexes.get(source.buffer);
  Object.assign(copy, {
    index: list.index,
    context: list.context,
    jumps: list.jumps.map((jump) => Object.defineProperties({}, Object.getOwnPropertyDescriptors(jump))),
  });
  if (changeIndex !== undefined) copy.changeIndexes.set(source.buffer, changeIndex);
}
