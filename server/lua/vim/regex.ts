// `vim.regex`
import { VimError } from '../../editor/errors.ts';
import { compilePattern, matchString, type Pattern } from '../../editor/patterns/patterns.ts';
import { type ByteString, nulsToNewlines } from '../../text/bytes.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkString, libraryOf } from '../library/arguments.ts';
import { libraryError, typeError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { type LuaValue, none, type Results, Userdata } from '../runtime/values.ts';

class RegexObject extends Userdata {
  constructor(
    metatable: LuaTable,
    readonly pattern: Pattern,
  ) {
    super(metatable);
  }
}

function linePart(lua: Interpreter, [handle, row, from, to]: readonly LuaValue[]): ByteString {
  const id = checkInteger(handle, 2);
  const buffer = id === 0 ? lua.ctx.buffer : lua.ctx.editor.buffers.get(id);
  if (!buffer?.isLoaded) throw libraryError('invalid buffer');
  const line = checkInteger(row, 3) + 1;
  if (line < 1 || line > buffer.text.lineCount) throw libraryError('invalid row');
  const text = buffer.text.line(line);
  const [start, end] = [checkInteger(from, 4, 0), checkInteger(to, 5, text.length)];
  if (start < 0 || start > text.length) throw libraryError('invalid start');
  if (end < start || end > text.length) throw libraryError('invalid end');
  return nulsToNewlines(text.slice(start, end));
}

export function regexModule(lua: Interpreter): LuaTable {
  const match = (object: LuaValue, text: ByteString): Results => {
    if (!(object instanceof RegexObject)) throw typeError(1, 'nvim_regex', object);
    const found = matchString(lua.ctx, object.pattern, text);
    return found ? [found.start, found.end] : none;
  };
  const metatable = LuaTable.of({
    __tostring: () => '<regex>',
    __index: libraryOf({
      match_str: (object, text) => match(object, checkString(text, 2)),
      match_line: (object, ...place) => match(object, linePart(lua, place)),
    }),
  });
  return libraryOf({
    regex: (source) => {
      try {
        return new RegexObject(metatable, compilePattern(lua.ctx, checkString(source, 1), { isStrict: true }));
      } catch (error) {
        throw error instanceof VimError ? libraryError(`couldn't parse regex: ${error.exceptionValue}`) : error;
      }
    },
  });
}
