import type { Context } from '../editor/context.ts';
import { windowHighlightsOf } from '../editor/highlights/resolve.ts';
import { addOptionEffect, findOption } from '../editor/options/access.ts';
import { messageAreaOf } from './messages/area.ts';
import { trimHistory } from './messages/history.ts';
import { indicatorColumn } from './messages/ruler.ts';
import { finishPrinting } from './messages/show.ts';
import { editorRevisionsOf, windowRevisionsOf } from './revisions.ts';
import { resetBinding } from './scroll-bind.ts';
import { detachUi } from './ui/attachment.ts';
import { uisOf } from './ui/ui.ts';
import { textAreaOf } from './window/text-area.ts';

export function installScreen({ editor }: Context): void {
  const { signals } = editor;
  signals.windowOpened.listen((ctx, window) => {
    if (window.options.scrollbind) resetBinding(ctx, [window]);
  });
  signals.bufferShown.listen((_ctx, window) => windowRevisionsOf(window).text++);
  const publishEchoSpace = (ctx: Context): void => editor.vimVariables.set('echospace', indicatorColumn(ctx) - 1);
  signals.windowResized.listen(publishEchoSpace);
  signals.optionChanged.listen((ctx) => {
    editorRevisionsOf(editor).text++;
    publishEchoSpace(ctx);
  });
  addOptionEffect(editor, 'statusline', (ctx) => {
    ctx.options.statusline ||= String(findOption('statusline')?.initial);
  });
  signals.textChanged.listen((_ctx, buffer, change) => {
    for (const window of editor.windows.values()) {
      if (window.buffer === buffer) textAreaOf(window).follow(change);
    }
  });
  signals.channelClosed.listen((_ctx, channel) => {
    for (const seat of editor.seats) {
      for (const ui of uisOf(seat))
        if (ui.channel === channel) editor.seating.enter(seat.context, () => detachUi(seat.context, ui));
    }
  });
  signals.exiting.listen(finishPrinting);
  signals.exiting.listen((ctx) => {
    const { title, titleold } = ctx.options;
    for (const ui of title && titleold !== '' ? editor.seats.flatMap(uisOf) : []) {
      ui.emit('set_title', titleold);
      ui.flush(ctx);
    }
  });
  addOptionEffect(editor, 'scrollbind', (ctx, { window, value }) => void (value && resetBinding(ctx, [window])));
  addOptionEffect(editor, 'winhighlight', (ctx, { window }) => void windowHighlightsOf(ctx, window, true));
  addOptionEffect(editor, 'messagesopt', (ctx) => trimHistory(ctx));
  addOptionEffect(editor, 'cmdheight', (ctx, { value, oldValue }) => {
    const area = messageAreaOf(ctx.seat);
    if (value !== oldValue && !area.needsPrompt) area.clear();
  });
}
