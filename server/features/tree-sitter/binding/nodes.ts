// `TSTree` and `TSNode`
import type { Node, Point, Range, Tree } from 'web-tree-sitter';
import { checkInteger, checkString, checkTable, type Library, libraryOf } from '../../../lua/library/arguments.ts';
import { typeError } from '../../../lua/runtime/errors.ts';
import { LuaTable } from '../../../lua/runtime/table.ts';
import { isTruthy, type LuaValue, none, type Results, Userdata } from '../../../lua/runtime/values.ts';
import { encodeUtf8 } from '../../../text/bytes.ts';
import { library } from './library.ts';

export class TreeObject extends Userdata {
  constructor(
    readonly kinds: Metatables,
    readonly tree: Tree,
  ) {
    super(kinds.tree);
  }

  wrap(node: Node | null): NodeObject | undefined {
    return node ? new NodeObject(this, node) : undefined;
  }

  wrapAll(nodes: readonly Node[]): LuaTable {
    return LuaTable.ofList(nodes.map((node) => this.wrap(node)));
  }
}

export class NodeObject extends Userdata {
  constructor(
    readonly owner: TreeObject,
    readonly node: Node,
  ) {
    super(owner.kinds.node);
  }
}

export interface Metatables {
  readonly tree: LuaTable;
  readonly node: LuaTable;
}

export function checkNode(value: LuaValue, position: number): NodeObject {
  if (value instanceof NodeObject) return value;
  throw typeError(position, 'treesitter_node', value);
}

function checkTree(value: LuaValue): TreeObject {
  if (value instanceof TreeObject) return value;
  throw typeError(1, 'treesitter_tree', value);
}

/** The library halves the offsets of UTF-16, and so this is the most that it gives for "no end". */
const endless = 2 ** 31 - 1;
const luaEndless = 2 ** 32 - 1;

function numbersOf({ startPosition, startIndex, endPosition, endIndex }: Range, hasBytes: boolean): number[] {
  return hasBytes
    ? [startPosition.row, startPosition.column, startIndex, endPosition.row, endPosition.column, endIndex]
    : [startPosition.row, startPosition.column, endPosition.row, endPosition.column];
}

export function rangesToLua(ranges: readonly Range[], hasBytes: boolean): LuaTable {
  const widen = (number: number): number => (number < 0 || number >= endless ? luaEndless : number);
  return LuaTable.ofList(ranges.map((range) => LuaTable.ofList(numbersOf(range, hasBytes).map(widen))));
}

/** A negative or huge number means "no end". */
export function pointOf(row: number, column: number): Point {
  const clamp = (number: number): number => (number < 0 ? endless : Math.min(number, endless));
  return { row: clamp(row), column: clamp(column) };
}

/** From a list of row, column and byte for the start, and the same for the end. */
export function rangeFromLua(value: LuaValue): Range {
  const at = (index: number): number => Math.min(checkInteger(checkTable(value, 2).get(index), 2), endless);
  return {
    startPosition: pointOf(at(1), at(2)),
    startIndex: at(3),
    endPosition: pointOf(at(4), at(5)),
    endIndex: at(6),
  };
}

type NodeMethod = (node: Node, owner: TreeObject, values: readonly LuaValue[]) => Results;

function pointsOf(values: readonly LuaValue[]): [Point, Point] {
  const at = (index: number): number => checkInteger(values[index], index + 2);
  return [pointOf(at(0), at(1)), pointOf(at(2), at(3))];
}

function childIterator(node: Node, owner: TreeObject): LuaValue {
  const { children } = node;
  let index = -1;
  return () =>
    ++index < children.length ? [owner.wrap(children[index]), node.fieldNameForChild(index) ?? undefined] : none;
}

/** The way down from the root, since a node does not know its parent. */
function hasAncestor(node: Node, types: readonly LuaValue[]): boolean {
  let above: Node | null = node.tree.rootNode;
  for (; above && above.id !== node.id; above = above.childWithDescendant(node)) {
    if (types.includes(above.type)) return true;
  }
  return false;
}

const nodeMethods: Readonly<Record<string, NodeMethod>> = {
  byte_length: (node) => node.endIndex - node.startIndex,
  child: (node, owner, [index]) => owner.wrap(node.child(checkInteger(index, 2))),
  child_count: (node) => node.childCount,
  child_with_descendant: (node, owner, [other]) => owner.wrap(node.childWithDescendant(checkNode(other, 2).node)),
  descendant_for_range: (node, owner, values) => owner.wrap(node.descendantForPosition(...pointsOf(values))),
  end_: ({ endPosition, endIndex }) => [endPosition.row, endPosition.column, endIndex],
  equal: (node, _owner, [other]) => node.equals(checkNode(other, 2).node),
  extra: (node) => node.isExtra,
  field: (node, owner, [name]) => owner.wrapAll(node.childrenForFieldName(checkString(name, 2))),
  has_changes: (node) => node.hasChanges,
  has_error: (node) => node.hasError,
  id: (node) => node.id.toString(16),
  iter_children: childIterator,
  missing: (node) => node.isMissing,
  named: (node) => node.isNamed,
  named_child: (node, owner, [index]) => owner.wrap(node.namedChild(checkInteger(index, 2))),
  named_child_count: (node) => node.namedChildCount,
  named_children: (node, owner) => owner.wrapAll(node.namedChildren),
  named_descendant_for_range: (node, owner, values) => owner.wrap(node.namedDescendantForPosition(...pointsOf(values))),
  next_named_sibling: (node, owner) => owner.wrap(node.nextNamedSibling),
  next_sibling: (node, owner) => owner.wrap(node.nextSibling),
  parent: (node, owner) => owner.wrap(node.parent),
  prev_named_sibling: (node, owner) => owner.wrap(node.previousNamedSibling),
  prev_sibling: (node, owner) => owner.wrap(node.previousSibling),
  range: (node, _owner, [hasBytes]) => numbersOf(node, isTruthy(hasBytes)),
  root: (node, owner) => owner.wrap(node.tree.rootNode),
  sexpr: (node) => encodeUtf8(node.toString()),
  start: ({ startPosition, startIndex }) => [startPosition.row, startPosition.column, startIndex],
  symbol: (node) => node.typeId,
  tree: (_node, owner) => owner,
  type: (node) => encodeUtf8(node.type),
  _has_ancestor: (node, _owner, types) => hasAncestor(node, types),
};

/** A tree never changes: an edit gives a new one. */
function editTree(value: LuaValue, ...values: LuaValue[]): LuaValue {
  const { kinds, tree } = checkTree(value);
  const at = (index: number): number => checkInteger(values[index], index + 2);
  const copy = tree.copy();
  copy.edit(
    new (library().Edit)({
      startIndex: at(0),
      oldEndIndex: at(1),
      newEndIndex: at(2),
      startPosition: pointOf(at(3), at(4)),
      oldEndPosition: pointOf(at(5), at(6)),
      newEndPosition: pointOf(at(7), at(8)),
    }),
  );
  return new TreeObject(kinds, copy);
}

const treeMethods: Library = {
  copy: (value) => new TreeObject(checkTree(value).kinds, checkTree(value).tree.copy()),
  edit: editTree,
  included_ranges: (value, hasBytes) => rangesToLua(checkTree(value).tree.getIncludedRanges(), isTruthy(hasBytes)),
  root: (value) => checkTree(value).wrap(checkTree(value).tree.rootNode),
};

export function createMetatables(): Metatables {
  const methods = new LuaTable();
  for (const [name, method] of Object.entries(nodeMethods)) {
    methods.set(name, (value, ...values) => {
      const { node, owner } = checkNode(value, 1);
      return method(node, owner, values);
    });
  }
  return {
    tree: LuaTable.of({ __index: libraryOf(treeMethods), __tostring: () => '<tree>' }),
    node: LuaTable.of({
      __index: methods,
      __tostring: (value) => `<node ${encodeUtf8(checkNode(value, 1).node.type)}>`,
      __eq: (left, right) => checkNode(left, 1).node.equals(checkNode(right, 2).node),
      __len: (value) => checkNode(value, 1).node.childCount,
    }),
  };
}
