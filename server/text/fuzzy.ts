// Fuzzy matching (`:help fuzzy-matching`), with the scoring of John Hawthorn's fzy.
import type { ByteString } from './bytes.ts';
import { charactersOf } from './characters.ts';
import { isLowerCase, isUpperCase, lowerCodePoint, upperCodePoint } from './letter-case.ts';
import { codePointAt } from './utf8.ts';

export interface FuzzyMatch {
  readonly score: number;
  /** The indexes of the characters that matched. */
  readonly positions: readonly number[];
}

const perfectScore = 0x7fffffff;
/** In characters. What lies beyond is not looked at. */
const longestText = 1024;
const outerGap = -0.005;
const innerGap = -0.01;
const consecutiveBonus = 1;
const bonusAfter: Readonly<Record<string, number | undefined>> = { '/': 0.9, '-': 0.8, _: 0.8, ' ': 0.8, '.': 0.6 };

function codesOf(text: ByteString): number[] {
  return charactersOf(text)
    .slice(0, longestText)
    .map((character) => codePointAt(character, 0));
}

function bonusAt(text: readonly number[], index: number): number {
  const [previous = 0x2f, code] = [text[index - 1], text[index]];
  if (code < 0xc0 && !/\w/.test(String.fromCharCode(code))) return 0;
  return bonusAfter[String.fromCharCode(previous)] ?? (isUpperCase(code) && isLowerCase(previous) ? 0.7 : 0);
}

/** A small letter of the pattern also matches its capital. */
function occursInOrder(word: readonly number[], text: readonly number[]): boolean {
  let found = 0;
  for (const code of text)
    if (found < word.length && (code === word[found] || code === upperCodePoint(word[found]))) found++;
  return found === word.length;
}

function matchWord(word: readonly number[], text: readonly number[]): FuzzyMatch | undefined {
  if (!occursInOrder(word, text)) return undefined;
  if (word.length === text.length) return { score: perfectScore, positions: word.map((_, index) => index) };
  // For each start of the word and of the text: the best score that ends in a match there, and the best at all.
  const ending = word.map(() => new Float64Array(text.length).fill(-Infinity));
  const best = word.map(() => new Float64Array(text.length));
  word.forEach((wanted, row) => {
    let carried = -Infinity;
    text.forEach((code, column) => {
      if (lowerCodePoint(code) === lowerCodePoint(wanted) && (row === 0 || column > 0)) {
        const bonus = bonusAt(text, column);
        ending[row][column] =
          row === 0
            ? column * outerGap + bonus
            : Math.max(best[row - 1][column - 1] + bonus, ending[row - 1][column - 1] + consecutiveBonus);
      }
      best[row][column] = carried = Math.max(
        ending[row][column],
        carried + (row === word.length - 1 ? outerGap : innerGap),
      );
    });
  });
  const positions: number[] = [];
  for (let row = word.length - 1, column = text.length - 1, isTied = false; row >= 0; row--, column--) {
    while (column > 0 && (ending[row][column] === -Infinity || !(isTied || ending[row][column] === best[row][column])))
      column--;
    isTied = row > 0 && column > 0 && best[row][column] === ending[row - 1][column - 1] + consecutiveBonus;
    positions.unshift(column);
  }
  const score = best[word.length - 1][text.length - 1] * 1000;
  return { score: Math.sign(score) * Math.round(Math.abs(score)), positions };
}

/** Each word of the pattern is matched by itself, unless `isSequence`. */
export function fuzzyMatch(pattern: ByteString, text: ByteString, isSequence = false): FuzzyMatch | undefined {
  const words = (isSequence ? [pattern] : pattern.split(/[ \t]+/)).filter((word) => word !== '');
  const codes = codesOf(text);
  const matches = words.map((word) => matchWord(codesOf(word), codes));
  if (words.length === 0 || !matches.every((match) => match !== undefined)) return undefined;
  const score = matches.reduce((sum, match) => sum + match.score, 0);
  return { score: Math.min(score, perfectScore), positions: matches.flatMap((match) => match.positions) };
}
