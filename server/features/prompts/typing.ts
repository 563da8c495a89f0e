// Insert mode in a prompt buffer.
import { inputStart, isPromptBuffer, promptOf } from '../../editor/buffers/prompt.ts';
import type { Context } from '../../editor/context.ts';
import { replaceLines, replaceText } from '../../editor/edit.ts';
import { marksOf } from '../../editor/marks/buffer-marks.ts';
import type { Key } from '../../editor/mode.ts';
import { clearUndo } from '../../editor/undo/undo.ts';
import { feedKeys } from '../../modes/input/typeahead.ts';
import type { InsertAssistant } from '../../modes/insert/dispatch.ts';
import { currentInsertionOf, type Insertion } from '../../modes/insert/insertion.ts';
import { normalStateOf } from '../../modes/normal/state.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { Keys } from '../../text/keys.ts';
import { comparePositions } from '../../text/position.ts';
import { inputOf, markPromptLine, restorePrompt, showsPrompt } from './prompt-line.ts';

const [controlC, controlW] = ['\x03', '\x17'];

/** Puts the prompt back if it is gone, and the cursor behind it. */
function settle(insertion: Insertion): void {
  const { ctx } = insertion;
  const { buffer, window } = ctx;
  if (!isPromptBuffer(buffer) || !buffer.options.modifiable) return;
  const isMissing = !showsPrompt(buffer);
  if (isMissing) restorePrompt(ctx, buffer);
  const start = inputStart(buffer);
  marksOf(buffer).named.set(':', start);
  if (!isMissing && comparePositions(window.cursor, start) >= 0) return;
  window.cursor = insertion.start = insertion.origin = start;
  window.wantedColumn = undefined;
  insertion.touch();
}

/** `O` in the prompt's line opens a line inside the input, so the prompt moves up into it. */
function adoptLineAbove({ ctx, record }: Insertion): void {
  const { buffer, window } = ctx;
  const start = inputStart(buffer);
  const { line } = window.cursor;
  if (record?.action.invocation.keys !== 'O' || line !== start.line - 1 || !showsPrompt(buffer)) return;
  replaceText(ctx, buffer, { line: start.line, column: 0 }, start, ['']);
  replaceLines(ctx, buffer, line, 1, ['']);
  markPromptLine(buffer, line);
}

function submit({ ctx }: Insertion): void {
  const { buffer, window } = ctx;
  const input = inputOf(buffer);
  const line = buffer.text.lineCount + 1;
  replaceLines(ctx, buffer, line, 0, ['']);
  markPromptLine(buffer, line);
  window.cursor = { line, column: 0 };
  try {
    promptOf(buffer).onSubmit?.call(ctx, [input]);
  } finally {
    if (buffer.isLoaded) {
      clearUndo(buffer);
      markPromptLine(buffer, buffer.text.lineCount);
    }
  }
}

function takeKey(insertion: Insertion, key: Key): boolean {
  const { ctx } = insertion;
  if (!isPromptBuffer(ctx.buffer)) return false;
  settle(insertion);
  const { onInterrupt } = promptOf(ctx.buffer);
  if (key === controlW) {
    feedKeys(ctx, controlW, { remap: false });
    insertion.ending = 'stay';
  } else if (key === controlC && onInterrupt) onInterrupt.call(ctx, []);
  else if ((key === '\r' || key === '\n' || key === Keys.keypadEnter) && !overlaysOf(ctx.seat).popupMenu)
    submit(insertion);
  else return false;
  settle(insertion);
  return true;
}

export const promptAssistant: InsertAssistant = {
  takeKey,
  afterKey: settle,
  entering(insertion) {
    if (isPromptBuffer(insertion.ctx.buffer)) adoptLineAbove(insertion);
    settle(insertion);
  },
};

/** Insert mode belongs to the prompt's window: it stops on leaving that, and goes on on coming back. */
export function suspendPromptInsert(ctx: Context): void {
  const { seat, buffer } = ctx;
  if (!isPromptBuffer(buffer)) return;
  const isInserting = currentInsertionOf(seat).insertion !== undefined && !normalStateOf(seat).isStopRequested;
  promptOf(buffer).resumesInsert = isInserting || seat.suspendedInsert !== undefined;
  if (!promptOf(buffer).resumesInsert) return;
  seat.suspendedInsert = undefined;
  Object.assign(normalStateOf(seat), { isInsertRequested: false, isStopRequested: isInserting });
}

export function resumePromptInsert(ctx: Context): void {
  const { seat, buffer } = ctx;
  if (!isPromptBuffer(buffer) || !promptOf(buffer).resumesInsert) return;
  promptOf(buffer).resumesInsert = false;
  normalStateOf(seat).isStopRequested = false;
  if (currentInsertionOf(seat).insertion) return;
  seat.suspendedInsert = 'insert';
  normalStateOf(seat).isInsertRequested = true;
}
