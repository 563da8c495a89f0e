import { ErrorType } from '../../protocol/messages.ts';
import { ApiError, type ApiValue, isApiArray } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import { announceChannel, channelsOf, describeChannel, findChannel } from '../../server/features/channels/channel.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { exception, expected, typeName, validationError } from '../errors.ts';
import { t } from '../types.ts';
import { callingChannel } from './introspection.ts';

function readCall(call: ApiValue): [string, readonly ApiValue[]] {
  if (!isApiArray(call)) throw expected("'calls' item", 'Array', typeName(call));
  if (call.length !== 2) throw expected("'calls' item", '2-item Array');
  const [name, values] = call;
  if (typeof name !== 'string') throw expected('name', 'String', typeName(name));
  if (!isApiArray(values)) throw expected('call args', 'Array', typeName(values));
  return [name, values];
}

function callInTurn(ctx: Context, calls: readonly ApiValue[]): ApiValue[] {
  const results: ApiValue[] = [];
  for (const call of calls) {
    const [name, values] = readCall(call);
    try {
      results.push(ctx.ports.api.call(ctx, ctx.execution.caller, name, values));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return [results, [results.length, ErrorType[error.kind], error.message]];
    }
  }
  return [results, null];
}

export const channelMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_set_client_info',
    since: 4,
    doc: 'Say who the calling client is, for nvim_get_chan_info.',
    callers: ['channel'],
    params: { name: t.string, version: t.dict, type: t.string, methods: t.dict, attributes: t.dict },
    returns: t.void,
    run: (ctx, client) => {
      const channel = findChannel(ctx, callingChannel(ctx));
      if (!channel?.peer) return;
      const version = client.version.has('major') ? client.version : new Map([...client.version, ['major', 0]]);
      channel.peer.client = new Map<string, ApiValue>(Object.entries({ ...client, version }));
      announceChannel(ctx, 'ChanInfo', channel);
    },
  }),
  defineApi({
    name: 'nvim_get_chan_info',
    since: 4,
    doc: "Describe a channel; 0 means the caller's. The result is empty if there is no such channel.",
    params: { chan: t.integer },
    returns: t.dict,
    run: (ctx, { chan }) => {
      const channel = findChannel(ctx, chan === 0 ? callingChannel(ctx) : chan);
      return channel ? describeChannel(channel) : {};
    },
  }),
  defineApi({
    name: 'nvim_list_chans',
    since: 4,
    doc: 'Describe every open channel.',
    params: {},
    returns: t.arrayOf(t.dict),
    run: (ctx) =>
      [...channelsOf(ctx.editor).open.values()].sort((left, right) => left.id - right.id).map(describeChannel),
  }),
  defineApi({
    name: 'nvim_chan_send',
    since: 7,
    doc: 'Write bytes to a channel.',
    callers: ['channel', 'lua'],
    params: { chan: t.integer, data: t.string },
    returns: t.void,
    run: (ctx, { chan, data }) => {
      if (data === '') return;
      const channel = findChannel(ctx, chan);
      if (!channel) throw validationError('E900: Invalid channel id');
      if (channel.peer) throw validationError("Can't send raw data to rpc channel");
      if (!channel.write(data)) throw exception("Can't send data to closed stream");
    },
  }),
  defineApi({
    name: 'nvim_call_atomic',
    since: 1,
    deprecatedSince: 12,
    doc: 'Make several calls with nothing in between. Gives their results, and the first error with its index.',
    callers: ['channel'],
    params: { calls: t.array },
    returns: t.array,
    run: (ctx, { calls }) => callInTurn(ctx, calls),
  }),
  ...['nvim_subscribe', 'nvim_unsubscribe'].map((name) =>
    defineApi({
      name,
      since: 1,
      deprecatedSince: 13,
      doc: 'Has no effect, since every channel gets every broadcast.',
      callers: ['channel'],
      params: { event: t.string },
      returns: t.void,
      run: () => {},
    }),
  ),
  defineApi({
    name: 'nvim_error_event',
    doc: "Log a peer's report that one of our notifications failed.",
    callers: ['channel'],
    params: { lvl: t.integer, data: t.string },
    returns: t.void,
    run: (ctx, { data }) => ctx.editor.process.log('warn', `Error on channel ${callingChannel(ctx)}: ${data}`),
  }),
];
