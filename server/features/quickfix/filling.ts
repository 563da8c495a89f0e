// The commands that fill a list: from a file, a buffer or an expression.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import { setOption } from '../../editor/options/access.ts';
import { VimList } from '../../editor/values.ts';
import { checkBufferNotFixed } from '../../editor/windows/locks.ts';
import type { ExCommand, ExDeclaration } from '../../ex/declaration.ts';
import { converterFor } from '../../files/buffers/encodings.ts';
import { readSmallFile } from '../../host/disk.ts';
import { type ByteString, encodeUtf8, toNodeBuffer } from '../../text/bytes.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import { jumpTo } from './jump.ts';
import { refreshListWindow } from './list-window.ts';
import { type EntryList, isStackAlive, type ListStack, stackFor } from './lists.ts';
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
): EntryList | undefined {
  const announce = (event: 'QuickFixCmdPre' | 'QuickFixCmdPost'): void =>
    void fireEvent(ctx, event, { match: name, file: ctx.buffer.shortName, force: true });
  announce('QuickFixCmdPre');
  const stack = stackFor(ctx, name, true);
  const taken: { list?: EntryList; kept: number } = { kept: 0 };
  fill((title = `:${source}`) => {
    taken.list = (name.includes('add') ? stack.current : undefined) ?? stack.push(ctx, title);
    taken.kept = taken.list.entries.length;
    return taken.list;
  }, stack);
  const { list, kept } = taken;
  list?.settle(kept > 0);
  if (list) refreshListWindow(ctx, stack, stack.current === list ? kept : 0);
  announce('QuickFixCmdPost');
  if (jumps && list?.entries.length && stack.lists.includes(list) && isStackAlive(ctx, stack)) {
    stack.position = stack.lists.indexOf(list);
    checkBufferNotFixed(ctx, bang);
    jumpTo(ctx, stack, list.index, { force: bang });
  }
  return list;
}

/** A new list that cannot be filled is dropped again. */
export function parseInto(
  ctx: Context,
  stack: ListStack,
  list: EntryList,
  format: ByteString,
  lines: readonly ByteString[],
): void {
  try {
    new OutputParser(ctx, list, format).read(lines);
  } catch (error) {
    if (list.changedTick === 0 && stack.lists.at(-1) === list) {
      stack.lists.pop();
      stack.position = Math.max(0, stack.lists.length - 1);
      refreshListWindow(ctx, stack);
    }
    throw error;
  }
}

export function readOutputFile(ctx: Context, path: ByteString): ByteString[] | undefined {
  const text = readSmallFile(ctx.editor.process, path);
  if (text === undefined) return void reportError(ctx, `E40: Can't open errorfile ${path}`);
  const { makeencoding } = ctx.buffer.options;
  const converter = makeencoding === '' ? undefined : converterFor(makeencoding);
  return splitLines((converter ? encodeUtf8(converter.decode(toNodeBuffer(text))) : text).replaceAll('\0', '\x01'));
}

const jumpsAfter = ({ name }: ExCommand): boolean => !/get|add/.test(name);

function fromFile(ctx: Context, command: ExCommand): void {
  fillList(ctx, command, jumpsAfter(command), (takeList, stack) => {
    if (command.argument !== '') setOption(ctx, 'errorfile', command.argument);
    const lines = readOutputFile(ctx, ctx.options.errorfile);
    if (lines) parseInto(ctx, stack, takeList(), ctx.buffer.options.errorformat, lines);
  });
}

function fromBuffer(ctx: Context, command: ExCommand): void {
  const { argument, range, addressCount, source } = command;
  fillList(ctx, command, jumpsAfter(command), (takeList, stack) => {
    const buffer = argument === '' ? ctx.buffer : ctx.editor.buffers.get(Number(argument));
    if (!buffer) throw invalidArgument();
    if (!buffer.isLoaded) throw new VimError('E681: Buffer is not loaded');
    const { first, last } = addressCount > 0 ? range : { first: 1, last: buffer.text.lineCount };
    if (first < 1 || last > buffer.text.lineCount) throw new VimError('E16: Invalid range');
    const list = takeList(`:${source}${buffer.shortName && ` (${buffer.shortName})`}`);
    parseInto(ctx, stack, list, buffer.options.errorformat, buffer.text.lines(first, last));
  });
}

function fromExpression(ctx: Context, command: ExCommand): void {
  fillList(ctx, command, jumpsAfter(command), (takeList, stack) => {
    const value = ctx.ports.script.evaluate(ctx, command.argument);
    if (typeof value !== 'string' && !(value instanceof VimList)) throw new VimError('E777: String or List expected');
    const lines =
      typeof value === 'string' ? splitLines(value) : value.items.filter((item) => typeof item === 'string');
    parseInto(ctx, stack, takeList(), ctx.options.errorformat, lines);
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
];
