// A change of lines as the edit that a server is told.
import type { ByteString } from '../../../text/bytes.ts';
import { type PositionEncoding, unitsBefore } from '../../../text/units.ts';

export interface LineChange {
  /** Counted from 0. */
  readonly row: number;
  readonly old: readonly ByteString[];
  readonly lines: readonly ByteString[];
  /** The line above, if the change has no line below it. */
  readonly lastLineAbove: ByteString | undefined;
}

export interface TextForm {
  readonly encoding: PositionEncoding;
  readonly lineBreak: ByteString;
  readonly endsInBreak: boolean;
}

/** A place, as its row and the text of the line before it. */
type Place = readonly [row: number, lead: ByteString];

export type ContentChange = {
  readonly range?: Readonly<Record<'start' | 'end', Readonly<Record<'line' | 'character', number>>>>;
  readonly rangeLength?: number;
  readonly text: ByteString;
};

const isContinuation = (text: ByteString, index: number): boolean => (text.charCodeAt(index) & 0xc0) === 0x80;

function commonStart(old: ByteString, text: ByteString): number {
  let length = 0;
  while (length < old.length && old[length] === text[length]) length++;
  while (length > 0 && (isContinuation(old, length) || isContinuation(text, length))) length--;
  return length;
}

function commonEnd(old: ByteString, text: ByteString, limit: number): number {
  let length = 0;
  while (length < limit && old.at(-length - 1) === text.at(-length - 1)) length++;
  while (length > 0 && isContinuation(old, old.length - length)) length--;
  return length;
}

export function contentChangeOf({ row, old, lines, lastLineAbove }: LineChange, form: TextForm): ContentChange {
  const { lineBreak } = form;
  const units = (text: ByteString): number => unitsBefore(text, text.length, form.encoding);
  const edit = (
    [line, lead]: Place,
    [endLine, endLead]: Place,
    removed: ByteString,
    text: ByteString,
  ): ContentChange => ({
    range: { start: { line, character: units(lead) }, end: { line: endLine, character: units(endLead) } },
    rangeLength: units(removed),
    text,
  });
  const ended = (texts: readonly ByteString[]): ByteString => texts.map((text) => text + lineBreak).join('');
  const begun = (texts: readonly ByteString[]): ByteString => texts.map((text) => lineBreak + text).join('');
  const lastRow = row + old.length - 1;

  if (old.length > 0 && lines.length > 0) {
    const [removed, added, last] = [old.join(lineBreak), lines.join(lineBreak), old[old.length - 1]];
    const head = commonStart(old[0], lines[0]);
    const tail =
      old.length + lines.length === 2 ? commonEnd(removed, added, Math.min(removed.length, added.length) - head) : 0;
    const middle = (text: ByteString): ByteString => text.slice(head, text.length - tail);
    return edit(
      [row, removed.slice(0, head)],
      [lastRow, last.slice(0, last.length - tail)],
      middle(removed),
      middle(added),
    );
  }
  if (lastLineAbove !== undefined && !form.endsInBreak)
    return edit([row - 1, lastLineAbove], [lastRow, old.at(-1) ?? lastLineAbove], begun(old), begun(lines));
  if (lastLineAbove !== undefined && old.length === 0)
    return edit([row - 1, lastLineAbove], [row, ''], lineBreak, lineBreak + ended(lines));
  return edit([row, ''], [lastRow + 1, ''], ended(old), ended(lines));
}
