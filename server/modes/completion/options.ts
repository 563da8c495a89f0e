// Completion in the arguments of `:set`.
import { findEvent, isWindowEvent } from '../../editor/autocommands/events.ts';
import type { Context } from '../../editor/context.ts';
import { allOptions, findOption, getOption, type Option } from '../../editor/options/access.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isFuzzy, leadTest, rankFuzzily } from './matching.ts';
import { optionWords } from './option-words.ts';
import {
  type CompletionQuery,
  type CompletionSite,
  type CompletionSource,
  findSource,
  lastWordStart,
} from './source.ts';

const folderOptions = 'backupdir cdpath directory packpath path runtimepath undodir viewdir'.split(' ');
/** Their values have blanks and commas inside items, which need more backslashes. */
const pathListOptions = ['path', 'cdpath', 'tags'];
const valueKinds: Readonly<Record<string, string | undefined>> = {
  filetype: 'filetype',
  syntax: 'syntax',
  keymap: 'keymap',
  eventignore: 'event',
  eventignorewin: 'event',
  winhighlight: 'highlight',
};

function nameSource(onlyFlags: boolean): CompletionSource {
  return {
    isSelective: true,
    candidates(ctx, { lead }) {
      const options = allOptions().filter(
        (option) => !option.unsupported && (!onlyFlags || typeof option.initial === 'boolean'),
      );
      const names = [...(onlyFlags ? [] : [['all']]), ...options.map(({ name, short }) => [name, short ?? name])];
      const fits = leadTest(ctx, lead);
      const found = isFuzzy(ctx, lead)
        ? rankFuzzily(names, lead, ([name]) => [name])
        : names.filter((both) => both.some(fits));
      return found.map(([name]) => name);
    },
  };
}

function escapeValue(value: ByteString): ByteString {
  return value.replace(/[ \t\\|"]/g, '\\$&');
}

/** What `-=` can take away. */
function partsOf(option: Option, value: ByteString): ByteString[] {
  if (option.list === 'flags' && !value.includes(',')) return value.length > 1 ? [value, ...value] : [...value];
  return option.list ? value.split(/(?<!\\),/).filter((item) => item !== '') : [value];
}

function choicesFor(ctx: Context, option: Option, typed: ByteString, query: CompletionQuery): readonly ByteString[] {
  const kind = valueKinds[option.name];
  if (!kind) return optionWords(option.name, option.list && /(\w+):[^,]*$/.exec(typed)?.[1]) ?? option.choices ?? [];
  const names = [...new Set(findSource(ctx, kind)?.candidates(ctx, query))].sort();
  if (kind !== 'event') return names;
  const events = names.filter((name) => option.name === 'eventignore' || isWindowEvent(findEvent(name) ?? 'User'));
  return query.lead.startsWith('-') ? events.map((name) => `-${name}`) : ['all', ...events];
}

function valueSource(
  option: Option,
  operator: string,
  typed: ByteString,
  scope: 'global' | 'local' | undefined,
): CompletionSource {
  return {
    isSelective: true,
    candidates(ctx, query) {
      const value = escapeValue(String(getOption(ctx, option, { scope })));
      const fits = leadTest(ctx, query.lead, false);
      if (operator === '-=')
        return typed === query.lead && (typed === '' || !option.letters) ? partsOf(option, value).filter(fits) : [];
      const current =
        (operator === '=' || typeof option.initial === 'number') && typed === '' && value !== '' ? [value] : [];
      const { letters } = option;
      if (letters)
        return [
          ...current,
          ...[...letters.replace(',', '')].filter(
            (letter) =>
              !(typed + /^\S*/.exec(query.line.slice(query.cursor))?.[0] + (operator === '=' ? '' : value)).includes(
                letter,
              ) && letter !== current[0],
          ),
        ];
      const choices = choicesFor(ctx, option, typed, query).filter((choice) => choice !== '' && choice !== current[0]);
      return [...current, ...choices.filter(fits)];
    },
  };
}

function pathSite(ctx: Context, option: Option, text: ByteString, valueStart: number): CompletionSite | undefined {
  const kind = folderOptions.includes(option.name) ? 'dir' : 'file';
  const files = findSource(ctx, kind);
  const isPathList = pathListOptions.includes(option.name);
  const item = isPathList ? /(?:\\\\,|\\{3} |[^, ])*$/ : option.list ? /(?:\\\\,|[^,])*$/ : /.*/s;
  const lastItem = item.exec(text.slice(valueStart))?.[0].replace(/^file:/, '') ?? '';
  const space = isPathList ? '\\\\\\ ' : '\\ ';
  const comma = option.list ? '\\\\,' : ',';
  const source: CompletionSource | undefined = files && {
    ...files,
    candidates: (_ctx, query) =>
      files.candidates(ctx, {
        ...query,
        lead: query.lead.replaceAll(space, '\\ ').replace(/\\{2,3},/g, option.list ? ',' : '$&'),
      }),
    escape: (name) => name.replace(/[\\ ,]/g, (special) => ({ ' ': space, ',': comma })[special] ?? '\\\\'),
  };
  return { kind, start: text.length - lastItem.length, source };
}

function locateOption(ctx: Context, text: ByteString, argumentStart: number): CompletionSite | undefined {
  const start = lastWordStart(text, argumentStart);
  const [, prefix, name, operator, typed] = /^(no|inv|)(\w*|[\w*]*$)([-+^]?[=:]|)(.*)/s.exec(text.slice(start)) ?? [];
  if (operator === '')
    return typed === ''
      ? { kind: 'option', start: start + prefix.length, source: nameSource(prefix !== '') }
      : undefined;
  const option = findOption(name);
  if (!option || typeof option.initial === 'boolean') return undefined;
  if (prefix !== '') return { kind: '', start: text.length, source: { candidates: () => [] } };
  const valueStart = text.length - typed.length;
  const holdsPath = option.name === 'spellsuggest' ? /(?:^|,)file:[^,]*$/.test(typed) : option.expands;
  const isPath = holdsPath && operator !== '-=' && (typed !== '' || operator.length > 1);
  if (isPath) return pathSite(ctx, option, text, valueStart);
  const scope = /^\W*setg/.test(text) ? 'global' : undefined;
  const lead = option.letters && operator !== '-=' ? '' : (/[^,:]*$/.exec(typed)?.[0] ?? '');
  const source = valueSource(option, operator.replace(':', '='), typed, scope);
  return { kind: '', start: text.length - (option.list ? lead : typed).length, source };
}

export const optionSource: CompletionSource = { ...nameSource(false), locate: locateOption };
