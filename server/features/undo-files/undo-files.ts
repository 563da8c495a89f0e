// Keeping the undo history in a file (`:help undo-persistence`). Neovim's undo files are neither read nor overwritten.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportingErrors, showMessage, showWarning } from '../../editor/messages.ts';
import { addOptionEffect } from '../../editor/options/access.ts';
import { setUndoTree, undoTreeOf } from '../../editor/undo/tree.ts';
import { closeUndoStep } from '../../editor/undo/undo.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { exists, isDirectory, readSmallFile, realPath, statusOf, succeeds, systemPath } from '../../host/disk.ts';
import { absolutePath, headOf, joinPath, tailOf } from '../../host/paths.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import { toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { decodeUndoTree, encodeUndoTree, formatName } from './format.ts';

/** The undo files that `name` may have, one for each folder of 'undodir'. */
function candidatesFor(ctx: Context, name: ByteString): ByteString[] {
  const { process } = ctx.editor;
  const path = realPath(process, name) ?? absolutePath(process, name);
  return ctx.options.undodir.split(',').flatMap((folder) => {
    if (folder === '.') return [joinPath(headOf(path), `.${tailOf(path)}.un~`)];
    // The default folder is Neovim's too, and its file for the same text must stay free.
    const suffix = /\/n?vim[^/]*\/undo\/*$/.test(folder) ? '.vimd' : '';
    return folder === '' ? [] : [joinPath(folder.replace(/\/+$/, ''), path.replaceAll('/', '%') + suffix)];
  });
}

/** The first whose folder exists. With `createsFolder`, the last folder is made if none does. */
function undoFileFor(ctx: Context, name: ByteString, createsFolder: boolean): ByteString | undefined {
  const { process } = ctx.editor;
  const candidates = candidatesFor(ctx, name);
  const last = candidates.at(-1);
  const found = candidates.find((path) => isDirectory(process, headOf(path)));
  if (found || !last || !createsFolder) return found;
  return succeeds(() => mkdirSync(systemPath(process, headOf(last)), { recursive: true, mode: 0o755 }))
    ? last
    : undefined;
}

function writeUndoFile(ctx: Context, buffer: TextBuffer, path: ByteString, overwrites: boolean): void {
  const { process } = ctx.editor;
  const old = overwrites ? undefined : readSmallFile(process, path);
  if (old !== undefined && !old.startsWith(formatName)) {
    return showMessage(ctx, `Will not overwrite, this is not an undo file: ${path}`, { history: true });
  }
  closeUndoStep(buffer);
  const contents = toNodeBuffer(encodeUndoTree(buffer, undoTreeOf(buffer)));
  const mode = (statusOf(process, buffer.name)?.mode ?? 0o600) & 0o666;
  const draft = systemPath(process, `${path}.new`);
  const isWritten = succeeds(() => {
    writeFileSync(draft, contents, { mode });
    renameSync(draft, systemPath(process, path));
  });
  if (!isWritten) throw new VimError(`E828: Cannot open undo file for writing: ${path}`);
}

function readUndoFile(ctx: Context, path: ByteString): void {
  const contents = readSmallFile(ctx.editor.process, path);
  if (contents === undefined) throw new VimError(`E822: Cannot open undo file for reading: ${path}`);
  const tree = decodeUndoTree(ctx.buffer, contents);
  if (tree === 'foreign') throw new VimError(`E823: Not an undo file: ${path}`);
  if (tree === 'newer') throw new VimError(`E824: Incompatible undo file: ${path}`);
  if (tree === 'damaged') throw new VimError(`E825: Corrupted undo file (checksum): ${path}`);
  if (tree === 'otherText') return showWarning(ctx, 'File contents changed, cannot use undo info');
  setUndoTree(ctx.buffer, tree);
  showMessage(ctx, `Finished reading undo file ${path}`, { history: true });
}

/** A file that does not fit is passed over without a word. */
function restoreHistory(ctx: Context, buffer: TextBuffer): void {
  const { process } = ctx.editor;
  if (!buffer.options.undofile || buffer.name === '') return;
  const path = candidatesFor(ctx, buffer.name).find((candidate) => exists(process, candidate));
  const contents = path && readSmallFile(process, path);
  const tree = contents === undefined ? undefined : decodeUndoTree(buffer, contents);
  if (typeof tree === 'object') setUndoTree(buffer, tree);
}

function saveHistory(ctx: Context, buffer: TextBuffer): void {
  if (!buffer.options.undofile || buffer.name === '' || undoTreeOf(buffer).stepCount === 0) return;
  const path = undoFileFor(ctx, buffer.name, true);
  if (path) reportingErrors(ctx, () => writeUndoFile(ctx, buffer, path, false));
}

export function installUndoFiles({ editor }: Context): void {
  editor.signals.bufferRead.listen(restoreHistory);
  editor.signals.bufferSaved.listen(saveHistory);
  addOptionEffect(editor, 'undofile', (ctx, { buffer }) => {
    if (buffer.isLoaded && !buffer.options.modified) restoreHistory(ctx, buffer);
  });
}

export const undoFileCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'wu[ndo]',
    doc: 'Write the undo history to a file; with `!`, even over another kind of file.',
    accepts: ['bang', 'requiredArgument', 'files', 'oneWord'],
    run: (ctx, { argument, bang }) => writeUndoFile(ctx, ctx.buffer, argument, bang),
  }),
  defineEx({
    name: 'rund[o]',
    doc: 'Read the undo history from a file.',
    accepts: ['requiredArgument', 'files', 'oneWord'],
    run: (ctx, { argument }) => readUndoFile(ctx, argument),
  }),
];

export const undoFileBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'undofile(name)',
    doc: 'The name of the undo file for a file.',
    failure: () => '',
    run: (ctx, [name]) =>
      toText(name) === ''
        ? ''
        : (undoFileFor(ctx, toText(name), false) ?? candidatesFor(ctx, toText(name)).at(-1) ?? ''),
  }),
];
