// The package's entry point in Node: editors in this process, and connections to others.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { createClient } from '../clients/node/client.ts';
import type * as Library from '../clients/node/index.js';
import { parseAddress } from '../protocol/address.ts';
import { connectTo } from '../protocol/connect.ts';
import { ClientSession } from '../protocol/session.ts';
import { encodeUtf8 } from '../server/text/bytes.ts';
import { readArguments } from './arguments.ts';
import { createHost } from './create-host.ts';

export const start: typeof Library.start = async ({ args = ['--clean'], cwd, env = process.env, waitForUi } = {}) => {
  const directory = resolve(cwd ?? '');
  if (!statSync(directory).isDirectory()) throw new Error(`Not a directory: ${directory}`);
  const words = [join(__dirname, 'vimd.cjs'), '--embed', ...(waitForUi ? [] : ['--headless']), ...args].map(encodeUtf8);
  const options = readArguments(words);
  if (options.query || options.remote || options.switches.has('remoteUi'))
    throw new Error('start() takes only the arguments that start an editor');
  const environment = new Map(
    Object.entries(env).flatMap(([name, value]) =>
      value === undefined ? [] : [[encodeUtf8(name), encodeUtf8(value)]],
    ),
  );

  const [input, output] = [new PassThrough(), new PassThrough()];
  const inheritance = { arguments: words, environment, directory: encodeUtf8(directory) };
  const exited = createHost(inheritance, options, { input, output })
    .run()
    .finally(() => output.end());
  const client = createClient(new ClientSession(output, input));
  await client.request('nvim_set_client_info', 'vimd-library', {}, 'embedder', {}, {}).catch(async (cause: unknown) => {
    throw new Error(`The editor exited with code ${await exited} while starting`, { cause });
  });
  return { ...client, exited, close: async () => void (await Promise.all([client.close(), exited])) };
};

export const connect: typeof Library.connect = async (address, { token = process.env.VIMD_TOKEN } = {}) => {
  const stream = await connectTo(parseAddress(encodeUtf8(address)), token);
  return createClient(new ClientSession(stream, stream));
};
