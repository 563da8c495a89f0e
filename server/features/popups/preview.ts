// 'previewpopup': a popup at the cursor takes the place of the preview window.
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { addOptionCheck } from '../../editor/options/hooks.ts';
import { itemsOf, requireThat } from '../../editor/options/items.ts';
import { VimDict, VimList } from '../../editor/values.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { previewPopupOf } from '../../ex/commands/workspace/preview.ts';
import { displayName } from '../../files/buffers/names.ts';
import type { ByteString } from '../../text/bytes.ts';
import { applyOptions, PopupOptions } from './options.ts';
import { openPopup, popupsOf } from './popup.ts';

function readSettings(value: ByteString): VimDict {
  const place = { pos: 'botleft', line: 'cursor-1', col: 'cursor', posinvert: 1, moved: 'any' };
  const settings = VimDict.of({ ...place, border: new VimList() });
  for (const item of itemsOf(value)) {
    requireThat(/^(?:(?:height|width):\d+|highlight:\w+|border:o(?:n|ff))$/.test(item));
    const [key, setting] = item.split(':');
    if (key === 'highlight') settings.set(key, setting);
    else if (key !== 'border') settings.set(`max${key}`, Number(setting));
    else if (setting === 'off') settings.delete(key);
  }
  return settings;
}

function showInPopup(ctx: Context, action: () => void): void {
  popupsOf(ctx.seat)
    .all.find(({ window }) => window.options.previewwindow)
    ?.close();
  const options = new PopupOptions();
  applyOptions(ctx, options, readSettings(ctx.options.previewpopup));
  const popup = openPopup(ctx, ctx.buffer, options, ctx.tabPage);
  const { window } = popup;
  window.options.previewwindow = true;
  try {
    withWindow(ctx, window, action);
  } catch (error) {
    popup.close();
    throw error;
  }
  if (!window.isValid) return;
  Object.assign(options, { title: ` ${displayName(ctx, window.buffer)} `, firstline: window.cursor.line });
  popup.applyLook(true);
}

export function installPreviewPopup(editor: Editor): void {
  previewPopupOf(editor).show = showInPopup;
  addOptionCheck(editor, 'previewpopup', (_ctx, { value }) => void readSettings(value));
}
