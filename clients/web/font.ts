// The font and the size of a cell. Sizes are whole device pixels, which keeps the grid sharp at any pixel ratio.

const fallbackFamilies =
  'ui-monospace, "JetBrains Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace';
const defaultPoints = 11;
const pixelsPerPoint = 4 / 3;
const lineSpacing = 1.3;

export interface Font {
  readonly families: string;
  readonly size: number;
  /** Device pixels for each CSS pixel. */
  readonly ratio: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** From the top of a cell. */
  readonly baseline: number;
  /** Of underlines and box lines. */
  readonly stroke: number;
}

/** `guifont` is as in `Fira Code,Menlo:h12`. `lineSpace` is in CSS pixels. */
export function measureFont(pen: CanvasRenderingContext2D, guifont: string, lineSpace: number): Font {
  const ratio = devicePixelRatio;
  const names = guifont.split(',').map((entry) => entry.split(':')[0].replaceAll('_', ' ').trim());
  const chosen = names.filter((name) => name !== '' && name !== 'monospace').map((name) => JSON.stringify(name));
  const families = [...chosen, fallbackFamilies].join(', ');
  const points = Number(/:h(\d+\.?\d*)/.exec(guifont)?.[1] ?? defaultPoints);
  const size = Math.round(Math.min(Math.max(points, 4), 96) * pixelsPerPoint * ratio);
  pen.font = `${size}px ${families}`;
  const { width, fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = pen.measureText('M');
  const cellHeight = Math.max(size, Math.round(size * lineSpacing + lineSpace * ratio));
  return {
    families,
    size,
    ratio,
    cellWidth: Math.round(width),
    cellHeight,
    baseline: Math.round((cellHeight + ascent - descent) / 2),
    stroke: Math.max(1, Math.round(size / 15)),
  };
}
