// CTRL-A and CTRL-X. Numbers have 64 bits besides their sign.
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import type { ByteString } from '../../text/bytes.ts';
import { clamp, type Position } from '../../text/position.ts';
import { editLines, type LineEdit } from '../edits.ts';
import { linesOf, type Region } from '../region.ts';
import { reportLines } from '../report.ts';
import { isBlank } from '../walker.ts';
import { bytesInRegion } from './letters.ts';

const largest = 2n ** 64n - 1n;

/** The items of 'nrformats'. */
type Formats = ReadonlySet<string>;

interface Numeral {
  readonly prefix: ByteString;
  readonly digits: ByteString;
  readonly radix: 2 | 8 | 10 | 16;
}

function readNumeral(text: ByteString, formats: Formats): Numeral {
  const prefixed =
    (formats.has('hex') && /^(0x)([\da-f]+)/i.exec(text)) || (formats.has('bin') && /^(0b)([01]+)/i.exec(text));
  if (prefixed) return { prefix: prefixed[1], digits: prefixed[2], radix: /x/i.test(prefixed[1]) ? 16 : 2 };
  const digits = /^\d*/.exec(text)?.[0] ?? '';
  if (formats.has('octal') && /^0[0-7]+$/.test(digits)) return { prefix: '0', digits: digits.slice(1), radix: 8 };
  return { prefix: '', digits, radix: 10 };
}

function writeNumeral({ prefix, digits, radix }: Numeral, value: bigint, formats: Formats): ByteString {
  const isPadded = radix !== 10 || (digits[0] === '0' && !formats.has('octal'));
  const written = value.toString(radix).padStart(isPadded ? digits.length : 0, '0');
  return prefix + (/[A-Z]\d*$/.test(prefix + digits) ? written.toUpperCase() : written);
}

/** A signed sum that leaves the range comes back in from its other end. */
function signedSum(value: bigint, amount: bigint): bigint {
  const sum = value + amount;
  const span = 2n * largest + 1n;
  return sum > largest ? sum - span : sum < -largest ? sum + span : sum;
}

/** Changes the number at `start`. Only the bytes from `from` up to `to` count, for its sign and its digits. */
function numberEdit(text: ByteString, start: number, [from, to]: number[], amount: number, formats: Formats): LineEdit {
  const numeral = readNumeral(text.slice(start, to), formats);
  const { prefix, digits, radix } = numeral;
  const hasDash = radix === 10 && start > from && text[start - 1] === '-';
  const isHyphen = hasDash && formats.has('blank') && start > 1 && !isBlank(text[start - 2]);
  const isUnsigned = formats.has('unsigned') || isHyphen;
  const isNegative = hasDash && !isUnsigned;
  const read = BigInt({ 2: '0b', 8: '0o', 10: '', 16: '0x' }[radix] + digits);
  const [magnitude, added] = read > largest ? [largest, 0n] : [read, BigInt(amount)];
  let sum = radix === 10 ? signedSum(isNegative ? -magnitude : magnitude, added) : (magnitude + added) & largest;
  if (isUnsigned && sum < 0n) sum = amount < 0 ? 0n : largest;
  const written = (sum < 0n ? '-' : '') + writeNumeral(numeral, sum < 0n ? -sum : sum, formats);
  return { from: start - Number(isNegative), to: start + prefix.length + digits.length, text: written };
}

function editAt(text: ByteString, start: number, bounds: number[], amount: number, formats: Formats): LineEdit {
  if (text[start] <= '9') return numberEdit(text, start, bounds, amount, formats);
  const first = text[start] < 'a' ? 0x41 : 0x61;
  const letter = String.fromCharCode(clamp(text.charCodeAt(start) + amount, first, first + 25));
  return { from: start, to: start + 1, text: letter };
}

function firstCandidate(text: ByteString, from: number, to: number, formats: Formats): number | undefined {
  const index = text.slice(from, to).search(formats.has('alpha') ? /[\da-z]/i : /\d/);
  return index < 0 ? undefined : from + index;
}

/** Where the number under or after `column` starts. */
function candidateAtCursor(text: ByteString, column: number, formats: Formats): number | undefined {
  const prefixedStart = (format: string, digit: RegExp, whole: RegExp): number | undefined => {
    let letter = column;
    while (letter > 0 && digit.test(text[letter] ?? '')) letter--;
    return formats.has(format) && letter > 0 && whole.test(text.slice(letter - 1, letter + 2)) ? letter - 1 : undefined;
  };
  const prefixed = prefixedStart('hex', /[\da-f]/i, /0x[\da-f]/i) ?? prefixedStart('bin', /\d/, /0b[01]/i);
  let start = prefixed ?? firstCandidate(text, column, text.length, formats);
  if (prefixed !== undefined || start === undefined) return start;
  while (text[start] <= '9' && /\d/.test(text[start - 1] ?? '')) start--;
  return start;
}

function formatsOf(ctx: Context): Formats {
  return new Set(ctx.buffer.options.nrformats.split(','));
}

/** Adds to the number at or after the cursor. Returns false if there is none. */
export function incrementAtCursor(ctx: Context, amount: number): boolean {
  const { line, column } = ctx.window.cursor;
  const text = ctx.buffer.text.line(line);
  const formats = formatsOf(ctx);
  reserveUndo(ctx, ctx.buffer, { first: line, last: line });
  if (column >= text.length) return true;
  const start = candidateAtCursor(text, column, formats);
  if (start === undefined) return false;
  const edit = editAt(text, start, [0, text.length], amount, formats);
  editLines(ctx, { first: line, last: line }, () => edit);
  const end = { line, column: edit.from + edit.text.length - 1 };
  setChangeMarks(ctx, { line, column: edit.from }, end);
  moveCursor(ctx, end);
  return true;
}

/** Adds to the first number in each selected line. With `isProgressive`, each gets `amount` more than the one before. */
export function incrementRegion(ctx: Context, region: Region, amount: number, isProgressive: boolean): void {
  const formats = formatsOf(ctx);
  const ends: Position[] = [];
  let count = 0;
  reserveUndo(ctx, ctx.buffer, linesOf(region));
  editLines(ctx, linesOf(region), (text, line) => {
    const [from, to] = bytesInRegion(ctx, region, line);
    const start = firstCandidate(text, from, to, formats);
    if (start === undefined) return undefined;
    const edit = editAt(text, start, [from, to], amount * (isProgressive ? count + 1 : 1), formats);
    if (count++ === 0) ends[0] = { line, column: start };
    ends[1] = { line, column: edit.from + edit.text.length - 1 };
    return edit;
  });
  if (region.kind === 'line') ctx.window.cursor = { line: region.start.line, column: 0 };
  if (count > 0) setChangeMarks(ctx, ends[0], ends[1]);
  reportLines(ctx, count, 'changed');
}
