import { FrameSplitter } from './frames.ts';
import { type Call, ErrorType, errorText, MessageType, readMessage, type Response } from './messages.ts';
import { WireReader } from './reader.ts';
import type { WireValue } from './values.ts';
import { encode } from './writer.ts';

/** The server's answer to a request that failed. */
export class RemoteError extends Error {}

export class ConnectionClosed extends Error {
  constructor() {
    super('The server closed the connection');
  }
}

/** The parts of Node's streams that a session needs, so that a browser's socket can stand in. */
export interface ByteSource {
  on(event: 'data' | 'error' | 'end' | 'close', listener: (chunk: Buffer) => void): unknown;
  destroy(): unknown;
}

export interface ByteSink {
  on(event: 'error', listener: () => void): unknown;
  write(bytes: string, encoding: 'latin1'): unknown;
  end(): unknown;
}

/** A client's end of a channel. Strings are byte strings, as everywhere in the protocol. */
export class ClientSession {
  onNotification: (method: string, values: readonly WireValue[]) => void = () => {};
  onRequest: (method: string, values: readonly WireValue[]) => Promise<WireValue> = () =>
    Promise.reject(new Error('This client has no methods'));
  /** Settles when the connection ends, for whatever reason. */
  readonly closed: Promise<void>;
  private readonly awaited = new Map<number, (response: Response | undefined) => void>();
  private lastRequest = 0;
  private isOpen = true;

  constructor(
    input: ByteSource,
    private readonly output: ByteSink,
  ) {
    const splitter = new FrameSplitter();
    input.on('data', (chunk: Buffer) => {
      for (const reader = new WireReader(splitter.push(chunk)); !reader.isAtEnd;) this.receive(readMessage(reader));
      if (splitter.error) input.destroy();
    });
    // A failure also closes the input, which is where callers learn of it.
    for (const stream of [input, output]) stream.on('error', () => {});
    this.closed = new Promise((resolve) => (input.on('close', resolve), input.on('end', resolve))).then(() => {
      this.isOpen = false;
      for (const settle of this.awaited.values()) settle(undefined);
    });
  }

  request(method: string, ...values: WireValue[]): Promise<WireValue> {
    const id = ++this.lastRequest;
    return new Promise((resolve, reject) => {
      if (!this.isOpen) throw new ConnectionClosed();
      this.awaited.set(id, (response) => {
        this.awaited.delete(id);
        if (response?.error === null) resolve(response.result);
        else reject(response ? new RemoteError(errorText(response.error)) : new ConnectionClosed());
      });
      this.send([MessageType.request, id, method, values]);
    });
  }

  notify(method: string, ...values: WireValue[]): void {
    this.send([MessageType.notification, method, values]);
  }

  close(): void {
    this.output.end();
  }

  private receive(message: Call | Response): void {
    if (message.kind === 'response') this.awaited.get(message.id)?.(message);
    else if (message.id === undefined) this.onNotification(message.method, message.values);
    else this.answer(message.id, this.onRequest(message.method, message.values));
  }

  private answer(id: WireValue, outcome: Promise<WireValue>): void {
    outcome.then(
      (result) => this.send([MessageType.response, id, null, result]),
      (error: Error) => this.send([MessageType.response, id, [ErrorType.exception, error.message], null]),
    );
  }

  private send(message: WireValue): void {
    this.output.write(encode(message), 'latin1');
  }
}
