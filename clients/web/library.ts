// The package's entry point in browsers.
import { createClient } from '../node/client.ts';
import type * as Library from '../node/index.js';
import { openSession } from './socket.ts';

export const connect: typeof Library.connect = async (address, { token = '' } = {}) => {
  if (!/^wss?:\/\//.test(address)) throw new Error(`A browser can only connect to ws:// or wss://, not to ${address}`);
  return createClient(await openSession(address, token));
};

export const start: typeof Library.start = () =>
  Promise.reject(new Error('An editor cannot run in a browser: use connect()'));
