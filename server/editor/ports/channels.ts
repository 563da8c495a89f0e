import type { ByteString } from '../../text/bytes.ts';
import type { ApiValue } from '../api-values.ts';
import type { Context } from '../context.ts';

export interface ChannelPort {
  /** Sends a notification, to every RPC channel if `channel` is 0. Returns false if there is no such channel. */
  notify(ctx: Context, channel: number, method: ByteString, values: readonly ApiValue[]): boolean;
  /** Sends a request and waits in the pump for its answer. Throws a `VimError` if it fails. */
  request(ctx: Context, channel: number, method: ByteString, values: readonly ApiValue[]): ApiValue;
  /** Whether the peer is behind in reading. A UI that is gets no new frames until it has caught up. */
  isCongested(ctx: Context, channel: number): boolean;
}
