import type { Readable, Writable } from 'node:stream';
import { FrameSplitter } from '../../../protocol/frames.ts';
import { readMessage } from '../../../protocol/messages.ts';
import { MessagePackError, WireReader } from '../../../protocol/reader.ts';
import { closingGraceMs, type Resource, type Resources } from './resources.ts';

/** Unsent bytes at which a peer counts as slow, and at which an RPC peer is dropped. */
const congestedBytes = 256 * 1024;
const maxBacklogBytes = 128 * 1024 * 1024;
/** How far reading may run ahead of the core. Plain output gets less, since requests wait behind it, and a terminal's is slow to show. */
const readAheadBytes = { rpc: 1024 * 1024, plain: 64 * 1024, terminal: 2 * 1024 };

/** A byte stream between a peer and the core. It never lets either side pile up data without limit. */
export class Stream implements Resource {
  /** Called for each `write`, once its bytes have left. */
  onWritten: (() => void) | undefined;
  private readonly splitter: FrameSplitter | undefined;
  private unconfirmedBytes = 0;
  private isCongested = false;
  private hasEnded = false;

  constructor(
    private readonly resources: Resources,
    private readonly id: number,
    private readonly input: Readable | undefined,
    private readonly output: Writable | undefined,
    isRpc: boolean,
    private readonly pace: keyof typeof readAheadBytes = isRpc ? 'rpc' : 'plain',
  ) {
    this.splitter = isRpc ? new FrameSplitter() : undefined;
    input?.on('data', (chunk: Buffer) => this.receive(chunk));
    for (const event of ['end', 'close', 'error']) input?.on(event, () => this.finish());
    // What the peer sent before it stopped reading is still delivered, so only the input ends the stream.
    output?.on('error', () => {});
    output?.on('drain', () => this.setCongested(false));
  }

  write(bytes: string): void {
    const { output } = this;
    if (!output?.writable) return;
    if (this.splitter && output.writableLength > maxBacklogBytes) return this.drop('The client has stopped reading');
    output.write(Buffer.from(bytes, 'latin1'), this.onWritten);
    if (output.writableLength > congestedBytes) this.setCongested(true);
  }

  end(): void {
    this.output?.end();
  }

  resume(): void {
    this.input?.resume();
  }

  close(): Promise<void> {
    this.hasEnded = true;
    return new Promise((resolve) => {
      const destroy = (): void => {
        clearTimeout(timer);
        this.input?.destroy();
        this.output?.destroy();
        resolve();
      };
      const timer = setTimeout(destroy, closingGraceMs);
      if (this.output?.writable) this.output.end(destroy);
      else destroy();
    });
  }

  private receive(chunk: Buffer): void {
    if (this.hasEnded) return;
    const bytes = this.splitter ? this.splitter.push(chunk) : chunk.toString('latin1');
    const { emit } = this.resources;
    const cut = (this.splitter && findInterruptKey(bytes)) ?? bytes.length;
    if (cut > 0) emit({ kind: 'data', resource: this.id, bytes: bytes.slice(0, cut) });
    if (cut < bytes.length) {
      emit({ kind: 'interruptKey', resource: this.id });
      emit({ kind: 'data', resource: this.id, bytes: bytes.slice(cut) });
    }
    if (this.splitter?.error) return this.finish(this.splitter.error.message);
    this.unconfirmedBytes += bytes.length;
    if (this.unconfirmedBytes < readAheadBytes[this.pace]) return;
    this.unconfirmedBytes = 0;
    this.input?.pause();
    emit({ kind: 'paused', resource: this.id });
  }

  private drop(reason: string): void {
    this.finish(reason);
    this.output?.destroy();
  }

  private finish(reason?: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.resources.emit({ kind: 'closed', resource: this.id, reason });
  }

  private setCongested(isCongested: boolean): void {
    if (isCongested === this.isCongested) return;
    this.isCongested = isCongested;
    this.resources.emit({ kind: 'congestion', resource: this.id, isCongested });
  }
}

const inputMethods = new Set(['nvim_input', 'vim_input', 'vimd_input']);
const interruptKey = /\x03|<c-c>/i;

/** Where the last message with CTRL-C starts. A busy core reads no messages, so the host must notice that key. */
function findInterruptKey(frames: string): number | undefined {
  if (!frames.includes('_input') || !interruptKey.test(frames)) return undefined;
  let found: number | undefined;
  try {
    for (const reader = new WireReader(frames); !reader.isAtEnd;) {
      const { position } = reader;
      const message = readMessage(reader);
      const keys = message.kind === 'call' && inputMethods.has(message.method) && message.values[0];
      if (typeof keys === 'string' && interruptKey.test(keys)) found = position;
    }
  } catch (error) {
    // The core reports it, when it reaches that message.
    if (!(error instanceof MessagePackError)) throw error;
  }
  return found;
}
