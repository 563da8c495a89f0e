import type { Position } from '../text/position.ts';
import { TextBuffer } from './buffer.ts';
import { Context } from './context.ts';
import type { Editor } from './editor.ts';
import { TabPage } from './tab-page.ts';
import { Window } from './window.ts';

export type RegionKind = 'character' | 'line' | 'block';

/** The selection of Visual or Select mode. It runs from `anchor` to the cursor of the current window. */
export interface Selection {
  kind: RegionKind;
  anchor: Position;
  isSelectMode: boolean;
}

/** The innermost mode that is reading keys. Visual and Select mode are `normal` with a selection. */
export type BaseMode =
  'normal' | 'operatorPending' | 'insert' | 'replace' | 'virtualReplace' | 'commandLine' | 'terminal';

/** What one person has: tab pages, a mode, a screen. Unless more are opened, all channels share the first seat. */
export class Seat {
  readonly id: number;
  readonly context: Context;
  /** It is closed as soon as none of its code is running. */
  isClosing = false;
  /** What is global while the seat's code runs, as it was when another seat took over. */
  parked = { loopDepth: 0, cmdheight: 1, window: 23 };
  /** In the order of the tab line. */
  readonly tabPages: TabPage[];
  tabPage: TabPage;
  previousTabPage: TabPage | undefined;
  /** The size of the screen, in cells. */
  columns = 80;
  rows = 24;
  /** A UI draws the tab line itself, so it takes no row. */
  hasExternalTabLine = false;
  /** A UI draws each window on a grid of its own, so a floating window may be larger than the screen. */
  hasWindowGrids = false;

  mode: BaseMode = 'normal';
  selection: Selection | undefined;
  /** The mode to go back to after one command, as after `i_CTRL-O`. */
  suspendedInsert: 'insert' | 'replace' | 'virtualReplace' | undefined;
  /** A question that is waiting over the mode, by its name in `mode()`. */
  prompt: 'r' | 'rm' | 'r?' | undefined;
  /** Set in Ex mode. */
  isExMode = false;
  /** The keys of the unfinished command, as 'showcmd' shows them. */
  pendingKeys = '';
  /** Typed keys that may still become a mapping, as a run of keys. 'showcmd' shows them after `pendingKeys`. */
  partialMapping = '';
  /** The register that `q` is recording into, or ''. */
  recordingRegister = '';
  /** The command-line window, while it is open. */
  commandWindow: Window | undefined;
  /** The kind of line that it edits, as `getcmdwintype()` gives it. */
  commandWindowType = '';
  /** Set it to have that window closed once the running command has ended. */
  isLeavingCommandWindow = false;
  /** How many keys have been typed. It stands still while a mapping runs. */
  typedKeyCount = 0;

  constructor(
    editor: Editor,
    createWindow = (tabPage: TabPage) => new Window(editor, tabPage, new TextBuffer(editor)),
  ) {
    this.id = editor.nextId.seat++;
    this.context = new Context(editor, this);
    this.tabPage = new TabPage(editor, this, createWindow);
    this.tabPages = [this.tabPage];
    editor.seats.push(this);
  }
}
