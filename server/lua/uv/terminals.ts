// `vim.uv.new_tty`: a stream on a descriptor that may be a terminal.
import { fstatSync } from 'node:fs';
import { isatty, WriteStream } from 'node:tty';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, type Library } from '../library/arguments.ts';
import type { LuaValue, Results } from '../runtime/values.ts';
import { HandleKind } from './handle.ts';
import { failure, orFailure } from './results.ts';
import { checkStream, StreamHandle, streamMethods } from './streams.ts';

function windowSize(stream: LuaValue): Results {
  const { descriptor } = checkStream(stream);
  if (descriptor === undefined || !isatty(descriptor)) return failure('ENOTTY', 'inappropriate ioctl for device');
  const terminal = new WriteStream(descriptor);
  const size = terminal.getWindowSize();
  terminal.destroy();
  return size;
}

export function terminalFunctions(lua: Interpreter): Library {
  const kind = new HandleKind('tty', { get_winsize: windowSize }, streamMethods);
  const open = (descriptor: number): Results => {
    if (fstatSync(descriptor).isFile()) return failure('EINVAL', 'invalid argument');
    return Object.assign(new StreamHandle(lua, kind), { descriptor });
  };
  return { ...kind.functions, new_tty: (descriptor) => orFailure(() => open(checkInteger(descriptor, 1))) };
}
