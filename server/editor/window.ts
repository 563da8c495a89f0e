import type { LineRange, Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import { type ArgumentList, globalArgumentsOf } from './buffers/argument-list.ts';
import type { Editor } from './editor.ts';
import type { FloatConfig } from './float-config.ts';
import { newWindowOptions, type WindowOptions } from './options/values.ts';
import type { LocalDirectory, TabPage } from './tab-page.ts';
import { VimDict } from './values.ts';
import type { Frame } from './windows/frame.ts';

/** Tells which lines of a window are folded away. */
export interface Folding {
  /** The outermost closed fold that holds `line`. */
  closedAt(line: number): LineRange | undefined;
}

export class Window {
  readonly id: number;
  /** False once the window is closed. */
  isValid = true;
  /** It only makes a buffer current for a moment, and is never drawn: `win_gettype()` calls it `autocmd`. */
  isTemporary = false;
  /** Above 0, a command is at work on it, and it cannot be closed. */
  holds = 0;
  /** It was given the style `minimal`. */
  isMinimal = false;
  cursor: Position = { line: 1, column: 0 };
  /** The screen column that vertical motions aim for, from 0; `maxColumn` after `$`; `undefined` for the cursor's. */
  wantedColumn: number | undefined;

  /** The first buffer line shown. */
  topLine = 1;
  /** Filler rows (virtual lines) shown above `topLine`. */
  topFill = 0;
  /** Cells scrolled off to the left, without 'wrap'. */
  leftColumn = 0;
  /** Cells of `topLine` scrolled off at the top, with 'wrap'. */
  skipColumn = 0;

  /** The top left cell on the screen, from 0. */
  row = 0;
  column = 0;
  /** In cells. They include the window bar and the number column, but no status line, separator or border. */
  width = 80;
  height = 22;
  hasStatusLine = true;
  /** A column to its right divides it from the next window. */
  hasSeparator = false;
  /** With one status line for all windows, a row below it divides it from the next window. */
  hasRule = false;
  /** Its first row is the window bar. */
  hasWindowBar = false;
  /** Its place in the layout, unless it floats. */
  frame: Frame | undefined;
  /** Set for a floating or external window. */
  float: FloatConfig | undefined;
  /** Set for a window that can have folds. */
  folding: Folding | undefined;

  /** The argument list, which is shared until `:arglocal`, and the place in it, from 0. */
  argumentList: ArgumentList;
  argumentIndex = 0;
  /** The `#` buffer. */
  alternate: TextBuffer | undefined;
  /** The values in effect: a global-local option with no local value reads as the global one. */
  readonly options: WindowOptions;
  /** The values that `:setglobal` sets, and that a buffer starts with when it is new to this window. */
  readonly sharedOptions: WindowOptions;
  /** Set by `:lcd`. */
  readonly directory: LocalDirectory = {};
  /** `w:` */
  readonly variables = new VimDict();

  constructor(
    editor: Editor,
    public tabPage: TabPage,
    public buffer: TextBuffer,
  ) {
    this.id = editor.nextId.window++;
    this.argumentList = globalArgumentsOf(editor);
    this.options = newWindowOptions(editor.options);
    this.options.scroll = this.height >> 1;
    this.sharedOptions = newWindowOptions(editor.options);
    editor.windows.set(this.id, this);
  }
}
