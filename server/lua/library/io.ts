import * as fs from 'node:fs';
import { systemPath } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import { argumentError, libraryError, typeError } from '../runtime/errors.ts';
import type { LuaState } from '../runtime/state.ts';
import { addressOf, all, type LuaFunction, type LuaValue, type Results } from '../runtime/values.ts';
import { checkInteger, checkOption, checkString, type Library, libraryOf } from './arguments.ts';
import { descriptorDevice, type Device, LuaFile, streamDevice } from './files.ts';
import { createTemporaryFile } from './os.ts';
import { orSystemError } from './system-errors.ts';

function checkFile(value: LuaValue): LuaFile {
  if (!(value instanceof LuaFile)) throw typeError(1, 'FILE*', value);
  if (value.isClosed) throw libraryError('attempt to use a closed file');
  return value;
}

function readOne(file: LuaFile, format: LuaValue, position: number): LuaValue {
  if (typeof format === 'number') return file.readBytes(format);
  const letter = checkString(format, position).replace('*', '')[0];
  if (letter === 'l' || letter === 'L') return file.readLine(letter === 'L');
  if (letter === 'a') return file.readBytes(Infinity) ?? '';
  if (letter === 'n') return file.readNumber();
  throw argumentError(position, 'invalid format');
}

function read(file: LuaFile, formats: readonly LuaValue[], firstPosition: number): Results {
  return orSystemError(() => {
    const values: LuaValue[] = [];
    for (const format of formats.length === 0 ? ['*l'] : formats) {
      values.push(readOne(file, format, firstPosition + values.length));
      if (values.at(-1) === undefined) break;
    }
    return values;
  });
}

function write(file: LuaFile, values: readonly LuaValue[], firstPosition: number): Results {
  const text = values.map((value, index) => checkString(value, firstPosition + index)).join('');
  return orSystemError(() => (file.write(text), file));
}

function close(file: LuaFile): Results {
  file.isClosed = true;
  return orSystemError(() => (file.device.close(), true));
}

function lines(file: LuaFile, formats: readonly LuaValue[], closesAtEnd: boolean): LuaFunction {
  return () => {
    const values = all(read(checkFile(file), formats, 1));
    if (values[0] === undefined && typeof values[1] === 'string') throw libraryError(values[1]);
    if (values[0] === undefined && closesAtEnd) close(file);
    return values;
  };
}

/** A command that is read from runs at once; one that is written to runs when its file is closed. */
function commandDevice(lua: LuaState, command: ByteString, mode: ByteString): Device {
  let text = '';
  if (mode.startsWith('r')) {
    lua.runShell(command, '', (bytes, stream) =>
      stream === 'stdout' ? (text += bytes) : lua.process.write(stream, bytes),
    );
    return streamDevice({ read: (position) => text.slice(position) });
  }
  return streamDevice({
    write: (added) => (text += added).length,
    close: () => void lua.runShell(command, text, (bytes, stream) => lua.process.write(stream, bytes)),
  });
}

const fileMethods: Library = {
  read: (file, ...formats) => read(checkFile(file), formats, 2),
  write: (file, ...values) => write(checkFile(file), values, 2),
  lines: (file, ...formats) => lines(checkFile(file), formats, false),
  close: (file) => close(checkFile(file)),
  flush: (file) => Boolean(checkFile(file)),
  setvbuf: (file) => Boolean(checkFile(file)),
  seek: (file, origin, offset) =>
    orSystemError(() =>
      checkFile(file).seek(checkOption(origin, 2, ['set', 'cur', 'end'], 'cur'), checkInteger(offset, 3, 0)),
    ),
  __tostring: (file) => (file instanceof LuaFile && !file.isClosed ? `file (${addressOf(file)})` : 'file (closed)'),
};

export function ioLibrary(lua: LuaState): Library {
  const { process: state } = lua;
  const metatable = libraryOf(fileMethods);
  metatable.set('__index', metatable);
  const standardOutput = (stream: 'stdout' | 'stderr'): LuaFile =>
    new LuaFile(
      metatable,
      streamDevice({ write: (text, position) => (state.write(stream, text), position + text.length) }),
    );
  const stdin = new LuaFile(metatable, streamDevice({ read: descriptorDevice(0, false, false).read }));
  const current = { r: stdin, w: standardOutput('stdout') };

  const open = (path: ByteString, mode: ByteString): Results => {
    if (!/^[rwa]b?\+?b?$/.test(mode)) return [undefined, `${path}: Invalid argument`, 22];
    const descriptor = (): number => fs.openSync(systemPath(state, path), mode.replaceAll('b', ''));
    return orSystemError(() => new LuaFile(metatable, descriptorDevice(descriptor(), mode[0] === 'a')), path);
  };
  const requireFile = (path: LuaValue, mode: 'r' | 'w'): LuaFile => {
    const [file, message] = all(open(checkString(path, 1), mode));
    if (file instanceof LuaFile) return file;
    throw argumentError(1, String(message));
  };
  const choose = (mode: 'r' | 'w', file: LuaValue): LuaFile =>
    file === undefined
      ? current[mode]
      : (current[mode] = typeof file === 'string' ? requireFile(file, mode) : checkFile(file));

  return {
    ...{ stdin, stdout: current.w, stderr: standardOutput('stderr') },
    open: (path, mode) => open(checkString(path, 1), checkString(mode, 2, 'r')),
    popen: (command, mode) =>
      new LuaFile(metatable, commandDevice(lua, checkString(command, 1), checkString(mode, 2, 'r'))),
    input: (file) => choose('r', file),
    output: (file) => choose('w', file),
    read: (...formats) => read(checkFile(current.r), formats, 1),
    write: (...values) => write(checkFile(current.w), values, 1),
    lines: (path, ...formats) =>
      lines(path === undefined ? current.r : requireFile(path, 'r'), formats, path !== undefined),
    close: (file) => close(checkFile(file ?? current.w)),
    flush: () => true,
    type: (file) => (file instanceof LuaFile ? (file.isClosed ? 'closed file' : 'file') : undefined),
    tmpfile: () => {
      const path = createTemporaryFile();
      const file = open(path, 'w+');
      fs.unlinkSync(path);
      return file;
    },
  };
}
