// What `vim.uv` tells of the process and the machine.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import * as os from 'node:os';
import { isatty } from 'node:tty';
import { getSystemErrorMap } from 'node:util';
import { systemPath } from '../../host/disk.ts';
import { homeDirectory } from '../../host/paths.ts';
import { encodeUtf8, fromNodeBuffer } from '../../text/bytes.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkOption, checkString, type Library, libraryOf } from '../library/arguments.ts';
import { argumentError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, type LuaValue, type Results } from '../runtime/values.ts';
import { callSoon } from './handle.ts';
import { failure, orFailure } from './results.ts';

/** A signal by its number or name, in any case. SIGTERM by default. */
export function signalNumber(value: LuaValue, position: number): number {
  if (typeof value !== 'string') return checkInteger(value, position, os.constants.signals.SIGTERM);
  const number = os.constants.signals[value.toUpperCase() as NodeJS.Signals];
  if (number === undefined) throw argumentError(position, 'Invalid Signal name');
  return number;
}

export function sendSignal(pid: number, signal: number): Results {
  try {
    process.kill(pid, signal);
    return 0;
  } catch (error) {
    const [code, text] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [
      'EINVAL',
      'invalid argument',
    ];
    return failure(code, text);
  }
}

function resourceUsage(): LuaTable {
  const usage = process.resourceUsage();
  const time = (microseconds: number): LuaTable =>
    LuaTable.of({ sec: Math.floor(microseconds / 1e6), usec: microseconds % 1e6 });
  return libraryOf({
    ...{
      utime: time(usage.userCPUTime),
      stime: time(usage.systemCPUTime),
      maxrss: usage.maxRSS,
      nswap: usage.swappedOut,
    },
    ...{ ixrss: usage.sharedMemorySize, idrss: usage.unsharedDataSize, isrss: usage.unsharedStackSize },
    ...{ minflt: usage.minorPageFault, majflt: usage.majorPageFault, inblock: usage.fsRead, oublock: usage.fsWrite },
    ...{ msgsnd: usage.ipcSent, msgrcv: usage.ipcReceived, nsignals: usage.signalsCount },
    ...{ nvcsw: usage.voluntaryContextSwitches, nivcsw: usage.involuntaryContextSwitches },
  });
}

function interfaceAddresses(): LuaTable {
  const describe = ({ address, family, internal, netmask, mac }: os.NetworkInterfaceInfo): LuaTable =>
    LuaTable.of({
      ip: address,
      family: family === 'IPv4' ? 'inet' : 'inet6',
      internal,
      netmask,
      mac: fromNodeBuffer(Buffer.from(mac.replaceAll(':', ''), 'hex')),
    });
  return libraryOf(
    Object.fromEntries(
      Object.entries(os.networkInterfaces()).map(([name, all = []]) => [name, new LuaTable(all.map(describe))]),
    ),
  );
}

function guessHandle(descriptor: number): Results {
  if (isatty(descriptor)) return 'tty';
  const status = fs.fstatSync(descriptor);
  return status.isFIFO() || status.isSocket() ? 'pipe' : 'file';
}

function clockTime(clock: string): LuaTable {
  const nanoseconds = clock === 'monotonic' ? process.hrtime.bigint() : BigInt(Date.now()) * 1_000_000n;
  return LuaTable.of({ sec: Number(nanoseconds / 1_000_000_000n), nsec: Number(nanoseconds % 1_000_000_000n) });
}

const machineFunctions: Library = {
  version: () => process.versions.uv.split('.').reduce((number, part) => number * 256 + parseInt(part), 0),
  version_string: () => process.versions.uv,
  os_uname: () =>
    LuaTable.of({ sysname: os.type(), release: os.release(), version: os.version(), machine: os.machine() }),
  os_gethostname: () => encodeUtf8(os.hostname()),
  os_getpid: () => process.pid,
  getpid: () => process.pid,
  os_getppid: () => process.ppid,
  getuid: () => process.getuid?.(),
  getgid: () => process.getgid?.(),
  os_getpriority: (pid) => os.getPriority(checkInteger(pid, 1)),
  os_setpriority: (pid, priority) =>
    orFailure(() => (os.setPriority(checkInteger(pid, 1), checkInteger(priority, 2)), true)),
  translate_sys_error: (number) => {
    const [code, text] = getSystemErrorMap().get(-Math.abs(checkInteger(number, 1))) ?? [];
    return code && [`${code}: ${text}`, code];
  },
  os_get_passwd: () => {
    const { username, homedir, shell, uid, gid } = os.userInfo({ encoding: 'buffer' });
    return LuaTable.of({
      username: fromNodeBuffer(username),
      homedir: fromNodeBuffer(homedir),
      shell: shell?.toString('latin1'),
      uid,
      gid,
    });
  },
  get_process_title: () => encodeUtf8(process.title),
  get_total_memory: () => os.totalmem(),
  get_free_memory: () => os.freemem(),
  get_available_memory: () => os.freemem(),
  get_constrained_memory: () => process.constrainedMemory() ?? 0,
  resident_set_memory: () => process.memoryUsage.rss(),
  available_parallelism: () => os.availableParallelism(),
  cpu_info: () =>
    new LuaTable(os.cpus().map(({ model, speed, times }) => LuaTable.of({ model, speed, times: LuaTable.of(times) }))),
  getrusage: resourceUsage,
  interface_addresses: interfaceAddresses,
  loadavg: () => os.loadavg(),
  uptime: () => os.uptime(),
  gettimeofday: () => [Math.floor(Date.now() / 1000), (Date.now() % 1000) * 1000],
  clock_gettime: (clock) => clockTime(checkOption(clock, 1, ['monotonic', 'realtime'])),
  guess_handle: (descriptor) => orFailure(() => guessHandle(checkInteger(descriptor, 1))),
  kill: (pid, signal) => sendSignal(checkInteger(pid, 1), signalNumber(signal, 2)),
};

export function systemFunctions(lua: Interpreter): Library {
  const { process: state } = lua;
  const { environment } = state;
  const changeDirectory = (path: string): number => {
    fs.opendirSync(systemPath(state, path)).closeSync();
    state.directory = fs.realpathSync.native(systemPath(state, path), 'latin1');
    return 0;
  };
  return {
    ...machineFunctions,
    constants: libraryOf({ ...fs.constants, ...os.constants.signals }),
    errno: libraryOf(Object.fromEntries([...getSystemErrorMap()].map(([number, [code]]) => [code, number]))),
    cwd: () => state.directory,
    chdir: (path) => orFailure(() => changeDirectory(checkString(path, 1))),
    exepath: () => asString(lua.ctx.editor.vimVariables.get('progpath') as LuaValue),
    os_homedir: () => homeDirectory(state),
    os_tmpdir: () =>
      ['TMPDIR', 'TMP', 'TEMP', 'TEMPDIR']
        .map((name) => environment.get(name))
        .find(Boolean)
        ?.replace(/(?<=.)\/$/, '') ?? '/tmp',
    os_environ: () => libraryOf(Object.fromEntries(environment)),
    os_getenv: (name) => environment.get(checkString(name, 1)) ?? failure('ENOENT', 'no such file or directory'),
    os_setenv: (name, value) => Boolean(environment.set(checkString(name, 1), checkString(value, 2))),
    os_unsetenv: (name) => (environment.delete(checkString(name, 1)), true),
    random: (length, _flags, callback) => {
      const bytes = fromNodeBuffer(randomBytes(checkInteger(length, 1)));
      callSoon(lua, callback, [undefined, bytes]);
      return callback === undefined ? bytes : 0;
    },
  };
}
