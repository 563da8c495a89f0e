// The texts of `ga`, `g8` and `g CTRL-G`.
import { blockWidth } from '../../editing/block.ts';
import { lineCountOf } from '../../editing/region.ts';
import { selectedRegion } from '../../editing/selection.ts';
import { byteOrderMarkSize, type Counts, countText } from '../../editing/statistics.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { cursorCell, lineWidth } from '../../editor/geometry/columns.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterAt, isComposing } from '../../text/characters.ts';
import type { Position } from '../../text/position.ts';
import { codePointAt, codePointLength, codePointsOf, encodeCodePoint, isInvalidByte } from '../../text/utf8.ts';
import { printableText } from '../../text/width.ts';
import { digraphNameOf } from '../input/digraphs.ts';

function cursorCharacter(ctx: Context): ByteString {
  return characterAt(cursorLineText(ctx.window), ctx.window.cursor.column);
}

function describeCodePoint(ctx: Context, code: number): ByteString {
  const digraph = digraphNameOf(ctx, code);
  const octal = code.toString(8).padStart(3, '0');
  const ending = digraph ? `Oct ${octal}, Digr ${digraph}` : `Octal ${octal}`;
  const hex = (digits: number): string => code.toString(16).padStart(digits, '0');
  const character = encodeCodePoint(code);
  if (code < 0x80)
    return `<${code === 0x0a ? '^J' : printableText(character, widthRulesOf(ctx))}>  ${code},  Hex ${hex(2)},  ${ending}`;
  return `<${isComposing(code) ? ' ' : ''}${character}> ${code}, Hex ${hex(code < 0x10000 ? 4 : 8)}, ${ending}`;
}

export function describeCharacter(ctx: Context): ByteString {
  const character = cursorCharacter(ctx);
  if (character === '') return 'NUL';
  const isStoredNewline = character === '\r' && ctx.buffer.options.fileformat === 'mac';
  return codePointsOf(isStoredNewline ? '\n' : character)
    .map((code) => describeCodePoint(ctx, code))
    .join(' ');
}

export function describeBytes(ctx: Context): ByteString {
  const character = cursorCharacter(ctx);
  let text = '';
  for (let index = 0; index < character.length; index += codePointLength(character, index)) {
    const bytes = [...character.slice(index, index + codePointLength(character, index))];
    text +=
      (index > 0 ? '+ ' : '') + bytes.map((byte) => `${byte.charCodeAt(0).toString(16).padStart(2, '0')} `).join('');
  }
  return text || 'NUL';
}

export function nextInvalidByte(ctx: Context): Position | undefined {
  const { text } = ctx.buffer;
  for (let { line, column } = ctx.window.cursor; line <= text.lineCount; line++, column = 0) {
    const content = text.line(line);
    for (; column < content.length; column += codePointLength(content, column)) {
      const isOverlong = encodeCodePoint(codePointAt(content, column)).length !== codePointLength(content, column);
      if (isInvalidByte(content, column) || isOverlong) return { line, column };
    }
  }
  return undefined;
}

function describeColumn(bytes: number, cells: number): string {
  return bytes === cells ? String(bytes) : `${bytes}-${cells}`;
}

export function describeCursor(ctx: Context): ByteString {
  const { buffer, window, seat } = ctx;
  if (buffer.isEmpty) return '--No lines in buffer--';
  const { total, part } = countText(ctx);
  const { line, column } = window.cursor;
  const showsCharacters = total.characters !== total.bytes || part.characters !== part.bytes;
  const units: [string, keyof Omit<Counts, 'add'>][] = [
    ['Word', 'words'],
    ['Char', 'characters'],
    ['Byte', 'bytes'],
  ];
  const shown = units.filter(([, unit]) => showsCharacters || unit !== 'characters');
  const bom = byteOrderMarkSize(buffer) > 0 ? `(+${byteOrderMarkSize(buffer)} for BOM)` : '';
  if (seat.selection) {
    const region = selectedRegion(ctx, seat.selection, false);
    const columns = region.columns && !region.columns.isRagged ? `${blockWidth(region.columns)} Cols; ` : '';
    const counts = shown.map(([name, unit]) => `${part[unit]} of ${total[unit]} ${name}s`);
    return `Selected ${columns}${lineCountOf(region)} of ${buffer.text.lineCount} Lines; ${counts.join('; ')}${bom}`;
  }
  const here = describeColumn(column + 1, cursorCell(ctx, window) + 1);
  const whole = describeColumn(cursorLineText(window).length, lineWidth(ctx, window, line));
  const counts = shown.map(([name, unit]) => `${name} ${part[unit]} of ${total[unit]}`);
  return `Col ${here} of ${whole}; Line ${line} of ${buffer.text.lineCount}; ${counts.join('; ')}${bom}`;
}
