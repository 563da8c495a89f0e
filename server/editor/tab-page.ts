import type { Editor } from './editor.ts';
import type { Seat } from './seat.ts';
import { VimDict } from './values.ts';
import type { Window } from './window.ts';

export class TabPage {
  readonly id: number;
  /** False once the tab page is closed. */
  isValid = true;
  /** The current window. */
  window: Window;
  previousWindow: Window | undefined;
  /** In the order of their numbers: split windows from the top left, then floating ones. */
  windows: Window[];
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
  }
}
