import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Editor } from '../editor.ts';

export interface ArgumentEntry {
  /** As it was given. The buffer's name is used for as long as the buffer exists. */
  readonly name: ByteString;
  readonly bufferId: number;
}

export interface ArgumentList {
  /** As `arglistid()` gives it: 0 for the global list. */
  readonly id: number;
  entries: ArgumentEntry[];
  /** Its last file has been edited, so quitting does not warn of files that are left. */
  hasReachedLast?: boolean;
}

export const globalArgumentsOf = attached((_editor: Editor): ArgumentList => ({ id: 0, entries: [] }));

export function argumentName(editor: Editor, entry: ArgumentEntry): ByteString {
  return editor.buffers.get(entry.bufferId)?.shortName || entry.name;
}
