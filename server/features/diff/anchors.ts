// 'diffanchors': lines that must stand beside each other.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { readAddress } from '../../ex/line/range-syntax.ts';
import { takeAddress } from '../../ex/line/ranges.ts';
import type { ByteString } from '../../text/bytes.ts';

const maxAnchors = 20;

/** Throws if `value` is no list of addresses. */
export function splitAnchors(value: ByteString): ByteString[] {
  const addresses: ByteString[] = [];
  for (let start = 0; start < value.length;) {
    if (addresses.length === maxAnchors) throw new VimError(`E1549: Cannot have more than ${maxAnchors} diff anchors`);
    const { steps, end } = readAddress(value, start);
    if (steps.length === 0 || (end < value.length && value[end] !== ',')) throw new VimError('E474: Invalid argument');
    addresses.push(value.slice(start, end));
    start = end + 1;
  }
  return addresses;
}

function linesAbove(ctx: Context, address: ByteString): number {
  const { modifiers } = ctx.execution;
  ctx.execution.modifiers = { keeppatterns: true };
  try {
    const { line = 0 } = takeAddress(ctx, address);
    if (line < 1 || line > ctx.buffer.text.lineCount + 1) throw new VimError('E16: Invalid range');
    return line - 1;
  } catch (error) {
    const isMiss = error instanceof VimError && /^E(38[45]|486)/.test(error.message);
    throw isMiss ? new VimError('E1550: Failed to find all diff anchors') : error;
  } finally {
    ctx.execution.modifiers = modifiers;
  }
}

/** For each buffer, how many lines lie above each of its anchors, in order. All get equally many. */
export function findAnchors(ctx: Context, tabPage: TabPage, buffers: readonly TextBuffer[]): number[][] {
  const anchors = buffers.map((buffer) => {
    const addresses = splitAnchors(buffer.options.diffanchors);
    if (addresses.length === 0) return [];
    const showing = [tabPage.window, ...tabPage.windows].filter((window) => window.buffer === buffer);
    const window = showing.find(({ options }) => options.diff);
    if (!window) throw new VimError('E1562: Diff anchors cannot be used with hidden diff windows');
    return withWindow(ctx, window, () => addresses.map((address) => linesAbove(ctx, address)));
  });
  const count = Math.min(...anchors.map((list) => list.length));
  return anchors.map((list) => list.sort((left, right) => left - right).slice(0, count));
}
