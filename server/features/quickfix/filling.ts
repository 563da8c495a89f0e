// The commands that fill a list: from a file, a buffer, an expression or a program.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { setOption } from '../../editor/options/access.ts';
import { VimList } from '../../editor/values.ts';
import { checkBufferNotFixed } from '../../editor/windows/locks.ts';
import { runShowing } from '../../ex/commands/shell/shell.ts';
import type { ExCommand, ExDeclaration } from '../../ex/declaration.ts';
import { expandSpecialNames } from '../../ex/line/file-argument.ts';
import { autowriteAll } from '../../files/buffers/abandon.ts';
import { converterFor } from '../../files/buffers/encodings.ts';
import { shellEscape } from '../../files/shell.ts';
import { attempt, readSmallFile, systemPath } from '../../host/disk.ts';
import { temporaryName } from '../../host/standard-paths.ts';
import { type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import { rmSync } from 'node:fs';
import { invalidArgument } from '../../vimscript/arguments.ts';
import { jumpTo } from './jump.ts';
import { refreshListWindow } from './list-window.ts';
import { checkListAlive, type EntryList, isStackAlive, type ListStack, stackFor } from './lists.ts';
import { listCommands } from './navigation.ts';
import { OutputParser } from './parser.ts';

export function splitLines(text: ByteString): ByteString[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/**
 * What all these commands do around `fill`: the events, a new list unless the name says `add`, the window, and the
 * jump unless `jumps` is false. `fill` calls `takeList` once nothing more can go wrong with its input.
 */
export function fillList(
  ctx: Context,
  { name, source, bang }: Pick<ExCommand, 'name' | 'source' | 'bang'>,
  jumps: boolean,
  fill: (takeList: (title?: ByteString) => EntryList, stack: ListStack) => void,
): void {
  fireEvent(ctx, 'QuickFixCmdPre', { match: name, file: ctx.buffer.shortName, force: true });
  const stack = stackFor(ctx, name, true);
  const taken: { list?: EntryList; kept: number } = { kept: 0 };
  fill((title = `:${source.replace(/^[ \t:]+/, '')}`) => {
    taken.list = (name.includes('add') ? stack.current : undefined) ?? stack.push(ctx, title);
    taken.kept = taken.list.entries.length;
    return taken.list;
  }, stack);
  const { list, kept } = taken;
  if (!list) return;
  checkListAlive(ctx, stack, list);
  list.settle(kept > 0);
  refreshListWindow(ctx, stack, stack.current === list ? kept : 0);
  fireEvent(ctx, 'QuickFixCmdPost', { match: name, file: ctx.buffer.shortName, force: true });
  if (!jumps || !stack.lists.includes(list) || !isStackAlive(ctx, stack) || list.entries.length === 0) return;
  stack.position = stack.lists.indexOf(list);
  checkBufferNotFixed(ctx, bang);
  jumpTo(ctx, stack, list.index, { force: bang });
}

function readOutputFile(ctx: Context, path: ByteString): ByteString[] {
  const text = readSmallFile(ctx.editor.process, path);
  if (text === undefined) throw new VimError(`E40: Can't open errorfile ${path}`);
  const { makeencoding } = ctx.buffer.options;
  const converter = makeencoding === '' ? undefined : converterFor(makeencoding);
  return splitLines((converter ? encodeUtf8(converter.decode(toNodeBuffer(text))) : text).replaceAll('\0', '\x01'));
}

const jumpsAfter = ({ name }: ExCommand): boolean => !/get|add/.test(name);

function fromFile(ctx: Context, command: ExCommand): void {
  fillList(ctx, command, jumpsAfter(command), (takeList) => {
    if (command.argument !== '') setOption(ctx, 'errorfile', command.argument);
    const lines = readOutputFile(ctx, ctx.options.errorfile);
    new OutputParser(ctx, takeList(), ctx.buffer.options.errorformat).read(lines);
  });
}

function fromBuffer(ctx: Context, command: ExCommand): void {
  const { argument, range, addressCount, source } = command;
  fillList(ctx, command, jumpsAfter(command), (takeList) => {
    const buffer = argument === '' ? ctx.buffer : ctx.editor.buffers.get(Number(argument));
    if (!buffer) throw invalidArgument();
    if (!buffer.isLoaded) throw new VimError('E681: Buffer is not loaded');
    const { first, last } = addressCount > 0 ? range : { first: 1, last: buffer.text.lineCount };
    if (first < 1 || last > buffer.text.lineCount) throw new VimError('E16: Invalid range');
    const list = takeList(`:${source}${buffer.shortName && ` (${buffer.shortName})`}`);
    new OutputParser(ctx, list, buffer.options.errorformat).read(buffer.text.lines(first, last));
  });
}

function fromExpression(ctx: Context, command: ExCommand): void {
  fillList(ctx, command, jumpsAfter(command), (takeList) => {
    const value = ctx.ports.script.evaluate(ctx, command.argument);
    if (typeof value !== 'string' && !(value instanceof VimList)) throw new VimError('E777: String or List expected');
    const lines =
      typeof value === 'string' ? splitLines(value) : value.items.filter((item) => typeof item === 'string');
    new OutputParser(ctx, takeList(), ctx.options.errorformat).read(lines);
  });
}

function fromProgram(ctx: Context, command: ExCommand): void {
  const { name, argument, bang } = command;
  const { options } = ctx.buffer;
  const isMake = name.endsWith('make');
  if (!isMake && options.grepprg === 'internal') {
    return ctx.ports.script.execute(ctx, `${name.replace('grep', 'vimgrep')}${bang ? '!' : ''} ${argument}`);
  }
  const program = expandSpecialNames(ctx, isMake ? options.makeprg : options.grepprg, 'program');
  const line = program.includes('$*') ? program.replaceAll('$*', () => argument) : `${program} ${argument}`;
  fillList(ctx, { ...command, bang: false }, !bang, (takeList) => {
    const { process } = ctx.editor;
    const { makeef, shellpipe } = ctx.options;
    autowriteAll(ctx);
    const path = makeef === '' ? temporaryName(process) : makeef.replace('##', `${globalThis.process.pid}`);
    const remove = (): void => attempt(() => rmSync(systemPath(process, path)));
    const quoted = /^[\w./-]+$/.test(path) ? path : shellEscape(ctx, path);
    const whole =
      shellpipe === ''
        ? line
        : `${line} ${shellpipe.includes('%s') ? shellpipe.replace('%s', () => quoted) : `${shellpipe} ${quoted}`}`;
    remove();
    try {
      showMessage(ctx, `:!${whole}\n`, { kind: 'shell_cmd' });
      runShowing(ctx, whole, []);
      fireEvent(ctx, 'ShellCmdPost');
      const lines = readOutputFile(ctx, path);
      new OutputParser(ctx, takeList(`:${line}`), isMake ? options.errorformat : options.grepformat).read(lines);
    } finally {
      remove();
    }
  });
}

const variants = 'The `get` form does not jump, and the `add` form appends.';

export const fillingCommands: readonly ExDeclaration[] = [
  ...listCommands(
    'cf[ile] lf[ile] cg[etfile] lg[etfile] caddf[ile] laddf[ile]',
    `Read a file into the LIST. ${variants}`,
    {
      accepts: ['bang', 'argument', 'oneWord', 'files', 'bar'],
      complete: 'file',
      run: fromFile,
    },
  ),
  ...listCommands(
    'cb[uffer] lb[uffer] cgetb[uffer] lgetb[uffer] cad[dbuffer] laddb[uffer]',
    `Read a buffer into the LIST. ${variants}`,
    {
      range: 'current',
      addresses: 'other',
      accepts: ['bang', 'argument', 'oneWord', 'bar'],
      run: fromBuffer,
    },
  ),
  ...listCommands(
    'cex[pr] lex[pr] cgete[xpr] lgete[xpr] cadde[xpr] lad[dexpr]',
    `Read the value of an expression into the LIST. ${variants}`,
    {
      accepts: ['bang', 'requiredArgument'],
      argumentEnd: (argument) => /^(?:'[^']*'|"(?:\\.|[^"\\])*"|\|\||[^|])*/s.exec(argument)?.[0].length ?? 0,
      complete: 'expression',
      run: fromExpression,
    },
  ),
  ...listCommands(
    'mak[e] lmak[e] gr[ep] lgr[ep] grepa[dd] lgrepa[dd]',
    "Run 'makeprg' or 'grepprg', and read its output into the LIST.",
    {
      range: 'current',
      addresses: 'other',
      accepts: ['bang', 'argument', 'files', 'bar', 'noComment'],
      complete: 'file',
      run: fromProgram,
    },
  ),
];
