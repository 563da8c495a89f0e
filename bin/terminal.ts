// Runs the terminal client: on a server of its own, or with `--remote-ui` on one that is running.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import { type TerminalDevice, Tui } from '../clients/tui/tui.ts';
import { ClientSession } from '../protocol/session.ts';
import { type Inheritance, writeDescriptor } from '../server/host/process.ts';
import { decodeUtf8 } from '../server/text/bytes.ts';
import { type Arguments, programName } from './arguments.ts';
import { reachServer } from './remote.ts';

/** Where the server finds our standard input, when that holds text and not the keyboard. */
const forwardedInput = 3;

function openDevice(): TerminalDevice {
  // Exiting restores the terminal, which a signal's own way of ending would not.
  for (const name of ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT']) process.on(name, () => process.exit(1));
  const input = isatty(0) ? process.stdin : new ReadStream(openSync('/dev/tty', 'r'));
  for (const stream of [input, process.stdout]) stream.on('error', () => process.exit(1));
  return { input, output: process.stdout };
}

export async function attachTerminal(inheritance: Inheritance, options: Arguments): Promise<number> {
  const session = await reachServer(inheritance, options);
  if (typeof session === 'string') return (writeDescriptor(2, `${session}\n`), 1);
  const tui = new Tui(session, openDevice());
  await tui.run({});
  if (tui.exitCode === undefined) writeDescriptor(2, 'The connection to the server was lost\n');
  return tui.exitCode ?? 1;
}

/** The server is another process, in a session of its own, so that it can outlive the terminal. */
export async function runInTerminal(inheritance: Inheritance, options: Arguments): Promise<number> {
  const [program, ...words] = inheritance.arguments.map(decodeUtf8);
  const forwards = !isatty(0);
  const server = spawn(process.execPath, [program, '--embed', ...words], {
    stdio: ['pipe', 'pipe', 'pipe', forwards ? 0 : 'ignore'],
    detached: true,
  });
  const { stdin, stdout, stderr } = server as typeof server & Record<'stdin' | 'stdout' | 'stderr', object>;
  let complaints = '';
  stderr.on('data', (chunk: Buffer) => (complaints += chunk.toString('latin1')));
  const exit = once(server, 'close') as Promise<[number | null]>;

  const session = new ClientSession(stdout, stdin);
  session.notify('vimd_serve_terminal', options.serverName === undefined ? programName(inheritance.arguments) : '');
  if (/^(truecolor|24bit)$/.test(process.env.COLORTERM ?? ''))
    session.notify('nvim_set_option_value', 'termguicolors', true, {});
  const tui = new Tui(session, openDevice());
  await tui.run({ stdin_tty: !forwards, stdin_fd: forwards ? forwardedInput : undefined });
  const code = tui.exitCode ?? (await exit)[0] ?? 1;
  writeDescriptor(2, complaints);
  return code;
}
