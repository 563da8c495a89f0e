// Finds the mistakes around the cursor.
import type { Direction } from '../../editing/target.ts';
import type { Context } from '../../editor/context.ts';
import { showWarning } from '../../editor/messages.ts';
import { defineMotion, type Motion } from '../../modes/normal/declaration.ts';
import type { Position } from '../../text/position.ts';
import { requireSpeller } from './languages.ts';
import { type Mistake, Proofreader } from './mistakes.ts';
import { checkedColumns, spellSpansOf } from './regions.ts';
import type { Speller } from './speller.ts';

function mistakesIn(ctx: Context, speller: Speller, line: number): Mistake[] {
  if (speller.languages.length === 0) return [];
  const all = [...new Proofreader(ctx, ctx.buffer, speller).inLine(line, {})];
  const isChecked = all.length > 0 && checkedColumns(ctx, ctx.window, line, spellSpansOf(ctx, line));
  return isChecked ? all.filter(({ start }) => isChecked(start)) : [];
}

/** The mistake under the cursor, or else the next in its line. */
export function mistakeAtCursor(ctx: Context, speller: Speller): Mistake | undefined {
  const { line, column } = ctx.window.cursor;
  return mistakesIn(ctx, speller, line).find(({ end }) => end > column);
}

/** The last mistake that starts before the cursor in its line. */
export function mistakeBeforeCursor(ctx: Context, speller: Speller): Mistake | undefined {
  const { line, column } = ctx.window.cursor;
  return mistakesIn(ctx, speller, line).findLast(({ start }) => start < column);
}

function nextMistake(ctx: Context, from: Position, direction: Direction, only?: Mistake['kind']): Position | undefined {
  const speller = requireSpeller(ctx, true);
  const { lineCount } = ctx.buffer.text;
  for (let distance = 0; distance <= lineCount; distance++) {
    const unwrapped = from.line + direction * distance;
    if (unwrapped === 0 || unwrapped === lineCount + 1) {
      if (!ctx.options.wrapscan) return undefined;
      const [end, other] = direction > 0 ? ['BOTTOM', 'TOP'] : ['TOP', 'BOTTOM'];
      if (!ctx.options.shortmess.includes('s')) showWarning(ctx, `search hit ${end}, continuing at ${other}`);
    }
    const line = ((unwrapped - 1 + lineCount) % lineCount) + 1;
    const indent = ctx.buffer.text.line(line).search(/[^ \t]/);
    const found = mistakesIn(ctx, speller, line)
      .filter(({ kind, start }) => (only ?? kind) === kind && !(direction < 0 && kind === 'caps' && start === indent))
      .filter(({ start }) => distance > 0 || (start - from.column) * direction > 0)
      .at(direction > 0 ? 0 : -1);
    if (found) return { line, column: found.start };
  }
  return undefined;
}

function motion(keys: string, what: string, only?: Mistake['kind']): Motion {
  const direction = keys[0] === ']' ? 1 : -1;
  return defineMotion({
    keys,
    doc: `Go to the ${direction > 0 ? 'next' : 'previous'} ${what}.`,
    opensFolds: 'search',
    find(ctx, { times }) {
      let position: Position | undefined = ctx.window.cursor;
      for (let count = 0; position && count < times; count++) position = nextMistake(ctx, position, direction, only);
      return position && { position, kind: 'exclusive', isJump: true };
    },
  });
}

export const spellMotions = [...'[]'].flatMap((bracket) => [
  motion(`${bracket}s`, 'spelling mistake'),
  motion(`${bracket}S`, 'bad word', 'bad'),
  motion(`${bracket}r`, 'rare word', 'rare'),
]);
