import { type ByteString, skipBlanks } from '../../text/bytes.ts';

/** Ends the parsing of an expression. With no message, the whole expression is blamed. */
export class SyntaxFailure {
  readonly messages: ByteString[];

  constructor(...messages: ByteString[]) {
    this.messages = messages;
  }
}

export function invalidExpression(text: ByteString): ByteString {
  return `E15: Invalid expression: "${text}"`;
}

/** A place in a line of Vimscript. */
export class Scanner {
  constructor(
    readonly text: ByteString,
    public index = 0,
  ) {}

  get rest(): ByteString {
    return this.text.slice(this.index);
  }

  /** The character `distance` ahead, or '' beyond the end. */
  peek(distance = 0): string {
    return this.text.charAt(this.index + distance);
  }

  skipBlanks(): this {
    this.index = skipBlanks(this.text, this.index);
    return this;
  }

  /** Steps over `token` if it is next. */
  accept(token: string): boolean {
    const isNext = this.text.startsWith(token, this.index);
    if (isNext) this.index += token.length;
    return isNext;
  }

  /** Steps over a match of `pattern`, which must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text);
    if (match) this.index = pattern.lastIndex;
    return match ?? undefined;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.index;
    return pattern.test(this.text);
  }
}
