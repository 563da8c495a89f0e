// C-like source as the indenter sees it: code without comments, strings or preprocessor lines.
import { indentOfLine } from '../../editing/indent/indent.ts';
import type { Context } from '../../editor/context.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { type ByteString, skipBlanks, trimBlanks } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { type CStyle, cStyleOf } from './c-style.ts';

export type LabelKind = 'case' | 'scope' | 'jump';

interface SourceLine {
  /** As long as the line, with spaces for comments and for the insides of strings. */
  readonly code: ByteString;
  /** The start of the comment or string that is still open at the end of the line, with the text that closes it. */
  readonly unclosed?: { readonly start: Position; readonly closer: ByteString };
  /** Where its `//` comment starts. */
  readonly lineComment?: number;
}

const tokenPattern = /\/\/|\/\*|R"([^\s()\\]{0,16})\(|"(?:\\.|[^"\\])*"?|'(?:\\.\d*|[^'\\])'|#/g;
const closers: Readonly<Record<string, string | undefined>> = { ')': '(', ']': '[', '}': '{' };

export class CSource {
  readonly style: CStyle;
  private readonly lines = new Map<number, SourceLine>();

  constructor(private readonly ctx: Context) {
    this.style = cStyleOf(ctx.buffer);
  }

  get lineCount(): number {
    return this.ctx.buffer.text.lineCount;
  }

  text(line: number): ByteString {
    return this.ctx.buffer.text.line(line);
  }

  indent(line: number): number {
    return indentOfLine(this.ctx.buffer, line);
  }

  cell(position: Position): number {
    return characterSpan(this.ctx, this.ctx.window, position, 'text').first;
  }

  /** Lines are read in runs, each from far enough back to be outside any comment of the allowed length. */
  at(line: number): SourceLine {
    let known = this.lines.get(line);
    if (known) return known;
    for (let each = Math.max(line - this.style.commentLines, 1); each <= line; each++) {
      known = this.read(each, known?.unclosed);
      if (each > line - this.style.commentLines / 2 || line <= this.style.commentLines) this.lines.set(each, known);
    }
    return known ?? { code: '' };
  }

  private read(line: number, carried: SourceLine['unclosed']): SourceLine {
    const text = this.text(line);
    let code = '';
    let unclosed = carried;
    const blankTo = (end: number): void => void (code = code.padEnd(end));
    while (code.length < text.length) {
      if (unclosed) {
        const isString = unclosed.closer === '"';
        const end = isString ? text.replace(/\\./g, '  ').indexOf('"') : text.indexOf(unclosed.closer, code.length);
        blankTo(end < 0 ? text.length : end + unclosed.closer.length);
        if (end >= 0 || (isString && !text.endsWith('\\'))) unclosed = undefined;
        continue;
      }
      tokenPattern.lastIndex = code.length;
      const match = tokenPattern.exec(text);
      const [token, delimiter, index] = [match?.[0] ?? '', match?.[1], match?.index ?? text.length];
      code += text.slice(code.length, index);
      if (token === '//' || (token === '#' && this.style.hashComments && /^$|[ \t]$/.test(code))) {
        return { code, lineComment: index };
      }
      if (token === '/*' || delimiter !== undefined) {
        unclosed = { start: { line, column: index }, closer: token === '/*' ? '*/' : `)${delimiter}"` };
        blankTo(index + token.length);
      } else if (
        token[0] === '"' &&
        text.slice(index + token.length) === '\\' &&
        !/^".*"$/.test(token.replace(/\\./g, ''))
      ) {
        return {
          code: `${code}"`.padEnd(text.length - 1) + '\\',
          unclosed: { start: { line, column: index }, closer: '"' },
        };
      } else code += token.length < 2 ? token : token[0].padEnd(token.length - 1) + token[0];
    }
    return { code, unclosed: unclosed?.closer === '"' && text === '' ? undefined : unclosed };
  }

  isDirective(line: number): boolean {
    let first = line;
    while (first > 1 && this.text(first - 1).endsWith('\\')) first--;
    return trimBlanks(this.at(first).code)[0] === '#';
  }

  /** The code of a line, without the blanks at its ends. A preprocessor line has none. */
  code(line: number): ByteString {
    return this.isDirective(line) ? '' : trimBlanks(this.at(line).code);
  }

  /** The nearest line with code before `line`, and after `floor`. */
  previous(line: number, floor = 0): number | undefined {
    for (let each = line - 1; each > floor; each--) if (this.code(each) !== '') return each;
    return undefined;
  }

  /** The bracket before `from` that is still open there. Parentheses are given up after the allowed number of lines. */
  enclosing(from: Position, wanted = '([{'): Position | undefined {
    const depths: Record<string, number> = { '(': 0, '[': 0, '{': 0 };
    for (let { line } = from; line >= 1; line--) {
      this.ctx.editor.interrupt.poll();
      const isNear = from.line - line <= this.style.parenthesisLines;
      if (!isNear && !wanted.includes('{')) break;
      const { code } = this.at(line);
      for (let column = (line === from.line ? from.column : code.length) - 1; column >= 0; column--) {
        const byte = code[column];
        const opener = closers[byte];
        if (opener) depths[opener]++;
        else if (depths[byte] > 0) depths[byte]--;
        else if (depths[byte] === 0 && wanted.includes(byte) && (byte === '{' || (isNear && depths['{'] === 0))) {
          return { line, column };
        }
      }
    }
    return undefined;
  }

  /** The bracket that decides a line's indent. Except for Java, an open parenthesis counts even around a block. */
  around(line: number): Position | undefined {
    const start = { line, column: 0 };
    const nearest = this.enclosing(start);
    const isBlock = nearest && this.at(nearest.line).code[nearest.column] === '{';
    return (isBlock && !this.style.java && this.enclosing(start, '(')) || nearest;
  }

  /** The first line of what ends in `line`, when a bracket that closes there was opened earlier. */
  firstLineOfGroup(line: number, end = Infinity): number {
    const { code } = this.at(line);
    const open: string[] = [];
    let unmatched: number | undefined;
    for (let column = 0; column < Math.min(code.length, end); column++) {
      if ('([{'.includes(code[column])) open.push(code[column]);
      else if (closers[code[column]] && open.pop() === undefined) unmatched = column;
    }
    const opening =
      unmatched === undefined ? undefined : this.enclosing({ line, column: unmatched }, closers[code[unmatched]]);
    if (opening && opening.line < line) return this.firstLineOfGroup(opening.line, opening.column);
    const carried = line > 1 ? this.at(line - 1).unclosed : undefined;
    return carried && carried.closer !== '*/' ? this.firstLineOfGroup(carried.start.line, carried.start.column) : line;
  }

  /** The code from a line on, until its parentheses are closed. */
  codeOfGroup(line: number): ByteString {
    let code = this.code(line);
    const last = Math.min(this.lineCount, line + this.style.parenthesisLines);
    for (let next = line + 1; next <= last && code.split('(').length > code.split(')').length; next++)
      code += `\n${this.code(next)}`;
    return code;
  }

  /** Under the first name of a declaration such as `char one,`. */
  firstNameCell(line: number): number | undefined {
    const type =
      /^[ \t]*(?:static[ \t]+)?(?:(?:struct|enum)[ \t]+|(?:un)?signed[ \t]+(?=(?:int|long|short|char)[ \t]))?\w+[ \t]+(?=[^ \t])/;
    const column = type.exec(this.at(line).code)?.[0].length;
    return column === undefined ? undefined : this.cell({ line, column });
  }

  /** Under the value of an assignment that a backslash continues, if `line` is its first. */
  valueCell(line: number): number | undefined {
    if (!this.text(line).endsWith('\\') || (line > 1 && this.text(line - 1).endsWith('\\'))) return undefined;
    const column = /^[^=;{}"']*=[ \t]*"?/.exec(this.at(line).code)?.[0].length;
    return column === undefined ? undefined : this.cell({ line, column });
  }

  /** The label that a line starts with, and the column of the code after it. */
  label(line: number): { readonly kind: LabelKind; readonly end: number } | undefined {
    const { code } = this.at(line);
    const [whole, name] = /^[ \t]*(case\b(?:::|'.'|[^:])*|[\w\x80-\xff ]*?[\w\x80-\xff])[ \t]*:(?!:)/.exec(code) ?? [];
    if (whole === undefined) return undefined;
    const end = skipBlanks(code, whole.length);
    if (/^(case\b|default$)/.test(name)) return { kind: 'case', end };
    if (this.ctx.buffer.options.cinscopedecls.split(',').includes(name)) return { kind: 'scope', end };
    if (this.style.javaScript || !/^[^\d ][^ ]*$/.test(name)) return undefined;
    const previous = this.previous(line);
    return previous === undefined || /[;{}:]$/.test(this.code(previous)) ? { kind: 'jump', end } : undefined;
  }
}
