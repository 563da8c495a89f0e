// What follows a command's name: `!`, `++opt`, `+cmd`, register, count and argument, up to the next command.
import type { Context } from '../../editor/context.ts';
import { isRegisterName, isYankRegisterName } from '../../editor/registers/registers.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import type { FileOptions } from '../declaration.ts';
import type { CommandEntry } from '../registry.ts';
import type { CommandHead } from './head.ts';
import type { RangeSyntax } from './range-syntax.ts';

/** A command as it is written. Nothing in it depends on the buffer, so it can be run many times. */
export interface ParsedCommand {
  readonly entry: CommandEntry;
  readonly range: RangeSyntax;
  /** The text of this command alone. */
  readonly source: ByteString;
  readonly bang: boolean;
  readonly fileOptions: FileOptions;
  readonly plusCommand?: ByteString;
  readonly register?: ByteString;
  readonly count?: number;
  /** The start of the argument that belongs to the name: `>>` of `:write`, `!` of a filter, more `>` of `:>`. */
  readonly prefix: ByteString;
  readonly argument: ByteString;
  readonly argumentList?: readonly ByteString[];
  readonly body?: readonly ByteString[];
  /** What is wrong with its form. It is reported only if the command is reached. */
  readonly error?: ByteString;
  /** The index of the `|` or newline that ends it, or the length of the line. */
  readonly end: number;
}

const noFileOptions: FileOptions = {};

export function endOfLine(text: ByteString, index: number): number {
  const end = text.indexOf('\n', index);
  return end < 0 ? text.length : end;
}

interface Separated {
  readonly argument: ByteString;
  /** Where the argument stops, which is before `end` if a comment follows. */
  readonly stop: number;
  readonly end: number;
}

function trimArgument(argument: ByteString): ByteString {
  let end = argument.length;
  while (end > 1 && /[ \t]/.test(argument[end - 1]) && !/[\\\x16]/.test(argument[end - 2])) end--;
  return argument.slice(0, end);
}

function startsComment({ name, accepts }: CommandEntry, before: ByteString): boolean {
  return !accepts.has('noComment') && !(name === '@' && before === '') && !(name === 'redir' && before === '@');
}

function separateAtBar(ctx: Context, entry: CommandEntry, text: ByteString, start: number): Separated {
  const { accepts } = entry;
  const isEscapable = !(accepts.has('keepCtrlV') && ctx.options.cpoptions.includes('b'));
  let argument = '';
  let index = start;
  for (; index < text.length; index++) {
    const character = text[index];
    if (character === '\x16') {
      if (accepts.has('keepCtrlV') || accepts.has('files')) argument += character;
      argument += text.charAt(++index);
    } else if (character === '`' && text[index + 1] === '=' && accepts.has('files') && text.includes('`', index + 2)) {
      argument += text.slice(index, (index = text.indexOf('`', index + 2)) + 1);
    } else if (character === '|' || character === '\n' || (character === '"' && startsComment(entry, argument))) {
      if (!isEscapable || text[index - 1] !== '\\') break;
      argument = argument.slice(0, -1) + character;
    } else argument += character;
  }
  const stop = Math.min(index, text.length);
  return {
    argument: accepts.has('noComment') ? argument : trimArgument(argument),
    stop,
    end: text[stop] === '"' ? endOfLine(text, stop) : stop,
  };
}

/** Shell commands and `:global` go on over a `|`, but not over a newline that has no backslash. */
function separateAtNewline(text: ByteString, start: number): Separated {
  const length = text.slice(start).search(/(?<!\\)\n|$/);
  return {
    argument: text.slice(start, start + length).replaceAll('\\\n', '\n'),
    stop: start + length,
    end: start + length,
  };
}

function separate(ctx: Context, entry: CommandEntry, text: ByteString, start: number, isFilter: boolean): Separated {
  const { argumentEnd, bodyEnd } = entry.declaration;
  if (isFilter || ['!', 'global', 'vglobal', 'terminal'].includes(entry.name)) return separateAtNewline(text, start);
  let end = text.length;
  if (argumentEnd) end = start + argumentEnd(text.slice(start));
  else if (entry.accepts.has('bar')) return separateAtBar(ctx, entry, text, start);
  if (bodyEnd?.(text.slice(start, endOfLine(text, start))) !== undefined) end = Math.min(end, endOfLine(text, start));
  return { argument: text.slice(start, end), stop: end, end };
}

/** Reads one `++opt` into `options`, and tells whether it is valid. */
function readFileOption(
  word: ByteString,
  options: { -readonly [Key in keyof FileOptions]: FileOptions[Key] },
): boolean {
  const [, name, value] = /^([a-z]*)(?:=(.*))?$/.exec(word) ?? [];
  if (value === undefined) {
    if (/^(no)?bin(ary)?$/.test(name)) options.binary = !name.startsWith('no');
    else if (name === 'edit') options.edit = true;
    else if (name === 'p') options.createFolders = true;
    else return false;
  } else if ((name === 'ff' || name === 'fileformat') && /^(unix|dos|mac)$/.test(value)) options.fileFormat = value;
  else if ((name === 'enc' || name === 'encoding') && value !== '') options.encoding = value.toLowerCase();
  else if (name === 'bad' && /^(keep|drop)$/i.test(value)) options.badCharacter = value.toLowerCase();
  else if (name === 'bad' && value.length === 1) options.badCharacter = value;
  else return false;
  return true;
}

/** Takes the parts of an argument off its front, one after the other. */
class ArgumentReader {
  error: ByteString | undefined = undefined;

  constructor(
    private readonly entry: CommandEntry,
    public rest: ByteString,
  ) {}

  private take(pattern: RegExp): ByteString | undefined {
    const taken = pattern.exec(this.rest)?.[0];
    if (taken !== undefined) this.rest = this.rest.slice(skipBlanks(this.rest, taken.length));
    return taken;
  }

  fileOptions(): FileOptions {
    if (!this.entry.accepts.has('fileOptions') || !this.rest.startsWith('++')) return noFileOptions;
    const options = {};
    for (let word; (word = this.take(/^\+\+(?:\\.|[^ \t])*/));) {
      if (!readFileOption(word.slice(2), options)) this.error ??= 'E474: Invalid argument';
    }
    return options;
  }

  prefix(): ByteString {
    const { name } = this.entry;
    if (name === '>' || name === '<') return this.take(name === '>' ? /^>+/ : /^<+/) ?? '';
    if (name !== 'write' && name !== 'update') return '';
    if (/^>(?!>)/.test(this.rest)) this.error ??= 'E494: Use w or w>>';
    return this.take(/^>>/) ?? '';
  }

  plusCommand(): ByteString | undefined {
    const written = this.entry.accepts.has('plusCommand') ? this.take(/^\+(?:\\.|[^ \t])*/s) : undefined;
    return written === undefined ? undefined : written.slice(1).replace(/\\(.)/gs, '$1') || '$';
  }

  register(): ByteString | undefined {
    const { name, accepts } = this.entry;
    const first = this.rest.charAt(0);
    if (!accepts.has('register') || first === '' || (accepts.has('count') && /\d/.test(first))) return undefined;
    const isUserCommand = name < 'a';
    const isRead = isUserCommand || name === 'put' || name === 'iput';
    if (isUserCommand && first === '=') return undefined;
    return (isRead ? isRegisterName(first) : isYankRegisterName(first)) ? this.take(/^./s) : undefined;
  }

  count(): number | undefined {
    const { accepts } = this.entry;
    if (!accepts.has('count')) return undefined;
    const digits = this.take(accepts.has('bufferName') ? /^\d+(?![^ \t])/ : /^\d+/);
    if (digits === undefined) return undefined;
    if (Number(digits) === 0 && !accepts.has('zero')) this.error ??= 'E939: Positive count required';
    return Math.min(Number(digits), 0x7fffffff);
  }

  checkRest(takesRest: boolean): void {
    const { accepts } = this.entry;
    if (accepts.has('requiredArgument')) {
      if (this.rest === '') this.error ??= 'E471: Argument required';
    } else if (!takesRest && !accepts.has('argument') && this.rest !== '' && this.rest[0] !== '"') {
      this.error ??= `E488: Trailing characters: ${this.rest}`;
    }
  }
}

/** Where the argument of a command starts, and whether a `!` stands before it. */
export function readBang({ text, nameEnd }: CommandHead, name: string): { bang: boolean; argumentStart: number } {
  const bang = text[nameEnd] === '!' && !['substitute', 'smagic', 'snomagic'].includes(name);
  return { bang, argumentStart: name === '!' ? nameEnd + Number(bang) : skipBlanks(text, nameEnd + Number(bang)) };
}

/** The error for a range or `!` that the command does not take. */
export function headError(head: CommandHead, entry: CommandEntry, bang: boolean): ByteString | undefined {
  const malformed = head.range[0]?.steps.find((step) => step.kind === 'invalid');
  if (malformed) return malformed.message;
  if (head.range.length > 0 && !entry.declaration.range) return 'E481: No range allowed';
  return bang && !entry.accepts.has('bang') ? 'E477: No ! allowed' : undefined;
}

/** Takes apart an argument that has been separated from the next command. */
export function parseArgument(
  entry: CommandEntry,
  text: ByteString,
  mayHaveRegister = true,
): Omit<ParsedCommand, 'entry' | 'range' | 'source' | 'bang' | 'end'> {
  const reader = new ArgumentReader(entry, text);
  const fileOptions = reader.fileOptions();
  const prefix = reader.prefix();
  const plusCommand = reader.plusCommand();
  const register = mayHaveRegister ? reader.register() : undefined;
  const count = register === '=' ? undefined : reader.count();
  reader.checkRest(register === '=');
  return { fileOptions, prefix, plusCommand, register, count, argument: reader.rest, error: reader.error };
}

export function parseCommand(ctx: Context, head: CommandHead, entry: CommandEntry): ParsedCommand {
  const { text, range } = head;
  const { bang, argumentStart } = readBang(head, entry.name);
  const filterStart = entry.name === 'read' && bang ? head.nameEnd : argumentStart;
  const isFilter = (entry.name === 'read' || entry.name === 'write') && text[filterStart] === '!';
  const { argument, stop, end } = separate(ctx, entry, text, isFilter ? filterStart + 1 : argumentStart, isFilter);
  const source = text.slice(head.start, stop);
  if (isFilter) {
    return {
      entry,
      range,
      source,
      bang: bang && entry.name !== 'read',
      fileOptions: noFileOptions,
      prefix: '!',
      argument,
      end,
    };
  }
  // The letter of `:dl` and `:dp` is a flag.
  const parts = parseArgument(entry, argument, entry.name !== 'delete' || !/[lp]/.test(text.charAt(head.nameEnd)));
  return { ...parts, entry, range, source, bang, error: headError(head, entry, bang) ?? parts.error, end };
}
