// The tree-sitter library and its grammars, which are WebAssembly and are loaded on first use.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as TreeSitter from 'web-tree-sitter';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { type ByteString, decodeUtf8 } from '../../../text/bytes.ts';

/** The part of WebAssembly that is used here, for which Node's types have no declaration. */
declare const WebAssembly: { Module: new (bytes: Uint8Array) => Parameters<typeof TreeSitter.Language.loadSync>[0] };

export type Library = typeof TreeSitter;

/** It holds no state of any editor, so the editors of a thread share it. */
const shared: { library?: Library; grammars: Map<ByteString, TreeSitter.Language> } = { grammars: new Map() };

/** The build makes a copy of the library whose start needs no promise to settle. */
export function library(): Library {
  if (!shared.library) {
    const loaded = createRequire(__filename)(`${__dirname}/tree-sitter/library.cjs`) as Library;
    void loaded.Parser.init({ wasmBinary: readFileSync(`${__dirname}/tree-sitter/library.wasm`) });
    shared.library = loaded;
  }
  return shared.library;
}

/** `path` is absolute. Throws an `Error` if the file is missing or is no grammar. */
export function loadGrammar(path: ByteString): TreeSitter.Language {
  const grammar =
    shared.grammars.get(path) ?? library().Language.loadSync(new WebAssembly.Module(readFileSync(decodeUtf8(path))));
  shared.grammars.set(path, grammar);
  return grammar;
}

/** Gives text from a byte offset on, or '' at its end. */
export type Reader = (offset: number, point: TreeSitter.Point) => ByteString;

/** The library copies at most 5,119 units at a time. */
const pieceLength = 4096;

/**
 * The library reads UTF-16. One unit for each byte makes its offsets ours, and a letter stands for every byte outside
 * ASCII, since some of them would be blanks or controls.
 */
function asUnits(bytes: ByteString): string {
  return bytes.replace(/[\x80-\xff]/g, '\xe9');
}

export function stringReader(text: ByteString): Reader {
  return (offset) => asUnits(text.slice(offset, offset + pieceLength));
}

export function bufferReader({ text, options }: TextBuffer): Reader {
  const hasFinalNewline = options.endofline || (options.fixendofline && !options.binary);
  return (_offset, { row, column }) => {
    let piece = '';
    for (let line = row + 1; line <= text.lineCount && piece.length < pieceLength / 4; line++) {
      const [whole, from] = [text.line(line), line === row + 1 ? column : 0];
      if (from > whole.length) break;
      piece += whole.slice(from, from + pieceLength);
      if (line < text.lineCount || hasFinalNewline) piece += '\n';
    }
    return asUnits(piece.slice(0, pieceLength));
  };
}
