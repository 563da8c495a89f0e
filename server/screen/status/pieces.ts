// A status line on its way to the screen: a run of text and marks, which is cut or padded to a width.
import type { ByteString } from '../../text/bytes.ts';
import { endThatFits, startThatFits, stringWidth, type WidthRules } from '../../text/width.ts';
import type { ClickAction } from '../window/scene.ts';

export type Piece =
  | { readonly kind: 'text'; readonly text: ByteString }
  /** From here on: these groups, or with none, the line's own style. `inherits` keeps the earlier ones under them. */
  | {
      readonly kind: 'highlight';
      readonly groups: readonly number[];
      readonly inherits?: boolean;
      readonly replacesBase?: boolean;
    }
  | { readonly kind: 'click'; readonly action: ClickAction | undefined }
  | { readonly kind: 'separator' | 'truncation' };

export function textPiece(text: ByteString): Piece {
  return { kind: 'text', text };
}

export function widthOf(pieces: readonly Piece[], rules: WidthRules): number {
  return pieces.reduce((sum, piece) => sum + (piece.kind === 'text' ? stringWidth(piece.text, rules) : 0), 0);
}

/** Takes at least `cells` cells of text from the start. Marks stay. */
export function dropCells(pieces: readonly Piece[], cells: number, rules: WidthRules): Piece[] {
  let left = cells;
  return pieces.map((piece) => {
    if (piece.kind !== 'text' || left <= 0) return piece;
    const width = stringWidth(piece.text, rules);
    const text = endThatFits(piece.text, width - left, rules);
    left -= width;
    return textPiece(text);
  });
}

function keepCells(pieces: readonly Piece[], cells: number, rules: WidthRules): Piece[] {
  const kept: Piece[] = [];
  let room = cells;
  for (const piece of pieces) {
    kept.push(piece.kind === 'text' ? textPiece(startThatFits(piece.text, room, rules)) : piece);
    room -= widthOf([piece], rules);
    if (room < 0) break;
  }
  return kept;
}

/** Cuts at `%<`, or else before the first item. If what comes before that is too wide already, it cuts the end. */
export function truncate(pieces: readonly Piece[], width: number, firstItem: number, rules: WidthRules): Piece[] {
  const excess = widthOf(pieces, rules) - width;
  if (excess <= 0) return [...pieces];
  const marked = pieces.findIndex((piece) => piece.kind === 'truncation');
  const at = marked >= 0 ? marked : firstItem;
  const head = pieces.slice(0, at);
  if (widthOf(head, rules) >= width) return [...keepCells(pieces, width - 1, rules), textPiece('>')];
  const rest = dropCells(pieces.slice(at), excess + 1, rules);
  // The mark takes the look of the first text that is left.
  const firstKept = rest.findIndex((piece) => piece.kind === 'text' && piece.text !== '');
  rest.splice(firstKept < 0 ? rest.length : firstKept, 0, textPiece('<'));
  return [...head, ...rest];
}

/** Shares the room that is left among the `%=` marks. The last gets what cannot be divided. */
export function spread(pieces: readonly Piece[], width: number, fill: ByteString, rules: WidthRules): Piece[] {
  let room = Math.max(0, width - widthOf(pieces, rules));
  let count = pieces.filter((piece) => piece.kind === 'separator').length;
  const share = Math.floor(room / count);
  return pieces.map((piece) => {
    if (piece.kind !== 'separator') return piece;
    const cells = --count === 0 ? room : share;
    room -= cells;
    return textPiece(fill.repeat(cells));
  });
}
