import type { TextBuffer } from './buffer.ts';
import type { Editor } from './editor.ts';
import { Execution } from './execution.ts';
import type { AllOptions } from './options/values.ts';
import type { Ports } from './ports/ports.ts';
import type { Seat } from './seat.ts';
import type { TabPage } from './tab-page.ts';
import type { Window } from './window.ts';

/** What code is handed in place of globals. Each seat has one; `window` and `buffer` are always its current ones. */
export class Context {
  /** Global option values. */
  readonly options: AllOptions;
  readonly ports: Ports;
  /** How the running code was started. An event that arrives during a wait gets a fresh one. */
  execution = new Execution();

  constructor(
    readonly editor: Editor,
    /** Once that seat is closed, it is the first one. */
    public seat: Seat,
  ) {
    this.options = editor.options;
    this.ports = editor.ports;
  }

  get tabPage(): TabPage {
    return this.seat.tabPage;
  }

  get window(): Window {
    return this.seat.tabPage.window;
  }

  get buffer(): TextBuffer {
    return this.seat.tabPage.window.buffer;
  }

  /** A seat sees only its own windows and tab pages. */
  findWindow(id: number): Window | undefined {
    const window = this.editor.windows.get(id);
    return window?.tabPage.seat === this.seat ? window : undefined;
  }

  findTabPage(id: number): TabPage | undefined {
    const tabPage = this.editor.tabPages.get(id);
    return tabPage?.seat === this.seat ? tabPage : undefined;
  }
}
