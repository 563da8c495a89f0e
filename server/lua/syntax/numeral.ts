import type { ByteString } from '../../text/bytes.ts';

const decimal = /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const hexadecimal = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;

/** The value of a number without sign or blanks, or `undefined` if it is malformed. */
export function parseNumeral(text: ByteString): number | undefined {
  if (decimal.test(text) || /^0b[01]+$/i.test(text)) return Number(text);
  const [, whole, fraction = '', exponent = '0'] = hexadecimal.exec(text) ?? [];
  return whole === undefined
    ? undefined
    : Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
}
