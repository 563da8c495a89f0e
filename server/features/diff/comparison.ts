// The buffers that a tab page compares, and the blocks in which they differ. Blocks count lines from 0.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { View } from '../../editor/geometry/view.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { followBoundWindows } from '../../screen/scroll-bind.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { AppliedChange } from '../../text/change.ts';
import { alignBlock } from '../../text/diff/align.ts';
import { type Block, endOf, firstBlockReaching, mergeHunks, spanning } from '../../text/diff/blocks.ts';
import { diffLines, whiteSpaceRules } from '../../text/diff/lines.ts';
import { recomputeFolds } from '../folds/window-folds.ts';
import { findAnchors } from './anchors.ts';
import { checkOutsideDiff, compareOutside } from './programs.ts';
import { type DiffSettings, parseDiffSettings } from './settings.ts';

const maxBuffers = 8;
/** While a buffer with more lines is typed in, it is not compared again at each key. */
const maxLinesComparedLive = 5000;

export function linesOfBuffer({ text, isEmpty }: TextBuffer): ByteString[] {
  return isEmpty ? [] : text.lines(1, text.lineCount);
}

export class Comparison {
  /** Goes up whenever the blocks or their text may have changed. */
  version = 0;
  /** In the order of the sides of a block. */
  buffers: readonly TextBuffer[] = [];
  /** A buffer that joins takes the first free place, so one that leaves and comes back keeps its rank. */
  private readonly places: (TextBuffer | undefined)[] = [];
  private found: readonly Block[] = [];
  private parts = new WeakMap<Block, readonly Block[]>();
  /** `patched` blocks have followed some edits without a new comparison. */
  private state: 'current' | 'patched' | 'stale' = 'current';
  private isBusy = false;
  private isAnnounced = true;

  constructor(readonly tabPage: TabPage) {}

  get ctx(): Context {
    return this.tabPage.seat.context;
  }

  get settings(): DiffSettings {
    return parseDiffSettings(this.ctx.options.diffopt);
  }

  private get isInternal(): boolean {
    return this.ctx.options.diffexpr === '' && this.settings.flags.has('internal');
  }

  /** They catch up with the text when they are read. What goes wrong then is told by the next `update`. */
  get blocks(): readonly Block[] {
    if (this.state === 'stale') this.compare();
    return this.found;
  }

  add(buffer: TextBuffer): void {
    if (this.buffers.includes(buffer)) return;
    if (this.buffers.length === maxBuffers) throw new VimError(`E96: Cannot diff more than ${maxBuffers} buffers`);
    this.place([...this.places, undefined].indexOf(undefined), buffer);
  }

  remove(buffer: TextBuffer): void {
    if (this.buffers.includes(buffer)) this.place(this.places.indexOf(buffer), undefined);
  }

  private place(index: number, buffer: TextBuffer | undefined): void {
    this.places[index] = buffer;
    this.buffers = this.places.filter((each) => each !== undefined);
    this.invalidate();
  }

  invalidate(): void {
    this.state = 'stale';
    this.replaceBlocks([]);
  }

  /** Compares the buffers now, and throws what went wrong. */
  update(): void {
    this.invalidate();
    const failure = this.compare();
    this.settle();
    if (failure) throw failure;
  }

  /** Does what had to wait until user code may run. */
  settle(): void {
    if (this.state === 'patched' && this.isInternal && this.ctx.seat.mode === 'normal') this.invalidate();
    if (this.state === 'stale') this.compare();
    if (this.isAnnounced || this.isBusy) return;
    this.isAnnounced = true;
    this.showFillerAtTop();
    fireEvent(this.ctx, 'DiffUpdated');
  }

  /** New filler rows above the top line would otherwise stay out of sight. */
  private showFillerAtTop(): void {
    const { ctx, tabPage } = this;
    for (const window of tabPage.windows.filter(({ options }) => options.diff)) {
      const view = new View(ctx, window);
      const fill = view.fill(Math.min(window.topLine, view.lineCount));
      if (fill > window.topFill) view.setTop(window.topLine, fill);
    }
    if (tabPage === ctx.tabPage) followBoundWindows(ctx, false);
  }

  /** The lines of each side of `block`. */
  linesOf({ starts, counts }: Block): ByteString[][] {
    return this.buffers.map(({ text }, side) => text.lines(starts[side] + 1, starts[side] + counts[side]));
  }

  /** What `linematch` makes of a block. */
  partsOf(block: Block): readonly Block[] {
    const { lineMatch, ignoredSpace } = this.settings;
    if (block.counts.reduce((sum, count) => sum + count) > lineMatch) return [block];
    let parts = this.parts.get(block);
    if (!parts) {
      const ignoresSpace = ignoredSpace === 'all' || ignoredSpace === 'amount';
      const texts = this.linesOf(block).map((lines) => (ignoresSpace ? lines.map(whiteSpaceRules.all) : lines));
      this.parts.set(block, (parts = alignBlock(block, texts, () => undefined)));
    }
    return parts;
  }

  /** The parts of all blocks that hold or touch the place before the line with the index `place`. */
  partsAround(side: number, place: number): Block[] {
    const { blocks } = this;
    const parts: Block[] = [];
    for (let index = firstBlockReaching(blocks, side, place); blocks[index]?.starts[side] <= place; index++)
      parts.push(...this.partsOf(blocks[index]));
    return parts;
  }

  follow(buffer: TextBuffer, change: AppliedChange): void {
    const side = this.buffers.indexOf(buffer);
    if (side < 0) return;
    const isSlow = this.ctx.seat.mode !== 'normal' && buffer.text.lineCount > maxLinesComparedLive;
    const mayBeEmpty = buffer.text.lineCount === change.lines.length && change.removed === 1;
    if (this.state === 'stale' || buffer.isEmpty || mayBeEmpty || (this.isInternal && !isSlow))
      return this.invalidate();
    this.state = 'patched';
    this.replaceBlocks(this.patched(side, change));
  }

  /** Makes the changed lines a block, together with the blocks that they touch. */
  private patched(side: number, { line, removed, lines }: AppliedChange): Block[] {
    const { found } = this;
    const first = firstBlockReaching(found, side, line - 1);
    let next = first;
    while (found[next]?.starts[side] <= line - 1 + removed) next++;
    const emptyAt = (place: number, above: Block | undefined): Block => ({
      starts: this.buffers.map((_buffer, each) => (above ? place + endOf(above, each) - endOf(above, side) : place)),
      counts: this.buffers.map(() => 0),
    });
    const top = found[first]?.starts[side] <= line - 1 ? found[first] : emptyAt(line - 1, found[first - 1]);
    const lowest = next > 0 ? endOf(found[next - 1], side) : 0;
    const { starts, counts } = spanning(top, emptyAt(Math.max(line - 1 + removed, lowest), found[next - 1]));
    const growth = lines.length - removed;
    const isInside = (buffer: TextBuffer, each: number): boolean =>
      starts[each] >= 0 && counts[each] >= 0 && (each === side || starts[each] + counts[each] <= buffer.text.lineCount);
    const changed = { starts, counts: counts.with(side, counts[side] + growth) };
    return [
      ...found.slice(0, first),
      ...(this.buffers.every(isInside) ? this.withoutEqualEnds(changed) : []),
      ...found.slice(next).map((block) => ({ ...block, starts: block.starts.with(side, block.starts[side] + growth) })),
    ];
  }

  private withoutEqualEnds(block: Block): Block[] {
    const texts = this.linesOf(block);
    const { essence } = this.settings;
    const areEqual = (index: number): boolean =>
      new Set(texts.map((lines) => essence(lines.at(index) ?? ''))).size === 1;
    const shortest = Math.min(...block.counts);
    let [head, tail] = [0, 0];
    while (head < shortest && areEqual(head)) head++;
    while (head + tail < shortest && areEqual(-1 - tail)) tail++;
    const counts = block.counts.map((count) => count - head - tail);
    return counts.some((count) => count > 0) ? [{ starts: block.starts.map((start) => start + head), counts }] : [];
  }

  private replaceBlocks(blocks: readonly Block[]): void {
    this.found = blocks;
    this.parts = new WeakMap();
    this.version++;
    for (const window of this.tabPage.windows) if (window.options.foldmethod === 'diff') recomputeFolds(window);
  }

  /** Gives the error that spoilt the result, if any. */
  private compare(): VimError | undefined {
    if (this.isBusy) return undefined;
    const { ctx, buffers, version } = this;
    this.state = 'current';
    if (buffers.length < 2) return undefined;
    let failure: VimError | undefined;
    const orElse = <Result>(action: () => Result, fallback: Result): Result => {
      try {
        return action();
      } catch (error) {
        if (!(error instanceof VimError)) throw error;
        failure ??= error;
        return fallback;
      }
    };
    this.isBusy = true;
    try {
      const none = buffers.map((): number[] => []);
      const usesAnchors = this.settings.flags.has('anchor');
      const anchors = usesAnchors ? orElse(() => findAnchors(ctx, this.tabPage, buffers), none) : none;
      const blocks = orElse(() => this.compareSections(anchors), []);
      // 'diffexpr' may have changed the buffers.
      if (version !== this.version) return failure;
      // Windows may have been drawn, without any blocks, while a program ran.
      if (this.isInternal) this.found = blocks;
      else this.replaceBlocks(blocks);
    } finally {
      this.isBusy = this.isAnnounced = false;
    }
    return failure;
  }

  /** Compares the text between each pair of anchors by itself. */
  private compareSections(anchors: readonly (readonly number[])[]): Block[] {
    const { ctx, isInternal } = this;
    const texts = this.buffers.map(linesOfBuffer);
    const options = { ...this.settings.comparing, poll: () => ctx.editor.interrupt.poll() };
    if (!isInternal) checkOutsideDiff(ctx);
    const blocks: Block[] = [];
    for (let section = 0; section <= anchors[0].length; section++) {
      const offsets = anchors.map((list, side) => Math.min(list[section - 1] ?? 0, texts[side].length));
      const [first, ...others] = texts.map((lines, side) => lines.slice(offsets[side], anchors[side][section]));
      const hunks = others.map((lines) =>
        isInternal ? diffLines(first, lines, options) : compareOutside(ctx, first, lines),
      );
      for (const { starts, counts } of mergeHunks(hunks)) {
        const isInside = [first, ...others].every((lines, side) => starts[side] + counts[side] <= lines.length);
        if (isInside) blocks.push({ starts: starts.map((start, side) => start + offsets[side]), counts });
      }
    }
    return blocks;
  }
}

export const comparisonOf = attached((tabPage: TabPage) => new Comparison(tabPage));
