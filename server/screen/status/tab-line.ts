import { attached } from '../../editor/attached.ts';
import { isChanged } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import type { Stamp } from '../../editor/geometry/stamps.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import type { Seat } from '../../editor/seat.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { displayName } from '../../files/buffers/names.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterAt } from '../../text/characters.ts';
import { endThatFits, printableText } from '../../text/width.ts';
import { Row } from '../cells.ts';
import { pendingCommandText } from '../messages/indicators.ts';
import type { ClickAction } from '../window/scene.ts';
import { type Bar, BarCache, statusStamp } from './bars.ts';
import { formatStatus, paintFormatted } from './format.ts';

const narrowestLabel = 6;

const tabLineCacheOf = attached((_seat: Seat) => new BarCache());

/** Cuts each folder of a path to its first letter, after any dots and tildes. */
function shortenFolders(path: ByteString): ByteString {
  return path.replace(/([.~]*)([^/]*)\//g, (_part, marks, name) => `${marks}${characterAt(name, 0)}/`);
}

/** Returns the column after the label. */
function drawLabel(ctx: Context, row: Row, start: number, width: number, tabPage: TabPage): number {
  const palette = paletteOf(ctx, tabPage.window);
  const rules = widthRulesOf(ctx);
  const style = palette.named(tabPage === ctx.tabPage ? 'TabLineSel' : 'TabLine');
  const windows = tabPage.windows.filter(({ float }) => !float || (float.focusable && !float.hidden));
  const count = windows.length > 1 ? String(windows.length) : '';
  const marks = windows.some(({ buffer }) => isChanged(buffer)) ? '+ ' : count && ' ';
  let column = row.write(start, ' ', style, rules);
  if (column + count.length >= row.width - 3) return column;
  column = row.write(column, count, palette.styles.combine(style, palette.named('Title')), rules);
  column = row.write(column, marks, style, rules);
  const name = shortenFolders(printableText(displayName(ctx, tabPage.window.buffer), rules));
  column = row.write(column, endThatFits(name, start + width - 1 - column, rules), style, rules, row.width - 1);
  return row.write(column, ' ', style, rules);
}

function drawDefaultTabLine(ctx: Context): Bar {
  const { columns, tabPages } = ctx.seat;
  const palette = paletteOf(ctx);
  const row = Row.filled(columns, ' ', palette.named('TabLineFill'));
  const clicks: ClickAction[] = [];
  const width = Math.max(narrowestLabel, Math.floor((columns - 1 + (tabPages.length >> 1)) / tabPages.length));
  let column = 0;
  for (const [index, tabPage] of tabPages.entries()) {
    if (column >= columns - 4) break;
    const end = drawLabel(ctx, row, column, width, tabPage);
    while (column < end) clicks[column++] = { kind: 'switchTab', number: index + 1 };
  }
  const room = Math.min(10, columns - column - (tabPages.length > 1 ? 3 : 0));
  if (ctx.options.showcmdloc === 'tabline' && room > 0) {
    const start = columns - room - (tabPages.length > 1 ? 2 : 0);
    row.write(start, pendingCommandText(ctx), palette.named('TabLine'), widthRulesOf(ctx), start + room);
  }
  if (tabPages.length > 1) {
    row.put(columns - 1, 'X', palette.named('TabLine'));
    clicks[columns - 1] = { kind: 'closeTab', number: 999 };
  }
  return { row, clicks };
}

function drawCustomTabLine(ctx: Context): Bar {
  const width = ctx.seat.columns;
  const palette = paletteOf(ctx);
  const row = Row.filled(width);
  const formatted = formatStatus(ctx, ctx.options.tabline, { window: ctx.window, width, fill: ' ', option: 'tabline' });
  const base = palette.named('TabLineFill');
  return { row, clicks: paintFormatted(ctx, row, formatted, { start: 0, end: width, base, palette, fill: ' ' }) };
}

export function tabLineOf(ctx: Context): Bar {
  const { seat, editor } = ctx;
  const stampOf = (): Stamp => [
    seat.columns,
    editor.buffers.size,
    ...statusStamp(ctx, ctx.window),
    ...seat.tabPages.flatMap(({ window, windows }) => [
      window,
      window.buffer.name,
      ...windows.map(({ buffer, float }) => `${isChanged(buffer)}${float?.focusable}${float?.hidden}`),
    ]),
  ];
  return tabLineCacheOf(seat).get(stampOf, () =>
    ctx.options.tabline ? drawCustomTabLine(ctx) : drawDefaultTabLine(ctx),
  );
}
