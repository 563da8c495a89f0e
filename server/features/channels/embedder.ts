// What becomes of the editor when the program that started it goes.
import { attached } from '../../editor/attached.ts';
import { exitEditor } from '../../editor/buffers/exit.ts';
import { isChanged } from '../../editor/buffers/kinds.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { defineEx } from '../../ex/declaration.ts';
import { channelsOf, findChannel } from './channel.ts';

export const embedderOf = attached((_editor: Editor) => ({
  /** It is a terminal, which may vanish with a window or a network. Its user can attach again. */
  isTerminal: false,
}));

export function loseEmbedder(ctx: Context): void {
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

/** Tells a UI to exit, and closes its channel. */
export function dismissUi(ctx: Context, channel: number): void {
  ctx.ports.channels.notify(ctx, channel, 'redraw', [['error_exit', [0]]]);
  findChannel(ctx, channel)?.close();
}

export const detachCommand = defineEx({
  name: 'det[ach]',
  doc: 'Disconnect the UI, and leave the server running.',
  accepts: ['bar'],
  run: (ctx) => {
    const { caller } = ctx.execution;
    const uis = ctx.ports.display.attachedChannels(ctx);
    const channel = uis.find((each) => caller.kind === 'channel' && each === caller.channel) ?? uis.at(-1);
    if (channel === undefined) throw new VimError('UI not attached');
    dismissUi(ctx, channel);
  },
});
