import { type VirtualChunk } from '../../editor/decorations/decoration.ts';
import { longLine } from '../../editor/geometry/checkpoints.ts';
import type { Decorated } from '../../editor/geometry/layout-sources.ts';
import { LineWalker } from '../../editor/geometry/line-walker.ts';
import { concealCharacterOf } from '../../editor/geometry/option-values.ts';
import { cellsToTabStop, tabStopsOf } from '../../editor/geometry/tab-stops.ts';
import { attributeBit, underlines } from '../../editor/highlights/style.ts';
import { optionNote } from '../../editor/options/access.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type LineRange } from '../../text/position.ts';
import { escapeAt, isPrintableAt } from '../../text/width.ts';
import { cellText, forEachCell } from '../cells.ts';
import { hasSteadyBlockCursor } from '../ui/cursor-shapes.ts';
import { shapeArabic, shapeText } from './arabic.ts';
import type { CellRange } from './area.ts';
import { BlankMarks } from './blank-marks.ts';
import { LinePaint } from './line-paint.ts';
import { RowWriter } from './row-writer.ts';
import type { Scene, TextRow } from './scene.ts';
import { drawingSourcesOf, type Span, SpanLayer, SpanSweep } from './sources.ts';

const lineAttributes = underlines | attributeBit('strikethrough');

export interface DrawnLine {
  readonly rows: readonly TextRow[];
  /** It has more rows than there was room for. */
  readonly isCut: boolean;
}

/** Draws one buffer line or closed fold: decides what each character shows, and in which style. */
export class LineDrawer {
  private readonly walker: LineWalker;
  private readonly paint: LinePaint;
  private readonly writer: RowWriter;
  private readonly textSpans: SpanSweep | undefined;
  private readonly matchSpans: SpanSweep | undefined;
  private readonly lineSpans: SpanSweep | undefined;
  private readonly blanks: BlankMarks | undefined;
  private area: CellRange | undefined;
  private readonly conceals: boolean;
  private readonly foldStyle: number;
  /** The marks whose place has not been reached, the nearest last. */
  private readonly marksAhead: Decorated[];
  private textStyle: number;
  private matchStyle = 0;
  private completionStyle = 0;
  /** The region of concealed text that the previous character was in. */
  private concealedRegion: unknown;

  /** Drawing begins at virtual column `start`, and takes at most `room` rows. */
  constructor(
    private readonly scene: Scene,
    private readonly line: number,
    private readonly start: number,
    room: number,
  ) {
    const { view, area } = scene;
    const isFolded = view.isFolded(line);
    const walker = (this.walker = LineWalker.forLine(view.format, line));
    if (start > 0) walker.seek(Infinity, start);
    const { text, index } = walker;
    const isLong = text.length - index > longLine;
    const to = isLong ? LineWalker.forLine(view.format, line).seek(Infinity, start + room * scene.width).index : 0;
    this.paint = new LinePaint(
      scene,
      line,
      text,
      text.length > longLine ? index : 0,
      isLong ? to + longLine : text.length,
    );
    const { spans, matchSpans, floatingMarks } = this.paint;
    this.writer = new RowWriter(scene, this.paint, walker, start, isFolded ? 1 : room);
    this.textSpans = spans.length > 0 ? new SpanSweep(spans) : undefined;
    this.matchSpans = matchSpans.length > 0 ? new SpanSweep(matchSpans) : undefined;
    this.lineSpans = this.paint.lineSpans.length > 0 ? new SpanSweep(this.paint.lineSpans) : undefined;
    this.blanks = scene.window.options.list ? new BlankMarks(scene.list, text) : undefined;
    this.area = area?.cellsIn(line);
    this.conceals = scene.conceals(line);
    this.textStyle = this.foldStyle = isFolded ? scene.palette.named('Folded') : 0;
    this.marksAhead = floatingMarks.toSorted((left, right) => right.start.column - left.start.column);
  }

  draw(): DrawnLine {
    const { walker, writer, scene, line } = this;
    const { ctx, window, view } = scene;
    const fold = window.folding?.closedAt(line);
    const foldText = fold && drawingSourcesOf(ctx.editor).folds?.textOf(ctx, window, fold);
    if (foldText) return this.drawFoldText(foldText, fold);
    // In most lines, each letter is simply the next cell.
    const hasRuns =
      !this.blanks && !this.area && !this.conceals && view.format.breakAt === '' && walker.inlineTexts.length === 0;
    while (!writer.isFull) {
      this.enterCharacter();
      if (walker.isAtEnd) break;
      if (hasRuns && this.drawRun()) continue;
      if (!this.drawConcealed()) this.drawCharacter();
      walker.step();
    }
    const showsEnd = !writer.isFull && this.drawEnd();
    const isCut = writer.isFull && view.format.wraps && !fold;
    if (!isCut) this.reachMarks(Infinity, (mark) => mark.mark.decoration.virtualText?.position !== 'overlay');
    this.markEdges();
    if (fold) this.fillFold();
    return { rows: writer.finish(this.restStyle(), showsEnd, fold && scene.fill('fold')), isCut };
  }

  private drawFoldText(chunks: readonly VirtualChunk[], fold: LineRange): DrawnLine {
    const { writer, scene } = this;
    const { area } = scene;
    const isSelected = area && area.kind !== 'match' && area.first <= fold.last && area.last >= fold.first;
    this.area = isSelected ? area.cellsIn(Math.max(fold.first, area.first)) : undefined;
    writer.cell = this.start;
    this.reachMarks(1, () => true);
    for (const { text, highlights } of chunks) {
      const own = scene.palette.stack(highlights);
      const put = (cell: ByteString, width: number): void => {
        const style = scene.combine(this.nextStyle(width), own);
        if (width === 2) writer.putWide(cell, style);
        else writer.put(cell, style);
      };
      for (const [index, part] of text.split('\t').entries()) {
        const blanks = index === 0 ? 0 : cellsToTabStop(tabStopsOf(scene.window.buffer), writer.cell - this.start);
        forEachCell(' '.repeat(blanks) + (scene.ctx.options.arabicshape ? shapeText(part) : part), scene.rules, put);
      }
    }
    this.reachMarks(Infinity, (mark) => mark.mark.decoration.virtualText?.position !== 'overlay');
    this.fillFold();
    const rest = scene.combine(this.foldStyle, writer.overStyle);
    return { rows: writer.finish(rest, false, scene.fill('fold')), isCut: false };
  }

  /** The selection goes on over the filler of a closed fold. */
  private fillFold(): void {
    const { writer, scene, area } = this;
    if (!area) return;
    writer.keepEnd();
    while (writer.hasRoomInRow && writer.cell < area.to) writer.put(scene.fill('fold'), this.nextStyle());
  }

  /** Draws and passes the plain letters that share the style of the walker's. Returns false if there are none. */
  private drawRun(): boolean {
    const { walker, writer, marksAhead } = this;
    if (walker.length > 1) return false;
    const limit = Math.min(
      this.textSpans?.nextChange ?? Infinity,
      this.matchSpans?.nextChange ?? Infinity,
      this.lineSpans?.nextChange ?? Infinity,
      marksAhead.length > 0 ? marksAhead[marksAhead.length - 1].start.column : Infinity,
      walker.text.length,
    );
    const style = this.nextStyle();
    const end = writer.isFull ? walker.index : writer.putPlainRun(walker.text, walker.index, limit, style);
    if (end === walker.index) return false;
    walker.moveTo(end, writer.cell);
    return true;
  }

  /** Brings the styles up to date for the walker's character, and draws what stands before it. */
  private enterCharacter(): void {
    const { walker, scene, textSpans, matchSpans } = this;
    const { index } = walker;
    const end = index + Math.max(1, walker.length);
    if (textSpans?.moveTo(index, end)) {
      this.textStyle = textSpans.active.reduce((style, span) => scene.combine(style, span.style), this.foldStyle);
      const top = textSpans.active.at(-1);
      this.completionStyle = top?.priority === SpanLayer.completion ? top.style : 0;
    }
    this.lineSpans?.moveTo(index, end);
    if (matchSpans?.moveTo(index, end)) this.matchStyle = matchSpans.active.at(-1)?.style ?? 0;
    if (this.marksAhead.length > 0) this.reachMarks(walker.isAtEnd ? Infinity : end);
    for (let at = walker.inlineFrom; at < walker.inlineTo; at++) {
      const { chunks, mode } = walker.inlineTexts[at].text;
      for (const { text, highlights } of chunks)
        this.putInlineText(text, scene.palette.stack(highlights), mode === 'combine');
    }
  }

  private reachMarks(end: number, isWanted?: (mark: Decorated) => boolean): void {
    const { marksAhead, writer, walker } = this;
    while (marksAhead.length > 0 && marksAhead[marksAhead.length - 1].start.column < end) {
      const mark = marksAhead.pop() as Decorated;
      if (isWanted && !isWanted(mark)) continue;
      if (!walker.isAtEnd) writer.prepare();
      const { column } = mark.start;
      const wasPassed = column < walker.index && !isWanted;
      const cellsBack = wasPassed
        ? walker.column - LineWalker.forLine(walker.format, this.line).seek(column).column
        : 0;
      const { area } = this;
      writer.reach(mark, area !== undefined && area.from <= writer.cell && writer.cell < area.to, cellsBack);
    }
  }

  private isInArea(cell: number, width: number): boolean {
    const { area, scene } = this;
    if (!area || cell + width <= area.from || cell >= area.to) return false;
    // The block cursor would not be seen in a highlighted cell.
    const isAtCursor = cell === scene.cursorCell && this.line === scene.cursorLine && scene.isSelecting;
    return !isAtCursor || !hasSteadyBlockCursor(scene.ctx);
  }

  /** The style of the next cell, from the text's own up to the selection. */
  private nextStyle(width = 1, base = this.textStyle): number {
    const { writer, scene } = this;
    writer.prepare();
    let top = this.matchStyle || this.completionStyle;
    if (this.area && this.isInArea(writer.cell, width)) {
      const { palette } = scene;
      top = scene.area?.kind === 'match' ? palette.named('IncSearch') : scene.combine(top, palette.named('Visual'));
    }
    const lineStyle = this.lineSpans?.active[0]?.style ?? this.paint.lineStyle;
    writer.isHighlighted = top !== 0 || (this.area !== undefined && scene.area?.kind !== 'match');
    if (top === 0 && lineStyle === 0 && writer.overStyle === 0) return base;
    return scene.combine(base, scene.combine(scene.combine(lineStyle, writer.overStyle), top));
  }

  /** A cell of the editor's own, such as a mark of 'listchars', whose group gives way only to a match. */
  private putMark(text: ByteString, group: string): void {
    const { scene, matchSpans } = this;
    const style = this.nextStyle();
    const isMatched = (matchSpans?.active.at(-1)?.priority ?? 0) !== 0 && this.matchStyle !== 0;
    const mark = scene.palette.named(group);
    this.writer.put(text, isMatched ? scene.combine(mark, style) : scene.combine(style, mark));
  }

  private putText(text: ByteString, style: number): void {
    const { writer } = this;
    forEachCell(text, this.scene.rules, (cell, width) =>
      width === 2 ? writer.putWide(cell, style) : writer.put(cell, style),
    );
  }

  private putInlineText(text: ByteString, style: number, combines: boolean): void {
    const { writer, scene, walker, textSpans, matchSpans } = this;
    // Only what began before this character lies behind the text.
    const isBehind = (span: Span): boolean => span.start < walker.index;
    const spans = [
      ...(textSpans?.active.filter(isBehind) ?? []),
      ...(matchSpans?.active.filter(isBehind).slice(-1) ?? []),
    ];
    const isMatch = scene.area?.kind === 'match';
    const { area } = this;
    forEachCell(text.replaceAll('	', ' '), scene.rules, (cell, width) => {
      writer.prepare();
      const place = scene.area?.kind === 'block' ? writer.cell + width : walker.first;
      const isSelected =
        area !== undefined &&
        area.from < place &&
        Math.min(place, scene.area?.kind === 'block' ? writer.cell : place) < area.to;
      const shown = isSelected && isMatch ? spans.filter((span) => !matchSpans?.active.includes(span)) : spans;
      const behind = shown.reduce((under, span) => scene.combine(under, span.style), this.paint.lineStyle);
      const selected = isSelected ? scene.palette.named(isMatch ? 'IncSearch' : 'Visual') : 0;
      const laid = scene.combine(
        combines ? scene.combine(scene.combine(behind, writer.overStyle), selected) : this.paint.lineStyle,
        style,
      );
      if (width === 2) writer.putWide(cell, laid);
      else writer.put(cell, laid);
    });
  }

  /** Returns false if the character is not concealed. */
  private drawConcealed(): boolean {
    if (!this.conceals) return false;
    const { scene, walker, writer } = this;
    const isConcealing = (span: Span): boolean => span.conceal !== undefined;
    const match = this.matchSpans?.active.slice(-1).find(isConcealing);
    const span = match ?? this.textSpans?.active.findLast(isConcealing);
    const region = span && (span.region ?? span);
    const isFirst = region !== this.concealedRegion;
    const followsOther = this.concealedRegion !== undefined;
    this.concealedRegion = region;
    if (!span) return false;
    const { conceallevel } = scene.window.options;
    const standsIn =
      span.conceal !== '' ||
      (conceallevel === 1 && (!followsOther || span.priority < 0 || span === match || span.start === walker.index));
    if (isFirst && standsIn && conceallevel < 3) {
      const own = span !== match && span.priority >= 0 ? span.style : 0;
      const style = own || scene.palette.named('Conceal');
      const { next } = walker;
      this.putText(span.conceal || concealCharacterOf(scene.window), style);
      writer.cell = Math.min(writer.cell, next);
    }
    writer.hideUpTo(walker.next);
    return true;
  }

  private drawCharacter(): void {
    const { walker, writer, scene, blanks } = this;
    const { text, index, length, width } = walker;
    const code = text.charCodeAt(index);
    const mark = blanks?.markAt(index, length);
    if (mark !== undefined) this.putMark(mark, 'Whitespace');
    else if (length === 1 && code >= 0x20 && code < 0x7f) writer.put(text[index], this.nextStyle());
    else if (code === 9 && walker.format.tabStops) this.drawTab();
    else if (!isPrintableAt(text, index, scene.rules)) {
      const escape = escapeAt(text, index, scene.rules);
      const isReversed = scene.window.options.rightleft && escape.length > 2;
      for (const letter of isReversed ? ['<', ...[...escape.slice(1, -1)].reverse(), '>'] : escape) {
        this.putMark(isReversed ? ({ '<': '>', '>': '<' }[letter] ?? letter) : letter, 'SpecialKey');
      }
    } else {
      const { arabicshape, termbidi } = scene.ctx.options;
      const shape =
        arabicshape && !termbidi ? shapeArabic(text, index, length, scene.window.options.rightleft) : undefined;
      const cell = shape ?? cellText(text, index, length);
      if (cell === '') writer.hideUpTo(walker.next);
      else if (width === 2) writer.putWide(cell, this.nextStyle(2));
      else writer.put(cell, this.nextStyle());
    }
    if (writer.cell < walker.next) this.padRow();
  }

  /** The cells that 'linebreak' leaves empty are matched only if the text after them is. */
  private padRow(): void {
    const { walker, writer, matchStyle } = this;
    if ((this.matchSpans?.active.at(-1)?.end ?? 0) <= walker.index + walker.length) this.matchStyle = 0;
    // A line through empty cells would look like a rule.
    const base =
      this.scene.palette.styles.get(this.textStyle).attributes & lineAttributes ? this.foldStyle : this.textStyle;
    while (writer.cell < walker.next && !writer.isFull) writer.put(' ', this.nextStyle(1, base));
    this.matchStyle = matchStyle;
  }

  private drawTab(): void {
    const { walker, writer, blanks } = this;
    const marks = blanks?.tabMarksAt(walker.index);
    // A tab still reaches its stop on the screen when text before it is concealed.
    const extra = writer.hiddenCells;
    const cells = walker.width + extra;
    for (let at = 0; at < cells && !writer.isFull; at++) {
      const mark = marks && (at === cells - 1 && marks.length > 2 ? marks[2] : marks[Math.min(at, 1)]);
      if (at < extra)
        writer.putExtra(
          mark ?? ' ',
          this.scene.combine(this.nextStyle(), marks ? this.scene.palette.named('Whitespace') : 0),
        );
      else if (mark === undefined) writer.put(' ', this.nextStyle());
      else this.putMark(mark, 'Whitespace');
    }
  }

  /** Draws the cell that stands for the end of the line, if there is one, and tells whether it is a mark. */
  private drawEnd(): boolean {
    const { writer, scene, area } = this;
    const [mark] = scene.list.eol ?? [];
    const ranges = mark === undefined ? [] : (this.textSpans?.active ?? []);
    this.textStyle = ranges
      .filter(({ priority }) => priority > SpanLayer.syntax && priority < SpanLayer.spelling)
      .reduce((style, span) => scene.combine(style, span.style), this.foldStyle);
    const isHighlighted = this.matchStyle !== 0 || (area?.from === writer.cell && this.isInArea(writer.cell, 1));
    const holdsCorner = scene.area?.kind !== 'block' || this.line === scene.area.first || this.line === scene.area.last;
    if (mark !== undefined) this.putMark(mark, 'NonText');
    else if (isHighlighted && holdsCorner && writer.hasRoomInRow)
      writer.put(scene.view.isFolded(this.line) ? scene.fill('fold') : ' ', this.nextStyle());
    this.matchStyle = 0;
    if (area && scene.area?.isVirtual && area.to < Infinity) {
      while (writer.cell < area.to && writer.hasRoomInRow) writer.put(' ', this.nextStyle());
    }
    return mark !== undefined || (isHighlighted && holdsCorner);
  }

  private restStyle(): number {
    const { scene, paint, writer } = this;
    const filling = paint.spans.filter((span) => span.fillsRow && span.end > paint.text.length);
    const spans = filling.sort((left, right) => left.priority - right.priority);
    const base = scene.combine(this.foldStyle, scene.combine(paint.lineStyle, writer.overStyle));
    return spans.reduce((style, span) => scene.combine(style, span.style), base);
  }

  /** The `precedes` and `extends` marks of 'listchars'. */
  private markEdges(): void {
    const { writer, scene, walker } = this;
    const {
      ctx,
      window,
      list: { precedes },
    } = scene;
    // A file must not be able to hide its own text with a modeline.
    const isForced = writer.isFull && !window.options.wrap && optionNote(ctx, 'wrap', { window }).sandbox;
    const continues = isForced ? ['>'] : scene.list.extends;
    const style = precedes || continues ? scene.palette.named('NonText') : 0;
    if (precedes && this.start > 0 && (walker.text !== '' || scene.list.eol))
      writer.markEdge('first', precedes[0], style);
    if (continues && writer.isFull && !walker.format.wraps) writer.markEdge('last', continues[0], style);
  }
}
