import type { BufferOptions } from '../options/values.ts';

/** What tells one state of a file on disk from another. */
export interface FileStamp {
  readonly modifiedMs: number;
  readonly size: number;
  readonly mode: number;
}

export type FileFormat = Pick<BufferOptions, 'fileformat' | 'fileencoding' | 'bomb' | 'endofline' | 'endoffile'>;

/** What a buffer knows about its file. */
export class FileState {
  /** The last line that `:read` or a filter put in, if their text had no final line ending, and `b:changedtick` then. */
  unendedLine: { readonly line: number; readonly tick: number } | undefined;
  /** As the file was when it was last read or written. Writing over another state needs a confirmation. */
  stamp: FileStamp | undefined;
  /** The last state that the user was told about; `null` after being told that the file is gone. */
  noticedStamp: FileStamp | null | undefined;
  /** As the file has it. A buffer whose options differ counts as changed. */
  format: FileFormat | undefined;
  /** The device and inode, by which the file is known under another name. */
  identity: string | undefined;
  /** There was no such file when the buffer was loaded. */
  isNew = false;
  /** The buffer got its name by `:file`, so the file holds something else. */
  isNotEdited = false;
  /** Only a part could be read, so writing would lose the rest. */
  hasReadError = false;
  wasEverLoaded = false;
  /** 'modified' was set by name, so reading does not reset it. */
  wasModifiedSet = false;
  hasWarnedReadOnly = false;
}
