// The `.spl` format, version 50: a header, sections that describe the language, and three trees of words.
import { VimError } from '../../../editor/errors.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { foldCodePoint, isUpperCase } from '../../../text/letter-case.ts';
import { codePointsOf, encodeCodePoint } from '../../../text/utf8.ts';
import { isLetter, longestWord } from '../letters.ts';
import { ByteReader, malformed, packCounted, packNumber, QuietDamage, truncated } from './bytes.ts';
import { readTree, type WordTree } from './word-tree.ts';

export type Pair = readonly [from: ByteString, to: ByteString];

export const SoundFlag = { followUp: 1, collapse: 2, removeAccents: 4 } as const;

/** All that a file says about its language. A limit of 0 is none. */
export class Grammar {
  info = '';
  /** Two letters for each. */
  regions = '';
  hasLetterTable = false;
  midWord = '';
  prefixConditions: ByteString[] = [];
  replacements: Pair[] = [];
  soundReplacements: Pair[] = [];
  soundFlags = SoundFlag.followUp | SoundFlag.removeAccents;
  soundRules: Pair[] = [];
  soundTable: Pair | undefined;
  /** Groups of similar letters, each followed by a slash. */
  similar = '';
  commonWords: ByteString[] = [];
  /** Over the ids of words, divided by slashes. */
  compoundRules = '';
  compoundMaxWords = 0;
  compoundMinLength = 0;
  compoundMaxSyllables = 0;
  compoundOptions = 0;
  /** The ends and starts of words that may not meet. */
  compoundBans: Pair[] = [];
  syllables = '';
  hasNoBreaks = false;
  avoidsSplitting = false;
  avoidsCompounding = false;
  /** The 8 bytes that the matching `.sug` file repeats, or ''. */
  soundFileStamp = '';
}

export interface SpellFile {
  readonly grammar: Grammar;
  readonly folded: WordTree;
  /** The words of mixed or fixed case, as they are written. */
  readonly exact: WordTree;
  readonly prefixes: WordTree;
}

interface Section {
  readonly id: number;
  /** A reader that does not know it must refuse the file. */
  readonly isRequired?: boolean;
  readonly read: (grammar: Grammar, reader: ByteReader, length: number) => unknown;
  /** `false` leaves it out. */
  readonly write: (grammar: Grammar) => ByteString | false;
}

type FieldOf<Value> = { [Name in keyof Grammar]: Grammar[Name] extends Value ? Name : never }[keyof Grammar];

const magic = 'VIMspell';
const version = 50;
const endOfSections = 255;
const longestSyllable = 29;

function readPairs(reader: ByteReader, count: number): Pair[] {
  return Array.from({ length: count }, () => [reader.counted(1), reader.counted(1)]);
}

function packPairs(pairs: readonly Pair[], count = pairs.length): ByteString {
  return packNumber(count, 2) + pairs.map(([from, to]) => packCounted(from, 1) + packCounted(to, 1)).join('');
}

function textSection(id: number, field: FieldOf<string>, check?: (text: ByteString) => void): Section {
  return {
    id,
    read(grammar, reader, length) {
      grammar[field] = reader.text(length);
      check?.(grammar[field]);
    },
    write: (grammar) => grammar[field] || false,
  };
}

function markerSection(id: number, field: FieldOf<boolean>): Section {
  return { id, read: (grammar) => (grammar[field] = true), write: (grammar) => grammar[field] && '' };
}

function replacementSection(id: number, field: 'replacements' | 'soundReplacements'): Section {
  const readPart = (reader: ByteReader): ByteString => {
    const part = reader.counted(1);
    if (part === '') throw malformed();
    return part;
  };
  return {
    id,
    read: (grammar, reader) =>
      (grammar[field] = Array.from({ length: reader.number(2) }, () => [readPart(reader), readPart(reader)])),
    write: (grammar) =>
      grammar[field].length > 0 &&
      packPairs(grammar[field].toSorted(([left], [right]) => Number(left > right) - Number(left < right))),
  };
}

/** Which of the characters 128 to 255 are letters and capitals, and how they fold. Unicode settles that for us. */
function packLetterTable(): ByteString {
  const codePoints = Array.from({ length: 128 }, (_, index) => index + 128);
  const flags = codePoints.map((each) => Number(isLetter(each)) + 2 * Number(isUpperCase(each)));
  const folded = codePoints.map((each) => encodeCodePoint(foldCodePoint(each) < 256 ? foldCodePoint(each) : each));
  return packCounted(String.fromCharCode(...flags), 1) + packCounted(folded.join(''), 2);
}

function readCompounding(grammar: Grammar, reader: ByteReader, length: number): void {
  if (length < 3) throw malformed();
  const end = reader.position + length;
  grammar.compoundMaxWords = reader.number(1);
  grammar.compoundMinLength = reader.number(1);
  grammar.compoundMaxSyllables = reader.number(1);
  // Early files go straight on with the rules, which never start with a NUL.
  if (reader.number(1) !== 0) reader.position--;
  else {
    grammar.compoundOptions = reader.number(1);
    grammar.compoundBans = readPairs(reader, Math.ceil(reader.number(2) / 2));
  }
  if (end < reader.position) throw malformed();
  grammar.compoundRules = reader.text(end - reader.position, truncated);
}

function checkSimilar(groups: ByteString): void {
  const wide = codePointsOf(groups).filter((codePoint) => codePoint > 0xff);
  if (new Set(wide).size < wide.length) throw new VimError('E783: Duplicate char in MAP entry');
}

function checkSyllables(text: ByteString): void {
  const [, ...sequences] = text.split('/');
  if (sequences.some((each) => each.length > longestSyllable)) throw new QuietDamage(malformed().message);
}

/** In the order in which they are written. */
const sections: readonly Section[] = [
  textSection(15, 'info'),
  {
    id: 0,
    isRequired: true,
    read(grammar, reader, length) {
      if (length > 16) throw malformed();
      grammar.regions = reader.plain(length, truncated);
    },
    write: ({ regions }) => regions.length > 2 && regions,
  },
  {
    id: 1,
    isRequired: true,
    read(grammar, reader) {
      if ((reader.text(reader.number(1)) === '') !== (reader.text(reader.number(2)) === '')) throw malformed();
      grammar.hasLetterTable = true;
    },
    write: (grammar) => grammar.hasLetterTable && packLetterTable(),
  },
  { ...textSection(2, 'midWord'), isRequired: true },
  {
    id: 3,
    isRequired: true,
    read: (grammar, reader) =>
      (grammar.prefixConditions = Array.from({ length: reader.number(2, malformed) }, () =>
        reader.plain(reader.number(1, malformed), truncated),
      )),
    write: ({ prefixConditions: all }) =>
      all.length > 0 && packNumber(all.length, 2) + all.map((each) => packCounted(each, 1)).join(''),
  },
  replacementSection(4, 'replacements'),
  {
    id: 5,
    read(grammar, reader) {
      grammar.soundFlags = reader.number(1);
      grammar.soundRules = readPairs(reader, reader.number(2));
    },
    write: ({ soundFlags, soundRules }) => soundRules.length > 0 && packNumber(soundFlags, 1) + packPairs(soundRules),
  },
  replacementSection(12, 'soundReplacements'),
  {
    id: 6,
    read(grammar, reader) {
      const [from, to] = [reader.counted(2), reader.counted(2)];
      if (codePointsOf(from).length !== codePointsOf(to).length) throw malformed();
      if (from !== '') grammar.soundTable = [from, to];
    },
    write: ({ soundTable }) => soundTable?.map((each) => packCounted(each, 2)).join('') ?? false,
  },
  {
    id: 13,
    read(grammar, reader, length) {
      const end = reader.position + length;
      while (reader.position < end) grammar.commonWords.push(reader.terminated(longestWord));
    },
    write: ({ commonWords }) => commonWords.map((word) => `${word}\0`).join('') || false,
  },
  textSection(7, 'similar', checkSimilar),
  textSection(11, 'soundFileStamp'),
  markerSection(14, 'avoidsSplitting'),
  markerSection(16, 'avoidsCompounding'),
  {
    id: 8,
    read: readCompounding,
    write: (grammar) =>
      grammar.compoundRules !== '' &&
      [grammar.compoundMaxWords, grammar.compoundMinLength, grammar.compoundMaxSyllables, 0, grammar.compoundOptions]
        .map((value) => packNumber(Math.min(value, 254), 1))
        .join('') +
        packPairs(grammar.compoundBans, grammar.compoundBans.length * 2) +
        grammar.compoundRules,
  },
  markerSection(10, 'hasNoBreaks'),
  textSection(9, 'syllables', checkSyllables),
];

/** Throws a `VimError` for a damaged file. */
export function readSpellFile(data: ByteString): SpellFile {
  if (!data.startsWith(magic)) throw new VimError('E757: This does not look like a spell file');
  const reader = new ByteReader(data.slice(magic.length));
  const found = reader.remaining > 0 ? reader.number(1) : 0;
  if (found < version) throw new VimError('E771: Old spell file, needs to be updated');
  if (found > version) throw new VimError('E772: Spell file is for newer version of Vim');
  const grammar = new Grammar();
  for (let id = reader.number(1); id !== endOfSections; id = reader.number(1)) {
    const [flags, length] = [reader.number(1), reader.number(4)];
    const section = sections.find((each) => each.id === id);
    if (section) section.read(grammar, reader, length);
    else if (flags & 1) throw new VimError('E770: Unsupported section in spell file');
    else reader.text(length, truncated);
  }
  const [folded, exact] = [readTree(reader), readTree(reader)];
  return { grammar, folded, exact, prefixes: readTree(reader, grammar.prefixConditions.length) };
}

/** `trees` are the three packed ones, in the order of `SpellFile`. */
export function packSpellFile(grammar: Grammar, trees: readonly ByteString[]): ByteString {
  const packed = sections.map(({ id, isRequired, write }) => {
    const data = write(grammar);
    return data === false ? '' : String.fromCharCode(id, isRequired ? 1 : 0) + packCounted(data, 4);
  });
  return [magic, packNumber(version, 1), ...packed, packNumber(endOfSections, 1), ...trees].join('');
}
