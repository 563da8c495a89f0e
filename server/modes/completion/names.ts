// Sources of the names of things in the editor.
import { eventSpellings } from '../../editor/autocommands/events.ts';
import { autocommandsOf } from '../../editor/autocommands/store.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { argumentName } from '../../editor/buffers/argument-list.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { groupTableOf } from '../../editor/highlights/group-table.ts';
import { compilePattern, testString } from '../../editor/patterns/patterns.ts';
import { VimDict, VimList } from '../../editor/values.ts';
import { commandNames } from '../../ex/registry.ts';
import { visibleUserCommands } from '../../ex/user-commands/table.ts';
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { escapeFileName } from '../../text/file-pattern.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { joinKeys } from '../../text/keys.ts';
import type { MappingPlace } from '../mappings/definition.ts';
import { mapModes } from '../mappings/mapping.ts';
import { describeLeftSide } from '../mappings/notation.ts';
import { tableOf } from '../mappings/table.ts';
import { isFuzzy, leadPattern, rankFuzzily } from './matching.ts';
import { type CompletionQuery, type CompletionSource, wordSource } from './source.ts';

function bufferNames(ctx: Context, { lead, prefersRecent }: CompletionQuery): ByteString[] {
  const listed = [...ctx.editor.buffers.values()].filter((buffer) => buffer.options.buflisted && buffer.name !== '');
  const fitting = (): { buffer: TextBuffer; name: ByteString }[] => {
    const named = listed.flatMap((buffer) => [buffer.shortName, buffer.name].map((name) => ({ buffer, name })));
    if (isFuzzy(ctx, lead)) {
      const wanted = named.filter(
        ({ buffer, name }) => name === buffer.shortName || !fuzzyMatch(lead, buffer.shortName, true),
      );
      return rankFuzzily(wanted, lead, ({ name }) => [name]);
    }
    const ignoreCase = ctx.options.fileignorecase || ctx.options.wildignorecase;
    const pattern = compilePattern(ctx, leadPattern(lead.replaceAll('.', '\\.')), { ignoreCase });
    return named.filter(({ name }) => testString(ctx, pattern, name));
  };
  const found = fitting().filter(
    ({ buffer }, index, all) => all.findIndex((other) => other.buffer === buffer) === index,
  );
  const recency = (buffer: TextBuffer): number => (buffer === ctx.buffer ? -1 : buffer.lastUsed);
  if (prefersRecent) found.sort((left, right) => recency(right.buffer) - recency(left.buffer));
  return found.map(({ name }) => withTilde(ctx.editor.process, name));
}

function definedGroups(ctx: Context): ByteString[] {
  return groupTableOf(ctx.editor).groups.flatMap((group) => (group.isCleared ? [] : group.name));
}

/** One field of the dictionaries that a function lists. */
export function listedField(ctx: Context, functionName: string, field: string): ByteString[] {
  const list = ctx.ports.script.call(ctx, functionName, []);
  return list instanceof VimList
    ? list.items.flatMap((item) => (item instanceof VimDict ? toText(item.get(field) ?? '') : []))
    : [];
}

export function mappingSource({ kind, modes, buffer }: MappingPlace): CompletionSource {
  const flags = `${buffer ? '' : '<buffer> '}<silent> <unique> <script> <expr> <nowait> <special>`.split(' ');
  return {
    candidates: (ctx) => [
      ...flags,
      ...tableOf(ctx, kind, buffer)
        .all()
        .filter((mapping) => mapping.modes & modes && !mapping.isShadow)
        .map(({ lhs }) => describeLeftSide(joinKeys(lhs), true))
        .map((text) => (ctx.options.cpoptions.includes('B') ? text : text.replaceAll('\\', '\\\\'))),
    ],
  };
}

export const commandSource: CompletionSource = {
  candidates: (ctx) => [...commandNames(ctx), ...visibleUserCommands(ctx).map(({ name }) => name)],
};

export const nameSources: Readonly<Record<string, CompletionSource>> = {
  arglist: {
    candidates: (ctx) => ctx.window.argumentList.entries.map((entry) => argumentName(ctx.editor, entry)),
    escape: escapeFileName,
  },
  augroup: { candidates: (ctx) => [...autocommandsOf(ctx.editor).groups(), 'END'], ignoresCase: true },
  buffer: {
    candidates: bufferNames,
    isSelective: true,
    escape: (name) => escapeFileName(name).replace(/\\([{[])/g, '$1'),
  },
  environment: { candidates: (ctx) => [...ctx.editor.process.environment.keys()] },
  event: { candidates: eventSpellings, ignoresCase: true },
  highlight: { candidates: definedGroups, ignoresCase: true },
  mapping: mappingSource({ kind: 'mappings', modes: mapModes | 0x18 }),
  scriptnames: {
    candidates: (ctx) => listedField(ctx, 'getscriptinfo', 'name').map((name) => withTilde(ctx.editor.process, name)),
    keepsOrder: true,
  },
  breakpoint: wordSource('expr file func here'),
  filetypecmd: wordSource('indent off on plugin'),
  history: wordSource('/ : = > ? @ all cmd debug expr input search'),
  locale: wordSource('C C.utf8 POSIX'),
  mapclear: wordSource('<buffer>'),
  messages: wordSource('clear'),
  retab: wordSource('-indentonly'),
  syntime: wordSource('clear off on report'),
};
