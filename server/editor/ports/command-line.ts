import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { Mode } from '../mode.ts';

export interface LineRequest {
  /** As `getcmdtype()` gives it. */
  readonly type: ':' | '/' | '?' | '=' | '@' | '-' | '>';
  readonly prompt?: ByteString;
  readonly initialText?: ByteString;
  /** The count of a search, for 'incsearch'. */
  readonly count?: number;
}

export interface CommandLinePort {
  /** Lets the user edit a line. Gives `undefined` if it is cancelled. */
  readLine(ctx: Context, request: LineRequest): Mode<ByteString | undefined>;
  /** Asks as `confirm()` does. Returns the number of the choice from 1, or 0 if it is cancelled. */
  confirm(ctx: Context, question: ByteString, choices: ByteString, defaultChoice: number): number;
}
