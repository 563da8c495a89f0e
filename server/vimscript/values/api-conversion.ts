// Between Vimscript values and those of the API.
import { Float, Handle } from '../../../protocol/values.ts';
import { type ApiValue, asApiDict, Callback, isApiArray } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { type Callable, Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { type ByteString, fromNodeBuffer, toNodeBuffer } from '../../text/bytes.ts';
import { scriptStateOf } from '../runtime/state.ts';

/** A function of the API's callers, which is to say a Lua function, as Vimscript calls it. */
export class CallbackFunction implements Callable {
  constructor(
    readonly name: ByteString,
    readonly callback: Callback,
  ) {}

  invoke(ctx: Context, values: VimValue[]): VimValue {
    return fromApi(
      ctx,
      this.callback.call(
        ctx,
        values.map((value) => toApi(value)),
      ),
    );
  }
}

/** A Vimscript function, for code that keeps callbacks of both languages. */
export class FuncrefCallback extends Callback {
  constructor(readonly funcref: Funcref) {
    super();
  }

  call(ctx: Context, values: readonly ApiValue[]): ApiValue {
    return toApi(
      ctx.ports.script.call(
        ctx,
        this.funcref,
        values.map((value) => fromApi(ctx, value)),
      ),
    );
  }

  describe(): ByteString {
    return `<vim ${this.funcref.binding ? 'partial' : 'function'}: ${this.funcref.name}>`;
  }
}

/** A Vimscript function, and a container inside itself, become nil. */
export function toApi(value: VimValue, open?: Set<object>): ApiValue {
  if (typeof value !== 'object' || value === null || value instanceof Float) return value;
  if (value instanceof VimBlob) return fromNodeBuffer(Buffer.from(value.bytes));
  if (value instanceof Funcref) return value.target instanceof CallbackFunction ? value.target.callback : null;
  if (open?.has(value)) return null;
  const inner = (open ?? new Set()).add(value);
  const result =
    value instanceof VimList
      ? value.items.map((item) => toApi(item, inner))
      : new Map([...value.entries].map(([key, entry]) => [key, toApi(entry, inner)]));
  inner.delete(value);
  return result;
}

/** A string with a NUL in it becomes a Blob. */
export function fromApi(ctx: Context, value: ApiValue): VimValue {
  if (typeof value === 'string') return value.includes('\0') ? new VimBlob(new Uint8Array(toNodeBuffer(value))) : value;
  if (typeof value !== 'object' || value === null || value instanceof Float) return value;
  if (value instanceof Handle) return value.id;
  if (value instanceof FuncrefCallback) return value.funcref;
  if (value instanceof Callback) {
    return scriptStateOf(ctx.editor).addLambda((name) => new CallbackFunction(name, value), undefined);
  }
  if (isApiArray(value)) return new VimList(value.map((item) => fromApi(ctx, item)));
  const dict = new VimDict();
  for (const [key, entry] of asApiDict(value) ?? []) dict.set(key, fromApi(ctx, entry));
  return dict;
}
