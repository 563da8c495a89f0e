// Where the lines of a script come from.
import type { Context } from '../../editor/context.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import type { BodyLine } from './tree.ts';

export interface LineSource {
  /** The number of the line last given; 0 if its lines have no numbers. */
  readonly line: number;
  readonly isTyped?: boolean;
  /** It is one command line, after which nothing can be read. */
  readonly isSingle?: boolean;
  /** With `joins`, continuation lines are part of the line. `depth` counts the open constructs. */
  next(joins: boolean, depth: number): ByteString | undefined;
}

/** The lines of a file, or of text that is sourced like one. */
export class ScriptLines implements LineSource {
  line = 0;
  /** Converts each line from here on, after `:scriptencoding`. */
  decode: ((line: ByteString) => ByteString) | undefined;
  private taken = 0;

  constructor(
    private readonly ctx: Context,
    private readonly lines: readonly ByteString[],
    private readonly firstLine = 1,
  ) {}

  next(joins: boolean): ByteString | undefined {
    const { lines } = this;
    this.line = this.firstLine + this.taken;
    if (this.taken >= lines.length) return undefined;
    let text = lines[this.taken++];
    while (text.endsWith('\x16') && text.search(/\x16*$/) % 2 !== text.length % 2)
      text += `\n${lines[this.taken++] ?? ''}`;
    for (const isJoining = joins && !this.ctx.options.cpoptions.includes('C'); isJoining; this.taken++) {
      const following = lines[this.taken] ?? '';
      const start = skipBlanks(following);
      if (following[start] === '\\') text += following.slice(start + 1);
      else if (!following.startsWith('"\\ ', start)) break;
    }
    return this.decode ? this.decode(text) : text;
  }
}

export function bodyLines(lines: readonly BodyLine[]): LineSource {
  let taken = 0;
  const source = {
    line: 0,
    next: () => {
      source.line = lines[taken]?.line ?? source.line;
      return lines[taken++]?.text;
    },
  };
  return source;
}

/** Lines without numbers. `askForMore` is asked only while some construct is open. */
export function commandLines(
  lines: readonly ByteString[],
  askForMore?: (indent: number) => ByteString | undefined,
): LineSource {
  let taken = 0;
  return {
    line: 0,
    isTyped: askForMore !== undefined,
    isSingle: lines.length === 1 && !askForMore && !lines[0].includes('\n'),
    next: (joins, depth) => lines[taken++] ?? (depth > 0 ? askForMore?.(joins ? 2 * depth : 0) : undefined),
  };
}

/** Hands out a source command by command. A newline inside a line ends a command, and separates lines of a body. */
export class CommandReader {
  /** The line that is being read, and the index of its next command. */
  text: ByteString = '';
  index = 1;
  /** How many constructs are open. */
  depth = 0;

  constructor(readonly source: LineSource) {}

  get hasMoreLines(): boolean {
    return this.index < this.text.length || !this.source.isSingle;
  }

  /** Goes to the next line if this one is used up, and tells whether there is a command. */
  advance(): boolean {
    if (this.index <= this.text.length) return true;
    const text = this.source.next(true, this.depth);
    if (text !== undefined) this.resume(text, 0);
    return text !== undefined;
  }

  resume(text: ByteString, index: number): void {
    this.text = text;
    this.index = index;
  }

  /** Takes a whole line, for the body of a function, a heredoc or `:append`. */
  takeLine(joins: boolean, depth = 1): ByteString | undefined {
    const { text, index } = this;
    if (index >= text.length) {
      this.index = text.length + 1;
      return this.source.next(joins, this.depth + depth);
    }
    const end = text.indexOf('\n', index);
    this.index = (end < 0 ? text.length : end) + 1;
    return text.slice(index, this.index - 1);
  }
}
