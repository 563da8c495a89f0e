// What an extmark adds to the picture. Highlights are ids of groups.
import type { ByteString } from '../../text/bytes.ts';

export interface VirtualChunk {
  readonly text: ByteString;
  /** Stacked, the last on top. */
  readonly highlights: readonly number[];
}

export interface VirtualText {
  readonly chunks: readonly VirtualChunk[];
  readonly position: 'eol' | 'eol_right_align' | 'overlay' | 'right_align' | 'inline' | 'win_col';
  /** For `win_col`: in cells from the first text column. */
  readonly windowColumn: number;
  /** How its highlight meets that of the text. `replace` if it is left out. */
  readonly mode?: 'replace' | 'combine' | 'blend';
  /** It goes when the text under it is selected or scrolled away. */
  readonly hides: boolean;
  readonly repeatsOnWrap: boolean;
}

export interface VirtualLines {
  readonly lines: readonly (readonly VirtualChunk[])[];
  readonly isAbove: boolean;
  /** They start at the window's edge, over the sign and number columns. */
  readonly startsAtEdge: boolean;
  /** Without 'wrap', they scroll sideways with the text. */
  readonly scrolls: boolean;
}

export interface Sign {
  /** Two cells wide. */
  readonly text?: ByteString;
  readonly textHighlight?: number;
  readonly numberHighlight?: number;
  readonly lineHighlight?: number;
  readonly cursorLineHighlight?: number;
  /** The name, for one that `:sign place` put there. */
  readonly name?: ByteString;
}

export interface Decoration {
  readonly priority: number;
  /** For the text of the range. Stacked, the last on top. */
  readonly highlights?: readonly number[];
  /** Where the range passes the end of a line, its highlight fills the rest of the row. */
  readonly fillsRow?: boolean;
  /** The character that stands for the range, or '' for none. */
  readonly conceal?: ByteString;
  readonly concealsLines?: boolean;
  readonly spell?: boolean;
  readonly url?: ByteString;
  /** UIs get a `win_extmark` event for it. It is placed as its virtual text would be. */
  readonly isWatchedByUi?: boolean;
  readonly virtualText?: VirtualText;
  readonly virtualLines?: VirtualLines;
  readonly sign?: Sign;
}

export const defaultPriority = 0x1000;
