// What all handles of `vim.uv` share. They run on the editor's own event loop.
import { attached } from '../../editor/attached.ts';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { type Library, libraryOf } from '../library/arguments.ts';
import { isCallable } from '../runtime/calls.ts';
import { argumentError, libraryError, typeError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { addressOf, type LuaValue, none, Userdata } from '../runtime/values.ts';
import { failure } from './results.ts';

/** The handles that are not closed, and how many callbacks are waiting for their turn. */
export const loopOf = attached((_lua: Interpreter) => ({
  handles: new Set<UvHandle>(),
  pending: 0,
  isStopped: false,
  mode: undefined as string | undefined,
}));

/** Calls `callback`, if there is one, from the next turn of the loop. */
export function callSoon(lua: Interpreter, callback: LuaValue, values: readonly LuaValue[] = []): void {
  if (callback === undefined) return;
  const loop = loopOf(lua);
  loop.pending++;
  lua.ctx.editor.loop.setTimer(0, () => {
    loop.pending--;
    runFast(lua, callback, values);
  });
}

class Request extends Userdata {
  constructor(readonly type: string) {
    super(requestMetatable);
  }
}

const ownRequest = (value: LuaValue): Request => {
  if (value instanceof Request) return value;
  throw typeError(1, 'uv_req', value);
};

/** Work has begun by the time that its request is handed out, so it is too late to cancel. */
export const requestMethods: Library = {
  cancel: (request) => ownRequest(request) && failure('EBUSY', 'resource busy or locked'),
  get_type: (request) => ownRequest(request).type,
};

const requestMetatable = LuaTable.of({
  __index: libraryOf(requestMethods),
  __tostring: (request) => `uv_${ownRequest(request).type}_t: ${addressOf(ownRequest(request))}`,
});

/** What a function gives whose callback comes later. */
export const newRequest = (type: string): Userdata => new Request(type);

export abstract class UvHandle extends Userdata {
  isClosing = false;
  isReferenced = true;

  constructor(
    protected readonly lua: Interpreter,
    readonly kind: HandleKind,
  ) {
    super(kind.metatable);
    loopOf(lua).handles.add(this);
  }

  abstract get isActive(): boolean;
  /** Ends all activity, and frees what the handle holds. */
  protected abstract release(): void;

  close(callback?: LuaValue): void {
    if (this.isClosing) throw libraryError(`handle ${addressOf(this)} is already closing`);
    this.isClosing = true;
    this.release();
    loopOf(this.lua).handles.delete(this);
    callSoon(this.lua, callback);
  }
}

export function checkHandle<Handle extends UvHandle>(
  value: LuaValue,
  type: abstract new (...values: never[]) => Handle,
  name: string,
): Handle {
  if (value instanceof type) return value;
  throw typeError(1, `uv_${name}`, value);
}

export function checkCallback(value: LuaValue, position: number): LuaValue {
  if (!isCallable(value)) throw argumentError(position, 'function or callable table expected');
  return value;
}

const anyHandle = (value: LuaValue): UvHandle => checkHandle(value, UvHandle, 'handle');

export const handleMethods: Library = {
  close: (handle, callback) => (anyHandle(handle).close(callback), none),
  is_active: (handle) => anyHandle(handle).isActive,
  is_closing: (handle) => anyHandle(handle).isClosing,
  has_ref: (handle) => anyHandle(handle).isReferenced,
  ref: (handle) => ((anyHandle(handle).isReferenced = true), none),
  unref: (handle) => ((anyHandle(handle).isReferenced = false), none),
  get_type: (handle) => anyHandle(handle).kind.name,
};

export class HandleKind {
  readonly metatable: LuaTable;
  /** Its methods under the names that they have in `vim.uv` itself, such as `timer_start`. */
  readonly functions: Library;

  constructor(
    readonly name: string,
    methods: Library,
    inherited: Library = {},
  ) {
    this.functions = Object.fromEntries(Object.entries(methods).map(([method, run]) => [`${name}_${method}`, run]));
    this.metatable = LuaTable.of({
      __index: libraryOf({ ...handleMethods, ...inherited, ...methods }),
      __tostring: (handle) => `uv_${name}_t: ${addressOf(anyHandle(handle))}`,
    });
  }
}
