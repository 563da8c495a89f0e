// What is shown about the selected candidate besides the menu: its `info` text, and a highlight on the inserted part.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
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
import { hasCompleteOption } from './settings.ts';

const leastPreviewHeight = 3;
const useOf = attached((_buffer: TextBuffer) => ({ showsInfo: false }));

function showInPreviewWindow(ctx: Context, text: ByteString): void {
  const lines = text.replace(/\n$/, '').split('\n');
  const { previewheight } = ctx.options;
  const show = (): void => {
    if (!useOf(ctx.buffer).showsInfo) editFile(ctx, '', { keepsText: true });
    const { buffer, window } = ctx;
    useOf(buffer).showsInfo = true;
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

/** The text of a completion that has a highlight of its own: from `start` to the cursor, and so many bytes after it. */
export interface MarkedText {
  readonly start: Position | undefined;
  readonly suggestedLength: number;
}

export function insertedTextSource(markedOf: (ctx: Context) => MarkedText | undefined): HighlightSource {
  return {
    version: (ctx, window) => {
      const marked = window === ctx.window ? markedOf(ctx) : undefined;
      return marked && [window.cursor.line, window.cursor.column, marked.start?.column, marked.suggestedLength].join();
    },
    paint(ctx, { line, text, spans, palette, window: { cursor } }) {
      const { start, suggestedLength = 0 } = markedOf(ctx) ?? {};
      const mark = (from: number, end: number, group: string): void =>
        void spans.push({
          start: from,
          end,
          style: palette.group(findHighlightGroup(ctx, group)),
          priority: SpanLayer.completion,
        });
      if (line === cursor.line && suggestedLength > 0)
        mark(cursor.column, cursor.column + suggestedLength, 'PreInsert');
      if (start && line >= start.line && line <= cursor.line)
        mark(
          line === start.line ? start.column : 0,
          line === cursor.line ? cursor.column + Number(line > start.line) : text.length,
          'ComplMatchIns',
        );
    },
  };
}
