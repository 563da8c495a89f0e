// `gd`, `gD` and `searchdecl()`: the first use of a name in the function or the file.
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import { maxColumn, type Position } from '../../text/position.ts';
import { CharacterClass, classifierFor } from '../character-class.ts';
import { leaderOf } from '../format/comments.ts';
import { findUnmatched } from '../motions/brackets.ts';
import { compileSaved, findMatch } from './find.ts';
import { plainSearch, rememberSearch } from './search-command.ts';

export interface DeclarationScope {
  /** Start at the function's header, not in the first line. */
  readonly isLocal: boolean;
  /** Pass over blocks that end before the cursor. */
  readonly skipsClosedBlocks: boolean;
}

/** Whether a place is outside comments and strings, judging by its line alone. */
function isInCode(text: ByteString, column: number): boolean {
  const quoted = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])'|\/\*.*?(?:\*\/|$)|\/\/.*/g;
  return ![...text.matchAll(quoted)].some(({ index, 0: { length } }) => index < column && column < index + length);
}

/** The line of the `{` that opens the function, and the first line of the text just above it. */
function functionStart(ctx: Context): { brace: number; header: number } {
  const { text } = ctx.buffer;
  let brace = ctx.window.cursor.line - 1;
  while (brace > 1 && text.line(brace)[0] !== '{') brace--;
  let header = (brace = Math.max(brace, 1));
  while (header > 1 && /[^ \t]/.test(text.line(header))) header--;
  return { brace, header };
}

export function findDeclaration(ctx: Context, name: ByteString, scope: DeclarationScope): Position | undefined {
  const { buffer } = ctx;
  const escaped = name.replaceAll('\\', '\\\\');
  const isKeyword = classifierFor(buffer)(name, 0) >= CharacterClass.keyword;
  const search = plainSearch(isKeyword ? `\\V\\<${escaped}\\>` : `\\V${escaped}`, true);
  const pattern = compileSaved(ctx, search.pattern);
  const cursorLine = ctx.window.cursor.line;
  const { brace, header } = scope.isLocal ? functionStart(ctx) : { brace: 1, header: 1 };
  let best: Position | undefined;
  for (let from: Position = { line: header - 1, column: maxColumn }; ;) {
    const found = findMatch(ctx, pattern, from, { isForward: true, wraps: false })?.position;
    if (!found || found.line >= cursorLine) break;
    const blockEnd = scope.skipsClosedBlocks
      ? findUnmatched(ctx, found, { open: '{', close: '}', direction: 1 })
      : undefined;
    const text = buffer.text.line(found.line);
    from = found;
    if (blockEnd && blockEnd.line < cursorLine) from = blockEnd;
    else if (leaderOf(buffer, text)) from = { line: found.line, column: maxColumn };
    else if (isInCode(text, found.column)) {
      // Among the parameters, an old-style declaration further down is the better one.
      if (found.line < brace || !best) best = found;
      if (found.line >= brace) break;
    }
  }
  rememberSearch(ctx, search, true);
  return best;
}
