// Commands that source scripts.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { isFilteredOut, showListing } from '../../editor/messages.ts';
import { allScripts, findScript } from '../../editor/scripts.ts';
import { defineEx, type ExCommand } from '../../ex/declaration.ts';
import { converterFor, isUtf8Name } from '../../files/buffers/encodings.ts';
import { readSmallFile } from '../../host/disk.ts';
import { withTilde } from '../../host/paths.ts';
import { type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import { escapeFileName } from '../../text/file-pattern.ts';
import { escapeText } from '../../text/keys.ts';
import { currentFrame } from '../runtime/frame.ts';
import { addPackage, loadStartPackages } from '../scripts/packages.ts';
import { packageFolders, runtimeFolders, sourceInFolders, sourceRuntime } from '../scripts/runtime-path.ts';
import { sourceBuffer, sourceFile } from '../scripts/source.ts';

function runSource(ctx: Context, command: ExCommand): void {
  const { argument, bang, addressCount } = command;
  if (argument === '') {
    if (bang) throw new VimError('E471: Argument required');
    return sourceBuffer(ctx, command.range);
  }
  if (addressCount > 0) throw new VimError('E481: No range allowed');
  const keys = bang ? readSmallFile(ctx.editor.process, argument) : undefined;
  if (keys !== undefined) {
    if (ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
    const run = ctx.execution.isInGlobal || ctx.execution.source?.name !== undefined ? 'executeKeys' : 'insertKeys';
    ctx.ports.input[run](ctx, escapeText(keys), { remap: true });
  } else if (bang || !sourceFile(ctx, argument)) throw new VimError(`E484: Can't open file ${argument}`);
}

function runRuntime(ctx: Context, { argument, bang }: ExCommand): void {
  const [, where, patterns = ''] = /^(?:(START|OPT|PACK|ALL)[ \t]+)?(.*)/s.exec(argument) ?? [];
  if (!where) return void sourceRuntime(ctx, patterns, bang);
  const folders: ByteString[] = where === 'ALL' ? [...runtimeFolders(ctx)] : [];
  if (where === 'START' || where === 'PACK') folders.push(...packageFolders(ctx, 'start'));
  if (where !== 'START') folders.push(...packageFolders(ctx, 'opt'));
  sourceInFolders(ctx, folders, patterns, bang);
}

function runScriptNames(ctx: Context, { addressCount, range, argument, bang }: ExCommand): void {
  if (addressCount > 0 || argument !== '') {
    const path = addressCount > 0 ? findScript(ctx.editor, range.last)?.path : argument;
    if (path === undefined) throw new VimError('E474: Invalid argument');
    return ctx.ports.script.execute(ctx, `edit${bang ? '!' : ''} ${escapeFileName(path)}`);
  }
  const lines = allScripts(ctx.editor).flatMap(({ id, path }) =>
    path === undefined ? [] : [`${String(id).padStart(3)}: ${withTilde(ctx.editor.process, path)}`],
  );
  showListing(
    ctx,
    lines.filter((line) => !isFilteredOut(ctx, line)),
  );
}

function decoderFor(encoding: ByteString): ((line: ByteString) => ByteString) | undefined {
  const converter = encoding === '' || isUtf8Name(encoding) ? undefined : converterFor(encoding);
  return converter && ((line) => encodeUtf8(converter.decode(toNodeBuffer(line))));
}

export const scriptCommands = [
  defineEx({
    name: 'so[urce]',
    doc: 'Run a Vimscript or Lua file, or lines of the buffer; with !, type the file as keys.',
    range: 'all',
    accepts: ['bang', 'argument', 'oneWord', 'files', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    complete: 'file',
    run: (ctx, command) => {
      if (command.bang && ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
      runSource(ctx, command);
    },
  }),
  defineEx({
    name: 'ru[ntime]',
    doc: "Source the first file in 'runtimepath' that matches; with !, all of them.",
    accepts: ['bang', 'requiredArgument', 'files', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    complete: 'runtime',
    run: runRuntime,
  }),
  defineEx({
    name: 'pa[ckadd]',
    doc: "Add an optional package to 'runtimepath' and, without !, load its plugins.",
    accepts: ['bang', 'requiredArgument', 'files', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    complete: 'packadd',
    run: (ctx, { argument, bang }) => addPackage(ctx, argument, !bang),
  }),
  defineEx({
    name: 'packl[oadall]',
    doc: 'Load all start packages, once unless ! is given.',
    accepts: ['bang', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    run: (ctx, { bang }) => loadStartPackages(ctx, bang),
  }),
  defineEx({
    name: 'scr[iptnames]',
    doc: 'List the scripts that have been sourced, or edit one of them.',
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'argument', 'oneWord', 'files', 'count', 'bar'],
    allowedIn: ['locked'],
    complete: 'scriptnames',
    run: runScriptNames,
  }),
  defineEx({
    name: 'scripte[ncoding]',
    doc: 'Name the encoding of the rest of the running script.',
    accepts: ['argument', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { argument }) => {
      const lines = currentFrame(ctx).extras?.lines;
      if (!lines) throw new VimError('E167: :scriptencoding used outside of a sourced file');
      lines.decode = decoderFor(argument);
    },
  }),
];
