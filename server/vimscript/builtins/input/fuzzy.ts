import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { charactersOf } from '../../../text/characters.ts';
import { type FuzzyMatch, fuzzyMatch } from '../../../text/fuzzy.ts';
import { invalidArgument, isNumber, toDict, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

interface Ranked extends FuzzyMatch {
  readonly item: VimValue;
  /** The pattern stands in the text as it is. */
  readonly isVerbatim: boolean;
}

function invalidValue(name: string, detail = ''): VimError {
  return new VimError(`E475: Invalid value for argument ${name}${detail}`);
}

/** Gives the text of an item that is a dictionary. */
function textReader(ctx: Context, options: VimDict): (item: VimDict) => VimValue | undefined {
  const [key, callback] = [options.get('key'), options.get('text_cb')];
  if (key !== undefined) {
    if (typeof key !== 'string' || key === '') throw invalidValue('key', `: ${toText(key)}`);
    return (item) => toText(item.get(key) ?? '');
  }
  if (callback === undefined) return () => undefined;
  if (!(callback instanceof Funcref) && typeof callback !== 'string') {
    throw new VimError('E6000: Argument is not a function or function name', invalidValue('text_cb').message);
  }
  return callback === '' ? () => undefined : (item) => ctx.ports.script.call(ctx, callback, [item]);
}

function rank(ctx: Context, name: string, [list, pattern, settings]: readonly VimValue[]): Ranked[] {
  if (!(list instanceof VimList)) throw new VimError(`E686: Argument of ${name}() must be a List`);
  if (typeof pattern !== 'string') throw invalidArgument(toText(pattern));
  const options = settings === undefined ? new VimDict() : toDict(settings, 3);
  const textOf = textReader(ctx, options);
  const limit = options.get('limit') ?? 0;
  if (!isNumber(limit)) throw invalidValue('limit');
  const ranked: Ranked[] = [];
  for (const item of [...list.items]) {
    ctx.editor.interrupt.poll();
    const text = item instanceof VimDict ? textOf(item) : item;
    const match = typeof text === 'string' && fuzzyMatch(pattern, text, options.get('matchseq') !== undefined);
    if (!match) continue;
    const isVerbatim = charactersOf(text).slice(match.positions[0]).join('').startsWith(pattern);
    if (ranked.push({ ...match, item, isVerbatim }) === toNumber(limit)) break;
  }
  return ranked.sort((left, right) => right.score - left.score || Number(right.isVerbatim) - Number(left.isVerbatim));
}

export const fuzzyBuiltins = [
  defineBuiltin({
    signature: 'matchfuzzy(list, str, dict?)',
    doc: 'The items that hold the characters of a pattern in order, best first.',
    failure: () => new VimList(),
    run: (ctx, values) => new VimList(rank(ctx, 'matchfuzzy', values).map(({ item }) => item)),
  }),
  defineBuiltin({
    signature: 'matchfuzzypos(list, str, dict?)',
    doc: 'As `matchfuzzy()`, with a list of the matched positions and one of the scores.',
    failure: () => new VimList(),
    run(ctx, values) {
      const ranked = rank(ctx, 'matchfuzzypos', values);
      const columns = [
        ranked.map(({ item }) => item),
        ranked.map(({ positions }) => new VimList([...positions])),
        ranked.map(({ score }) => score),
      ];
      return new VimList(columns.map((column) => new VimList(column)));
    },
  }),
];
