// An entry as text: in the list window, in `:clist` and in the message after a jump.
import type { Context } from '../../editor/context.ts';
import type { MessageContent } from '../../editor/messages.ts';
import { isAbsolute, shortPath, tailOf } from '../../host/paths.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { bufferOf, type Entry, helpType } from './lists.ts';

export function kindText({ type, number }: Entry): ByteString {
  const names: Readonly<Record<string, string>> = { w: ' warning', i: ' info', n: ' note', e: ' error' };
  const name =
    names[type.toLowerCase()] ??
    (type === '' && number > 0 ? ' error' : type === '' || type === helpType ? '' : ` ${type}`);
  return number > 0 ? `${name} ${String(number).padStart(3)}` : name;
}

function placeText({ line, endLine, column, endColumn }: Entry): ByteString {
  const span = (start: number, end: number): string => (end > 0 && end !== start ? `${start}-${end}` : `${start}`);
  return span(line, endLine) + (column > 0 ? ` col ${span(column, endColumn)}` : '');
}

export function oneLine(text: ByteString, trims = true): ByteString {
  return text.slice(trims ? skipBlanks(text) : 0).replace(/\n[ \t\n]*/g, ' ');
}

export function nameText(ctx: Context, entry: Entry): ByteString {
  const buffer = bufferOf(entry);
  if (buffer && isAbsolute(buffer.shortName)) buffer.shortName = shortPath(ctx.editor.process, buffer.name);
  const name = buffer ? (entry.path ?? buffer.name) : '';
  return entry.module || (entry.type === helpType ? tailOf(name) : shortPath(ctx.editor.process, name));
}

export function windowLine(ctx: Context, entry: Entry): ByteString {
  const place = entry.line > 0 ? placeText(entry) + kindText(entry) : oneLine(entry.pattern, false);
  const head = `${nameText(ctx, entry)}|${place}| `;
  // A line that was not recognized keeps its indent, since it may point at something in the line above.
  return head + oneLine(entry.text, head.length > 3);
}

export function listingLine(ctx: Context, entry: Entry, index: number, isCurrent: boolean): MessageContent {
  const name = nameText(ctx, entry);
  return [
    {
      text: `${String(index + 1).padStart(2)}${name && ` ${name}`}`,
      highlight: isCurrent ? 'QuickFixLine' : 'Directory',
    },
    { text: entry.line === 0 ? '' : ':' },
    { text: (entry.line === 0 ? '' : placeText(entry)) + kindText(entry), highlight: 'LineNr' },
    {
      text: `:${entry.pattern && `${oneLine(entry.pattern, false)}:`} ${oneLine(entry.text, name !== '' || entry.line !== 0) || ' '}`,
    },
  ].filter(({ text }) => text !== '');
}
