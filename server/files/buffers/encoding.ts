// From lines to the bytes of a file.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { FileFormat } from '../../editor/buffers/file-state.ts';
import { VimError } from '../../editor/errors.ts';
import { type ByteString, decodeUtf8, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import type { LineText } from '../../text/line-tree.ts';
import type { LineRange } from '../../text/position.ts';
import { codePointsOf, encodeCodePoint } from '../../text/utf8.ts';
import { swapEndings } from './decoding.ts';
import { byteOrderMark, type Converter, converterFor, isUtf8Name } from './encodings.ts';

import { isUtf8 } from 'node:buffer';
/** Whole lines that end in "\n", a block at a time, with the number of the first. */
function* blocksOf(text: LineText, { first, last }: LineRange): Generator<[ByteString, number]> {
  for (let line = first; line <= last;) {
    const block = text.blockAt(line);
    const end = Math.min(last, block.firstLine + block.lineCount - 1);
    yield [end - line + 1 === block.lineCount ? block.text : `${text.lines(line, end).join('\n')}\n`, line];
    line = end + 1;
  }
}

/** In Latin-1 a byte that is no UTF-8 can stay what it is. */
function withBytesAsCharacters(text: ByteString): ByteString {
  return codePointsOf(text).map(encodeCodePoint).join('');
}

function survives(text: ByteString, converter: Converter): boolean {
  return encodeUtf8(converter.decode(converter.encode(decodeUtf8(text)))) === text;
}

/**
 * The content of the file, as pieces that last only until the next. It throws at once, before anything is written, if the text cannot be converted
 * without loss. `format` says exactly what to write: `endofline` whether the last line has an ending, and so on.
 */
export function encodeLines(buffer: TextBuffer, range: LineRange, format: FileFormat): () => Generator<Buffer> {
  const { text } = buffer;
  const prepare = (piece: ByteString): ByteString =>
    format.fileencoding === 'latin1' && !isUtf8(toNodeBuffer(piece)) ? withBytesAsCharacters(piece) : piece;
  const { fileencoding, fileformat } = format;
  const converter = isUtf8Name(fileencoding) ? undefined : converterFor(fileencoding);
  if (!converter && !isUtf8Name(fileencoding))
    throw new VimError('E213: Cannot convert (add ! to write without conversion)');
  for (const [block, firstLine] of converter ? blocksOf(text, range) : []) {
    if (!converter || survives(prepare(block), converter)) continue;
    const line = firstLine + block.split('\n').findIndex((one) => !survives(prepare(one), converter));
    throw new VimError(`E513: Write error, conversion failed in line ${line} (make 'fenc' empty to override)`);
  }
  let room = Buffer.alloc(0);
  const encode = (piece: ByteString): Buffer => {
    if (converter) return converter.encode(decodeUtf8(prepare(piece)));
    if (room.length < piece.length) room = Buffer.allocUnsafe(2 * piece.length);
    return room.subarray(0, room.write(piece, 'latin1'));
  };
  const withEndings = (piece: ByteString): ByteString =>
    fileformat === 'dos' ? piece.replaceAll('\n', '\r\n') : fileformat === 'mac' ? swapEndings(piece) : piece;
  return function* () {
    if (format.bomb) yield toNodeBuffer(byteOrderMark(fileencoding));
    let held = '';
    for (const [block] of buffer.isEmpty ? [] : blocksOf(text, range)) {
      if (held !== '') yield encode(withEndings(held));
      held = block;
    }
    yield encode(withEndings(format.endofline ? held : held.slice(0, -1)) + (format.endoffile ? '\x1a' : ''));
  };
}
