// xterm.js as a synchronous screen of byte strings. This is the only file that knows the library.
import { type IBufferCell, type IBufferLine, type IModes, Terminal as Xterm } from '@xterm/headless';
import { type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import { isComposing } from '../../text/characters.ts';

export type Cell = IBufferCell;

export interface EmulatorEvents {
  /** An answer to the program, such as the position of the cursor. */
  reply(bytes: ByteString): void;
  title(text: ByteString): void;
  bell(): void;
  /** An OSC, DCS or APC sequence, without its terminator. */
  request(sequence: ByteString, terminator: ByteString): void;
}

/** The parts of the library that its public interface lacks: its own `write` waits for the event loop, which the core never returns to. */
interface Internals {
  readonly _core: {
    writeSync(data: Uint8Array): void;
    readonly buffers: { readonly normal: { readonly lines: { onTrim(listener: (count: number) => void): void } } };
    readonly coreService: { readonly isCursorHidden: boolean };
    readonly coreMouseService: { readonly activeEncoding: string };
  };
}

const controlString = /\x1b([\]P_][^\x07\x1b]*)(\x07|\x1b\\)/g;
const unfinishedControlString = /\x1b(?:[\]P_][^\x07\x1b]*\x1b?)?$/;
/** A control string that grows beyond this is passed to the library, which ignores it. */
const maxControlBytes = 1 << 20;

export class Emulator {
  /** Lines that have dropped off the top of the scrollback since this was last reset. */
  droppedLines = 0;
  private readonly xterm: Xterm;
  private readonly core: Internals['_core'];
  private heldBack = '';

  constructor(
    size: { readonly width: number; readonly height: number },
    scrollback: number,
    cellsOf: (codePoint: number) => number,
    private readonly events: EmulatorEvents,
  ) {
    this.xterm = new Xterm({
      cols: size.width,
      rows: size.height,
      scrollback,
      allowProposedApi: true,
      logLevel: 'off',
    });
    this.core = (this.xterm as unknown as Internals)._core;
    const wcwidth = (codePoint: number): 0 | 1 | 2 =>
      codePoint < 0x300 ? 1 : isComposing(codePoint) ? 0 : cellsOf(codePoint) > 1 ? 2 : 1;
    // The properties are packed: the width above one bit, which says that the character joins the one before it.
    const charProperties = (codePoint: number, preceding: number): number =>
      wcwidth(codePoint) === 0 && preceding !== 0 ? preceding | 1 : wcwidth(codePoint) << 1;
    this.xterm.unicode.register({ version: 'editor', wcwidth, charProperties });
    this.xterm.unicode.activeVersion = 'editor';
    this.xterm.onData((data) => events.reply(encodeUtf8(data)));
    this.xterm.onTitleChange((title) => events.title(encodeUtf8(title)));
    this.xterm.onBell(() => events.bell());
    this.core.buffers.normal.lines.onTrim((count) => (this.droppedLines += count));
  }

  get width(): number {
    return this.xterm.cols;
  }

  get height(): number {
    return this.xterm.rows;
  }

  get modes(): IModes {
    return this.xterm.modes;
  }

  get usesSgrMouse(): boolean {
    return this.core.coreMouseService.activeEncoding === 'SGR';
  }

  /** The lines above the screen. Lines count from 1, through these and then the rows of the screen. */
  get scrollbackLines(): number {
    return this.xterm.buffer.normal.baseY;
  }

  /** `cell` counts from 0. */
  get cursor(): { readonly line: number; readonly cell: number; readonly isHidden: boolean } {
    const { cursorX, cursorY } = this.xterm.buffer.active;
    return {
      line: this.scrollbackLines + cursorY + 1,
      cell: Math.min(cursorX, this.width - 1),
      isHidden: this.core.coreService.isCursorHidden,
    };
  }

  write(bytes: ByteString): void {
    const text = this.heldBack + bytes;
    const unfinished = text.search(unfinishedControlString);
    const end = unfinished < 0 || text.length - unfinished > maxControlBytes ? text.length : unfinished;
    this.heldBack = text.slice(end);
    let start = 0;
    // Each request is reported when the text before it has been drawn, since it comes with the place of the cursor.
    for (const { 0: whole, 1: body, 2: terminator, index } of text.slice(0, end).matchAll(controlString)) {
      this.core.writeSync(toNodeBuffer(text.slice(start, (start = index + whole.length))));
      this.events.request(`\x1b${body}`, terminator);
    }
    this.core.writeSync(toNodeBuffer(text.slice(start, end)));
  }

  resize(width: number, height: number): void {
    this.xterm.resize(width, height);
  }

  setScrollback(lines: number): void {
    this.xterm.options.scrollback = lines;
  }

  /** Without the cells at its end that were never written. With `cells`, only the text in that many cells. */
  text(line: number, cells?: number): ByteString {
    return encodeUtf8(this.row(line)?.translateToString(true, 0, cells) ?? '');
  }

  /** Calls `visit` for each character, and each empty cell, with the number of bytes that it has in `text`. */
  visitCells(line: number, visit: (cell: Cell, bytes: number) => void): void {
    const row = this.row(line);
    const cell = this.xterm.buffer.active.getNullCell();
    for (let column = 0; row && column < Math.min(row.length, this.width); column++) {
      row.getCell(column, cell);
      if (cell.getWidth() > 0) visit(cell, Buffer.byteLength(cell.getChars()) || 1);
    }
  }

  private row(line: number): IBufferLine | undefined {
    const { normal, active } = this.xterm.buffer;
    return line <= normal.baseY ? normal.getLine(line - 1) : active.getLine(active.baseY + line - 1 - normal.baseY);
  }
}
