// The help that vimd makes from its declarations, for when no runtime brings any.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { allOptions, type Option } from '../../editor/options/registry.ts';
import { addedWindowKeysOf, windowKeys } from '../../ex/commands/workspace/window-keys.ts';
import type { ExDeclaration } from '../../ex/declaration.ts';
import { exists, succeeds, systemPath } from '../../host/disk.ts';
import { joinPath } from '../../host/paths.ts';
import { temporaryFolder } from '../../host/standard-paths.ts';
import { type KeyBinding, keyBindingsOf } from '../../modes/normal/declaration.ts';
import { type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import type { BuiltinDeclaration } from '../../vimscript/declaration.ts';
import { tagLinesOf } from './help-tags.ts';

export interface Declarations {
  readonly commands: readonly ExDeclaration[];
  readonly builtins: readonly BuiltinDeclaration[];
  readonly methods: readonly {
    readonly name: string;
    readonly doc: string;
    readonly aliasOf?: string;
    readonly params: Readonly<Record<string, { readonly name: string }>>;
    readonly returnType: string;
  }[];
}

interface Topic {
  readonly tags: readonly string[];
  readonly usage: string;
  readonly doc: string;
}

interface Page {
  readonly name: string;
  readonly title: string;
  readonly tags: readonly string[];
  readonly topics: readonly Topic[];
}

const pageWidth = 78;
const modeline = ' vim:tw=78:ts=8:ft=help:norl:';

function optionTopic(option: Option): Topic {
  const { name, short, initial, owner, choices } = option;
  const names = short ? [name, short] : [name];
  const spellings = typeof initial === 'boolean' ? [...names, ...names.map((each) => `no${each}`)] : names;
  const value = typeof initial === 'boolean' ? (initial ? 'on' : 'off') : JSON.stringify(initial);
  const scope = owner === 'global' ? 'Global' : `${option.globalLocal ? 'Global or local' : 'Local'} to the ${owner}`;
  return {
    tags: spellings.map((each) => `'${each}'`),
    usage: `${names.map((each) => `'${each}'`).join(' ')}\t${typeof initial}`,
    doc: `${option.doc} ${scope}. Default: ${value}.${choices ? ` Values: ${choices.join(', ')}.` : ''}`,
  };
}

function commandTopic({ name, doc, range, accepts = [] }: ExDeclaration): Topic {
  const parts = {
    bang: '[!]',
    register: ' [x]',
    count: ' [count]',
    argument: ' [argument]',
    requiredArgument: ' {argument}',
  };
  const taken = Object.entries(parts).flatMap(([syntax, text]) =>
    accepts.some((each) => each === syntax) ? text : [],
  );
  return {
    tags: [`:${name.replace(/\[.*/, '')}`, `:${name.replace(/[[\]]/g, '')}`],
    usage: `:${range ? '[range]' : ''}${name}${taken.join('')}`,
    doc,
  };
}

function keyTopic(prefix: string, notations: string | readonly string[], doc: string): Topic {
  const keys = [notations].flat().filter((each) => /^[!-~]+$/.test(each));
  const names = keys.map((each) => each.replace(/<C-(.)>/g, '_CTRL-$1_').replace(/^_(?=C)|(?<=CTRL-.)_(?=_|$)/g, ''));
  const spelled = names.map((each) => each.replaceAll('|', 'bar').replaceAll('*', 'star').replaceAll('"', 'quote'));
  return { tags: spelled.map((each) => prefix + each), usage: names.map((each) => prefix + each).join('  '), doc };
}

function modePrefix(binding: KeyBinding): string {
  if (binding.role === 'insert') return 'i_';
  return !binding.modes || binding.modes.includes('normal') ? '' : binding.modes.includes('visual') ? 'v_' : 'o_';
}

function pagesOf(ctx: Context, { commands, builtins, methods }: Declarations): Page[] {
  const keys = [
    ...keyBindingsOf(ctx.editor).map((binding) => keyTopic(modePrefix(binding), binding.keys, binding.doc)),
    ...[...windowKeys, ...addedWindowKeysOf(ctx.editor)].map((key) => keyTopic('CTRL-W_', key.keys, key.doc)),
  ];
  const functions = builtins.map(({ signature, doc }) => ({
    tags: [signature.replace(/\(.*/, '()')],
    usage: signature,
    doc,
  }));
  const api = methods.map(({ name, doc, params, returnType, aliasOf }) => ({
    tags: [`${name}()`],
    usage: `${name}(${Object.entries(params)
      .map(([key, type]) => `${key}: ${type.name}`)
      .join(', ')}): ${returnType}`,
    doc: aliasOf ? `An old name of |${aliasOf}()|.` : doc,
  }));
  return [
    { name: 'keys.txt', title: 'Keys', tags: ['normal-index'], topics: keys.filter(({ tags }) => tags.length > 0) },
    {
      name: 'commands.txt',
      title: 'Ex commands',
      tags: [':index', 'ex-cmd-index'],
      topics: commands.map(commandTopic),
    },
    { name: 'options.txt', title: 'Options', tags: ['options'], topics: allOptions().map(optionTopic) },
    { name: 'functions.txt', title: 'Vimscript functions', tags: ['vimscript-functions'], topics: functions },
    { name: 'api.txt', title: 'API methods', tags: ['api', 'API'], topics: api },
  ];
}

function wrapped(text: string): string[] {
  return (text.match(/\S(?:.{0,68}(?= |$)|\S*)/g) ?? []).map((line) => `\t${line}`);
}

/** `used` holds the tags that have a place already. */
function pageText({ name, title, tags, topics }: Page, used: Set<string>): string {
  const tagLine = (names: readonly string[]): string =>
    names
      .flatMap((tag) => (used.size < used.add(tag).size ? `*${tag}*` : []))
      .join(' ')
      .padStart(pageWidth);
  const body = topics
    .toSorted((left, right) => (left.tags[0] < right.tags[0] ? -1 : 1))
    .flatMap((topic) => [tagLine(topic.tags).trimEnd(), topic.usage, ...wrapped(topic.doc), '']);
  return [`*${name}*\t${title}`, tagLine(tags), '', ...body, modeline, ''].join('\n');
}

function mainPage(pages: readonly Page[]): string {
  const advice =
    'These pages list all that vimd has, with a line on each. CTRL-] follows the link under the cursor, and CTRL-T ' +
    'goes back. `:help word` and `:helpgrep word` search them. vimd behaves as Neovim does: set $VIMRUNTIME to a ' +
    "Neovim runtime to read that editor's whole manual here.";
  const contents = pages.map(({ name, title }) => `|${name}|`.padEnd(24) + title);
  const additions = `LOCAL ADDITIONS:${'*local-additions*'.padStart(pageWidth - 16)}`;
  return ['*help.txt*\tvimd\t*help*', '', ...wrapped(advice), '', ...contents, '', additions, '', modeline, ''].join(
    '\n',
  );
}

/** The folder of our own pages, which are written on first use; `undefined` if the runtime has help. */
export function ownHelpFolder(ctx: Context, declarations: Declarations): ByteString | undefined {
  const { process } = ctx.editor;
  if (exists(process, joinPath(process.environment.get('VIMRUNTIME') ?? '', 'doc/help.txt'))) return undefined;
  const folder = joinPath(temporaryFolder(process), 'doc');
  if (exists(process, joinPath(folder, 'tags'))) return folder;
  const pages = pagesOf(ctx, declarations);
  const used = new Set<string>();
  const files = [['help.txt', mainPage(pages)], ...pages.map((page) => [page.name, encodeUtf8(pageText(page, used))])];
  const tags = files.flatMap(([name, text]) => tagLinesOf(name, text)).sort();
  const isWritten = succeeds(() => {
    mkdirSync(systemPath(process, folder), { recursive: true });
    for (const [name, text] of [...files, ['tags', `${tags.join('\n')}\n`]])
      writeFileSync(systemPath(process, joinPath(folder, name)), toNodeBuffer(text));
  });
  return isWritten ? folder : undefined;
}
