// Commands that take UIs off this server: to nowhere, to another server, or to this one's successor.
import { parseAddress } from '../../../protocol/address.ts';
import type { ApiValue } from '../../editor/api-values.ts';
import { withExitReason } from '../../editor/buffers/exit.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showCaught } from '../../editor/messages.ts';
import type { VimValue } from '../../editor/values.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { checkMayStartProcess } from '../../files/processes.ts';
import { uisOf } from '../../screen/ui/ui.ts';
import type { ByteString } from '../../text/bytes.ts';
import { commandingUi, dismissUi } from './embedder.ts';
import { serverAddresses, stopServer } from './servers.ts';

/** This server's command line, without the files after `--` and the input, which has been read. */
function successorArguments({ editor }: Context): ByteString[] {
  const [program, ...words] = editor.process.arguments;
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  const kept = flags.filter((word, index) => word !== '-' && word !== '-s' && flags[index - 1] !== '-s');
  return [program, ...(kept.includes('--embed') ? [] : ['--embed']), ...kept];
}

/** Starts the new server, which takes over the addresses of `--listen`, and sends every UI there. */
function handOver(ctx: Context, command: ByteString): void {
  const { script, channels } = ctx.ports;
  const call = (name: ByteString, ...values: ApiValue[]): VimValue =>
    script.call(
      ctx,
      name,
      values.map((value) => script.fromApi(ctx, value)),
    );
  for (const address of serverAddresses(ctx)) stopServer(ctx, address);
  const job = call('jobstart', successorArguments(ctx), { rpc: true, detach: true }) as number;
  channels.request(ctx, job, 'nvim__chan_set_detach', [true]);
  if (command !== '')
    channels.request(ctx, job, 'nvim_create_autocmd', ['UIEnter', { once: true, nested: true, command }]);
  const address = channels.request(ctx, job, 'nvim_get_vvar', ['servername']);
  for (const { channel } of ctx.editor.seats.flatMap((seat) => uisOf(seat)))
    if (channel !== undefined) channels.notify(ctx, channel, 'redraw', [['restart', [address]]]);
}

function restart(ctx: Context, quit: ByteString, command: ByteString): void {
  const { editor } = ctx;
  checkMayStartProcess(ctx);
  if (editor.seats.length > 1) throw new VimError('restart failed: other seats are open');
  // The new server would have a token, and perhaps a port, that no client knows.
  if (serverAddresses(ctx).some((address) => parseAddress(address).kind === 'websocket'))
    throw new VimError('restart failed: a WebSocket is open');
  // Without a UI, nobody would learn where the new server is.
  commandingUi(ctx);
  const stopListening = editor.signals.exited.listen(() => {
    try {
      handOver(ctx, command);
    } catch (error) {
      showCaught(ctx, error instanceof VimError ? error : new VimError(`restart failed: ${(error as Error).message}`));
    }
  });
  try {
    withExitReason(ctx, 'restart', () => ctx.ports.script.execute(ctx, quit));
  } finally {
    stopListening();
  }
  throw new VimError('restart failed: +cmd did not quit the server');
}

export const uiCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'det[ach]',
    doc: 'Disconnect the UI, and leave the server running.',
    accepts: ['bar'],
    run: (ctx) => dismissUi(ctx, commandingUi(ctx)),
  }),
  defineEx({
    name: 'conn[ect]',
    doc: 'Move the UI to the server at an address; with `!`, quit if no UI is left.',
    accepts: ['bang', 'requiredArgument', 'oneWord', 'bar', 'noComment'],
    run: (ctx, { argument, bang }) => {
      const isLast = ctx.ports.display.attachedChannels(ctx).length === 1;
      dismissUi(ctx, commandingUi(ctx), argument);
      if (bang && isLast) ctx.ports.script.execute(ctx, 'qall');
    },
  }),
  defineEx({
    name: 'rest[art]',
    doc: 'Quit with `+cmd` or `:qall`, start a new server with the same flags, move the UIs there, and run a command.',
    accepts: ['plusCommand', 'argument', 'noComment'],
    run: (ctx, { plusCommand, argument }) => restart(ctx, plusCommand ?? 'qall', argument),
  }),
];
