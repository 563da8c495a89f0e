// Reads the output of a compiler, or of any tool, into entries.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { compilePattern, matchString, type Pattern } from '../../editor/patterns/patterns.ts';
import { bufferForFile } from '../../files/buffers/names.ts';
import { exists, isDirectory } from '../../host/disk.ts';
import { disarmedName, expandVariables, isAbsolute, joinPath } from '../../host/paths.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { compileErrorFormat, type LineFormat } from './error-format.ts';
import { type Entry, type EntryList, newEntry } from './lists.ts';

type Fields = Partial<Record<string, ByteString>>;

/** In bytes. What goes beyond them is cut off. */
const longest = { line: 4095, module: 1023, searchText: 1019 };

const isOneOf = (prefix: string, letters: string): boolean => prefix !== '' && letters.includes(prefix);

/** Finds the buffers of file names. Many entries name the same few files, so it remembers them. */
export function bufferFinder(ctx: Context): (name: ByteString) => TextBuffer {
  const buffers = new Map<ByteString, TextBuffer>();
  return (name) => {
    if (!buffers.get(name)?.isValid) buffers.set(name, bufferForFile(ctx, name, { listed: false }));
    return buffers.get(name) as TextBuffer;
  };
}

export class OutputParser {
  private readonly formats: readonly (LineFormat & { readonly compiled: Pattern })[];
  private readonly findBuffer: (name: ByteString) => TextBuffer;
  private firstFormat = 0;

  constructor(
    private readonly ctx: Context,
    private readonly list: Pick<EntryList, 'entries' | 'parser'>,
    errorFormat: ByteString,
  ) {
    this.formats = compileErrorFormat(errorFormat).map((format) => ({
      ...format,
      compiled: compilePattern(ctx, format.pattern, { ignoreCase: true }),
    }));
    this.findBuffer = bufferFinder(ctx);
  }

  read(lines: Iterable<ByteString>): void {
    for (const line of lines) {
      this.ctx.editor.interrupt.poll();
      let text = line.slice(line.startsWith('\xef\xbb\xbf') ? 3 : 0, longest.line);
      for (const ending of '\n\r') if (text.endsWith(ending)) text = text.slice(0, -1);
      this.readLine(text, false);
    }
  }

  /** With `isRest`, it is what followed a file name, and only more file names are looked for. */
  private readLine(line: ByteString, isRest: boolean): void {
    const { parser: state, entries } = this.list;
    const [format, fields] = this.match(line, isRest) ?? [];
    const prefix = format?.prefix ?? '';
    if (!format || !fields || isOneOf(prefix, 'DX')) {
      if (prefix === 'D') this.enterDirectory(fields?.f);
      else if (prefix === 'X') state.directories.pop();
      else state.isInMessage = state.ignoresMessage = false;
      entries.push(newEntry({ text: line, isValid: false, number: -1 }));
      return;
    }
    if (isOneOf(prefix, 'CZ')) {
      if (!state.ignoresMessage && entries.length > 0) this.continueEntry(entries[entries.length - 1], fields);
      if (prefix === 'Z') state.isInMessage = state.ignoresMessage = false;
      return;
    }
    if (isOneOf(prefix, 'AEWIN')) [state.isInMessage, state.ignoresMessage] = [true, false];
    const isAboutFile = isOneOf(prefix, 'OPQ');
    if (prefix === 'P' && fields.f) state.files.push(fields.f);
    if (prefix === 'Q') state.files.pop();
    if (isAboutFile && fields.r) return this.readLine(fields.r.slice(skipBlanks(fields.r)), true);
    if (format.flag === '-') state.ignoresMessage ||= state.isInMessage;
    else if (isAboutFile) entries.push(newEntry({ text: fields.m ?? '', isValid: false, number: -1 }));
    else entries.push(this.entryOf({ t: isOneOf(prefix, 'EWIN') ? prefix : '', ...fields }, state.files.at(-1)));
  }

  private match(line: ByteString, isRest: boolean): [LineFormat, Fields] | undefined {
    const { ctx, formats } = this;
    const start = this.firstFormat;
    this.firstFormat = 0;
    for (let index = start; index < formats.length; index++) {
      const format = formats[index];
      const isAboutFile = isOneOf(format.prefix, 'OPQ');
      if ((isRest && !isAboutFile) || (isOneOf(format.prefix, 'CZ') && !this.list.parser.isInMessage)) continue;
      const match = matchString(ctx, format.compiled, line);
      if (!match) continue;
      const fields: Fields = Object.fromEntries(format.fields.map((letter, group) => [letter, match.group(group + 1)]));
      if (fields.f) fields.f = expandVariables(ctx.editor.process, fields.f);
      if (fields.b !== undefined && !ctx.editor.buffers.has(Number(fields.b))) continue;
      if (isAboutFile && fields.f && !exists(ctx.editor.process, fields.f)) continue;
      if (format.flag === '+' && !isRest) fields.m = line;
      if (format.resumes) this.firstFormat = index;
      return [format, fields];
    }
    return undefined;
  }

  private entryOf(fields: Fields, defaultFile?: ByteString): Entry {
    const { b, f = defaultFile, l, e, c, k, v, p, n, s, t = '', m = '', o = '' } = fields;
    const pointed =
      p === undefined
        ? undefined
        : [...p].reduce((cell, byte) => (byte === '\t' ? cell + 8 - (cell % 8) : cell + 1), 0) + 1;
    return newEntry({
      buffer:
        b === undefined
          ? f
            ? this.findBuffer(disarmedName(this.locate(f)))
            : undefined
          : this.ctx.editor.buffers.get(Number(b)),
      module: o.slice(0, longest.module),
      line: Number(l ?? 0),
      endLine: Number(e ?? 0),
      column: pointed ?? Number(v ?? c ?? 0),
      endColumn: Number(k ?? 0),
      isVirtual: (p ?? v) !== undefined,
      number: Number(n ?? -1),
      pattern: s === undefined ? '' : `^\\V${s.slice(0, longest.searchText)}\\$`,
      text: m,
      type: t,
    });
  }

  /** A further line of a message adds to its text, and fills in what is still missing. */
  private continueEntry(entry: Entry, fields: Fields): void {
    const added = this.entryOf(fields, this.list.parser.files.at(-1));
    if (added.text !== '') entry.text += `\n${added.text}`;
    if (entry.number === -1) entry.number = added.number;
    if (entry.column === 0) entry.isVirtual = added.isVirtual;
    entry.type ||= added.type;
    entry.buffer ??= added.buffer;
    for (const key of ['line', 'endLine', 'column', 'endColumn'] as const) entry[key] ||= added[key];
  }

  /** A relative directory is looked for below each one that was entered, the latest first. */
  private enterDirectory(name: ByteString | undefined): void {
    if (!name) throw new VimError('E379: Missing or empty directory name');
    const { directories } = this.list.parser;
    const parent = isAbsolute(name)
      ? directories.length
      : directories.findLastIndex((each) => isDirectory(this.ctx.editor.process, joinPath(each, name)));
    directories.length = Math.min(parent + 1, directories.length);
    directories.push(directories[parent] === undefined ? name : joinPath(directories[parent], name));
  }

  /** Tools often fail to say that they have left a directory, so a file is looked for in the earlier ones too. */
  private locate(name: ByteString): ByteString {
    const { directories } = this.list.parser;
    if (directories.length === 0 || isAbsolute(name)) return name;
    const index = directories.findLastIndex((each) => exists(this.ctx.editor.process, joinPath(each, name)));
    directories.length = Math.max(index + 1, 1);
    return index < 0 ? name : joinPath(directories[index], name);
  }
}
