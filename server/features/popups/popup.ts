// Vim's popup windows, as floats that cannot be entered and that size and place themselves.
import { attached } from '../../editor/attached.ts';
import { withoutAutocommands } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { createBuffer } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { plainFloat } from '../../editor/float-config.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import { findHighlightGroup } from '../../editor/highlights/groups.ts';
import { reportingErrors } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { VimValue } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { closeWindow } from '../../editor/windows/close.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { floatWindow } from '../../editor/windows/rearrange.ts';
import { openFloat } from '../../editor/windows/split.ts';
import { replaceBuffer } from '../../files/buffers/edit.ts';
import type { Timer } from '../../host/event-loop.ts';
import { windowRevisionsOf } from '../../screen/revisions.ts';
import { addMatch, deleteMatch } from '../../screen/window/matches.ts';
import { dressingOf } from '../../screen/window/picture.ts';
import { plainWindowOptions } from '../../screen/window/plain-options.ts';
import { clamp } from '../../text/position.ts';
import { layOut, type PopupBox } from './layout.ts';
import type { PopupOptions } from './options.ts';
import { surround } from './surround.ts';

/** The id of the match that marks the selected line. */
const selectionMatch = 3;

export const popupsOf = attached((_seat: Seat) => ({ all: [] as Popup[], isFiltering: false }));

export class Popup {
  box: PopupBox;
  isHidden = false;
  /** It is shown in whichever tab page is current. */
  isGlobal = false;
  /** How often in a row its filter has failed. */
  failures = 0;
  /** The window that was current when `moved` was set. */
  owner: Window;
  private timer: Timer | undefined;
  private markedLine = 0;

  constructor(
    private readonly ctx: Context,
    readonly window: Window,
    readonly options: PopupOptions,
  ) {
    this.owner = ctx.window;
    this.box = layOut(ctx, window, options);
    dressingOf(window).current = {
      prepare: () => this.arrange(),
      hasHoles: () => options.mask.length > 0,
      margins: () => {
        const [top, right, bottom, left] = this.box.margins;
        return { top, right: right + Number(this.box.hasScrollBar), bottom, left };
      },
      dress: (rows) => surround(ctx, window, options, this.box, rows),
    };
  }

  get isVisible(): boolean {
    return !this.isHidden && (this.isGlobal || this.window.tabPage === this.ctx.tabPage);
  }

  /** Call it after its options have changed. With `restartsTimer`, its `time` counts from now. */
  applyLook(restartsTimer: boolean): void {
    const { window, options, ctx } = this;
    window.options.wrap = options.wrap;
    window.options.winhighlight = `Normal:${options.highlight || 'Pmenu'},Search:None,CurSearch:None`;
    windowRevisionsOf(window).text++;
    if (restartsTimer) {
      this.timer?.cancel();
      this.timer = options.time > 0 ? ctx.editor.loop.setTimer(options.time, () => this.close(0)) : undefined;
    }
    this.arrange();
  }

  /** Works out its size and place from its text as it is now. */
  arrange(): PopupBox {
    const { window, options, ctx } = this;
    const { lineCount } = window.buffer.text;
    if (options.firstline > 0) window.topLine = Math.min(options.firstline, lineCount);
    window.topLine = Math.min(window.topLine, lineCount);
    const { row, column, width, height } = (this.box = layOut(ctx, window, options));
    Object.assign(window, { row, column, width, height });
    Object.assign(window.float ?? {}, { row, column, width, height, zIndex: options.zindex, hidden: this.isHidden });
    if (options.firstline < 0) window.cursor = { line: lineCount, column: 0 };
    else if (options.firstline > 0 && !options.cursorline) window.cursor = { line: window.topLine, column: 0 };
    scrollToCursor(ctx, window);
    this.markSelection();
    return this.box;
  }

  moveSelection(step: number): void {
    const { window } = this;
    window.cursor = { line: clamp(window.cursor.line + step, 1, window.buffer.text.lineCount), column: 0 };
    this.options.firstline = 0;
    this.arrange();
  }

  /** Without a `result`, the callback is not called. */
  close(result?: VimValue): void {
    const { ctx, window } = this;
    const { callback } = this.options;
    const popups = popupsOf(ctx.seat);
    if (!popups.all.includes(this)) return;
    this.options.callback = undefined;
    if (callback !== undefined && result !== undefined)
      reportingErrors(ctx, () => ctx.ports.script.call(ctx, callback, [window.id, result]));
    this.timer?.cancel();
    popups.all = popups.all.filter((other) => other !== this);
    if (window.isValid) withoutAutocommands(ctx, () => closeWindow(ctx, window, { force: true }));
  }

  private markSelection(): void {
    const { ctx, window } = this;
    const line = this.options.cursorline ? window.cursor.line : 0;
    if (line === this.markedLine) return;
    this.markedLine = line;
    deleteMatch(window, selectionMatch);
    const group = findHighlightGroup(ctx, 'PopupSelected') > 0 ? 'PopupSelected' : 'PmenuSel';
    if (line > 0)
      addMatch(ctx, window, group, { id: selectionMatch, priority: 10, places: [{ line, column: 0, length: 0 }] });
  }
}

export function createPopupBuffer(ctx: Context): TextBuffer {
  const buffer = withoutAutocommands(ctx, () => createBuffer(ctx, { listed: false, scratch: true }));
  Object.assign(buffer.options, { buftype: 'popup', bufhidden: 'wipe', undolevels: -1 });
  return buffer;
}

export function openPopup(ctx: Context, buffer: TextBuffer, options: PopupOptions, tabPage: TabPage): Popup {
  const window = openFloat(ctx, { ...plainFloat(1, 1), focusable: false, mouse: false, fixed: true }, tabPage);
  withoutAutocommands(ctx, () => withWindow(ctx, window, () => replaceBuffer(ctx, buffer, 'hide', 1)));
  Object.assign(window.options, plainWindowOptions);
  Object.assign(window, { topLine: 1, cursor: { line: 1, column: 0 } });
  const popup = new Popup(ctx, window, options);
  popupsOf(ctx.seat).all.push(popup);

  return popup;
}

/** The visible popups, the front one first. */
export function visiblePopups(ctx: Context): Popup[] {
  const visible = popupsOf(ctx.seat).all.filter((popup) => popup.isVisible);
  return visible.reverse().sort((left, right) => right.options.zindex - left.options.zindex);
}

export function outerSize({ width, height, margins, hasScrollBar }: PopupBox): {
  readonly width: number;
  readonly height: number;
} {
  const [top, right, bottom, left] = margins;
  return { width: left + width + right + Number(hasScrollBar), height: top + height + bottom };
}

/** `row` and `column` count from 0. */
export function popupAt(ctx: Context, row: number, column: number): Popup | undefined {
  return visiblePopups(ctx).find(({ box }) => {
    const { width, height } = outerSize(box);
    return row >= box.row && row < box.row + height && column >= box.column && column < box.column + width;
  });
}

export function installPopups({ editor }: Context): void {
  editor.signals.windowClosed.listen((_ctx, window) => {
    for (const popup of popupsOf(window.tabPage.seat).all) if (popup.window === window) popup.close();
  });
  editor.signals.idle.listen((ctx) => {
    for (const popup of popupsOf(ctx.seat).all) {
      const { window, options, owner } = popup;
      const [line, first, last] = options.moved;
      const { cursor } = ctx.window;
      const hasMoved = owner !== ctx.window || cursor.line !== line || cursor.column < first || cursor.column > last;
      if (line > 0 && hasMoved) popup.close(-1);
      else if (popup.isGlobal && window.tabPage !== ctx.tabPage && window.float)
        floatWindow(ctx, window, window.float, ctx.tabPage);
    }
  });
}
