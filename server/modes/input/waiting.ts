// What happens while a mode has no key: 'timeoutlen', CursorHold and SafeState.
import { attached } from '../../editor/attached.ts';
import { fireEvent, hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import type { KeyRequest } from '../../editor/mode.ts';
import type { Seat } from '../../editor/seat.ts';
import type { Timer } from '../../host/event-loop.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { isInterruptMapped } from './arrival.ts';
import { partialKeys } from './mapper.ts';
import { inputOf, type InputState } from './queue.ts';

class Timers {
  mapping: Timer | undefined;
  hold: Timer | undefined;
  /** When the last key was done with, unless CursorHold has fired since. */
  restingSince: number | undefined;
}

const timersOf = attached((_seat: Seat) => new Timers());

/** Whether the editor is between commands, with nothing pending. */
export function isInSafeState(ctx: Context): boolean {
  const { seat } = ctx;
  const { awaited, pending } = inputOf(seat);
  const overlays = overlaysOf(seat);
  const isCompleting = overlays.subMode ?? overlays.wildMenu ?? overlays.popupMenu;
  const isHalfway =
    seat.mode === 'operatorPending' ||
    seat.prompt !== undefined ||
    awaited?.isInCount ||
    seat.pendingKeys !== '' ||
    seat.suspendedInsert !== undefined;
  return !!awaited?.isAtRest && awaited.mappings !== undefined && pending.length === 0 && !isCompleting && !isHalfway;
}

function holdEvent(ctx: Context): 'CursorHold' | 'CursorHoldI' | undefined {
  const { mode, recordingRegister, selection } = ctx.seat;
  if (recordingRegister !== '' || mode === 'commandLine' || mode === 'terminal' || selection) return undefined;
  return isInSafeState(ctx) ? (mode === 'normal' ? 'CursorHold' : 'CursorHoldI') : undefined;
}

function scheduleHold(ctx: Context, timers: Timers): void {
  timers.hold?.cancel();
  timers.hold = undefined;
  if (timers.restingSince === undefined) return;
  if (!hasAutocommands(ctx, 'CursorHold') && !hasAutocommands(ctx, 'CursorHoldI')) return;
  const event = holdEvent(ctx);
  if (!event) return;
  timers.hold = ctx.editor.loop.setTimer(timers.restingSince + ctx.options.updatetime - performance.now(), () => {
    if (inputOf(ctx.seat).waitDepth !== ctx.editor.loop.depth || holdEvent(ctx) !== event) return;
    timers.restingSince = undefined;
    fireEvent(ctx, event);
  });
}

function scheduleMappingTimeout(ctx: Context, input: InputState, timers: Timers): void {
  const keys = input.partial === 'waiting' ? partialKeys(input) : '';
  if (keys === ctx.seat.partialMapping && !input.wasKeyRead) return;
  ctx.seat.partialMapping = keys;
  timers.mapping?.cancel();
  timers.mapping = undefined;
  if (keys === '' || !ctx.options.timeout) return;
  timers.mapping = ctx.editor.loop.setTimer(ctx.options.timeoutlen, () => {
    if (input.partial === 'waiting') input.partial = 'timedOut';
  });
}

/** On the command line, the last key of what may become a mapping is shown at the cursor. */
function showPartialKey(ctx: Context, { awaited, partial, pending }: InputState): void {
  const line = overlaysOf(ctx.seat).commandLines.at(-1);
  if (!line || awaited?.mappings !== 'commandLine') return;
  const text = partial === 'waiting' ? pending.keyAt(pending.length - 1) : '';
  if (text !== line.specialCharacter?.text)
    line.specialCharacter = /^[ -~]$/.test(text) ? { text, shifts: false } : undefined;
}

/** Call it each time a mode is left without a key. Autocommands that it fires may bring new keys. */
export function beginWait(ctx: Context, input: InputState, request: KeyRequest): void {
  const timers = timersOf(ctx.seat);
  input.awaited = request;
  input.waitDepth = ctx.editor.loop.depth;
  if (input.wasKeyRead) timers.restingSince = performance.now();
  scheduleMappingTimeout(ctx, input, timers);
  showPartialKey(ctx, input);
  input.wasKeyRead = false;
  scheduleHold(ctx, timers);
  if (hasAutocommands(ctx, 'SafeState') && isInSafeState(ctx)) fireEvent(ctx, 'SafeState');
  ctx.editor.interrupt.isKeyMapped = isInterruptMapped(ctx);
}

export function endWait(ctx: Context, input: InputState): void {
  input.awaited = undefined;
  ctx.editor.interrupt.isKeyMapped = false;
}

/** As `nvim_get_mode` reports it: the editor needs a key before it can do anything else. */
export function isBlocking(ctx: Context): boolean {
  const { awaited, partial } = inputOf(ctx.seat);
  return awaited !== undefined && (!awaited.isAtRest || partial === 'waiting');
}
