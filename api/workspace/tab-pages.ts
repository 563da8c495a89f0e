import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import type { TabPage } from '../../server/editor/tab-page.ts';
import { enterTabPage, withWindow } from '../../server/editor/windows/current.ts';
import { refitWindows } from '../../server/editor/windows/layout.ts';
import { checkLayoutUnlocked, checkMaySplit, commandWindowError } from '../../server/editor/windows/locks.ts';
import { addTabPage, openTabPage } from '../../server/editor/windows/split.ts';
import { tabNumber } from '../../server/ex/commands/workspace/tab-pages.ts';
import { goToWindow } from '../../server/ex/commands/workspace/window-keys.ts';
import { defineApi } from '../declaration.ts';
import { exception } from '../errors.ts';
import { t } from '../types.ts';
import { setWindowBuffer } from './windows.ts';

function openTabPageOn(ctx: Context, buffer: TextBuffer, enters: boolean, after: number | undefined): TabPage {
  if (ctx.seat.commandWindow && (enters || buffer === ctx.seat.commandWindow.buffer))
    throw exception(commandWindowError().message);
  checkLayoutUnlocked(ctx, 'tab');
  checkMaySplit(ctx, ctx.buffer);
  const window = enters ? openTabPage(ctx, after) : addTabPage(ctx, after).window;
  const { tabPage } = window;
  if (!enters) {
    refitWindows(ctx);
    withWindow(ctx, window, () => {
      refitWindows(ctx);
      fireEvent(ctx, 'WinNew');
      fireEvent(ctx, 'TabNew');
    });
  }
  if (!tabPage.isValid) throw exception('Tabpage was closed immediately');
  if (window.isValid && buffer.isValid) setWindowBuffer(ctx, window, buffer, window !== ctx.window);
  if (!tabPage.isValid) throw exception('Tabpage was closed immediately');
  return tabPage;
}

export const tabPageMethods = [
  defineApi({
    name: 'nvim_list_tabpages',
    since: 1,
    doc: 'All tab pages, in order.',
    params: {},
    returns: t.arrayOf(t.tabPage),
    run: (ctx) => ctx.seat.tabPages,
  }),
  defineApi({
    name: 'nvim_get_current_tabpage',
    since: 1,
    doc: 'The current tab page.',
    params: {},
    returns: t.tabPage,
    run: (ctx) => ctx.tabPage,
  }),
  defineApi({
    name: 'nvim_set_current_tabpage',
    since: 1,
    doc: 'Goes to a tab page.',
    changes: 'windows',
    params: { tabpage: t.tabPage },
    returns: t.void,
    run: (ctx, { tabpage }) => enterTabPage(ctx, tabpage),
  }),
  defineApi({
    name: 'nvim_open_tabpage',
    since: 14,
    doc: 'Opens a tab page on a buffer.',
    changes: 'text',
    params: { buf: t.buffer, enter: t.boolean, config: t.options({ after: t.integer }) },
    returns: t.tabPage,
    run: (ctx, { buf, enter, config: { after = -1 } }) => openTabPageOn(ctx, buf, enter, after < 0 ? undefined : after),
  }),
  defineApi({
    name: 'nvim_tabpage_list_wins',
    since: 1,
    doc: 'The windows of a tab page.',
    params: { tabpage: t.tabPage },
    returns: t.arrayOf(t.window),
    run: (_ctx, { tabpage }) => tabpage.windows,
  }),
  defineApi({
    name: 'nvim_tabpage_get_win',
    since: 1,
    doc: 'The current window of a tab page.',
    params: { tabpage: t.tabPage },
    returns: t.window,
    run: (_ctx, { tabpage }) => tabpage.window,
  }),
  defineApi({
    name: 'nvim_tabpage_set_win',
    since: 12,
    doc: 'Makes a window the current one of its tab page.',
    params: { tabpage: t.tabPage, win: t.window },
    returns: t.void,
    run: (ctx, { tabpage, win }) => {
      if (win.tabPage !== tabpage) throw exception(`Window does not belong to tabpage ${tabpage.id}`);
      if (tabpage === ctx.tabPage) goToWindow(ctx, win);
      else if (win !== tabpage.window) Object.assign(tabpage, { previousWindow: tabpage.window, window: win });
    },
  }),
  defineApi({
    name: 'nvim_tabpage_get_number',
    since: 1,
    doc: 'The number of a tab page, from 1.',
    params: { tabpage: t.tabPage },
    returns: t.integer,
    run: (_ctx, { tabpage }) => tabNumber(tabpage),
  }),
  defineApi({
    name: 'nvim_tabpage_is_valid',
    since: 1,
    doc: 'Whether there is such a tab page.',
    params: { tabpage: t.tabPage.id },
    returns: t.boolean,
    run: (ctx, { tabpage }) => tabpage === 0 || ctx.findTabPage(tabpage) !== undefined,
  }),
];
