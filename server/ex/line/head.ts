// The start of a command: its modifiers, range and name.
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type CommandEntry, findCommand } from '../registry.ts';
import { findUserCommand } from '../user-commands/table.ts';
import { readModifiers, skipColons, type WrittenModifiers } from './modifiers.ts';
import { type RangeSyntax, readRange } from './range-syntax.ts';

export interface CommandHead {
  /** The whole line, which may hold more commands. Indexes refer to it. */
  readonly text: ByteString;
  readonly start: number;
  readonly modifiers: WrittenModifiers | undefined;
  readonly range: RangeSyntax;
  readonly nameStart: number;
  readonly nameEnd: number;
  /** The built-in command. A user command is looked up by `withUserCommand`, since those come and go. */
  readonly entry: CommandEntry | undefined;
}

const commandWord = /py[a-z\d]*|[A-Z][A-Za-z\d]*|[a-z][A-Za-z]*|[@!=><&~#]/y;

/** How much of `word`, which is no command, names one that takes its flags or mark without a blank: `sg`, `dp`, `ka`. */
function fusedNameLength(word: string): number {
  if (/^s[cgiIr]/.test(word) || /^k(?!ee)/.test(word)) return 1;
  return /^d.*[lp]$/.test(word) && 'delete'.startsWith(word.slice(0, -1)) ? word.length - 1 : 0;
}

export function readHead(ctx: Context, text: ByteString, start: number): CommandHead {
  const { modifiers, end: rangeStart } = readModifiers(ctx, text, start);
  const { range, end } = readRange(text, rangeStart, ctx.options.magic);
  const nameStart = skipColons(text, end);
  commandWord.lastIndex = nameStart;
  const word = commandWord.exec(text)?.[0] ?? '';
  let entry = word === '' ? undefined : findCommand(ctx, word);
  const length = entry ? word.length : fusedNameLength(word) || word.length;
  if (length < word.length) entry = findCommand(ctx, word.slice(0, length));
  return { text, start, modifiers, range, nameStart, nameEnd: nameStart + length, entry };
}

/** The name as it was written. */
export function writtenName({ text, nameStart, nameEnd }: CommandHead): ByteString {
  return text.slice(nameStart, nameEnd);
}

/** `head` with the user command that it names now, if there is one. */
export function withUserCommand(ctx: Context, head: CommandHead): CommandHead | 'ambiguous' {
  const found = head.entry ? undefined : findUserCommand(ctx, writtenName(head));
  if (found === undefined || found === 'ambiguous') return found ?? head;
  return { ...head, entry: found.command.entry, nameEnd: head.nameStart + found.length };
}
