// What the numbers of a range count: lines, windows, buffers and so on.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { LineRange } from '../../text/position.ts';
import type { AddressKind, AddressSpace } from '../declaration.ts';

const lines: AddressSpace = {
  current: (ctx) => Math.min(ctx.window.cursor.line, ctx.buffer.text.lineCount),
  whole: (ctx) => ({ first: 1, last: ctx.buffer.text.lineCount }),
  isValid: (ctx, { last }) => last <= ctx.buffer.text.lineCount,
};

function counted(current: (ctx: Context) => number, count: (ctx: Context) => number): AddressSpace {
  return {
    current,
    whole: (ctx) => ({ first: Math.min(1, count(ctx)), last: count(ctx) }),
    isValid: (ctx, { last }) => last <= Math.max(count(ctx), 1),
  };
}

function buffers(onlyLoaded: boolean): AddressSpace {
  const idsOf = (ctx: Context): number[] =>
    [...ctx.editor.buffers.values()].filter((buffer) => buffer.isLoaded || !onlyLoaded).map((buffer) => buffer.id);
  const whole = (ctx: Context): LineRange => {
    const ids = idsOf(ctx);
    return { first: ids[0] ?? 0, last: ids.at(-1) ?? 0 };
  };
  return {
    current: (ctx) => ctx.buffer.id,
    whole,
    isValid: (ctx, { first, last }) => {
      const bounds = onlyLoaded ? whole(ctx) : { first: 1, last: ctx.editor.nextId.buffer - 1 };
      return first >= bounds.first && last <= bounds.last;
    },
    move: (ctx, from, offset) => {
      const ids = idsOf(ctx);
      const index = ids.findIndex((id) => id >= from);
      return ids[Math.max(0, Math.min((index < 0 ? ids.length - 1 : index) + offset, ids.length - 1))];
    },
  };
}

const bareNumbers: AddressSpace = { current: () => 1, whole: () => undefined, isValid: () => true };
const noEntries: AddressSpace = { current: () => 0, whole: () => ({ first: 1, last: 1 }), isValid: () => true };

const spacesOf = attached((_editor: Editor): Record<AddressKind, AddressSpace> => ({
  lines,
  other: { ...lines, isValid: () => true },
  windows: counted(
    (ctx) => ctx.tabPage.windows.indexOf(ctx.window) + 1,
    (ctx) => ctx.tabPage.windows.length,
  ),
  tabs: counted(
    (ctx) => ctx.seat.tabPages.indexOf(ctx.tabPage) + 1,
    (ctx) => ctx.seat.tabPages.length,
  ),
  arguments: counted(
    (ctx) => Math.min(ctx.window.argumentIndex + 1, ctx.window.argumentList.entries.length),
    (ctx) => ctx.window.argumentList.entries.length,
  ),
  buffers: buffers(false),
  loadedBuffers: buffers(true),
  relativeTabs: bareNumbers,
  unsigned: bareNumbers,
  quickfix: noEntries,
  validQuickfix: noEntries,
}));

/** A kind of address, or a command's own meaning for its addresses. */
export type Addressing = AddressKind | AddressSpace;

export function addressSpace(ctx: Context, kind: Addressing): AddressSpace {
  return kind === 'lines' ? lines : typeof kind === 'object' ? kind : spacesOf(ctx.editor)[kind];
}

/** Lets the feature that has the lists say what their addresses mean. */
export function provideAddressSpace(editor: Editor, kind: 'quickfix' | 'validQuickfix', space: AddressSpace): void {
  spacesOf(editor)[kind] = space;
}
