// What is shown about the selected candidate besides the menu: its `info` text, and a highlight on the inserted part.
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import type { Window } from '../../editor/window.ts';
import { resizeWindow } from '../../editor/windows/layout.ts';
import { findHighlightGroup } from '../../editor/highlights/groups.ts';
import { inPreviewWindow } from '../../ex/commands/workspace/preview.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { showMenuInfo } from '../../screen/menus/info-window.ts';
import { hasExtension } from '../../screen/ui/ui.ts';
import { type HighlightSource, SpanLayer } from '../../screen/window/sources.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { hasCompleteOption } from './words.ts';

const leastPreviewHeight = 3;

function showInPreviewWindow(ctx: Context, text: ByteString): void {
  const lines = text.replace(/\n$/, '').split('\n');
  const { previewheight } = ctx.options;
  const show = (): void => {
    const { name, options } = ctx.buffer;
    if (name !== '' || options.buftype !== 'nofile' || options.bufhidden !== 'wipe') editFile(ctx, '');
    const { buffer, window } = ctx;
    Object.assign(buffer.options, {
      swapfile: false,
      buflisted: false,
      buftype: 'nofile',
      bufhidden: 'wipe',
      modifiable: false,
    });
    applyChange(ctx, buffer, { line: 1, removed: buffer.text.lineCount, lines, origin: 'load' });
    window.cursor = { line: 1, column: 0 };
    const height = Math.min(lines.length, previewheight);
    if (window.height < height) resizeWindow(ctx, window, 'height', height);
  };
  inPreviewWindow(ctx, show, Math.min(leastPreviewHeight, previewheight || leastPreviewHeight));
}

/** Shows the `info` of a candidate where 'completeopt' says. Gives the floating window, if that is where. */
export function showInfo(ctx: Context, text: ByteString): Window | undefined {
  if (ctx.seat.rows <= 10 || hasExtension(ctx.seat, 'popupmenu')) return undefined;
  if (hasCompleteOption(ctx, 'popup')) return showMenuInfo(ctx, text);
  if (text !== '' && hasCompleteOption(ctx, 'preview')) showInPreviewWindow(ctx, text);
  return undefined;
}

/** `startOf` gives where the inserted candidate begins, while there is one. It ends at the cursor. */
export function insertedTextSource(startOf: (ctx: Context) => Position | undefined): HighlightSource {
  return {
    version: (ctx, window) =>
      window === ctx.window && startOf(ctx) ? `${window.cursor.line} ${window.cursor.column}` : undefined,
    paint(ctx, { line, text, spans, palette, window: { cursor } }) {
      const start = startOf(ctx);
      if (!start || line < start.line || line > cursor.line) return;
      const style = palette.group(findHighlightGroup(ctx, 'ComplMatchIns'));
      const end = line === cursor.line ? cursor.column + Number(line > start.line) : text.length;
      spans.push({ start: line === start.line ? start.column : 0, end, style, priority: SpanLayer.completion });
    },
  };
}
