// A buffer that mirrors an emulated terminal (`:help terminal-emulator`).
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Program, TextBuffer } from '../../editor/buffer.ts';
import { attached } from '../../editor/attached.ts';
import { windowsShowing } from '../../editor/buffers/list.ts';
import { viewsOf } from '../../editor/buffers/views.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, clampPosition } from '../../editor/cursor.ts';
import { applyChange } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { innerWidth, textOffset } from '../../editor/geometry/gutter.ts';
import { textRows } from '../../editor/geometry/view.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import type { Window } from '../../editor/window.ts';
import type { Timer } from '../../host/event-loop.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type Position } from '../../text/position.ts';
import { codePointWidth } from '../../text/width.ts';
import { Emulator } from './emulator.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { showNotice } from './notices.ts';

/** The program, or the plugin, behind a terminal. */
export interface Backend {
  readonly channel: number;
  readonly isJob: boolean;
  write(bytes: ByteString): void;
  resize(width: number, height: number): void;
  /** Lets a stopped process go on. */
  resume?(): void;
  /** The buffer is going. */
  close(): void;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What is different in a terminal that was opened through Vim's interface. */
export interface Dialect extends Program {
  readonly scrollback: number;
  /** Terminal-Normal mode: keys are the editor's, and the buffer does not follow the output. */
  isFrozen: boolean;
  sizeIn(room: Size): Size;
  /** Whether `key` starts a command for the editor, which `runCommand` then reads. */
  isCommandKey(ctx: Context, key: Key): boolean;
  /** Tells whether Terminal mode goes on. */
  runCommand(ctx: Context): Mode<boolean>;
  /** Whether Terminal mode starts by itself now. */
  claimsKeys(ctx: Context): boolean;
  hearRequest(sequence: ByteString): void;
}

/** Output is gathered for this long before the buffer follows it, so that a flood costs few frames. */
const refreshDelayMs = 10;
const maxScrollback = 1_000_000;

export const terminalsOf = attached((_editor: Editor) => new Map<TextBuffer, Terminal>());

/** The room in the largest window that shows `buffer`, if any does. */
export function sizeFor(ctx: Context, buffer: TextBuffer): Size | undefined {
  const windows = windowsShowing(ctx.editor, buffer).filter((window) => !window.isTemporary);
  const largest = (measure: (window: Window) => number): number => Math.max(1, ...windows.map(measure));
  if (windows.length === 0) return undefined;
  return {
    width: largest((window) => innerWidth(window) - textOffset(ctx, window)),
    height: largest((window) => textRows(ctx, window)),
  };
}

export class Terminal implements Program {
  readonly emulator: Emulator;
  /** Goes up whenever cells may have changed their looks. */
  version = 0;
  /** Set once the program has ended. */
  status: number | undefined;
  /** The process has been stopped by a signal. */
  isSuspended = false;
  /** As the program has set it. */
  title = '';
  /** The first 16 colours, where `g:terminal_color_N` gives them. */
  colors: readonly (number | undefined)[] = [];
  /** How many of the buffer's first lines are scrollback that cannot change any more. */
  private settledLines = 0;
  private cursor: Position = { line: 1, column: 0 };
  private timer: Timer | undefined;
  private lastRefreshMs = 0;
  private earlierDroppedLines = 0;

  constructor(
    private readonly ctx: Context,
    readonly buffer: TextBuffer,
    readonly backend: Backend,
    size: Size,
    readonly dialect?: Dialect,
  ) {
    this.emulator = new Emulator(size, this.scrollback, (codePoint) => codePointWidth(codePoint, widthRulesOf(ctx)), {
      reply: (bytes) => this.send(bytes),
      title: (text) => buffer.variables.set('term_title', (this.title = text)),
      isDark: () => ctx.options.background === 'dark',
      bell: () => ctx.ports.display.ringBell(ctx, 'term'),
      request: (sequence, terminator) => this.announceRequest(sequence, terminator),
    });
    terminalsOf(ctx.editor).set(buffer, this);
    buffer.program = dialect ?? this;
  }

  get isRunning(): boolean {
    return this.status === undefined;
  }

  get isJob(): boolean {
    return this.backend.isJob;
  }

  private get allDroppedLines(): number {
    const { droppedLines } = this.emulator;
    return this.earlierDroppedLines + (droppedLines === Infinity ? this.buffer.text.lineCount : droppedLines);
  }

  private get scrollback(): number {
    const { scrollback } = this.dialect ?? this.buffer.options;
    return scrollback < 1 ? maxScrollback : scrollback;
  }

  send(bytes: ByteString): void {
    if (this.status === undefined) this.backend.write(bytes);
  }

  receive(bytes: ByteString): void {
    this.emulator.write(bytes);
    // In a flood, copying to the buffer gets at most a fifth of the time.
    this.timer ??= this.ctx.editor.loop.setTimer(Math.max(refreshDelayMs, 4 * this.lastRefreshMs), () => {
      const start = performance.now();
      this.timer = undefined;
      // The program has asked that its frame be shown only when it is whole.
      if (!this.emulator.modes.synchronizedOutputMode) this.refresh();
      this.lastRefreshMs = performance.now() - start;
    });
  }

  fitWindows(): void {
    const room = this.isRunning ? sizeFor(this.ctx, this.buffer) : undefined;
    if (room) this.resize(this.dialect?.sizeIn(room) ?? room);
  }

  resize({ width, height }: Size): void {
    const { emulator } = this;
    const isOtherWidth = Math.max(2, width) !== emulator.width;
    if (!isOtherWidth && height === emulator.height) return;
    this.refresh();
    emulator.resize(width, height);
    this.backend.resize(width, height);
    if (isOtherWidth) {
      this.settledLines = 0;
      for (const window of windowsShowing(this.ctx.editor, this.buffer)) window.leftColumn = 0;
    }
    this.refresh();
  }

  applyScrollback(): void {
    if (!this.dialect) this.buffer.options.scrollback = this.scrollback;
    this.emulator.setScrollback(this.scrollback);
    this.refresh();
  }

  /** Brings the buffer, and the windows that follow its end, up to date. */
  refresh(): void {
    const { ctx, buffer, emulator } = this;
    if (terminalsOf(ctx.editor).get(buffer) !== this || (this.dialect?.isFrozen && this.isRunning)) return;
    const following = windowsShowing(ctx.editor, buffer).filter(
      (window) => window.cursor.line >= buffer.text.lineCount || (this.dialect && !this.dialect.isFrozen),
    );
    const isAtEnd = (position: Position | undefined): boolean => position?.line === buffer.text.lineCount;
    const { named } = marksOf(buffer);
    const waiting = viewsOf(buffer).filter((view) => isAtEnd(view.cursor));
    const wasLeftAtEnd = isAtEnd(named.get('"'));
    const dropped = Math.min(emulator.droppedLines, buffer.text.lineCount);
    const first =
      Math.max(0, Math.min(this.settledLines - dropped, emulator.scrollbackLines, buffer.text.lineCount - dropped)) + 1;
    this.earlierDroppedLines = this.allDroppedLines;
    emulator.droppedLines = 0;
    this.settledLines = emulator.scrollbackLines;
    if (dropped > 0) this.dropLines(dropped);
    if (buffer.isLoaded) this.copyFrom(first);
    this.version++;
    this.cursor = this.locateCursor();
    showNotice(
      ctx,
      buffer,
      'suspended',
      this.isSuspended && this.isRunning ? '[Process suspended]' : '',
      buffer.text.lineCount,
    );
    const end = { line: buffer.text.lineCount, column: 0 };
    for (const view of waiting) view.cursor = end;
    if (wasLeftAtEnd) named.set('"', end);
    for (const window of following) {
      window.cursor = clampPosition(buffer, { line: end.line, column: window.cursor.column }, false);
      window.topLine = Math.max(1, buffer.text.lineCount - textRows(ctx, window) + 1);
    }
    for (const { context, mode } of ctx.editor.seats) {
      if (context.buffer === buffer) (mode === 'terminal' ? this.showCursor.bind(this) : clampCursor)(context);
    }
  }

  /** The emulator's cursor as a place in the buffer, which must be up to date. */
  private locateCursor(): Position {
    const { line, cell } = this.emulator.cursor;
    let [column, cells] = [0, 0];
    for (const each of this.emulator.cells(line, cell + 1)) {
      cells += each.width;
      if (cells <= cell) column += each.text.length || 1;
    }
    return { line, column };
  }

  /** Puts the current window's cursor and view where the terminal had its own at the last refresh. */
  showCursor(ctx: Context): void {
    const { window } = ctx;
    const { text } = this.buffer;
    const { lineCount } = text;
    const [line, column] =
      this.isSuspended && ctx.seat.mode === 'terminal'
        ? [lineCount, 0]
        : [Math.min(this.cursor.line, lineCount), this.cursor.column];
    const { length } = text.line(line);
    window.cursor = { line, column: Math.min(column, length), offset: Math.max(0, column - length) };
    window.topLine = Math.min(window.cursor.line, Math.max(1, lineCount - textRows(ctx, window) + 1));
    window.wantedColumn = undefined;
  }

  noteSuspension(isSuspended: boolean): void {
    this.isSuspended = isSuspended;
    this.refresh();
  }

  announceEnd(): void {
    this.finish(-1);
  }

  /** The program has ended; -1 if it is still running, but its buffer is going. */
  finish(status: number): void {
    if (this.status !== undefined) return;
    const { ctx, buffer } = this;
    this.status = status;
    if (status >= 0) this.refresh();
    withEvent(ctx, { status }, () =>
      fireEvent(ctx, 'TermClose', { buffer, data: { pos: this.emulator.cursor.line }, force: true }),
    );
  }

  /** The buffer stops being this terminal. */
  detach(): void {
    this.timer?.cancel();
    terminalsOf(this.ctx.editor).delete(this.buffer);
    this.buffer.program = undefined;
    this.backend.close();
  }

  private dropLines(count: number): void {
    const { ctx, buffer } = this;
    const { cursor, topLine } = ctx.window;
    applyChange(ctx, buffer, { line: 1, removed: count, lines: [], origin: 'load' });
    if (ctx.buffer !== buffer) return;
    ctx.window.cursor = cursor.line > count ? { ...cursor, line: cursor.line - count } : { line: 1, column: 0 };
    if (cursor.line <= count) ctx.window.wantedColumn = undefined;
    ctx.window.topLine = Math.max(1, topLine - count);
  }

  /** Changes only the lines that differ, so that marks in the others stay. */
  private copyFrom(first: number): void {
    const { text } = this.buffer;
    let count = this.emulator.scrollbackLines + this.emulator.height;
    while (this.dialect && this.isJob && !this.isRunning && count > first && this.emulator.text(count) === '') count--;
    const lines = Array.from({ length: count - first + 1 }, (_, index) => this.emulator.text(first + index));
    let start = 0;
    // The blank line of an empty buffer is not kept: clients hear that it was replaced.
    while (
      !this.buffer.isEmpty &&
      start < lines.length &&
      first + start <= text.lineCount &&
      text.line(first + start) === lines[start]
    )
      start++;
    while (count === text.lineCount && lines.length > start && text.line(first + lines.length - 1) === lines.at(-1))
      lines.pop();
    const removed = (count === text.lineCount ? lines.length : text.lineCount - first + 1) - start;
    if (removed > 0 || lines.length > start)
      applyChange(this.ctx, this.buffer, {
        line: first + start,
        removed,
        lines: lines.slice(start),
        origin: 'load',
        splices: count === text.lineCount ? [] : undefined,
      });
  }

  private announceRequest(sequence: ByteString, terminator: ByteString): void {
    const { ctx, buffer } = this;
    this.dialect?.hearRequest(sequence);
    const copied = /^\x1b\]52;(\w*);([\w+/=]*)$/.exec(sequence);
    if (copied) {
      const text = Buffer.from(copied[2], 'base64').toString('latin1');
      return ctx.editor.loop.schedule(
        () => void ctx.ports.script.call(ctx, 'setreg', [copied[1].includes('p') ? '*' : '+', text]),
      );
    }
    if (!hasAutocommands(ctx, 'TermRequest')) return;
    const { line, cell } = this.emulator.cursor;
    const place = line + this.allDroppedLines;
    ctx.editor.loop.schedule(() => {
      if (terminalsOf(ctx.editor).get(buffer) !== this) return;
      this.refresh();
      const data = { sequence, terminator, cursor: [place - this.allDroppedLines, cell] };
      ctx.editor.vimVariables.set('termrequest', sequence);
      fireEvent(ctx, 'TermRequest', { buffer, data, force: true });
    });
  }
}
