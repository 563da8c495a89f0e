// Moving through source code: comments, preprocessor conditions and methods (`:help various-motions`).
import type { Context } from '../../editor/context.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';
import type { Direction, Target } from '../target.ts';
import { Walker } from '../walker.ts';
import { bracketFrom, findUnmatched, lineCommentColumn } from './brackets.ts';

type Directive = 'if' | 'el' | 'endif';

function directiveOf(text: ByteString): Directive | undefined {
  return /^[ \t]*#[ \t]*(if|el|endif)/.exec(text)?.[1] as Directive | undefined;
}

/** The next `#else` or `#endif` at this depth, or going back the `#if`, and with `stopsAtElse` the `#else` too. */
export function findDirective(
  ctx: Context,
  from: Position,
  direction: Direction,
  stopsAtElse = true,
): Position | undefined {
  const { text } = ctx.buffer;
  const [entering, leaving] = direction > 0 ? ['if', 'endif'] : ['endif', 'if'];
  let depth = 0;
  for (let line = from.line + direction; line >= 1 && line <= text.lineCount; line += direction) {
    const directive = directiveOf(text.line(line));
    if (directive === entering) depth++;
    else if (directive === leaving ? depth-- === 0 : directive === 'el' && stopsAtElse && depth === 0) {
      return { line, column: skipBlanks(text.line(line)) };
    }
  }
  return undefined;
}

/** The `/` that ends the C comment after `from`. */
export function findCommentEnd(ctx: Context, from: Position): Position | undefined {
  const { text } = ctx.buffer;
  for (let { line } = from; line <= text.lineCount; line++) {
    const column = text.line(line).indexOf('*/', line === from.line ? from.column + 1 : 0);
    if (column >= 0) return { line, column: column + 1 };
  }
  return undefined;
}

/** The `/` that starts the C comment before `from`. Comments do not nest, so it is the first one after an end. */
export function findCommentStart(ctx: Context, from: Position): Position | undefined {
  const { text } = ctx.buffer;
  let start: Position | undefined;
  for (let { line } = from; line >= 1; line--) {
    ctx.editor.interrupt.poll();
    const content = text.line(line);
    if (!content.includes('*')) continue;
    const codeEnd = lineCommentColumn(content, false) ?? Infinity;
    for (let column = (line === from.line ? from.column : content.length) - 2; column >= 0; column--) {
      if (content.startsWith('*/', column)) {
        return start ?? (content[column - 1] === '/' && column <= codeEnd ? { line, column: column - 1 } : undefined);
      }
      const opens = content.startsWith('/*', column) && content[column - 1] !== '*';
      if (opens && column + 1 < codeEnd) start = { line, column };
    }
  }
  return start;
}

/** `%` */
export function findMatchingItem(ctx: Context, from: Position): Target | undefined {
  const { line } = from;
  const text = ctx.buffer.text.line(line);
  const column = Math.min(from.column, previousCharacterStart(text, text.length));
  const knowsC = !ctx.options.cpoptions.includes('%');
  const directive = knowsC ? directiveOf(text) : undefined;
  const bracket = bracketFrom(ctx.buffer, { line, column });
  if (directive && (!bracket || column <= skipBlanks(text))) {
    const position = findDirective(ctx, from, directive === 'endif' ? -1 : 1, directive !== 'endif');
    return position && { position, kind: 'line' };
  }
  const pairAt = (pair: string): number | undefined =>
    [column, column - 1].find((start) => knowsC && start >= 0 && text.startsWith(pair, start));
  const [opening, closing] = [pairAt('/*'), pairAt('*/')];
  let position: Position | undefined;
  if (opening !== undefined && closing !== column) position = findCommentEnd(ctx, { line, column: opening + 1 });
  else if (closing !== undefined) position = findCommentStart(ctx, { line, column: closing });
  else position = bracket && findUnmatched(ctx, ...bracket);
  return position && { position, kind: 'inclusive' };
}

/** Repeats a search up to `count` times, and gives the last place found. */
export function repeatSearch(
  from: Position,
  count: number,
  find: (from: Position) => Position | undefined,
): Position | undefined {
  let found: Position | undefined;
  for (let left = count; left > 0; left--) {
    const next = find(found ?? from);
    if (!next) break;
    found = next;
  }
  return found;
}

/**
 * `[m`, `]m`, `[M` and `]M`: the `count`th `brace` of a method. The outermost braces are a class, those directly
 * inside it are methods, and a brace of the class is a stop for either kind.
 */
export function findMethodBrace(
  ctx: Context,
  from: Position,
  direction: Direction,
  count: number,
  brace: '{' | '}',
): Position | undefined {
  const leaving = direction > 0 ? '}' : '{';
  const leave = (at: Position): Position | undefined => findUnmatched(ctx, at, { open: '{', close: '}', direction });
  const enclosing: Position[] = [];
  for (let at = leave(from); at; at = leave(at)) enclosing.push(at);
  const methodEdge = enclosing.at(-2);
  const walker = new Walker(ctx.buffer.text, methodEdge ?? from);
  let isInClass = enclosing.length > 0;
  let found = methodEdge ?? enclosing.at(-1);
  for (let left = count - Number(methodEdge && brace === leaving ? 1 : 0); left > 0; left--) {
    do {
      if ((direction > 0 ? walker.forward() : walker.backward()) === 'stuck') return left === count ? found : undefined;
    } while (walker.byte !== '{' && walker.byte !== '}');
    found = walker.position;
    if (walker.byte === leaving) {
      if (brace === leaving) return found;
    } else if (left === 1 && brace !== leaving) return found;
    else if (isInClass) {
      found = leave(found);
      if (!found) return undefined;
      walker.moveTo(found);
    } else isInClass = true;
  }
  return found;
}
