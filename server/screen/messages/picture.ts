import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { isSameStamp, type Stamp } from '../../editor/geometry/stamps.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import { textOfMessage } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';
import { Row } from '../cells.ts';
import { overlaysOf } from '../overlays.ts';
import { editorRevisionsOf } from '../revisions.ts';
import { statusStamp } from '../status/bars.ts';
import { paintFormatted } from '../status/format.ts';
import { eraseMessages, messageAreaOf } from './area.ts';
import { type AreaCell, drawCommandLine, isRightToLeftLine, shownCommandLine } from './command-line.ts';
import { modeMessage, pendingCommandCells, pendingCommandText } from './indicators.ts';
import { indicatorColumn, isRulerInLastRow, lastRowRuler } from './ruler.ts';

/** The message area as it stands on the screen. */
export interface MessagePicture {
  /** They end in the last row of the screen. */
  readonly rows: readonly Row[];
  /** It covers windows, and has a separator above it. */
  readonly isScrolled: boolean;
  /** Set while the cursor is in the area. */
  readonly cursor: AreaCell | undefined;
}

const stateOf = attached((_seat: Seat) => ({ mode: '', stamp: [] as Stamp, rows: [] as Row[] }));

/** The mode's name takes the last row from any message. */
export function makeRoomForMode(ctx: Context): void {
  const state = stateOf(ctx.seat);
  const area = messageAreaOf(ctx.seat);
  const mode = textOfMessage(modeMessage(ctx));
  const isNew = mode !== state.mode;
  const endsSelection = mode === '' && /VISUAL|SELECT/.test(state.mode);
  state.mode = mode;
  if (endsSelection && !area.followsCommandLine && area.writtenAtKey !== ctx.seat.typedKeyCount) eraseMessages(ctx);
  if (mode === '' || area.lines.length === 0 || area.isScrolled || area.needsPrompt || area.restingHeight === 0) return;
  const isOnlyRecording = !mode.startsWith('--');
  if (isOnlyRecording && !isNew && area.writtenAtKey === ctx.seat.typedKeyCount && area.hasOutput) return;
  if (area.restingHeight === 1) area.clear();
  else if (area.lines.length === area.restingHeight) area.lines.pop();
}

function drawIndicators(ctx: Context, row: Row, isEmpty: boolean): void {
  const rules = widthRulesOf(ctx);
  const palette = paletteOf(ctx);
  let column = 0;
  for (const { text, highlight } of isEmpty ? modeMessage(ctx) : []) {
    column = row.write(column, text, palette.group(toGroupId(ctx, highlight)), rules);
  }
  const pending = ctx.options.showcmdloc === 'last' ? pendingCommandText(ctx) : '';
  if (pending !== '') row.write(indicatorColumn(ctx), pending.padEnd(pendingCommandCells), 0, rules);
  const ruler = lastRowRuler(ctx);
  if (ruler)
    paintFormatted(ctx, row, ruler.formatted, { start: ruler.column, end: row.width, base: 0, palette, fill: ' ' });
}

function drawRows(ctx: Context, first: number, height: number, showsIndicators: boolean): Row[] {
  const area = messageAreaOf(ctx.seat);
  const { columns } = ctx.seat;
  const palette = paletteOf(ctx);
  const rows = Array.from({ length: height }, () => Row.filled(columns));
  for (const [at, row] of rows.entries()) if (first + at < area.lines.length) row.paste(0, area.lines[first + at]);
  const last = rows[height - 1];
  if (last && area.pagerPrompt !== undefined) {
    last.fill(0, columns, ' ', 0);
    last.write(0, area.pagerPrompt, palette.named('MoreMsg'), widthRulesOf(ctx));
  } else if (last && showsIndicators) drawIndicators(ctx, last, area.lines.length < height);
  const base = palette.named('MsgArea');
  for (const { styles } of base === 0 ? [] : rows)
    styles.forEach((style, at) => (styles[at] = palette.styles.combine(base, style)));
  return rows;
}

export function messagePictureOf(ctx: Context): MessagePicture {
  const { seat } = ctx;
  const area = messageAreaOf(seat);
  const state = stateOf(seat);
  const view = shownCommandLine(ctx);
  const isAsking = seat.prompt === 'r' || seat.prompt === 'rm';
  const typed = view && !isAsking ? drawCommandLine(ctx, view) : undefined;
  const showsIndicators = !view && !isAsking && !area.isScrolled && area.restingHeight > 0;
  if (showsIndicators) makeRoomForMode(ctx);
  const height = Math.min(seat.rows, Math.max(area.restingHeight, area.lines.length));
  const lastFirst = Math.max(0, area.lines.length - height - area.scrolledBack);
  const first = Math.min(lastFirst, typed?.row ?? Infinity);
  const indicators = showsIndicators
    ? [
        state.mode,
        pendingCommandText(ctx),
        editorRevisionsOf(ctx.editor).text,
        ...(isRulerInLastRow(ctx) ? [ctx.window, ...statusStamp(ctx, ctx.window)] : []),
      ]
    : [];
  const stamp = [area.version, area.pagerPrompt, first, height, seat.columns, paletteOf(ctx), ...indicators];
  const isMirrored = typed !== undefined && view !== undefined && isRightToLeftLine(ctx, view);
  if (!isSameStamp(state.stamp, stamp)) {
    Object.assign(state, { stamp, rows: drawRows(ctx, first, height, showsIndicators) });
    if (isMirrored) for (const row of state.rows.slice(Math.max(0, area.homeRow - first))) row.mirror();
  }
  const written = area.pagerPrompt === undefined ? area : { row: first + height - 1, column: area.pagerPrompt.length };
  const cell =
    typed ?? (isAsking || (area.holdsCursor && height > 0 && !overlaysOf(seat).popupMenu) ? written : undefined);
  const cursor = cell && {
    row: cell.row - first,
    column: isMirrored ? seat.columns - 1 - cell.column : Math.min(cell.column, seat.columns - 1),
  };
  return { rows: state.rows, isScrolled: area.isScrolled, cursor };
}
