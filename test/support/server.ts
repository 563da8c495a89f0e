// The built program as a child process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { parseAddress } from '../../protocol/address.ts';
import { connectTo } from '../../protocol/connect.ts';
import { ClientSession } from '../../protocol/session.ts';
import { isolatedEnvironment, temporaryFolder } from './folder.ts';
import { fromWire, toWire } from '../../clients/node/values.ts';

export const vimd = fileURLToPath(new URL('../../dist/vimd.cjs', import.meta.url));

/** Starts a program in `folder`. `finished` gives its exit code and output. It is killed after the test. */
export function launch(program, words, { folder = temporaryFolder(), env = {} } = {}) {
  const child = spawn(program, words, { cwd: folder, env: { ...isolatedEnvironment(folder), ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  child.stdin.on('error', () => {});
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    if (child.exitCode === null && child.signalCode === null) await once(child, 'exit');
  });
  return { child, folder, output, finished };
}

/** Runs vimd to its end, with `input` on its standard input. */
export function run(words, { input = '', ...settings } = {}) {
  const { child, finished } = launch(vimd, words, settings);
  child.stdin.end(input);
  return finished;
}

/** A client that takes and gives ordinary JS values. */
export function clientOn(input, output = input) {
  const session = new ClientSession(input, output);
  const notifications = [];
  session.onNotification = (method, values) => notifications.push({ method, values: fromWire(values) });
  return {
    session,
    notifications,
    call: async (method, ...values) => fromWire(await session.request(method, ...toWire(values))),
    notify: (method, ...values) => session.notify(method, ...toWire(values)),
  };
}

export async function connect(address, token?) {
  const stream = await connectTo(parseAddress(address), token);
  onTestFinished(() => void stream.destroy());
  return { ...clientOn(stream), stream };
}

export function embed(words = ['--clean', '--headless'], settings = {}) {
  const process = launch(vimd, ['--embed', ...words], settings);
  return { ...process, ...clientOn(process.child.stdout, process.child.stdin) };
}

/** Retries until `check` stops throwing. */
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** A headless server on a Unix socket and any further `--listen` addresses in `words`, with one client attached. */
export async function startServer(words = [], { folder = temporaryFolder(), env = {} } = {}) {
  const socket = join(folder, `${Math.random().toString(36).slice(2, 8)}.sock`);
  const process = launch(vimd, ['--clean', '--headless', '--listen', socket, ...words], { folder, env });
  const client = await eventually(() => connect(socket));
  return { ...process, ...client, socket, addresses: await client.call('nvim_call_function', 'serverlist', []) };
}
