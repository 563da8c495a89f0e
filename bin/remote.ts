// Finds the server that a `--remote` flag means, and hands the request to the client.
import { evaluate, openFiles, sendKeys } from '../clients/remote/remote.ts';
import { parseAddress } from '../protocol/address.ts';
import { connectTo } from '../protocol/connect.ts';
import { ClientSession, ConnectionClosed, RemoteError } from '../protocol/session.ts';
import { isUrl, joinPath } from '../server/host/paths.ts';
import { type Inheritance, writeDescriptor } from '../server/host/process.ts';
import { findNamedServer } from '../server/host/server-names.ts';
import { type ByteString, encodeUtf8 } from '../server/text/bytes.ts';
import { type Arguments, programName, type RemoteRequest } from './arguments.ts';

/** Gives the exit code, or `undefined` if there is no server and `options` now say to edit the files here. */
export async function runRemote(
  inheritance: Inheritance,
  options: Arguments,
  request: RemoteRequest,
): Promise<number | undefined> {
  const session = await reachServer(inheritance, options);
  if (typeof session === 'string') {
    if (request.action === 'open' && !request.waits) return void editLocally(options, request, session);
    writeDescriptor(2, `${session}. Send failed.\n`);
    return 2;
  }
  try {
    if (request.action === 'send') await sendKeys(session, request.values[0]);
    if (request.action === 'expr') writeDescriptor(1, await evaluate(session, request.values[0]));
    if (request.action !== 'open') return 0;
    const { command, files } = splitCommand(request);
    const paths = files.map((name) =>
      name.startsWith('/') || isUrl(name) ? name : joinPath(inheritance.directory, name),
    );
    return await openFiles(session, { ...request, paths, command });
  } catch (error) {
    if (!(error instanceof RemoteError || error instanceof ConnectionClosed)) throw error;
    writeDescriptor(2, `${error.message}\n`);
    return 2;
  }
}

/** `--server`, `--servername`, the editor whose terminal this runs in, or the default name. Text says why there is none. */
export async function reachServer(
  inheritance: Inheritance,
  { server, serverName }: Arguments,
): Promise<ClientSession | ByteString> {
  const { environment } = inheritance;
  const name = serverName ?? programName(inheritance.arguments);
  const address =
    server ?? ((serverName === undefined && environment.get('NVIM')) || findNamedServer(inheritance, name));
  if (address === undefined) return `E247: No registered server named "${name}"`;
  try {
    const stream = await connectTo(parseAddress(address), environment.get('VIMD_TOKEN'));
    return new ClientSession(stream, stream);
  } catch (error) {
    return `E247: Failed to connect to '${address}': ${encodeUtf8((error as Error).message)}`;
  }
}

function splitCommand({ values }: RemoteRequest): { command: ByteString | undefined; files: readonly ByteString[] } {
  const hasCommand = values[0]?.startsWith('+');
  return {
    command: hasCommand ? values[0].slice(1) || '$' : undefined,
    files: values.slice(Number(hasCommand ?? false)),
  };
}

function editLocally(options: Arguments, request: RemoteRequest, reason: ByteString): void {
  const { command, files } = splitCommand(request);
  options.files.push(...files);
  if (command !== undefined) options.commands.push(command);
  if (request.inTabs) options.windows = { layout: 'tabs', count: undefined };
  if (!request.isSilent) options.notice = `${reason}. Editing locally`;
}
