// Reading and writing whole files from scripts.
import { closeSync, fstatSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimBlob, VimList, type VimValue } from '../../../editor/values.ts';
import { attempt, isDirectory, systemErrorText, systemPath } from '../../../host/disk.ts';
import { headOf } from '../../../host/paths.ts';
import { readDescriptor } from '../../../host/process.ts';
import { type ByteString, fromNodeBuffer, newlinesToNuls, nulsToNewlines, toNodeBuffer } from '../../../text/bytes.ts';
import { invalidArgument, optional, requireNumberOrText, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { makeFolders, requireDeferredRemoval } from './changes.ts';

function withInputFile<Result>(ctx: Context, path: ByteString, read: (descriptor: number) => Result): Result {
  const { process } = ctx.editor;
  if (isDirectory(process, path)) throw new VimError(`E17: "${path}" is a directory`);
  const descriptor = attempt(() => openSync(systemPath(process, path), 'r'));
  if (descriptor === undefined) throw new VimError(`E484: Can't open file ${path || '<empty>'}`);
  try {
    return read(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** With a positive `limit`, it reads no further than it must. A negative one counts from the end. */
function readLines(ctx: Context, descriptor: number, isBinary: boolean, limit: number): ByteString[] {
  const lines: ByteString[] = [];
  let rest = '';
  for (const chunk of readDescriptor(descriptor)) {
    ctx.editor.interrupt.check();
    const pieces = fromNodeBuffer(chunk).split('\n');
    pieces[0] = rest + pieces[0];
    rest = pieces.pop() ?? '';
    for (const piece of pieces) lines.push(isBinary || !piece.endsWith('\r') ? piece : piece.replace(/\r+$/, ''));
    if (limit >= 0 && lines.length >= limit) break;
  }
  if (isBinary || rest !== '') lines.push(rest);
  const kept = limit < 0 ? lines.slice(limit) : lines.slice(0, limit);
  return kept.map((line) => nulsToNewlines(isBinary ? line : line.replaceAll('\xef\xbb\xbf', '')));
}

function readBlob(descriptor: number, offset: number, size: number): VimBlob {
  const status = fstatSync(descriptor);
  const start = offset < 0 ? Math.max(0, status.size + offset) : offset;
  const available = status.isCharacterDevice() ? size : status.size - start;
  const bytes = new Uint8Array(Math.max(0, size === -1 ? available : Math.min(size, available)));
  return new VimBlob(bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start === 0 ? null : start)));
}

function bytesToWrite(ctx: Context, data: VimValue, isBinary: boolean): Uint8Array {
  if (data instanceof VimBlob) return data.bytes;
  if (typeof data === 'string' && ctx.execution.caller.kind === 'lua') return toNodeBuffer(data);
  if (!(data instanceof VimList)) throw invalidArgument('writefile() first argument must be a List or a Blob');
  const lines = data.items.map((item) => newlinesToNuls(toText(requireNumberOrText(item))));
  return toNodeBuffer(lines.join('\n') + (isBinary || lines.length === 0 ? '' : '\n'));
}

function writeFile(ctx: Context, path: ByteString, bytes: Uint8Array, flags: ByteString): void {
  const { process } = ctx.editor;
  if (path === '') throw new VimError("E482: Can't open file with an empty name");
  if (flags.includes('p') && path.endsWith('/') && !isDirectory(process, path)) throw new VimError('E32: No file name');
  const removeLater = flags.includes('D') ? requireDeferredRemoval(ctx) : undefined;
  if (flags.includes('p')) makeFolders(ctx, headOf(path), 0o755);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(systemPath(process, path), flags.includes('a') ? 'a' : 'w');
    removeLater?.(path, '');
    writeFileSync(descriptor, bytes);
    const syncs = flags.includes('s') || (ctx.options.fsync && !flags.includes('S'));
    if (syncs && fstatSync(descriptor).isFile()) fsyncSync(descriptor);
  } catch (error) {
    const failure = descriptor === undefined ? `E482: Can't open file ${path} for writing` : 'E80: Error while writing';
    throw new VimError(`${failure}: ${systemErrorText(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const fileContentBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'readfile(name, type?, max?)',
    doc: 'The lines of a file: all, the first `max`, or with a negative `max` the last.',
    failure: () => new VimList(),
    run: (ctx, [name, type, max]) => {
      const kind = optional(type, toText, '');
      const limit = optional(max, toNumber, Infinity);
      return withInputFile(ctx, toText(name), (descriptor) =>
        kind === 'B' ? readBlob(descriptor, 0, -1) : new VimList(readLines(ctx, descriptor, kind === 'b', limit)),
      );
    },
  }),
  defineBuiltin({
    signature: 'readblob(name, offset?, size?)',
    doc: 'The bytes of a file, or of a part of it.',
    failure: () => new VimBlob(),
    run: (ctx, [name, offset, size]) =>
      withInputFile(ctx, toText(name), (descriptor) =>
        readBlob(descriptor, optional(offset, toNumber, 0), optional(size, toNumber, -1)),
      ),
  }),
  defineBuiltin({
    signature: 'writefile(data, name, flags?)',
    doc: 'Write a List of lines or a Blob to a file.',
    isUnsafe: true,
    failure: () => -1,
    run: (ctx, [data, name, flagText]) => {
      const bytes = bytesToWrite(ctx, data, typeof flagText === 'string' && flagText.includes('b'));
      const flags = optional(flagText, toText, '');
      const unknown = flags.search(/[^abDpsS]/);
      if (unknown >= 0) throw new VimError(`E5060: Unknown flag: ${flags.slice(unknown)}`);
      writeFile(ctx, toText(name), bytes, flags);
    },
  }),
];
