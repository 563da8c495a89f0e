// The replacement text of `:substitute` and `substitute()` (`:help sub-replace-special`).
import type { ByteString } from '../text/bytes.ts';
import { lowerCodePoint, mapCodePoints, upperCodePoint } from '../text/letter-case.ts';
import { codePointLength } from '../text/utf8.ts';

/** What a replacement needs of a match. */
export interface Groups {
  /** The text of group `index`, where 0 is the whole match; `undefined` if the group took no part. */
  group(index: number): ByteString | undefined;
}

export interface ReplacementOptions {
  /** Whether `&` needs no backslash. True by default. */
  readonly magic?: boolean;
  /** The result is buffer text: `\r` breaks the line and comes out as "\n", and `\n` gives a NUL. */
  readonly forBuffer?: boolean;
}

export type Replacement = (match: Groups) => ByteString;

type Part = ByteString | { readonly group: number } | { readonly caseChange: string };

const stringEscapes: Readonly<Record<string, string>> = { r: '\r', n: '\n', t: '\t', b: '\b' };
const bufferEscapes: Readonly<Record<string, string>> = { ...stringEscapes, r: '\n', n: '\0', '\n': '\0' };

function parseParts(source: ByteString, { magic = true, forBuffer = false }: ReplacementOptions): Part[] {
  const parts: Part[] = [];
  const addText = (text: ByteString): void => {
    const last = parts.at(-1);
    if (typeof last === 'string') parts[parts.length - 1] = last + text;
    else parts.push(text);
  };
  for (let index = 0; index < source.length; index++) {
    const isEscaped = source[index] === '\\' && index + 1 < source.length;
    const byte = source[isEscaped ? ++index : index];
    if (byte === '&' && isEscaped !== magic) parts.push({ group: 0 });
    else if (!isEscaped) addText(forBuffer && byte === '\r' ? '\n' : forBuffer && byte === '\n' ? '\0' : byte);
    else if (byte >= '0' && byte <= '9') parts.push({ group: Number(byte) });
    else if ('uUlLeE'.includes(byte)) parts.push({ caseChange: byte });
    else addText((forBuffer ? bufferEscapes : stringEscapes)[byte] ?? byte);
  }
  return parts;
}

function expand(parts: readonly Part[], match: Groups): ByteString {
  let result = '';
  let mapNext: ((codePoint: number) => number) | undefined;
  let mapAll: typeof mapNext;
  for (const part of parts) {
    if (typeof part !== 'string' && 'caseChange' in part) {
      const { caseChange } = part;
      if (caseChange === 'u' || caseChange === 'l') mapNext = caseChange === 'u' ? upperCodePoint : lowerCodePoint;
      else if (caseChange === 'U' || caseChange === 'L') mapAll = caseChange === 'U' ? upperCodePoint : lowerCodePoint;
      else mapNext = mapAll = undefined;
      continue;
    }
    let text = typeof part === 'string' ? part : (match.group(part.group) ?? '');
    if (mapNext && text !== '') {
      const length = codePointLength(text, 0);
      result += mapCodePoints(text.slice(0, length), mapNext);
      text = text.slice(length);
      mapNext = undefined;
    }
    result += mapAll ? mapCodePoints(text, mapAll) : text;
  }
  return result;
}

/** Parses a replacement once, for use on many matches. `\=` and `~` are the caller's business. */
export function compileReplacement(source: ByteString, options: ReplacementOptions = {}): Replacement {
  const parts = parseParts(source, options);
  const [first = ''] = parts;
  return parts.length <= 1 && typeof first === 'string' ? () => first : (match) => expand(parts, match);
}

/** Puts the previous replacement in the place of each `~` (`\~` without 'magic'). */
export function expandTildes(source: ByteString, previous: ByteString | undefined, magic = true): ByteString {
  return source.replace(/\\[^]|~/g, (item) => (item === (magic ? '~' : '\\~') ? (previous ?? '') : item));
}
