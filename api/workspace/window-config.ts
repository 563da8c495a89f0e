// Opening a window by its configuration, and changing that: splits and floats, in any tab page.
import { fireEvent, withoutAutocommands } from '../../server/editor/autocommands/fire.ts';
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { VimError } from '../../server/editor/errors.ts';
import type { TabPage } from '../../server/editor/tab-page.ts';
import type { Window } from '../../server/editor/window.ts';
import { isLastInTabPage } from '../../server/editor/windows/close.ts';
import { enterWindow, withWindow } from '../../server/editor/windows/current.ts';
import { resizeWindow } from '../../server/editor/windows/layout.ts';
import {
  checkLayoutUnlocked,
  checkMayLeave,
  checkMaySplit,
  commandWindowError,
} from '../../server/editor/windows/locks.ts';
import { applyMinimalStyle } from '../../server/editor/windows/minimal-style.ts';
import { type Placement, successorOf } from '../../server/editor/windows/placement.ts';
import { floatWindow, moveWindow } from '../../server/editor/windows/rearrange.ts';
import { openFloat, splitAt } from '../../server/editor/windows/split.ts';
import { marginsOf } from '../../server/screen/window/picture.ts';
import { defineApi } from '../declaration.ts';
import { exception, required, validationError } from '../errors.ts';
import { readAs, t } from '../types.ts';
import {
  checkCommonKeys,
  configKeys,
  conflict,
  describeConfig,
  floatConfigOf,
  oneOf,
  splitSideOf,
  type WindowConfig,
} from './float-config.ts';
import { checkOutsideCommandWindow, setWindowBuffer } from './windows.ts';

function isSplitConfig(config: WindowConfig): boolean {
  return !config.relative && !config.external && (config.split !== undefined || config.vertical !== undefined);
}

/** The window that `win` names. A negative one means the whole tab page. */
function targetOf(ctx: Context, { win = 0 }: WindowConfig): Window | undefined {
  return win < 0 ? undefined : readAs(ctx, t.window, 'win', win);
}

function checkSplitKeys(config: WindowConfig): void {
  for (const key of ['row', 'col', 'bufpos', 'zindex', 'title', 'footer', 'border'] as const) {
    if (config[key] !== undefined) throw conflict(key, 'non-float window');
  }
  checkCommonKeys(config);
}

function placementOf(ctx: Context, config: WindowConfig, beside: Window | undefined): Placement {
  if (beside?.float) throw exception('Cannot split a floating window');
  const side =
    config.split === undefined ? undefined : oneOf('split', config.split, ['left', 'right', 'above', 'below']);
  const vertical = side ? side === 'left' || side === 'right' : config.vertical;
  const isAfter = side
    ? side === 'right' || side === 'below'
    : vertical
      ? ctx.options.splitright
      : ctx.options.splitbelow;
  const axis = vertical ? 'width' : 'height';
  return { tabPage: beside?.tabPage ?? ctx.tabPage, beside, axis, isAfter, size: config[axis] };
}

function applySizes(ctx: Context, window: Window, config: WindowConfig): void {
  for (const axis of ['width', 'height'] as const) {
    const size = config[axis];
    if (size !== undefined && size !== window[axis]) resizeWindow(ctx, window, axis, size);
  }
}

function applyStyle(window: Window, { style }: WindowConfig): void {
  if (style === undefined || window.isMinimal === (style !== '')) return;
  window.isMinimal = style !== '';
  if (window.isMinimal) applyMinimalStyle(window);
}

function makeWindow(ctx: Context, buffer: TextBuffer, config: WindowConfig): Window {
  if (!isSplitConfig(config)) {
    if (!config.relative && !config.external) throw required("'relative' or 'external' when creating a float");
    const float = floatConfigOf(ctx, config, undefined);
    const tabPage = targetOf(ctx, config)?.tabPage ?? ctx.tabPage;
    if (ctx.buffer.isClosing || buffer.isClosing) throw exception('E1159: Cannot open a float when closing the buffer');
    return openFloat(ctx, float, tabPage);
  }
  checkSplitKeys(config);
  checkMaySplit(ctx, buffer);
  const beside = targetOf(ctx, config);
  const placement = placementOf(ctx, config, beside);
  const window = withWindow(ctx, beside ?? ctx.window, () => splitAt(ctx, () => placement));
  applySizes(ctx, window, config);
  return window;
}

function openWindow(ctx: Context, buffer: TextBuffer, enters: boolean, config: WindowConfig): Window {
  const { commandWindow } = ctx.seat;
  if (commandWindow && (enters || buffer === commandWindow.buffer)) throw exception(commandWindowError().message);
  const window = makeWindow(ctx, buffer, config);
  Object.assign(window.options, { scrollbind: false, cursorbind: false });
  withWindow(ctx, window, () => fireEvent(ctx, 'WinNew'));
  if (window.isValid && enters) enterWindow(ctx, window, { sized: window.float && 'height' });
  try {
    if (window.isValid && buffer.isValid) setWindowBuffer(ctx, window, buffer, window !== ctx.window);
  } catch (error) {
    if (window.isValid || !(error instanceof VimError)) throw error;
  }
  if (!window.isValid) throw exception('Window was closed immediately');
  applyStyle(window, config);
  return window;
}

/** Before the current window goes to another tab page, the cursor goes to a window that stays. */
function leaveMovingWindow(ctx: Context, window: Window, destination: TabPage): void {
  if (window.tabPage === destination) return;
  if (window.isTemporary) throw exception('Cannot move autocmd window to another tabpage');
  if (window.holds > 0) throw exception('Cannot move window to another tabpage whilst in use');
  checkOutsideCommandWindow(ctx, window);
  if (window !== ctx.window) return;
  checkMayLeave(ctx);
  enterWindow(ctx, successorOf(ctx, window));
  if (window === ctx.window) throw exception(`Failed to switch away from window ${window.id}`);
}

function configureSplit(ctx: Context, window: Window, config: WindowConfig): void {
  checkSplitKeys(config);
  if (!isSplitConfig(config) && config.win !== undefined)
    throw required("non-float with 'win' requires 'split' or 'vertical'");
  const side = splitSideOf(window);
  const keepsSide =
    config.split === undefined ? config.vertical === (side === 'left' || side === 'right') : config.split === side;
  if (isSplitConfig(config) && (window.float || config.win !== undefined || !keepsSide)) moveSplit(ctx, window, config);
  applySizes(ctx, window, config);
}

function moveSplit(ctx: Context, window: Window, config: WindowConfig): void {
  const named = config.win === undefined ? undefined : targetOf(ctx, config);
  const placement = placementOf(ctx, config, named);
  const tabPage = named?.tabPage ?? window.tabPage;
  checkMaySplit(ctx, window.buffer);
  if (isLastInTabPage(window)) throw exception('Cannot move last non-floating window');
  const wasFloating = window.float !== undefined;
  const wasCurrent = window === ctx.window;
  leaveMovingWindow(ctx, window, tabPage);
  try {
    if (!window.isValid || named?.isValid === false) throw exception('Windows to split were closed');
    if (wasFloating !== (window.float !== undefined) || named?.float)
      throw exception('Floating state of windows to split changed');
    if (isLastInTabPage(window)) throw exception('Cannot move last non-floating window');
    moveWindow(ctx, window, {
      ...placement,
      tabPage: named?.tabPage ?? tabPage,
      ...(named === window && besideOwnLine(window)),
    });
  } catch (error) {
    if (wasCurrent && window.isValid) enterWindow(ctx, window);
    throw error;
  }
}

/** A window that is to split itself goes beside the others of its row or column. */
function besideOwnLine({ frame }: Window): Pick<Placement, 'beside' | 'within'> {
  const [other, ...more] = frame?.siblings.filter((sibling) => sibling !== frame) ?? [];
  const within = more.length > 0 ? frame?.parent : other;
  return within?.window ? { beside: within.window } : { beside: undefined, within };
}

function configureFloat(ctx: Context, window: Window, config: WindowConfig): void {
  const float = floatConfigOf(ctx, config, window);
  const target =
    config.win === undefined && float.relative !== 'win' ? window : readAs(ctx, t.window, 'win', config.win ?? 0);
  const { commandWindow } = ctx.seat;
  const others = window.tabPage.layout.windows().filter((other) => other !== window);
  if (!window.float && others.length === 1 && others[0] === commandWindow)
    throw exception(commandWindowError().message);
  const tabPage = config.relative || config.win !== undefined ? target.tabPage : window.tabPage;
  if (float.parent === window && config.relative !== 'win' && config.relative) {
    // It is placed by its own cursor, where that is now.
    Object.assign(float, {
      relative: 'editor',
      parent: undefined,
      row: float.row + window.row + marginsOf(window).top,
      column: float.column + window.column + marginsOf(window).left,
    });
  }
  if (float.external && config.win !== undefined)
    throw validationError("Conflict: 'win' not allowed with external window");
  if (float.parent === window || (float.relative === 'win' && config.win !== undefined && target === window))
    throw exception('floating window cannot be relative to itself');
  if (isLastInTabPage(window)) throw exception('Cannot change last window into float');
  if (tabPage !== window.tabPage) checkLayoutUnlocked(ctx);
  leaveMovingWindow(ctx, window, tabPage);
  if (!window.isValid || !target.isValid) throw exception('Target windows were closed');
  if (isLastInTabPage(window)) throw exception('Cannot change last window into float');
  floatWindow(ctx, window, float, tabPage);
}

export const windowConfigMethods = [
  defineApi({
    name: 'nvim_open_win',
    since: 6,
    doc: 'Opens a floating, external or split window on a buffer.',
    changes: 'text',
    params: { buf: t.buffer, enter: t.boolean, config: configKeys },
    returns: t.window,
    run: (ctx, { buf, enter, config }) => {
      const open = (): Window => openWindow(ctx, buf, enter, config);
      return config.noautocmd ? withoutAutocommands(ctx, open) : open();
    },
  }),
  defineApi({
    name: 'nvim_win_set_config',
    since: 6,
    doc: 'Moves or resizes a window, or changes whether it floats. What is left out stays.',
    params: { win: t.window, config: configKeys },
    returns: t.void,
    run: (ctx, { win, config }) => {
      if (config.noautocmd) throw validationError("'noautocmd' cannot be changed on existing window");
      const floats = config.relative || config.external || (win.float && !isSplitConfig(config));
      (floats ? configureFloat : configureSplit)(ctx, win, config);
      applyStyle(win, config);
    },
  }),
  defineApi({
    name: 'nvim_win_get_config',
    since: 6,
    doc: 'The configuration of a window, in the form that `nvim_open_win` takes.',
    params: { win: t.window },
    returns: t.dict,
    run: (_ctx, { win }) => describeConfig(win),
  }),
];
