// From the bytes of a file to lines: finding its encoding and its line endings. No step holds the file as one string.
import { isUtf8 } from 'node:buffer';
import { canonicalEncodingName } from '../../editor/options/encoding-names.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import { codePointLength, isInvalidByte } from '../../text/utf8.ts';
import { byteOrderMark, type Converter, converterFor, encodingOfMark, isUtf8Name } from './encodings.ts';

/** Gives the bytes from `offset` on, in pieces that last only until the next. It is called once for each attempt. */
export type ByteSource = (offset: number) => Iterable<Buffer>;

export interface DecodeRequest {
  /** To be tried in order; `ucs-bom` stands for whichever a byte order mark names. */
  readonly encodings: readonly ByteString[];
  /** The one encoding was asked for, so it is used even if some bytes do not fit. */
  readonly isForced?: boolean;
  /** `keep`, `drop`, or the character that stands for such bytes. */
  readonly badCharacter?: ByteString;
  /** The line endings allowed. The first is for a file that has none. */
  readonly formats: readonly ByteString[];
  readonly isBinary?: boolean;
  /** Gives the bytes in UTF-8, if it can, for an encoding that is not built in. */
  readonly convert?: (pieces: Iterable<Buffer>, encoding: ByteString) => Buffer | undefined;
}

interface Transcoded {
  /** Whole lines, except at the very end. */
  blocks: ByteString[];
  encoding: ByteString;
  hasMark: boolean;
  /** The first line with bytes that do not fit the encoding. */
  badLine?: number;
  /** Such bytes were replaced or dropped. */
  isLossy?: boolean;
  /** The encoding that was asked for is not known. */
  isUnconverted?: boolean;
}

export interface DecodedText extends Readonly<Transcoded> {
  readonly format: ByteString;
  readonly hasFinalEnding: boolean;
  /** A DOS file that ends in CTRL-Z. */
  readonly hasEndOfFileMark: boolean;
  /** It was read as DOS, though some lines end in a bare line feed. */
  readonly lacksCarriageReturns: boolean;
  /** In UTF-8, with its line endings. */
  readonly byteCount: number;
}

/** Small enough that the first edit of a block is cheap. */
const blockBytes = 32 * 1024;
const lineFeed = 0x0a;

/** In the result, every line of every block ends in "\n". */
export function decodeText(source: ByteSource, request: DecodeRequest): DecodedText {
  const text = transcode(source, request);
  const byteCount = text.blocks.reduce((sum, block) => sum + block.length, 0);
  const format = detectFormat(text.blocks, request.formats);
  const blocks = format === 'mac' ? macBlocks(text.blocks) : text.blocks;
  const last = blocks.pop() ?? '';
  const hasEndOfFileMark = format === 'dos' && !request.isBinary && last.endsWith('\x1a');
  if (last.length > Number(hasEndOfFileMark)) blocks.push(hasEndOfFileMark ? last.slice(0, -1) : last);
  const lacksCarriageReturns = format === 'dos' && blocks.some(hasBareLineFeed);
  if (format === 'dos') blocks.forEach((block, index) => (blocks[index] = block.replaceAll('\r\n', '\n')));
  const hasFinalEnding = blocks.at(-1)?.endsWith('\n') ?? true;
  if (!hasFinalEnding) blocks[blocks.length - 1] += '\n';
  return { ...text, blocks, format, hasFinalEnding, hasEndOfFileMark, lacksCarriageReturns, byteCount };
}

/** In a Mac file a carriage return ends a line, and a line feed is shown as one. */
export function swapEndings(text: ByteString): ByteString {
  return text.replace(/[\r\n]/g, (ending) => (ending === '\r' ? '\n' : '\r'));
}

/** Cuts the text anew at its carriage returns. It takes the old blocks out of their list, to free them as it goes. */
function macBlocks(blocks: ByteString[]): ByteString[] {
  function* pieces(): Generator<Buffer> {
    for (let block; (block = blocks.shift()) !== undefined;) yield toNodeBuffer(swapEndings(block));
  }
  return allBlocks(pieces());
}

function hasBareLineFeed(block: ByteString): boolean {
  return /(?<!\r)\n/.test(block);
}

function detectFormat(blocks: readonly ByteString[], formats: readonly ByteString[]): ByteString {
  const head = blocks
    .slice(0, 2)
    .map((block) => block.slice(0, 2 * blockBytes))
    .join('');
  const allows = (format: string): boolean => formats.includes(format);
  if (formats.length === 1) return formats[0];
  if (!blocks[0]?.includes('\n')) return allows('mac') && head.includes('\r') ? 'mac' : formats[0];
  const count = (ending: string): number => head.split(ending).length;
  const startsAsMac = (allows('dos') ? /^[^\n]*\r[^\n]/ : /^[^\n]*\r/).test(head);
  if (allows('mac') && startsAsMac && count('\r') > count('\n')) return 'mac';
  if (!allows('unix')) return 'dos';
  return allows('dos') && !blocks.some(hasBareLineFeed) ? 'dos' : 'unix';
}

function transcode(source: ByteSource, request: DecodeRequest): Transcoded {
  if (request.isBinary) return { blocks: allBlocks(source(0)), encoding: '', hasMark: false };
  const [first] = source(0);
  const head = first?.toString('latin1', 0, 4) ?? '';
  for (const name of request.encodings) {
    const encoding = name === 'ucs-bom' ? encodingOfMark(head) : canonicalEncodingName(name);
    if (encoding === undefined) continue;
    const mark = name === 'ucs-bom' || request.isForced ? byteOrderMark(encoding) : '';
    const hasMark = mark !== '' && head.startsWith(mark);
    const repair = request.isForced ? (request.badCharacter ?? '?') : undefined;
    const isBuiltIn = isUtf8Name(encoding) || converterFor(encoding) !== undefined;
    const inUtf8 = isBuiltIn ? undefined : request.convert?.(source(0), encoding);
    const text = inUtf8
      ? attempt(() => [inUtf8], '', 'keep')
      : attempt(() => source(hasMark ? mark.length : 0), encoding, repair);
    if (text) return { ...text, encoding, hasMark };
  }
  return {
    ...(attempt(() => source(0), '', request.badCharacter ?? 'keep') as Attempt),
    encoding: '',
    hasMark: false,
    isUnconverted: request.isForced,
  };
}

type Attempt = Pick<Transcoded, 'blocks' | 'badLine' | 'isLossy'>;

/** Without `repair`, it gives up at the first bytes that do not fit. */
function attempt(
  pieces: () => Iterable<Buffer>,
  encoding: ByteString,
  repair: ByteString | undefined,
): Attempt | undefined {
  const converter = isUtf8Name(encoding) ? undefined : converterFor(encoding);
  if (!converter && !isUtf8Name(encoding)) return undefined;
  const result: Attempt = { blocks: [] };
  const isExact = converter && roundTrips(pieces, converter);
  if (converter && !isExact && repair === undefined) return undefined;
  for (const bytes of wholeLines(converter ? converted(pieces(), converter) : pieces())) {
    const block = toText(bytes);
    const badIndex = converter
      ? isExact
        ? -1
        : block.indexOf('\xef\xbf\xbd')
      : isUtf8(bytes)
        ? -1
        : firstInvalidByte(block);
    if (badIndex >= 0 && repair === undefined) return undefined;
    if (badIndex >= 0)
      result.badLine ??= [...result.blocks, block.slice(0, badIndex)].reduce(
        (line, text) => line + text.split('\n').length - 1,
        1,
      );
    if (badIndex >= 0 && (converter || repair !== 'keep')) result.isLossy = true;
    const text = badIndex < 0 || repair === undefined ? block : repaired(block, repair, converter !== undefined);
    for (const part of cutIntoBlocks(text)) result.blocks.push(part);
  }
  if (converter && !isExact) Object.assign(result, { isLossy: true, badLine: result.badLine ?? 1 });
  return result;
}

/** Whether writing the decoded text would give the very same bytes. */
function roundTrips(pieces: () => Iterable<Buffer>, converter: Converter): boolean {
  const decoder = converter.startDecoding();
  let pending = Buffer.alloc(0);
  const matches = (text: string): boolean => {
    const bytes = converter.encode(text);
    const isSame = bytes.equals(pending.subarray(0, bytes.length)) && !/\p{Surrogate}/u.test(text);
    pending = pending.subarray(bytes.length);
    return isSame;
  };
  let held = '';
  for (const piece of pieces()) {
    pending = Buffer.concat([pending, piece]);
    const [whole, half] = splitOffHalfPair(held + decoder.write(piece));
    held = half;
    if (!matches(whole)) return false;
  }
  return matches(held + (decoder.end() ?? '')) && pending.length === 0;
}

/** A piece may end between the two halves of a surrogate pair. */
function splitOffHalfPair(text: string): [string, string] {
  return /[\ud800-\udbff]$/.test(text.slice(-1)) ? [text.slice(0, -1), text.slice(-1)] : [text, ''];
}

function* converted(pieces: Iterable<Buffer>, converter: Converter): Generator<Buffer> {
  const decoder = converter.startDecoding();
  let held = '';
  for (const piece of pieces) {
    const [whole, half] = splitOffHalfPair(held + decoder.write(piece));
    held = half;
    yield Buffer.from(whole, 'utf8');
  }
  yield Buffer.from(held + (decoder.end() ?? ''), 'utf8');
}

/** Cuts bytes into runs that end with a line. None is empty. */
function* wholeLines(pieces: Iterable<Buffer>): Generator<Buffer> {
  const unfinished: Buffer[] = [];
  for (const piece of pieces) {
    const end = piece.lastIndexOf(lineFeed) + 1;
    const start = unfinished.length > 0 ? piece.indexOf(lineFeed) + 1 : 0;
    if (start > 0) yield Buffer.concat([...unfinished.splice(0), piece.subarray(0, start)]);
    if (start < end) yield piece.subarray(start, end);
    if (end < piece.length) unfinished.push(Buffer.from(piece.subarray(end)));
  }
  if (unfinished.length > 0) yield Buffer.concat(unfinished);
}

/** Node keeps a string of a megabyte or more outside the heap, and slices share it, so the collector copies no text. */
function* cutIntoBlocks(text: ByteString): Generator<ByteString> {
  for (let start = 0; start < text.length;) {
    const stop = text.indexOf('\n', Math.min(start + blockBytes, text.length - 1)) + 1 || text.length;
    yield text.slice(start, (start = stop));
  }
}

function allBlocks(pieces: Iterable<Buffer>): ByteString[] {
  const blocks: ByteString[] = [];
  for (const bytes of wholeLines(pieces)) for (const block of cutIntoBlocks(toText(bytes))) blocks.push(block);
  return blocks;
}

function toText(bytes: Buffer): ByteString {
  return bytes.toString('latin1');
}

/** The editor takes more for UTF-8 than the standard does, so this may find nothing. */
function firstInvalidByte(block: ByteString): number {
  for (let index = 0; index < block.length; index += codePointLength(block, index))
    if (isInvalidByte(block, index)) return index;
  return -1;
}

function repaired(block: ByteString, repair: ByteString, isConverted: boolean): ByteString {
  if (repair === 'keep') return block;
  const replacement = repair === 'drop' ? '' : repair;
  if (isConverted) return block.replaceAll('\xef\xbf\xbd', () => replacement);
  let result = '';
  for (let index = 0; index < block.length; index += codePointLength(block, index)) {
    result += isInvalidByte(block, index) ? replacement : block.slice(index, index + codePointLength(block, index));
  }
  return result;
}
