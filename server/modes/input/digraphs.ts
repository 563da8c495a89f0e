// Characters that are entered as two others.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Key, KeyRequest, Mode } from '../../editor/mode.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isSpecialKey, keyNotation, Keys } from '../../text/keys.ts';
import { codePointAt, encodeCodePoint } from '../../text/utf8.ts';
import { digraphRuns } from './digraph-table.ts';

/** From two characters to a code point. */
export type Digraphs = Map<ByteString, number>;

export const userDigraphsOf = attached((_editor: Editor): Digraphs => new Map());

let builtIn: Digraphs | undefined;

export function builtInDigraphs(): ReadonlyMap<ByteString, number> {
  if (builtIn) return builtIn;
  builtIn = new Map();
  for (const run of digraphRuns.join(' ').split(' ')) {
    let codePoint = parseInt(run, 16);
    // Text outside a buffer holds a NUL as a newline.
    for (let index = run.indexOf(':') + 1; index < run.length; index += 2) {
      builtIn.set(run.slice(index, index + 2), codePoint++ || 0x0a);
    }
  }
  return builtIn;
}

/** The character for two keys in either order, or else the second key. */
export function digraphFor(ctx: Context, first: Key, second: Key, spaceSetsHighBit = true): ByteString {
  if (isSpecialKey(first) || isSpecialKey(second)) return second;
  const user = userDigraphsOf(ctx.editor);
  for (const pair of [first + second, second + first]) {
    const codePoint = user.get(pair) ?? builtInDigraphs().get(pair);
    if (codePoint !== undefined) return encodeCodePoint(codePoint);
    if (spaceSetsHighBit && pair[0] === ' ') return encodeCodePoint(codePointAt(pair, 1) | 0x80);
  }
  return second;
}

/** The two characters that enter a code point, as `ga` shows them. */
export function digraphNameOf(ctx: Context, codePoint: number): ByteString | undefined {
  return [...userDigraphsOf(ctx.editor), ...builtInDigraphs()].find((entry) => entry[1] === codePoint)?.[0];
}

const textRequest: KeyRequest = { isText: true };

/**
 * Reads the keys after CTRL-K and gives the text to insert, or `undefined` after Escape. `onFirst` may show the first
 * character while the second is awaited.
 */
export function* readDigraph(ctx: Context, onFirst?: (first: Key) => void): Mode<ByteString | undefined> {
  const first = yield textRequest;
  if (first === Keys.escape) return undefined;
  if (isSpecialKey(first)) return keyNotation(first);
  onFirst?.(first);
  const second = yield textRequest;
  if (second === Keys.escape) return undefined;
  return isSpecialKey(second) ? keyNotation(second) : digraphFor(ctx, first, second);
}

const backspacingOf = attached((_seat: Seat) => ({ last: '', erased: '' }));

/** With 'digraph', pass every key of Insert mode through this: after `{char}<BS>`, the next key becomes a digraph. */
export function applyBackspaceDigraph(ctx: Context, key: Key): Key {
  if (!ctx.options.digraph) return key;
  const state = backspacingOf(ctx.seat);
  const result = state.erased === '' ? key : digraphFor(ctx, state.erased, key, false);
  state.erased = result === Keys.backspace || result === '\b' ? state.last : '';
  state.last = result;
  return result;
}

/** Call it when Insert mode or a command line starts. */
export function resetBackspaceDigraph(ctx: Context): void {
  Object.assign(backspacingOf(ctx.seat), { last: '', erased: '' });
}
