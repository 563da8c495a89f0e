// From the arguments of `jobstart()` to a running job.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { checkMayStartProcess, childEnvironment, startProcess } from '../../files/processes.ts';
import { shellWords } from '../../files/shell.ts';
import { findProgram, isDirectory } from '../../host/disk.ts';
import type { SpawnedProcess, SpawnRequest } from '../../host/exchange.ts';
import { HostError } from '../../host/host-link.ts';
import type { ByteString } from '../../text/bytes.ts';
import { invalidArgument, optional, toBoolean, toNumber, toText } from '../../vimscript/arguments.ts';
import { newChannelId } from '../channels/channel.ts';
import { callChannelCallback, OutputReader } from '../channels/output-reader.ts';
import { prepareForJob, showJob } from '../terminal/open.ts';
import { Job } from './job.ts';

export class NotExecutable extends VimError {}

/** A String is for the shell. A List is the program, which comes back with its path, and its arguments. */
export function commandWords(ctx: Context, command: VimValue): ByteString[] {
  checkMayStartProcess(ctx);
  if (typeof command === 'string') return shellWords(ctx, command);
  if (!(command instanceof VimList)) throw invalidArgument('expected String or List');
  if (command.items.length === 0) throw invalidArgument();
  const [name, ...rest] = command.items.map((item) => toText(item));
  const program = findProgram(ctx.editor.process, name);
  if (program === undefined)
    throw new NotExecutable(`E475: Invalid value for argument cmd: '${name}' is not executable`);
  return [program, ...rest];
}

function jobEnvironment(ctx: Context, options: VimDict, isTerminal: boolean): Map<ByteString, ByteString> {
  const given = options.get('env') ?? new VimDict();
  if (!(given instanceof VimDict)) throw invalidArgument('env');
  const environment = childEnvironment(ctx);
  const terminalNames = isTerminal ? ['COLUMNS', 'LINES', 'TERMCAP', 'COLORFGBG', 'COLORTERM'] : [];
  const isCleared = optional(options.get('clear_env'), toBoolean, false);
  for (const name of isCleared ? [...environment.keys()] : ['NVIM_LOG_FILE', 'VIM', 'VIMRUNTIME', ...terminalNames]) {
    if (name !== 'NVIM') environment.delete(name);
  }
  if (isTerminal)
    environment.set('TERM', optional(options.get('TERM'), toText, options.get('term') ? 'xterm-256color' : 'ansi'));
  if (isTerminal && ctx.options.termguicolors) environment.set('COLORTERM', 'truecolor');
  for (const [name, value] of given.entries) environment.set(name, toText(value));
  return environment;
}

function readSettings(ctx: Context, options: VimDict): Partial<SpawnRequest> {
  const flag = (name: string): boolean => optional(options.get(name), toBoolean, false);
  const isRpc = flag('rpc');
  if (typeof (options.get('term') ?? false) !== 'boolean') throw invalidArgument("'term' must be Boolean");
  const usesTerminal = flag('pty') || flag('term');
  if (usesTerminal && isRpc) throw invalidArgument("job cannot have both 'pty' and 'rpc' options set");
  const input = optional(options.get('stdin'), toText, 'pipe');
  if (input !== 'pipe' && input !== 'null') throw new VimError(`E475: Invalid value for argument stdin: ${input}`);
  const directory = optional(options.get('cwd'), toText, '') || undefined;
  if (directory !== undefined && !isDirectory(ctx.editor.process, directory))
    throw invalidArgument('expected valid directory');
  for (const name of ['on_stdout', 'on_stderr', 'on_exit']) {
    const callee = options.get(name) ?? '';
    if (typeof callee !== 'string' && !(callee instanceof Funcref))
      throw new VimError('E6000: Argument is not a function or function name');
  }
  const isRead = (name: string): boolean => isRpc || options.entries.has(`on_${name}`) || flag(`${name}_buffered`);
  const room = flag('term') ? prepareForJob(ctx) : { width: 80, height: 24 };
  const size = (name: string, fallback: number): number =>
    Math.max(0, optional(options.get(name), toNumber, 0)) || fallback;
  return {
    isRpc,
    directory,
    isDetached: flag('detach'),
    environment: jobEnvironment(ctx, options, usesTerminal),
    pipes: [isRpc || input === 'pipe', isRead('stdout'), isRead('stderr')],
    terminal: usesTerminal ? { width: size('width', room.width), height: size('height', room.height) } : undefined,
  };
}

/** `command` is what a terminal buffer is named after. */
export function startJob(ctx: Context, words: readonly ByteString[], options: VimDict, command: ByteString): Job {
  const settings = readSettings(ctx, options);
  let child: SpawnedProcess;
  try {
    child = startProcess(ctx, words, settings);
  } catch (error) {
    throw error instanceof HostError
      ? new VimError(`E903: Process failed to start: ${error.message}: "${words[0]}"`)
      : error;
  }
  const id = newChannelId(ctx);
  const onExit = options.get('on_exit');
  const listeners = {
    output: settings.isRpc ? undefined : new OutputReader(ctx, id, 'stdout', options),
    errors: new OutputReader(ctx, id, 'stderr', options),
    onExit: (status: number) => onExit && callChannelCallback(ctx, onExit, options, [id, status, 'exit']),
  };
  const job = new Job(ctx, id, words, child, listeners, settings.pipes?.[0] !== false);
  if (options.get('term') && settings.terminal)
    showJob(ctx, job, { command, directory: settings.directory ?? '.' }, settings.terminal);
  return job;
}
