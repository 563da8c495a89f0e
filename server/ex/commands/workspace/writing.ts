// Commands that read into the buffer, write it, or name it.
import { hasNoFile, isChanged } from '../../../editor/buffers/kinds.ts';
import type { Context } from '../../../editor/context.ts';
import { replaceLines } from '../../../editor/edit.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportingErrors } from '../../../editor/messages.ts';
import { invalid } from '../../../editor/options/items.ts';
import { renameBuffer, setAlternateFile } from '../../../files/buffers/names.ts';
import { checkAllFiles, checkFile } from '../../../files/buffers/outside-changes.ts';
import { insertFile } from '../../../files/buffers/read.ts';
import { isShortened, showFileInfo } from '../../../files/buffers/reports.ts';
import { saveAllBuffers, saveUnderName, writeCurrentBuffer } from '../../../files/buffers/save.ts';
import { nameUnnamedBuffer } from '../../../files/buffers/write.ts';
import { exists } from '../../../host/disk.ts';
import { trimBlanks } from '../../../text/bytes.ts';
import { defineEx, type ExCommand, type ExSyntax } from '../../declaration.ts';
import { readFromShell, writeToShell } from '../shell/shell.ts';

export const writeSyntax: readonly ExSyntax[] = ['bang', 'argument', 'oneWord', 'files', 'fileOptions', 'bar'];

export function runWrite(ctx: Context, { name, argument, range, bang, fileOptions }: ExCommand): boolean {
  if (argument.startsWith('!') && name === 'write') {
    writeToShell(ctx, range, argument.slice(1));
    return true;
  }
  const append = argument.startsWith('>>');
  return writeCurrentBuffer(ctx, {
    path: append ? trimBlanks(argument.slice(2)) : argument,
    append,
    range,
    force: bang,
    fileOptions,
  });
}

function runRead(ctx: Context, { argument, range, fileOptions }: ExCommand): void {
  if (argument.startsWith('!')) return readFromShell(ctx, range.last, argument.slice(1));
  const { buffer } = ctx;
  const path = argument || buffer.shortName;
  if (path === '') throw new VimError('E32: No file name');
  const { cpoptions } = ctx.options;
  if (buffer.name === '' && cpoptions.includes('f')) reportingErrors(ctx, () => nameUnnamedBuffer(ctx, path));
  else if (argument !== '' && cpoptions.includes('a')) setAlternateFile(ctx, path);
  const wasEmpty = buffer.isEmpty;
  insertFile(ctx, path, range.last, { fileOptions });
  // In Ex mode the line that only stands for "no lines" goes.
  const blank = range.last === 0 ? buffer.text.lineCount : 1;
  if (wasEmpty && ctx.seat.isExMode && buffer.text.lineCount > 1 && buffer.text.line(blank) === '')
    replaceLines(ctx, buffer, blank, 1, []);
}

function runFile(ctx: Context, { argument, addressCount, range }: ExCommand): void {
  if (addressCount > 0 && (argument !== '' || range.last > 0 || addressCount > 1)) throw invalid();
  if (argument !== '' || addressCount > 0) renameBuffer(ctx, argument);
  if (argument === '' || !isShortened(ctx, 'F')) showFileInfo(ctx);
}

export const writeCommands = [
  defineEx({
    name: 'w[rite]',
    doc: 'Writes the buffer, or some lines, to a file.',
    range: 'all',
    accepts: writeSyntax,
    allowedIn: ['locked'],
    complete: 'file',
    run: (ctx, command) => void runWrite(ctx, command),
  }),
  defineEx({
    name: 'up[date]',
    doc: 'Writes the buffer if it has changes, or if its file does not exist.',
    range: 'all',
    accepts: writeSyntax,
    complete: 'file',
    run: (ctx, command) => {
      const { buffer } = ctx;
      const isMissing = buffer.name !== '' && !hasNoFile(buffer) && !exists(ctx.editor.process, buffer.name);
      if (isChanged(buffer) || isMissing) runWrite(ctx, command);
    },
  }),
  defineEx({
    name: 'sav[eas]',
    doc: 'Gives the buffer another name and writes it.',
    accepts: [...writeSyntax, 'requiredArgument'],
    allowedIn: ['locked'],
    complete: 'file',
    run: (ctx, { argument, bang, fileOptions }) => saveUnderName(ctx, argument, { force: bang, fileOptions }),
  }),
  defineEx({
    name: 'wa[ll]',
    doc: 'Writes all changed buffers.',
    accepts: ['bang', 'fileOptions', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { bang, fileOptions }) => void saveAllBuffers(ctx, { force: bang, fileOptions }),
  }),
  defineEx({
    name: 'r[ead]',
    doc: 'Puts the lines of a file below a line.',
    range: 'current',
    accepts: [...writeSyntax, 'zero'],
    modifiesText: true,
    allowedIn: ['locked'],
    complete: 'file',
    run: runRead,
  }),
  defineEx({
    name: 'f[ile]',
    doc: 'Shows the name and state of the file, or gives the buffer another name.',
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'argument', 'oneWord', 'files', 'zero', 'bar'],
    complete: 'file',
    run: runFile,
  }),
  defineEx({
    name: 'checkt[ime]',
    doc: 'Looks whether files have changed outside the editor.',
    range: 'current',
    addresses: 'other',
    accepts: ['argument', 'count', 'bufferName', 'bar'],
    complete: 'buffer',
    run: (ctx, command) => {
      const buffer = ctx.editor.buffers.get(command.range.last);
      if (command.addressCount === 0) checkAllFiles(ctx);
      else if (buffer) checkFile(ctx, buffer);
    },
  }),
];
