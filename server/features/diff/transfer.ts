// `:diffget` and `:diffput`: copying lines between the current buffer and another, so that they differ less.
import type { TextBuffer } from '../../editor/buffer.ts';
import { buffersMatching } from '../../editor/buffers/name-pattern.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { batchChanges, checkModifiable, replaceLines } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { closeUndoStep } from '../../editor/undo/undo.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type Block, endOf } from '../../text/diff/blocks.ts';
import type { LineRange } from '../../text/position.ts';
import { type Comparison, comparisonOf } from './comparison.ts';

export type Direction = 'get' | 'put';

function onlyPartner(ctx: Context, { buffers }: Comparison, direction: Direction): TextBuffer {
  const others = buffers.filter((buffer) => buffer !== ctx.buffer);
  const usable = others.filter(({ options }) => direction === 'get' || options.modifiable);
  if (others.length === 0) throw new VimError('E100: No other buffer in diff mode');
  if (usable.length === 0) throw new VimError('E793: No other buffer in diff mode is modifiable');
  if (usable.length > 1) throw new VimError("E101: More than two buffers in diff mode, don't know which one to use");
  return usable[0];
}

function namedPartner(ctx: Context, { buffers }: Comparison, name: ByteString): TextBuffer {
  if (/^\d+$/.test(name)) {
    const buffer = ctx.editor.buffers.get(Number(name));
    if (!buffer) throw new VimError(`E102: Can't find buffer "${name}"`);
    if (!buffers.includes(buffer)) throw new VimError(`E103: Buffer "${name}" is not in diff mode`);
    return buffer;
  }
  const [buffer, other] = buffersMatching(ctx, name, false, buffers);
  if (other) throw new VimError(`E93: More than one match for ${name}`);
  if (!buffer) throw new VimError(`E94: No matching buffer for ${name}`);
  return buffer;
}

/** The change that the cursor is in, or else the one just above it, or else the one below the last line. */
function changeAtCursor(ctx: Context, comparison: Comparison, side: number): Block[] {
  const { line } = ctx.window.cursor;
  const parts = comparison.partsAround(side, line - 1);
  const found =
    parts.find((part) => part.starts[side] < line && line <= endOf(part, side)) ??
    parts.findLast((part) => endOf(part, side) === line - 1) ??
    (line === ctx.buffer.text.lineCount ? comparison.partsAround(side, line).at(0) : undefined);
  return found ? [found] : [];
}

/** The rows of the changes that lie beside the lines of `range`. */
function changesInRange(comparison: Comparison, side: number, { first, last }: LineRange): Block[] {
  const isInRange = (block: Block): boolean => endOf(block, side) >= first && block.starts[side] < last;
  return comparison.blocks
    .filter(isInRange)
    .flatMap((block) => comparison.partsOf(block).filter(isInRange))
    .map((part) => {
      const skipped = Math.max(0, first - 1 - part.starts[side]);
      const limit = endOf(part, side) > last ? last - part.starts[side] : Infinity;
      return {
        starts: part.starts.map((start, each) => start + Math.min(skipped, part.counts[each])),
        counts: part.counts.map((count) => Math.max(0, Math.min(count, limit) - skipped)),
      };
    });
}

function replaceInTarget(ctx: Context, target: TextBuffer, line: number, count: number, lines: ByteString[]): void {
  const { isEmpty } = target;
  const { cursor } = ctx.window;
  replaceLines(ctx, target, line, count, lines);
  if (isEmpty) replaceLines(ctx, target, lines.length + 1, 1, []);
  if (target !== ctx.buffer || cursor.line < line) return;
  const growth = lines.length - count;
  ctx.window.cursor = {
    ...cursor,
    line: cursor.line >= line + count ? cursor.line + growth : growth < 0 ? line : cursor.line,
  };
}

/** `partner` is a buffer's number or a pattern for its name, or ''. Without `range`, one whole change is copied. */
export function transfer(ctx: Context, direction: Direction, partner: ByteString, range?: LineRange): void {
  const comparison = comparisonOf(ctx.tabPage);
  const { buffers } = comparison;
  const side = buffers.indexOf(ctx.buffer);
  if (side < 0) throw new VimError('E99: Current buffer is not in diff mode');
  const other = partner === '' ? onlyPartner(ctx, comparison, direction) : namedPartner(ctx, comparison, partner);
  if (other === ctx.buffer) return;
  const [from, to] = direction === 'get' ? [buffers.indexOf(other), side] : [side, buffers.indexOf(other)];
  const target = buffers[to];
  checkModifiable(ctx, target);
  // Autocommands for the first change of a file run now, before the lines are chosen.
  ctx.editor.signals.textChanging.emit(ctx, target);
  if (comparison.buffers !== buffers || ctx.buffer !== buffers[side])
    throw new VimError('E787: Buffer changed unexpectedly');
  const changes = range ? changesInRange(comparison, side, range) : changeAtCursor(ctx, comparison, side);
  const copies = changes.map((change) => ({ change, lines: comparison.linesOf(change)[from] }));
  let growth = 0;
  batchChanges(ctx, target, () => {
    for (const { change, lines } of copies) {
      const count = change.counts[to];
      if (count + lines.length > 0) replaceInTarget(ctx, target, change.starts[to] + growth + 1, count, lines);
      growth += lines.length - count;
    }
  });
  // Typed keys end only the step of the current buffer.
  if (target !== ctx.buffer && ctx.ports.input.wasKeyTyped(ctx)) closeUndoStep(target);
  clampCursor(ctx);
  comparison.settle();
}
