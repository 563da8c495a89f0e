// What modes put on the screen besides windows. They only set this state: each frame reads it.
import { attached } from '../editor/attached.ts';
import type { Seat } from '../editor/seat.ts';
import type { Window } from '../editor/window.ts';
import type { ByteString } from '../text/bytes.ts';
import type { Position } from '../text/position.ts';

/** A line that is being edited. Its owner changes the fields as keys come. */
export interface CommandLineView {
  /** `:`, `/`, `?` or `=`; '' after a prompt. */
  readonly firstCharacter: ByteString;
  /** It may hold newlines: the lines before the last are shown above. */
  readonly prompt: ByteString;
  /** The name or id of the prompt's highlight group. */
  readonly promptHighlight?: ByteString | number;
  /** Blanks before the text, inside `:function` or `:if`. */
  readonly indent: number;
  /** Stars are shown for the text: `inputsecret()`. */
  readonly isSecret?: boolean;
  text: ByteString;
  /** A byte index. */
  cursor: number;
  /** Byte ranges in order, each with the id of its highlight group. */
  highlights?: readonly { readonly start: number; readonly end: number; readonly group: number }[];
  /** Shown at the cursor while a key is awaited, as `"` after CTRL-R. With `shifts` it pushes the text aside. */
  specialCharacter?: { readonly text: ByteString; readonly shifts: boolean };
  /** Nothing is shown: the keys come from a `<silent>` mapping, or the command-line window is open over it. */
  isHidden?: boolean;
  /** Typing replaces characters, which changes the cursor's shape. */
  isOverstrike?: boolean;
}

/** The matches of command-line completion, in the place of a status line. */
export interface WildMenuView {
  readonly items: readonly ByteString[];
  /** The byte of the command line where the completed word begins. */
  readonly column?: number;
  /** An index, or -1. */
  selected: number;
}

export interface PopupMenuItem {
  readonly text: ByteString;
  readonly kind?: ByteString;
  readonly extra?: ByteString;
  readonly info?: ByteString;
  /** Ids of highlight groups. */
  readonly textHighlight?: number;
  readonly kindHighlight?: number;
}

export type PopupMenuAnchor =
  /** At the byte of the command line, or of the cursor line, where the completed word begins. */
  | { readonly kind: 'commandLine' | 'cursorLine'; readonly column: number }
  /** At a cell of the screen, for a context menu, with the window in which that cell lies. */
  | { readonly kind: 'screen'; readonly row: number; readonly column: number; readonly window?: Window };

/** Make a new one when the items change; change `selected` in place. */
export interface PopupMenuView {
  readonly items: readonly PopupMenuItem[];
  readonly anchor: PopupMenuAnchor;
  /** An index, or -1. */
  selected: number;
  /** The byte indexes in an item's text that match what was typed, for `PmenuMatch`. */
  readonly matchedBytes?: (text: ByteString) => readonly number[];
  /** Called for `nvim_select_popupmenu_item`. */
  readonly select?: (index: number, inserts: boolean, finishes: boolean) => void;
}

export interface TerminalCursor {
  readonly isHidden: boolean;
  readonly shape?: 'block' | 'hor20' | 'ver25';
  readonly blinks?: boolean;
}

export class Overlays {
  /** The open command lines, outermost first. Use `openCommandLine` and `closeCommandLine`. */
  readonly commandLines: CommandLineView[] = [];
  /** The lines typed so far of an unfinished `:function` or `:if`, with their indent. */
  commandBlock: readonly ByteString[] | undefined;
  wildMenu: WildMenuView | undefined;
  popupMenu: PopupMenuView | undefined;
  /** Shown with `IncSearch` in the current window, for 'incsearch' and `:s///c`. The end is exclusive. */
  currentMatch: { readonly start: Position; readonly end: Position } | undefined;
  /** While a pattern is typed, it is highlighted in the place of the last one; '' for none. */
  searchPreview: { readonly pattern: ByteString; readonly first: number; readonly last: number } | undefined;
  /** Shown over the cursor's cell while Insert mode awaits a key, as `"` after CTRL-R. */
  pendingCharacter: ByteString | undefined;
  /** Shown in the place of the mode's name, as `^X mode (...)` is, with a highlighted note after it. */
  subMode: { readonly text: ByteString; readonly note?: ByteString; readonly noteHighlight?: ByteString } | undefined;
  /** Where the cursor is shown for a moment, for 'showmatch'. */
  shownMatch: Position | undefined;
  /** In Terminal mode, the cursor as the program wants it. Without a shape, 'guicursor' decides. */
  terminalCursor: (() => TerminalCursor | undefined) | undefined;
  /** Windows stay as they were last drawn, since they show a preview that has been taken back. */
  holdsWindows = false;
}

export const overlaysOf = attached((_seat: Seat) => new Overlays());
