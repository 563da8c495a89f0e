// What modes and scripts do with the typeahead besides reading from it.
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { simplifyKey, splitKeys } from '../../text/keys.ts';
import { inputOf, type KeyObserver, KeyQueue } from './queue.ts';

export interface FeedOptions {
  readonly remap: boolean;
  readonly silent?: boolean;
  readonly typed?: boolean;
  /** Put the keys after those that are waiting, not before. */
  readonly atEnd?: boolean;
}

/** Adds a run of keys to the typeahead. */
export function feedKeys(ctx: Context, keys: ByteString, options: FeedOptions): void {
  const { pending } = inputOf(ctx.seat);
  const traits = { remap: options.remap ? 'all' : 'none', isTyped: !!options.typed, isSilent: options.silent } as const;
  if (options.atEnd) pending.append(splitKeys(keys), traits);
  else pending.prepend(splitKeys(keys), traits);
}

/** Makes a key that was just read the next one again. It is not mapped or recorded a second time. */
export function putBackKey(ctx: Context, key: Key, isUnmapped = false): void {
  const input = inputOf(ctx.seat);
  input.pending.prepend([key], { ...input.lastTraits, isPutBack: true, isUnmapped });
}

/** The next key that is waiting, before mappings, without taking it. */
export function peekKey(ctx: Context): Key | undefined {
  const { pending, arrived, scriptedDepth } = inputOf(ctx.seat);
  if (pending.length > 0) return simplifyKey(pending.keyAt(0));
  return arrived.length > 0 && scriptedDepth === 0 ? simplifyKey(arrived.keyAt(0)) : undefined;
}

/** Whether the next key comes from a mapping, macro or script. */
export function hasUntypedKeys(ctx: Context): boolean {
  const { pending } = inputOf(ctx.seat);
  return pending.length > 0 && !pending.traitsAt(0).isTyped;
}

/** Whether keys come from `:normal` or `feedkeys(…, 'x')`. */
export function isScripted(ctx: Context): boolean {
  return inputOf(ctx.seat).scriptedDepth > 0;
}

/** Starts to collect typed keys, for `q`. The caller sets `seat.recordingRegister`. */
export function startRecording(ctx: Context): void {
  inputOf(ctx.seat).recording = '';
}

/** The run of keys that was typed since `startRecording`, without those that gave the last key read. */
export function stopRecording(ctx: Context): ByteString {
  const input = inputOf(ctx.seat);
  const keys = input.recording ?? '';
  input.recording = undefined;
  return keys.slice(0, Math.max(0, keys.length - input.lastRecordedLength));
}

/** Call it after putting a register's keys in the typeahead. The name is forgotten when they have all been read. */
export function setExecutingRegister(ctx: Context, name: ByteString): void {
  inputOf(ctx.seat).executingRegister = name;
}

/** `reg_executing()` */
export function executingRegister(ctx: Context): ByteString {
  return inputOf(ctx.seat).executingRegister;
}

/** Sets or removes the function behind `vim.on_key()`. It is not called for keys that it reads itself. */
export function observeKeys(ctx: Context, observer: KeyObserver | undefined): void {
  inputOf(ctx.seat).observer = observer;
}

/** `inputsave()`: sets all waiting keys aside, so that the next one comes from the user. */
export function saveTypeahead(ctx: Context): void {
  const input = inputOf(ctx.seat);
  input.saved.push({ pending: input.pending, arrived: input.arrived });
  input.pending = new KeyQueue();
  input.arrived = new KeyQueue();
}

/** `inputrestore()`. Tells whether anything was saved. Keys that arrived meanwhile come last. */
export function restoreTypeahead(ctx: Context): boolean {
  const input = inputOf(ctx.seat);
  const saved = input.saved.pop();
  if (!saved) return false;
  saved.arrived.takeFrom(input.arrived);
  input.pending = saved.pending;
  input.arrived = saved.arrived;
  return true;
}
