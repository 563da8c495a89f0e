// Reads a time as C's `strptime` does in the C locale.
import type { ByteString } from '../../../text/bytes.ts';
import { formatTime } from '../../../text/time-format.ts';
import { Scanner } from '../../syntax/scanner.ts';

const months = 'january february march april may june july august september october november december'.split(' ');

const compounds: Readonly<Record<string, string | undefined>> = {
  c: '%a %b %d %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  n: ' ',
  t: ' ',
};

/** For each numeric field, its lowest and highest value. */
const numericFields: Readonly<Record<string, readonly [number, number] | undefined>> = {
  Y: [0, 9999],
  y: [0, 99],
  m: [1, 12],
  d: [1, 31],
  e: [1, 31],
  j: [1, 366],
  H: [0, 23],
  I: [1, 12],
  M: [0, 59],
  S: [0, 61],
  s: [0, 1e15],
};

/** Reads one field into `fields`, by its letter, and tells whether it was there. */
function readField(scanner: Scanner, letter: string, fields: Record<string, number | undefined>): boolean {
  const bounds = numericFields[letter];
  if (bounds) {
    const value = Number(scanner.skipBlanks().match(new RegExp(`\\d{1,${`${bounds[1]}`.length}}`, 'y'))?.[0]);
    fields[letter] = value;
    return value >= bounds[0] && value <= bounds[1];
  }
  const word = scanner
    .match(letter === 'z' ? /[-+]\d\d:?(\d\d)?|Z/y : letter === '%' ? /%/y : /[A-Za-z]+/y)?.[0]
    .toLowerCase();
  if (word === undefined) return false;
  if (letter === 'p') return (fields.p = ['am', 'pm'].indexOf(word)) >= 0;
  if ('bBh'.includes(letter))
    return (fields.m = months.findIndex((month) => month === word || month.slice(0, 3) === word) + 1) > 0;
  return 'aAzZ%'.includes(letter);
}

/** Seconds since 1970, or `undefined` if `text` does not fit `format`. `zone` is the value of $TZ. */
export function parseTime(format: ByteString, text: ByteString, zone: ByteString | undefined): number | undefined {
  const scanner = new Scanner(text);
  const fields: Record<string, number | undefined> = {};
  for (const item of format.replace(/%(.)/g, (all, letter: string) => compounds[letter] ?? all).match(/%.|[^]/g) ??
    []) {
    if (/\s/.test(item)) scanner.match(/\s*/y);
    else if (item.length === 2 ? !readField(scanner, item[1], fields) : !scanner.accept(item)) return undefined;
  }
  if (fields.s !== undefined) return fields.s;
  const year = fields.Y ?? (fields.y === undefined ? 1900 : fields.y + (fields.y < 69 ? 2000 : 1900));
  const hour = fields.I === undefined ? (fields.H ?? 0) : (fields.I % 12) + 12 * (fields.p ?? 0);
  const clock =
    Date.UTC(year, (fields.m ?? 1) - 1, fields.d ?? fields.e ?? fields.j ?? 0, hour, fields.M ?? 0, fields.S ?? 0) /
    1000;
  const offsetAt = (time: number): number => {
    const offset = Number(formatTime('%z', time, zone));
    return Math.trunc(offset / 100) * 3600 + (offset % 100) * 60;
  };
  return clock - offsetAt(clock - offsetAt(clock));
}
