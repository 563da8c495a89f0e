// Compares the lines of a block by character or by word.
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { type Block, endOf, mergeHunks, spanning } from '../../text/diff/blocks.ts';
import { diffLines } from '../../text/diff/lines.ts';
import type { Position } from '../../text/position.ts';
import type { DiffSettings } from './settings.ts';

/** A character, a word, a run of blanks or a line break. Lines count from 0 in the block. */
interface Token extends Position {
  readonly text: ByteString;
  readonly length: number;
}

/** Changed text on one side of a block. `end` is exclusive, and past the text if the line break is changed too. */
export interface InlineChange {
  readonly start: Position;
  readonly end: Position;
  /** No other side has text in its place. */
  readonly isAdded: boolean;
  readonly isLast: boolean;
}

export type WordTest = (character: ByteString) => boolean;

const isBlank = (text: ByteString): boolean => text === ' ' || text === '\t';

function tokensOf(lines: readonly ByteString[], { ignoredSpace }: DiffSettings, isWord: WordTest | undefined): Token[] {
  const tokens: Token[] = [];
  lines.forEach((whole, line) => {
    const characters = charactersOf(whole);
    while (ignoredSpace && isBlank(characters[characters.length - 1])) characters.pop();
    for (let index = 0, column = 0; index < characters.length;) {
      const isSpace = ignoredSpace !== undefined && ignoredSpace !== 'atEnd' && isBlank(characters[index]);
      const continues = isSpace ? isBlank : isWord?.(characters[index]) ? isWord : undefined;
      let text = characters[index++];
      while (index < characters.length && continues?.(characters[index])) text += characters[index++];
      if (!isSpace || ignoredSpace !== 'all') tokens.push({ line, column, text, length: text.length });
      column += text.length;
    }
    if (ignoredSpace !== 'all') tokens.push({ line, column: whole.length, text: '', length: 1 });
  });
  return tokens;
}

type Sides = readonly (readonly Token[])[];

function areInOneLine(sides: Sides, above: Block, below: Block): boolean {
  return sides.every((tokens, side) => tokens[endOf(above, side) - 1]?.line === tokens[below.starts[side]]?.line);
}

/** A few equal characters between long changes are likely to be chance. */
function isChanceGap(sides: Sides, above: Block, below: Block): boolean {
  const gap = below.starts[0] - endOf(above, 0);
  const changed = Math.max(...above.counts.map((count, side) => count + below.counts[side]));
  return gap <= 3 && changed >= 4 * gap && areInOneLine(sides, above, below);
}

function isWordGap(sides: Sides, above: Block, below: Block, isWord: WordTest): boolean {
  const bytesOf = (tokens: readonly Token[]): number => tokens.reduce((sum, { length }) => sum + length, 0);
  const gap = sides[0].slice(endOf(above, 0), below.starts[0]);
  const changed = [above, below].flatMap((block) =>
    sides.flatMap((tokens, side) => tokens.slice(block.starts[side], endOf(block, side))),
  );
  return (
    bytesOf(gap) <= 5 &&
    bytesOf(changed) >= 2 * bytesOf(gap) &&
    !gap.some(({ text }) => isWord(text)) &&
    areInOneLine(sides, above, below)
  );
}

/** Each round may make blocks long enough to take in another gap. */
const bridgingRounds = 4;

function bridgeGaps(found: readonly Block[], isBridged: (above: Block, below: Block) => boolean): readonly Block[] {
  let blocks = found;
  for (let round = 0; round < bridgingRounds; round++) {
    const joined: Block[] = [];
    for (const block of blocks) {
      const above = joined.at(-1);
      if (above && isBridged(above, block)) joined[joined.length - 1] = spanning(above, block);
      else joined.push(block);
    }
    blocks = joined;
  }
  return blocks;
}

/** The changes of each of `texts`. With `isWord`, words are compared whole. */
export function inlineChanges(
  texts: readonly (readonly ByteString[])[],
  settings: DiffSettings,
  isWord: WordTest | undefined,
): InlineChange[][] {
  const filled = texts.filter((lines) => lines.length > 0);
  const sides = filled.map((lines) => tokensOf(lines, settings, isWord));
  const [first, ...others] = sides.map((tokens) => tokens.map(({ text }) => text));
  const options = { ...settings.comparing, usesIndent: true };
  const blocks = bridgeGaps(mergeHunks(others.map((tokens) => diffLines(first, tokens, options))), (above, below) =>
    isWord ? isWordGap(sides, above, below, isWord) : isChanceGap(sides, above, below),
  );
  return texts.map((lines) => {
    const side = filled.indexOf(lines);
    return blocks.flatMap((block, index) => {
      const last = block.counts[side] > 0 ? sides[side][endOf(block, side) - 1] : undefined;
      if (!last) return [];
      return {
        start: sides[side][block.starts[side]],
        end: { line: last.line, column: last.column + last.length },
        isAdded: block.counts.every((count, each) => each === side || count === 0),
        isLast: index === blocks.length - 1,
      };
    });
  });
}
