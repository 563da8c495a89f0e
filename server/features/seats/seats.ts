// Opening and closing seats, and which channels sit at them.
import { announceRelease, finishRelease } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { Seat } from '../../editor/seat.ts';
import { forgetWindow } from '../../editor/windows/close.ts';
import { refitWindows } from '../../editor/windows/layout.ts';
import { copyWindow } from '../../editor/windows/split.ts';
import { receiveKeys } from '../../modes/input/arrival.ts';
import { detachUi } from '../../screen/ui/attachment.ts';
import { uisOf } from '../../screen/ui/ui.ts';
import { Keys } from '../../text/keys.ts';
import { type Channel, channelsOf, findChannel, type Peer } from '../channels/channel.ts';
import { dismissUi } from '../channels/embedder.ts';
import { hurryCompiler } from './compiler.ts';
import { showPresence } from './presence.ts';

const maxSeats = 1000;

export function channelsAt({ editor }: Context, seat: Seat): Channel[] {
  return [...channelsOf(editor).open.values()].filter(({ peer }) => peer?.context.seat === seat);
}

function peerOf(ctx: Context, channel: number): Peer {
  const peer = findChannel(ctx, channel)?.peer;
  if (!peer) throw new VimError('E900: Invalid channel id');
  return peer;
}

/** Gives the channel a new seat, whose one window is a copy of the current one. A UI must attach afterwards. */
export function openSeat(ctx: Context, channel: number): Context {
  const { editor } = ctx;
  const peer = peerOf(ctx, channel);
  if (uisOf(ctx.seat).some((ui) => ui.channel === channel))
    throw new VimError('A channel must open its seat before it attaches a UI');
  if (editor.seats.length >= maxSeats) throw new VimError(`There are already ${maxSeats} seats`);
  if (ctx.seat !== editor.seats[0]) throw new VimError('The channel already has a seat');
  // The command-line window and hidden helper windows are no place to start from.
  const source = [ctx.window, ...ctx.tabPage.windows].find((each) => each.frame && each !== ctx.seat.commandWindow);
  const { context } = new Seat(editor, (tabPage) => copyWindow(ctx, source ?? ctx.window, tabPage));
  editor.seating.enter(context, () => refitWindows(context));
  showPresence(ctx);
  if (editor.seats.length === 2) hurryCompiler();
  return (peer.context = context);
}

/** Takes the channel back to the first seat. */
export function leaveSeat(ctx: Context, channel: number): void {
  const [first] = ctx.editor.seats;
  if (ctx.seat === first) throw new VimError('The channel has no seat of its own');
  for (const ui of uisOf(ctx.seat)) detachUi(ctx, ui);
  peerOf(ctx, channel).context = first.context;
  ctx.seat.isClosing = true;
}

/** A seat goes with its channel. */
export function markDesertedSeats(ctx: Context): void {
  const { seats, seating } = ctx.editor;
  const taken = new Set([...channelsOf(ctx.editor).open.values()].map(({ peer }) => peer?.context.seat));
  for (const seat of seats.slice(1).filter((each) => !taken.has(each))) {
    seat.isClosing = true;
    seating.touched.add(seat);
  }
}

/** Ends whatever the seat is in the middle of, by CTRL-C. */
export function interruptSeat(ctx: Context): void {
  receiveKeys(ctx, [Keys.interrupt]);
}

/**
 * Closes a seat that is marked for it, once none of its code is running. Its buffers stay. The first seat stays too,
 * since timers and jobs need one: it only loses its UIs.
 */
export function closeSeat(ctx: Context): void {
  const { editor, seat } = ctx;
  const isFirst = seat === editor.seats[0];
  // A command line over a command-line window over Insert mode takes several.
  for (let count = 0; count < 4; count++) {
    interruptSeat(ctx);
    ctx.ports.input.processKeys(ctx);
  }
  for (const { channel } of uisOf(seat)) if (channel !== undefined) dismissUi(ctx, channel);
  seat.isClosing = false;
  if (isFirst) return;
  for (const channel of channelsAt(ctx, seat)) channel.close();
  editor.seats.splice(editor.seats.indexOf(seat), 1);
  try {
    releaseWindows(ctx);
  } finally {
    for (const tabPage of seat.tabPages) {
      for (const window of tabPage.windows) if (window.isValid) forgetWindow(ctx, window);
      tabPage.isValid = false;
      editor.tabPages.delete(tabPage.id);
    }
    // Callbacks that the seat leaves behind still hold its context.
    ctx.seat = editor.seats[0];
  }
}

function releaseWindows(ctx: Context): void {
  const windows = ctx.seat.tabPages.flatMap((tabPage) => tabPage.windows);
  // Autocommands run while all of the seat's windows still exist.
  const releases = windows.map((window) => ({
    buffer: window.buffer,
    fate: window.isValid ? announceRelease(ctx, window.buffer, window, 'hide') : 'hide',
  }));
  for (const window of windows) if (window.isValid) forgetWindow(ctx, window);
  const { context } = ctx.editor.seats[0];
  for (const { buffer, fate } of releases) if (!buffer.options.modified) finishRelease(context, buffer, fate);
}
