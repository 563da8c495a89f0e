// The JavaScript function that is being generated. Text from the script never becomes part of its source: every name,
// string and tree node is passed in through the table of constants.
import { toBoolean, toText } from '../../editor/coercion.ts';
import { Funcref, VimDict, VimList } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { assignPattern, assignPlace, updateVariable } from '../runtime/assign.ts';
import type { Builtin } from '../runtime/builtin.ts';
import { addEntry, evaluate, followSteps, inArgumentsOf, interpolated, requireFuncref } from '../runtime/evaluate.ts';
import { handleFailure, runTry, stopsAfterError } from '../runtime/exceptions.ts';
import type { Frame } from '../runtime/frame.ts';
import { bindToDict, callByName, callFuncref, callMethod, funcrefNamed, namedFunction } from '../runtime/functions.ts';
import { type Iteration, iterationOver, iterationOverRange } from '../runtime/iteration.ts';
import { placeInList } from '../runtime/places.ts';
import { executeValues, runStatement } from '../runtime/statements.ts';
import { findVariable, readVariable, writeVariable } from '../runtime/variables.ts';
import { add, applyUnary, divide, multiply, remainder, subtract } from '../values/arithmetic.ts';
import { compare, matchesPattern } from '../values/comparison.ts';
import { entryOf, slice, subscript, toIndex } from '../values/subscripts.ts';
import { isEmpty } from '../values/types.ts';

/** What generated code may call, under these names. They are the functions that the tree walker uses. */
const support = {
  ...{ Funcref, VimDict, VimList, iterationOver, iterationOverRange },
  ...{ add, applyUnary, compare, divide, isEmpty, matchesPattern, multiply, remainder, subtract, toBoolean, toText },
  ...{ addEntry, entryOf, followSteps, interpolated, slice, subscript, toIndex },
  ...{ assignPattern, assignPlace, findVariable, placeInList, readVariable, updateVariable, writeVariable },
  ...{ bindToDict, callByName, callFuncref, callMethod, funcrefNamed, namedFunction, requireFuncref },
  ...{ evaluate, executeValues, handleFailure, runStatement, runTry, stopsAfterError },
  /** Adds to an error the names of the calls whose arguments were being evaluated. */
  inCalls: (names: readonly ByteString[], error: unknown): unknown =>
    names.reduce((inner, name) => inArgumentsOf(name, inner), error),
};

/** Code for the caught `error`, with what is to be said about the calls around it. */
export const caughtError = 'inCalls(callChains[openCalls], error)';

export class Program {
  private readonly constants: unknown[] = [];
  private readonly callers = new Map<Builtin, string>();
  private readonly helpers: string[] = [];
  private temporaryCount = 0;
  /** For each value of the generated variable `openCalls`, the calls it stands for, innermost first. */
  private readonly callChains: ByteString[][] = [[]];
  private openCalls = 0;

  /** `frame` is one of those that the code will run in. They all have its layout. */
  constructor(readonly frame: Frame) {}

  constant(value: unknown): string {
    return `constant${this.constants.push(value) - 1}`;
  }

  /** The name of a function that calls `builtin`. Each program has its own, so that V8 can inline what it runs. */
  caller(builtin: Builtin): string {
    let name = this.callers.get(builtin);
    if (name) return name;
    this.callers.set(builtin, (name = `builtin${this.callers.size}`));
    this.helpers.push(`const ${name} = (ctx, values) => {
      try {
        const result = ${this.constant(builtin.declaration.run)}(ctx, values);
        return result === undefined ? 0 : result;
      } catch (error) {
        return ${this.constant(builtin)}.fail(ctx, error);
      }
    };`);
    return name;
  }

  temporary(): string {
    return `value${this.temporaryCount++}`;
  }

  /** Code for an array of arguments. While they are evaluated, `openCalls` tells an error which call it spoils. */
  argumentsOf(name: ByteString, generate: () => string[]): string {
    const outer = this.openCalls;
    const inner = (this.openCalls = this.callChains.push([name, ...this.callChains[outer]]) - 1);
    const values = generate();
    this.openCalls = outer;
    const array = this.temporary();
    return `(openCalls = ${inner}, ${array} = [${values.join(', ')}], openCalls = ${outer}, ${array})`;
  }

  /** Makes a function of `frame`, and of `iteration` for a `:for` loop that is under way. */
  build<Result>(body: string): (frame: Frame, iteration?: Iteration) => Result {
    const temporaries = Array.from({ length: this.temporaryCount }, (_name, index) => `, value${index}`).join('');
    const source = `'use strict';
      const { ${Object.keys(support).join(', ')} } = support;
      ${this.constants.map((_value, index) => `const constant${index} = constants[${index}];`).join('\n')}
      ${this.helpers.join('\n')}
      return function compiled(frame, iteration) {
        const { ctx, slots, state } = frame;
        const { execution } = ctx;
        let openCalls = 0${temporaries};
        ${body}
      };`;
    return new Function('support', 'constants', 'callChains', source)(support, this.constants, this.callChains);
  }
}
