// The small programs that providers run. They have no channel, and leave `v:shell_error` alone.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { exitStatus, startProcess } from '../../files/processes.ts';
import type { SpawnedProcess, SpawnRequest } from '../../host/exchange.ts';
import { HostError } from '../../host/host-link.ts';
import type { ByteString } from '../../text/bytes.ts';

export class Helper {
  output: ByteString = '';
  errors: ByteString = '';
  status: number | undefined;
  isStopped = false;
  onExit: (() => void) | undefined;
  private readonly resources: number[];

  constructor(
    private readonly ctx: Context,
    private readonly child: SpawnedProcess,
  ) {
    const { host } = ctx.editor;
    this.resources = [child.resource, child.output, child.errors ?? child.output];
    for (const resource of this.resources) {
      host.watch(resource, (event) => {
        if (event.kind === 'data') this[resource === child.output ? 'output' : 'errors'] += event.bytes;
        if (event.kind !== 'exited') return;
        this.status = exitStatus(event);
        for (const each of [...this.resources, child.input]) host.close(each);
        this.onExit?.();
      });
    }
  }

  get isRunning(): boolean {
    return this.status === undefined;
  }

  stop(): void {
    this.isStopped = true;
    if (this.isRunning) this.ctx.editor.host.send({ kind: 'stop', resource: this.child.resource });
  }

  /** No other event runs meanwhile. CTRL-C stops the program. */
  wait(): this {
    const { host, interrupt } = this.ctx.editor;
    while (this.isRunning && !interrupt.isRaised) host.nextOf(this.resources, Infinity)?.();
    if (this.isRunning) this.stop();
    interrupt.poll();
    return this;
  }
}

export function startHelper(
  ctx: Context,
  words: readonly ByteString[],
  input: ByteString,
  settings?: Partial<SpawnRequest>,
): Helper {
  try {
    const child = startProcess(ctx, words, settings);
    ctx.editor.host.send({ kind: 'write', resource: child.input, bytes: input });
    ctx.editor.host.send({ kind: 'end', resource: child.input });
    return new Helper(ctx, child);
  } catch (error) {
    throw error instanceof HostError
      ? new VimError(`E903: Process failed to start: ${error.message}: "${words[0]}"`)
      : error;
  }
}

export function runHelper(ctx: Context, words: readonly ByteString[]): Helper {
  return startHelper(ctx, words, '').wait();
}
