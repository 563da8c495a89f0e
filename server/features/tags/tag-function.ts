// 'tagfunc' (`:help tag-function`).
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { optionNote } from '../../editor/options/access.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Tag } from './tag.ts';

interface Question {
  readonly text: ByteString;
  readonly isPattern: boolean;
  readonly origin?: ByteString;
  readonly flags?: string;
  readonly userData?: ByteString;
}

const stateOf = attached((_editor: Editor) => ({ isRunning: false }));
const invalidResult = (): VimError => new VimError('E987: Invalid return value from tagfunc');

export function checkStackUnlocked(ctx: Context): void {
  if (stateOf(ctx.editor).isRunning) throw new VimError('E986: Cannot modify the tag stack within tagfunc');
}

function readTag(item: VimValue): Tag {
  if (!(item instanceof VimDict)) throw invalidResult();
  const fields = new Map<ByteString, ByteString>();
  for (const [key, value] of item.entries) if (typeof value === 'string') fields.set(key, value);
  const [name, file, address, kind = ''] = ['name', 'filename', 'cmd', 'kind'].map((key) => {
    const value = fields.get(key);
    fields.delete(key);
    return value;
  });
  if (name === undefined || file === undefined || address === undefined) throw invalidResult();
  return { name, file, address, kind, fields, isStatic: fields.delete('file'), source: '' };
}

/** `undefined` if the tags files are to be searched. */
export function askTagFunction(ctx: Context, question: Question): Tag[] | undefined {
  const { window, buffer } = ctx;
  const state = stateOf(ctx.editor);
  const note = optionNote(ctx, 'tagfunc');
  const { callee } = note;
  if (buffer.options.tagfunc === '' || callee === undefined || state.isRunning) return undefined;
  const { text, isPattern, origin, flags = '', userData } = question;
  const details = VimDict.of({ buf_ffname: origin || undefined, user_data: userData });
  const { cursor } = window;
  let result: VimValue;
  state.isRunning = true;
  try {
    result = ctx.ports.script.call(ctx, callee, [text, flags + (isPattern ? 'r' : ''), details], note);
  } finally {
    state.isRunning = false;
    if (window.isValid && window.buffer === buffer) moveCursor(ctx, cursor, window);
  }
  if (result === null) return undefined;
  if (!(result instanceof VimList)) throw invalidResult();
  const tags = result.items.map(readTag);
  if (!window.isValid) throw new VimError('E1299: Window unexpectedly closed while searching for tags');
  return tags;
}
