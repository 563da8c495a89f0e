// `vim.uv`, also known as `vim.loop` and `require('luv')`.
import { notBuilt } from '../../editor/errors.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { libraryOf } from '../library/arguments.ts';
import type { LuaTable } from '../runtime/table.ts';
import { fileFunctions } from './files.ts';
import { handleMethods } from './handle.ts';
import { lookupFunctions } from './lookups.ts';
import { processFunctions } from './processes.ts';
import { signalFunctions } from './signals.ts';
import { streamFunctions } from './streams.ts';
import { watcherFunctions } from './watchers.ts';
import { systemFunctions } from './system.ts';
import { loopFunctions } from './timers.ts';

/** The ways into the parts of libuv that vimd lacks. */
const missing =
  'pipe socketpair write2 fileno new_udp udp_send udp_recv_start new_tty new_poll new_socket_poll new_thread new_work new_sem';

export function uvModule(lua: Interpreter): LuaTable {
  const { get_type: handle_get_type, ...common } = handleMethods;
  const module = libraryOf({
    ...common,
    handle_get_type,
    ...loopFunctions(lua),
    ...fileFunctions(lua),
    ...systemFunctions(lua),
  });
  for (const functions of [lookupFunctions, processFunctions, signalFunctions, streamFunctions, watcherFunctions])
    libraryOf(functions(lua), module);
  for (const name of missing.split(' ')) {
    module.set(name, () => {
      throw notBuilt(`vim.uv.${name}()`);
    });
  }
  return module;
}
