// What follows CTRL-V: a key taken as it is, or the number of a character.
import type { Context } from '../../editor/context.ts';
import type { Key, KeyRequest, Mode } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isSpecialKey, keyNotation, Keys, simplifyKey } from '../../text/keys.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import { putBackKey } from './typeahead.ts';

const literalRequest: KeyRequest = { isLiteral: true };

interface NumberForm {
  readonly radix: number;
  readonly digits: number;
  readonly highest: number;
}

const decimal: NumberForm = { radix: 10, digits: 3, highest: 0xff };
const octal: NumberForm = { radix: 8, digits: 3, highest: 0xff };
const hexadecimal: NumberForm = { radix: 16, digits: 2, highest: 0xff };
const numberForms: Readonly<Record<Key, NumberForm | undefined>> = {
  o: octal,
  O: octal,
  x: hexadecimal,
  X: hexadecimal,
  u: { radix: 16, digits: 4, highest: 0xffff },
  U: { radix: 16, digits: 8, highest: 0x7fffffff },
};

/**
 * Reads the keys after CTRL-V and gives the text to insert: one character, or the `<Name>` of a special key. A NUL comes
 * as a newline. With `keepsControl`, as after CTRL-SHIFT-V, `<C-A>` is a name too.
 */
export function* readLiteral(ctx: Context, keepsControl = false): Mode<ByteString> {
  let form = decimal;
  let [value, digits] = [0, 0];
  while (digits < form.digits) {
    const raw = yield literalRequest;
    const key = keepsControl ? raw : simplifyKey(raw);
    if (key.length === 1 && !Number.isNaN(parseInt(key, form.radix))) {
      value = value * form.radix + parseInt(key, form.radix);
      digits++;
    } else if (numberForms[key]) {
      form = numberForms[key];
    } else if (digits === 0) {
      return key === Keys.nul ? '\n' : isSpecialKey(key) ? keyNotation(key) : key;
    } else {
      putBackKey(ctx, simplifyKey(key));
      break;
    }
  }
  return encodeCodePoint(Math.min(value, form.highest) || 0x0a);
}
