// Keys as they come from clients.
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { Keys, readKeyNotation, simplifyKey, splitKeys, escapeText } from '../../text/keys.ts';
import { globalTablesOf, localTablesOf } from '../mappings/table.ts';
import { isMouseKey, withClickCount } from '../mouse/events.ts';
import { modesOfRequest } from './mapper.ts';
import { inputOf, type MousePlace, typedTraits } from './queue.ts';

/** Whether CTRL-C would start a mapping for the mode that is waiting. It is then an ordinary key. */
export function isInterruptMapped(ctx: Context): boolean {
  const { awaited } = inputOf(ctx.seat);
  if (!awaited) return false;
  if (awaited.isLiteral || awaited.mappings === 'terminal') return true;
  const modes = modesOfRequest(ctx, awaited);
  return [localTablesOf(ctx.buffer), globalTablesOf(ctx.editor)].some(({ mappings }) =>
    mappings.startingWith(Keys.interrupt).some((mapping) => mapping.modes & modes),
  );
}

/** CTRL-C throws away all keys before it, and stops whatever is running. */
function receiveInterrupt(ctx: Context): void {
  const input = inputOf(ctx.seat);
  const { interrupt } = ctx.editor;
  const isSpent = input.isInterruptSpent && !interrupt.isRaised;
  input.isInterruptSpent = false;
  input.arrived.drop(input.arrived.length);
  if (isSpent) return;
  input.arrived.append([Keys.interrupt], { remap: 'none', isTyped: true, isInterrupt: true });
  interrupt.raise();
}

/** Queues keys as typed. */
export function receiveKeys(ctx: Context, keys: readonly Key[]): void {
  const input = inputOf(ctx.seat);
  const interruptAt = keys.findLastIndex((key) => simplifyKey(key) === Keys.interrupt);
  const isMapped =
    interruptAt >= 0 && !input.isInterruptSpent && isInterruptMapped(ctx) && input.waitDepth === ctx.editor.loop.depth;
  if (isMapped) ctx.editor.interrupt.clear();
  else if (interruptAt >= 0) receiveInterrupt(ctx);
  input.arrived.append(isMapped ? keys : keys.slice(interruptAt + 1), typedTraits);
}

/** Queues a mouse key. Quick presses in one place become double, triple and quadruple clicks. */
export function receiveMouseKey(ctx: Context, key: Key, mouse: MousePlace): void {
  const counted = withClickCount(ctx, key, mouse);
  const input = inputOf(ctx.seat);
  input.mouse = mouse;
  if (counted !== undefined) input.arrived.append([counted], { ...typedTraits, mouse });
}

/** Queues text in `<>` notation, as `nvim_input` takes it. A mouse key may be followed by `<column,row>`. */
export function receiveNotation(ctx: Context, received: ByteString): void {
  const input = inputOf(ctx.seat);
  const whole = input.unfinishedCharacter + received;
  input.unfinishedCharacter =
    /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/.exec(whole.slice(-3))?.[0] ?? '';
  const text = whole.slice(0, whole.length - input.unfinishedCharacter.length);
  let keys: Key[] = [];
  let index = 0;
  const flush = (): void => {
    receiveKeys(ctx, keys);
    keys = [];
  };
  while (index < text.length) {
    const open = text.indexOf('<', index);
    for (const key of splitKeys(escapeText(text.slice(index, open < 0 ? text.length : open)))) keys.push(key);
    if (open < 0) break;
    const found = readKeyNotation(text, open, { keepControl: true });
    // An unknown name is dropped whole, and so is one that is cut off.
    index = found?.end ?? (text.indexOf('>', open) + 1 || text.length);
    if (!found) continue;
    if (!isMouseKey(found.key)) {
      keys.push(found.key);
      continue;
    }
    const place = /^<(\d+),(\d+)>/.exec(text.slice(index, index + 24));
    index += place?.[0].length ?? 0;
    flush();
    const row = Math.min(Number(place?.[2]), ctx.seat.rows - 1);
    const column = Math.min(Number(place?.[1]), ctx.seat.columns - 1);
    receiveMouseKey(ctx, found.key, place ? { grid: 0, row, column } : input.mouse);
  }
  flush();
}
