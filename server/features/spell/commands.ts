import type { Context } from '../../editor/context.ts';
import { replaceLines } from '../../editor/edit.ts';
import { showListing } from '../../editor/messages.ts';
import { setOption } from '../../editor/options/access.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { expandWildcards } from '../../files/glob.ts';
import { compileSpellFile } from './compile/compile.ts';
import { requireSpeller } from './languages.ts';
import { dumpWords } from './listing.ts';
import { replaceAll } from './replacing.ts';
import { changeWordList, type WordChange } from './word-lists.ts';

function makeSpellFile(ctx: Context, { argument, bang }: ExCommand): void {
  const words: string[] = argument.match(/(?:\\.|`[^`]*`|[^ \t])+/gs) ?? [];
  const isAsciiOnly = words[0] === '-ascii';
  const names = words.slice(Number(isAsciiOnly)).flatMap((word) => expandWildcards(ctx, word, { keepMissing: true }));
  compileSpellFile(ctx, { names, overwrites: bang, isAsciiOnly });
}

function dump(ctx: Context, { bang }: ExCommand): void {
  const lines = dumpWords(ctx, requireSpeller(ctx, true), bang);
  const { buffer } = ctx;
  ctx.ports.script.execute(ctx, 'new');
  if (ctx.buffer === buffer || ctx.buffer.name !== '') return;
  setOption(ctx, 'spelllang', buffer.options.spelllang, { scope: 'local' });
  setOption(ctx, 'spell', true, { scope: 'local' });
  replaceLines(ctx, ctx.buffer, 1, 1, lines);
  setOption(ctx, 'modified', false, { scope: 'local' });
}

function showInfo(ctx: Context): void {
  const lines = requireSpeller(ctx, true).languages.flatMap(({ dictionary: { path, grammar } }) => [
    `file: ${path}`,
    ...grammar.info.split('\n').filter(Boolean),
  ]);
  showListing(ctx, lines);
}

function listCommand(name: string, change: WordChange, doc: string): ExDeclaration {
  return defineEx({
    name,
    doc: `${doc} With \`!\`, in the list that lasts until the editor exits.`,
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'requiredArgument', 'bar'],
    run: (ctx, { argument, bang, range, addressCount }) =>
      changeWordList(ctx, argument, change, bang ? 'internal' : addressCount > 0 ? range.last : 1),
  });
}

export const spellCommands = [
  listCommand('spe[llgood]', 'good', "Add a good word to 'spellfile'."),
  listCommand('spellw[rong]', 'wrong', "Add a wrong word to 'spellfile'."),
  listCommand('spellra[re]', 'rare', "Add a rare word to 'spellfile'."),
  listCommand('spellu[ndo]', 'undo', "Take a word out of 'spellfile'."),
  defineEx({
    name: 'mksp[ell]',
    doc: 'Make a spell file from word lists or Hunspell dictionaries.',
    accepts: ['bang', 'requiredArgument', 'files', 'bar', 'noComment'],
    complete: 'file',
    run: makeSpellFile,
  }),
  defineEx({
    name: 'spelld[ump]',
    doc: 'List all good words in a new window; with `!`, how often each was seen.',
    accepts: ['bang', 'bar'],
    run: dump,
  }),
  defineEx({ name: 'spelli[nfo]', doc: 'Show the spell files in use.', accepts: ['bar'], run: showInfo }),
  defineEx({
    name: 'spellr[epall]',
    doc: 'Repeat the last replacement of `z=` in the whole buffer.',
    accepts: ['bar'],
    run: replaceAll,
  }),
];
