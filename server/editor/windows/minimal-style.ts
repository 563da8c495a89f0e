import type { ByteString } from '../../text/bytes.ts';
import { itemsOf } from '../options/items.ts';
import type { Window } from '../window.ts';

function withItem(list: ByteString, key: string, value: string): ByteString {
  return [...itemsOf(list).filter((item) => !item.startsWith(key)), key + value].join(',');
}

/** Turns off all that a window draws around its text. */
export function applyMinimalStyle({ options, float }: Window): void {
  if (float) Reflect.deleteProperty(options, 'statusline');
  Object.assign(options, {
    number: false,
    relativenumber: false,
    cursorline: false,
    cursorcolumn: false,
    spell: false,
    list: false,
  });
  Object.assign(options, { signcolumn: 'auto', foldcolumn: '0', colorcolumn: '', statuscolumn: '' });
  options.fillchars = withItem(Object.hasOwn(options, 'fillchars') ? options.fillchars : '', 'eob:', ' ');
  options.winhighlight = withItem(options.winhighlight, 'EndOfBuffer:', '');
}
