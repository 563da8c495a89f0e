// The indent of a C line that lies inside a comment or inside parentheses.
import { type ByteString, skipBlanks, trimBlanks } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { CSource } from './c-source.ts';

/** What the three-piece items of 'comments' say about a line that starts with a middle or an end. */
function indentByLeader(source: CSource, line: number, start: Position, comments: ByteString): number | undefined {
  const [text, above] = [trimBlanks(source.text(line)), trimBlanks(source.text(line - 1))];
  const pieces = /(?:^|,)([^:,]*s[^:,]*):([^,]*),[^:,]*m[^:,]*:([^,]*),([^:,]*e[^:,]*):([^,]*)/g;
  const offsetIn = (flags: string): number => Number(/-?\d+/.exec(flags)?.[0] ?? 0);
  for (const [, flags, opener, middle, endFlags, end] of comments.matchAll(pieces)) {
    if (text.startsWith(middle) === text.startsWith(end)) continue;
    if (text.startsWith(end)) return source.indent(line - 1) + offsetIn(endFlags);
    const offset = offsetIn(flags) || (flags.includes('r') ? opener.length - middle.length : 0);
    if (above.startsWith(opener)) return source.indent(line - 1) + offset;
    if (above.startsWith(middle)) return source.indent(line - 1);
    if (source.text(start.line).startsWith(opener, start.column)) return source.cell(start) + offset;
  }
  return undefined;
}

export function indentInComment(source: CSource, line: number, start: Position, comments: ByteString): number {
  const byLeader = indentByLeader(source, line, start, comments);
  if (byLeader !== undefined) return byLeader;
  const { style } = source;
  const opener = source.cell(start);
  if (trimBlanks(source.text(line))[0] === '*') return opener + 1;
  for (let earlier = line - 1; earlier > start.line; earlier--) {
    if (trimBlanks(source.text(earlier)) !== '') return source.indent(earlier);
  }
  const text = source.text(start.line);
  const column = skipBlanks(text, start.column + 2);
  return column < text.length && !style.ignoresCommentText
    ? source.cell({ ...start, column })
    : opener + style.insideComment;
}

/** A `//` comment lines up with one in the line before. */
export function indentOfLineComment(source: CSource, line: number): number | undefined {
  let earlier = line - 1;
  while (earlier > 1 && trimBlanks(source.text(earlier)) === '') earlier--;
  const column = earlier < 1 ? undefined : source.at(earlier).lineComment;
  const isAlone = column !== undefined && source.code(earlier) === '';
  return column !== undefined && (isAlone || earlier === line - 1) ? source.cell({ line: earlier, column }) : undefined;
}

/** The nearest earlier line that starts directly inside the same parenthesis. */
function siblingLine(source: CSource, line: number, opening: Position): number | undefined {
  for (let earlier = source.previous(line, opening.line); earlier; earlier = source.previous(earlier, opening.line)) {
    const around = source.around(earlier);
    if (around?.line === opening.line && around.column === opening.column) return earlier;
  }
  return undefined;
}

/** The parentheses that are open around `opening`, from the inside out. */
function outerParentheses(source: CSource, opening: Position): Position[] {
  const outer: Position[] = [];
  for (let each = source.enclosing(opening); each; each = source.enclosing(each)) {
    if (source.at(each.line).code[each.column] === '{') break;
    outer.push(each);
  }
  return outer;
}

/** Lined up with what follows the parenthesis. */
function alignedIndent(source: CSource, opening: Position, outer: readonly Position[], base: number): number {
  const { style } = source;
  const { code } = source.at(opening.line);
  const next = skipBlanks(code, opening.column + 1);
  if (style.afterTrailingParenthesis && trimBlanks(code).endsWith('(')) {
    return base + style.afterTrailingParenthesis * (1 + outer.filter((each) => each.line === opening.line).length);
  }
  const column = next === code.length || style.alignsWithBlank ? opening.column + 1 : next;
  return source.cell({ line: opening.line, column });
}

function firstIndentInside(source: CSource, opening: Position): number {
  const { style } = source;
  const { code } = source.at(opening.line);
  const start = source.label(opening.line)?.end ?? skipBlanks(code);
  const base = source.cell({ line: opening.line, column: start });
  const outer = outerParentheses(source, opening);
  const outermost = outer.at(-1) ?? opening;
  const isCondition =
    style.condition !== 0 &&
    outermost.line === opening.line &&
    /\b(if|for|while)[ \t]*$/.test(source.at(outermost.line).code.slice(0, outermost.column));
  const isLeading = start === opening.column && !style.indentsAfterLeadingParenthesis;
  if ((style.unclosed === 0 && !isCondition) || isLeading) {
    return alignedIndent(source, opening, outer, base);
  }
  const inLine = outer.filter((each) => each.line === opening.line).length;
  const first = inLine < outer.length ? style.unclosedDeeper : isCondition ? style.condition : style.unclosed;
  return base + first + inLine * style.unclosedDeeper;
}

export function indentInParentheses(source: CSource, line: number, opening: Position): number {
  const { style } = source;
  const sibling = siblingLine(source, line, opening);
  if (source.at(opening.line).code[opening.column] === '[' && source.code(line)[0] !== ']')
    return sibling ? source.indent(sibling) : source.indent(opening.line) + style.continuation;
  if (!/^[)\]]/.test(trimBlanks(source.text(line))))
    return sibling ? source.indent(sibling) : firstIndentInside(source, opening);
  if (style.closesAtPreviousLine) return source.indent(line - 1);
  if (style.closesAtLineStart || source.code(line)[0] === ']') return source.indent(opening.line);
  return Math.min(
    source.cell(opening),
    sibling ? source.indent(sibling) : Infinity,
    firstIndentInside(source, opening),
  );
}
