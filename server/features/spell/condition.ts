// The conditions of affixes: letters, `.` and sets in brackets.
import { type ByteString, decodeUtf8 } from '../../text/bytes.ts';

export type Condition = (word: ByteString) => boolean;

const escape = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

function translate(item: string): string {
  if (item === '.') return item;
  const [, negation, members] = /^\[(\^?)(.*)\]$/su.exec(item) ?? [];
  if (members === undefined) return escape(item);
  const ranges = members.replace(/(.)(?:-(.))?/gsu, (_, from: string, to?: string) =>
    to === undefined ? escape(from) : from > to ? '' : `${escape(from)}-${escape(to)}`,
  );
  return `[${negation}${ranges}]`;
}

/** It has no repetition, so it takes time in proportion to its length whatever a file holds. */
export function compileCondition(source: ByteString, side: 'start' | 'end'): Condition {
  if (source === '' || source === '.') return () => true;
  const body = decodeUtf8(source).replace(/\[[^\]]+\]|./gsu, translate);
  const pattern = new RegExp(side === 'start' ? `^${body}` : `${body}$`, 'u');
  return (word) => pattern.test(decodeUtf8(word));
}
