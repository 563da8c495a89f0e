import { toBoolean, toNumber, toText } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { innerWidth, textOffset } from '../../../editor/geometry/gutter.ts';
import { textRows } from '../../../editor/geometry/view.ts';
import { bottomLine, scrollToCursor } from '../../../editor/geometry/viewport.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import type { Frame } from '../../../editor/windows/frame.ts';
import { dragSeparator, dragStatusLine } from '../../../editor/windows/layout.ts';
import { checkMayLeave, checkMaySplit } from '../../../editor/windows/locks.ts';
import { directions, moveWindow, numberedWindows, windowNumber } from '../../../editor/windows/rearrange.ts';
import { tabNumber } from '../../../ex/commands/workspace/tab-pages.ts';
import { goToWindow, windowToward } from '../../../ex/commands/workspace/window-keys.ts';
import { optional, toDict } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { isNull } from '../../values/types.ts';
import { findTabPage, findWindow, findWindowById } from './handles.ts';

/** The number of the window that `winnr()` names, seen from `tabPage`. */
function namedNumber(ctx: Context, tabPage: TabPage, name: VimValue | undefined): number {
  if (name === undefined) return windowNumber(tabPage.window);
  const text = toText(name);
  if (text === '$') return numberedWindows(tabPage).length;
  if (text === '#') return windowNumber(tabPage.previousWindow);
  const [, digits, key] = /^(\d*)([hjkl])$/.exec(text) ?? [];
  if (!key) throw new VimError(`E15: Invalid expression: "${text}"`);
  return windowNumber(windowToward(ctx, tabPage.window, key as keyof typeof directions, Number(digits) || 1));
}

function windowInfo(ctx: Context, window: Window): VimDict {
  const { buftype } = window.buffer.options;
  scrollToCursor(ctx, window);
  return VimDict.of({
    tabnr: tabNumber(window.tabPage),
    winnr: windowNumber(window),
    winid: window.id,
    height: textRows(ctx, window),
    status_height: Number(window.hasStatusLine),
    winrow: window.row + 1,
    topline: window.topLine,
    botline: bottomLine(ctx, window),
    leftcol: window.leftColumn,
    winbar: Number(window.hasWindowBar),
    width: innerWidth(window),
    bufnr: window.buffer.id,
    wincol: window.column + 1,
    textoff: textOffset(ctx, window),
    terminal: Number(buftype === 'terminal'),
    quickfix: Number(buftype === 'quickfix'),
    loclist: Number(window.buffer.isLocationList),
    variables: window.variables,
  });
}

function layoutOf(frame: Frame): VimList {
  if (frame.window) return new VimList(['leaf', frame.window.id]);
  return new VimList([frame.axis === 'height' ? 'col' : 'row', new VimList(frame.children.map(layoutOf))]);
}

function windowType(ctx: Context, window: Window | undefined): string {
  if (!window) return 'unknown';
  if (window.isTemporary) return 'autocmd';
  if (window.options.previewwindow) return 'preview';
  if (window.float) return 'popup';
  if (window === ctx.seat.commandWindow) return 'command';
  if (window.buffer.options.buftype !== 'quickfix') return '';
  return window.buffer.isLocationList ? 'loclist' : 'quickfix';
}

function moveBeside(ctx: Context, [moved, beside, options]: readonly VimValue[]): number {
  const window = findWindow(ctx, moved);
  const target = findWindow(ctx, beside);
  if (
    !window ||
    !target?.frame ||
    window === target ||
    window.tabPage !== ctx.tabPage ||
    target.tabPage !== ctx.tabPage
  )
    throw new VimError('E957: Invalid window number');
  if (isNull(options)) throw new VimError('E1297: Non-NULL Dictionary required for argument 3');
  const settings = options === undefined ? new VimDict() : toDict(options, 3);
  const vertical = optional(settings.get('vertical'), toBoolean, false);
  const isAfter = optional(
    settings.get('rightbelow'),
    toBoolean,
    vertical ? ctx.options.splitright : ctx.options.splitbelow,
  );
  checkMayLeave(ctx);
  checkMaySplit(ctx, window.buffer);
  const { window: origin } = ctx;
  enterWindow(ctx, target);
  if (ctx.window !== target || !window.isValid || !target.frame)
    throw new VimError('E855: Autocommands caused command to abort');
  moveWindow(ctx, window, {
    tabPage: ctx.tabPage,
    beside: target,
    axis: vertical ? 'width' : 'height',
    isAfter,
    size: optional(settings.get('size'), toNumber, 0),
  });
  enterWindow(ctx, window);
  if (origin.isValid) enterWindow(ctx, origin);
  return 0;
}

function defineDrag(name: string, doc: string, drag: typeof dragSeparator): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(nr, offset)`,
    doc,
    run: (ctx, [which, offset]) => {
      const window = findWindow(ctx, which);
      if (!window?.frame) return 0;
      if (window.tabPage !== ctx.tabPage) throw new VimError('E1308: Cannot resize a window in another tab page');
      drag(ctx, window, toNumber(offset));
      return 1;
    },
  });
}

function defineMeasure(
  signature: string,
  doc: string,
  measure: (ctx: Context, window: Window) => number,
): BuiltinDeclaration {
  return defineBuiltin({
    signature,
    doc,
    failure: () => -1,
    run: (ctx, [which]) => {
      const window = findWindow(ctx, which);
      return window ? measure(ctx, window) : -1;
    },
  });
}

const allWindows = (ctx: Context): Window[] => ctx.seat.tabPages.flatMap(({ windows }) => windows);

export const windowBuiltins = [
  defineBuiltin({
    signature: 'winnr(arg?)',
    doc: 'The number of the current window, or of one near it.',
    run: (ctx, [name]) => namedNumber(ctx, ctx.tabPage, name),
  }),
  defineMeasure('winbufnr(nr)', 'The number of the buffer in a window.', (_ctx, { buffer }) => buffer.id),
  defineMeasure('winheight(nr)', 'The rows of text in a window.', (ctx, window) => textRows(ctx, window)),
  defineMeasure('winwidth(nr)', 'The columns of a window.', (_ctx, window) => innerWidth(window)),
  defineBuiltin({
    signature: 'winlayout(tabnr?)',
    doc: 'The tree of the windows in a tab page.',
    run: (ctx, [tab = 0]) => {
      const tabPage = findTabPage(ctx, tab);
      return tabPage ? layoutOf(tabPage.layout) : new VimList();
    },
  }),
  defineBuiltin({
    signature: 'winrestcmd()',
    doc: 'The commands that give the windows their present sizes.',
    run: (ctx) =>
      numberedWindows(ctx.tabPage)
        .map(({ height, width }, index) => `${index + 1}resize ${height}|vert ${index + 1}resize ${width}|`)
        .join('')
        .repeat(2),
  }),
  defineBuiltin({
    signature: 'win_getid(win?, tab?)',
    doc: 'The ID of a window.',
    run: (ctx, [number, tab]) => {
      if (number === undefined) return ctx.window.id;
      const tabPage = tab === undefined ? ctx.tabPage : ctx.seat.tabPages[toNumber(tab) - 1];
      return tabPage ? (numberedWindows(tabPage)[toNumber(number) - 1]?.id ?? 0) : -1;
    },
  }),
  defineBuiltin({
    signature: 'win_gotoid(expr)',
    doc: 'Goes to a window by its ID.',
    run: (ctx, [id]) => Number(id === ctx.window.id || goToWindow(ctx, findWindowById(ctx, id))),
  }),
  defineBuiltin({
    signature: 'win_id2win(expr)',
    doc: 'The number of a window in this tab page.',
    run: (ctx, [id]) => numberedWindows(ctx.tabPage).findIndex((window) => window.id === toNumber(id)) + 1,
  }),
  defineBuiltin({
    signature: 'win_id2tabwin(expr)',
    doc: 'The numbers of the tab page and of the window that an ID stands for.',
    run: (ctx, [id]) => {
      const window = findWindowById(ctx, id);
      return new VimList(
        window && windowNumber(window) > 0 ? [tabNumber(window.tabPage), windowNumber(window)] : [0, 0],
      );
    },
  }),
  defineBuiltin({
    signature: 'win_findbuf(bufnr)',
    doc: 'The IDs of the windows that show a buffer.',
    run: (ctx, [id]) =>
      new VimList(
        allWindows(ctx)
          .filter(({ buffer }) => buffer.id === toNumber(id))
          .map((window) => window.id),
      ),
  }),
  defineBuiltin({
    signature: 'win_gettype(nr?)',
    doc: 'What kind of window it is.',
    run: (ctx, [which = 0]) => windowType(ctx, findWindow(ctx, which)),
  }),
  defineBuiltin({
    signature: 'win_screenpos(nr)',
    doc: 'The row and column of the top left cell of a window.',
    run: (ctx, [which]) => {
      const window = findWindow(ctx, which);
      return new VimList(window ? [window.row + 1, window.column + 1] : [0, 0]);
    },
  }),
  defineBuiltin({
    signature: 'win_splitmove(nr, target, options?)',
    doc: 'Moves a window next to another.',
    failure: () => -1,
    run: moveBeside,
  }),
  defineDrag('win_move_separator', 'Moves the separator to the right of a window.', dragSeparator),
  defineDrag('win_move_statusline', 'Moves the status line of a window.', dragStatusLine),
  defineBuiltin({
    signature: 'getwininfo(winid?)',
    doc: 'Describes all windows, or one.',
    run: (ctx, [id]) =>
      new VimList(
        allWindows(ctx)
          .filter((window) => id === undefined || window.id === toNumber(id))
          .map((window) => windowInfo(ctx, window)),
      ),
  }),
  defineBuiltin({
    signature: 'gettabinfo(tabnr?)',
    doc: 'Describes all tab pages, or one.',
    run: (ctx, [tab]) => {
      const tabPages = tab === undefined ? ctx.seat.tabPages : [findTabPage(ctx, tab) ?? []].flat();
      const describe = (tabPage: TabPage): VimDict =>
        VimDict.of({
          tabnr: tabNumber(tabPage),
          windows: new VimList(tabPage.windows.map(({ id }) => id)),
          variables: tabPage.variables,
        });
      return new VimList(tabPages.map(describe));
    },
  }),
  defineBuiltin({
    signature: 'tabpagenr(arg?)',
    doc: 'The number of the current, the last or the previous tab page.',
    run: ({ seat }, [name]) => {
      if (name === undefined) return tabNumber(seat.tabPage);
      if (name === '#') return seat.previousTabPage ? tabNumber(seat.previousTabPage) : 0;
      if (name === '$') return seat.tabPages.length;
      throw new VimError(`E15: Invalid expression: "${toText(name)}"`);
    },
  }),
  defineBuiltin({
    signature: 'tabpagewinnr(tabarg, arg?)',
    doc: 'As `winnr()`, in any tab page.',
    run: (ctx, [tab, name]) => {
      const tabPage = findTabPage(ctx, tab);
      return tabPage ? namedNumber(ctx, tabPage, name) : 0;
    },
  }),
  defineBuiltin({
    signature: 'tabpagebuflist(arg?)',
    doc: 'The numbers of the buffers in the windows of a tab page.',
    run: (ctx, [tab = 0]) => {
      const tabPage = findTabPage(ctx, tab);
      return tabPage ? new VimList(tabPage.windows.map(({ buffer }) => buffer.id)) : 0;
    },
  }),
];
