// Defining and listing digraphs.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { type MessageChunk, showListing } from '../../editor/messages.ts';
import { defineEx } from '../../ex/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isComposing } from '../../text/characters.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import { printableText, stringWidth } from '../../text/width.ts';
import { digraphBlocks } from './digraph-table.ts';
import { builtInDigraphs, userDigraphsOf } from './digraphs.ts';

const columnCells = 13;

export function defineDigraph(ctx: Context, characters: ByteString, codePoint: number): void {
  if (characters.includes('\x1b')) throw new VimError('E104: Escape not allowed in digraph');
  userDigraphsOf(ctx.editor).set(characters, codePoint);
}

/** The built-in digraphs as they now work, and then the user's. */
export function allDigraphs(ctx: Context): [characters: ByteString, codePoint: number][][] {
  const user = userDigraphsOf(ctx.editor);
  return [
    [...builtInDigraphs()].map(([characters, codePoint]) => [characters, user.get(characters) ?? codePoint]),
    [...user],
  ];
}

function listDigraphs(ctx: Context, hasHeadings: boolean): void {
  const rules = widthRulesOf(ctx);
  const lines: MessageChunk[][] = [];
  let cells = Infinity;
  const addHeading = (text: string): void => {
    lines.push([{ text, highlight: 'Title' }]);
    cells = Infinity;
  };
  const add = (characters: ByteString, codePoint: number): void => {
    if (cells > ctx.seat.columns - columnCells) [cells] = [0, lines.push([])];
    const padding = ' '.repeat((columnCells - (cells % columnCells)) % columnCells);
    const shown = (isComposing(codePoint) ? ' ' : '') + printableText(encodeCodePoint(codePoint), rules);
    const number = `${stringWidth(shown, rules) === 1 ? ' ' : ''} ${String(codePoint).padStart(3)}`;
    lines[lines.length - 1].push(
      { text: `${padding}${characters} ` },
      { text: shown, highlight: 'SpecialKey' },
      { text: number },
    );
    cells += stringWidth(`${padding}${characters} ${shown}${number}`, rules);
  };
  const [builtIn, custom] = allDigraphs(ctx);
  builtIn.forEach(([characters, codePoint], index) => {
    const block = digraphBlocks.find(([first]) => first <= codePoint && first > (builtIn[index - 1]?.[1] ?? 0));
    if (block && hasHeadings) addHeading(block[1]);
    add(characters, codePoint);
  });
  if (hasHeadings && custom.length > 0) addHeading('Custom');
  for (const [characters, codePoint] of custom) add(characters, codePoint);
  showListing(ctx, lines);
}

export const digraphsCommand = defineEx({
  name: 'dig[raphs]',
  doc: 'Define digraphs, or list them.',
  accepts: ['bang', 'argument', 'bar'],
  allowedIn: ['locked'],
  run(ctx, { argument, bang }) {
    if (argument === '') return listDigraphs(ctx, bang);
    for (const [, characters, number] of argument.matchAll(/[ \t]*([^ \t].?)[ \t]*(\d*)/gs)) {
      if (characters.length < 2) throw new VimError(`E1214: Digraph must be just two characters: ${characters}`);
      if (number === '' && !characters.includes('\x1b')) throw new VimError('E39: Number expected');
      defineDigraph(ctx, characters, Number(number));
    }
  },
});
