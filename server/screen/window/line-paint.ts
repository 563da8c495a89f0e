import type { Sign } from '../../editor/decorations/decoration.ts';
import { extmarksOf, type PlacedExtmark } from '../../editor/decorations/extmarks.ts';
import { type Decorated, isDrawnIn } from '../../editor/geometry/layout-sources.ts';
import { plainStyle } from '../../editor/highlights/style.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Scene } from './scene.ts';
import type { LineCanvas, Span } from './sources.ts';

/** What the signs of a line come to. Each highlight is that of the most important sign that has one, or 0. */
export interface LineSigns {
  /** Those with text, the most important first. */
  readonly shown: readonly Sign[];
  readonly lineHighlight: number;
  readonly numberHighlight: number;
}

const noSigns: LineSigns = { shown: [], lineHighlight: 0, numberHighlight: 0 };

function signsAmong(marks: readonly Decorated[]): LineSigns {
  const signs = marks
    .filter(({ mark }) => mark.decoration.sign)
    .reverse()
    .sort(
      (left, right) => right.mark.decoration.priority - left.mark.decoration.priority || right.mark.id - left.mark.id,
    )
    .flatMap(({ mark }) => mark.decoration.sign ?? []);
  if (signs.length === 0) return noSigns;
  return {
    shown: signs.filter((sign) => sign.text !== undefined),
    lineHighlight: signs.find((sign) => sign.lineHighlight)?.lineHighlight ?? 0,
    numberHighlight: signs.find((sign) => sign.numberHighlight)?.numberHighlight ?? 0,
  };
}

function storedMarks({ ctx, window }: Scene, line: number): Decorated[] {
  const { tree } = extmarksOf(window.buffer);
  return tree.isEmpty ? [] : tree.touching(line, line).filter((placed) => isDrawnIn(ctx, window, placed));
}

export function signsOf(scene: Scene, line: number): LineSigns {
  return extmarksOf(scene.window.buffer).counts.signs === 0 ? noSigns : signsAmong(storedMarks(scene, line));
}

/** Everything that colours or decorates one line, gathered from extmarks, providers, features and patterns. */
export class LinePaint implements LineCanvas {
  readonly spans: Span[] = [];
  /** Of 'hlsearch' and matches. */
  readonly matchSpans: readonly Span[];
  /** The marks that start in the line and have virtual text that is not inline, or are watched; lowest first. */
  readonly floatingMarks: readonly Decorated[];
  readonly signs: LineSigns;
  readonly window: LineCanvas['window'];
  readonly palette: LineCanvas['palette'];
  lineStyle = 0;
  readonly lineSpans: Span[] = [];

  constructor(
    scene: Scene,
    readonly line: number,
    readonly text: ByteString,
    readonly from: number,
    readonly to: number,
  ) {
    const { ctx, window, providers } = scene;
    providers.startLine(window, line, from, to < text.length ? to : undefined);
    scene.refreshPalette();
    this.window = window;
    this.palette = scene.palette;
    const isShown = (placed: PlacedExtmark): placed is Decorated =>
      placed.start.line <= line && isDrawnIn(ctx, window, placed);
    const marks = storedMarks(scene, line).concat(providers.marks.filter(isShown));
    for (const placed of marks) this.addMark(placed);
    this.signs = marks.length === 0 ? noSigns : signsAmong(marks);
    this.lineStyle = this.palette.group(this.signs.lineHighlight);
    this.floatingMarks = marks
      .filter(({ start, mark: { decoration } }) => {
        const position = decoration.virtualText?.position;
        return start.line === line && (decoration.isWatchedByUi || (position !== undefined && position !== 'inline'));
      })
      .sort((left, right) => left.mark.decoration.priority - right.mark.decoration.priority);
    for (const source of scene.sources) source.paint(ctx, this);
    this.matchSpans = scene.patterns.spansFor(this);
  }

  private addMark({ mark, start, end }: Decorated): void {
    const { highlights, conceal, spell, url, priority, fillsRow } = mark.decoration;
    if (!end || (!highlights && conceal === undefined && spell === undefined && url === undefined)) return;
    const { line, palette } = this;
    const first = start.line < line ? 0 : start.column;
    const last = end.line > line ? Infinity : end.line === line ? Math.min(end.column, this.text.length) : 0;
    if (last <= Math.max(first, this.from) || first > this.to) return;
    const link = url === undefined ? 0 : palette.styles.intern({ ...plainStyle, url });
    const style = palette.styles.combine(palette.stack(highlights ?? []), link);
    // The character that stands for a range is shown only where the range begins.
    const replacement = conceal && start.line < line ? '' : conceal;
    this.spans.push({ start: first, end: last, style, priority, conceal: replacement, region: mark, spell, fillsRow });
  }
}
