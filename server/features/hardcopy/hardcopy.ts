// `:hardcopy`
import { rmSync, writeFileSync } from 'node:fs';
import { toBoolean } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { optionNote } from '../../editor/options/access.ts';
import { addOptionCheck } from '../../editor/options/hooks.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { defineEx, type ExCommand } from '../../ex/declaration.ts';
import { expandFileName, expandSpecialNames } from '../../ex/line/file-argument.ts';
import { displayName } from '../../files/buffers/names.ts';
import { runProcess } from '../../files/processes.ts';
import { attempt, succeeds, systemPath } from '../../host/disk.ts';
import { temporaryName } from '../../host/standard-paths.ts';
import { type ByteString, decodeUtf8, trimBlanks } from '../../text/bytes.ts';
import { Typesetter } from './pages.ts';
import { postScriptOf } from './postscript.ts';
import { pageSettings, readPrintOptions } from './settings.ts';

/** Tells whether the file was taken. 'printexpr' then has to delete it; `lpr` has made its own copy. */
function sendToPrinter(ctx: Context, path: ByteString, argument: ByteString): boolean {
  const { printexpr, printdevice } = ctx.options;
  if (printexpr === '')
    return runProcess(ctx, ['lpr', ...(printdevice ? [`-P${printdevice}`] : []), path], [], () => {}) === 0;
  const evaluate = (): boolean => toBoolean(ctx.ports.script.evaluate(ctx, printexpr, optionNote(ctx, 'printexpr')));
  return !withVimVariables(ctx, { fname_in: path, cmdarg: argument }, evaluate);
}

function hardcopy(ctx: Context, { argument, range }: ExCommand): void {
  const { process } = ctx.editor;
  const isToFile = argument.startsWith('>');
  const path = isToFile
    ? expandFileName(ctx, expandSpecialNames(ctx, trimBlanks(argument.slice(1)), 'editor'))
    : temporaryName(process);
  if (ctx.buffer.isEmpty) return showMessage(ctx, 'No text to be printed');
  const settings = pageSettings(ctx);
  const pages = new Typesetter(ctx, settings).set(range);
  const text = postScriptOf(decodeUtf8(displayName(ctx, ctx.buffer)), pages, settings);
  if (!succeeds(() => writeFileSync(systemPath(process, path), text)))
    throw new VimError("E324: Can't open PostScript output file");
  let isSent = false;
  try {
    isSent = isToFile || sendToPrinter(ctx, path, argument);
  } finally {
    if (!isToFile && (!isSent || ctx.options.printexpr === '')) attempt(() => rmSync(systemPath(process, path)));
  }
  if (!isSent) throw new VimError('E365: Failed to print PostScript file');
  showMessage(ctx, `Printed: ${pages.length} page${pages.length === 1 ? '' : 's'}`, { isStatus: true });
}

export const hardcopyCommand = defineEx({
  name: 'ha[rdcopy]',
  doc: 'Print lines, or with `>file` write them as PostScript.',
  range: 'all',
  accepts: ['bang', 'argument', 'bar'],
  complete: 'file',
  run: hardcopy,
});

export function installHardcopy({ editor }: Context): void {
  addOptionCheck(editor, 'printoptions', (_ctx, { value }) => void readPrintOptions(value));
}
