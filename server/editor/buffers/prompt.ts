// Where the input of a prompt buffer (`:help prompt-buffer`) starts. What comes before is not for typing in.
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { Callback } from '../api-values.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import { marksOf } from '../marks/buffer-marks.ts';

export interface Prompt {
  text: ByteString;
  onSubmit?: Callback;
  onInterrupt?: Callback;
  /** Its window was left in Insert mode. */
  resumesInsert?: boolean;
}

export const promptOf = attached((_buffer: TextBuffer): Prompt => ({ text: '% ' }));

export function isPromptBuffer(buffer: TextBuffer): boolean {
  return buffer.options.buftype === 'prompt';
}

/** The mark `':`. Its column may be past the end of the line, when the prompt has been deleted. */
export function inputStart(buffer: TextBuffer): Position {
  const { lineCount } = buffer.text;
  const { line = lineCount, column = promptOf(buffer).text.length } = marksOf(buffer).named.get(':') ?? {};
  return { line: Math.max(1, Math.min(line, lineCount)), column };
}
