import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportCaught, showMessage } from '../../editor/messages.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { runProcess } from '../../files/processes.ts';
import { Interrupted } from '../../host/interrupt.ts';
import type { ByteString } from '../../text/bytes.ts';
import { invalidArgument, optional, toBoolean, toList, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { toBytes } from '../channels/builtins.ts';
import { findChannel } from '../channels/channel.ts';
import { bytesToLines } from '../channels/output-reader.ts';
import { findJob, type Job } from './job.ts';
import { commandWords, NotExecutable, startJob } from './start.ts';

function requireJob(ctx: Context, id: VimValue): Job {
  if (typeof id !== 'number') throw invalidArgument();
  const job = findJob(ctx, id);
  if (!job)
    throw new VimError(`E900: Invalid channel id${findChannel(ctx, id)?.stream === 'socket' ? ': not a job' : ''}`);
  return job;
}

function start(ctx: Context, command: VimValue, options: VimValue = new VimDict()): number {
  try {
    const words = commandWords(ctx, command);
    if (!(options instanceof VimDict)) throw invalidArgument('expected dictionary');
    return startJob(ctx, words, options, typeof command === 'string' ? command : words[0]).id;
  } catch (error) {
    if (!(error instanceof NotExecutable)) throw error;
    reportCaught(ctx, error);
    return -1;
  }
}

function waitFor(ctx: Context, ids: VimValue, timeout: VimValue = -1): VimList {
  if (!(ids instanceof VimList) || typeof timeout !== 'number') throw invalidArgument();
  const jobs = ids.items.map((id) => (typeof id === 'number' ? findJob(ctx, id) : undefined));
  const areDone = (): boolean => jobs.every((job) => job?.status !== undefined || !job);
  const result =
    timeout === 0
      ? 'timeout'
      : ctx.ports.display.whileBusy(ctx, () => ctx.editor.loop.waitUntil(areDone, timeout < 0 ? Infinity : timeout));
  if (result === 'interrupted') {
    ctx.editor.interrupt.clear();
    for (const job of jobs) if (job?.status === undefined) job?.stop();
  }
  return new VimList(jobs.map((job) => (job ? (job.status ?? (result === 'interrupted' ? -2 : -1)) : -3)));
}

function inputOf(ctx: Context, input: VimValue | undefined): ByteString[] {
  if (typeof input !== 'number') return [optional(input, toBytes, '')];
  const buffer = ctx.editor.buffers.get(input);
  if (!buffer) throw new VimError(`E86: Buffer ${input} does not exist`);
  return buffer.text.lines(1, buffer.text.lineCount).map((line) => `${line}\n`);
}

function system(ctx: Context, command: VimValue, input: VimValue | undefined): ByteString {
  const text = inputOf(ctx, input).join('');
  ctx.editor.vimVariables.set('shell_error', -1);
  const words = commandWords(ctx, command);
  if (ctx.options.verbose > 3) showMessage(ctx, `Executing command: "${words.map((word) => `'${word}'`).join(' ')}"\n`);
  let output = '';
  try {
    runProcess(ctx, words, [text], (bytes) => (output += bytes));
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    // CTRL-C ends the program, and is then a key like any other. The host raises it again if the script goes on.
    ctx.editor.interrupt.clear();
    return '';
  }
  return output;
}

const stop = defineBuiltin({
  signature: 'jobstop(id)',
  doc: 'Ask a job to end, and kill it if it has not after two seconds.',
  isUnsafe: true,
  run: (ctx, [id]) => {
    if (typeof id !== 'number') throw invalidArgument();
    const job = findJob(ctx, id);
    if (!job || job.isStopping) return 0;
    job.peer?.close();
    job.stop();
    return 1;
  },
});

export const jobBuiltins: readonly BuiltinDeclaration[] = [
  stop,
  { ...stop, signature: 'rpcstop(id)', doc: 'The old name of jobstop().' },
  defineBuiltin({
    signature: 'jobstart(command, options?)',
    doc: 'Start a program, and give the id of the channel to it.',
    isUnsafe: true,
    run: (ctx, [command, options]) => start(ctx, command, options),
  }),
  defineBuiltin({
    signature: 'rpcstart(program, arguments?)',
    doc: 'The old form of jobstart() with `rpc`.',
    isUnsafe: true,
    run: (ctx, [program, rest = new VimList()]) =>
      start(ctx, new VimList([toText(program), ...toList(rest).items]), VimDict.of({ rpc: true })),
  }),
  defineBuiltin({
    signature: 'jobwait(ids, timeout?)',
    doc: 'Wait for jobs, and give their exit codes: -1 if time ran out, -2 after CTRL-C, -3 for no job.',
    isUnsafe: true,
    run: (ctx, [ids, timeout]) => waitFor(ctx, ids, timeout),
  }),
  defineBuiltin({
    signature: 'jobpid(id)',
    doc: 'The process id of a job.',
    isUnsafe: true,
    run: (ctx, [id]) => requireJob(ctx, id).child.pid,
  }),
  defineBuiltin({
    signature: 'jobresize(id, width, height)',
    doc: "Change the size of a job's pseudo-terminal.",
    isUnsafe: true,
    run: (ctx, [id, width, height]) => {
      if (typeof width !== 'number' || typeof height !== 'number') throw invalidArgument();
      const job = requireJob(ctx, id);
      if (job.child.terminalName === undefined) throw new VimError('E904: channel is not a pty');
      job.resize(width, height);
      return 1;
    },
  }),
  defineBuiltin({
    signature: 'system(command, input?)',
    doc: 'Run a program to its end, and give what it printed.',
    isUnsafe: true,
    failure: () => '',
    run: (ctx, [command, input]) => system(ctx, command, input).replaceAll('\0', '\x01'),
  }),
  defineBuiltin({
    signature: 'systemlist(command, input?, keepEmpty?)',
    doc: 'As system(), with the output as a List of lines.',
    isUnsafe: true,
    failure: () => '',
    run: (ctx, [command, input, keepEmpty]) => {
      const output = system(ctx, command, input);
      return output === ''
        ? new VimList()
        : bytesToLines(optional(keepEmpty, toBoolean, false) ? output : output.replace(/\n$/, ''));
    },
  }),
];
