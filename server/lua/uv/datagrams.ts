// UDP sockets. The host thread holds them.
import type { DatagramAction, DatagramSetting, Endpoint } from '../../host/exchange.ts';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkOption, checkString, type Library } from '../library/arguments.ts';
import { LuaTable } from '../runtime/table.ts';
import { all, asString, isTruthy, type LuaValue, type Results } from '../runtime/values.ts';
import { dataOf } from './files.ts';
import { callSoon, checkCallback, checkHandle, HandleKind, newRequest, UvHandle } from './handle.ts';
import { describeEndpoint, failure, orFailure } from './results.ts';

class DatagramHandle extends UvHandle {
  ownAddress: Endpoint | undefined = undefined;
  peerAddress: Endpoint | undefined = undefined;
  receiver: LuaValue = undefined;
  private resource: number | undefined = undefined;

  get isActive(): boolean {
    return this.receiver !== undefined;
  }

  bind(endpoint: Endpoint, isShared: boolean): number {
    const { host } = this.lua.ctx.editor;
    const { resource, address } = host.call('bindDatagrams', { ...endpoint, isShared });
    host.watch(resource, (event) => {
      if (event.kind !== 'datagram' || this.receiver === undefined) return;
      const { peerAddress = event.sender } = this;
      if (peerAddress.host === event.sender.host && peerAddress.port === event.sender.port)
        runFast(this.lua, this.receiver, [undefined, event.bytes, describeEndpoint(event.sender), new LuaTable()]);
    });
    this.ownAddress = address;
    return (this.resource = resource);
  }

  /** A socket that is used before `bind` gets any free port. */
  bound(peer?: Endpoint): number {
    return this.resource ?? this.bind({ host: peer?.host.includes(':') ? '::' : '0.0.0.0', port: 0 }, false);
  }

  control(action: DatagramAction): Results {
    if (this.isClosing) return failure('EBADF', 'bad file descriptor');
    return orFailure(() => {
      const resource = this.bound('to' in action ? action.to : undefined);
      return this.lua.ctx.editor.host.call('controlDatagrams', { resource, action }) ?? 0;
    });
  }

  protected release(): void {
    if (this.resource !== undefined) this.lua.ctx.editor.host.close(this.resource);
    this.receiver = undefined;
  }
}

const own = (value: LuaValue): DatagramHandle => checkHandle(value, DatagramHandle, 'udp');

function endpointOf(host: LuaValue, port: LuaValue, position: number): Endpoint | undefined {
  return host === undefined ? undefined : { host: checkString(host, position), port: checkInteger(port, position + 1) };
}

/** Gives the number of bytes sent. */
function send(socket: LuaValue, data: LuaValue, host: LuaValue, port: LuaValue): Results {
  const [bytes, to] = [dataOf(data, 2), endpointOf(host, port, 3) ?? own(socket).peerAddress];
  if (!to) return failure('EDESTADDRREQ', 'destination address required');
  const outcome = own(socket).control({ bytes, to });
  return outcome === 0 ? bytes.length : outcome;
}

function settingMethods(): Library {
  const set = (
    socket: LuaValue,
    setting: DatagramSetting,
    ...values: (string | number | boolean | undefined)[]
  ): Results => own(socket).control({ setting, values });
  const verb = (change: LuaValue, position: number): 'add' | 'drop' =>
    checkOption(change, position, ['join', 'leave']) === 'join' ? 'add' : 'drop';
  return {
    set_broadcast: (socket, isOn) => set(socket, 'setBroadcast', isTruthy(isOn)),
    set_ttl: (socket, hops) => set(socket, 'setTTL', checkInteger(hops, 2)),
    set_multicast_ttl: (socket, hops) => set(socket, 'setMulticastTTL', checkInteger(hops, 2)),
    set_multicast_loop: (socket, isOn) => set(socket, 'setMulticastLoopback', isTruthy(isOn)),
    set_multicast_interface: (socket, address) => set(socket, 'setMulticastInterface', checkString(address, 2)),
    set_membership: (socket, group, local, change) =>
      set(socket, `${verb(change, 4)}Membership`, checkString(group, 2), asString(local)),
    set_source_membership: (socket, group, local, source, change) =>
      set(
        socket,
        `${verb(change, 5)}SourceSpecificMembership`,
        checkString(source, 4),
        checkString(group, 2),
        asString(local),
      ),
  };
}

export function datagramFunctions(lua: Interpreter): Library {
  const describe = (endpoint: Endpoint | undefined): Results =>
    endpoint ? describeEndpoint(endpoint) : failure('ENOTCONN', 'socket is not connected');
  const kind = new HandleKind('udp', {
    ...settingMethods(),
    bind: (socket, host, port, flags) => {
      if (own(socket).ownAddress || own(socket).isClosing) return failure('EINVAL', 'invalid argument');
      const isShared = flags instanceof LuaTable && isTruthy(flags.get('reuseaddr'));
      return orFailure(
        () => own(socket).bind({ host: checkString(host, 2), port: checkInteger(port, 3) }, isShared) && 0,
      );
    },
    connect: (socket, host, port) => ((own(socket).peerAddress = endpointOf(host, port, 2)), 0),
    getsockname: (socket) => describe(own(socket).ownAddress),
    getpeername: (socket) => describe(own(socket).peerAddress),
    try_send: send,
    send: (socket, data, host, port, callback) => {
      callSoon(lua, callback, all(send(socket, data, host, port)).slice(2));
      return newRequest('udp_send');
    },
    recv_start: (socket, callback) => {
      own(socket).receiver = checkCallback(callback, 2);
      return orFailure(() => own(socket).bound() && 0);
    },
    recv_stop: (socket) => ((own(socket).receiver = undefined), 0),
    // Each datagram has left when its call returns.
    get_send_queue_size: (socket) => own(socket) && 0,
    get_send_queue_count: (socket) => own(socket) && 0,
  });
  return { ...kind.functions, new_udp: () => new DatagramHandle(lua, kind) };
}
