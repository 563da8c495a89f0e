// A child process behind a channel (`:help job-control`).
import type { ApiRecord } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { exitStatus } from '../../files/processes.ts';
import { succeeds } from '../../host/disk.ts';
import type { SpawnedProcess } from '../../host/exchange.ts';
import type { ByteString } from '../../text/bytes.ts';
import { addChannel, type Channel, findChannel, removeChannel } from '../channels/channel.ts';
import { invalidStream } from '../channels/open.ts';
import { RpcPeer } from '../channels/rpc-peer.ts';

/** Takes one stream's data. */
export interface Receiver {
  receive(bytes: ByteString): void;
  finish(): void;
}

export interface JobDisplay {
  readonly buffer: { readonly id: number };
  receive(bytes: ByteString): void;
  noteSuspension?(isSuspended: boolean): void;
  finish(status: number): void;
}

export interface JobListeners {
  /** Without one, standard input and output carry RPC. */
  readonly output: Receiver | undefined;
  readonly errors: Receiver;
  readonly onExit: (status: number) => void;
}

export class Job implements Channel {
  readonly stream = 'job';
  readonly peer: RpcPeer | undefined;
  /** Set once the process has ended and all its output is delivered. */
  status: number | undefined;
  isStopping = false;
  /** The terminal buffer that shows it. */
  display: JobDisplay | undefined;
  private isInputOpen: boolean;

  constructor(
    private readonly ctx: Context,
    readonly id: number,
    readonly words: readonly ByteString[],
    readonly child: SpawnedProcess,
    listeners: JobListeners,
    hasInput: boolean,
  ) {
    const { host } = ctx.editor;
    this.isInputOpen = hasInput;
    if (listeners.output) this.read(child.output, listeners.output);
    else
      this.peer = new RpcPeer(
        ctx,
        id,
        { input: child.output, output: child.input },
        (isFault) => isFault && this.stop(),
      );
    if (child.errors !== undefined) this.read(child.errors, listeners.errors);
    host.watch(child.resource, (event) => {
      if (event.kind === 'suspension') this.display?.noteSuspension?.(event.isSuspended);
      if (event.kind !== 'exited') return;
      this.status = exitStatus(event);
      this.release();
      try {
        listeners.onExit(this.status);
        this.display?.finish(this.status);
      } finally {
        if (!this.display) removeChannel(ctx, id);
      }
    });
    addChannel(ctx, this);
  }

  get mode(): Channel['mode'] {
    return this.peer ? 'rpc' : this.display ? 'terminal' : 'bytes';
  }

  details = (): ApiRecord => {
    const buffer = this.display?.buffer.id;
    return {
      argv: this.words,
      pty: this.child.terminalName,
      buf: buffer,
      buffer,
      exitcode: buffer && (this.status ?? -1),
    };
  };

  write(bytes: ByteString): boolean {
    if (this.isInputOpen) this.ctx.editor.host.send({ kind: 'write', resource: this.child.input, bytes });
    return this.isInputOpen;
  }

  close(part?: ByteString): void {
    const { child, peer, ctx } = this;
    if (peer ? part === 'stdin' || part === 'stdout' : part === 'rpc') throw invalidStream();
    if (part === undefined || part === 'rpc') peer?.close();
    if (part === undefined || part === 'stdin') {
      this.isInputOpen = false;
      ctx.editor.host.send({ kind: 'end', resource: child.input });
    }
    if (part === undefined && child.terminalName !== undefined) return this.stop();
    if (part === undefined || part === 'stdout') ctx.editor.host.close(child.output);
    if ((part === undefined || part === 'stderr') && child.errors !== undefined) ctx.editor.host.close(child.errors);
  }

  stop(): void {
    this.isStopping = true;
    this.ctx.editor.host.send({ kind: 'stop', resource: this.child.resource });
  }

  resume(): void {
    succeeds(() => process.kill(-this.child.pid, 'SIGCONT'));
  }

  resize(width: number, height: number): void {
    this.ctx.editor.host.send({ kind: 'resize', resource: this.child.resource, width, height });
  }

  private read(resource: number, receiver: Receiver): void {
    this.ctx.editor.host.watch(resource, (event) => {
      if (event.kind === 'data') this.display?.receive(event.bytes);
      if (event.kind === 'data') receiver.receive(event.bytes);
      else if (event.kind === 'closed') receiver.finish();
    });
  }

  private release(): void {
    const { resource, input, output, errors } = this.child;
    this.isInputOpen = false;
    this.peer?.close();
    for (const each of [resource, input, output, errors ?? output]) this.ctx.editor.host.close(each);
  }
}

/** The job with this id, if it is still running. */
export function findJob(ctx: Context, id: number): Job | undefined {
  const channel = findChannel(ctx, id);
  return channel instanceof Job && channel.status === undefined ? channel : undefined;
}
