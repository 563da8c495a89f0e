import { attached } from '../editor/attached.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import type { Window } from '../editor/window.ts';

/** Counters for what cannot be observed directly. Raising one makes all that depends on it be drawn again. */
class Revisions {
  /** The text area of windows. */
  text = 0;
  /** Status lines, window bars and the tab line. */
  status = 0;
}

/** `text` goes up with every option that is set. */
export const editorRevisionsOf = attached((_editor: Editor) => new Revisions());
export const bufferRevisionsOf = attached((_buffer: TextBuffer) => new Revisions());
export const windowRevisionsOf = attached((_window: Window) => new Revisions());

export function revisionOf(editor: Editor, window: Window, part: keyof Revisions): number {
  return editorRevisionsOf(editor)[part] + bufferRevisionsOf(window.buffer)[part] + windowRevisionsOf(window)[part];
}
