import { attached } from '../../editor/attached.ts';
import { type Context } from '../../editor/context.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import type { Message, MessageChunk } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { forEachCell, Row } from '../cells.ts';

/** The rows that the pager can go back to. */
const mostLines = 20000;

/**
 * The rows at the bottom of the screen, written like a terminal. They begin in the first row of 'cmdheight'; when there
 * are more than that, the area has scrolled up over the windows, which are then not drawn until it is cleared.
 */
export class MessageArea {
  lines: Row[] = [];
  /** Where the next character goes. */
  row = 0;
  column = 0;
  /** The row at which a message starts when it replaces the one before. */
  homeRow = 0;
  /** The current row holds a message, so the next one that is added starts below it. */
  hasOutput = false;
  /** Messages are added below each other. It lasts until the command ends. */
  accumulates = false;
  /** A command that was typed on the command line is running. */
  isCommandTyped = false;
  /** A command line has been entered since the last command ended. */
  followsCommandLine = false;
  /** The pager was quit in the middle of a script that goes on. Its further messages are dropped. */
  isMuted = false;
  /** A message would be lost without the hit-enter prompt. */
  needsPrompt = false;
  /** The prompt was answered with `:`, and the messages stay for that command. */
  isHeld = false;
  /** The pager stops before this row. */
  pageEnd: number | undefined;
  /** How many of the last rows are out of view, while the user looks back. */
  scrolledBack = 0;
  /** The pager's question, in the last row of the screen. */
  pagerPrompt: ByteString | undefined;
  /** A report that is shown again when the area is cleared. */
  kept: Message | undefined;
  /** The rows of the last command that wrote more than one, for `g<`. */
  recalled: readonly Row[] = [];
  /** The rows of the entered command line, if its output has taken their place. Looking back shows them again. */
  commandRows: readonly Row[] = [];
  /** While nobody looks at the screen, the last message is only kept, in its parts. */
  unwritten: Message[] = [];
  /** The cursor is shown here until the command ends. */
  holdsCursor = false;
  /** How many keys had been typed when something was last written. */
  writtenAtKey = 0;
  /** Goes up with every change to `lines`. */
  version = 0;
  /** Called before a new row is begun. */
  beforeNewRow: (() => void) | undefined;

  private size = '';

  constructor(private readonly seat: Seat) {}

  get restingHeight(): number {
    return this.seat.context.options.cmdheight;
  }

  get isScrolled(): boolean {
    return this.lines.length > Math.max(1, this.restingHeight);
  }

  /** With 'cmdheight' 0 the entered line has scrolled in, and what follows goes below it. */
  get keepsCommandLine(): boolean {
    return this.restingHeight === 0 && this.followsCommandLine && this.lines.length === 1;
  }

  /** Whether the next character goes into the last row of the screen. */
  get isInLastRow(): boolean {
    return this.row >= Math.max(this.restingHeight, this.lines.length) - 1;
  }

  /** A change of the screen's size, or of MsgArea, takes away what has been read. */
  fitScreen(): void {
    const size = `${this.seat.columns} ${this.seat.rows} ${this.restingHeight > 0} ${paletteOf(this.seat.context).named('MsgArea')}`;
    if (size !== this.size && !this.seat.prompt && !this.needsPrompt) this.clear();
    this.size = size;
  }

  clear(): void {
    this.lines = [];
    this.commandRows = [];
    this.row = this.column = this.homeRow = this.scrolledBack = 0;
    this.hasOutput = this.needsPrompt = this.isHeld = false;
    this.pageEnd = undefined;
    this.version++;
  }

  /** Blanks all from the writing position on. Rows that have scrolled in stay, empty. */
  eraseRest(): void {
    for (let at = this.row; at < this.lines.length; at++) {
      this.lines[at].fill(at === this.row ? this.column : 0, this.seat.columns, ' ', 0);
    }
    this.version++;
  }

  /** Puts the command line back above its output. */
  restoreCommandRows(): void {
    const { length } = this.commandRows;
    this.lines.unshift(...this.commandRows);
    this.commandRows = [];
    this.row += length;
    this.homeRow += length;
    if (this.pageEnd !== undefined) this.pageEnd += length;
  }

  moveTo(row: number, column = 0): void {
    this.row = row;
    this.column = column;
    this.hasOutput = false;
  }

  /** As a newline character: after a row that is exactly full, it leaves an empty one. */
  endLine(): void {
    if (this.column >= this.seat.columns) this.newLine();
    this.newLine();
  }

  newLine(): void {
    this.currentLine();
    this.moveTo(this.row + 1);
    this.currentLine();
    this.version++;
    if (this.lines.length > mostLines) this.dropOldest(mostLines >> 1);
    this.beforeNewRow?.();
  }

  /** Writes with tabs, newlines and carriage returns acting as in a terminal. */
  write(chunks: readonly MessageChunk[]): void {
    const ctx = this.seat.context;
    const palette = paletteOf(ctx);
    for (const { text, highlight } of chunks) {
      const style = palette.group(toGroupId(ctx, highlight));
      for (const part of text.split(/([\n\r\t])/)) {
        if (part === '\n') this.endLine();
        else if (part === '\r') this.column = 0;
        else this.writeLiterally(part === '\t' ? ' '.repeat(8 - (this.column % 8)) : part, style);
      }
    }
  }

  /** Writes with every unprintable character escaped. */
  writeLiterally(text: ByteString, style: number): void {
    const ctx = this.seat.context;
    const palette = paletteOf(ctx);
    forEachCell(text, widthRulesOf(ctx), (cell, width, isEscape) => {
      if (width === 2 && this.column === this.seat.columns - 1) this.put('>', palette.named('NonText'), 1);
      this.put(cell, isEscape ? style || palette.named('SpecialKey') : style, width);
    });
  }

  private put(cell: ByteString, style: number, width: number): void {
    if (this.column >= this.seat.columns) this.newLine();
    this.currentLine().put(this.column, cell, style, width);
    this.column += width;
    this.hasOutput = true;
    this.writtenAtKey = this.seat.typedKeyCount;
    this.version++;
  }

  private currentLine(): Row {
    while (this.lines.length <= this.row) this.lines.push(Row.filled(this.seat.columns));
    return this.lines[this.row];
  }

  private dropOldest(count: number): void {
    this.lines.splice(0, count);
    this.row -= count;
    this.homeRow = Math.max(0, this.homeRow - count);
    if (this.pageEnd !== undefined) this.pageEnd -= count;
  }
}

export const messageAreaOf = attached((seat: Seat) => new MessageArea(seat));

/** Takes away what is in the last rows, unless it is still to be read. */
export function eraseMessages({ seat }: Context): void {
  const area = messageAreaOf(seat);
  if (!area.needsPrompt && !area.isScrolled) area.clear();
}
