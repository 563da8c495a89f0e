// Builtins that run an expression or function for each item of a container.
import { checkAssignable, checkLock, checkRemovable } from '../../../editor/checked-entries.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportCaught } from '../../../editor/messages.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { charactersOf } from '../../../text/characters.ts';
import {
  isNumber,
  optional,
  requireNumber,
  requireText,
  toBoolean,
  toDict,
  toNumber,
  toText,
} from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { toByte } from '../../runtime/assign.ts';
import { evaluatorOfText } from '../../runtime/evaluate.ts';
import { currentFrame } from '../../runtime/frame.ts';
import { pairCallerOf, toFuncref } from '../../runtime/functions.ts';
import { scriptStateOf } from '../../runtime/state.ts';
import { isNull } from '../../values/types.ts';
import { minusOne } from './results.ts';

type Purpose = 'map' | 'mapnew' | 'filter' | 'foreach';
/** Gives `undefined` once an error has been shown, which ends the visit. */
type Visitor = (key: VimValue, value: VimValue) => VimValue | undefined;

function actionFor(ctx: Context, how: VimValue, isCommand: boolean): (key: VimValue, value: VimValue) => VimValue {
  if (how instanceof Funcref) return pairCallerOf(ctx, how);
  const text = toText(how);
  if (isCommand) return () => ctx.ports.script.execute(ctx, text) ?? 0;
  const frame = currentFrame(ctx);
  const evaluate = evaluatorOfText(frame.state, text);
  return () => evaluate(frame);
}

/** Runs `walk` with a visitor that sets `v:key` and `v:val`. An error ends the walk, and what is done stays done. */
function visiting(ctx: Context, how: VimValue, isCommand: boolean, walk: (visit: Visitor) => void): void {
  const state = scriptStateOf(ctx.editor);
  const { execution, editor } = ctx;
  const { itemKey, itemValue } = state;
  const { hasFailed } = execution;
  execution.hasFailed = false;
  try {
    const action = actionFor(ctx, how, isCommand);
    walk((key, value) => {
      editor.interrupt.poll();
      const result = action((state.itemKey = key), (state.itemValue = value));
      return execution.hasFailed ? undefined : result;
    });
  } catch (error) {
    reportCaught(ctx, error);
  } finally {
    state.itemKey = itemKey;
    state.itemValue = itemValue;
    execution.hasFailed ||= hasFailed;
  }
}

/** Keeps the visitor from adding and removing items. */
function whileLocked(container: VimList | VimDict | VimBlob, action: () => void): void {
  const { lock } = container;
  container.lock ??= 'locked';
  try {
    action();
  } finally {
    container.lock = lock;
  }
}

function filterList(list: VimList, visit: Visitor): void {
  const { items } = list;
  const kept = items.slice();
  let keptCount = 0;
  // A loop over the list, and the locks of its items, have to follow each removal.
  const dropped: number[] | undefined = list.cursors || list.lockedItems ? [] : undefined;
  let index = 0;
  try {
    for (; index < items.length; index++) {
      const result = visit(index, items[index]);
      if (result === undefined) return;
      if (toBoolean(result)) kept[keptCount++] = items[index];
      else dropped?.push(index);
    }
  } finally {
    kept.length = keptCount;
    if (dropped) for (const place of dropped.reverse()) list.splice(place, 1);
    else list.items = index < items.length ? kept.concat(items.slice(index)) : kept;
  }
}

function visitList(purpose: Purpose, list: VimList, results: VimValue[], visit: Visitor): void {
  if (purpose === 'filter') return filterList(list, visit);
  const { items } = list;
  for (let index = 0; index < items.length; index++) {
    if (purpose === 'map' && list.lockedItems?.[index]) checkLock('locked', 'map() argument');
    const result = visit(index, items[index]);
    if (result === undefined) return;
    if (purpose !== 'foreach') results[index] = result;
  }
}

function visitDict(purpose: Purpose, dict: VimDict, results: VimDict, visit: Visitor): void {
  const { lock } = dict;
  whileLocked(dict, () => {
    for (const [key, value] of [...dict.entries]) {
      if (purpose === 'map') checkAssignable(dict, key, 'map() argument');
      const result = visit(key, value);
      if (result === undefined) return;
      if (purpose === 'map' || purpose === 'mapnew') results.set(key, result);
      else if (purpose === 'filter' && !toBoolean(result)) {
        const guarded = Object.assign(new VimDict(), { guards: dict.guards, lock });
        checkRemovable(guarded, key, 'filter() argument');
        dict.delete(key);
      }
    }
  });
}

/** Visits bytes or characters, and gives those that result. `check` vets what `map()` puts in their place. */
function visitUnits<Unit extends VimValue>(
  purpose: Purpose,
  units: Unit[],
  visit: Visitor,
  check: (value: VimValue) => Unit,
): void {
  const kept: Unit[] = [];
  let index = 0;
  try {
    for (; index < units.length; index++) {
      const result = visit(index, units[index]);
      if (result === undefined) return;
      if (purpose === 'map' || purpose === 'mapnew') kept.push(check(result));
      else if (purpose === 'foreach' || toBoolean(result)) kept.push(units[index]);
    }
  } finally {
    const all = kept.concat(units.slice(index));
    units.length = all.length;
    all.forEach((unit, place) => (units[place] = unit));
  }
}

function checkByte(value: VimValue): number {
  if (!isNumber(value) && typeof value !== 'boolean') throw new VimError('E978: Invalid operation for Blob');
  return toNumber(value) & 0xff;
}

function checkCharacter(value: VimValue): ByteString {
  if (typeof value !== 'string') throw new VimError('E928: String required');
  return value;
}

function visitAll(ctx: Context, purpose: Purpose, container: VimValue, how: VimValue): VimValue {
  const walk = (action: (visit: Visitor) => void): void => visiting(ctx, how, purpose === 'foreach', action);
  if (typeof container === 'string') {
    const characters = charactersOf(container);
    walk((visit) => visitUnits(purpose, characters, visit, checkCharacter));
    return characters.join('');
  }
  if (!(container instanceof VimList || container instanceof VimDict || container instanceof VimBlob)) {
    throw new VimError(`E1250: Argument of ${purpose}() must be a List, String, Dictionary or Blob`);
  }
  if (isNull(container) && purpose !== 'mapnew') return container;
  if (purpose === 'filter') checkLock(container.lock, 'filter() argument');
  if (container instanceof VimList) {
    const results = purpose === 'mapnew' ? new VimList() : container;
    walk((visit) => whileLocked(container, () => visitList(purpose, container, results.items, visit)));
    return results;
  }
  if (container instanceof VimDict) {
    const results = purpose === 'mapnew' ? new VimDict() : container;
    walk((visit) => visitDict(purpose, container, results, visit));
    return results;
  }
  if (purpose === 'map') checkLock(container.lock, 'map() argument');
  const bytes = [...container.bytes];
  walk((visit) => whileLocked(container, () => visitUnits(purpose, bytes, visit, checkByte)));
  const results = purpose === 'mapnew' ? new VimBlob() : container;
  results.bytes = Uint8Array.from(bytes, toByte);
  return results;
}

function visitingBuiltin(purpose: Purpose, doc: string): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${purpose}(container, how)`,
    doc,
    run: (ctx, [container, how]) => visitAll(ctx, purpose, container, how),
  });
}

function indexOf(ctx: Context, [container, how, options]: readonly VimValue[]): number {
  if (!(container instanceof VimList || container instanceof VimBlob))
    throw new VimError('E1226: List or Blob required for argument 1');
  if (typeof how !== 'string' && !(how instanceof Funcref))
    throw new VimError('E1256: String or function required for argument 2');
  const start = options === undefined ? 0 : optional(toDict(options, 3).get('startidx'), toNumber, 0);
  const items = container instanceof VimList ? container.items : container.bytes;
  const first =
    start >= 0 ? start : container instanceof VimBlob ? Math.max(0, start + items.length) : start + items.length;
  let found = -1;
  if (how === '' || first < 0) return found;
  visiting(ctx, how, false, (visit) => {
    for (let index = first; index < items.length && found < 0; index++) {
      const result = visit(index, items[index]);
      if (result === undefined) return;
      if (toBoolean(result)) found = index;
    }
  });
  return found;
}

function reduce(ctx: Context, [container, how, initial]: readonly VimValue[]): VimValue {
  let items: readonly VimValue[];
  if (container instanceof VimList) items = container.items;
  else if (container instanceof VimBlob) items = [...container.bytes];
  else if (typeof container === 'string') items = charactersOf(container);
  else throw new VimError('E1098: String, List or Blob required');
  if (how === '') throw new VimError('E1132: Missing function argument');
  const combine = pairCallerOf(ctx, toFuncref(ctx, how));
  if (initial === undefined && items.length === 0) {
    const type = container instanceof VimList ? 'List' : container instanceof VimBlob ? 'Blob' : 'String';
    throw new VimError(`E998: Reduce of an empty ${type} with no initial value`);
  }
  if (initial !== undefined && container instanceof VimBlob) requireNumber(initial, 3);
  if (initial !== undefined && typeof container === 'string') requireText(initial, 3);
  let result = initial === undefined ? items[0] : initial;
  const { errorCount } = ctx.execution;
  const lock = container instanceof VimList ? container.lock : undefined;
  if (container instanceof VimList) container.lock = 'fixed';
  try {
    for (
      let index = initial === undefined ? 1 : 0;
      index < items.length && ctx.execution.errorCount === errorCount;
      index++
    ) {
      result = combine(result, items[index]);
    }
  } finally {
    if (container instanceof VimList) container.lock = lock;
  }
  return result;
}

export const visitingBuiltins = [
  visitingBuiltin('map', 'Replaces each item of a container by the result of an expression or function.'),
  visitingBuiltin('mapnew', 'As map(), on a copy.'),
  visitingBuiltin('filter', 'Removes the items of a container for which an expression or function is false.'),
  visitingBuiltin('foreach', 'Runs a command or function for each item of a container.'),
  defineBuiltin({
    signature: 'indexof(container, how, options?)',
    doc: 'The first index in a List or Blob for which an expression or function is true, or -1.',
    failure: minusOne,
    run: indexOf,
  }),
  defineBuiltin({
    signature: 'reduce(container, function, initial?)',
    doc: 'Folds the items of a List, Blob or String into one value.',
    run: reduce,
  }),
];
