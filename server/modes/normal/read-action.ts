// Reads the keys of one command into an `Action`.
import type { Context } from '../../editor/context.ts';
import type { Key, KeyRequest, MappingMode, Mode } from '../../editor/mode.ts';
import { isRegisterName } from '../../editor/registers/registers.ts';
import type { RegionKind } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength } from '../../text/characters.ts';
import { encodeKey, isSpecialKey, keyNotation, Keys, withoutModifiers } from '../../text/keys.ts';
import { askForExpression } from '../command-line/insertion.ts';
import { readDigraph } from '../input/digraphs.ts';
import { feedKeys, peekKey } from '../input/typeahead.ts';
import { keyIndexOf } from './bindings.ts';
import type { Invocation, KeyMode, NormalBinding, Operator } from './declaration.ts';
import { applyKeyModel, mirroredKey } from './key-model.ts';
import { currentLines } from './keys/line-motions.ts';
import { noteMode } from './mode-name.ts';
import { type Action, normalStateOf } from './state.ts';

export const largestCount = 999_999_999;
const forcingKeys: Readonly<Record<Key, RegionKind | undefined>> = { v: 'character', V: 'line', '\x16': 'block' };

/** Why there is no action: the keys make no command, the user gave up, or an event needs the mode's attention. */
export type NoAction = 'unknown' | 'cancelled' | 'event';

/** The register and the counts that come before a command. */
class Prefix {
  register: ByteString | undefined;
  count: number | undefined;
}

export function operatorName(operator: Operator): ByteString {
  return operator.name ?? (typeof operator.keys === 'string' ? operator.keys : operator.keys[0]);
}

export function publishCount(ctx: Context, count: number | undefined): void {
  ctx.editor.vimVariables.set('count', count ?? 0);
  ctx.editor.vimVariables.set('count1', count ?? 1);
}

function showKey(ctx: Context, key: Key): void {
  if (key.length === 1 && key > ' ') ctx.seat.pendingKeys += key;
  else if (key <= ' ') ctx.seat.pendingKeys += key === ' ' ? '<20>' : `^${String.fromCharCode(key.charCodeAt(0) + 64)}`;
  else if (!isSpecialKey(key)) ctx.seat.pendingKeys += key;
  else if (key[1] !== '\xfd') ctx.seat.pendingKeys += keyNotation(key);
}

function mappingMode({ seat }: Context): MappingMode {
  if (seat.selection) return seat.selection.isSelectMode ? 'select' : 'visual';
  return seat.mode === 'operatorPending' ? 'operatorPending' : 'normal';
}

/** Reads a count into `prefix`, and gives the key after it. An event ends the wait only if nothing has been typed. */
function* readCount(ctx: Context, prefix: Prefix): Mode<Key> {
  const outer = prefix.count;
  for (let count = 0; ;) {
    const key = yield { mappings: mappingMode(ctx), isAtRest: true, isInCount: count > 0 };
    if (key === Keys.event && ctx.seat.pendingKeys !== '') continue;
    if (key === Keys.event || (ctx.seat.selection?.isSelectMode && count === 0)) return key;
    showKey(ctx, key);
    if (key === Keys.delete && count > 0) {
      count = Math.floor(count / 10);
      ctx.seat.pendingKeys = ctx.seat.pendingKeys.slice(0, -'0<Del>'.length);
    } else if (key.length === 1 && key <= '9' && key >= (count > 0 ? '0' : '1')) {
      count = Math.min(count * 10 + Number(key), largestCount);
    } else return key;
    const isTooLarge = outer !== undefined && outer >= Math.floor(largestCount / count);
    prefix.count = count === 0 ? outer : isTooLarge ? largestCount : (outer ?? 1) * count;
    publishCount(ctx, prefix.count);
  }
}

function* readKey(ctx: Context, request: KeyRequest): Mode<Key> {
  const key = yield request;
  showKey(ctx, key);
  return key;
}

/** Reads the character for `f` or `r`, with any composing characters that are waiting behind it. */
export function* readCharacter(ctx: Context): Mode<ByteString | undefined> {
  let character = yield* readKey(ctx, { mappings: 'language' });
  if (character === Keys.escape) return undefined;
  if (character === '\x0b' && !ctx.options.cpoptions.includes('D')) return yield* readDigraph(ctx);
  while (!isSpecialKey(character) && characterLength(character + (peekKey(ctx) ?? ''), 0) > character.length) {
    character += yield { isLiteral: true };
  }
  return character;
}

/** Reads the rest of a sequence such as `gU`. Typing `operator` again, or its last key, stands for whole lines. */
function* readBinding(
  ctx: Context,
  mode: KeyMode,
  first: Key,
  operator = '',
): Mode<[ByteString, NormalBinding] | NoAction> {
  const { bindings, prefixes } = keyIndexOf(ctx.editor)[mode];
  let keys = first;
  if (first.length > 3 && !bindings.has(first) && !prefixes.has(first)) keys = withoutModifiers(first);
  if (operator[0] === 'g' && first === operator[1] && first !== '@' && first !== 'w') return [keys, currentLines];
  for (;;) {
    const binding = keys === operator ? currentLines : bindings.get(keys);
    if (binding) return [keys, binding];
    if (!prefixes.has(keys) && !operator.startsWith(keys)) return 'unknown';
    const key = yield* readKey(ctx, keys === 'i' || keys === 'a' ? { isText: true } : {});
    if (key === Keys.escape) return 'cancelled';
    keys += withoutModifiers(key);
  }
}

function* readInvocation(
  ctx: Context,
  [keys, { argument: reader }]: [ByteString, NormalBinding],
  { count, register }: Prefix,
  operator?: ByteString,
): Mode<Invocation | undefined> {
  const invocation = { keys, count, times: count ?? 1, register, argument: '', operator, isRepeat: false };
  if (!reader) return invocation;
  let argument: ByteString | undefined;
  if (reader !== 'key') argument = yield* reader === 'character' ? readCharacter(ctx) : reader(ctx, invocation);
  else if ((argument = yield* readKey(ctx, {})) === Keys.escape) return undefined;
  return argument === undefined ? undefined : { ...invocation, argument };
}

/** Operator-pending mode. */
function* readMotion(ctx: Context, binding: Operator, own: Invocation, prefix: Prefix): Mode<Action | NoAction> {
  const state = normalStateOf(ctx.seat);
  const name = operatorName(binding);
  binding.check?.(ctx);
  ctx.editor.vimVariables.set('operator', name);
  ctx.seat.mode = 'operatorPending';
  let forcedKind: RegionKind | undefined;
  let key: Key;
  do {
    state.forcedKind = forcedKind;
    noteMode(ctx);
    key = mirroredKey(ctx, yield* readCount(ctx, prefix));
    forcedKind = forcingKeys[key] ?? forcedKind;
  } while (forcingKeys[key] || key === Keys.ignore || key === Keys.event);
  if (key === Keys.escape || key === Keys.interrupt) return 'cancelled';
  // `do` and `dp` look like the start of a delete.
  const whole = name === 'd' && keyIndexOf(ctx.editor).normal.bindings.get(own.keys + key);
  if (whole && whole.role === 'command') {
    ctx.seat.mode = 'normal';
    return { binding: whole, invocation: own };
  }
  const found = yield* readBinding(ctx, 'operatorPending', key, own.keys);
  if (typeof found === 'string') return found;
  const [, motion] = found;
  const invocation = yield* readInvocation(ctx, found, prefix, name);
  if (!invocation) return 'cancelled';
  if (motion.role === 'command') return { binding: motion, invocation };
  if (motion.role !== 'motion') return 'unknown';
  return { binding, invocation: { ...own, count: undefined, times: 1 }, over: { motion, invocation, forcedKind } };
}

/** In Select mode, text takes the place of the selection. */
function keyOverSelection(ctx: Context, key: Key, prefix: Prefix): Key {
  const isText = !isSpecialKey(key) && (key >= ' ' || key === Keys.enter || key === Keys.newline) && key !== '\x7f';
  if (!isText && key !== Keys.backspace && key !== Keys.delete && key !== '\b') return key;
  prefix.register = normalStateOf(ctx.seat).selectRegister;
  if (isText) feedKeys(ctx, encodeKey(key), { remap: true });
  return isText && !ctx.seat.suspendedInsert ? 'c' : 'd';
}

export function* readAction(ctx: Context): Mode<Action | NoAction> {
  const prefix = new Prefix();
  let key = yield* readCount(ctx, prefix);
  if (key === Keys.event) return 'event';
  if (ctx.seat.selection?.isSelectMode) key = keyOverSelection(ctx, key, prefix);
  while (key === '"' || (key === Keys.ignore && prefix.register)) {
    if (key === '"') {
      const name = yield* readKey(ctx, {});
      if (name === Keys.escape || (name === '=' && !(yield* askForExpression(ctx)))) return 'cancelled';
      if (!isRegisterName(name)) return 'unknown';
      ctx.editor.vimVariables.set('register', (prefix.register = name));
    }
    key = yield* readCount(ctx, prefix);
  }
  key = applyKeyModel(ctx, mirroredKey(ctx, key));
  if (key === '~' && ctx.options.tildeop && !ctx.seat.selection) {
    const toggle = keyIndexOf(ctx.editor).normal.bindings.get('g~');
    const own = toggle && (yield* readInvocation(ctx, [key, toggle], prefix));
    if (own && toggle.role === 'operator') return yield* readMotion(ctx, toggle, own, prefix);
  }
  const found = yield* readBinding(ctx, ctx.seat.selection ? 'visual' : 'normal', key);
  if (typeof found === 'string') return found;
  const [, binding] = found;
  const invocation = yield* readInvocation(ctx, found, prefix);
  if (!invocation) return 'cancelled';
  if (binding.role === 'shorthand') {
    const over = { motion: binding.motion, invocation: { ...invocation, operator: operatorName(binding.operator) } };
    return { binding: binding.operator, invocation: { ...invocation, count: undefined, times: 1 }, over };
  }
  if (binding.role !== 'operator' || ctx.seat.selection) return { binding, invocation };
  return yield* readMotion(ctx, binding, invocation, prefix);
}
