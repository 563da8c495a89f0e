// The display options that hold lists, in parsed form. Their values have been checked when they were set.
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import { characterAt } from '../../text/characters.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import { codePointWidth, type WidthRules } from '../../text/width.ts';
import type { Window } from '../window.ts';

const cacheLimit = 64;

/** Remembers the results of a pure parser, since an option is read far more often than it is set. */
export function cachedParser<Result>(parse: (value: ByteString) => Result): (value: ByteString) => Result {
  const results = new Map<ByteString, Result>();
  return (value) => {
    if (!results.has(value)) {
      if (results.size >= cacheLimit) results.clear();
      results.set(value, parse(value));
    }
    return results.get(value) as Result;
  };
}

type CharacterItems = Readonly<Record<string, readonly ByteString[] | undefined>>;

/** Reads `name:characters,…`. A comma is a character where it comes first, and `\x41` or `\u0041` stands for one. */
export const parseCharacterItems = cachedParser((value): CharacterItems => {
  const items: Record<string, ByteString[]> = {};
  for (let index = 0; value.includes(':', index); index++) {
    const name = value.slice(index, value.indexOf(':', index));
    const least = /tab$/.test(name) ? 2 : 1;
    const characters: ByteString[] = (items[name] = []);
    index += name.length + 1;
    while (index < value.length && (value[index] !== ',' || characters.length < least)) {
      const [escape] = /^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/.exec(value.slice(index)) ?? [];
      characters.push(escape ? encodeCodePoint(parseInt(escape.slice(2), 16)) : characterAt(value, index));
      index += (escape ?? characterAt(value, index)).length;
    }
  }
  return items;
});

const noItems: CharacterItems = {};

/** The items of 'listchars' by name; none while 'list' is off. */
export function listCharactersOf(window: Window): CharacterItems {
  return window.options.list ? parseCharacterItems(window.options.listchars) : noItems;
}

/** The character that stands for concealed text without one of its own. It applies without 'list' too. */
export function concealCharacterOf(window: Window): ByteString {
  return parseCharacterItems(window.options.listchars).conceal?.[0] ?? ' ';
}

/** Each default, and what replaces it when ambiguous characters are wide. */
const defaultFills = {
  stl: [' '],
  stlnc: [' '],
  wbr: [' '],
  horiz: [0x2500, '-'],
  horizup: [0x2534, '-'],
  horizdown: [0x252c, '-'],
  vert: [0x2502, '|'],
  vertleft: [0x2524, '|'],
  vertright: [0x251c, '|'],
  verthoriz: [0x253c, '+'],
  fold: [0xb7, '-'],
  foldopen: ['-'],
  foldclose: ['+'],
  foldsep: [0x2502, '|'],
  foldinner: [''],
  diff: ['-'],
  msgsep: [' '],
  eob: ['~'],
  lastline: ['@'],
  trunc: ['>'],
  truncrl: ['<'],
} as const;

export type FillName = keyof typeof defaultFills;

/** One item of a value of 'fillchars'. */
export function fillCharacter(fillchars: ByteString, name: FillName, rules: WidthRules): ByteString {
  const chosen = parseCharacterItems(fillchars)[name]?.[0];
  if (chosen !== undefined) return chosen;
  const [usual, narrow = ''] = defaultFills[name];
  if (typeof usual === 'string') return usual;
  return codePointWidth(usual, rules) === 1 ? encodeUtf8(String.fromCodePoint(usual)) : narrow;
}

export interface BreakIndentOptions {
  /** The least width that is left for text. */
  readonly min: number;
  readonly shift: number;
  /** Extra indent for lines that match 'formatlistpat'; -1 for the width of the match. */
  readonly list: number;
  /** A fixed indent, or 0. */
  readonly column: number;
  /** 'showbreak' comes before the indent. */
  readonly sbr: boolean;
}

export const parseBreakIndentOptions = cachedParser((value): BreakIndentOptions => {
  const read = (name: string, fallback: number): number =>
    Number([...value.matchAll(new RegExp(`${name}:(-?\\d+)`, 'g'))].at(-1)?.[1] ?? fallback);
  const [min, shift, list, column] = [read('min', 20), read('shift', 0), read('list', 0), read('column', 0)];
  return { min, shift, list, column, sbr: value.includes('sbr') };
});

/** The least and the most columns that 'signcolumn' or 'foldcolumn' asks for. */
export const parseColumnCount = cachedParser((value): readonly [least: number, most: number] => {
  if (value === 'no' || value === 'number') return [0, 0];
  const [first = 1, second] = value.match(/\d/g)?.map(Number) ?? [];
  if (!value.startsWith('auto')) return [first, first];
  return second === undefined ? [0, first] : [first, second];
});
