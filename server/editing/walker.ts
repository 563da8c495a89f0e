import type { ByteString } from '../text/bytes.ts';
import { characterLength, characterStart } from '../text/characters.ts';
import type { LineText } from '../text/line-tree.ts';
import type { Position } from '../text/position.ts';
import type { Direction } from './target.ts';

/** What a step did: stayed among the characters of its line, reached their end, changed lines, or could not move. */
export type Step = 'inside' | 'lineEnd' | 'otherLine' | 'stuck';

export function isBlank(character: ByteString | undefined): boolean {
  return character === ' ' || character === '\t';
}

/** A place that moves through a text character by character. The end of each line is a place too. */
export class Walker {
  line = 0;
  column = 0;
  /** The text of `line`. */
  text: ByteString = '';

  constructor(
    readonly lines: LineText,
    position: Position,
  ) {
    this.moveTo(position);
  }

  get position(): Position {
    return { line: this.line, column: this.column };
  }

  /** The first byte of the character here, or '' at the end of the line. */
  get byte(): ByteString {
    return this.text[this.column] ?? '';
  }

  get isAtLineEnd(): boolean {
    return this.column >= this.text.length;
  }

  get isOnBlank(): boolean {
    return isBlank(this.text[this.column]);
  }

  get isOnLastLine(): boolean {
    return this.line === this.lines.lineCount;
  }

  isAt(position: Position): boolean {
    return this.line === position.line && this.column === position.column;
  }

  copy(): Walker {
    return new Walker(this.lines, this);
  }

  moveTo({ line, column }: Position): this {
    if (line !== this.line) this.text = this.lines.line(line);
    this.line = line;
    this.column = Math.min(column, this.text.length);
    return this;
  }

  forward(): Step {
    if (this.column < this.text.length) {
      this.column += characterLength(this.text, this.column);
      return this.column < this.text.length ? 'inside' : 'lineEnd';
    }
    if (this.isOnLastLine) return 'stuck';
    this.text = this.lines.line(++this.line);
    this.column = 0;
    return 'otherLine';
  }

  backward(): Step {
    if (this.column > 0) {
      this.column = characterStart(this.text, this.column - 1);
      return 'inside';
    }
    if (this.line === 1) return 'stuck';
    this.text = this.lines.line(--this.line);
    this.column = this.text.length;
    return 'otherLine';
  }

  /** To the next character or empty line. From the last character of the text it is stuck, at the end of that line. */
  next(): Step {
    const step = this.forward();
    return step === 'lineEnd' ? this.forward() : step;
  }

  /** To the previous character or empty line. */
  previous(): Step {
    const step = this.backward();
    return step === 'otherLine' && this.column > 0 ? this.backward() : step;
  }

  step(direction: Direction): Step {
    return direction > 0 ? this.next() : this.previous();
  }

  /** One character back within the line. Returns false at its start. */
  left(): boolean {
    return this.column > 0 && this.backward() === 'inside';
  }
}

/** The place one character after `position`, which may be the end of its line or the start of the next. */
export function positionAfter(lines: LineText, position: Position): Position {
  const walker = new Walker(lines, position);
  walker.forward();
  return walker.position;
}

export function positionBefore(lines: LineText, position: Position): Position {
  const walker = new Walker(lines, position);
  walker.backward();
  return walker.position;
}

export function isSamePlace(left: Position, right: Position): boolean {
  return left.line === right.line && left.column === right.column;
}
