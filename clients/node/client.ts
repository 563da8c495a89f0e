// The library's client: a session that takes and gives ordinary JS values. It runs in Node and in browsers.
import type { ClientSession } from '../../protocol/session.ts';
import type { Argument, Client, Methods, Value } from './index.js';
import { fromWire, toBytes, toText, toWire } from './values.ts';

export function createClient(session: ClientSession): Client {
  const listeners = new Map<string, Set<(...values: Value[]) => void>>();
  const handlers = new Map<string, Parameters<Client['handle']>[1]>();

  session.onNotification = (method, values) => {
    for (const listener of listeners.get(toText(method)) ?? []) {
      // What a listener throws is reported as uncaught, and does not cost the messages that follow.
      queueMicrotask(() => listener(...values.map(fromWire)));
    }
  };
  session.onRequest = async (method, values) => {
    try {
      const handler = handlers.get(toText(method));
      if (!handler) throw new Error(`The client has no method ${toText(method)}`);
      return toWire((await handler(...values.map(fromWire))) ?? null);
    } catch (error) {
      throw new Error(toBytes(error instanceof Error ? error.message : String(error)), { cause: error });
    }
  };

  const request = async (method: string, ...values: Argument[]): Promise<Value> => {
    const answer = session.request(toBytes(method), ...values.map(toWire));
    return fromWire(
      await answer.catch((error: Error) => {
        error.message = toText(error.message);
        throw error;
      }),
    );
  };
  const api = new Proxy({} as Methods, {
    // Any other name, such as `then`, must stay undefined.
    get: (_target, name) =>
      typeof name === 'string' && /^(?:nvim|vimd)_/.test(name) ? request.bind(undefined, name) : undefined,
  });

  return {
    api,
    closed: session.closed,
    request,
    notify: (method, ...values) => session.notify(toBytes(method), ...values.map(toWire)),
    on: (method, listener) => {
      listeners.set(method, (listeners.get(method) ?? new Set()).add(listener));
      return () => void listeners.get(method)?.delete(listener);
    },
    handle: (method, handler) => void handlers.set(method, handler),
    close: () => (session.close(), session.closed),
  };
}
