// Everything that generated code can name, besides its own constants.
import { Frame, pollInterrupt, stack } from '../runtime/call-stack.ts';
import { prepareCall, prepareTailCall } from '../runtime/calls.ts';
import { Cell, Closure, resumableOf } from '../runtime/closure.ts';
import { operationError } from '../runtime/errors.ts';
import { cursorFor } from '../runtime/iteration.ts';
import * as operations from '../runtime/operations.ts';
import { LuaTable } from '../runtime/table.ts';
import { all, asNumber, first, isMany, type LuaValue, none, type Results } from '../runtime/values.ts';

function loopNumber(value: LuaValue, role: string, frame: Frame, site: number): number {
  const number = asNumber(value);
  if (number === undefined) throw operationError(`'for' ${role} must be a number`, frame, site);
  return number;
}

/** `pairs` holds keys and values in turn, with `null` as the key of a positional item. `rest` is further such items. */
function buildTable(
  pairs: readonly (LuaValue | null)[],
  rest: readonly LuaValue[],
  frame: Frame,
  site: number,
): LuaTable {
  const items = pairs.filter((_, index) => pairs[index - 1] === null && index % 2 === 1) as LuaValue[];
  const table = LuaTable.ofList(items.concat(rest));
  const count = items.length + rest.length;
  for (let index = 0; index < pairs.length; index += 2) {
    const key = pairs[index];
    if (key === null || (Number.isInteger(key) && Number(key) >= 1 && Number(key) <= count)) continue;
    operations.checkKey(key, frame, site);
    table.set(key, pairs[index + 1] as LuaValue);
  }
  return table;
}

function nth(results: Results, index: number): LuaValue {
  return isMany(results) ? results[index] : undefined;
}

export const support = {
  ...operations,
  ...{ Frame, stack, pollInterrupt, prepareCall, prepareTailCall, resumableOf, Cell, Closure, LuaTable },
  ...{ all, first, nth, isMany, none, cursorFor, loopNumber, buildTable },
};
