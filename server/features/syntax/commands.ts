// `:syntax` and `:ownsyntax`
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import { showMessage } from '../../editor/messages.ts';
import { compilePattern } from '../../editor/patterns/patterns.ts';
import { defineEx } from '../../ex/declaration.ts';
import { expandFileName, expandSpecialNames } from '../../ex/line/file-argument.ts';
import { isValidCharacterSet } from '../../regex/character-set.ts';
import { type ByteString, trimBlanks } from '../../text/bytes.ts';
import { recomputeFolds } from '../folds/window-folds.ts';
import { type Part, readSyntaxArgument } from './arguments.ts';
import { addItem, clusterKey, defineCluster, toItem } from './definition.ts';
import { listItems, listSync, requireGroup } from './listing.ts';
import { defaultSync, ownRulesOf, rulesOf, SyntaxRules } from './rules.ts';
import { syntimeCommand } from './timing.ts';

interface Call {
  readonly ctx: Context;
  readonly rules: SyntaxRules;
  readonly subcommand: string;
  readonly parts: readonly Part[];
  readonly words: readonly ByteString[];
  /** What follows the subcommand. */
  readonly argument: ByteString;
}

const choices = {
  case: 'match ignore',
  conceal: 'on off',
  foldlevel: 'start minimum',
  spell: 'toplevel notoplevel default',
};

/** What stands in for the runtime's scripts where there is no runtime. */
const switchOn = [
  'let g:syntax_on = 1',
  'filetype on',
  'autocmd! Syntax * syntax clear | unlet! b:current_syntax | 0verbose call map(split(expand("<amatch>"), "[.]"), {_, name -> execute("runtime! syntax/" .. name .. ".{vim,lua}", "")})',
];
const followFileType = [
  'augroup syntaxset',
  'autocmd! FileType * if !exists("b:ts_highlight") | 0verbose execute "set syntax=" .. expand("<amatch>") | endif',
  'augroup END',
  'doautoall syntaxset FileType',
];
const switches: Readonly<Record<string, readonly [script: string, commands: readonly string[]]>> = {
  on: ['syntax', [...switchOn, ...followFileType]],
  enable: ['syntax', [...switchOn, ...followFileType]],
  manual: ['manual', [...switchOn, 'let g:syntax_manual = 1']],
  off: [
    'nosyntax',
    [
      'autocmd! Syntax * syntax clear | unlet! b:current_syntax',
      'doautoall <nomodeline> Syntax',
      'autocmd! Syntax',
      'silent! autocmd! syntaxset',
      'unlet! g:syntax_on g:syntax_manual',
    ],
  ],
};

const switchStateOf = attached((_editor: Editor) => ({ isChosen: false }));

/** For start-up: switches syntax on unless the user has said something about it. */
export function enableSyntaxByDefault(ctx: Context): void {
  if (!switchStateOf(ctx.editor).isChosen) switchSyntax({ ctx, subcommand: 'enable' });
}

function switchSyntax({ ctx, subcommand }: Pick<Call, 'ctx' | 'subcommand'>): void {
  switchStateOf(ctx.editor).isChosen = true;
  const [script, commands] = switches[subcommand];
  if (ctx.ports.script.sourceRuntime(ctx, `syntax/${script}.vim`, false)) return;
  for (const command of commands) ctx.ports.script.execute(ctx, command);
}

function choose({ ctx, rules, subcommand, words, argument }: Call): void {
  const name = subcommand as keyof typeof choices;
  if (words.length === 0) return showMessage(ctx, `syntax ${name} ${rules.settings[name]}`);
  const choice = argument.toLowerCase();
  if (!choices[name].split(' ').includes(choice)) throw new VimError(`E390: Illegal argument: ${argument}`);
  rules.settings[name] = choice;
}

function setKeywordCharacters({ ctx, rules, argument }: Call): void {
  if (argument === '') return showMessage(ctx, `syntax iskeyword ${rules.keywordCharacters || 'not set'}`);
  if (argument !== 'clear' && !isValidCharacterSet(argument)) throw new VimError('E474: Invalid argument');
  rules.keywordCharacters = argument === 'clear' ? '' : argument;
}

function clear({ ctx, rules, words }: Call): void {
  // An included file must not wipe out the one that includes it.
  if (rules.including) return;
  if (words.length === 0) {
    rules.clear();
    // Our own syntax scripts colour with tree-sitter.
    if (ctx.buffer.variables.get('ts_syntax')) ctx.ports.lua.callFunction(ctx, 'vim.treesitter.stop', []);
    (ownRulesOf(ctx.window).rules ? ctx.window : ctx.buffer).variables.delete('current_syntax');
  }
  for (const name of words) {
    const cluster = rules.clusters.get(name.slice(1).toLowerCase());
    if (name[0] !== '@') {
      const group = requireGroup(ctx, name);
      rules.items = rules.items.filter((item) => item.group !== group);
    } else if (cluster) cluster.list = { members: [], inclusion: 0 };
    else throw new VimError(`E391: No such syntax cluster: ${name}`);
  }
}

function include({ ctx, rules, words }: Call): void {
  const hasCluster = words[0]?.[0] === '@';
  const written = words.slice(Number(hasCluster)).join(' ');
  if (written === '') throw new VimError('E397: Filename required');
  const isAbsolute = /^[/$<~]/.test(written);
  const path = isAbsolute ? expandFileName(ctx, expandSpecialNames(ctx, written, 'editor')) : written;
  const { script } = ctx.ports;
  const outer = rules.including;
  rules.including = {
    number: ++rules.lastInclusion,
    cluster: hasCluster ? clusterKey(rules, words[0].slice(1)) : undefined,
  };
  try {
    if (!(isAbsolute ? script.sourceFile(ctx, path) : script.sourceRuntime(ctx, path, true)))
      throw new VimError(`E484: Can't open file ${path}`);
  } finally {
    rules.including = outer;
  }
}

const syncCounts = { lines: 'minLines', minlines: 'minLines', maxlines: 'maxLines', linebreaks: 'lineBreaks' } as const;

function synchronize({ ctx, rules, parts, argument }: Call): void {
  const { sync } = rules;
  if (parts.length === 0) return listSync(ctx, rules);
  for (const [index, part] of parts.entries()) {
    const word = part.kind === 'word' ? part.text.toLowerCase() : '';
    const [, key, count] = /^(lines|minlines|maxlines|linebreaks)=(\d+)$/.exec(word) ?? [];
    const previous = parts[index - 1];
    if (key) sync[syncCounts[key as keyof typeof syncCounts]] = Number(count);
    else if (word === 'fromstart') Object.assign(sync, { minLines: Infinity, maxLines: 0 });
    else if (word === 'ccomment') sync.commentGroup = highlightGroupId(ctx, 'Comment');
    else if (word === 'clear') return void (rules.sync = defaultSync());
    else if (word === 'match' || word === 'region')
      return void sync.items.push(toItem(ctx, rules, word, parts.slice(index + 1), argument));
    else if (part.kind === 'pattern') {
      if (sync.continuation) throw new VimError('E403: syntax sync: Line continuations pattern specified twice');
      sync.continuation = compilePattern(ctx, part.source, { ignoreCase: rules.settings.case === 'ignore' });
    } else if (part.kind === 'word' && previous?.kind === 'word' && /^ccomment$/i.test(previous.text)) {
      sync.commentGroup = highlightGroupId(ctx, part.text);
    } else if (!(word === 'linecont' && parts[index + 1])) {
      throw new VimError(`E404: Illegal arguments: ${argument}`);
    }
  }
}

function define({ ctx, rules, subcommand, parts, argument }: Call): void {
  addItem(rules, toItem(ctx, rules, subcommand, parts, argument));
}

const list = ({ ctx, rules, words }: Call): void => listItems(ctx, rules, words);

const subcommands = new Map<string, (call: Call) => void>([
  ...Object.keys(switches).map((name) => [name, switchSyntax] as const),
  ...Object.keys(choices).map((name) => [name, choose] as const),
  ...['keyword', 'match', 'region'].map((name) => [name, define] as const),
  ['', list],
  ['list', list],
  ['clear', clear],
  ['cluster', ({ ctx, rules, parts, argument }) => defineCluster(ctx, rules, parts, argument)],
  ['include', include],
  ['iskeyword', setKeywordCharacters],
  ['reset', ({ ctx }) => ctx.ports.script.execute(ctx, 'highlight clear')],
  ['sync', synchronize],
]);

function argumentEnd(argument: ByteString): number {
  try {
    return readSyntaxArgument(argument).end;
  } catch (error) {
    if (error instanceof VimError) return argument.length;
    throw error;
  }
}

function useOwnSyntax(ctx: Context, name: ByteString): void {
  const { window, buffer } = ctx;
  const shared = buffer.variables.get('current_syntax');
  ownRulesOf(window).rules ??= new SyntaxRules();
  buffer.variables.delete('current_syntax');
  fireEvent(ctx, 'Syntax', { match: name, file: buffer.shortName, force: true });
  const own = buffer.variables.get('current_syntax');
  if (own !== undefined) window.variables.set('current_syntax', own);
  if (shared === undefined) buffer.variables.delete('current_syntax');
  else buffer.variables.set('current_syntax', shared);
}

export const syntaxCommands = [
  syntimeCommand,
  defineEx({
    name: 'sy[ntax]',
    doc: 'Define, list or remove syntax items, or switch syntax highlighting on or off.',
    accepts: ['argument'],
    allowedIn: ['locked'],
    argumentEnd,
    run(ctx, command) {
      const { subcommand, parts } = readSyntaxArgument(command.argument);
      const run = subcommands.get(subcommand);
      if (!run) throw new VimError(`E410: Invalid :syntax subcommand: ${subcommand}`);
      const rules = rulesOf(ctx.window);
      const words = parts.flatMap((part) => (part.kind === 'word' ? part.text : []));
      const argument = subcommand in choices ? words.join(' ') : trimBlanks(command.argument.slice(subcommand.length));
      run({ ctx, rules, subcommand, parts, words, argument });
      if (run === list) return;
      rules.touch();
      for (const window of ctx.editor.windows.values()) {
        if (window.options.foldmethod === 'syntax' && rulesOf(window) === rules) recomputeFolds(window);
      }
    },
  }),
  defineEx({
    name: 'ow[nsyntax]',
    doc: 'Give this window a syntax of its own.',
    accepts: ['argument'],
    allowedIn: ['locked'],
    run: (ctx, { argument }) => useOwnSyntax(ctx, argument),
  }),
];
