// Tells attached channels and Lua callbacks of every change to a buffer (`:help api-buffer-updates`).
import { Handle, HandleKind } from '../../../protocol/values.ts';
import type { ApiValue, Callback } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import { failOnCompletion } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { areErrorsTrapped, showCaught } from '../../editor/messages.ts';
import type { LinesChanged } from '../../editor/signals.ts';
import type { AppliedChange } from '../../text/change.ts';
import { describeSplices, unicodeSizes } from './measures.ts';

export interface Subscriber {
  readonly on_lines?: Callback;
  readonly on_bytes?: Callback;
  readonly on_changedtick?: Callback;
  readonly on_detach?: Callback;
  readonly on_reload?: Callback;
  readonly utf_sizes?: boolean;
  readonly preview?: boolean;
}

const subscriptionsOf = attached((_buffer: TextBuffer) => ({
  channels: new Set<number>(),
  subscribers: new Set<Subscriber>(),
  /** How many code points and UTF-16 units the text has grown by since the last `lines` event. */
  growth: [0, 0],
  /** The arguments of `on_bytes` calls that wait for the next `lines` event, or for the end of an undo step. */
  held: { lines: [] as number[][], undo: [] as number[][] },
}));

function send(ctx: Context, buffer: TextBuffer, channel: number, event: string, values: readonly ApiValue[]): void {
  const isOpen = ctx.ports.channels.notify(ctx, channel, `nvim_buf_${event}_event`, [
    new Handle(HandleKind.buffer, buffer.id),
    ...values,
  ]);
  if (!isOpen) subscriptionsOf(buffer).channels.delete(channel);
}

/** A callback runs under the text lock, its errors are its own, and a true result ends its subscription. */
function call(
  ctx: Context,
  buffer: TextBuffer,
  subscriber: Subscriber,
  event: 'lines' | 'bytes' | 'changedtick' | 'detach' | 'reload',
  values: readonly ApiValue[],
): void {
  const callback = subscriber[`on_${event}`];
  if (!callback || (ctx.execution.isPreview && !subscriber.preview)) return;
  const { execution, window } = ctx;
  const { cursor } = window;
  execution.textLock++;
  try {
    const result = callback.call(ctx, [event, buffer.id, ...values]);
    if (result !== null && result !== false) subscriptionsOf(buffer).subscribers.delete(subscriber);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    // An error while the buffer closes belongs to the command that closes it.
    if (!(buffer.isClosing && areErrorsTrapped(ctx) && failOnCompletion(ctx, error))) showCaught(ctx, error);
  } finally {
    execution.textLock--;
    window.cursor = cursor;
  }
}

export function subscribe(buffer: TextBuffer, subscriber: Subscriber): void {
  subscriptionsOf(buffer).subscribers.add(subscriber);
}

export function attachChannel(ctx: Context, buffer: TextBuffer, channel: number, sendsText: boolean): void {
  const { channels } = subscriptionsOf(buffer);
  if (channels.has(channel)) return;
  channels.add(channel);
  const { changedTick, text } = buffer;
  if (sendsText) send(ctx, buffer, channel, 'lines', [changedTick, 0, -1, text.lines(1, text.lineCount), false]);
  else send(ctx, buffer, channel, 'changedtick', [changedTick]);
}

export function detachChannel(ctx: Context, buffer: TextBuffer, channel: number): void {
  if (subscriptionsOf(buffer).channels.delete(channel)) send(ctx, buffer, channel, 'detach', []);
}

function announceBytes(ctx: Context, buffer: TextBuffer, change: AppliedChange): void {
  const { subscribers, growth, held } = subscriptionsOf(buffer);
  if (subscribers.size === 0) return;
  if ([...subscribers].some((subscriber) => subscriber.utf_sizes)) {
    const [added, removed] = [unicodeSizes(change.lines), unicodeSizes(change.oldLines)];
    for (const index of [0, 1]) growth[index] += added[index] - removed[index];
  }
  if (![...subscribers].some((subscriber) => subscriber.on_bytes)) return;
  const splices = describeSplices(buffer.text, change);
  if (change.origin === 'undo') for (const values of splices) held.undo.push(values);
  else if (change.reportsBytesLast) held.lines.push(...splices);
  else callOnBytes(ctx, buffer, [...held.lines.splice(0), ...splices]);
}

function callOnBytes(ctx: Context, buffer: TextBuffer, splices: readonly number[][], tick = buffer.changedTick): void {
  const { subscribers } = subscriptionsOf(buffer);
  for (const values of splices)
    for (const each of [...subscribers]) call(ctx, buffer, each, 'bytes', [tick, ...values]);
}

function announceLines(ctx: Context, buffer: TextBuffer, { line, removed, added, removedBytes }: LinesChanged): void {
  const { channels, subscribers, growth, held } = subscriptionsOf(buffer);
  if (channels.size + subscribers.size === 0) return;
  const late = held.lines.splice(0);
  const tick = ctx.execution.isPreview ? null : buffer.changedTick;
  // The blank line of an emptied buffer is not reported as new.
  const isEmptied = buffer.isEmpty && buffer.options.buftype !== 'terminal';
  const [first, oldEnd, newEnd] = [line - 1, line - 1 + removed, isEmptied ? 0 : line - 1 + added];
  const lines = buffer.text.lines(line, line - 1 + added);
  for (const channel of channels)
    send(ctx, buffer, channel, 'lines', [tick, first, oldEnd, isEmptied ? [] : lines, false]);
  const grown = growth.splice(0, 2, 0, 0);
  for (const subscriber of [...subscribers]) {
    const sizes = subscriber.utf_sizes ? unicodeSizes(lines).map((size, index) => size - grown[index]) : [];
    call(ctx, buffer, subscriber, 'lines', [tick, first, oldEnd, newEnd, removedBytes, ...sizes]);
  }
  callOnBytes(ctx, buffer, late);
}

/** For the step of `b:changedtick` that ends an undo or redo, and changes no text. */
function announceTick(ctx: Context, buffer: TextBuffer): void {
  const { channels, subscribers, held } = subscriptionsOf(buffer);
  callOnBytes(ctx, buffer, held.undo.splice(0), buffer.changedTick - 1);
  for (const channel of channels) send(ctx, buffer, channel, 'changedtick', [buffer.changedTick]);
  for (const subscriber of [...subscribers]) call(ctx, buffer, subscriber, 'changedtick', [buffer.changedTick]);
}

/** When the text is dropped. If it is read again at once, subscribers that can hear of that stay. */
function detachAll(ctx: Context, buffer: TextBuffer, isReload: boolean): void {
  const { channels, subscribers } = subscriptionsOf(buffer);
  for (const channel of channels) detachChannel(ctx, buffer, channel);
  for (const subscriber of [...subscribers]) {
    const stays = isReload && subscriber.on_reload !== undefined;
    if (!stays) subscribers.delete(subscriber);
    call(ctx, buffer, subscriber, stays ? 'reload' : 'detach', []);
  }
}

export function installBufferUpdates({ editor: { signals } }: Context): void {
  signals.textSettled.listen(
    (ctx, buffer, change) => (change.origin === 'load' && !change.reported) || announceBytes(ctx, buffer, change),
  );
  signals.linesChanged.listen((ctx, buffer, lines) =>
    lines.removed + lines.added > 0 ? announceLines(ctx, buffer, lines) : announceTick(ctx, buffer),
  );
  signals.bufferUnloading.listen((ctx, buffer) => detachAll(ctx, buffer, false));
  signals.reloadReplayed.listen((ctx, buffer) => detachAll(ctx, buffer, true));
  signals.bufferRead.listen((ctx, buffer, isReload) => isReload && detachAll(ctx, buffer, true));
}
