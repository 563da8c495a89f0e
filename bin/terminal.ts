// Runs the terminal client: on a server of its own, or with `--remote-ui` on one that is running.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import { terminalType } from '../clients/tui/terminal-type.ts';
import { type TerminalDevice, Tui } from '../clients/tui/tui.ts';
import { ClientSession } from '../protocol/session.ts';
import { type Inheritance, writeDescriptor } from '../server/host/process.ts';
import { type ByteString, decodeUtf8 } from '../server/text/bytes.ts';
import { type Arguments, programName } from './arguments.ts';
import { reachServer } from './remote.ts';

/** Where the server finds our standard input, when that holds text and not the keyboard. */
const forwardedInput = 3;
const lostMessage = 'The connection to the server was lost';

function openDevice(): TerminalDevice {
  // Exiting restores the terminal, which a signal's own way of ending would not.
  for (const name of ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'])
    process.on(name, () => {
      // After the terminal has been restored, or the message would go with the other screen.
      process.on('exit', () => writeDescriptor(2, `Nvim: Caught deadly signal '${name}'\n`)).exit(1);
    });
  const input = isatty(0) ? process.stdin : new ReadStream(openSync('/dev/tty', 'r'));
  for (const stream of [input, process.stdout]) stream.on('error', () => process.exit(1));
  return { input, output: process.stdout };
}

/** Stays with a server, and with each one that it sends the client on to. Gives the exit code if the last one told it. */
async function follow(
  inheritance: Inheritance,
  options: Arguments,
  first: ClientSession,
  uiOptions: Parameters<Tui['run']>[0],
): Promise<{ code: number | undefined; hasMoved: boolean }> {
  const device = openDevice();
  for (let session: ClientSession | ByteString = first; ;) {
    const tui: Tui = new Tui(session, device);
    await tui.run(session === first ? uiOptions : {});
    if (tui.nextServer === undefined) return { code: tui.exitCode, hasMoved: session !== first };
    session = await reachServer(inheritance, { ...options, server: tui.nextServer });
    if (typeof session === 'string') return { code: fail(session), hasMoved: true };
  }
}

function fail(message: ByteString): number {
  writeDescriptor(2, `${message}\n`);
  return 1;
}

export async function attachTerminal(inheritance: Inheritance, options: Arguments): Promise<number> {
  if (options.server !== undefined && options.server === inheritance.environment.get('NVIM'))
    return fail('Cannot attach UI of :terminal child to its parent. (Unset $NVIM to skip this check)');
  const session = await reachServer(inheritance, options);
  if (typeof session === 'string')
    return fail(`Remote ui failed to start: ${session.replace(/^E247: (Failed to connect to '.*?': )?/, '')}`);
  return (await follow(inheritance, options, session, {})).code ?? fail(lostMessage);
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
  // Before the configuration runs, so that it can ask for the option.
  if (terminalType(process.env).hasTrueColor) session.notify('nvim_set_option_value', 'termguicolors', true, {});
  const uiOptions = { stdin_tty: !forwards, stdin_fd: forwards ? forwardedInput : undefined };
  const outcome = await follow(inheritance, options, session, uiOptions);
  const code = outcome.code ?? (outcome.hasMoved ? fail(lostMessage) : (await exit)[0]) ?? 1;
  writeDescriptor(2, complaints);
  return code;
}
