// The scripts that a command line can run: keys (`-s`), ex commands on standard input (`-es`) and Lua (`-l`).
import { openSync } from 'node:fs';
import type { Context } from '../../server/editor/context.ts';
import { EditorExit } from '../../server/editor/errors.ts';
import { attempt, readSmallFile, systemPath } from '../../server/host/disk.ts';
import { readDescriptor, writeDescriptor } from '../../server/host/process.ts';
import { transcriptOf } from '../../server/modes/input/transcript.ts';
import { feedKeys } from '../../server/modes/input/typeahead.ts';
import { uisOf } from '../../server/screen/ui/ui.ts';
import { type ByteString, fromNodeBuffer } from '../../server/text/bytes.ts';
import type { Arguments } from '../arguments.ts';
import { runTask } from '../main-loop.ts';

/** Standard input, unless that carries RPC and the UI has passed its own. */
export function inputDescriptor(ctx: Context): number {
  return uisOf(ctx.seat)[0]?.inputDescriptor ?? 0;
}

/** `-w` and `-W` */
export function recordTypedKeys(ctx: Context, { keysOut }: Arguments): void {
  if (!keysOut) return;
  const { process } = ctx.editor;
  const descriptor = attempt(() => openSync(systemPath(process, keysOut.path), keysOut.appends ? 'a' : 'w'));
  if (descriptor === undefined) {
    process.write('stderr', `Cannot open for script output: "${keysOut.path}"\n`);
    throw new EditorExit(2);
  }
  transcriptOf(ctx.seat).write = (keys) => writeDescriptor(descriptor, keys);
}

export function typeScriptFile(ctx: Context, { keysIn }: Arguments): void {
  if (keysIn === undefined) return;
  const { process } = ctx.editor;
  const keys =
    keysIn === '-'
      ? fromNodeBuffer(Buffer.concat([...readDescriptor(inputDescriptor(ctx))]))
      : readSmallFile(process, keysIn);
  if (keys !== undefined) return feedKeys(ctx, keys, { remap: true, typed: true, atEnd: true });
  process.write('stderr', `Cannot open for reading: "${keysIn}": no such file or directory\n`);
  throw new EditorExit(2);
}

/** Gives the exit code. */
export function runLuaScript(ctx: Context, { path, values }: NonNullable<Arguments['lua']>): number {
  let code = 1;
  runTask(ctx, () => {
    ctx.ports.lua.runMainScript(ctx, path, values);
    code = 0;
  });
  return code;
}

/** Gives the exit code: 1 if any command failed. */
export function runBatch(ctx: Context, { exMode }: Arguments): number {
  const lines = inputLines();
  const nextLine = (): ByteString | undefined => lines.next().value ?? undefined;
  ctx.window.cursor = { line: ctx.buffer.text.lineCount, column: 0 };
  for (let line = exMode === 'commands' ? nextLine() : undefined; line !== undefined; line = nextLine()) {
    const command = line;
    runTask(ctx, () => ctx.ports.script.execute(ctx, command, { nextLine }));
  }
  return Number(ctx.editor.vimVariables.get('errmsg') !== '');
}

function* inputLines(): Generator<ByteString, void> {
  let rest = '';
  for (const chunk of readDescriptor(0)) {
    const lines = (rest + fromNodeBuffer(chunk)).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
  if (rest !== '') yield rest;
}
