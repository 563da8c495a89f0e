// Vim patterns as the editor uses them: with its options, buffers and errors.
import type { Groups } from '../../regex/replacement.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { notBuilt } from '../errors.ts';
import type { Window } from '../window.ts';

export interface PatternOptions {
  /** False by default. `\c` and `\C` overrule it. For a search, ask `searchIgnoresCase`. */
  readonly ignoreCase?: boolean;
  /** True by default. */
  readonly magic?: boolean;
  /** A `[` with no `]` is E769, and not a literal. */
  readonly isStrict?: boolean;
  /** Allows `\z(` or `\z1`, for syntax regions. */
  readonly external?: 'define' | 'use';
}

export interface Pattern {
  readonly source: ByteString;
  /** It holds `\n` or `\_x`, and so may match across lines. */
  readonly isMultiLine: boolean;
  /** It holds `\%#`, `\%V`, a mark or `\%.l` and the like: matches change though the text does not. */
  readonly dependsOnCursor: boolean;
}

/** Byte offsets; `end` is exclusive. */
export interface StringMatch extends Groups {
  readonly start: number;
  readonly end: number;
}

/** `end` is exclusive, and one line past the buffer if the last line break matched. `group` joins lines with "\n". */
export interface BufferMatch extends Groups {
  readonly start: Position;
  readonly end: Position;
  /** The column, in the line asked for, at which the pattern began to match. With `\zs` it lies before `start`. */
  readonly origin: number;
}

export interface BufferMatchOptions {
  /** Whose cursor and virtual columns count. The current window by default. */
  readonly window?: Window;
  /** On the clock of `performance.now()`. After it, the answer is "no match". */
  readonly deadline?: number;
}

/** The replacement of the last `:substitute`, which `~` stands for in patterns. */
export const substituteMemory = attached((_editor: Editor): { replacement?: ByteString } => ({}));

/** Cached, so call it freely. Throws a `VimError` for a bad pattern. */
export function compilePattern(_ctx: Context, _source: ByteString, _options: PatternOptions = {}): Pattern {
  throw notBuilt('patterns');
}

/** What 'ignorecase' and 'smartcase' say about a search for `source`. */
export function searchIgnoresCase(ctx: Context, _source: ByteString): boolean {
  return ctx.options.ignorecase;
}

/** The first match that begins at or after `from`. Text before `from` is still seen by `^`, `\<` and look-behind. */
export function matchString(_ctx: Context, _pattern: Pattern, _text: ByteString, _from = 0): StringMatch | undefined {
  throw notBuilt('patterns');
}

export function testString(ctx: Context, pattern: Pattern, text: ByteString): boolean {
  return matchString(ctx, pattern, text) !== undefined;
}

/** The first match that begins in `line`, at or after `column`. It may reach into later lines. */
export function matchInBuffer(
  _ctx: Context,
  _pattern: Pattern,
  _buffer: TextBuffer,
  _line: number,
  _column = 0,
  _options: BufferMatchOptions = {},
): BufferMatch | undefined {
  throw notBuilt('patterns');
}

/**
 * The first line, going from `from` to `to` (both included; backwards if `to` is less), in which a match begins. It
 * scans whole blocks of text, which is much faster than trying each line.
 */
export function findMatchingLine(
  _ctx: Context,
  _pattern: Pattern,
  _buffer: TextBuffer,
  _from: number,
  _to: number,
  _options: BufferMatchOptions = {},
): number | undefined {
  throw notBuilt('patterns');
}
