import { ApiError } from '../../editor/api-values.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isMultiple } from '../syntax/tree.ts';
import { calleeName, Frame, frameAt, positionOf, stack } from './call-stack.ts';
import { type LuaValue, typeOf } from './values.ts';

/** What `error` throws. It is no `Error`, since collecting a JavaScript stack trace would be wasted time. */
export class LuaError {
  constructor(
    readonly value: LuaValue,
    /** The function that raised it: by default, the built-in one that is running. */
    readonly frame = new Frame(stack.top, undefined),
  ) {}
}

/** An error from a built-in function, at the position of its caller. */
export function libraryError(message: ByteString, level = 1): LuaError {
  return new LuaError(positionOf(frameAt(level)) + message);
}

/** An error from an operation of compiled code. */
export function operationError(message: ByteString, frame: Frame, site: number): LuaError {
  frame.site = site;
  return new LuaError(positionOf(frame) + message, frame);
}

/** `position` counts from 1. */
export function argumentError(position: number, problem: ByteString): LuaError {
  const { kind, name } = calleeName(stack.top) ?? { name: '?' };
  if (kind !== 'method') return libraryError(`bad argument #${position} to '${name}' (${problem})`);
  return libraryError(
    position === 1
      ? `calling '${name}' on bad self (${problem})`
      : `bad argument #${position - 1} to '${name}' (${problem})`,
  );
}

/** Whether the running built-in function was called with fewer arguments, as far as its caller's code shows. */
function isMissing(position: number): boolean {
  const node = stack.top.currentSite?.node;
  if (node?.kind !== 'call') return position > stack.top.site;
  return position > node.values.length + Number(node.method !== undefined) - Number(isMultiple(node.values.at(-1)));
}

export function typeError(position: number, expected: string, value: LuaValue): LuaError {
  const actual = value === undefined && isMissing(position) ? 'no value' : typeOf(value);
  return argumentError(position, `${expected} expected, got ${actual}`);
}

/** What Lua code sees of a JavaScript exception. Those that it may not catch, such as CTRL-C, are thrown again. */
export function asLuaError(error: unknown): LuaError {
  if (error instanceof LuaError) return error;
  if (error instanceof VimError || error instanceof ApiError) return libraryError(error.message);
  if (!(error instanceof RangeError)) throw error;
  return error.message.includes('call stack') ? libraryError('stack overflow') : new LuaError('not enough memory');
}
