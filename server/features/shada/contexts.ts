// Snapshots of parts of the editor's state (`:help context`), in the ShaDa format.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { invalidArgument, toList, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { toBytes } from '../channels/builtins.ts';
import { bytesToLines } from '../channels/output-reader.ts';
import { bufferListEntry, jumpEntries, registerEntries, variableEntries } from './collect.ts';
import type { Entry } from './entry.ts';
import { decodeEntries, encodeEntries } from './format.ts';
import { restoreEntry } from './restore.ts';

const collectors: Readonly<Record<string, (ctx: Context) => Entry[]>> = {
  regs: registerEntries,
  jumps: jumpEntries,
  bufs: (ctx) => [bufferListEntry(ctx, () => true)],
  gvars: (ctx) => variableEntries(ctx, () => true),
};

export const contextTypes: readonly string[] = [...Object.keys(collectors), 'sfuncs', 'funcs'];

function functionSources(ctx: Context, onlyScriptLocal: boolean): ByteString[] {
  const output = (command: ByteString): ByteString => toText(ctx.ports.script.call(ctx, 'execute', [command])).slice(1);
  const names = [...output('function').matchAll(/^function ([^(]+)/gm)].map(([, name]) => name);
  return names
    .filter((name) => !onlyScriptLocal || name.startsWith('<SNR>'))
    .map((name) => output(`function! ${name}`));
}

/** No types mean all. */
export function takeContext(ctx: Context, types: readonly string[]): VimDict {
  const wants = (type: string): boolean => types.length === 0 || types.includes(type);
  const parts = Object.entries(collectors).map(([type, collect]) => {
    const bytes = wants(type) ? encodeEntries(collect(ctx)) : '';
    return [type, bytes === '' ? new VimList() : bytesToLines(bytes)] as const;
  });
  const functions = wants('funcs') || wants('sfuncs') ? functionSources(ctx, !wants('funcs')) : [];
  return new VimDict(new Map([...parts, ['funcs', new VimList(functions)]]));
}

function bytesOf(part: VimValue | undefined): ByteString {
  if (!(part instanceof VimList)) return '';
  if (part.items.some((line) => typeof line !== 'string'))
    throw new VimError('E474: Failed to convert list to msgpack string buffer');
  return toBytes(part);
}

export function loadContext(ctx: Context, snapshot: VimDict): void {
  const texts = Object.keys(collectors).map((type) => bytesOf(snapshot.get(type)));
  for (const text of texts)
    for (const entry of decodeEntries(text, (fault) => reportError(ctx, fault))) restoreEntry(ctx, entry);
  for (const source of toList(snapshot.get('funcs') ?? new VimList()).items)
    ctx.ports.script.execute(ctx, toText(source));
}

/** The top comes first. */
const stackOf = attached((_editor: Editor): VimDict[] => []);

function checkedIndex(ctx: Context, index: VimValue, position: string): number {
  if (typeof index !== 'number') throw invalidArgument(`expected nothing or a Number as ${position} argument`);
  if (!stackOf(ctx.editor)[index]) throw new VimError('E475: Invalid value for argument index: out of bounds');
  return index;
}

export const contextBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'ctxsize()',
    doc: 'The number of contexts on the stack.',
    run: (ctx) => stackOf(ctx.editor).length,
  }),
  defineBuiltin({
    signature: 'ctxpush(types?)',
    doc: 'Put the given parts of the state, or all, on the stack of contexts.',
    run: (ctx, [types = new VimList()]) => {
      if (!(types instanceof VimList)) throw invalidArgument('expected nothing or a List as an argument');
      stackOf(ctx.editor).unshift(takeContext(ctx, types.items.map(String)));
    },
  }),
  defineBuiltin({
    signature: 'ctxpop()',
    doc: 'Take the top context off the stack, and restore it.',
    run: (ctx) => {
      const snapshot = stackOf(ctx.editor).shift();
      if (!snapshot) throw new VimError('Context stack is empty');
      loadContext(ctx, snapshot);
    },
  }),
  defineBuiltin({
    signature: 'ctxget(index?)',
    doc: 'A context on the stack, counted from the top.',
    run: (ctx, [index = 0]) =>
      ctx.ports.script.call(ctx, 'deepcopy', [stackOf(ctx.editor)[checkedIndex(ctx, index, 'an')]]),
  }),
  defineBuiltin({
    signature: 'ctxset(context, index?)',
    doc: 'Replace a context on the stack.',
    run: (ctx, [snapshot, index = 0]) => {
      if (!(snapshot instanceof VimDict)) throw invalidArgument('expected dictionary as first argument');
      const at = checkedIndex(ctx, index, 'second');
      for (const type of Object.keys(collectors)) bytesOf(snapshot.get(type));
      stackOf(ctx.editor)[at] = new VimDict(new Map(snapshot.entries));
    },
  }),
];
