import {
  type Call,
  ErrorType,
  errorText,
  MessageType,
  readMessage,
  type Response,
} from '../../../protocol/messages.ts';
import { MessagePackError, WireReader } from '../../../protocol/reader.ts';
import type { WireValue } from '../../../protocol/values.ts';
import { type ApiDict, ApiError, type ApiValue } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { EditorExit, VimError } from '../../editor/errors.ts';
import type { Caller } from '../../editor/execution.ts';
import { runAtSeat } from '../../editor/seating.ts';
import type { ResourceEvent } from '../../host/exchange.ts';
import { Interrupted } from '../../host/interrupt.ts';
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import type { Peer } from './channel.ts';
import { outboxOf } from './outbox.ts';

/** The host's streams that carry a channel. They are the same one, except for a job. */
export interface PeerStreams {
  readonly input: number;
  readonly output: number;
}

/** One msgpack-RPC session: it serves the peer's calls, and makes calls of its own, which may nest both ways. */
export class RpcPeer implements Peer {
  client: ApiDict | undefined;
  isCongested = false;
  private isClosed = false;
  private lastRequest = 0;
  /** Our requests that are waiting, and their answers once those have come. */
  private readonly awaited = new Map<number, Response | undefined>();
  private readonly caller: Caller;

  constructor(
    public context: Context,
    private readonly channel: number,
    private readonly streams: PeerStreams,
    private readonly onClosed: (isFault: boolean) => void,
  ) {
    this.caller = { kind: 'channel', channel };
    for (const stream of [streams.input, streams.output])
      context.editor.host.watch(stream, (event) => this.handle(event));
  }

  notify(method: ByteString, values: readonly ApiValue[]): void {
    this.send([MessageType.notification, method, values]);
  }

  request(ctx: Context, method: ByteString, values: readonly ApiValue[], timeoutMs = Infinity): ApiValue {
    return this.awaitAnswer(method, values, (isOver) => ctx.editor.loop.waitUntil(isOver, timeoutMs) !== 'interrupted');
  }

  /** As `request`, but nothing is served meanwhile except this peer's own calls. */
  requestAlone({ editor }: Context, method: ByteString, values: readonly ApiValue[]): ApiValue {
    return this.awaitAnswer(method, values, (isOver) => {
      while (!isOver() && !editor.interrupt.isRaised) {
        const task = editor.host.nextOf([this.streams.input], Infinity);
        if (task) editor.loop.runTask(task);
      }
      return isOver();
    });
  }

  /** `wait` gives false if it was interrupted. */
  private awaitAnswer(
    method: ByteString,
    values: readonly ApiValue[],
    wait: (isOver: () => boolean) => boolean,
  ): ApiValue {
    const id = ++this.lastRequest;
    this.awaited.set(id, undefined);
    this.send([MessageType.request, id, method, values]);
    const isOver = (): boolean => this.isClosed || this.awaited.get(id) !== undefined;
    let response: Response | undefined;
    try {
      if (!wait(isOver)) throw new Interrupted();
      response = this.awaited.get(id);
    } finally {
      this.awaited.delete(id);
    }
    if (response?.error === null) return response.result;
    const reason = response
      ? errorText(response.error)
      : this.isClosed
        ? `ch ${this.channel} was closed by the peer`
        : 'timed out';
    const name = this.client?.get('name');
    const target = `channel ${this.channel}${typeof name === 'string' ? ` (${name})` : ''}`;
    throw new VimError(`Invoking '${method}' on ${target}:\n${reason}`);
  }

  /** `fault` says what the peer did wrong. */
  close(fault?: ByteString): void {
    if (this.isClosed) return;
    const { host, process } = this.context.editor;
    if (fault !== undefined) process.log('warn', `Closed channel ${this.channel}: ${fault}`);
    outboxOf(this.context.editor).flush();
    this.isClosed = true;
    host.close(this.streams.input);
    host.close(this.streams.output);
    this.onClosed(fault !== undefined);
  }

  private handle(event: ResourceEvent): void {
    if (event.kind === 'data') this.serveNext(new WireReader(event.bytes));
    else if (event.kind === 'congestion') this.isCongested = event.isCongested;
    else if (event.kind === 'closed') this.close(event.reason);
  }

  /** One message is one task, so keys typed by one message are processed before the next is served. */
  private serveNext(reader: WireReader): void {
    if (this.isClosed) return;
    let message: Call | Response;
    try {
      message = readMessage(reader);
    } catch (error) {
      if (!(error instanceof MessagePackError)) throw error;
      return this.close(error.message);
    }
    if (!reader.isAtEnd) this.context.editor.host.continueWith(this.streams.input, () => this.serveNext(reader));
    if (message.kind === 'call') runAtSeat(this.context, () => this.serve(message));
    else if (this.awaited.has(message.id)) this.awaited.set(message.id, message);
    // The answer to a request that CTRL-C ended is no fault.
    else if (message.id < 1 || message.id > this.lastRequest) this.close(`A response has the unknown id ${message.id}`);
  }

  private serve({ id, method, values }: Call): void {
    const { context: ctx } = this;
    ctx.execution.isAwaited = id !== undefined;
    try {
      const result = ctx.ports.api.call(ctx, this.caller, method, values);
      if (id !== undefined) this.send([MessageType.response, id, null, result], true);
    } catch (error) {
      const failure = this.describeFailure(method, error);
      if (id === undefined) this.notify('nvim_error_event', failure);
      else this.send([MessageType.response, id, failure, null], true);
    }
  }

  private describeFailure(method: ByteString, error: unknown): [number, ByteString] {
    if (error instanceof EditorExit) throw error;
    if (error instanceof ApiError) return [ErrorType[error.kind], error.message];
    if (error instanceof Interrupted) return [ErrorType.exception, error.message];
    this.context.editor.process.log('error', `Internal error in ${method}`, error);
    return [ErrorType.exception, `E685: Internal error: ${encodeUtf8(String(error))}`];
  }

  private send(message: readonly ApiValue[], mayWait = false): void {
    if (this.isClosed) return;
    const outbox = outboxOf(this.context.editor);
    outbox.add(this.streams.output, message as WireValue);
    if (!mayWait || !this.context.editor.host.hasBacklog || this.context.ports.input.hasPendingKeys(this.context))
      outbox.flush();
  }
}
