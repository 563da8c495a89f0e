// Gathers suggestions by the methods of 'spellsuggest', and puts them in order.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportError, reportingErrors } from '../../../editor/messages.ts';
import { optionNote } from '../../../editor/options/access.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { readSmallFile } from '../../../host/disk.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { toNumber, toText } from '../../../vimscript/arguments.ts';
import { scriptStateOf } from '../../../vimscript/runtime/state.ts';
import { itemsOf } from '../languages.ts';
import { capitalise, caseOf, foldWord, withCase } from '../letters.ts';
import type { Speller } from '../speller.ts';
import { suggestBySound } from './by-sound.ts';
import { blend, Cost, soundCost } from './costs.ts';
import { compareSuggestions, Pool, type Suggestion } from './pool.ts';
import { intendedCase, type Problem, SlipSearch, wantedCaseOf } from './search.ts';

export interface Question {
  /** From the start of the bad word on. */
  readonly text: ByteString;
  /** By default, that of the word. */
  readonly length?: number;
  readonly wantsCapital: boolean;
  readonly count: number;
}

const defaultTimeoutMs = 5000;
/** So many are kept while searching, as their sound may change the order. */
const smallestPool = 130;

function fromExpression(ctx: Context, expression: ByteString, bad: ByteString, pool: Pool): void {
  const { origin } = optionNote(ctx, 'spellsuggest');
  let result: VimValue = 0;
  try {
    scriptStateOf(ctx.editor).withItem(bad, () => (result = ctx.ports.script.evaluate(ctx, expression, { origin })));
  } catch (error) {
    if (!(error instanceof VimError) || ctx.options.verbose > 0) throw error;
  }
  const items = (value: VimValue): readonly VimValue[] | undefined =>
    value instanceof VimList ? value.items : undefined;
  for (const pair of (items(result) ?? []).map(items)) {
    if (pair?.length === 2) reportingErrors(ctx, () => pool.add(toText(pair[0]), bad.length, toNumber(pair[1]), 0));
    else if (pair) reportError(ctx, "E5700: Expression from 'spellsuggest' must yield lists with exactly two values");
  }
}

function fromFile(ctx: Context, path: ByteString, bad: ByteString, pool: Pool): void {
  const text = readSmallFile(ctx.editor.process, path);
  if (text === undefined) return reportError(ctx, `E484: Can't open file ${path}`);
  for (const [, wrong, right] of text.matchAll(/^([^/\n]*)\/([^\0-\x1f]*)/gm)) {
    if (foldWord(wrong) !== foldWord(bad)) continue;
    pool.add(caseOf(right) === 0 ? withCase(right, intendedCase(bad)) : right, bad.length, Cost.fromFile, 0);
  }
}

function bySlips(problem: Problem, pool: Pool): void {
  const { speller, text, length } = problem;
  const bad = text.slice(0, length);
  const wantedCase = wantedCaseOf(problem);
  const [, once] = /^([^ \t]+)[ \t]+\1$/.exec(foldWord(bad)) ?? [];
  if (once) pool.add(withCase(once, wantedCase), length, blend(Cost.listedReplacement, 0), 0);
  if (
    capitalise(bad) !== bad &&
    speller.judge(bad, 0).verdict !== 'bad' &&
    speller.judge(capitalise(bad), 0).verdict === 'good'
  )
    pool.add(capitalise(bad), length, Cost.wrongCase);
  const listed = speller.languages.map(({ dictionary }) => dictionary.grammar.replacements);
  speller.languages.forEach((language, index) => {
    const replacements = listed[index].length > 0 ? listed[index] : (listed.find((each) => each.length > 0) ?? []);
    for (const [from, to] of replacements) {
      // The search stays within words, so it would miss "a lot" for "alot".
      if (from === foldWord(bad) && to.includes(' '))
        pool.add(withCase(to, wantedCase), length, Cost.listedReplacement);
    }
    new SlipSearch(problem, language, pool, replacements).run();
  });
}

/** Makes each replace at least the bad word, and no more than that if the rest stays the same. */
function widened({ text, length }: Problem, suggestion: Suggestion): Suggestion {
  if (suggestion.length >= length) return suggestion;
  return { ...suggestion, word: suggestion.word + text.slice(suggestion.length, length), length };
}

function scoreSounds({ speller, text }: Problem, suggestions: readonly Suggestion[]): void {
  const foldSound = speller.languages.find(({ dictionary }) => dictionary.foldSound)?.dictionary.foldSound;
  if (!foldSound) return;
  for (const suggestion of suggestions) {
    if (suggestion.soundScore !== undefined) continue;
    const replaced = text.slice(0, suggestion.length);
    suggestion.soundScore = soundCost(foldSound(replaced.replace(/[ \t]/g, '')), foldSound(suggestion.word));
    suggestion.score = blend(suggestion.score, suggestion.soundScore);
  }
}

/** Takes turns between the best by spelling and the best by sound. */
function interleave(suggestions: readonly Suggestion[]): Suggestion[] {
  const bySound = suggestions
    .filter(({ soundScore = Infinity }) => soundScore < Cost.otherSound)
    .sort((left, right) => (left.soundScore ?? 0) - (right.soundScore ?? 0));
  const mixed = new Set<Suggestion>();
  suggestions.forEach((suggestion, index) => {
    mixed.add(suggestion);
    if (index < bySound.length && !mixed.has(bySound[index]))
      mixed.add(Object.assign(bySound[index], { isBySound: true }));
  });
  return [...mixed];
}

/** Whether the text would start with a bad word, such as a forbidden phrase. */
function isWrong({ speller, text }: Problem, { word, length }: Suggestion): boolean {
  const { verdict } = speller.judge(word + text.slice(length), 0);
  return verdict === 'banned' || verdict === 'bad';
}

/** Each replaces at least the bad word, whose length is given back too. */
export function suggest(
  ctx: Context,
  speller: Speller,
  question: Question,
): { length: number; suggestions: Suggestion[] } {
  const { text, wantsCapital, count } = question;
  const length = question.length ?? (text === '' ? 0 : speller.judge(text, 0).end);
  const bad = text.slice(0, length);
  let deadline = performance.now() + defaultTimeoutMs;
  const isOutOfTime = (): boolean => (ctx.editor.interrupt.poll(), performance.now() > deadline);
  const problem = { text, length, wantsCapital, speller, isOutOfTime };
  const size = Math.max(smallestPool, count + 20);
  const [found, given] = [new Pool(text, size), new Pool(text, size)];
  const trusted = new Pool(text, size);
  let method: string | undefined;
  for (const item of length > 0 && count > 0 ? itemsOf(ctx.options.spellsuggest) : []) {
    const [, kind, value] = /^(?:(expr|file|timeout):)?(.*)/s.exec(item) ?? [];
    if (kind === 'expr') fromExpression(ctx, value, bad, trusted);
    else if (kind === 'file') fromFile(ctx, value, bad, given);
    else if (kind === 'timeout') deadline = Number(value) < 0 ? Infinity : performance.now() + Number(value);
    else {
      if (method === undefined) bySlips(problem, found);
      method = /^\d/.test(value) ? (method ?? 'best') : value;
    }
  }
  if (method !== undefined && method !== 'fast') {
    for (const language of speller.languages) suggestBySound(ctx, problem, language, given);
  }
  const slips = found.suggestions.map((each) => widened(problem, each));
  if (method !== 'fast') scoreSounds(problem, slips);
  const checked = [...slips, ...given.suggestions.map((each) => widened(problem, each))].filter(
    (each) => !isWrong(problem, each),
  );
  const all = [...checked, ...trusted.suggestions.map((each) => widened(problem, each))].sort(compareSuggestions);
  const seen = new Set<string>();
  const distinct = all.filter(({ word, length: replaced }) => seen.size < seen.add(`${replaced} ${word}`).size);
  return { length, suggestions: (method === 'double' ? interleave(distinct) : distinct).slice(0, count) };
}
