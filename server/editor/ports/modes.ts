import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { Mode } from '../mode.ts';

export interface ModesPort {
  /** Reads and runs one whole Normal mode command, with any Insert mode that it starts or resumes. */
  normalCommand(ctx: Context): Mode<void>;
  /** The mode as `mode(1)` gives it. */
  modeName(ctx: Context): ByteString;
}
