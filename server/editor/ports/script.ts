import type { ByteString } from '../../text/bytes.ts';
import type { ApiValue, Callback } from '../api-values.ts';
import type { Context } from '../context.ts';
import type { ScriptOrigin } from '../execution.ts';
import type { VimValue } from '../values.ts';

export interface ScriptOptions {
  /** Run in this script's context, so that `s:` and `<SID>` work. */
  readonly origin?: ScriptOrigin;
  readonly sandbox?: boolean;
  /** The commands count as lines of the running function, which goes on after an error unless it has `abort`. */
  readonly isInline?: boolean;
  /** The entry in the stack of sources that errors name, such as `BufEnter Autocommands for "*"`. */
  readonly label?: ByteString;
  /** Asks for one more line, when a typed `:if`, `:function` or `:append` is still open. `undefined` ends them. */
  readonly nextLine?: (indent: number) => ByteString | undefined;
}

export interface ScriptPort {
  /** Runs ex commands. Errors go through `reportError`, so they are thrown only where they are trapped. */
  execute(ctx: Context, commands: ByteString, options?: ScriptOptions): void;
  /** Throws a `VimError` if the expression fails. */
  evaluate(ctx: Context, expression: ByteString, options?: ScriptOptions): VimValue;
  /** Calls a Funcref, or a function by its name. Throws a `VimError` if that fails. */
  call(ctx: Context, callee: VimValue, values: readonly VimValue[], options?: ScriptOptions): VimValue;
  /** Wraps a Funcref or a function's name, to be kept and called later. */
  toCallback(ctx: Context, callee: VimValue): Callback;
  /** Sources a Vimscript or Lua file. Returns false if it cannot be read. */
  sourceFile(ctx: Context, path: ByteString): boolean;
  /** Does `:runtime`, or `:runtime!` with `all`. Returns whether any file was found. */
  sourceRuntime(ctx: Context, patterns: ByteString, all: boolean): boolean;
  /** The existing files that `patterns` match in 'runtimepath' and the start packages; at most one unless `all`. */
  findRuntimeFiles(ctx: Context, patterns: ByteString, all: boolean): ByteString[];
  /** As `findRuntimeFiles`, in the packages that `:packadd` can load. */
  findOptionalFiles(ctx: Context, patterns: ByteString): ByteString[];
  /** The script number of a file, which it gets on first use. */
  scriptIdOf(ctx: Context, path: ByteString): number;
  /** The number that `<SID>` stands for. Throws E81 outside a script. */
  requireScriptId(ctx: Context): number;
  /** The place in the script that is running now. */
  currentOrigin(ctx: Context): ScriptOrigin;
  /** The text that follows "Last set from ", or `undefined` for a typed command. */
  describeOrigin(ctx: Context, origin: ScriptOrigin): ByteString | undefined;
  toApi(ctx: Context, value: VimValue): ApiValue;
  fromApi(ctx: Context, value: ApiValue): VimValue;
}
