import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { Key, KeyRequest, Mode } from '../mode.ts';

export interface InputPort {
  /** Feeds the seat's mode all keys that are waiting. The main loop calls it after each event. */
  processKeys(ctx: Context): void;
  /** Runs a mode to its end for code that cannot yield, waiting in the pump for keys. */
  drive<Result>(ctx: Context, mode: Mode<Result>): Result;
  /** Waits in the pump for one key. */
  waitForKey(ctx: Context, request?: KeyRequest): Key;
  /** Runs `keys` as `:normal` does, with the typeahead set aside. An unfinished command is cancelled. */
  executeKeys(ctx: Context, keys: ByteString, options: { readonly remap: boolean }): void;
  /** Puts keys before all others that are waiting, as a macro or `.` does. */
  insertKeys(ctx: Context, keys: ByteString, options: { readonly remap: boolean; readonly silent?: boolean }): void;
  /** Puts back a key that was just read, so that it is the next one again. */
  putBackKey(ctx: Context, key: Key, isUnmapped?: boolean): void;
  /** After a failure: drops the rest of the mapping, macro or `:normal` command. Typed keys stay. */
  abandonPendingKeys(ctx: Context): void;
  hasPendingKeys(ctx: Context): boolean;
  /** Whether the last key read was typed, and did not come from a mapping, macro or script. */
  wasKeyTyped(ctx: Context): boolean;
  /** Whether the last key read came from a `<silent>` mapping. */
  wasKeySilent(ctx: Context): boolean;
}
