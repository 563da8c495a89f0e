import type { ByteString } from '../../text/bytes.ts';
import type { Expression, FunctionNode, GenericForNode, NumericForNode } from '../syntax/tree.ts';
import type { LuaTable } from './table.ts';
import type { LuaFunction, LuaValue, Resumable } from './values.ts';

/** A variable that inner functions share and that is assigned to. Any other captured variable is copied. */
export class Cell {
  constructor(public value: LuaValue) {}
}

export interface Chunk {
  /** As given to `load`: `@file`, `=label`, or the code itself. */
  readonly name: ByteString;
  /** As messages show it. */
  readonly shortName: ByteString;
  readonly source: ByteString;
  readonly functions: readonly FunctionNode[];
}

/** A place in compiled code that can fail or call. Its node gives the line, and the names for error messages. */
export interface Site {
  readonly node: (Expression & { readonly line: number }) | NumericForNode | GenericForNode;
  /** An index or global node is the target of an assignment. */
  readonly isStore: boolean;
  /** It is in the form of the function that runs inside coroutines. */
  readonly canYield: boolean;
}

export type Factory<Form> = (closure: Closure, upvalues: (LuaValue | Cell)[]) => Form;

/** The code of a function. Each form is compiled when it is first needed. */
export interface Prototype {
  readonly chunk: Chunk;
  readonly node: FunctionNode;
  readonly sites: Site[];
  readonly plain: Factory<LuaFunction>;
  readonly resumable: Factory<Resumable>;
}

export class Closure {
  readonly function: LuaFunction;

  constructor(
    readonly prototype: Prototype,
    public environment: LuaTable,
    readonly upvalues: (LuaValue | Cell)[],
  ) {
    this.function = prototype.plain(this, upvalues);
    this.function.closure = this;
  }
}

/** The form of `callee` for use inside a coroutine, or `undefined` if it cannot yield. */
export function resumableOf(callee: LuaFunction): Resumable | undefined {
  const { closure } = callee;
  return closure ? (callee.resumable ??= closure.prototype.resumable(closure, closure.upvalues)) : callee.resumable;
}
