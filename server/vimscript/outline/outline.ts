// The outline of an expression, for tools and colouring. Unlike the tree that is run, it keeps every token's place, and
// there is one for any text: the first fault is noted, and what is missing becomes a node.
import type { WireRecord } from '../../../protocol/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { Scanner } from '../syntax/scanner.ts';

export interface OutlineNode {
  type: string;
  /** Of the node's own token, with the blanks before it. */
  start: number;
  end: number;
  readonly children: OutlineNode[];
  readonly fields?: WireRecord;
}

/** A part of a token: its highlight group without `Nvim`, and its length. */
export type Piece = readonly [group: string, length: number];

export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly isInvalid: boolean;
  group: string;
}

/** Reads tokens, and records their colours and the first fault. */
export class OutlineRecorder {
  readonly scanner: Scanner;
  readonly highlights: Highlight[] = [];
  problem: { readonly message: string; readonly index: number } | undefined;
  /** Where the last token ended. The scanner has passed the blanks after it. */
  tokenEnd = 0;
  /** The token that is about to be taken has a fault. */
  private isInvalid = false;

  /** Unless `stopsAtBar`, a NUL or a newline is a faulty blank, and `|` a faulty `||`. */
  constructor(
    text: ByteString,
    readonly stopsAtBar: boolean,
  ) {
    this.scanner = new Scanner(text);
    this.skipBlanks();
  }

  get followsBlank(): boolean {
    return this.scanner.index > this.tokenEnd;
  }

  get isAtEnd(): boolean {
    return this.scanner.sees(this.stopsAtBar ? /$|[\n\0]|\|(?!\|)/y : /$/y);
  }

  complain(message: string, index = this.scanner.index): void {
    this.problem ??= { message, index };
    this.isInvalid = true;
  }

  /** The fault lies between two tokens, so it shows in the blanks if there are any. */
  complainOfGap(message: string): void {
    this.complain(message);
    if (!this.followsBlank) return;
    this.highlights.push({ start: this.tokenEnd, end: this.scanner.index, isInvalid: true, group: 'Spacing' });
    this.isInvalid = false;
  }

  /** A node without text, where the last token ended. */
  emptyNode(type: string, ...children: OutlineNode[]): OutlineNode {
    return { type, start: this.tokenEnd, end: this.tokenEnd, children };
  }

  /** Takes the token that starts at the scanner. */
  take(type: string, pieces: readonly Piece[], fields?: WireRecord): OutlineNode {
    const { scanner, isInvalid } = this;
    for (const [group, length] of pieces) {
      if (length > 0) this.highlights.push({ start: scanner.index, end: (scanner.index += length), isInvalid, group });
    }
    const node = { type, start: this.tokenEnd, end: scanner.index, children: [], fields };
    this.tokenEnd = scanner.index;
    this.skipBlanks();
    this.isInvalid = false;
    return node;
  }

  private skipBlanks(): void {
    const { scanner } = this;
    while (scanner.skipBlanks().sees(/[\n\0]/y) && !this.stopsAtBar) {
      this.problem ??= { message: 'E15: Unexpected EOC character: %.*s', index: scanner.index };
      this.highlights.push({ start: scanner.index, end: ++scanner.index, isInvalid: true, group: 'Spacing' });
      this.tokenEnd = scanner.index;
    }
  }
}
