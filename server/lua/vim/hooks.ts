// Members of `vim` that reach into other parts of the editor.
import { converterFor } from '../../files/buffers/encodings.ts';
import { type PastePhase, pasteLines } from '../../modes/insert/paste.ts';
import { fromNodeBuffer, toNodeBuffer } from '../../text/bytes.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { diff } from '../formats/diff.ts';
import { requireString } from '../formats/text.ts';
import { checkInteger, checkString, checkTable, libraryOf } from '../library/arguments.ts';
import { libraryError } from '../runtime/errors.ts';
import type { LuaTable } from '../runtime/table.ts';
import type { LuaValue } from '../runtime/values.ts';

function iconv(...values: LuaValue[]): LuaValue {
  if (values.length < 3) throw libraryError('Expected at least 3 arguments');
  const [text, ...names] = [1, 2, 3].map((position) => requireString(values[position - 1], position));
  const [from, to] = names.map(converterFor);
  return from && to && fromNodeBuffer(to.encode(from.decode(toNodeBuffer(text))));
}

export function hooksModule(lua: Interpreter): LuaTable {
  return libraryOf({
    iconv,
    diff: (...values) => diff(lua, values),
    paste: (lines, phase) => {
      const texts = checkTable(lines, 1).array.map((line) => checkString(line, 1));
      pasteLines(lua.ctx, texts, checkInteger(phase, 2) as PastePhase);
      return true;
    },
  });
}
