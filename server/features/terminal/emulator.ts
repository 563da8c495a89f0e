// xterm.js as a synchronous screen of byte strings. This is the only file that knows the library.
import { type IBufferCell, type IBufferLine, type IModes, Terminal as Xterm } from '@xterm/headless';
import { type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import { isComposing } from '../../text/characters.ts';
import { attributeBit } from '../../editor/highlights/style.ts';
import type { TerminalCursor } from '../../screen/overlays.ts';

/** A colour is `defaultColor`, an index up to 255, or `directColor` plus its RGB value. */
export const [defaultColor, directColor] = [-1, 1 << 24];

export interface Cell {
  /** Empty where nothing was ever written. */
  readonly text: ByteString;
  readonly width: number;
  /** Of `attributeBit`. */
  readonly attributes: number;
  readonly foreground: number;
  readonly background: number;
  readonly url?: ByteString;
}

export interface EmulatorEvents {
  /** An answer to the program, such as the position of the cursor. */
  reply(bytes: ByteString): void;
  title(text: ByteString): void;
  bell(): void;
  isDark(): boolean;
  /** An OSC, DCS or APC sequence, without its terminator. */
  request(sequence: ByteString, terminator: ByteString): void;
}

/** The parts of the library that its public interface lacks: its own `write` waits for the event loop, which the core never returns to. */
interface Internals {
  readonly _core: {
    writeSync(data: Uint8Array): void;
    readonly buffers: {
      readonly normal: { x: number; y: number; readonly lines: { onTrim(listener: (count: number) => void): void } };
    };
    readonly _inputHandler: { readonly _curAttrData: CellInternals };
    readonly coreService: { readonly isCursorHidden: boolean };
    readonly coreMouseService: { readonly activeEncoding: string };
    readonly _oscLinkService: { getLinkData(id: number): { readonly uri: string } | undefined };
  };
}

interface CellInternals extends IBufferCell {
  readonly fg: number;
  readonly extended: { readonly urlId: number };
  hasExtendedAttrs(): number;
  getUnderlineStyle(): number;
}

/** The library shows a link as underlined. This bit tells whether the program asked for that. */
const ownUnderline = 0x10000000;
const underlineNames = ['underline', 'underline', 'underdouble', 'undercurl', 'underdotted', 'underdashed'] as const;

function attributesOf(cell: CellInternals, isLink: boolean): number {
  return (
    (cell.isBold() && attributeBit('bold')) |
    (cell.isItalic() && attributeBit('italic')) |
    (cell.fg & ownUnderline && attributeBit(underlineNames[isLink ? 1 : cell.getUnderlineStyle()])) |
    (cell.isInverse() && attributeBit('reverse')) |
    (cell.isStrikethrough() && attributeBit('strikethrough')) |
    (cell.isDim() && attributeBit('dim')) |
    (cell.isBlink() && attributeBit('blink')) |
    (cell.isInvisible() && attributeBit('conceal')) |
    (cell.isOverline() && attributeBit('overline'))
  );
}

/** The SGR parameters that give text the looks of `pen`. */
function describePen(pen: CellInternals): string {
  const flags = [pen.isBold(), pen.isDim(), pen.isItalic(), pen.isUnderline(), pen.isBlink(), 0, pen.isInverse()];
  const color = (base: number, value: number, isDirect: boolean): string[] =>
    value < 0
      ? []
      : [isDirect ? `${base}:2:${value >> 16}:${(value >> 8) & 255}:${value & 255}` : `${base}:5:${value}`];
  const underline = pen.getUnderlineStyle() > 1 ? `4:${pen.getUnderlineStyle()}` : '4';
  return [
    ...flags.flatMap((isOn, index) => (isOn ? [index === 3 ? underline : index + 1] : [])),
    ...color(38, pen.getFgColor(), pen.isFgRGB()),
    ...color(48, pen.getBgColor(), pen.isBgRGB()),
  ].join(';');
}

/** Many programs leave out the colour space of `38:2::R:G:B`, and the library would take red for it. */
function withColorSpace(sequence: ByteString): ByteString {
  return sequence.replace(/(?<=[[;][345]8:2:)(?=\d+:\d+:\d+[;m])/g, ':');
}

const controlString = /\x1b([\]P_][^\x07\x1b]*)(\x07|\x1b\\)/g;
const unfinishedControlString = /\x1b(?:[\]P_][^\x07\x1b]*\x1b?)?$/;
/** A control string that grows beyond this is passed to the library, which ignores it. */
const maxControlBytes = 1 << 20;
const maxKeyboardModes = 16;

export class Emulator {
  /** Lines that have dropped off the top of the scrollback since this was last reset. */
  droppedLines = 0;
  /** What the program has chosen for the cursor. */
  cursorStyle: Omit<TerminalCursor, 'isHidden'> = {};
  cursorColor = '';
  /** The program wants to hear when 'background' changes. */
  reportsTheme = false;
  /** The flags of the kitty keyboard protocol, which nest: one stack for each of the two screens. */
  private readonly keyboardFlags: Record<'normal' | 'alternate', number[]> = { normal: [], alternate: [] };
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
      reflowCursorLine: true,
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
    this.watchScrollback();
    this.addSequences();
  }

  get isOnAlternateScreen(): boolean {
    return this.xterm.buffer.active.type === 'alternate';
  }

  /** Keys that share their bytes with others are to be sent in the `CSI u` form. */
  get disambiguatesKeys(): boolean {
    return ((this.keyboardStack.at(-1) ?? 0) & 1) !== 0;
  }

  private get keyboardStack(): number[] {
    return this.keyboardFlags[this.xterm.buffer.active.type];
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
      this.parse(text.slice(start, (start = index + whole.length)));
      this.events.request(`\x1b${body}`, terminator);
    }
    this.parse(text.slice(start, end));
  }

  reportTheme(): void {
    this.events.reply(`\x1b[?997;${this.events.isDark() ? 1 : 2}n`);
  }

  resize(width: number, height: number): void {
    const { normal, active } = this.xterm.buffer;
    let rowsAbove = 0;
    while (normal.getLine(normal.baseY + normal.cursorY - rowsAbove)?.isWrapped) rowsAbove++;
    const offset = rowsAbove * this.width + normal.cursorX;
    const start = active === normal && width !== this.width ? this.xterm.registerMarker(-rowsAbove) : undefined;
    this.xterm.resize(width, height);
    // The library wraps the cursor's line anew, but leaves the cursor where it was.
    const y = (start?.line ?? -1) + Math.floor(offset / this.width) - normal.baseY;
    if (
      start &&
      !start.isDisposed &&
      y >= 0 &&
      y < this.height &&
      normal.getLine(normal.baseY + y)?.isWrapped !== offset < this.width
    )
      Object.assign(this.core.buffers.normal, { x: offset % this.width, y });
    start?.dispose();
  }

  setScrollback(lines: number): void {
    this.xterm.options.scrollback = lines;
  }

  /** Without the cells at its end that were never written. With `cells`, only the text in that many cells. */
  text(line: number, cells?: number): ByteString {
    return encodeUtf8(this.row(line)?.translateToString(true, 0, cells) ?? '');
  }

  /** One for each character, and for each empty cell. */
  cells(line: number, columns = this.width): Cell[] {
    const row = this.row(line);
    const cell = this.xterm.buffer.active.getNullCell() as CellInternals;
    const cells: Cell[] = [];
    for (let column = 0; row && column < Math.min(row.length, columns, this.width); column++) {
      row.getCell(column, cell);
      if (cell.getWidth() === 0) continue;
      const link = cell.hasExtendedAttrs() ? this.core._oscLinkService.getLinkData(cell.extended.urlId) : undefined;
      cells.push({
        text: encodeUtf8(cell.getChars()),
        width: cell.getWidth(),
        attributes: attributesOf(cell, link !== undefined),
        foreground: cell.getFgColor() + (cell.isFgRGB() ? directColor : 0),
        background: cell.getBgColor() + (cell.isBgRGB() ? directColor : 0),
        url: link && encodeUtf8(link.uri),
      });
    }
    return cells;
  }

  private parse(bytes: ByteString): void {
    const { lines } = this.core.buffers.normal;
    this.core.writeSync(
      toNodeBuffer(bytes.includes('8:2:') ? bytes.replace(/\x1b\[[\d;:]*m/g, withColorSpace) : bytes),
    );
    if (lines === this.core.buffers.normal.lines) return;
    // A full reset has replaced the screen and its scrollback.
    this.droppedLines = Infinity;
    this.watchScrollback();
  }

  private watchScrollback(): void {
    this.core.buffers.normal.lines.onTrim((count) => (this.droppedLines += count));
  }

  /** Sequences that the library lacks, or whose effect it does not tell. It still gets each of them. */
  private addSequences(): void {
    const on = (name: string, action: (values: number[]) => unknown): void => {
      const [, prefix, intermediates, final] = /^([<=>?]?)( ?)(.)$/.exec(name) ?? [];
      this.xterm.parser.registerCsiHandler(
        { prefix, intermediates, final },
        (values) => (action(values.flat()), false),
      );
    };
    on(' q', ([style]) => {
      const shape = (['block', 'hor20', 'ver25'] as const)[(style - 1) >> 1];
      this.cursorStyle = shape ? { shape, blinks: style % 2 === 1 } : {};
    });
    for (const name of ['?h', '?l']) {
      on(name, (modes) => {
        if (modes.includes(12)) this.cursorStyle = { ...this.cursorStyle, blinks: name === '?h' };
        if (modes.includes(2031)) this.reportsTheme = name === '?h';
      });
    }
    this.xterm.parser.registerOscHandler(
      12,
      (color) => (color !== '?' && (this.cursorColor = encodeUtf8(color)), false),
    );
    // A VT100 with colours and a clipboard.
    this.xterm.parser.registerCsiHandler({ final: 'c' }, () => (this.events.reply('\x1b[?61;22;52c'), true));
    this.xterm.parser.registerDcsHandler({ intermediates: '$', final: 'q' }, (setting) => {
      if (setting === 'm') this.events.reply(`\x1bP1$r${describePen(this.core._inputHandler._curAttrData)}m\x1b\\`);
      return setting === 'm';
    });
    on('?n', ([question]) => question === 996 && this.reportTheme());
    on('>u', ([flags]) => this.keyboardStack.push(flags) > maxKeyboardModes && this.keyboardStack.shift());
    on('<u', ([count]) => this.keyboardStack.splice(-(count || 1)));
    on('=u', ([flags, how]) => {
      const old = this.keyboardStack.pop() ?? 0;
      this.keyboardStack.push(how === 2 ? old | flags : how === 3 ? old & ~flags : flags);
    });
    on('?u', () => this.events.reply(`\x1b[?${Number(this.disambiguatesKeys)}u`));
  }

  private row(line: number): IBufferLine | undefined {
    const { normal, active } = this.xterm.buffer;
    return line <= normal.baseY ? normal.getLine(line - 1) : active.getLine(active.baseY + line - 1 - normal.baseY);
  }
}
