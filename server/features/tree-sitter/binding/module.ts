// What the Lua side of `vim.treesitter` gets from the library: grammars, parsers and text.
import type { Language, Tree } from 'web-tree-sitter';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import { absolutePath } from '../../../host/paths.ts';
import type { Interpreter } from '../../../lua/bridge/interpreter.ts';
import { checkInteger, checkNumber, checkString, checkTable, libraryOf } from '../../../lua/library/arguments.ts';
import { libraryError } from '../../../lua/runtime/errors.ts';
import { LuaTable } from '../../../lua/runtime/table.ts';
import { type LuaFunction, type LuaValue, none } from '../../../lua/runtime/values.ts';
import { ownRuntimeFolder } from '../../../host/own-runtime.ts';
import { type ByteString, encodeUtf8 } from '../../../text/bytes.ts';
import { recomputeFolds } from '../../folds/window-folds.ts';
import { bufferReader, library, loadGrammar, stringReader } from './library.ts';
import { createMetatables, type Metatables, rangeFromLua, rangesToLua, TreeObject } from './nodes.ts';
import { compileQuery, createQueryMetatable } from './queries.ts';

function bufferOf({ ctx }: Interpreter, handle: LuaValue): TextBuffer {
  const id = checkInteger(handle, 1);
  const buffer = id === 0 ? ctx.buffer : ctx.editor.buffers.get(id);
  if (!buffer) throw libraryError(`invalid buffer handle: ${id}`);
  return buffer;
}

function describeGrammar(grammar: Language): LuaTable {
  const [symbols, supertypes] = [new LuaTable(), new LuaTable()];
  const nameOf = (id: number): ByteString => encodeUtf8(grammar.nodeTypeForId(id) ?? '');
  const quoted = (id: number): ByteString => (grammar.nodeTypeIsNamed(id) ? nameOf(id) : `"${nameOf(id)}"`);
  for (let id = 0; id < grammar.nodeTypeCount; id++) {
    if (grammar.nodeTypeIsVisible(id)) symbols.set(quoted(id), grammar.nodeTypeIsNamed(id));
  }
  for (const id of grammar.supertypes) {
    symbols.set(nameOf(id), true);
    supertypes.set(nameOf(id), LuaTable.ofList(grammar.subtypes(id).map(nameOf)));
  }
  const { metadata } = grammar;
  return LuaTable.of({
    abi_version: grammar.abiVersion,
    fields: LuaTable.ofList(grammar.fields.flatMap((name) => name ?? [])),
    metadata: metadata ? LuaTable.of({ ...metadata }) : undefined,
    state_count: grammar.stateCount,
    supertypes,
    symbols,
    _wasm: true,
  });
}

/**
 * Gives a function of a source, its ranges, the tree before, a time limit in milliseconds and whether to go on from
 * where the last call ran out of time. That gives the tree and the ranges that have changed, or nothing.
 */
function createParser(lua: Interpreter, kinds: Metatables, grammar: Language): LuaFunction {
  const parser = new (library().Parser)().setLanguage(grammar);
  return (source, ranges, before, milliseconds, resumes) => {
    const { ctx } = lua;
    const { interrupt } = ctx.editor;
    const deadline = performance.now() + checkNumber(milliseconds, 4, Infinity);
    const old: Tree | undefined = before instanceof TreeObject ? before.tree : undefined;
    const list = checkTable(ranges, 2);
    if (!resumes) parser.reset();
    const tree = parser.parse(
      typeof source === 'string' ? stringReader(source) : bufferReader(bufferOf(lua, source)),
      old,
      {
        includedRanges: Array.from({ length: list.length }, (_, index) => rangeFromLua(list.get(index + 1))),
        progressCallback: () => interrupt.isRaised || performance.now() > deadline,
      },
    );
    interrupt.check();
    if (!tree) return none;
    return [
      new TreeObject(kinds, tree),
      rangesToLua(old ? old.getChangedRanges(tree) : tree.getIncludedRanges(), true),
    ];
  };
}

/** What lies outside the buffer is left out, since a tree may be older than the text. */
function textBetween({ text }: TextBuffer, [row, column, endRow, endColumn]: readonly number[]): ByteString {
  const last = Math.min(endRow + (endColumn === 0 && endRow > row ? 0 : 1), text.lineCount);
  if (row >= last) return '';
  const lines = text.lines(row + 1, last);
  if (last === endRow + 1) lines[lines.length - 1] = lines[lines.length - 1].slice(0, endColumn);
  lines[0] = lines[0].slice(column);
  return lines.join('\n');
}

export function bindingModule(lua: Interpreter): LuaTable {
  const [kinds, queryMetatable] = [createMetatables(), createQueryMetatable(lua)];
  const grammarAt = (path: LuaValue): Language => {
    const absolute = absolutePath(lua.ctx.editor.process, checkString(path, 1));
    try {
      return loadGrammar(absolute);
    } catch (error) {
      throw error instanceof Error ? libraryError(encodeUtf8(error.message), 0) : error;
    }
  };
  return libraryOf({
    own_runtime: ownRuntimeFolder(),
    load: (path) => grammarAt(path).name ?? undefined,
    describe: (path) => describeGrammar(grammarAt(path)),
    parser: (path) => createParser(lua, kinds, grammarAt(path)),
    query: (path, text) => compileQuery(queryMetatable, grammarAt(path), checkString(text, 2)),
    text: (handle, ...place) =>
      textBetween(
        bufferOf(lua, handle),
        place.map((value, index) => checkInteger(value, index + 2)),
      ),
    refold(handle) {
      for (const window of windowsShowing(lua.ctx.editor, bufferOf(lua, handle))) {
        if (window.options.foldmethod === 'expr') recomputeFolds(window);
      }
      return none;
    },
  });
}
