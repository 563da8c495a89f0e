// `vim.uv.fs_*`. With a callback the work is still done at once, and only the answer comes later.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { systemPath } from '../../host/disk.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkNumber, checkString, type Library } from '../library/arguments.ts';
import { isCallable } from '../runtime/calls.ts';
import { argumentError, typeError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import {
  addressOf,
  all,
  isTruthy,
  type LuaFunction,
  type LuaValue,
  none,
  type Results,
  Userdata,
} from '../runtime/values.ts';
import { callSoon, newRequest } from './handle.ts';
import { orFailure } from './results.ts';

/** The entries of a directory that have not been handed out yet. */
class Listing extends Userdata {
  readonly entries: fs.Dirent[];

  constructor(
    path: string | Buffer,
    metatable: LuaTable,
    readonly batchSize = 1,
  ) {
    super(metatable);
    this.entries = fs.readdirSync(path, { encoding: 'latin1', withFileTypes: true });
    this.entries.sort((left, right) => (left.name < right.name ? 1 : -1));
  }
}

function typeOfEntry(entry: fs.Dirent | fs.BigIntStats): string {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  return entry.isCharacterDevice() ? 'char' : entry.isBlockDevice() ? 'block' : 'unknown';
}

export function statusTable(status: fs.BigIntStats): LuaTable {
  const table = LuaTable.of({ type: typeOfEntry(status), flags: 0, gen: 0 });
  for (const name of ['dev', 'mode', 'nlink', 'uid', 'gid', 'rdev', 'ino', 'size', 'blksize', 'blocks'] as const) {
    table.setField(name, Number(status[name]));
  }
  for (const name of ['atime', 'mtime', 'ctime', 'birthtime'] as const) {
    const time = status[`${name}Ns`];
    table.setField(name, LuaTable.of({ sec: Number(time / 1_000_000_000n), nsec: Number(time % 1_000_000_000n) }));
  }
  return table;
}

function checkListing(value: LuaValue): Listing {
  if (value instanceof Listing) return value;
  throw typeError(1, 'uv_fs', value);
}

function openFlags(value: LuaValue): string | number {
  if (typeof value === 'number' || /^(?:rs?|sr|[wa]x?|x[wa])\+?$/.test(checkString(value, 2)))
    return value as string | number;
  throw argumentError(2, `Unknown file open flag '${value}'`);
}

function accessMode(value: LuaValue): number {
  if (typeof value === 'number') return value;
  return [...checkString(value, 2).toUpperCase()].reduce(
    (mode, letter) => mode | ({ R: 4, W: 2, X: 1 }[letter] ?? 0),
    0,
  );
}

/** Flags come as a number, or as a table of the names in `bits`, which stand for 1, 2, 4 and so on. */
function flagBits(value: LuaValue, bits: readonly string[]): number {
  if (!(value instanceof LuaTable)) return checkInteger(value, 3, 0);
  return bits.reduce((flags, name, index) => flags | (Number(isTruthy(value.get(name))) << index), 0);
}

/** A string, or a list of strings. */
export function dataOf(value: LuaValue, position: number): ByteString {
  return (value instanceof LuaTable ? value.array : [value]).map((part) => checkString(part, position)).join('');
}

const offsetOf = (value: LuaValue): number | null => (checkInteger(value, 3, -1) < 0 ? null : checkInteger(value, 3));
const done = (_nothing: void): true => true;

function readBytes(descriptor: number, size: number, offset: number | null): ByteString {
  const buffer = Buffer.allocUnsafe(size);
  return buffer.toString('latin1', 0, fs.readSync(descriptor, buffer, 0, size, offset));
}

function descriptorOperations(): Record<string, LuaFunction> {
  const descriptor = (value: LuaValue): number => checkInteger(value, 1);
  return {
    close: (file) => done(fs.closeSync(descriptor(file))),
    read: (file, size, offset) => readBytes(descriptor(file), checkInteger(size, 2), offsetOf(offset)),
    write: (file, data, offset) => fs.writeSync(descriptor(file), dataOf(data, 2), offsetOf(offset), 'latin1'),
    fstat: (file) => statusTable(fs.fstatSync(descriptor(file), { bigint: true })),
    fsync: (file) => done(fs.fsyncSync(descriptor(file))),
    fdatasync: (file) => done(fs.fdatasyncSync(descriptor(file))),
    ftruncate: (file, length) => done(fs.ftruncateSync(descriptor(file), checkInteger(length, 2))),
    fchmod: (file, mode) => done(fs.fchmodSync(descriptor(file), checkInteger(mode, 2))),
    fchown: (file, user, group) => done(fs.fchownSync(descriptor(file), checkInteger(user, 2), checkInteger(group, 3))),
    futime: (file, accessed, modified) =>
      done(fs.futimesSync(descriptor(file), checkNumber(accessed, 2), checkNumber(modified, 3))),
    sendfile: (target, source, offset, size) =>
      fs.writeSync(
        descriptor(target),
        readBytes(checkInteger(source, 2), checkInteger(size, 4), offsetOf(offset)),
        null,
        'latin1',
      ),
    closedir: (listing) => Boolean(checkListing(listing).entries.splice(0)),
    readdir: (listing) => {
      const { entries, batchSize } = checkListing(listing);
      const batch = entries.splice(-batchSize).reverse();
      return batch.length === 0
        ? undefined
        : new LuaTable(batch.map((entry) => LuaTable.of({ name: entry.name, type: typeOfEntry(entry) })));
    },
  };
}

function pathOperations({ process }: Interpreter, listingMetatable: LuaTable): Record<string, LuaFunction> {
  const path = (value: LuaValue, position = 1): string | Buffer => systemPath(process, checkString(value, position));
  const fillTemplate = (template: LuaValue): ByteString =>
    checkString(template, 1).replace(/X{6}$/, randomBytes(3).toString('hex'));
  return {
    open: (name, flags, mode) => fs.openSync(path(name), openFlags(flags), checkInteger(mode, 3, 0o666)),
    stat: (name) => statusTable(fs.statSync(path(name), { bigint: true })),
    lstat: (name) => statusTable(fs.lstatSync(path(name), { bigint: true })),
    statfs: (name) => LuaTable.of({ ...fs.statfsSync(path(name)) }),
    access: (name, mode) => done(fs.accessSync(path(name), accessMode(mode))),
    unlink: (name) => done(fs.unlinkSync(path(name))),
    mkdir: (name, mode) => done(fs.mkdirSync(path(name), checkInteger(mode, 2, 0o777))),
    rmdir: (name) => done(fs.rmdirSync(path(name))),
    mkdtemp: (template) => {
      const name = fillTemplate(template);
      return done(fs.mkdirSync(path(name), 0o700)) && name;
    },
    mkstemp: (template) => {
      const name = fillTemplate(template);
      return [fs.openSync(path(name), 'wx+', 0o600), name];
    },
    scandir: (name) => new Listing(path(name), listingMetatable),
    opendir: (name, _callback, batchSize) => new Listing(path(name), listingMetatable, checkInteger(batchSize, 3, 1)),
    chmod: (name, mode) => done(fs.chmodSync(path(name), checkInteger(mode, 2))),
    chown: (name, user, group) => done(fs.chownSync(path(name), checkInteger(user, 2), checkInteger(group, 3))),
    lchown: (name, user, group) => done(fs.lchownSync(path(name), checkInteger(user, 2), checkInteger(group, 3))),
    utime: (name, accessed, modified) =>
      done(fs.utimesSync(path(name), checkNumber(accessed, 2), checkNumber(modified, 3))),
    lutime: (name, accessed, modified) =>
      done(fs.lutimesSync(path(name), checkNumber(accessed, 2), checkNumber(modified, 3))),
    readlink: (name) => fs.readlinkSync(path(name), 'latin1'),
    realpath: (name) => fs.realpathSync.native(path(name), 'latin1'),
    rename: (from, to) => done(fs.renameSync(path(from), path(to, 2))),
    link: (from, to) => done(fs.linkSync(path(from), path(to, 2))),
    symlink: (target, name) => done(fs.symlinkSync(toNodeBuffer(checkString(target, 1)), path(name, 2))),
    copyfile: (from, to, flags) =>
      done(fs.copyFileSync(path(from), path(to, 2), flagBits(flags, ['excl', 'ficlone', 'ficlone_force']))),
  };
}

/** Gives an operation its error results, and its form with a callback. */
function request(lua: Interpreter, name: string, operation: LuaFunction): LuaFunction {
  const pathCount = /^(?:rename|link|symlink|copyfile)$/.test(name) ? 2 : 1;
  return (...values) => {
    const callback = values.find(isCallable);
    const subject = typeof values[0] === 'string' ? values.slice(0, pathCount).join(' -> ') : undefined;
    const results = all(
      orFailure(() => operation(...values.map((value) => (value === callback ? undefined : value))), subject),
    );
    const hasFailed = results[0] === undefined && results.length > 1;
    const answer: Results = hasFailed && name === 'access' ? [false, ...results.slice(1)] : results;
    if (callback === undefined) return answer;
    callSoon(
      lua,
      callback,
      hasFailed && name !== 'access' ? [results[1]] : [undefined, ...answer.slice(0, hasFailed ? 1 : 2)],
    );
    return newRequest('fs');
  };
}

export function fileFunctions(lua: Interpreter): Library {
  const listingMetatable = LuaTable.of({ __tostring: (listing) => `uv_fs_t: ${addressOf(checkListing(listing))}` });
  const operations = Object.entries({ ...descriptorOperations(), ...pathOperations(lua, listingMetatable) });
  const functions = Object.fromEntries(
    operations.map(([name, operation]) => [`fs_${name}`, request(lua, name, operation)]),
  );
  listingMetatable.set('__index', LuaTable.of({ readdir: functions.fs_readdir, closedir: functions.fs_closedir }));
  return {
    ...functions,
    fs_scandir_next: (listing) => {
      const entry = checkListing(listing).entries.pop();
      return entry ? [entry.name, typeOfEntry(entry)] : none;
    },
  };
}
