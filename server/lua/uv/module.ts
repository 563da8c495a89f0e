// `vim.uv`, also known as `vim.loop` and `require('luv')`.
import { notBuilt } from '../../editor/errors.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { libraryOf } from '../library/arguments.ts';
import type { LuaTable } from '../runtime/table.ts';
import { datagramFunctions } from './datagrams.ts';
import { encodingFunctions } from './encodings.ts';
import { fileFunctions } from './files.ts';
import { handleMethods, requestMethods } from './handle.ts';
import { lookupFunctions } from './lookups.ts';
import { processFunctions } from './processes.ts';
import { signalFunctions } from './signals.ts';
import { streamFunctions } from './streams.ts';
import { terminalFunctions } from './terminals.ts';
import { watcherFunctions } from './watchers.ts';
import { systemFunctions } from './system.ts';
import { loopFunctions } from './timers.ts';
import { workFunctions } from './work.ts';

/** The parts of libuv that vimd lacks. */
const missing = `
  backend_fd backend_timeout loop_close loop_configure metrics_idle_time metrics_info
  fileno pipe socketpair write2 try_write2 pipe_pending_count pipe_pending_instances pipe_pending_type
  recv_buffer_size send_buffer_size stream_set_blocking tcp_keepalive tcp_simultaneous_accepts udp_open udp_try_send2
  new_poll new_socket_poll poll_start poll_stop tty_set_mode tty_reset_mode tty_get_vterm_state tty_set_vterm_state
  disable_stdio_inheritance if_indextoiid if_indextoname set_process_title setgid setuid
  new_thread thread_detach thread_equal thread_getaffinity thread_getcpu thread_getname thread_getpriority thread_join
  thread_self thread_setaffinity thread_setname thread_setpriority cpumask_size getrusage_thread
  new_sem sem_post sem_trywait sem_wait`;

const families = [
  datagramFunctions,
  fileFunctions,
  lookupFunctions,
  loopFunctions,
  processFunctions,
  signalFunctions,
  streamFunctions,
  systemFunctions,
  terminalFunctions,
  watcherFunctions,
  workFunctions,
];

export function uvModule(lua: Interpreter): LuaTable {
  const { get_type: handle_get_type, ...common } = handleMethods;
  const { get_type: req_get_type, cancel } = requestMethods;
  const module = libraryOf({ ...common, ...encodingFunctions, handle_get_type, req_get_type, cancel });
  for (const functions of families) libraryOf(functions(lua), module);
  for (const name of missing.trim().split(/\s+/)) {
    module.set(name, () => {
      throw notBuilt(`vim.uv.${name}()`);
    });
  }
  return module;
}
