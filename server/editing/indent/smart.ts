// 'smartindent'
import type { Context } from '../../editor/context.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import { type ByteString, skipBlanks, trimBlanks } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { findUnmatched } from '../motions/brackets.ts';
import { findCommentStart } from '../motions/code.ts';
import { indentOfLine, shiftedIndent } from './indent.ts';

/** What a `{` does when it is the first thing typed in a new line. */
export type BraceEffect = 'none' | 'unindents' | 'unindentsIfDeeper';

export interface SmartIndent {
  readonly width: number;
  readonly brace: BraceEffect;
}

export function indentsSmartly(ctx: Context): boolean {
  const { smartindent, cindent, indentexpr } = ctx.buffer.options;
  return smartindent && !cindent && indentexpr === '' && !ctx.options.paste;
}

/** Whether a line starts with one of 'cinwords'. */
export function startsWithIndentWord(ctx: Context, text: ByteString): boolean {
  const keywords = keywordsOf(ctx.buffer);
  const start = skipBlanks(text);
  return ctx.buffer.options.cinwords.split(',').some((word) => {
    const end = start + word.length;
    return word !== '' && text.startsWith(word, start) && !(keywords.hasAt(text, end) && keywords.hasAt(text, end - 1));
  });
}

/** The line in which the statement before a `{` starts: that of the `(`, if the text before `end` ends in `)`. */
function statementLine(ctx: Context, end: Position): number {
  const before = ctx.buffer.text
    .line(end.line)
    .slice(0, end.column)
    .replace(/[ \t]+$/, '');
  if (!before.endsWith(')')) return end.line;
  const closing = { line: end.line, column: before.length - 1 };
  return findUnmatched(ctx, closing, { open: '(', close: ')', direction: -1 })?.line ?? end.line;
}

/** The nearest line that is no preprocessor line. */
function codeLine(ctx: Context, from: number, direction: 1 | -1): number {
  const { text } = ctx.buffer;
  let line = from;
  const isDirective = (): boolean =>
    text.line(line)[0] === '#' || (direction > 0 && line > from && text.line(line - 1).endsWith('\\'));
  while (isDirective() && line + direction >= 1 && line + direction <= text.lineCount) line += direction;
  return line;
}

function deeper(ctx: Context, width: number): number {
  return shiftedIndent(ctx.buffer, width, 1, ctx.options.shiftround);
}

/** For a line that is opened below `line`, whose text before the break is `head`. */
export function smartIndentBelow(ctx: Context, from: number, head: ByteString, isComment: boolean): SmartIndent {
  const { buffer } = ctx;
  const line = isComment ? from : codeLine(ctx, from, -1);
  const text = (line === from ? head : buffer.text.line(line)).replace(/[ \t]+$/, '');
  if (isComment || /^[ \t]*\*\/$/.test(text)) {
    const column = /^[ \t]*\/?\*/.test(text) ? text.indexOf('*/') : -1;
    const start = column < 0 ? undefined : findCommentStart(ctx, { line, column });
    return { width: indentOfLine(buffer, start?.line ?? line), brace: 'none' };
  }
  const opensBlock = text.endsWith('{');
  const first = statementLine(ctx, { line, column: text.length - Number(/[{;]$/.test(text)) });
  const width = indentOfLine(buffer, first);
  if (opensBlock) return { width: deeper(ctx, width), brace: 'none' };
  const awaitsBody = !/[;}]$/.test(text) && startsWithIndentWord(ctx, first === line ? text : buffer.text.line(first));
  return awaitsBody ? { width: deeper(ctx, width), brace: 'unindents' } : { width, brace: 'none' };
}

export function smartIndentAbove(ctx: Context, from: number): SmartIndent {
  const line = codeLine(ctx, from, 1);
  const width = indentOfLine(ctx.buffer, line);
  const closesBlock = trimBlanks(ctx.buffer.text.line(line))[0] === '}';
  return closesBlock ? { width: deeper(ctx, width), brace: 'unindents' } : { width, brace: 'unindentsIfDeeper' };
}

/** The indent that the cursor's line gets when `character` is the first thing typed in it, if that is another. */
export function smartIndentFor(ctx: Context, character: ByteString, brace: BraceEffect): number | undefined {
  const { buffer } = ctx;
  const { cursor } = ctx.window;
  const width = indentOfLine(buffer, cursor.line);
  const shallower = shiftedIndent(buffer, width, -1, false);
  if (character === '#') return 0;
  if (character === '}') {
    const opening = findUnmatched(ctx, cursor, { open: '{', close: '}', direction: -1 });
    return opening ? indentOfLine(buffer, statementLine(ctx, opening)) : shallower;
  }
  if (character !== '{' || brace === 'none') return undefined;
  if (brace === 'unindents' || cursor.line === 1) return shallower;
  let above = cursor.line - 1;
  while (above > 1 && /^[ \t]*(#|$)/.test(buffer.text.line(above))) above--;
  return indentOfLine(buffer, above) < width ? shallower : undefined;
}
