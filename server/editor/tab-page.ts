import type { ByteString } from '../text/bytes.ts';
import type { Editor } from './editor.ts';
import type { Seat } from './seat.ts';
import { VimDict } from './values.ts';
import type { Window } from './window.ts';
import { Frame } from './windows/frame.ts';

export interface LocalDirectory {
  path?: ByteString;
  /** Where `-` goes. */
  previous?: ByteString;
}

export class TabPage {
  readonly id: number;
  /** False once the tab page is closed. */
  isValid = true;
  /** The current window. */
  window: Window;
  previousWindow: Window | undefined;
  /** In the order of their numbers: split windows from the top left, then floating ones. */
  windows: Window[];
  /** The tree of its split windows. */
  layout: Frame;
  /** Its 'cmdheight', while another tab page is current. */
  commandHeight = 1;
  /** Set by `:tcd`. */
  readonly directory: LocalDirectory = {};
  /** `t:` */
  readonly variables = new VimDict();

  constructor(
    editor: Editor,
    readonly seat: Seat,
    createFirstWindow: (tabPage: TabPage) => Window,
  ) {
    this.id = editor.nextId.tabPage++;
    editor.tabPages.set(this.id, this);
    this.window = createFirstWindow(this);
    this.windows = [this.window];
    this.layout = Frame.around(this.window);
  }
}
