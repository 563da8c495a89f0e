// `TSQuery`: compiling, and finding matches. Predicates are left to Lua.
import type { Language, Query, QueryMatch } from 'web-tree-sitter';
import type { Interpreter } from '../../../lua/bridge/interpreter.ts';
import { checkInteger, checkString, checkTable, libraryOf } from '../../../lua/library/arguments.ts';
import { libraryError, typeError } from '../../../lua/runtime/errors.ts';
import { LuaTable } from '../../../lua/runtime/table.ts';
import { type LuaValue, type Results, Userdata } from '../../../lua/runtime/values.ts';
import { type ByteString, decodeUtf8, encodeUtf8 } from '../../../text/bytes.ts';
import { library } from './library.ts';
import { checkNode, type NodeObject, pointOf } from './nodes.ts';

class QueryObject extends Userdata {
  /** Captures count from 1. */
  readonly captureIds: ReadonlyMap<string, number>;

  constructor(
    metatable: LuaTable,
    readonly query: Query,
  ) {
    super(metatable);
    this.captureIds = new Map(query.captureNames.map((name, index) => [name, index + 1]));
  }
}

function checkQuery(value: LuaValue): QueryObject {
  if (value instanceof QueryObject) return value;
  throw typeError(1, 'treesitter_query', value);
}

/** `index` is where the trouble starts in the query's text. */
type QueryError = Error & { readonly kind: number; readonly index: number };

/** By the library's kind of error, which counts from 1. */
const problems = [
  'Invalid syntax',
  'Invalid node type',
  'Invalid field name',
  'Invalid capture name',
  'Impossible pattern',
];

function describeProblem(source: string, { kind, index }: QueryError): ByteString {
  const before = source.slice(0, index).split('\n');
  const column = before[before.length - 1].length;
  const [word] = (source[index - 1] === '"' ? /^(?:\\.|[^"])*/ : /^[\w.-]*/).exec(source.slice(index)) ?? [];
  const problem = problems[kind - 1] + (kind > 1 && kind < 5 ? ` "${word}"` : '');
  const line = source.split('\n')[before.length - 1];
  return encodeUtf8(`Query error at ${before.length}:${column + 1}. ${problem}:\n${line}\n${' '.repeat(column)}^\n`);
}

export function compileQuery(metatable: LuaTable, grammar: Language, text: ByteString): Userdata {
  const source = decodeUtf8(text);
  try {
    return new QueryObject(metatable, new (library().Query)(grammar, source));
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw libraryError(error.name === 'QueryError' ? describeProblem(source, error as QueryError) : error.message);
  }
}

function inspect(value: LuaValue): LuaValue {
  const { query, captureIds } = checkQuery(value);
  const patterns = new LuaTable();
  query.predicates.forEach((predicates, index) => {
    const lists = predicates.map(({ operator, operands }) =>
      LuaTable.ofList([
        operator,
        ...operands.map((step) => (step.type === 'capture' ? captureIds.get(step.name) : encodeUtf8(step.value))),
      ]),
    );
    if (lists.length > 0) patterns.set(index + 1, LuaTable.ofList(lists));
  });
  return LuaTable.of({ patterns, captures: LuaTable.ofList(query.captureNames.map(encodeUtf8)) });
}

/** `{ id, pattern, nodes }`, where `nodes` has a list for each capture. */
function matchToLua({ captureIds }: QueryObject, { owner }: NodeObject, match: QueryMatch, id: number): LuaTable {
  const nodes = new LuaTable();
  for (const { name, node } of match.captures) {
    const list = nodes.get(captureIds.get(name));
    if (list instanceof LuaTable) list.push(owner.wrap(node));
    else nodes.set(captureIds.get(name), LuaTable.ofList([owner.wrap(node)]));
  }
  return LuaTable.of({ id, pattern: match.patternIndex + 1, nodes });
}

/** Gives the matches; or else their captures in the order of the text, as match, capture id and node for each. */
function search(lua: Interpreter, [value, top, scope, wantsCaptures]: readonly LuaValue[]): Results {
  const [object, root, options] = [checkQuery(value), checkNode(top, 2), checkTable(scope, 3)];
  const at = (key: LuaValue, fallback?: number): number => checkInteger(options.get(key), 3, fallback);
  const [start, end] = [pointOf(at(1), at(2)), pointOf(at(3), at(4))];
  if ((start.row - end.row || start.column - end.column) > 0) return new LuaTable();
  const { interrupt } = lua.ctx.editor;
  const matches = object.query.matches(root.node, {
    startPosition: start,
    endPosition: end,
    matchLimit: at('match_limit', 256),
    maxStartDepth: at('max_start_depth', 2 ** 32 - 1),
    progressCallback: () => interrupt.isRaised,
  });
  interrupt.check();
  const tables = matches.map((match, id) => matchToLua(object, root, match, id));
  if (!wantsCaptures) return LuaTable.ofList(tables);
  const captures = matches
    .flatMap((match, index) => match.captures.map((capture) => ({ capture, index })))
    .filter(({ capture: { node } }) => {
      const [from, to] = [node.startPosition, node.endPosition];
      const endsAfter =
        (to.row - start.row || to.column - start.column || Number(node.startIndex === node.endIndex)) > 0;
      return endsAfter && ((from.row - end.row || from.column - end.column) < 0 || end.row + end.column === 0);
    })
    .sort(
      ({ capture: left }, { capture: right }) =>
        left.node.startIndex - right.node.startIndex ||
        right.node.endIndex - left.node.endIndex ||
        left.patternIndex - right.patternIndex,
    );
  return LuaTable.ofList(
    captures.flatMap(({ capture, index }) => [
      tables[index],
      object.captureIds.get(capture.name),
      root.owner.wrap(capture.node),
    ]),
  );
}

export function createQueryMetatable(lua: Interpreter): LuaTable {
  return LuaTable.of({
    __tostring: () => '<query>',
    __index: libraryOf({
      inspect,
      disable_capture: (value, name) => void checkQuery(value).query.disableCapture(checkString(name, 2)),
      disable_pattern: (value, number) => {
        const [{ query }, index] = [checkQuery(value), checkInteger(number, 2) - 1];
        if (index >= 0 && index < query.patternCount()) query.disablePattern(index);
        return undefined;
      },
      _search: (...values) => search(lua, values),
    }),
  });
}
