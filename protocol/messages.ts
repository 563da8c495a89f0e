// The three kinds of msgpack-RPC message.
import { MessagePackError, type WireReader } from './reader.ts';
import type { WireValue } from './values.ts';

export const MessageType = { request: 0, response: 1, notification: 2 } as const;
/** The first item of an error in a response. */
export const ErrorType = { exception: 0, validation: 1 } as const;

export interface Call {
  readonly kind: 'call';
  /** A notification has none. */
  readonly id: number | undefined;
  readonly method: string;
  readonly values: readonly WireValue[];
}

export interface Response {
  readonly kind: 'response';
  readonly id: number;
  /** `null` for success. */
  readonly error: WireValue;
  readonly result: WireValue;
}

/** Throws a `MessagePackError` for a value of any other shape. */
export function readMessage(reader: WireReader): Call | Response {
  const value = reader.read();
  const items: readonly WireValue[] = Array.isArray(value) ? value : [];
  const [type, id] = items;
  if (items.length === 4 && typeof id === 'number') {
    if (type === MessageType.response) return { kind: 'response', id, error: items[2], result: items[3] };
    if (type === MessageType.request) return call(id, items[2], items[3]);
  }
  if (items.length === 3 && type === MessageType.notification) return call(undefined, items[1], items[2]);
  throw new MessagePackError('invalid', 'A message must be a request, a response or a notification');
}

function call(id: number | undefined, method: WireValue, values: WireValue): Call {
  if (typeof method === 'string' && Array.isArray(values)) return { kind: 'call', id, method, values };
  throw new MessagePackError('invalid', 'A call needs the name of a method and an array of arguments');
}

/** The text of a response's error, which is `[type, text]` or the bare text. */
export function errorText(error: WireValue): string {
  const text: unknown = Array.isArray(error) && error.length === 2 ? error[1] : error;
  return typeof text === 'string' ? text : 'unknown error';
}
