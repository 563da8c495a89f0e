// What each class and collection accepts.
import { foldCodePoint, isLowerCase, isUpperCase, lowerCodePoint, upperCodePoint } from '../text/letter-case.ts';
import type { CharacterSet } from './character-set.ts';
import type { SetNode } from './syntax-tree.ts';

/** The option values that `\k`, `\i`, `\f`, `\p`, `\<` and `\>` follow. */
export interface OptionSets {
  readonly keyword: CharacterSet;
  readonly identifier: CharacterSet;
  readonly fileName: CharacterSet;
  readonly printable: CharacterSet;
}

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const isGraphic = (code: number): boolean => code > 0x20 && code < 0x7f;

const fixedClasses = {
  alnum: (code) => isLetter(code) || isDigit(code),
  alpha: isLetter,
  blank: (code) => code === 0x20 || code === 0x09,
  cntrl: (code) => code < 0x20 || code === 0x7f,
  digit: isDigit,
  graph: isGraphic,
  lower: (code) => isLowerCase(code),
  punct: (code) => isGraphic(code) && !isLetter(code) && !isDigit(code),
  space: (code) => code === 0x20 || (code >= 0x09 && code <= 0x0d),
  upper: (code) => isUpperCase(code),
  xdigit: (code) => isDigit(code) || (isLetter(code) && (code | 0x20) <= 0x66),
  return: (code) => code === 0x0d,
  tab: (code) => code === 0x09,
  escape: (code) => code === 0x1b,
  backspace: (code) => code === 0x08,
  octalDigit: (code) => code >= 0x30 && code <= 0x37,
  wordCharacter: (code) => isLetter(code) || isDigit(code) || code === 0x5f,
  wordHead: (code) => isLetter(code) || code === 0x5f,
  asciiLower: (code) => code >= 0x61 && code <= 0x7a,
  asciiUpper: (code) => code >= 0x41 && code <= 0x5a,
} satisfies Record<string, (code: number) => boolean>;

const optionClasses = {
  ident: (code, sets) => sets.identifier.has(code),
  keyword: (code, sets) => sets.keyword.has(code),
  fname: (code, sets) => sets.fileName.has(code),
  print: (code, sets) => sets.printable.has(code),
  identHead: (code, sets) => !isDigit(code) && sets.identifier.has(code),
  keywordHead: (code, sets) => !isDigit(code) && sets.keyword.has(code),
  fnameHead: (code, sets) => !isDigit(code) && sets.fileName.has(code),
  printHead: (code, sets) => !isDigit(code) && sets.printable.has(code),
} satisfies Record<string, (code: number, sets: OptionSets) => boolean>;

const classes = { ...fixedClasses, ...optionClasses };

/** Those in lower case are the names that `[:name:]` takes. */
export type ClassName = keyof typeof classes;

export function isClassName(name: string): name is ClassName {
  return Object.hasOwn(classes, name);
}

export function followsOptions(name: ClassName): boolean {
  return name in optionClasses;
}

function inRanges({ ranges }: SetNode, code: number): boolean {
  return ranges.some(([first, last]) => code >= first && code <= last);
}

function inRangesIgnoringCase(set: SetNode, code: number): boolean {
  const folded = foldCodePoint(code);
  return (
    [code, folded, lowerCodePoint(code), upperCodePoint(folded)].some(
      (variant) => foldCodePoint(variant) === folded && inRanges(set, variant),
    ) || set.ranges.some(([first, last]) => first === last && foldCodePoint(first) === folded)
  );
}

/** Whether `set` accepts a code point. Line breaks and clusters are the caller's business. */
export function setAccepts(set: SetNode, code: number, ignoresCase: boolean, sets: OptionSets): boolean {
  const isMember =
    set.classes.some((name) => classes[name](code, sets)) ||
    (set.ranges.length > 0 && (ignoresCase ? inRangesIgnoringCase(set, code) : inRanges(set, code)));
  return isMember !== set.isNegated;
}

/**
 * One entry for each ASCII byte: 1 if `set` accepts it. In a buffer, a newline is the line break, and a NUL stands for
 * the newline character (`:help NL-used-for-Nul`).
 */
export function asciiTable(set: SetNode, ignoresCase: boolean, sets: OptionSets, inBuffer: boolean): Uint8Array {
  const table = new Uint8Array(128).fill(Number(set.isNegated));
  const member = Number(!set.isNegated);
  for (const name of set.classes) {
    for (let code = 0; code < 128; code++) if (classes[name](code, sets)) table[code] = member;
  }
  for (const [first, last] of set.ranges) {
    const folded = ignoresCase && first === last ? foldCodePoint(first) : undefined;
    for (let code = folded ?? first; code <= (folded ?? last) && code < 128; code++) {
      table[code] = member;
      if (ignoresCase && isLetter(code)) table[code ^ 0x20] = member;
    }
  }
  if (inBuffer) table[0] = table[0x0a];
  if (inBuffer || set.withLineBreak) table[0x0a] = Number(set.withLineBreak);
  return table;
}
