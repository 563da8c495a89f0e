import type { EventLoop } from '../host/event-loop.ts';
import type { HostLink } from '../host/host-link.ts';
import type { Interrupt } from '../host/interrupt.ts';
import type { ProcessState } from '../host/process-state.ts';
import type { TextBuffer } from './buffer.ts';
import { type AllOptions, defaultOptionValues } from './options/values.ts';
import type { Ports } from './ports/ports.ts';
import type { Seat } from './seat.ts';
import { Seating } from './seating.ts';
import { EditorSignals } from './signals.ts';
import type { TabPage } from './tab-page.ts';
import { VimDict } from './values.ts';
import type { Window } from './window.ts';

/** What all seats share. Features keep their own state beside it, with `attached`. */
export class Editor {
  /** Live objects by handle, oldest first. */
  readonly buffers = new Map<number, TextBuffer>();
  readonly windows = new Map<number, Window>();
  readonly tabPages = new Map<number, TabPage>();
  /** The first one is never closed. */
  readonly seats: Seat[] = [];
  readonly seating = new Seating(this);
  /** The next handle of each kind. Handles are never used twice. */
  readonly nextId = { buffer: 1, window: 1000, tabPage: 1, seat: 1 };

  /** The global value of every option. */
  readonly options: AllOptions = defaultOptionValues();
  /** `g:` */
  readonly variables = new VimDict();
  /** `v:` */
  readonly vimVariables = new VimDict();
  readonly signals = new EditorSignals();
  /** `starting` lasts until VimEnter. */
  phase: 'starting' | 'running' | 'exiting' = 'starting';
  /** As in Neovim, the screen then has no last status line yet, and the first buffer has no byte offsets. */
  isAwaitingUi = false;
  /** `batch` is `-es`, where only printing commands speak; `lua` is `-l`. Neither has a UI, and both end by themselves. */
  purpose: 'server' | 'batch' | 'lua' = 'server';
  /** `-Z`: nothing may start a process. */
  isRestricted = false;

  constructor(
    readonly ports: Ports,
    readonly host: HostLink,
    readonly loop: EventLoop,
    readonly interrupt: Interrupt,
    readonly process: ProcessState,
  ) {}
}
