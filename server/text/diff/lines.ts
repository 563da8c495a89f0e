// The differences between two texts, by line.
import type { ByteString } from '../bytes.ts';
import { type Algorithm, markChanges, type Side } from './algorithms.ts';
import { alignBlock } from './align.ts';
import { slideRuns } from './sliding.ts';

/** `countA` lines of the first text, after `startA` others, stand where the second has `countB` after `startB`. */
export interface Hunk {
  readonly startA: number;
  readonly countA: number;
  readonly startB: number;
  readonly countB: number;
}

export interface DiffOptions {
  readonly algorithm?: Algorithm;
  /** What counts of a line when it is compared. */
  readonly essence?: (line: ByteString) => ByteString;
  /** Leaves out hunks of nothing but blank lines. */
  readonly ignoresBlankLines?: boolean;
  readonly usesIndent?: boolean;
  /** Hunks of up to so many lines are split, so that the lines that are most alike face each other. */
  readonly alignUpTo?: number;
  /** Is called often, and may throw to end the work. */
  readonly poll?: () => void;
}

/** Values for `essence`. */
export const whiteSpaceRules = {
  all: (line: ByteString) => line.replace(/[ \t-\r]+/g, ''),
  amount: (line: ByteString) => line.replace(/[ \t-\r]+/g, ' ').replace(/ $/, ''),
  atEnd: (line: ByteString) => line.replace(/(?<![ \t-\r])[ \t-\r]+$/, ''),
} as const;

function hunksOf(left: Side, right: Side): Hunk[] {
  const hunks: Hunk[] = [];
  for (let a = 0, b = 0; a < left.items.length || b < right.items.length; a++, b++) {
    const [startA, startB] = [a, b];
    while (left.changed[a]) a++;
    while (right.changed[b]) b++;
    if (a > startA || b > startB) hunks.push({ startA, countA: a - startA, startB, countB: b - startB });
  }
  return hunks;
}

function alignLines(hunk: Hunk, left: readonly ByteString[], right: readonly ByteString[], poll: () => void): Hunk[] {
  const { startA, countA, startB, countB } = hunk;
  const texts = [left.slice(startA, startA + countA), right.slice(startB, startB + countB)];
  return alignBlock({ starts: [startA, startB], counts: [countA, countB] }, texts, poll).map(({ starts, counts }) => ({
    startA: starts[0],
    countA: counts[0],
    startB: starts[1],
    countB: counts[1],
  }));
}

export function diffLines(
  first: readonly ByteString[],
  second: readonly ByteString[],
  options: DiffOptions = {},
): Hunk[] {
  const { algorithm = 'myers', essence, alignUpTo = 0, poll = () => undefined } = options;
  const numbers = new Map<ByteString, number>();
  const texts = [first, second].map((lines) => (essence ? lines.map(essence) : lines));
  const [left, right] = texts.map((lines) => ({
    items: lines.map((line) => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1),
    changed: new Uint8Array(lines.length),
  }));
  markChanges(left, right, algorithm, poll);
  slideRuns(left, right, options.usesIndent ? first : undefined);
  slideRuns(right, left, options.usesIndent ? second : undefined);
  const isBlank = ({ startA, countA, startB, countB }: Hunk): boolean =>
    [...texts[0].slice(startA, startA + countA), ...texts[1].slice(startB, startB + countB)].every((line) =>
      /^\n?$/.test(line),
    );
  return hunksOf(left, right)
    .filter((hunk) => !(options.ignoresBlankLines && isBlank(hunk)))
    .flatMap((hunk) => (hunk.countA + hunk.countB <= alignUpTo ? alignLines(hunk, texts[0], texts[1], poll) : [hunk]));
}
