import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { VimValue } from '../values.ts';

/** Each method throws a `VimError` if the Lua code fails. */
export interface LuaPort {
  /** Runs a `.lua` file, for `:source`. */
  sourceFile(ctx: Context, path: ByteString): void;
  execute(ctx: Context, code: ByteString, chunkName: ByteString): void;
  /** Calls `v:lua.{name}`. */
  callFunction(ctx: Context, name: ByteString, values: readonly VimValue[]): VimValue;
  /** Whether `v:lua.{name}` is a function. */
  hasFunction(ctx: Context, name: ByteString): boolean;
  /** Runs a script for `vimd -l`, with `scriptArguments` in `_G.arg`. */
  runMainScript(ctx: Context, path: ByteString, scriptArguments: readonly ByteString[]): void;
}
