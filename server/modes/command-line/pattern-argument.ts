// The pattern that is being typed: after `/` or `?`, or in a command that takes one.
import type { Context } from '../../editor/context.ts';
import { type CommandHead, readHead } from '../../ex/line/head.ts';
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface TypedPattern {
  readonly source: ByteString;
  readonly delimiter: ByteString;
  /** Indexes in the line. `end` is that of the closing delimiter, or the length. */
  readonly start: number;
  readonly end: number;
  readonly isMagic: boolean;
  /** Left out for a search. */
  readonly command?: CommandHead;
}

/** What may stand between a command's name and its pattern. */
const leadIns: Readonly<Record<string, RegExp | undefined>> = {
  substitute: /^[ \t]*/,
  smagic: /^[ \t]*/,
  snomagic: /^[ \t]*/,
  global: /^!?[ \t]*/,
  vglobal: /^[ \t]*/,
  sort: /^!?[ \ta-z]*/,
  uniq: /^!?[ \ta-z]*/,
  vimgrep: /^!?[ \t]*/,
  vimgrepadd: /^!?[ \t]*/,
  lvimgrep: /^!?[ \t]*/,
  lvimgrepadd: /^!?[ \t]*/,
};

export function typedPattern(ctx: Context, type: string, text: ByteString): TypedPattern | undefined {
  const read = (start: number, delimiter: ByteString, isMagic: boolean, command?: CommandHead): TypedPattern => {
    const { pattern, end } = readDelimitedPattern(text, start, delimiter, isMagic);
    return { source: pattern, delimiter, start, end, isMagic, command };
  };
  if (type === '/' || type === '?') return read(0, type, ctx.options.magic);
  if (type !== ':') return undefined;
  const head = readHead(ctx, text, 0);
  const name = head.entry?.name ?? '';
  const leadIn = leadIns[name]?.exec(text.slice(head.nameEnd))?.[0];
  const at = head.nameEnd + (leadIn?.length ?? 0);
  if (leadIn === undefined || at >= text.length) return undefined;
  const isMagic = name === 'smagic' || (name !== 'snomagic' && ctx.options.magic);
  if (!/\w/.test(text[at]))
    return /["|]/.test(text[at]) && !name.includes('vimgrep') ? undefined : read(at + 1, text[at], isMagic, head);
  return name.includes('vimgrep') ? read(at, ' ', isMagic, head) : undefined;
}
