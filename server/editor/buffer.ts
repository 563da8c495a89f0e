import type { ByteString } from '../text/bytes.ts';
import { LineTree } from '../text/line-tree.ts';
import type { Editor } from './editor.ts';
import { type BufferOptions, newBufferOptions } from './options/values.ts';
import { VimDict } from './values.ts';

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
  isLoaded = true;
  /** False once the buffer is wiped out. */
  isValid = true;
  changedTick = 2;
  /** The values in effect: a global-local option with no local value reads as the global one. */
  readonly options: BufferOptions;
  /** `b:` */
  readonly variables = new VimDict();

  constructor(editor: Editor) {
    this.id = editor.nextId.buffer++;
    this.options = newBufferOptions(editor.options);
    editor.buffers.set(this.id, this);
  }
}
