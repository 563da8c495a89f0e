// The preview window.
import { attached } from '../../../editor/attached.ts';
import type { Context } from '../../../editor/context.ts';
import type { Editor } from '../../../editor/editor.ts';
import { scrollToCursor } from '../../../editor/geometry/viewport.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import { splitWindow } from '../../../editor/windows/split.ts';
import { editBuffer, editFile, showBuffer } from '../../../files/buffers/edit.ts';
import { defineEx } from '../../declaration.ts';
import { pickNamed } from './buffers.ts';
import { editRequestOf, editSyntax } from './shared.ts';

/** The popups set it, for 'previewpopup'. */
export const previewPopupOf = attached(
  (_editor: Editor): { show?: (ctx: Context, action: () => void) => void } => ({}),
);

/** Runs `action` in the preview window, which is opened if there is none, and comes back. */
export function inPreviewWindow(ctx: Context, action: () => void, height = ctx.options.previewheight): void {
  const { window: origin } = ctx;
  const { show } = previewPopupOf(ctx.editor);
  if (show && ctx.options.previewpopup !== '') return show(ctx, action);
  const known = ctx.tabPage.windows.find(({ options }) => options.previewwindow);
  if (known) enterWindow(ctx, known);
  else {
    const { options } = splitWindow(ctx, { size: Math.max(0, height) });
    Object.assign(options, {
      previewwindow: true,
      winfixheight: true,
      scrollbind: false,
      cursorbind: false,
      diff: false,
      foldcolumn: '0',
    });
  }
  try {
    action();
  } finally {
    scrollToCursor(ctx, ctx.window);
    if (origin.isValid) enterWindow(ctx, origin);
  }
}

export const previewCommands = [
  defineEx({
    name: 'ped[it]',
    doc: 'Edits a file in the preview window.',
    accepts: editSyntax,
    complete: 'file',
    run: (ctx, command) =>
      inPreviewWindow(ctx, () =>
        command.argument === ''
          ? editBuffer(ctx, ctx.buffer, { ...editRequestOf(command), keepsText: true })
          : editFile(ctx, command.argument, editRequestOf(command)),
      ),
  }),
  defineEx({
    name: 'pb[uffer]',
    doc: 'Shows a buffer in the preview window.',
    range: 'current',
    addresses: 'buffers',
    accepts: ['bang', 'count', 'plusCommand', 'bar', 'argument', 'unlistedBufferName'],
    complete: 'buffer',
    run: (ctx, command) => {
      const buffer = pickNamed(ctx, command);
      inPreviewWindow(ctx, () => {
        showBuffer(ctx, buffer, { force: command.bang });
        if (command.plusCommand !== undefined) ctx.ports.script.execute(ctx, command.plusCommand);
      });
    },
  }),
];
