import type { ByteString } from '../text/bytes.ts';
import type { Position } from '../text/position.ts';
import type { Window } from './window.ts';

export interface BorderCell {
  /** '' for none. */
  readonly character: ByteString;
  /** A group's name; FloatBorder if it is left out. */
  readonly highlight?: ByteString;
}

/** A title or footer. */
export interface BorderLabel {
  /** A highlight is a group's name or id, or a stack of them; FloatTitle or FloatFooter if it is left out. */
  readonly chunks: readonly {
    readonly text: ByteString;
    readonly highlight?: ByteString | number | readonly (ByteString | number)[];
  }[];
  readonly position: 'left' | 'center' | 'right';
}

/** How a floating window is placed (`:help api-floatwin`). */
export interface FloatConfig {
  /** A float that was placed by the cursor or the mouse is kept relative to that window. */
  relative: 'editor' | 'win' | 'laststatus' | 'tabline';
  /** With `win`, the window that it is placed in. */
  parent?: Window;
  /** With `win`, the text that `row` and `column` count from. */
  bufferPosition?: Position;
  /** The corner that `row` and `column` place. */
  anchor: 'NW' | 'NE' | 'SW' | 'SE';
  /** In cells; they may be fractional. */
  row: number;
  column: number;
  /** As asked for, without the border. The window's own size is cut to fit the screen. */
  width: number;
  height: number;
  focusable: boolean;
  mouse: boolean;
  hidden: boolean;
  external: boolean;
  /** It is not moved to stay on the screen. */
  fixed: boolean;
  zIndex: number;
  /** Eight cells, clockwise from the top left corner. */
  border?: readonly BorderCell[];
  title?: BorderLabel;
  footer?: BorderLabel;
  /** The completion menu of the command line is shown at this window, this many cells in. */
  commandLineOffset?: number;
}

export interface BorderWidths {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** The cells that the border takes on each side: 0 or 1. */
export function borderWidths(config: FloatConfig | undefined): BorderWidths {
  const side = (index: number): number => (config?.border?.[index].character ? 1 : 0);
  return { top: side(1), right: side(3), bottom: side(5), left: side(7) };
}

/** A floating window with nothing set but its size. */
export function plainFloat(width: number, height: number): FloatConfig {
  const place = { relative: 'editor', anchor: 'NW', row: 0, column: 0, fixed: false, zIndex: 50 } as const;
  return { ...place, width, height, focusable: true, mouse: true, hidden: false, external: false };
}
