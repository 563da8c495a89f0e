// Starting other programs. Everything that does goes through `startProcess`, where -Z and the sandbox are enforced.
import type { Context } from '../editor/context.ts';
import { VimError } from '../editor/errors.ts';
import { showMessage } from '../editor/messages.ts';
import { findProgram } from '../host/disk.ts';
import type { ResourceEvent, SpawnedProcess, SpawnRequest } from '../host/exchange.ts';
import { HostError } from '../host/host-link.ts';
import { Interrupted } from '../host/interrupt.ts';
import { joinPath } from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';
import { shellWords } from './shell.ts';

/** A program that ends sooner is not worth a frame. */
const unnoticedMs = 30;

export function checkMayStartProcess(ctx: Context): void {
  if (ctx.editor.isRestricted) throw new VimError('E145: Shell commands and some functionality not allowed in rvim');
  if (ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
}

/** The editor's environment, with `$NVIM` leading back to it. */
export function childEnvironment(ctx: Context): Map<ByteString, ByteString> {
  const environment = new Map(ctx.editor.process.environment);
  const address = ctx.editor.vimVariables.get('servername');
  if (typeof address === 'string' && address !== '') environment.set('NVIM', address);
  return environment;
}

/** By default it has three pipes, and the editor's directory and environment. Throws a `HostError` if it cannot start. */
export function startProcess(
  ctx: Context,
  words: readonly ByteString[],
  settings: Partial<SpawnRequest> = {},
): SpawnedProcess {
  checkMayStartProcess(ctx);
  const { host, process } = ctx.editor;
  const absolute = (path: ByteString): ByteString => (path.startsWith('/') ? path : joinPath(process.directory, path));
  const found = words[0].includes('/') ? undefined : findProgram(process, words[0]);
  return host.call('spawn', {
    program: found === undefined ? words[0] : absolute(found),
    words,
    pipes: [true, true, true],
    ...settings,
    directory: absolute(settings.directory ?? process.directory),
    environment: settings.environment ?? childEnvironment(ctx),
  });
}

/** As a shell reports it: the exit code, or 128 and the number of the signal that ended the process. */
export function exitStatus({ code, signal }: Extract<ResourceEvent, { kind: 'exited' }>): number {
  return signal === 0 ? code : 128 + signal;
}

export type OutputSink = (bytes: ByteString, stream: 'stdout' | 'stderr') => void;

/**
 * Runs a program to its end, and sets and gives `v:shell_error`. No other event runs meanwhile, so the text cannot
 * change under a filter. CTRL-C stops the program.
 */
export function runProcess(
  ctx: Context,
  words: readonly ByteString[],
  input: Iterable<ByteString>,
  sink: OutputSink,
): number {
  const { host, interrupt, vimVariables } = ctx.editor;
  let child: SpawnedProcess;
  try {
    child = startProcess(ctx, words);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    showMessage(ctx, `shell failed to start: ${error.message}: ${words[0]}`);
    vimVariables.set('shell_error', -1);
    return -1;
  }
  let status: number | undefined;
  const outputs = [child.output, child.errors ?? child.output];
  for (const resource of outputs) {
    host.watch(
      resource,
      (event) => event.kind === 'data' && sink(event.bytes, resource === child.output ? 'stdout' : 'stderr'),
    );
  }
  host.watch(child.resource, (event) => event.kind === 'exited' && (status = exitStatus(event)));
  try {
    for (const bytes of input) host.send({ kind: 'write', resource: child.input, bytes });
    host.send({ kind: 'end', resource: child.input });
    const serveUntil = (end: number): void => {
      while (status === undefined && !interrupt.isRaised && performance.now() < end)
        host.nextOf([child.resource, ...outputs], end - performance.now())?.();
    };
    serveUntil(performance.now() + unnoticedMs);
    if (status === undefined) ctx.ports.display.whileBusy(ctx, () => serveUntil(Infinity));
  } finally {
    for (const resource of [child.resource, child.input, ...outputs]) host.close(resource);
    vimVariables.set('shell_error', status ?? -1);
  }
  if (status === undefined) throw new Interrupted();
  return status;
}

/** What a shell command prints, on its standard output alone or with its errors among it. */
export function shellOutput(
  ctx: Context,
  command: ByteString,
  input: Iterable<ByteString>,
  withErrors: boolean,
): ByteString {
  let output = '';
  runProcess(
    ctx,
    shellWords(ctx, command),
    input,
    (bytes, stream) => (withErrors || stream === 'stdout') && (output += bytes),
  );
  return output;
}
