// This folder as Lua sees it.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { fromApi } from '../../../lua/bridge/api-values.ts';
import type { Interpreter } from '../../../lua/bridge/interpreter.ts';
import { checkInteger, checkOption, checkString, checkTable, libraryOf } from '../../../lua/library/arguments.ts';
import { libraryError } from '../../../lua/runtime/errors.ts';
import type { LuaTable } from '../../../lua/runtime/table.ts';
import { isTruthy, type LuaValue } from '../../../lua/runtime/values.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { positionEncodings } from '../../../text/units.ts';
import { contentChangeOf } from './edits.ts';
import { FramingError, MessageReader } from './framing.ts';
import { Mirror, wholeText } from './mirror.ts';

function loadedBuffer(lua: Interpreter, id: LuaValue): TextBuffer {
  const buffer = lua.ctx.editor.buffers.get(checkInteger(id, 1));
  if (!buffer?.isLoaded) throw libraryError(`Invalid buffer id: ${id}`);
  return buffer;
}

function newReader(): LuaTable {
  const reader = new MessageReader();
  return libraryOf({
    append: (bytes) => void reader.append(checkString(bytes, 1)),
    next: () => {
      try {
        return reader.next();
      } catch (error) {
        if (error instanceof FramingError) return [undefined, error.message];
        throw error;
      }
    },
  });
}

export function wireModule(lua: Interpreter): LuaTable {
  return libraryOf({
    new_reader: newReader,
    whole_text: (id) => wholeText(loadedBuffer(lua, id)),
    new_mirror: (id, encoding, takesEdits) => {
      const unit = checkOption(encoding, 2, positionEncodings);
      const mirror = new Mirror(lua.ctx.editor, loadedBuffer(lua, id), unit, isTruthy(takesEdits));
      return libraryOf({ take: () => fromApi(lua, mirror.take()), close: () => void mirror.close() });
    },
  });
}

/** `vim.lsp.sync`, for plugins that keep copies of a buffer's lines themselves. */
export function syncModule(lua: Interpreter): LuaTable {
  return libraryOf({
    compute_diff: (before, after, first, last, newLast, encoding, lineBreak) => {
      const [old, now] = [checkTable(before, 1).array, checkTable(after, 2).array] as ByteString[][];
      const [row, end] = [checkInteger(first, 3), checkInteger(last, 4)];
      const isAtEnd = end >= old.length;
      const lines = now.slice(row, Math.max(checkInteger(newLast, 5), Number(isAtEnd)));
      const change = { row, old: old.slice(row, end), lines, lastLineAbove: isAtEnd ? old[row - 1] : undefined };
      const unit = checkOption(encoding, 6, positionEncodings);
      return fromApi(
        lua,
        contentChangeOf(change, { encoding: unit, lineBreak: checkString(lineBreak, 7), endsInBreak: true }),
      );
    },
  });
}
