import type { Context } from '../../server/editor/context.ts';
import { receiveMouseKey, receiveNotation } from '../../server/modes/input/arrival.ts';
import { feedWithFlags } from '../../server/modes/input/feed.ts';
import { isBlocking } from '../../server/modes/input/waiting.ts';
import { translateKeys } from '../../server/modes/mappings/notation.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { joinKeys, readKeyNotation, splitKeys } from '../../server/text/keys.ts';
import { defineApi } from '../declaration.ts';
import { validationError } from '../errors.ts';
import { t } from '../types.ts';

const buttonNames = new Map(Object.entries({ left: 'Left', middle: 'Middle', right: 'Right', x1: 'X1', x2: 'X2' }));
const actionNames = new Map(Object.entries({ press: 'Mouse', drag: 'Drag', release: 'Release' }));

function mouseKeyName(button: ByteString, action: ByteString): string | undefined {
  if (button === 'move') return 'MouseMove';
  if (button === 'wheel') return /^(?:up|down|left|right)$/.test(action) ? `ScrollWheel${action}` : undefined;
  return buttonNames.has(button) && actionNames.has(action)
    ? `${buttonNames.get(button)}${actionNames.get(action)}`
    : undefined;
}

function input(ctx: Context, { keys }: { readonly keys: ByteString }): number {
  receiveNotation(ctx, keys);
  return keys.length;
}

export const keyMethods = [
  defineApi({
    name: 'nvim_input',
    since: 1,
    doc: 'Queue keys in `<>` notation as if they were typed. It answers at once, with the number of bytes taken.',
    fast: true,
    params: { keys: t.string },
    returns: t.integer,
    run: input,
  }),
  defineApi({
    name: 'vimd_input',
    doc: 'Like `nvim_input`, but it answers once the keys have been processed, or a command is waiting for more.',
    callers: ['channel'],
    params: { keys: t.string },
    returns: t.integer,
    run(ctx, values) {
      const length = input(ctx, values);
      ctx.ports.input.processKeys(ctx);
      return length;
    },
  }),
  defineApi({
    name: 'nvim_input_mouse',
    since: 6,
    doc: 'Queue a mouse event at a cell of a grid; grid 0 is the whole screen.',
    fast: true,
    params: { button: t.string, action: t.string, modifier: t.string, grid: t.integer, row: t.integer, col: t.integer },
    returns: t.void,
    run(ctx, { button, action, modifier, grid, row, col }) {
      const name = mouseKeyName(button, action);
      if (name === undefined) throw validationError('invalid button or action');
      const letters = [...modifier.replaceAll('-', '')];
      const found = readKeyNotation(`<${letters.map((letter) => `${letter}-`).join('')}${name}>`, 0);
      if (!found) throw validationError(`Invalid modifier: ${letters.find((letter) => !/[mtcsad2-4]/i.test(letter))}`);
      receiveMouseKey(ctx, found.key, { grid, row, column: col });
    },
  }),
  defineApi({
    name: 'nvim_feedkeys',
    showsErrors: true,
    since: 1,
    doc: 'Add keys to the typeahead, as `feedkeys()` does. With `escape_ks` their characters are not escaped yet.',
    params: { keys: t.string, mode: t.string, escape_ks: t.boolean },
    returns: t.void,
    run: (ctx, { keys, mode, escape_ks }) => feedWithFlags(ctx, escape_ks ? joinKeys(splitKeys(keys)) : keys, mode),
  }),
  defineApi({
    name: 'nvim_replace_termcodes',
    since: 1,
    doc: 'Turn `<>` notation into the bytes that stand for keys.',
    params: { str: t.string, from_part: t.boolean, do_lt: t.boolean, special: t.boolean },
    returns: t.string,
    run: (ctx, { str, from_part, do_lt, special }) =>
      (do_lt ? [str] : str.split(/(<lt>)/))
        .map((part) =>
          part === '<lt>' && !do_lt
            ? part
            : translateKeys(ctx, part, { keepsLastQuote: from_part, skipsNames: !special }),
        )
        .join(''),
  }),
  defineApi({
    name: 'nvim_get_mode',
    since: 2,
    doc: 'The mode, and whether the editor needs a key before it can go on.',
    fast: true,
    params: {},
    returns: t.dict,
    run: (ctx) => ({ mode: ctx.ports.modes.modeName(ctx), blocking: isBlocking(ctx) }),
  }),
];
