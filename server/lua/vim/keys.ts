// `vim.on_key` and `vim.keycode`.
import type { Context } from '../../editor/context.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { VimError } from '../../editor/errors.ts';
import { showCaught } from '../../editor/messages.ts';
import { observeKeys } from '../../modes/input/typeahead.ts';
import type { ByteString } from '../../text/bytes.ts';
import { escapeText } from '../../text/keys.ts';
import { apiFunction } from '../bridge/api.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { libraryOf } from '../library/arguments.ts';
import { LuaError } from '../runtime/errors.ts';
import type { LuaTable } from '../runtime/table.ts';
import type { LuaValue } from '../runtime/values.ts';
import { expectCallable, expectNumber, expectOptions } from './validate.ts';

class KeyListeners {
  /** By namespace. */
  readonly callbacks = new Map<number, LuaValue>();
  private isBusy = false;

  constructor(private readonly lua: Interpreter) {}

  set(namespace: number, callback: LuaValue): void {
    if (callback === undefined) this.callbacks.delete(namespace);
    else this.callbacks.set(namespace, callback);
    for (const { context } of this.lua.ctx.editor.seats) {
      observeKeys(context, this.callbacks.size === 0 ? undefined : (key, typed) => this.notify(context, key, typed));
    }
  }

  /** Tells whether the key is to be dropped. A listener that fails is removed. */
  private notify(ctx: Context, key: ByteString, typed: ByteString): boolean {
    if (this.isBusy) return false;
    this.isBusy = true;
    try {
      const outcomes = [...this.callbacks].map(([namespace, callback]) => ({
        namespace,
        outcome: this.lua.attempt(
          ctx,
          callback,
          [key, typed].map((keys) => keys.replaceAll(escapeText('\x80'), '\x80')),
        ),
      }));
      const complaints = outcomes.flatMap(({ namespace, outcome }) => {
        if (!(outcome instanceof LuaError) && (outcome[0] === undefined || outcome[0] === '')) return [];
        this.set(namespace, undefined);
        return [
          `\nWith ns_id ${namespace}: ${outcome instanceof LuaError ? this.lua.describeError(outcome) : 'return string must be empty'}`,
        ];
      });
      if (complaints.length > 0) showCaught(ctx, new VimError(`vim.on_key() callbacks: ${complaints.join('')}`));
      return outcomes.some(({ outcome }) => !(outcome instanceof LuaError) && outcome[0] === '');
    } finally {
      this.isBusy = false;
    }
  }
}

export function keysModule(lua: Interpreter): LuaTable {
  const listeners = new KeyListeners(lua);
  return libraryOf({
    keycode: (text) => apiFunction(lua, 'nvim_replace_termcodes')(text, true, true, true),
    on_key: (callback, given, options) => {
      if (callback === undefined && given === undefined) return listeners.callbacks.size;
      if (callback !== undefined) expectCallable('fn', callback);
      expectOptions('opts', options);
      const namespace = expectNumber('ns_id', given ?? 0) || namespacesOf(lua.ctx.editor).create('');
      listeners.set(namespace, callback);
      return namespace;
    },
  });
}
