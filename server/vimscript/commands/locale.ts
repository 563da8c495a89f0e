// `:language`. Messages stay English; the choice reaches sorting, `v:` variables and child processes.
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { defineEx, type ExCommand } from '../../ex/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';

const categories = [
  { word: 'ctype', variable: 'ctype', environment: 'LC_CTYPE' },
  { word: 'time', variable: 'lc_time', environment: 'LC_TIME' },
  { word: 'collate', variable: 'collate', environment: 'LC_COLLATE' },
  { word: 'messages', variable: 'lang', environment: 'LC_MESSAGES' },
];

function isKnownLocale(name: ByteString): boolean {
  if (/^(C|POSIX)(\.utf-?8)?$/i.test(name)) return true;
  const tag = /^([a-z]{2,3})_([A-Z]{2})(\.[\w-]+)?(@\w+)?$/.exec(name)?.slice(1, 3).join('-');
  return tag !== undefined && Intl.Collator.supportedLocalesOf(tag).length > 0;
}

function runLanguage(ctx: Context, { argument }: ExCommand): void {
  const { vimVariables, process } = ctx.editor;
  const [, first = '', rest = ''] = /^([^ \t]*)[ \t]*(.*)/s.exec(argument) ?? [];
  const chosen = first.length >= 3 ? categories.find(({ word }) => word.startsWith(first.toLowerCase())) : undefined;
  const name = chosen ? rest : argument;
  const affected = chosen ? [chosen] : categories;
  if (name === '') {
    const values = affected.map(({ variable }) => toText(vimVariables.get(variable) ?? ''));
    const text =
      new Set(values).size === 1
        ? values[0]
        : affected.map(({ environment }, index) => `${environment}=${values[index]}`).join(';');
    return showMessage(ctx, `Current ${chosen ? `${chosen.word} ` : ''}language: "${text}"`, { history: true });
  }
  if (!isKnownLocale(name)) throw new VimError(`E197: Cannot set language to "${name}"`);
  for (const { variable } of affected) vimVariables.set(variable, name);
  process.environment.set('LC_ALL', '');
  if (!chosen) process.environment.set('LANG', name).set('LANGUAGE', '');
  if (!chosen || chosen.word === 'messages') process.environment.set('LC_MESSAGES', name);
}

export const languageCommand = defineEx({
  name: 'lan[guage]',
  doc: 'Show or set the locale, or one category of it.',
  accepts: ['argument', 'bar'],
  allowedIn: ['locked'],
  complete: 'locale',
  run: runLanguage,
});
