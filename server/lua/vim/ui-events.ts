// `vim.ui_attach`: a Lua function as a UI that shows some of the editor's widgets.
import type { ApiValue } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { VimError } from '../../editor/errors.ts';
import { showCaught } from '../../editor/messages.ts';
import { setOption } from '../../editor/options/access.ts';
import { negotiate } from '../../screen/ui/attachment.ts';
import { audienceOf, type EventBatch, Ui, widgetExtensions } from '../../screen/ui/ui.ts';
import { fromApi } from '../bridge/api-values.ts';
import { schedule } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, libraryOf } from '../library/arguments.ts';
import { libraryError, LuaError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { isTruthy, type LuaValue, none, type Results } from '../runtime/values.ts';

/** The kinds of message that scripts give. All others may come at any moment, so their events are fast ones. */
const scriptedKinds =
  /^(?:empty|echo|echomsg|echoerr|list_cmd|lua_error|lua_print|progress|shell_cmd|shell_err|shell_out|shell_ret)$/;

function detach(ctx: Context, namespace: number): void {
  if (audienceOf(ctx.seat).scripts.delete(namespace)) negotiate(ctx);
}

/** Tells whether the callback ran without an error. */
function notify(
  lua: Interpreter,
  ctx: Context,
  namespace: number,
  callback: LuaValue,
  name: string,
  values: readonly ApiValue[],
): boolean {
  const { execution } = ctx;
  const { isFastContext, textLock } = execution;
  execution.isFastContext ||= name === 'msg_show' && !scriptedKinds.test(String(values[0]));
  execution.textLock = 0;
  try {
    const outcome = lua.attempt(ctx, callback, [name, ...values.map((value) => fromApi(lua, value))]);
    if (!(outcome instanceof LuaError)) return true;
    const owner = namespacesOf(ctx.editor).nameOf(namespace) ?? '(UNKNOWN PLUGIN)';
    const text = `Error in "${name}" UI event handler (ns=${owner}):\nLua: ${lua.describeError(outcome)}`;
    schedule(lua, () => showCaught(ctx, new VimError(text)));
    return false;
  } finally {
    execution.isFastContext = isFastContext;
    execution.textLock = textLock;
  }
}

/** A callback that fails is detached: otherwise its error could be the next event that it fails on. */
function deliver(lua: Interpreter, ctx: Context, namespace: number, callback: LuaValue, batch: EventBatch): void {
  for (const [name, ...events] of batch) {
    for (const values of events) {
      if (!notify(lua, ctx, namespace, callback, String(name), values as readonly ApiValue[]))
        return detach(ctx, namespace);
    }
  }
}

function checkNamespace(ctx: Context, value: LuaValue): number {
  const namespace = checkInteger(value, 1);
  if (!namespacesOf(ctx.editor).exists(namespace)) throw libraryError('invalid ns_id');
  return namespace;
}

function attach(lua: Interpreter, id: LuaValue, options: LuaValue, callback: LuaValue): Results {
  const { ctx } = lua;
  const namespace = checkNamespace(ctx, id);
  if (!(options instanceof LuaTable)) throw libraryError('opts must be a table');
  if (typeof callback !== 'function') throw libraryError('callback must be a Lua function');
  const ui = new Ui(undefined, (receiver, batch) => deliver(lua, receiver, namespace, callback, batch));
  for (const [key, value] of options.entries()) {
    const extension = widgetExtensions.find((name) => key === `ext_${name}`);
    if (!extension && key !== 'set_cmdheight') throw libraryError(`Unexpected key: ${key}`);
    if (extension && isTruthy(value)) ui.extensions.add(extension);
  }
  if (ui.extensions.size === 0) throw libraryError("opts table must contain at least one 'true' ext_widget");
  if (ui.extensions.has('messages')) ui.extensions.add('cmdline');
  const { cmdheight } = ctx.options;
  audienceOf(ctx.seat).scripts.set(namespace, ui);
  negotiate(ctx);
  if (options.get('set_cmdheight') === false) setOption(ctx, 'cmdheight', cmdheight);
  return none;
}

export function uiEventsModule(lua: Interpreter): LuaTable {
  return libraryOf({
    ui_attach: (namespace, options, callback) => attach(lua, namespace, options, callback),
    ui_detach: (namespace) => (detach(lua.ctx, checkNamespace(lua.ctx, namespace)), none),
  });
}
