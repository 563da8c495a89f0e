// Keys that stand for others: by 'keymodel', by 'rightleft', or for want of a command with their modifiers.
import { endSelection, startSelection } from '../../editing/selection.ts';
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import { isSpecialKey, keyNamed, keyNotation } from '../../text/keys.ts';
import { normalStateOf } from './state.ts';

const mirrorImages: Readonly<Record<string, Key | undefined>> = { h: 'l', l: 'h', '<': '>', '>': '<' };
const cursorKey = /^<(C-)?(S-)?(Left|Right|Up|Down|Home|End|PageUp|PageDown)>$/;

/** With 'keymodel' `startsel`, gives the unshifted form of a shifted cursor key, which selects. */
export function selectingKey(ctx: Context, key: Key): Key | undefined {
  if (!ctx.options.keymodel.includes('startsel') || !isSpecialKey(key)) return undefined;
  const [, control = '', shift, name] = cursorKey.exec(keyNotation(key)) ?? [];
  return shift ? keyNamed(`<${control}${name}>`) : undefined;
}

export function startKeySelection(ctx: Context): void {
  startSelection(ctx, 'character', ctx.options.selectmode.includes('key'));
  normalStateOf(ctx.seat).mayReselect = true;
}

/** Starts or ends the selection as 'keymodel' says, and gives the key to run. */
export function applyKeyModel(ctx: Context, key: Key): Key {
  const { keymodel } = ctx.options;
  if (keymodel === '' || !isSpecialKey(key)) return key;
  const unshifted = selectingKey(ctx, key);
  if (unshifted && !ctx.seat.selection) startKeySelection(ctx);
  const match = cursorKey.exec(keyNotation(key));
  if (match && !match[2] && keymodel.includes('stopsel')) endSelection(ctx);
  return unshifted ?? key;
}

/** In a window that is written from right to left, typed keys for left and right change places. */
export function mirroredKey(ctx: Context, key: Key): Key {
  if (!ctx.window.options.rightleft || !ctx.ports.input.wasKeyTyped(ctx)) return key;
  return mirrorImages[key] ?? mirroredArrow(key);
}

export function mirroredArrow(key: Key): Key {
  if (!isSpecialKey(key)) return key;
  const notation = keyNotation(key);
  if (!cursorKey.test(notation)) return key;
  return keyNamed(notation.replace(/Left|Right/, (side) => (side === 'Left' ? 'Right' : 'Left')));
}
