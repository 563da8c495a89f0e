// Pipes and TCP sockets. The host thread does their reading and writing.
import { chmodSync, closeSync, fstatSync } from 'node:fs';
import type { Address } from '../../../protocol/address.ts';
import { succeeds, systemPath } from '../../host/disk.ts';
import type { ResourceEvent } from '../../host/exchange.ts';
import { absolutePath } from '../../host/paths.ts';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkString, type Library } from '../library/arguments.ts';
import { call } from '../runtime/calls.ts';
import { all, type LuaValue, none, type Results, Userdata } from '../runtime/values.ts';
import { dataOf } from './files.ts';
import { callSoon, checkCallback, checkHandle, HandleKind, newRequest, UvHandle } from './handle.ts';
import { describeEndpoint, failure, orFailure } from './results.ts';

export class StreamHandle extends UvHandle {
  ownAddress: Address | undefined = undefined;
  peerAddress: Address | undefined = undefined;
  isReadable = false;
  isWritable = false;
  /** Connections that wait for `accept`. */
  readonly connections: number[] = [];
  /** Given to `open`. The host takes it over when it is first read or written. */
  descriptor: number | undefined = undefined;
  private resource: number | undefined = undefined;
  /** The callback of `read_start` or `listen`. */
  private listener: LuaValue = undefined;
  /** The arguments for the calls of the listener that are due. */
  private readonly backlog: (readonly LuaValue[])[] = [];

  get isActive(): boolean {
    return this.listener !== undefined;
  }

  attach(resource: number, direction: 'read' | 'write' | 'both' | 'listen'): void {
    this.resource = resource;
    this.isReadable = direction === 'read' || direction === 'both';
    this.isWritable = direction === 'write' || direction === 'both';
    this.lua.ctx.editor.host.watch(resource, (event) => this.receive(event));
  }

  listen(listener: LuaValue): Results {
    this.takeDescriptor('read');
    if (this.resource === undefined) return failure('ENOTCONN', 'socket is not connected');
    this.listener = listener;
    if (this.backlog.length > 0) callSoon(this.lua, () => this.deliver());
    return 0;
  }

  pause(): void {
    this.listener = undefined;
  }

  /** Writes `bytes`, or without any, ends the writing half. */
  send(bytes: string | undefined, callback: LuaValue): Results {
    this.takeDescriptor('write');
    const { resource } = this;
    if (resource === undefined || !this.isWritable) return failure('EPIPE', 'broken pipe');
    this.lua.ctx.editor.host.send(bytes === undefined ? { kind: 'end', resource } : { kind: 'write', resource, bytes });
    this.isWritable = bytes !== undefined;
    callSoon(this.lua, callback);
    return newRequest(bytes === undefined ? 'shutdown' : 'write');
  }

  private takeDescriptor(direction: 'read' | 'write'): void {
    const { descriptor } = this;
    if (descriptor === undefined || this.resource !== undefined) return;
    const resource = this.lua.ctx.editor.host.call('openDescriptor', { descriptor, direction });
    this.attach(resource, direction === 'read' ? 'both' : direction);
  }

  protected release(): void {
    const { descriptor } = this;
    if (descriptor !== undefined && descriptor > 2 && this.resource === undefined)
      succeeds(() => closeSync(descriptor));
    this.descriptor = undefined;
    for (const resource of [this.resource, ...this.connections])
      if (resource !== undefined) this.lua.ctx.editor.host.close(resource);
    this.resource = this.listener = undefined;
    this.isReadable = this.isWritable = false;
  }

  private receive(event: ResourceEvent): void {
    if (event.kind === 'connected') this.connections.push(event.stream);
    else if (event.kind !== 'data' && event.kind !== 'closed') return;
    this.backlog.push(event.kind === 'data' ? [undefined, event.bytes] : none);
    runFast(this.lua, () => this.deliver(), none);
  }

  private deliver(): Results {
    for (let values; this.listener !== undefined && (values = this.backlog.shift());) {
      const { listener } = this;
      if (values.length === 0 && this.isReadable) {
        this.isReadable = false;
        this.pause();
      }
      call(listener, ...values);
    }
    return none;
  }
}

export const checkStream = (value: LuaValue): StreamHandle => checkHandle(value, StreamHandle, 'stream');

/** Writes are handed to the host at once. */
const writeQueueSize = (stream: LuaValue): Results => checkStream(stream) && 0;

export const streamMethods: Library = {
  get_write_queue_size: writeQueueSize,
  read_start: (stream, callback) => checkStream(stream).listen(checkCallback(callback, 2)),
  read_stop: (stream) => (checkStream(stream).pause(), 0),
  listen: (stream, _backlog, callback) => checkStream(stream).listen(checkCallback(callback, 3)),
  accept: (server, client) => {
    const { connections, ownAddress } = checkStream(server);
    const connection = connections.shift();
    if (connection === undefined) return failure('EAGAIN', 'resource temporarily unavailable');
    checkStream(client).attach(connection, 'both');
    checkStream(client).ownAddress = ownAddress;
    return 0;
  },
  write: (stream, data, callback) => checkStream(stream).send(dataOf(data, 2), callback),
  try_write: (stream, data) => {
    const outcome = checkStream(stream).send(dataOf(data, 2), undefined);
    return outcome instanceof Userdata ? dataOf(data, 2).length : outcome;
  },
  shutdown: (stream, callback) => checkStream(stream).send(undefined, callback),
  is_readable: (stream) => checkStream(stream).isReadable,
  is_writable: (stream) => checkStream(stream).isWritable,
};

function describeAddress(address: Address | undefined): Results {
  if (!address) return failure('ENOTCONN', 'socket is not connected');
  return address.kind === 'pipe' ? address.path : describeEndpoint(address);
}

/** The socket listens at once, so that `getsockname` knows its port. Connections wait until `listen`. */
function bind(lua: Interpreter, stream: StreamHandle, address: Address): Results {
  return orFailure(() => {
    const listener = lua.ctx.editor.host.call('listen', { ...address, isRaw: true });
    stream.attach(listener.resource, 'listen');
    stream.ownAddress = listener.address;
    return 0;
  });
}

function connect(lua: Interpreter, stream: StreamHandle, address: Address, callback: LuaValue): Results {
  const [, , code] = all(
    orFailure(() => void stream.attach(lua.ctx.editor.host.call('connect', { address, isRpc: false }), 'both')),
  );
  if (code === undefined) stream.peerAddress = address;
  callSoon(lua, callback, [code]);
  return newRequest('connect');
}

export function streamFunctions(lua: Interpreter): Library {
  const names: Library = {
    open: (stream, descriptor) =>
      orFailure(() => fstatSync((checkStream(stream).descriptor = checkInteger(descriptor, 2))) && 0),
    getsockname: (stream) => describeAddress(checkStream(stream).ownAddress),
    getpeername: (stream) => describeAddress(checkStream(stream).peerAddress),
  };
  const pipeAddress = (path: LuaValue): Address => ({
    kind: 'pipe',
    path: absolutePath(lua.process, checkString(path, 2)),
  });
  const tcpAddress = (host: LuaValue, port: LuaValue): Address => ({
    kind: 'tcp',
    host: checkString(host, 2),
    port: checkInteger(port, 3),
  });
  const pipeMethods: Library = {
    ...names,
    bind: (stream, path) => bind(lua, checkStream(stream), pipeAddress(path)),
    connect: (stream, path, callback) => connect(lua, checkStream(stream), pipeAddress(path), callback),
    bind2: (stream, path) => bind(lua, checkStream(stream), pipeAddress(path)),
    connect2: (stream, path, _flags, callback) => connect(lua, checkStream(stream), pipeAddress(path), callback),
    chmod: (stream, access) => {
      const { ownAddress } = checkStream(stream);
      if (ownAddress?.kind !== 'pipe') return failure('EBADF', 'bad file descriptor');
      const mode = 0o600 | (/r/.test(checkString(access, 2)) ? 0o44 : 0) | (/w/.test(`${access}`) ? 0o22 : 0);
      return orFailure(() => (chmodSync(systemPath(lua.process, ownAddress.path), mode), 0));
    },
  };
  const tcpMethods: Library = {
    ...names,
    bind: (stream, host, port) => bind(lua, checkStream(stream), tcpAddress(host, port)),
    connect: (stream, host, port, callback) => connect(lua, checkStream(stream), tcpAddress(host, port), callback),
    write_queue_size: writeQueueSize,
    close_reset: (stream, callback) => (checkStream(stream).close(callback), 0),
    // The host never delays small writes.
    nodelay: (stream) => checkStream(stream) && 0,
  };
  const [pipe, tcp] = [
    new HandleKind('pipe', pipeMethods, streamMethods),
    new HandleKind('tcp', tcpMethods, streamMethods),
  ];
  const { get_write_queue_size: stream_get_write_queue_size, ...plain } = streamMethods;
  return {
    ...plain,
    stream_get_write_queue_size,
    ...pipe.functions,
    ...tcp.functions,
    new_pipe: () => new StreamHandle(lua, pipe),
    new_tcp: () => new StreamHandle(lua, tcp),
  };
}
