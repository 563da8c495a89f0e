// What becomes of the editor when the program that started it goes.
import { attached } from '../../editor/attached.ts';
import { exitEditor } from '../../editor/buffers/exit.ts';
import { isChanged } from '../../editor/buffers/kinds.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import { channelsOf, findChannel } from './channel.ts';

export const embedderOf = attached((_editor: Editor) => ({
  /** It is a terminal, which may vanish with a window or a network. Its user can attach again. */
  isTerminal: false,
  /** The editor goes on without it. */
  isDetached: false,
}));

export function loseEmbedder(ctx: Context): void {
  if (embedderOf(ctx.editor).isDetached) return;
  const hasChanges = [...ctx.editor.buffers.values()].some(isChanged);
  const isNeeded = hasChanges || ctx.editor.seats.length > 1;
  if (!isNeeded || !embedderOf(ctx.editor).isTerminal) exitEditor(ctx, 1, true);
}

/** Our own UIs tell an exit from a lost connection by this. Others get nothing, as from Neovim. */
export function announceExit(ctx: Context): void {
  const code = Number(ctx.editor.vimVariables.get('exiting'));
  for (const { peer, stream } of channelsOf(ctx.editor).open.values()) {
    const isOurs = /^vimd-(?:tui|web)$/.test(String(peer?.client?.get('name')));
    if (isOurs && stream === 'socket') peer?.notify('vimd_exit', [code]);
  }
}

/** Tells a UI to exit, or to go to another server, and closes its channel. */
export function dismissUi(ctx: Context, channel: number, nextServer?: ByteString): void {
  const events = nextServer === undefined ? [] : [['connect', [nextServer]]];
  ctx.ports.channels.notify(ctx, channel, 'redraw', [...events, ['error_exit', [0]]]);
  findChannel(ctx, channel)?.close();
}

/** The UI that gave the running command, or else the newest. */
export function commandingUi(ctx: Context): number {
  const { caller } = ctx.execution;
  const uis = ctx.ports.display.attachedChannels(ctx);
  const channel = uis.find((each) => caller.kind === 'channel' && each === caller.channel) ?? uis.at(-1);
  if (channel === undefined) throw new VimError('UI not attached');
  return channel;
}
