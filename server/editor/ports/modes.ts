import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { Mode } from '../mode.ts';

export interface ModesPort {
  /** Reads and runs one whole Normal mode command, with any Insert mode that it starts or resumes. */
  normalCommand(ctx: Context): Mode<void>;
  /** The mode as `mode(1)` gives it. */
  modeName(ctx: Context): ByteString;
  /** Fires ModeChanged if the mode has another name than when this was last called. */
  noteMode(ctx: Context): void;
  /** Returns the function that gives `.` its present command back, as after a function or an autocommand. */
  saveRepeat(ctx: Context): () => void;
}
