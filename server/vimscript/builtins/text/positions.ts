// Reads the arguments of builtins that name a line or a position.
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { notBuilt } from '../../../editor/errors.ts';
import type { VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import type { Position } from '../../../text/position.ts';

export interface PositionOptions {
  /** Whose cursor and buffer are meant. The current window by default. */
  readonly window?: Window;
  /** `$` is the last line, as for `line()`. Otherwise it is the end of the cursor's line, as for `col()`. */
  readonly dollarIsLine?: boolean;
  /** The column of a List counts characters. The result always counts bytes. */
  readonly inCharacters?: boolean;
}

/** A `{lnum}`: a number, or `.`, `$`, `'x` and the like. For another buffer only `$` is special. 0 if it is invalid. */
export function toLineNumber(_ctx: Context, _value: VimValue, _buffer?: TextBuffer): number {
  throw notBuilt('line arguments');
}

/** An `{expr}` of `line()` or `col()`: `.`, `$`, `v`, `w0`, `w$`, `'x` or `[lnum, col, off]`. `buffer` is that of a file mark. */
export function toPosition(
  _ctx: Context,
  _value: VimValue,
  _options: PositionOptions = {},
): (Position & { readonly buffer?: TextBuffer }) | undefined {
  throw notBuilt('position arguments');
}
