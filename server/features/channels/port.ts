import { VimError } from '../../editor/errors.ts';
import type { ChannelPort } from '../../editor/ports/channels.ts';
import { channelsOf, findChannel } from './channel.ts';

export const channelPort: ChannelPort = {
  notify: (ctx, channel, method, values) => {
    if (channel === 0) {
      for (const { peer } of channelsOf(ctx.editor).open.values()) peer?.notify(method, values);
      return true;
    }
    const peer = findChannel(ctx, channel)?.peer;
    peer?.notify(method, values);
    return peer !== undefined;
  },
  request: (ctx, channel, method, values) => {
    const peer = findChannel(ctx, channel)?.peer;
    if (!peer) throw new VimError(`Invoking '${method}' on channel ${channel}:\nInvalid channel: ${channel}`);
    return peer.request(ctx, method, values);
  },
  isCongested: (ctx, channel) => findChannel(ctx, channel)?.peer?.isCongested ?? false,
};
