// What decorations and features add to the shape of a window's text.
import type { ByteString } from '../../text/bytes.ts';
import { stringWidth } from '../../text/width.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Decoration, VirtualChunk, VirtualLines, VirtualText } from '../decorations/decoration.ts';
import { extmarksOf, type PlacedExtmark } from '../decorations/extmarks.ts';
import { namespacesOf } from '../decorations/namespaces.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import { widthRulesOf } from './width-rules.ts';

/** Features set these from their `install`. */
export const layoutSourcesOf = attached((_editor: Editor) => ({
  /** The filler rows that diff mode puts above a line, which may be one past the last. Asked only with 'diff'. */
  diffFill: undefined as ((ctx: Context, window: Window, line: number) => number) | undefined,
  /** In diff mode, the line of `other` that stands beside `line` of `window`. */
  matchingLine: undefined as ((ctx: Context, window: Window, line: number, other: Window) => number) | undefined,
  /** In diff mode, the top line and filler rows with which `other` stands beside `window`. */
  matchingTop: undefined as
    ((ctx: Context, window: Window, other: Window) => { line: number; fill: number }) | undefined,
  /** Brings the diff of the current tab page up to date, which may move the tops of its windows. */
  settleDiff: undefined as ((ctx: Context) => void) | undefined,
  /** How deep the window's folds nest, for `foldcolumn=auto`. */
  foldDepth: undefined as ((ctx: Context, window: Window) => number) | undefined,
  /** Where the match of 'formatlistpat' in a line ends. Patterns depend on columns, so they cannot be imported here. */
  listHeaderEnd: undefined as ((ctx: Context, window: Window, text: ByteString) => number | undefined) | undefined,
}));

export type Decorated = PlacedExtmark & { readonly mark: { readonly decoration: Decoration } };

/** Whether the mark adds anything to the picture in `window`. */
export function isDrawnIn(ctx: Context, window: Window, placed: PlacedExtmark): placed is Decorated {
  const { decoration, isInvalid, namespace } = placed.mark;
  return decoration !== undefined && !isInvalid && namespacesOf(ctx.editor).isShownIn(namespace, window);
}

export function chunksWidth(ctx: Context, chunks: readonly VirtualChunk[]): number {
  const rules = widthRulesOf(ctx);
  return chunks.reduce((sum, { text }) => sum + stringWidth(text, rules), 0);
}

/** Virtual text that pushes the buffer's text aside. */
export interface InlineText {
  /** It stands before the character at this byte. */
  readonly column: number;
  readonly cells: number;
  /** Inserted text goes after it, and so the cursor of Insert mode stands after it too. */
  readonly staysLeft: boolean;
  readonly text: VirtualText;
  readonly priority: number;
}

export const noInlineTexts: readonly InlineText[] = [];

/** In the order in which they are drawn. */
export function inlineTextsOf(ctx: Context, window: Window, line: number): readonly InlineText[] {
  const marks = extmarksOf(window.buffer);
  if (marks.counts.inlineText === 0) return noInlineTexts;
  const texts: InlineText[] = [];
  for (const placed of marks.tree.startingIn(line, line)) {
    if (!isDrawnIn(ctx, window, placed)) continue;
    const { virtualText: text, priority } = placed.mark.decoration;
    if (text?.position !== 'inline') continue;
    const cells = chunksWidth(ctx, text.chunks);
    if (cells > 0)
      texts.push({ column: placed.start.column, cells, staysLeft: !placed.mark.rightGravity, text, priority });
  }
  return texts.sort((left, right) => left.column - right.column || left.priority - right.priority);
}

/** Whether 'concealcursor' keeps text concealed in the cursor line, in the present mode. */
export function concealsCursorLine(ctx: Context, window: Window): boolean {
  const { mode, selection } = ctx.seat;
  const flag =
    mode === 'commandLine' ? 'c' : selection ? 'v' : mode === 'normal' || mode === 'operatorPending' ? 'n' : 'i';
  return window.options.concealcursor.includes(flag);
}

/** Whether a line takes no row at all. With `evenAtCursor`, the cursor does not reveal it. */
export function isLineConcealed(ctx: Context, window: Window, line: number, evenAtCursor = false): boolean {
  if (window.options.conceallevel < 2) return false;
  const marks = extmarksOf(window.buffer);
  if (marks.counts.concealedLines === 0) return false;
  const isAtCursor = window === ctx.window && line === window.cursor.line;
  if (isAtCursor && !evenAtCursor && !concealsCursorLine(ctx, window)) return false;
  return marks.tree
    .touching(line, line)
    .some((placed) => isDrawnIn(ctx, window, placed) && placed.mark.decoration.concealsLines);
}

export interface VirtualRow {
  readonly chunks: readonly VirtualChunk[];
  readonly source: VirtualLines;
  /** The line of its mark. */
  readonly line: number;
}

/** The virtual lines between `line` and the one before it, from the top. `line` may be one past the last. */
export function virtualRowsAbove(ctx: Context, window: Window, line: number): VirtualRow[] {
  const marks = extmarksOf(window.buffer);
  const rows: VirtualRow[] = [];
  if (marks.counts.virtualLines === 0) return rows;
  for (const placed of marks.tree.startingIn(line - 1, line)) {
    const source = isDrawnIn(ctx, window, placed) ? placed.mark.decoration.virtualLines : undefined;
    const owner = placed.start.line;
    if (!source || owner !== (source.isAbove ? line : line - 1)) continue;
    if (window.folding?.closedAt(owner) || isLineConcealed(ctx, window, owner)) continue;
    for (const chunks of source.lines) rows.push({ chunks, source, line: owner });
  }
  return rows;
}

export function diffFillAbove(ctx: Context, window: Window, line: number): number {
  return window.options.diff ? (layoutSourcesOf(ctx.editor).diffFill?.(ctx, window, line) ?? 0) : 0;
}

/** Whether any line of the window may have filler rows above it. */
export function mayHaveFill(window: Window): boolean {
  return window.options.diff || extmarksOf(window.buffer).counts.virtualLines > 0;
}
