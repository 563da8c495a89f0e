// The commands whose arguments have a grammar of their own, and where in them something can be completed.
import { eventSpellings } from '../../editor/autocommands/events.ts';
import type { Context } from '../../editor/context.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { visibleUserCommands } from '../../ex/user-commands/table.ts';
import type { ByteString } from '../../text/bytes.ts';
import { listedField } from './names.ts';
import {
  type CompletionSite,
  type CompletionSource,
  findSource,
  lastWordStart,
  locateKind,
  wordSource,
} from './source.ts';

/**
 * If the pattern matches the argument from its start, the rest is completed: as a kind, by a source, or not at all. The
 * first rule that matches counts. `kind` names a source of the rule's own.
 */
type Rule = readonly [before: RegExp, rest: string | CompletionSource | undefined, kind?: string];

function joined(words: string, ...kinds: string[]): CompletionSource {
  return {
    ignoresCase: true,
    candidates: (ctx, query) => [
      ...wordSource(words).candidates(ctx, query),
      ...kinds.flatMap((kind) => findSource(ctx, kind)?.candidates(ctx, query) ?? []),
    ],
  };
}

/** The names of `:help :command-complete`. */
export const completionKinds =
  'arglist augroup breakpoint buffer checkhealth color command compiler custom customlist diff_buffer dir dir_in_path ' +
  'environment event expression file file_in_path filetype filetypecmd function help highlight history keymap locale lua ' +
  'mapclear mapping menu messages option packadd retab runtime scriptnames shellcmd shellcmdline sign syntax syntime tag ' +
  'tag_listfiles user var';

const firstWord = /^(?=\S*$)/;
const userCommands: CompletionSource = { candidates: (ctx) => visibleUserCommands(ctx).map(({ name }) => name) };
const signNames: CompletionSource = { candidates: (ctx) => listedField(ctx, 'sign_getdefined', 'name') };
const signGroups: CompletionSource = {
  candidates: (ctx) => {
    const marks = [...ctx.editor.buffers.values()].flatMap((buffer) => extmarksOf(buffer).tree.startingIn(1, Infinity));
    const namespaces = new Set(marks.filter(({ mark }) => mark.decoration?.sign).map(({ mark }) => mark.namespace));
    return [...namespaces].flatMap((id) => namespacesOf(ctx.editor).nameOf(id) ?? []);
  },
};
const bareFunctions: CompletionSource = {
  candidates: (ctx, query) =>
    (findSource(ctx, 'user_function')?.candidates(ctx, query) ?? []).map((name) => name.replace(/\(\)?$/, '')),
};
const groupsAndEvents: CompletionSource = {
  ignoresCase: true,
  candidates: (ctx, query) =>
    joined('', 'augroup', 'event')
      .candidates(ctx, query)
      .filter((name) => name !== 'END'),
};

function eventRules(afterPattern: string | undefined, pattern: string | undefined): Rule[] {
  const event = String.raw`(?:${eventSpellings().join('|')}|\*)[ ,]`;
  const group = String.raw`^(?:(?=${event})|(?!${event})\S+\s+)`;
  return [
    [/^(?=[^\s,]*$)/, groupsAndEvents, 'event'],
    [new RegExp(String.raw`${group}(?:\w+,)*(?=\w*$)`, 'i'), 'event'],
    [new RegExp(String.raw`${group}\S+\s+(?=\S*$)`, 'i'), pattern],
    [new RegExp(String.raw`${group}\S+\s+\S+\s+(?:\+\+\w+\s+)*`, 'i'), afterPattern],
  ];
}

function breakpointRules(words: string): Rule[] {
  return [
    [firstWord, wordSource(words), 'breakpoint'],
    [/^(?:file|func)\s+\d+(?![\d\s])/, undefined],
    [/^\w+\s+(?:\d+\s+)?[^\d\s]\S*\s/, wordSource('')],
    [/^file\s+(?:\d+\s+)?/, 'file'],
    [/^func\s+(?:\d+\s+)?/, bareFunctions],
    [/^expr\s+/, 'expression'],
    [/^/, wordSource('')],
  ];
}

const signRules: readonly Rule[] = [
  [firstWord, wordSource('define undefine list place unplace jump')],
  [/^define.*\s(?:text|line|num|cul)hl=(?=\S*$)/, 'highlight'],
  [/^.*\s(?:icon=)(?=\S*$)/, 'file'],
  [/^.*\sfile=(?=\S*$)/, 'buffer'],
  [/^.*\sgroup=(?=\S*$)/, signGroups],
  [/^(?:place.*\sname=|(?:list|undefine)\s+)(?=\S*$)/, signNames],
  [/^define\s(?:.*\s)?(?=[^=\s]*$)/, wordSource('culhl= icon= linehl= numhl= priority= text= texthl=')],
  [/^place\s+\d+\s(?:.*\s)?(?=[^=\s]*$)/, wordSource('buffer= file= group= line= name= priority=')],
  [/^(?:place|unplace|jump)\s(?:.*\s)?(?=[^=\s]*$)/, wordSource('buffer= file= group=')],
];

function buildRules(): Map<string, readonly Rule[]> {
  const whole = (kind: string): Rule[] => [[/^/, kind]];
  const groups: [names: string, rules: readonly Rule[]][] = [
    ['argdo bufdo cdo cfdo ldo lfdo tabdo windo folddoopen folddoclosed debug hide restart', whole('command')],
    ['filter', [[/^(?:([^\w\\])(?:\\.|(?!\1).)*\1|\w\S*\s)\s*/s, 'command']]],
    ['global vglobal', [[/^([^\w\\])(?:\\.|(?!\1).)*\1/s, 'command']]],
    [
      'if elseif while for echo echon echomsg echoerr execute return throw eval cexpr lexpr caddexpr cgetexpr',
      whole('expression'),
    ],
    [
      'let const',
      [
        [/^[^=]*=/, 'expression'],
        [/^(?:.*\s)?\$(?=\w*$)/, 'environment'],
        [/^(?:.*\s)?&(?:[lg]:)?(?=\w*$)/, 'option'],
        [/^/, 'var'],
      ],
    ],
    [
      'unlet lockvar unlockvar',
      [
        [/^(?:.*\s)?\$(?=\w*$)/, 'environment'],
        [/^/, 'var'],
      ],
    ],
    [
      'call defer',
      [
        [/^[^(]*\(/, 'expression'],
        [/^/, 'function'],
      ],
    ],
    ['function delfunction', [[firstWord, bareFunctions]]],
    ['set setlocal setglobal', whole('option')],
    ['cd chdir lcd lchdir tcd tchdir', whole('dir_in_path')],
    ['find sfind tabfind', whole('file_in_path')],
    ['! terminal', whole('shellcmdline')],
    ['bdelete bwipeout bunload buffer sbuffer pbuffer checktime', whole('buffer')],
    ['isearch ijump ilist isplit dsearch djump dlist dsplit', [[/^\d*\s*\/(?:\\.|[^/])*\/\s*\|/, 'command']]],
    ['make lmake loadview wqall', whole('file')],
    ['argdelete', whole('arglist')],
    ['augroup', whole('augroup')],
    ['autocmd', eventRules('command', undefined)],
    ['doautocmd doautoall', eventRules(undefined, 'file')],
    ['colorscheme', whole('color')],
    ['compiler', whole('compiler')],
    ['setfiletype', whole('filetype')],
    ['ownsyntax', whole('syntax')],
    ['packadd', whole('packadd')],
    ['runtime', whole('runtime')],
    ['messages', whole('messages')],
    ['syntime', whole('syntime')],
    ['help', whole('help')],
    ['tag stag ptag ltag tselect tjump stselect stjump ptselect ptjump', whole('tag')],
    [
      'scriptnames',
      [
        [/^\d/, undefined],
        [/^\S+\s/, wordSource('')],
        [/^/, 'scriptnames'],
      ],
    ],
    ['echohl match', [[firstWord, joined('none', 'highlight'), 'highlight']]],
    [
      'highlight',
      [
        [firstWord, joined('clear default link', 'highlight'), 'highlight'],
        [/^default\s+(?=\S*$)/, joined('link', 'highlight'), 'highlight'],
        [/^(?:default\s+)?(?:clear|link)\s/, 'highlight'],
      ],
    ],
    [
      'filetype',
      [
        [/^(?=.*plugin\s)(?=.*indent\s).*\s/, wordSource('off on')],
        [/^plugin\s+/, wordSource('indent off on')],
        [/^indent\s+/, wordSource('off on plugin')],
        [/^/, 'filetypecmd'],
      ],
    ],
    [
      'language',
      [
        [firstWord, joined('collate ctype messages time', 'locale')],
        [/^(?:collate|ctype|messages|time)\s+/, 'locale'],
      ],
    ],
    ['breakadd', breakpointRules('expr file func here')],
    ['profdel', breakpointRules('file func')],
    ['breakdel', breakpointRules('file func here')],
    [
      'profile',
      [
        [firstWord, wordSource('continue dump file func pause start stop')],
        [/^func\s+\S+\s/, wordSource('')],
        [/^func\s+/, bareFunctions],
        [/^(?:start|file)\s+/, 'file'],
      ],
    ],
    ['sign', signRules],
    [
      'syntax',
      [
        [
          firstWord,
          wordSource(
            'case clear cluster conceal enable foldlevel include iskeyword keyword list manual match off on region reset spell sync',
          ),
        ],
        [/^case\s+/, wordSource('ignore match')],
        [/^spell\s+/, wordSource('default notoplevel toplevel')],
        [
          /^sync\s+/,
          wordSource('ccomment clear fromstart linebreaks= linecont lines= match maxlines= minlines= region'),
        ],
        [/^list\s+(?:\S+\s+)*(?=@\S*$)/, 'syntaxCluster'],
        [/^(?:keyword|region|match|list)\s+(?=\S*$)/, 'highlight'],
      ],
    ],
    ['delcommand', [[/^(?:-buffer\s+)?/, userCommands]]],
    [
      'command',
      [
        [/^(?:-\S+\s+)*-complete=(?=\S*$)/, wordSource(completionKinds)],
        [/^(?:-\S+\s+)*-nargs=(?=\S*$)/, wordSource('0 1 * ? +')],
        [
          /^(?:-\S+\s+)*-addr=(?=\S*$)/,
          wordSource('arguments buffers lines loaded_buffers other quickfix tabs windows'),
        ],
        [/^(?:-\S+\s+)*-(?=\w*$)/, wordSource('addr bang bar buffer complete count keepscript nargs range register')],
        [/^(?:-\S+\s+)*(?=\w*$)/, userCommands],
        [/^(?:-\S+\s+)*\w+\s+/, 'command'],
      ],
    ],
  ];
  return new Map(groups.flatMap(([names, rules]) => names.split(' ').map((name) => [name, rules] as const)));
}

let rulesByCommand: Map<string, readonly Rule[]> | undefined;

export function rulesFor(command: string): readonly Rule[] | undefined {
  return (rulesByCommand ??= buildRules()).get(command);
}

/** `kind` is what the site is called when a rule has a source of its own. */
export function locateByRules(
  ctx: Context,
  rules: readonly Rule[],
  kind: string,
  text: ByteString,
  start: number,
): CompletionSite | undefined {
  for (const [before, rest, ownKind = kind] of rules) {
    const skipped = before.exec(text.slice(start))?.[0];
    if (skipped === undefined) continue;
    if (typeof rest === 'string') return locateKind(ctx, rest, text, start + skipped.length);
    return rest && { kind: ownKind, start: lastWordStart(text, start + skipped.length), source: rest };
  }
  return undefined;
}

const fileOptionRules: readonly Rule[] = [
  [/^\+\+(?:ff|fileformat)=/, wordSource('unix dos mac')],
  [
    /^\+\+enc(?:oding)?=/,
    wordSource('latin1 utf-8 utf-16 utf-16le ucs-2 ucs-4 cp1250 cp1251 cp1252 euc-jp sjis koi8-r'),
  ],
  [/^\+\+bad=/, wordSource('? keep drop')],
  [/^\+\+(?=ff$)/, { candidates: () => ['fileformat='], isSelective: true }],
  [/^\+\+(?![^=]*=)/, { ...wordSource('fileformat= encoding= binary nobinary bad= edit p'), keepsOrder: true }],
];

/** In a `++opt` that starts at `start`. */
export function locateInFileOption(ctx: Context, text: ByteString, start: number): CompletionSite | undefined {
  return locateByRules(ctx, fileOptionRules, '', text, start);
}

export const signSource: CompletionSource = {
  candidates: () => [],
  locate: (ctx, text, start) => locateByRules(ctx, signRules, 'sign', text, start),
};
