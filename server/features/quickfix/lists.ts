// Quickfix and location lists, and the stacks that hold them (`:help quickfix`).
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import type { VimValue } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';

/** Lines and columns count from 1, and 0 means that there is none. */
export interface Entry {
  buffer: TextBuffer | undefined;
  /** The name that was given, if the buffer has another, as for a hard link. */
  path?: ByteString;
  module: ByteString;
  line: number;
  endLine: number;
  column: number;
  endColumn: number;
  /** The columns are screen columns. */
  isVirtual: boolean;
  number: number;
  pattern: ByteString;
  text: ByteString;
  type: ByteString;
  isValid: boolean;
  userData?: VimValue;
  /** Its line has been deleted. */
  isOutdated?: boolean;
}

/** The type of the entries that `:helpgrep` makes, which open in a help window. */
export const helpType = '\x01';

export function newEntry(fields: Partial<Entry>): Entry {
  // Every field is named, so that all entries have one shape: a list may hold hundreds of thousands.
  return {
    buffer: fields.buffer,
    path: fields.path,
    module: fields.module ?? '',
    line: fields.line ?? 0,
    endLine: fields.endLine ?? 0,
    column: fields.column ?? 0,
    endColumn: fields.endColumn ?? 0,
    isVirtual: fields.isVirtual ?? false,
    number: fields.number ?? 0,
    pattern: fields.pattern ?? '',
    text: fields.text ?? '',
    type: fields.type ?? '',
    isValid: fields.isValid ?? true,
    userData: fields.userData,
    isOutdated: false,
  };
}

export function bufferOf({ buffer }: Entry): TextBuffer | undefined {
  return buffer?.isValid ? buffer : undefined;
}

/** What the lines read so far mean for the next ones. It lasts, so that lines can be added to a list later. */
export class ParserState {
  readonly directories: ByteString[] = [];
  readonly files: ByteString[] = [];
  isInMessage = false;
  ignoresMessage = false;
}

export class EntryList {
  readonly id: number;
  entries: Entry[] = [];
  /** The current entry, from 0. */
  index = 0;
  changedTick = 0;
  context: VimValue | undefined;
  textFunction: VimValue | undefined;
  parser = new ParserState();

  constructor(
    editor: Editor,
    public title: ByteString,
  ) {
    this.id = ++quickfixOf(editor).lastId;
  }

  get hasValidEntries(): boolean {
    return this.entries.some((entry) => entry.isValid);
  }

  /** Call it after filling the list. The first valid entry becomes current, unless `keepsIndex`. */
  settle(keepsIndex: boolean): void {
    if (!keepsIndex)
      this.index = Math.max(
        0,
        this.entries.findIndex((entry) => entry.isValid),
      );
    this.changedTick++;
  }
}

export class ListStack {
  lists: EntryList[] = [];
  position = 0;
  /** The buffer of its window, which outlives the window. */
  buffer: TextBuffer | undefined;

  constructor(readonly isLocation: boolean) {}

  get current(): EntryList | undefined {
    return this.lists.at(this.position);
  }

  /** Puts a new list after the current one, in the place of all newer ones. */
  push(ctx: Context, title: ByteString, window = ctx.window): EntryList {
    const list = new EntryList(ctx.editor, title);
    const limit = this.isLocation ? window.options.lhistory : ctx.options.chistory;
    this.lists = [...this.lists.slice(0, this.position + 1), list].slice(-limit);
    this.position = this.lists.length - 1;
    return list;
  }

  limitTo(count: number): void {
    const dropped = this.lists.splice(0, Math.max(0, this.lists.length - count));
    this.position = Math.max(0, this.position - dropped.length);
  }

  copy(editor: Editor): ListStack {
    const copy = new ListStack(true);
    copy.position = this.position;
    copy.lists = this.lists.map(({ title, entries, index, context, textFunction }) =>
      Object.assign(new EntryList(editor, title), {
        entries: entries.map((entry) => ({ ...entry })),
        index: entries.some((entry) => entry.isValid) ? index : 0,
        context,
        textFunction,
      }),
    );
    return copy;
  }
}

export const quickfixOf = attached((_editor: Editor) => ({
  stack: new ListStack(false),
  lastId: 0,
  /** `setqflist()` or `setloclist()` is running. */
  isSetting: false,
  /** 'quickfixtextfunc' is running. */
  isWording: false,
}));

/** A window has location lists of its own, or is the list window that shows another's. */
export const locationsOf = attached((_window: Window): { own?: ListStack; shown?: ListStack } => ({}));

export function isListWindow(window: Window): boolean {
  return window.buffer.options.buftype === 'quickfix';
}

export function locationStack(window: Window): ListStack | undefined {
  const { own, shown } = locationsOf(window);
  return (isListWindow(window) ? shown : undefined) ?? own;
}

export function ensureLocationStack(window: Window): ListStack {
  return locationStack(window) ?? (locationsOf(window).own = new ListStack(true));
}

/** The stack that a command works on. Those for location lists start with `l`. */
export function stackFor(ctx: Context, command: string, creates = false): ListStack {
  if (!command.startsWith('l')) return quickfixOf(ctx.editor).stack;
  const stack = creates ? ensureLocationStack(ctx.window) : locationStack(ctx.window);
  if (!stack) throw new VimError('E776: No location list');
  return stack;
}

export const noEntries = (): VimError => new VimError('E42: No Errors');

export function requireEntries(stack: ListStack): EntryList {
  if (!stack.current?.entries.length) throw noEntries();
  return stack.current;
}

export function isStackAlive(ctx: Context, stack: ListStack): boolean {
  return (
    !stack.isLocation ||
    [...ctx.editor.windows.values()].some((window) => Object.values(locationsOf(window)).includes(stack))
  );
}

/** After user code has run: throws if it took the list away. */
export function checkListAlive(ctx: Context, stack: ListStack, list: EntryList): void {
  if (!stack.lists.includes(list) || !isStackAlive(ctx, stack)) throw listChanged(stack);
}

export function listChanged({ isLocation }: ListStack): VimError {
  return new VimError(
    isLocation ? 'E926: Current location list was changed' : 'E925: Current quickfix list was changed',
  );
}
