// `vim.inspect`: any value as readable text.
import type { ByteString } from '../../text/bytes.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { countStep } from '../runtime/call-stack.ts';
import { callForValue, metamethodOf, metatableOf } from '../runtime/calls.ts';
import { LuaTable } from '../runtime/table.ts';
import { asNumber, asString, describeValue, type LuaValue, typeOf } from '../runtime/values.ts';
import { keywords } from '../syntax/lexer.ts';
import { expectOptions } from './validate.ts';

const typeOrder = ['number', 'boolean', 'string', 'table', 'function', 'userdata', 'thread'];

function quote(text: ByteString): ByteString {
  const escaped = text.replace(/[\\\0-\x1f\x7f]/g, (byte, index: number) => {
    const code = byte.charCodeAt(0);
    if (byte === '\\' || (code >= 7 && code <= 13)) return `\\${'abtnvfr'[code - 7] ?? byte}`;
    return `\\${String(code).padStart(/\d/.test(text[index + 1] ?? '') ? 3 : 0, '0')}`;
  });
  return text.includes('"') && !text.includes("'") ? `'${escaped}'` : `"${escaped.replaceAll('"', '\\"')}"`;
}

function compareKeys([left]: readonly LuaValue[], [right]: readonly LuaValue[]): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  if (typeof left === 'string' && typeof right === 'string') return left < right ? -1 : 1;
  return typeOrder.indexOf(typeOf(left)) - typeOrder.indexOf(typeOf(right));
}

function visibleMetatable(table: LuaTable): LuaTable | undefined {
  const metatable = metamethodOf(table, '__metatable') ?? metatableOf(table);
  return metatable instanceof LuaTable ? metatable : undefined;
}

class Inspector {
  private readonly ids = new Map<LuaValue, number>();
  private readonly counts = new Map<string, number>();
  private readonly occurrences = new Map<LuaTable, number>();

  constructor(
    private readonly lua: Interpreter,
    private readonly maxDepth: number,
    private readonly newline: ByteString,
    private readonly indent: ByteString,
  ) {}

  /** A table that occurs more than once is numbered, and written out only the first time. */
  count(value: LuaValue): void {
    if (!(value instanceof LuaTable)) return;
    const occurrences = this.occurrences.get(value) ?? 0;
    this.occurrences.set(value, occurrences + 1);
    if (occurrences === 0) for (const part of [...value.entries().flat(), visibleMetatable(value)]) this.count(part);
  }

  describe(value: LuaValue, depth: number): ByteString {
    if (typeof value === 'string') return quote(value);
    if (typeof value !== 'object' && typeof value !== 'function') return describeValue(value);
    if (value === this.lua.nil) return 'vim.NIL';
    if (!(value instanceof LuaTable) || this.ids.has(value)) return `<${typeOf(value)} ${this.idOf(value)}>`;
    if (depth >= this.maxDepth) return '{...}';
    const label = (this.occurrences.get(value) ?? 0) > 1 ? `<${this.idOf(value)}>` : '';
    return (
      label +
      (value.metatable === this.lua.dictionaryMark && value.isEmpty ? 'vim.empty_dict()' : this.table(value, depth))
    );
  }

  private idOf(value: LuaValue): number {
    let id = this.ids.get(value);
    if (id !== undefined) return id;
    id = (this.counts.get(typeOf(value)) ?? 0) + 1;
    this.counts.set(typeOf(value), id);
    this.ids.set(value, id);
    return id;
  }

  private key(key: LuaValue, depth: number): ByteString {
    return typeof key === 'string' && /^[A-Za-z_]\w*$/.test(key) && !keywords.has(key)
      ? key
      : `[${this.describe(key, depth)}]`;
  }

  private table(table: LuaTable, depth: number): ByteString {
    countStep();
    const entries = table.entries();
    const length = entries.findLastIndex(([key], index) => key === index + 1 && index < table.length) + 1;
    const items = entries.slice(0, length).map(([, value]) => ` ${this.describe(value, depth + 1)}`);
    const lineStart = this.newline + this.indent.repeat(depth + 1);
    const fields = entries
      .slice(length)
      .sort(compareKeys)
      .map(([key, value]) => `${lineStart}${this.key(key, depth + 1)} = ${this.describe(value, depth + 1)}`);
    const metatable = visibleMetatable(table);
    if (metatable && metatable !== this.lua.dictionaryMark)
      fields.push(`${lineStart}<metatable> = ${this.describe(metatable, depth + 1)}`);
    const closing = fields.length > 0 ? this.newline + this.indent.repeat(depth) : length > 0 ? ' ' : '';
    return `{${[...items, ...fields].join(',')}${closing}}`;
  }
}

/** A copy of `root` in which `process` has replaced each key, value and metatable. `markers` end the paths of keys and metatables. */
function processed(root: LuaValue, process: LuaValue, markers: LuaTable): LuaValue {
  const copies = new Map<LuaTable, LuaTable>();
  const visit = (item: LuaValue, path: readonly LuaValue[]): LuaValue => {
    if (item === undefined || (item instanceof LuaTable && copies.has(item))) return item && copies.get(item);
    const value = callForValue(process, item, LuaTable.ofList([...path]));
    if (!(value instanceof LuaTable)) return value;
    const copy = new LuaTable();
    if (item instanceof LuaTable) copies.set(item, copy);
    for (const [key, entry] of value.entries()) {
      const newKey = visit(key, [...path, key, markers.get('KEY')]);
      if (newKey !== undefined) copy.set(newKey, visit(entry, [...path, newKey]));
    }
    const metatable = visit(visibleMetatable(value), [...path, markers.get('METATABLE')]);
    if (metatable instanceof LuaTable) copy.metatable = metatable;
    return copy;
  };
  return visit(root, []);
}

export function inspect(lua: Interpreter, value: LuaValue, options = new LuaTable()): ByteString {
  const [newline, indent] = [asString(options.get('newline')) ?? '\n', asString(options.get('indent')) ?? '  '];
  const inspector = new Inspector(lua, asNumber(options.get('depth')) ?? Infinity, newline, indent);
  inspector.count(value);
  return inspector.describe(value, 0);
}

export function inspectModule(lua: Interpreter): LuaTable {
  const marker = (name: string): LuaTable => LuaTable.of({}, LuaTable.of({ __tostring: () => `inspect.${name}` }));
  const run = (value: LuaValue, given: LuaValue): ByteString => {
    // It is often mapped over a list, and then gets other things as its second argument.
    const options = expectOptions('opts', given instanceof LuaTable ? given : undefined);
    const process = options.get('process');
    return inspect(lua, process === undefined ? value : processed(value, process, module), options);
  };
  const module: LuaTable = LuaTable.of(
    { KEY: marker('KEY'), METATABLE: marker('METATABLE'), inspect: run },
    LuaTable.of({ __call: (_module, value, options) => run(value, options) }),
  );
  return module;
}
