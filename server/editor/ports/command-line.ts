import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { Key, Mode } from '../mode.ts';
import type { VimValue } from '../values.ts';

export interface LineRequest {
  /** As `getcmdtype()` gives it. */
  readonly type: ':' | '/' | '?' | '=' | '@' | '-' | '>';
  readonly prompt?: ByteString;
  readonly initialText?: ByteString;
  /** The count of a search, for 'incsearch'. */
  readonly count?: number;
  readonly promptHighlight?: ByteString | number;
  /** Blanks before the text, inside `:if` or `:function`. */
  readonly indent?: number;
  /** Stars are shown for the text, and it is kept out of the history. */
  readonly isSecret?: boolean;
  /** What an `@` line completes: a value of `:command-complete`. */
  readonly completion?: ByteString;
  /** Gives the coloured parts of the text: `:help input()-highlight`. */
  readonly highlighter?: VimValue;
}

export interface CommandLinePort {
  /** Lets the user edit a line. Gives `undefined` if it is cancelled. */
  readLine(ctx: Context, request: LineRequest): Mode<ByteString | undefined>;
  /** Asks as `confirm()` does. Returns the number of the choice from 1, or 0 if it is cancelled. */
  confirm(ctx: Context, question: ByteString, choices: ByteString, defaultChoice: number): number;
  /** Shows a prompt and waits for one key. */
  askForKey(ctx: Context, prompt: ByteString): Key;
  /** Asks for the number of an item in a list that has just been shown. 0 means none. */
  askForNumber(ctx: Context): number;
}
