import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { EditorExit } from '../../editor/errors.ts';
import { linkStatusOf, systemPath } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import { formatTime, zonedTime, zoneOffset } from '../../text/time-format.ts';
import { libraryError } from '../runtime/errors.ts';
import { readIndex } from '../runtime/operations.ts';
import type { LuaState } from '../runtime/state.ts';
import { LuaTable } from '../runtime/table.ts';
import { asNumber, type LuaValue } from '../runtime/values.ts';
import { checkInteger, checkNumber, checkString, checkTable, type Library } from './arguments.ts';
import { orSystemError } from './system-errors.ts';

/** Makes an empty file that only the user can read. */
export function createTemporaryFile(): ByteString {
  const path = `/tmp/lua_${randomBytes(6).toString('hex')}`;
  fs.writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
  return path;
}

function date(format: ByteString, seconds: number, localZone: string | undefined): LuaValue {
  const zone = format.startsWith('!') ? 'GMT0' : localZone;
  if (!/^!?\*t$/.test(format)) return formatTime(format.replace(/^!/, ''), seconds, zone);
  const { clock, offset, dayOfYear } = zonedTime(seconds, zone);
  const year = clock.getUTCFullYear();
  if (Number.isNaN(year)) return undefined;
  return LuaTable.of({
    ...{ year, month: clock.getUTCMonth() + 1, day: clock.getUTCDate(), yday: dayOfYear, wday: clock.getUTCDay() + 1 },
    ...{ hour: clock.getUTCHours(), min: clock.getUTCMinutes(), sec: clock.getUTCSeconds() },
    isdst: [0, 6].some((month) => zoneOffset(Date.UTC(year, month), zone) < offset),
  });
}

function timeOf(fields: LuaTable, zone: string | undefined): LuaValue {
  const field = (name: string, fallback?: number): number => {
    const value = asNumber(readIndex(fields, name)) ?? fallback;
    if (value === undefined) throw libraryError(`field '${name}' missing in date table`);
    return value;
  };
  const [day, month, year] = [field('day'), field('month'), field('year')];
  const clock = Date.UTC(year, month - 1, day, field('hour', 12), field('min', 0), field('sec', 0));
  if (Number.isNaN(clock)) return undefined;
  return clock / 1000 - 60 * zoneOffset(clock - 60_000 * zoneOffset(clock, zone), zone);
}

export function osLibrary(lua: LuaState): Library {
  const { process: state } = lua;
  const now = (): number => Math.floor(Date.now() / 1000);
  const zone = (): string | undefined => state.environment.get('TZ');
  const pathOf = (value: LuaValue, position: number): string | Buffer =>
    systemPath(state, checkString(value, position));
  return {
    clock: () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6,
    date: (format, seconds) => date(checkString(format, 1, '%c'), checkInteger(seconds, 2, now()), zone()),
    time: (fields) => (fields === undefined ? now() : timeOf(checkTable(fields, 1), zone())),
    difftime: (later, earlier) => checkNumber(later, 1) - checkNumber(earlier, 2, 0),
    getenv: (name) => state.environment.get(checkString(name, 1)),
    tmpname: createTemporaryFile,
    setlocale: (locale) =>
      locale === undefined || locale === '' || locale === 'C' || locale === 'POSIX' ? 'C' : undefined,
    rename: (from, to) =>
      orSystemError(() => (fs.renameSync(pathOf(from, 1), pathOf(to, 2)), true), checkString(from, 1)),
    remove: (name) => {
      const path = checkString(name, 1);
      const remove = linkStatusOf(state, path)?.isDirectory() ? fs.rmdirSync : fs.unlinkSync;
      return orSystemError(() => (remove(pathOf(path, 1)), true), path);
    },
    // As from C's `system`, the exit status comes in the second byte.
    execute: (command) =>
      command === undefined
        ? 1
        : 256 * lua.runShell(checkString(command, 1), '', (bytes, stream) => state.write(stream, bytes)),
    exit: (code) => {
      throw new EditorExit(typeof code === 'boolean' ? Number(!code) : checkInteger(code, 1, 0));
    },
  };
}
