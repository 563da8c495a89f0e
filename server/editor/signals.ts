import type { AppliedChange } from '../text/change.ts';
import type { TextBuffer } from './buffer.ts';
import type { Context } from './context.ts';
import type { VimDict } from './values.ts';
import type { Window } from './window.ts';

/** Lets higher layers follow what a lower one does. Listeners run in the order in which they were added. */
export class Signal<Arguments extends unknown[]> {
  private listeners: readonly ((...values: Arguments) => void)[] = [];

  /** Returns the function that removes the listener. */
  listen(listener: (...values: Arguments) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(...values: Arguments): void {
    for (const listener of this.listeners) listener(...values);
  }
}

/** One step of `b:changedtick`: `removed` lines from `line` on became `added` lines. */
export interface LinesChanged {
  readonly line: number;
  readonly removed: number;
  readonly added: number;
  /** The size of the removed lines, with one byte for the end of each. */
  readonly removedBytes: number;
}

export type WindowBox = Readonly<Pick<Window, 'row' | 'column' | 'width' | 'height'>>;

/** What listeners may decide about a file that is about to be read. */
export interface Opening {
  isDeclined?: boolean;
  afterReading?: () => void;
}

export class EditorSignals {
  /** Before the text changes. A listener may throw to refuse the change. */
  readonly textChanging = new Signal<[ctx: Context, buffer: TextBuffer, isUndo?: boolean]>();
  /** After each change, for state that follows the text. Listeners must not run user code or throw. */
  readonly textChanged = new Signal<[ctx: Context, buffer: TextBuffer, change: AppliedChange]>();
  /** After `textChanged` has reached everyone, for listeners that run user code. */
  readonly textSettled = new Signal<[ctx: Context, buffer: TextBuffer, change: AppliedChange]>();
  /** Once for a change, or for a batch of them, after `b:changedtick` went up. */
  readonly linesChanged = new Signal<[ctx: Context, buffer: TextBuffer, lines: LinesChanged]>();
  /** The whole text was replaced by reading a file. `isReload` if the buffer was loaded before. */
  readonly bufferRead = new Signal<[ctx: Context, buffer: TextBuffer, isReload: boolean]>();
  /** A reload was undone or redone. */
  readonly reloadReplayed = new Signal<[ctx: Context, buffer: TextBuffer]>();
  /** The buffer's file is about to be read, before BufReadPre. */
  readonly bufferOpening = new Signal<[ctx: Context, buffer: TextBuffer, opening: Opening]>();
  readonly bufferRenamed = new Signal<[ctx: Context, buffer: TextBuffer]>();
  /** Comes before the FileType event. */
  readonly filetypeSet = new Signal<[ctx: Context, filetype: string]>();
  /** The buffer's file is about to be written in place. Until that is done, its old content is in `backup`. */
  readonly fileOverwriting = new Signal<[ctx: Context, buffer: TextBuffer, backup: string]>();
  /** The buffer was written to its own file. */
  readonly bufferSaved = new Signal<[ctx: Context, buffer: TextBuffer]>();
  /** The event is getting its first autocommand. What happened before must not fire it. */
  readonly eventWatched = new Signal<[ctx: Context, event: string]>();
  /** The text is about to be dropped. */
  readonly bufferUnloading = new Signal<[ctx: Context, buffer: TextBuffer]>();
  /** `:bdelete` or `:bwipeout`: buffer-local mappings, commands and variables go. */
  readonly bufferDeleted = new Signal<[ctx: Context, buffer: TextBuffer, isWiped: boolean]>();
  /** A window was made, as a copy of `source` if there is one. */
  readonly windowOpened = new Signal<[ctx: Context, window: Window, source: Window | undefined]>();
  readonly windowClosed = new Signal<[ctx: Context, window: Window]>();
  /** The window shows another buffer, or has just loaded it. Its cursor and options are in place. */
  readonly bufferShown = new Signal<[ctx: Context, window: Window]>();
  /** The window is about to stop showing its buffer, or to close. */
  readonly bufferLeaving = new Signal<[ctx: Context, window: Window]>();
  /** Another window has become current, before WinEnter. */
  readonly windowEntered = new Signal<[ctx: Context]>();
  /** The layout gave the window another size. */
  readonly windowResized = new Signal<[ctx: Context, window: Window, before: WindowBox]>();
  /** Autocommands are about to run. A listener adds the function that puts back what they must not change. */
  readonly autocommandsStarting = new Signal<[ctx: Context, restorers: (() => void)[]]>();
  /** `getbufinfo()` is describing the buffer: a feature may add entries. */
  readonly bufferDescribed = new Signal<[ctx: Context, buffer: TextBuffer, description: VimDict]>();
  /** The layout has changed, and the current window stays current. */
  readonly windowsPlaced = new Signal<[ctx: Context]>();
  /** The editor is about to exit: after VimLeavePre, before VimLeave. */
  readonly exiting = new Signal<[ctx: Context, isAbrupt: boolean]>();
  /** After VimLeave, when no more user code runs. */
  readonly exited = new Signal<[ctx: Context]>();
  /** The current window or its buffer is about to change: Visual mode ends and the undo step closes. */
  readonly leavingView = new Signal<[ctx: Context]>();
  /** An option got a new value, in any scope. */
  readonly optionChanged = new Signal<[ctx: Context, name: string]>();
  readonly channelClosed = new Signal<[ctx: Context, channel: number]>();
  /** CTRL-L or `:redraw!` has thrown away what was drawn. */
  readonly screenCleared = new Signal<[ctx: Context]>();
  /** The seat has used up its input and is about to be drawn. */
  readonly idle = new Signal<[ctx: Context]>();
}
