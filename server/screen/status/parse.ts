// The syntax of 'statusline' and its relatives.
import { cachedParser } from '../../editor/geometry/option-values.ts';
import type { ByteString } from '../../text/bytes.ts';

/** `%-05.10x` */
export interface Field {
  /** The letter after the numbers; `{%` for an expression whose result is a format, and '' for plain text. */
  readonly type: string;
  /** The plain text, the expression, or the name of a group or function. */
  readonly text: ByteString;
  readonly isLeft: boolean;
  readonly hasZeros: boolean;
  /** The least width, or the number of a tab page or `User` group; 0 if none is given. */
  readonly number: number;
  readonly maxWidth: number;
}

const plain: Field = { type: '', text: '', isLeft: false, hasZeros: false, number: 0, maxWidth: Infinity };
const closers: Readonly<Record<string, string>> = { '{': '}', '{%': '%}', '#': '#', $: '$', '@': '@' };

/** The fields in order. An item that is cut short ends the list. */
export const parseFormat = cachedParser((format): readonly Field[] => {
  const fields: Field[] = [];
  const item = /([^%]+)|%(0?)(-?)(\d*)(?:\.(\d*))?(\{%|[^])/y;
  for (let match = item.exec(format); match; match = item.exec(format)) {
    const [, literal, zeros, left, least, most, type] = match;
    if (literal !== undefined || type === '%') {
      fields.push({ ...plain, text: literal ?? '%' });
      continue;
    }
    const closer = closers[type];
    const end = closer ? format.indexOf(closer, item.lastIndex) : item.lastIndex;
    if (end < 0) break;
    const text = format.slice(item.lastIndex, end);
    item.lastIndex = end + (closer?.length ?? 0);
    const maxWidth = most ? Number(most) || 50 : Infinity;
    fields.push({ type, text, isLeft: left !== '', hasZeros: zeros !== '', number: Number(least), maxWidth });
  }
  return fields;
});

/** The error for a format that is not well formed, if it is not. */
export function formatProblem(format: ByteString): ByteString | undefined {
  let depth = 0;
  for (const [, type = ''] of format.matchAll(/%-?\d*(?:\.\d*)?(\{%(?!\})[^]*?%\}|\{(?!%)[^}]*\}|\{%\}|[^])?/g)) {
    if (type === '{%}') return 'E539: Illegal character <}>';
    if (type === '{') return 'E540: Unclosed expression sequence';
    if (type.length === 1 && !'fFtcvVlLnkoObBrRhHyYwWmMqpPaNSCs=<*#$TX@%()'.includes(type)) {
      return `E539: Illegal character <${type}>`;
    }
    depth += type === '(' ? 1 : type === ')' ? -1 : 0;
    if (depth < 0) break;
  }
  return depth === 0 ? undefined : 'E542: Unbalanced groups';
}
