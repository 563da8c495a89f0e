import type { ByteString } from '../text/bytes.ts';
import { LineTree } from '../text/line-tree.ts';
import { FileState } from './buffers/file-state.ts';
import type { Editor } from './editor.ts';
import { type BufferOptions, newBufferOptions } from './options/values.ts';
import { VimDict } from './values.ts';

/** What runs in a terminal buffer, as far as closing the buffer and saving a session care. */
export interface Program {
  readonly isRunning: boolean;
  /** It is a process, and no plugin that only writes to the terminal. */
  readonly isJob: boolean;
  /** While it runs, the buffer counts as changed. */
  readonly isGuarded?: boolean;
  /** The ex command that starts it again, where editing the buffer's name does not; `null` for none. */
  readonly restoringCommand?: ByteString | null;
  /** The buffer is about to be unloaded, and its autocommands come next. */
  announceEnd?(): void;
  /** The buffer is wanted closed: ends the program, if the user has said how. */
  stopIfAllowed?(): void;
}

export class TextBuffer {
  readonly id: number;
  /** Read it freely. Only `edit.ts` changes it, and only loading and unloading replace it. */
  text = new LineTree();
  /** The buffer holds no line at all, which is not the same as one empty line. `text` then has one empty line. */
  isEmpty = true;
  /** The absolute path, a URL or other label, or '' for no name. */
  name: ByteString = '';
  /** `%`: the name as it was given, or relative to the current directory once that has changed. */
  shortName: ByteString = '';
  file = new FileState();
  isLoaded = true;
  /** False once the buffer is wiped out. */
  isValid = true;
  isHelp = false;
  program: Program | undefined = undefined;
  /** With the 'buftype' `quickfix`: it shows a location list. */
  isLocationList = false;
  /** When it was last entered, in seconds since 1970. */
  lastUsed = 0;
  /** Above 0, a command is at work on it, and it cannot be unloaded. */
  holds = 0;
  /** The autocommands of its last window going, or of unloading, are running: no window may take it up. */
  isClosing = false;

  /** The values in effect: a global-local option with no local value reads as the global one. */
  readonly options: BufferOptions;
  /** Until this is set, entering the buffer gives it the global values of that moment. */
  hasOwnOptions = true;
  /** `b:` */
  readonly variables = new VimDict();
  private tick = 0;

  constructor(editor: Editor) {
    this.id = editor.nextId.buffer++;
    this.options = newBufferOptions(editor.options);
    this.changedTick = 2;
    this.variables.guard('changedtick', { isReadOnly: true, isFixed: true });
    editor.buffers.set(this.id, this);
  }

  get changedTick(): number {
    return this.tick;
  }

  set changedTick(tick: number) {
    this.tick = tick;
    this.variables.set('changedtick', tick);
  }
}
