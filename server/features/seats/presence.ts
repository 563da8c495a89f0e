// Shows where the other seats' cursors and selections are.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { spanAtCell } from '../../editor/geometry/columns.ts';
import type { Seat } from '../../editor/seat.ts';
import type { Window } from '../../editor/window.ts';
import { uisOf } from '../../screen/ui/ui.ts';
import { areaOf } from '../../screen/window/area.ts';
import { drawingSourcesOf, type LineCanvas, SpanLayer } from '../../screen/window/sources.ts';

const presenceOf = attached((_editor: Editor) => ({ isShown: false }));

/** The other seats whose cursor or selection touches those lines of the window's buffer. */
function visitors({ editor, seat }: Context, { buffer }: Window, first: number, last: number): Seat[] {
  return editor.seats.filter((other, index) => {
    // Without a UI, the first seat is where scripts run, and not a person.
    const { window } = other.tabPage;
    const { line } = window.cursor;
    const anchor = other.selection?.anchor.line ?? line;
    if ((line > last && anchor > last) || (line < first && anchor < first)) return false;
    return other !== seat && window.buffer === buffer && (index > 0 || uisOf(other).length > 0);
  });
}

function version(ctx: Context, window: Window): string | undefined {
  const hidesLines = window.folding !== undefined || window.options.conceallevel > 0;
  const places = visitors(ctx, window, window.topLine, hidesLines ? Infinity : window.topLine + window.height).map(
    ({ context, selection }) => JSON.stringify([context.window.cursor, selection, context.window.wantedColumn]),
  );
  return places.join() || undefined;
}

function paint(ctx: Context, { window, line, text, palette, spans }: LineCanvas): void {
  const mark = (group: string, start: number, end: number, priority: number): void =>
    void spans.push({ start, end, priority, style: palette.named(group) });
  for (const { context, selection } of visitors(ctx, window, line, line)) {
    const cells = selection && areaOf(context, context.window)?.cellsIn(line);
    const columnAt = (cell: number): number => spanAtCell(context, context.window, line, cell).column;
    if (cells) {
      const end = cells.to === Infinity ? text.length : columnAt(cells.to - 1);
      mark('SeatSelection', columnAt(cells.from), end + 1, SpanLayer.seats);
    }
    const { cursor } = context.window;
    const column = Math.min(cursor.column, text.length);
    if (cursor.line === line) mark('SeatCursor', column, column + 1, SpanLayer.seats + 1);
  }
}

/** Call it when a seat opens. Until then the editor has none of this, so that its groups are exactly Neovim's. */
export function showPresence(ctx: Context): void {
  const presence = presenceOf(ctx.editor);
  if (presence.isShown) return;
  presence.isShown = true;
  ctx.ports.script.execute(ctx, 'highlight default link SeatCursor IncSearch');
  ctx.ports.script.execute(ctx, 'highlight default link SeatSelection DiffChange');
  drawingSourcesOf(ctx.editor).highlights.push({ version, paint, isPerLine: true });
}
