// Small parts of reading and checking option values.
import type { ByteString } from '../../text/bytes.ts';
import { defaultWidthRules, printableText } from '../../text/width.ts';
import { VimError } from '../errors.ts';

/** The items of a comma-separated value. `\,` does not separate, and a comma may end the list. */
export function itemsOf(value: ByteString): ByteString[] {
  if (value === '') return [];
  const items = value.split(/(?<!\\),/);
  return items.at(-1) === '' ? items.slice(0, -1) : items;
}

export function invalid(): VimError {
  return new VimError('E474: Invalid argument');
}

export function requireThat(condition: boolean): void {
  if (!condition) throw invalid();
}

export function illegalCharacter(character: ByteString): VimError {
  return new VimError(`E539: Illegal character <${printableText(character, defaultWidthRules)}>`);
}

export function checkLetters(value: ByteString, allowed: string): void {
  for (const letter of value) if (!allowed.includes(letter)) throw illegalCharacter(letter);
}
