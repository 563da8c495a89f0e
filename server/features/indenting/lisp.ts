// Indenting under 'lisp': an element lines up with the one before it in its list.
import { indentOfLine } from '../../editing/indent/indent.ts';
import { findUnmatched } from '../../editing/motions/brackets.ts';
import type { Context } from '../../editor/context.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';

const tokenPattern = /;.*|\\.|"(?:\\.|[^"\\])*"?|[^]/g;

function depthChange(token: ByteString): number {
  return token === '(' || token === '[' ? 1 : token === ')' || token === ']' ? -1 : 0;
}

function enclosingList(ctx: Context, line: number): Position | undefined {
  const from = { line, column: 0 };
  const openings = ['()', '[]'].flatMap(
    ([open, close]) => findUnmatched(ctx, from, { open, close, direction: -1 }) ?? [],
  );
  return openings.sort(comparePositions).at(-1);
}

/** The nearest earlier line that starts with an element of the same list. */
function siblingLine(ctx: Context, line: number, opening: Position): number | undefined {
  let depth = 0;
  for (let earlier = line - 1; earlier >= opening.line; earlier--) {
    const text = ctx.buffer.text.line(earlier);
    if (/^[ \t]*(;|$)/.test(text)) continue;
    for (const [token] of text.matchAll(tokenPattern)) depth += depthChange(token);
    if (depth === 0) return earlier;
  }
  return undefined;
}

function endOfElement(text: ByteString, start: number): number {
  let depth = 0;
  for (const match of text.slice(start).matchAll(tokenPattern)) {
    if (depth <= 0 && (match[0] === ' ' || match[0] === '\t')) return start + match.index;
    depth += depthChange(match[0]);
  }
  return text.length;
}

export function lispIndent(ctx: Context, line: number): number {
  const opening = enclosingList(ctx, line);
  if (!opening) return 0;
  const sibling = siblingLine(ctx, line, opening);
  if (sibling !== undefined) return indentOfLine(ctx.buffer, sibling);

  const text = ctx.buffer.text.line(opening.line);
  const cellOf = (column: number): number =>
    characterSpan(ctx, ctx.window, { line: opening.line, column }, 'text').first;
  const head = /^[^ \t]*/.exec(text.slice(opening.column + 1))?.[0] ?? '';
  if (head !== '' && ctx.buffer.options.lispwords.split(',').includes(head)) return cellOf(opening.column) + 2;
  const first = skipBlanks(text, opening.column + 1);
  if (first === text.length || /["'#;\d]/.test(text[first])) return cellOf(first);
  const second = skipBlanks(text, endOfElement(text, first));
  if (second < text.length && text[second] !== ';') return cellOf(second);
  return cellOf(first) + Number(depthChange(text[first]) <= 0);
}
