// Fold markers in the text (`:help fold-marker`).
import type { Context } from '../../editor/context.ts';
import { applyChange, replaceText } from '../../editor/edit.ts';
import type { Window } from '../../editor/window.ts';
import { type ByteString, trimBlanks } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';

export interface Marker {
  readonly opens: boolean;
  readonly level: number | undefined;
  /** The bytes that it takes, with its number. */
  readonly start: number;
  readonly end: number;
}

export function markerTexts(window: Window): [open: ByteString, close: ByteString] {
  const { foldmarker } = window.options;
  return [foldmarker.slice(0, foldmarker.indexOf(',')), foldmarker.slice(foldmarker.indexOf(',') + 1)];
}

/** What 'commentstring' has before and after the text. */
export function commentEnds(window: Window): [before: ByteString, after: ByteString] {
  const [before, after] = window.buffer.options.commentstring.split('%s');
  return after === undefined ? ['', ''] : [before, after];
}

export function markersIn(window: Window, text: ByteString): Marker[] {
  const [open, close] = markerTexts(window);
  const markers: Marker[] = [];
  for (let from = 0; ;) {
    const [nextOpen, nextClose] = [text.indexOf(open, from), text.indexOf(close, from)];
    if (nextOpen < 0 && nextClose < 0) return markers;
    const opens = nextOpen >= 0 && (nextClose < 0 || nextOpen <= nextClose);
    const start = opens ? nextOpen : nextClose;
    from = start + (opens ? open : close).length;
    const [digits] = /^\d*/.exec(text.slice(from)) ?? [''];
    from += digits.length;
    markers.push({ opens, level: digits === '' ? undefined : Number(digits), start, end: from });
  }
}

function endsInComment(window: Window, text: ByteString): boolean {
  const leaders = window.buffer.options.comments.split(',').map((item) => /^([^:]*):(.*)/s.exec(item) ?? ['', '', '']);
  const last = leaders
    .map(([, flags, leader]) => ({ flags, at: leader ? text.lastIndexOf(leader) : -1 }))
    .filter(({ flags, at }) => at >= 0 && !/[mf]/.test(flags));
  return last.length > 0 && !last.sort((left, right) => right.at - left.at)[0].flags.includes('e');
}

export function addMarkers(ctx: Context, { first, last }: LineRange): void {
  const { window, buffer } = ctx;
  const [before, after] = commentEnds(window);
  markerTexts(window).forEach((marker, index) => {
    const line = index === 0 ? first : last;
    const text = buffer.text.line(line);
    const end = { line, column: text.length };
    replaceText(ctx, buffer, end, end, [endsInComment(window, text) ? marker : before + marker + after]);
  });
}

/** Removes the first opening marker of a fold's first line and closing marker of its last, each with its comment. */
export function removeMarkers(ctx: Context, { first, last }: LineRange): void {
  const { window, buffer } = ctx;
  const [before, after] = commentEnds(window);
  for (const [line, opens] of [
    [first, true],
    [last, false],
  ] as const) {
    const text = buffer.text.line(line);
    const marker = markersIn(window, text).find((each) => each.opens === opens);
    if (!marker) {
      // Clients are told of all lines of the fold.
      if (!opens) applyChange(ctx, buffer, { line, removed: 1, lines: [text], splices: [], noted: [] });
      continue;
    }
    const isAlone = text.endsWith(before, marker.start) && text.startsWith(after, marker.end);
    const [start, end] = isAlone
      ? [marker.start - before.length, marker.end + after.length]
      : [marker.start, marker.end];
    replaceText(ctx, buffer, { line, column: start }, { line, column: end }, []);
  }
}

/** A line as the title of its fold: without markers, comment signs and the blanks after them. */
export function withoutMarkers(window: Window, text: ByteString): ByteString {
  const quote = (part: ByteString): string => part.replace(/[^\w\x80-\xff]/g, '\\$&');
  const [before, after] = commentEnds(window).map((part) => quote(trimBlanks(part)));
  const marker = `(?:${markerTexts(window).map(quote).join('|')})\\d?[ \\t]*`;
  let title = text.replace(new RegExp(`(?:${before}[ \\t]*)?${marker}`, 'g'), '');
  for (const sign of [before, after]) if (sign !== '') title = title.replace(new RegExp(`${sign}[ \\t]*`), '');
  return title;
}
