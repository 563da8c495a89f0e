// The state of one stay in Insert, Replace or Virtual Replace mode.
import { editLine, makeReal } from '../../editing/edits.ts';
import type { CommentClosing } from '../../editing/format/next-leader.ts';
import type { LineStart } from '../../editing/format/open-line.ts';
import { formatAutomatically } from '../../editing/format/paragraphs.ts';
import type { BraceEffect } from '../../editing/indent/smart.ts';
import { isBlank } from '../../editing/walker.ts';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { isVirtualEditActive, lineWidth } from '../../editor/geometry/columns.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import type { Seat } from '../../editor/seat.ts';
import { closeUndoStep, reserveUndo } from '../../editor/undo/undo.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { normalStateOf, type Repeatable } from '../normal/state.ts';
import type { Overtyped } from './overtype.ts';

export type InsertKind = 'insert' | 'replace' | 'virtualReplace';

/** The insertion that is reading keys. */
export const currentInsertionOf = attached((_seat: Seat): { insertion?: Insertion } => ({}));

/** A move of the cursor splits an insertion into stretches, each with an undo step and a `.` of its own. */
export class Insertion {
  buffer: TextBuffer;
  /** Where this stretch began. */
  start: Position;
  /** Where CTRL-W and CTRL-U stop once: `start`, unless an earlier stretch began further left. */
  origin: Position;
  private isOriginFixed = false;
  /** The width of the line when this stretch began, for the `l` flag of 'formatoptions'. */
  startWidth = 0;
  /** The screen column of the first blank typed in the line of `start`, for the `b` flag. */
  firstBlankCell = Infinity;
  /** The cursor has been moved, and nothing typed since. */
  isBroken = false;
  /** The cursor has been moved at some time. */
  wasMoved = false;
  private hasEdited = false;
  /** The run of keys typed in this stretch. */
  keys: ByteString = '';
  /** Where the keys are also kept for `.`. */
  record: Repeatable | undefined;
  /** How many more times the keys are repeated on leaving, and what comes before each repetition. */
  repeats = 0;
  repeatPrefix: ByteString = '';
  /** While the keys are repeated they are not kept again. */
  isRepeating = false;

  /** The line holds only an automatic indent or comment leader, whose blanks go if the cursor leaves. */
  isUntouched = false;
  /** The column at which that automatic text ends. */
  automaticEnd = 0;
  commentClosing: CommentClosing | undefined;
  /** Set while 'smartindent' may still correct the indent. */
  brace: BraceEffect | undefined;
  /** The indent that `^ CTRL-D` took away, for the next line. */
  savedIndent: number | undefined;
  /** False once the user has set the indent by hand. */
  mayReindent = true;
  previousKey: ByteString = '';
  /** After CTRL-G U, the number of keys for which a move within the line does not split the insertion. */
  keysKeepingUndo = 0;
  /** In the replacing modes, one item for each character typed. */
  overtyped: Overtyped[] = [];
  /** The mode that <Insert> switches to. */
  replacingKind: InsertKind = 'replace';
  /** The length of `keys` when CTRL-_ was last typed. */
  reversedFrom = 0;
  /** How the mode ends. `suspend` is CTRL-O; `stay` is that without moving the cursor. */
  ending: 'escape' | 'interrupt' | 'suspend' | 'stay' | undefined;

  constructor(
    readonly ctx: Context,
    /** Makes the record for a stretch that begins after a move. */
    private readonly newRecord: () => Repeatable | undefined,
  ) {
    this.buffer = ctx.buffer;
    this.origin = this.start = ctx.window.cursor;
    this.measureStart();
  }

  get kind(): InsertKind {
    const { mode } = this.ctx.seat;
    return mode === 'replace' || mode === 'virtualReplace' ? mode : 'insert';
  }

  /** Whether 'revins' makes the text grow to the left. */
  get isReversed(): boolean {
    return this.ctx.options.revins && this.kind === 'insert';
  }

  /** Whether there are only blanks before the cursor. */
  get isInIndent(): boolean {
    return skipBlanks(cursorLineText(this.ctx.window)) >= this.ctx.window.cursor.column;
  }

  private measureStart(): void {
    const { ctx } = this;
    if (ctx.buffer.options.formatoptions.includes('l'))
      this.startWidth = lineWidth(ctx, ctx.window, this.start.line, 'text');
  }

  /** Call it before each key. */
  refresh(): void {
    const { ctx } = this;
    if (ctx.buffer !== this.buffer) {
      this.buffer = ctx.buffer;
      this.start = ctx.window.cursor;
      this.isBroken = true;
      this.touch();
    }
    if (!this.isOriginFixed) this.origin = this.start;
    if (this.keysKeepingUndo > 0) this.keysKeepingUndo--;
  }

  remember(keys: ByteString): void {
    if (this.isRepeating) return;
    this.keys += keys;
    if (this.record) this.record.typed += keys;
  }

  /** Call it before each change of the text. */
  beginEdit(): void {
    const { ctx } = this;
    const { cursor } = ctx.window;
    if (this.isBroken) {
      this.isOriginFixed ||= this.hasEdited && cursor.column > this.origin.column;
      Object.assign(this, { start: cursor, isBroken: false, hasEdited: false, keys: '', automaticEnd: 0 });
      this.record = this.newRecord();
      this.measureStart();
    }
    if (!this.hasEdited) reserveUndo(ctx, ctx.buffer, { first: cursor.line, last: cursor.line });
    this.hasEdited = true;
  }

  /** As `beginEdit`, for a change that adds text at the cursor. */
  beginInsert(): void {
    this.beginEdit();
    const { window } = this.ctx;
    if (window.cursor.offset && isVirtualEditActive(this.ctx, window))
      window.cursor = makeReal(this.ctx, window.cursor);
  }

  /** The user has put something of their own in the line. */
  touch(): void {
    this.isUntouched = false;
    this.brace = undefined;
  }

  adoptLineStart(start: Pick<LineStart, 'isAutomatic' | 'closing' | 'brace'>): void {
    this.isUntouched = start.isAutomatic;
    this.automaticEnd = start.isAutomatic ? this.ctx.window.cursor.column : 0;
    this.commentClosing = start.closing;
    this.brace = start.brace;
    this.mayReindent = true;
  }

  /** Removes the blanks around `end`, and gives the place where they were. */
  private dropAutomaticBlanks(end: Position): Position {
    const { ctx } = this;
    const { line } = end;
    const text = ctx.buffer.text.line(line);
    const to = skipBlanks(text, Math.min(end.column, text.length));
    let from = Math.min(end.column, to);
    while (to === text.length && isBlank(text[from - 1])) from--;
    if (from === to) return end;
    editLine(ctx, line, { from, to, text: '' });
    if (ctx.window.cursor.line === line) ctx.window.cursor = { line, column: from };
    return { line, column: from };
  }

  /** Ends the stretch, whose text ends at `end`. With `dropsIndent` an automatic indent that was not used goes. */
  closeStretch(end: Position, dropsIndent: boolean): void {
    const { ctx } = this;
    this.overtyped = [];
    if (this.isBroken || ctx.buffer !== this.buffer) return;
    normalStateOf(ctx.seat).lastInserted = this.keys;
    let last = end;
    if (this.hasEdited && end === ctx.window.cursor && !isBlank(cursorLineText(ctx.window).at(-1))) {
      formatAutomatically(ctx, false);
      last = ctx.window.cursor;
    }
    if (dropsIndent && this.isUntouched && last.line <= ctx.buffer.text.lineCount)
      last = this.dropAutomaticBlanks(last);
    this.touch();
    setChangeMarks(ctx, this.start, last);
    this.isBroken = true;
  }

  /** Call it after the cursor has been moved away from `from`. */
  breakAt(from: Position): void {
    const { ctx } = this;
    const leavesLine = ctx.window.cursor.line !== from.line;
    this.closeStretch(from, leavesLine && !ctx.options.cpoptions.includes('I'));
    this.repeats = 0;
    this.wasMoved = true;
    closeUndoStep(this.buffer);
  }

  /** CTRL-G u */
  splitUndo(): void {
    closeUndoStep(this.buffer);
    this.hasEdited = false;
    this.isOriginFixed = true;
    this.start = this.ctx.window.cursor;
  }
}
