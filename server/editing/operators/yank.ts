import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { contentType, type RegisterContent } from '../../editor/registers/content.ts';
import { storeYank } from '../../editor/registers/store.ts';
import { VimList } from '../../editor/values.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import { counted } from '../../files/buffers/reports.ts';
import { type ByteString, nulsToNewlines, skipBlanks } from '../../text/bytes.ts';
import { maxColumn } from '../../text/position.ts';
import { blockText, blockWidth } from '../block.ts';
import { spaces } from '../edits.ts';
import { endColumnOf, lastByteOf, lineCountOf, type Region } from '../region.ts';
import { showReport } from '../report.ts';
import { isSamePlace, Walker } from '../walker.ts';

/** Under 'virtualedit', the parts of tabs and the empty cells at the ends of a region become spaces. */
function virtualLines(ctx: Context, region: Region, lines: ByteString[]): ByteString[] {
  const { start, end, isInclusive } = region;
  const [startOffset, endOffset] = [start.offset ?? 0, (end.offset ?? 0) + Number(isInclusive)];
  const [startCells, endCells] = [start, end].map((position) => {
    const span = characterSpan(ctx, ctx.window, position, 'unbroken');
    return span.last - span.first + 1;
  });
  const last = lines.length - 1;
  const endByte = lines[last][end.column];
  const isEndCut = endByte === undefined || (endByte < '\x80' && (end.offset ?? 0) < endCells - 1);
  if (isEndCut && isSamePlace(start, end)) return [spaces(endOffset - startOffset)];
  const endColumn = isEndCut ? end.column : endColumnOf(ctx.buffer.text, region);
  lines[last] = lines[last].slice(0, endColumn) + spaces(isEndCut ? endOffset : 0);
  const isStartCut = startOffset > 0 && startCells > 1;
  lines[0] = spaces(isStartCut ? startCells - startOffset : 0) + lines[0].slice(start.column + Number(isStartCut));
  return lines;
}

/** The text of a region, as a register would hold it. */
export function regionContent(ctx: Context, region: Region): RegisterContent {
  const { kind, start, end, columns } = region;
  const { text } = ctx.buffer;
  const lines = text.lines(start.line, end.line);
  if (columns) {
    const width = blockWidth(columns);
    const isPadded = Boolean(region.isVirtual);
    const rows = lines.map((_text, index) => blockText(ctx, start.line + index, columns, isPadded));
    return { kind, lines: rows, width: columns.isRagged && width > 1 ? width - 1 : width };
  }
  if (kind === 'line') return { kind, lines };
  if (region.isVirtual) return { kind, lines: virtualLines(ctx, region, lines) };
  lines[lines.length - 1] = lines[lines.length - 1].slice(0, endColumnOf(text, region));
  lines[0] = lines[0].slice(start.column);
  return { kind, lines };
}

/** A region from the start of one line to the start of another is yanked as lines, unless the user chose its kind. */
export function asYanked(ctx: Context, region: Region): Region {
  const { kind, start, end } = region;
  const isWholeLines = kind === 'character' && start.column === 0 && end.column === 0 && end.line > start.line;
  const isChosen = region.isForced || (region.isVisual && ctx.options.selection !== 'old');
  if (!isWholeLines || region.isInclusive || isChosen) return region;
  return { ...region, kind: 'line', end: { line: end.line - 1, column: 0 } };
}

export function markYankedRegion(ctx: Context, region: Region): void {
  const { kind, start, end } = region;
  const { text } = ctx.buffer;
  if (kind === 'line')
    return setChangeMarks(ctx, { line: start.line, column: 0 }, { line: end.line, column: maxColumn });
  if (region.isInclusive) return setChangeMarks(ctx, start, lastByteOf(text, region));
  const walker = new Walker(text, end);
  walker.previous();
  setChangeMarks(ctx, start, walker.position);
}

export interface YankEvent {
  readonly operator: ByteString;
  readonly register: ByteString | undefined;
  readonly region: Region;
  readonly content: RegisterContent;
}

/** Fires TextYankPost. */
export function announceYank(ctx: Context, { operator, register, region, content }: YankEvent): void {
  if (!hasAutocommands(ctx, 'TextYankPost')) return;
  const regcontents = new VimList(content.lines.map(nulsToNewlines));
  regcontents.lock = 'fixed';
  const fields = {
    regcontents,
    regtype: contentType(content),
    regname: register ?? '',
    inclusive: region.isInclusive,
    operator,
    visual: Boolean(region.isVisual),
  };
  const { execution } = ctx;
  execution.textLock++;
  try {
    withEvent(ctx, fields, () => fireEvent(ctx, 'TextYankPost'));
  } finally {
    execution.textLock--;
  }
}

function reportYank(ctx: Context, region: Region, register: ByteString | undefined): void {
  const count = lineCountOf(region);
  if (count <= ctx.options.report || (count === 1 && region.kind === 'character')) return;
  const into = register === undefined ? '' : ` into "${register}`;
  showReport(ctx, `${region.columns ? 'block of ' : ''}${counted(count, 'line')} yanked${into}`);
}

function withoutTrailingBlanks(text: ByteString): ByteString {
  return skipBlanks(text) === text.length ? '' : text.replace(/[ \t]+$/, '');
}

/** With `trimsBlock`, as for `zy`, the lines of a block lose their trailing blanks. */
export function yankRegion(ctx: Context, given: Region, register: ByteString | undefined, trimsBlock = false): void {
  if (register === '_') return;
  const region = asYanked(ctx, given);
  let content = regionContent(ctx, region);
  if (trimsBlock && region.columns) content = { ...content, lines: content.lines.map(withoutTrailingBlanks) };
  content = storeYank(ctx, register, content);
  reportYank(ctx, region, register);
  markYankedRegion(ctx, region);
  announceYank(ctx, { operator: 'y', register, region: given, content });
}
