import { tailOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type FilePattern, translateFilePattern } from '../../text/file-pattern.ts';
import { matchesText } from '../buffers/name-pattern.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { compilePattern } from '../patterns/patterns.ts';

/** One item of `{aupat}`: a buffer, or a file pattern. */
export interface AutocommandPattern {
  /** As listings show it. A buffer always has its number here. */
  readonly text: ByteString;
  readonly bufferId?: number;
  readonly file?: FilePattern;
}

/** What an event is about. */
export interface EventSubject {
  readonly bufferId: number;
  readonly match: ByteString;
  /** The short form of a path in `match`. */
  readonly shortName: ByteString;
}

export function bufferPattern(bufferId: number): AutocommandPattern {
  return { text: `<buffer=${bufferId}>`, bufferId };
}

/** `eventBufferId` is what `<buffer=abuf>` stands for. */
export function parsePattern(ctx: Context, text: ByteString, eventBufferId: number): AutocommandPattern {
  if (!text.startsWith('<buffer') || !text.endsWith('>')) return { text, file: translateFilePattern(text) };
  const argument = text.slice('<buffer'.length, -1);
  if (argument === '' || argument === '=0') return bufferPattern(ctx.buffer.id);
  if (argument.toLowerCase() === '=abuf') return bufferPattern(eventBufferId);
  return bufferPattern(/^=\d+$/.test(argument) ? Number(argument.slice(1)) : 0);
}

/** Throws if no autocommand can be defined with the pattern. */
export function checkPattern(ctx: Context, { bufferId, file }: AutocommandPattern): void {
  if (file?.error) throw new VimError(file.error);
  if (file?.source.includes('\\(') || file?.source.includes('\\)')) compilePattern(ctx, file.source, { magic: true });
  if (bufferId !== undefined && !ctx.editor.buffers.has(bufferId)) {
    throw new VimError(`E680: <buffer=${bufferId}>: invalid buffer number `);
  }
}

export function matchesSubject(ctx: Context, pattern: AutocommandPattern, subject: EventSubject): boolean {
  const { text, file } = pattern;
  if (!file) return pattern.bufferId === subject.bufferId;
  if (text === '*') return true;
  const matches = (name: ByteString): boolean => matchesText(ctx, file.source, name);
  return file.hasFolder ? matches(subject.match) || matches(subject.shortName) : matches(tailOf(subject.match));
}
