// What start-up does with the files on the command line.
import type { Context } from '../../editor/context.ts';
import { notBuilt } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';

/** Fills the argument list and gives each file a buffer, not loaded. Call it before the configuration is read. */
export function setStartupArguments(_ctx: Context, paths: readonly ByteString[]): void {
  if (paths.length > 0) throw notBuilt('file arguments');
}

export interface StartupWindows {
  /** `-o`, `-O` or `-p`. */
  readonly layout?: 'horizontal' | 'vertical' | 'tabs';
  /** How many; one for each file by default. */
  readonly count?: number;
  /** The text of standard input, for `-`. */
  readonly standardInput?: Buffer;
}

/** Opens the windows, loads their buffers and fires the first BufEnter. Call it before the `-c` commands. */
export function openStartupWindows(_ctx: Context, _request: StartupWindows = {}): void {}
