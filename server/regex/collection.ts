// Parses `[...]` (`:help /collection`), and the numeric character codes that it shares with `\%d` and the like.
import type { ByteString } from '../text/bytes.ts';
import { characterAt } from '../text/characters.ts';
import { codePointAt, codePointLength } from '../text/utf8.ts';
import { type ClassName, isClassName } from './character-tests.ts';
import { bracketItemAt } from './delimiter.ts';
import { equivalentsOf } from './equivalence.ts';
import { PatternError, type SetNode, setOf } from './syntax-tree.ts';

export const controlEscapes: Readonly<Record<string, number>> = { e: 0x1b, t: 0x09, r: 0x0d, b: 0x08 };
export const maxCharacterCode = 0x7fffffff;

const codeForms: Readonly<Record<string, readonly [digits: RegExp, radix: number]>> = {
  d: [/\d+/y, 10],
  o: [/[0-3][0-7]{0,2}|[4-7][0-7]?/y, 8],
  x: [/[\da-f]{1,2}/iy, 16],
  u: [/[\da-f]{1,4}/iy, 16],
  U: [/[\da-f]{1,8}/iy, 16],
};

/** Reads a code such as `x2a`, whose letter is at `index`. The code 0 gives the newline that stands for a NUL. */
export function readCharacterCode(source: ByteString, index: number): { code: number; end: number } | undefined {
  if (!Object.hasOwn(codeForms, source[index])) return undefined;
  const [form, radix] = codeForms[source[index]];
  form.lastIndex = index + 1;
  const digits = form.exec(source)?.[0];
  return digits === undefined ? undefined : { code: parseInt(digits, radix) || 0x0a, end: form.lastIndex };
}

/** Reads one member character, escaped or not. */
function readMember(content: ByteString, index: number): { code: number; end: number } {
  if (content[index] === '[' && content[index + 1] === '.') {
    const item = bracketItemAt(content, index);
    if (item) return { code: codePointAt(item, 2), end: index + item.length };
  }
  if (content[index] === '\\' && index + 1 < content.length) {
    const escaped = content[index + 1];
    if (']^-\\'.includes(escaped)) return { code: escaped.charCodeAt(0), end: index + 2 };
    if (escaped === 'n') return { code: 0x0a, end: index + 2 };
    if (Object.hasOwn(controlEscapes, escaped)) return { code: controlEscapes[escaped], end: index + 2 };
    const numeric = readCharacterCode(content, index + 1);
    if (numeric && numeric.code >= maxCharacterCode) {
      throw new PatternError('E1541: Value too large, max Unicode codepoint is U+10FFFF');
    }
    if (numeric) return numeric;
  }
  return { code: codePointAt(content, index), end: index + codePointLength(content, index) };
}

/** `content` is what stands between the brackets. No range may hold more than `maxRange` non-ASCII characters. */
export function parseCollection(content: ByteString, withLineBreak: boolean, maxRange: number): SetNode {
  const isNegated = content[0] === '^';
  const ranges: [number, number][] = [];
  const classes: ClassName[] = [];
  const clusters: ByteString[] = [];
  for (let index = isNegated ? 1 : 0; index < content.length;) {
    const item = content[index] === '[' ? bracketItemAt(content, index) : undefined;
    const name = item?.slice(2, -2) ?? '';
    const character = characterAt(content, index);
    if (item?.[1] === ':' && isClassName(name)) {
      classes.push(name);
      index += item.length;
    } else if (item?.[1] === '=') {
      for (const code of equivalentsOf(codePointAt(name, 0))) ranges.push([code, code]);
      index += item.length;
    } else if (character.length > codePointLength(content, index)) {
      clusters.push(character);
      index += character.length;
    } else {
      const first = readMember(content, index);
      const isRange = content[first.end] === '-' && first.end + 1 < content.length;
      const last = isRange ? readMember(content, first.end + 1) : first;
      const low = isRange && /^\\[dxouU]0+$/.test(content.slice(index, first.end)) ? 0 : first.code;
      if (last.code < low) throw new PatternError('E944: Reverse range in character class');
      if (last.code - first.code > maxRange) throw new PatternError('E945: Range too large in character class');
      if (!isRange && !isNegated && content.startsWith('\\n', index)) withLineBreak = true;
      else ranges.push([low, last.code]);
      index = last.end;
    }
  }
  return setOf({ isNegated, ranges, classes, clusters, withLineBreak });
}
