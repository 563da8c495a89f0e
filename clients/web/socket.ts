import { type ByteSink, type ByteSource, ClientSession } from '../../protocol/session.ts';

/** Opens a session over the browser's WebSocket, which cannot set headers: the token goes as a subprotocol. */
export async function openSession(address: string, token: string): Promise<ClientSession> {
  const encoded = encodeURIComponent(token).replaceAll('(', '%28').replaceAll(')', '%29');
  const socket = new WebSocket(address, [...new Set(['vimd', encoded || 'vimd'])]);
  socket.binaryType = 'arraybuffer';
  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onclose = () =>
      reject(new Error(`Cannot connect to ${address}: it is down, or refused the token or origin`));
  });
  const stream: ByteSource & ByteSink = {
    on: (event, listener) => {
      if (event === 'data') socket.onmessage = ({ data }) => listener(Buffer.from(data as ArrayBuffer));
      if (event === 'close') socket.onclose = listener as () => void;
    },
    write: (bytes, encoding) => socket.readyState === WebSocket.OPEN && socket.send(Buffer.from(bytes, encoding)),
    end: () => socket.close(),
    destroy: () => socket.close(),
  };
  return new ClientSession(stream, stream);
}
