// `ip` and `ap`. The text is a row of runs: paragraphs, and the blank lines between them.
import type { Context } from '../../editor/context.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { isParagraphBoundary } from '../motions/paragraphs.ts';
import type { Direction, Target } from '../target.ts';
import type { ObjectRequest, TextObject } from './request.ts';

function isBlankLine(ctx: Context, line: number): boolean {
  const text = ctx.buffer.text.line(line);
  return skipBlanks(text) === text.length;
}

function exists(ctx: Context, line: number): boolean {
  return line >= 1 && line <= ctx.buffer.text.lineCount;
}

/** The first or last line of the run that holds `from`. */
function edgeOfRun(ctx: Context, from: number, direction: Direction): number {
  const isBlank = isBlankLine(ctx, from);
  let line = from;
  while (exists(ctx, line + direction) && isBlankLine(ctx, line + direction) === isBlank) {
    if (!isBlank && isParagraphBoundary(ctx, ctx.buffer.text.line(Math.max(line, line + direction)))) break;
    line += direction;
  }
  return line;
}

/** The far edge of the run after `line`, and for `ap` of the next one too if that is of the other sort. */
function passRuns(ctx: Context, line: number, direction: Direction, isAround: boolean): number {
  const edge = edgeOfRun(ctx, line + direction, direction);
  const next = edge + direction;
  const goesOn = isAround && exists(ctx, next) && isBlankLine(ctx, next) !== isBlankLine(ctx, edge);
  return goesOn ? edgeOfRun(ctx, next, direction) : edge;
}

function extend(ctx: Context, from: number, direction: Direction, { count, isAround }: ObjectRequest): Target {
  let line = from;
  let left = count;
  for (; left > 0 && exists(ctx, line + direction); left--) line = passRuns(ctx, line, direction, isAround);
  return { position: { line, column: 0 }, kind: 'line', fallsShort: left > 0 };
}

export const paragraphObject: TextObject = (ctx, request) => {
  const { count, isAround, selection } = request;
  const { line } = ctx.window.cursor;
  if (selection && line !== selection.anchor.line) {
    return extend(ctx, line, line < selection.anchor.line ? -1 : 1, request);
  }
  const startsBlank = isBlankLine(ctx, line);
  let first = edgeOfRun(ctx, line, -1);
  const { position, fallsShort } = extend(ctx, first - 1, 1, { count, isAround, selection });
  if (fallsShort || (isAround && startsBlank && isBlankLine(ctx, position.line))) return undefined;
  const lacksBlanks = isAround && !startsBlank && !isBlankLine(ctx, position.line);
  if (lacksBlanks && first > 1 && isBlankLine(ctx, first - 1)) first = edgeOfRun(ctx, first - 1, -1);
  if (selection?.kind === 'line' && first === line) return extend(ctx, line, 1, request);
  const start = selection?.anchor.line === first ? selection.anchor : { line: first, column: 0 };
  return { start, position, kind: 'line', selectionKind: 'line' };
};
