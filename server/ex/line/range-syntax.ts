// A range as it is written (`:help cmdline-ranges`). Reading one looks at no buffer, so the result can be kept.
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';

export type AddressStep =
  | { readonly kind: 'number' | 'offset'; readonly value: number }
  | { readonly kind: 'current' | 'last' | 'all' | 'visual' }
  | { readonly kind: 'mark'; readonly name: ByteString }
  | {
      readonly kind: 'search';
      readonly pattern: ByteString | { readonly slot: 'search' | 'substitute' };
      readonly isForward: boolean;
    }
  | { readonly kind: 'invalid'; readonly message: ByteString };

export interface Address {
  /** Each step starts from the result of the one before. None means the default. */
  readonly steps: readonly AddressStep[];
  /** It is followed by `;`. */
  readonly movesCursor: boolean;
}

export type RangeSyntax = readonly Address[];

export const noRange: RangeSyntax = [];

const digits = /\d+/y;

function readDigits(text: ByteString, index: number): string {
  digits.lastIndex = index;
  return digits.exec(text)?.[0] ?? '';
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

/** Reads what an address can start with, if it is there, and returns the index after it. */
function readBase(text: ByteString, index: number, steps: AddressStep[], magic: boolean): number {
  const character = text[index];
  if (character === '/' || character === '?') {
    const { pattern, end } = readDelimitedPattern(text, index + 1, character, magic);
    steps.push({ kind: 'search', pattern, isForward: character === '/' });
    return Math.min(end + 1, text.length);
  }
  if (character === '\\') {
    const next = text[index + 1];
    const pattern = { slot: next === '&' ? 'substitute' : 'search' } as const;
    const isValid = next === '/' || next === '?' || next === '&';
    if (isValid) steps.push({ kind: 'search', pattern, isForward: next !== '?' });
    else steps.push({ kind: 'invalid', message: 'E10: \\ should be followed by /, ? or &' });
    return index + (isValid ? 2 : 1);
  }
  if (character === "'") {
    steps.push({ kind: 'mark', name: text.slice(index + 1, index + 2) });
    return Math.min(index + 2, text.length);
  }
  if (character === '.' || character === '$') {
    steps.push({ kind: character === '.' ? 'current' : 'last' });
    return index + 1;
  }
  const number = readDigits(text, index);
  if (number) steps.push({ kind: 'number', value: Number(number) });
  return index + number.length;
}

function readOffsets(text: ByteString, start: number, steps: AddressStep[]): number {
  for (let index = skipBlanks(text, start); ; index = skipBlanks(text, index)) {
    const sign = text[index] === '+' || text[index] === '-' ? text[index] : '';
    if (!sign && !isDigit(text[index])) return index;
    const number = readDigits(text, index + sign.length);
    steps.push({ kind: 'offset', value: Number(sign + (number || '1')) });
    index += sign.length + number.length;
  }
}

/** Reads one address, such as `/end/-1`. */
export function readAddress(text: ByteString, start: number, magic = true): { steps: AddressStep[]; end: number } {
  const steps: AddressStep[] = [];
  let end = skipBlanks(text, start);
  do end = readOffsets(text, readBase(text, end, steps, magic), steps);
  while (text[end] === '/' || text[end] === '?');
  return { steps, end };
}

export function readRange(text: ByteString, start: number, magic = true): { range: RangeSyntax; end: number } {
  if (text.charCodeAt(start) >= 0x61) return { range: noRange, end: start };
  const range: Address[] = [];
  for (let index = start; ; index++) {
    const { steps, end } = readAddress(text, index, magic);
    index = end;
    if (steps.length === 0 && (text[index] === '%' || text[index] === '*')) {
      steps.push({ kind: text[index] === '%' ? 'all' : 'visual' });
      index++;
    }
    const isLast = text[index] !== ',' && text[index] !== ';';
    if (isLast && range.length === 0 && steps.length === 0) return { range: noRange, end: index };
    range.push({ steps, movesCursor: text[index] === ';' });
    if (isLast) return { range, end: index };
  }
}
