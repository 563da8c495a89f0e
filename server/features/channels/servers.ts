// The addresses that the editor listens on.
import { threadId } from 'node:worker_threads';
import { formatAddress, parseAddress } from '../../../protocol/address.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { HostCalls } from '../../host/exchange.ts';
import { HostError } from '../../host/host-link.ts';
import { joinPath } from '../../host/paths.ts';
import { applicationName, runtimeFolder } from '../../host/standard-paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { newChannelId } from './channel.ts';
import { openRpcChannel } from './open.ts';

const serversOf = attached((_editor: Editor) => ({ listeners: new Map<ByteString, number>(), generated: 0 }));

export function serverAddresses(ctx: Context): ByteString[] {
  return [...serversOf(ctx.editor).listeners.keys()];
}

/** Starts to listen, and returns the full address. A bare name stands for a new path. Throws a `HostError`. */
export function startServer(ctx: Context, requested?: ByteString): ByteString {
  const { host, process, vimVariables } = ctx.editor;
  const servers = serversOf(ctx.editor);
  let text = requested ?? applicationName(process).replace(/[/:\\]/g, '-');
  if (text === '') throw new HostError('invalid argument');
  // Editors in one process share its id, and their threads tell them apart. The program's own is thread 1.
  const owner = threadId > 1 ? `${globalThis.process.pid}-${threadId}` : globalThis.process.pid;
  if (!/[/:]/.test(text)) text = joinPath(runtimeFolder(process), `${text}.${owner}.${servers.generated++}`);
  if (servers.listeners.has(text)) throw new HostError('address already in use');
  const { resource, address } = listen(ctx, text);
  host.watch(resource, (event) => {
    if (event.kind === 'connected') openRpcChannel(ctx, newChannelId(ctx), 'socket', event.stream);
  });
  const name = address.kind === 'pipe' ? text : formatAddress(address);
  servers.listeners.set(name, resource);
  if (!vimVariables.get('servername')) vimVariables.set('servername', name);
  return name;
}

function listen(ctx: Context, text: ByteString): ReturnType<HostCalls['listen']> {
  try {
    return ctx.editor.host.call('listen', resolveAddress(ctx, text));
  } catch (error) {
    if (error instanceof HostError) ctx.editor.process.log('warn', `Failed to start server: ${error.message}: ${text}`);
    throw error;
  }
}

export function stopServer(ctx: Context, name: ByteString): boolean {
  const { host, vimVariables } = ctx.editor;
  const { listeners } = serversOf(ctx.editor);
  const resource = listeners.get(name);
  if (resource === undefined) {
    ctx.editor.process.log('warn', `Not listening on ${name}`);
    return false;
  }
  host.close(resource);
  listeners.delete(name);
  if (vimVariables.get('servername') === name) vimVariables.set('servername', serverAddresses(ctx)[0] ?? '');
  return true;
}

/** The host does not share the editor's directory, so it gets absolute paths. */
export function resolveAddress(ctx: Context, text: ByteString): ReturnType<typeof parseAddress> {
  const address = parseAddress(text);
  if (address.kind !== 'pipe' || text.startsWith('/')) return address;
  return { kind: 'pipe', path: joinPath(ctx.editor.process.directory, text) };
}
