// Checks for the options that say how things are drawn.
import type { ByteString } from '../../text/bytes.ts';
import { characterAt, charactersOf } from '../../text/characters.ts';
import { encodeCodePoint } from '../../text/utf8.ts';
import { characterWidth } from '../../text/width.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { widthRulesOf } from '../geometry/width-rules.ts';
import { illegalCharacter, invalid, itemsOf } from './items.ts';

/** For each field, the least and the most characters that it takes. */
type Fields = (name: ByteString) => readonly [number, number] | undefined;

/** The character at the start of `text`, which may be written as `\x41`, `\u0041` or `\U00000041`, and its length. */
function readCell(text: ByteString): { cell: ByteString; length: number } {
  const escape = /^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/.exec(text);
  if (escape) return { cell: encodeCodePoint(parseInt(escape[0].slice(2), 16)), length: escape[0].length };
  const cell = /^\\[xuU]/.test(text) ? '\0' : characterAt(text, 0);
  return { cell, length: cell.length };
}

/** Reads `name:characters,…`, in which a comma can also be one of the characters. */
function checkCharacterFields(ctx: Context, value: ByteString, fields: Fields): Set<ByteString> {
  const names = new Set<ByteString>();
  for (let rest = value; rest !== ''; rest = rest.slice(1)) {
    const [name] = rest.split(':', 1);
    const limits = name === rest ? undefined : fields(name);
    if (!limits) throw invalid();
    const [least, most] = limits;
    let count = 0;
    rest = rest.slice(name.length + 1);
    for (; rest !== '' && count < most && (rest[0] !== ',' || (count < least && most < Infinity)); count++) {
      const { cell, length } = readCell(rest);
      if (characterWidth(cell, 0, widthRulesOf(ctx)) !== 1)
        throw new VimError(`E1512: Wrong character width for field "${name}"`);
      rest = rest.slice(length);
    }
    if (count < least || (rest !== '' && rest[0] !== ','))
      throw new VimError(`E1511: Wrong number of characters for field "${name}"`);
    names.add(name);
  }
  return names;
}

export function checkFillCharacters(value: ByteString, ctx: Context): void {
  const known =
    /^(stl(nc)?|wbr|horiz(up|down)?|vert(left|right|horiz)?|fold(open|close|sep|inner)?|diff|msgsep|eob|lastline|trunc(rl)?)$/;
  checkCharacterFields(ctx, value, (name) => (known.test(name) ? [1, 1] : undefined));
}

export function checkListCharacters(value: ByteString, ctx: Context): void {
  const names = checkCharacterFields(ctx, value, (name) => {
    if (/^(lead)?tab$/.test(name)) return [2, 3];
    if (/^(lead)?multispace$/.test(name)) return [1, Infinity];
    return /^(eol|extends|nbsp|precedes|space|lead|trail|conceal)$/.test(name) ? [1, 1] : undefined;
  });
  if (names.has('leadtab') && !names.has('tab'))
    throw new VimError(`E1572: 'listchars' field "leadtab" requires "tab" to be specified`);
}

export function checkShowBreak(value: ByteString, ctx: Context): void {
  if (charactersOf(value).some((character) => characterWidth(character, 0, widthRulesOf(ctx)) !== 1)) {
    throw new VimError("E595: 'showbreak' contains unprintable or wide character");
  }
}

/** The format of 'statusline' and its like. */
export function checkStatusFormat(value: ByteString): void {
  if (value.startsWith('%!')) return;
  const item = /%-?\d*(?:\.\d*)?([^]?)/g;
  let depth = 0;
  for (let match; (match = item.exec(value));) {
    const letter = match[1];
    if (letter === '' && match[0] === '%') throw illegalCharacter('\0');
    if (!'%<=()fFtcvVlLnkoObBrRhHyYwWmMqpPaNS{*#$TX@Cs'.includes(letter)) throw illegalCharacter(letter);
    depth += Number(letter === '(') - Number(letter === ')');
    if (depth < 0) break;
    if (letter !== '{') continue;
    const isNested = value[item.lastIndex] === '%';
    if (isNested && value[item.lastIndex + 1] === '}') throw illegalCharacter('}');
    const end = value.indexOf(isNested ? '%}' : '}', item.lastIndex);
    if (end < 0) throw new VimError('E540: Unclosed expression sequence');
    item.lastIndex = end + (isNested ? 2 : 1);
  }
  if (depth !== 0) throw new VimError('E542: Unbalanced groups');
}

/** 'guicursor' */
export function checkCursorShapes(value: ByteString): void {
  for (const item of itemsOf(value)) {
    const colon = item.indexOf(':');
    if (colon < 0) throw new VimError('E545: Missing colon');
    const modes = item.slice(0, colon).split('-');
    if (!modes.every((mode) => /^([nvoircaestml]|ve|ci|cr|sm|sd|vs|vd|ml)$/i.test(mode)))
      throw new VimError('E546: Illegal mode');
    for (const part of item.slice(colon + 1).split('-')) {
      const [, name, digits] = /^(ver|hor|blinkwait|blinkon|blinkoff)(\d*)/i.exec(part) ?? [];
      if (digits === '') throw new VimError('E548: Digit expected');
      if (name?.length === 3 && Number(digits) === 0) throw new VimError('E549: Illegal percentage');
    }
  }
}
