import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { promisify } from 'node:util';
import type { DatagramAction, Endpoint, HostCalls } from '../exchange.ts';
import type { Resource, Resources } from './resources.ts';

class DatagramSocket implements Resource {
  constructor(readonly socket: Socket) {}

  close(): void {
    this.socket.close();
  }
}

export async function bindDatagrams(
  resources: Resources,
  { host, port, isShared }: Parameters<HostCalls['bindDatagrams']>[0],
): Promise<ReturnType<HostCalls['bindDatagrams']>> {
  const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', reuseAddr: isShared });
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  const resource = resources.add(() => new DatagramSocket(socket));
  // A datagram that cannot be delivered is lost, as any may be.
  socket.on('error', () => {});
  socket.on('message', (bytes, { address, port }) =>
    resources.emit({ kind: 'datagram', resource, bytes: bytes.toString('latin1'), sender: { host: address, port } }),
  );
  return { resource, address: { host, port: socket.address().port } };
}

export async function controlDatagrams(resources: Resources, resource: number, action: DatagramAction): Promise<null> {
  const { socket } = resources.get(resource) as DatagramSocket;
  const send = (bytes: string, { host, port }: Endpoint, done: (error: Error | null) => void): void =>
    socket.send(Buffer.from(bytes, 'latin1'), port, host, done);
  if ('bytes' in action) await promisify(send)(action.bytes, action.to);
  else Reflect.apply(socket[action.setting], socket, action.values);
  return null;
}
