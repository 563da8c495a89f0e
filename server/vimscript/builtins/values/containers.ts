// Builtins that look into, copy or merge values of several types.
import { assignEntry, checkLock, checkVariableName } from '../../../editor/checked-entries.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { foldCase } from '../../../text/letter-case.ts';
import { invalidArgument, isNumber, optional, requireBoolean, toBoolean, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { Builtin } from '../../runtime/builtin.ts';
import { currentFrame } from '../../runtime/frame.ts';
import { findFunction } from '../../runtime/functions.ts';
import { UserFunction } from '../../runtime/user-function.ts';
import { checkFuncrefName } from '../../runtime/variables.ts';
import { areEqual } from '../../values/comparison.ts';
import { identityOf } from '../../values/identity.ts';
import { itemIndex } from '../../values/subscripts.ts';
import { isEmpty, typeNumber } from '../../values/types.ts';
import { insertionIndex } from './lists.ts';
import { minusOne } from './results.ts';

const deepestCopy = 100;

export function lengthOf(value: VimValue): number {
  if (typeof value === 'string') return value.length;
  if (value instanceof VimList) return value.items.length;
  if (value instanceof VimDict) return value.entries.size;
  if (value instanceof VimBlob) return value.bytes.length;
  if (isNumber(value)) return toText(value).length;
  throw new VimError('E701: Invalid type for len()');
}

export function shallowCopy(value: VimValue): VimValue {
  if (value instanceof VimList) return new VimList(value.items.slice());
  if (value instanceof VimDict) return new VimDict(new Map(value.entries));
  return value instanceof VimBlob ? new VimBlob(value.bytes.slice()) : value;
}

/** `copies` holds the containers copied so far, if one that occurs twice is to be copied once. */
function deepCopy(value: VimValue, copies: Map<VimValue, VimValue> | undefined, depth: number): VimValue {
  if (depth >= deepestCopy) throw new VimError('E698: Variable nested too deep for making a copy');
  if (!(value instanceof VimList || value instanceof VimDict)) return shallowCopy(value);
  const known = copies?.get(value);
  if (known) return known;
  const copy = value instanceof VimList ? new VimList() : new VimDict();
  copies?.set(value, copy);
  if (value instanceof VimList && copy instanceof VimList)
    copy.items = value.items.map((item) => deepCopy(item, copies, depth + 1));
  else if (value instanceof VimDict && copy instanceof VimDict) {
    for (const [key, entry] of value.entries) copy.set(key, deepCopy(entry, copies, depth + 1));
  }
  return copy;
}

function arityOf(ctx: Context, funcref: Funcref): VimDict {
  const target = funcref.target ?? findFunction(ctx, funcref.name);
  let [required, all, varargs] = [0, 0, true];
  if (target instanceof Builtin) [required, all, varargs] = [target.fewest, target.most, false];
  if (target instanceof UserFunction) {
    [required, all, varargs] = [target.code.requiredCount, target.code.parameterCount, target.code.syntax.takesMore];
  }
  const bound = funcref.binding?.values.length ?? 0;
  const stillRequired = Math.max(0, required - bound);
  return VimDict.of({ required: stillRequired, optional: Math.max(0, all - bound) - stillRequired, varargs });
}

function partOfFuncref(ctx: Context, funcref: Funcref, part: string): VimValue | undefined {
  switch (part) {
    case 'name':
      return funcref.name;
    case 'func':
      return new Funcref(funcref.name, /^[<\d]/.test(funcref.name) ? funcref.target : undefined);
    case 'dict':
      return funcref.binding?.self;
    case 'args':
      return new VimList([...(funcref.binding?.values ?? [])]);
    case 'arity':
      return arityOf(ctx, funcref);
    default:
      throw invalidArgument(part);
  }
}

function get(ctx: Context, [container, key, fallback]: readonly VimValue[]): VimValue {
  let found: VimValue | undefined;
  if (container instanceof VimDict) found = container.entries.get(toText(key));
  else if (container instanceof VimList) found = container.items.at(toNumber(key));
  else if (container instanceof VimBlob)
    found = container.bytes.at(toNumber(key)) ?? (fallback === undefined ? -1 : undefined);
  else if (container instanceof Funcref) found = partOfFuncref(ctx, container, toText(key));
  else throw new VimError('E896: Argument of get() must be a List, Dictionary or Blob');
  return found !== undefined ? found : fallback !== undefined ? fallback : 0;
}

function count([container, wanted, ignoreCaseValue = 0, start]: readonly VimValue[]): number {
  const ignoreCase = toBoolean(ignoreCaseValue);
  if (typeof container === 'string') {
    const fold = ignoreCase ? foldCase : toText;
    return toText(wanted) === '' ? 0 : fold(container).split(fold(toText(wanted))).length - 1;
  }
  let items: readonly VimValue[];
  if (container instanceof VimList) {
    items =
      start === undefined || container.items.length === 0
        ? container.items
        : container.items.slice(itemIndex(container, toNumber(start)));
  } else if (!(container instanceof VimDict))
    throw new VimError('E706: Argument of count() must be a List, String or Dictionary');
  else if (start === undefined) items = [...container.entries.values()];
  else throw invalidArgument();
  return items.filter((item) => areEqual(item, wanted, ignoreCase)).length;
}

function index([container, wanted, startValue = 0, ignoreCaseValue]: readonly VimValue[]): number {
  const start = toNumber(startValue);
  if (container instanceof VimBlob) return typeof wanted === 'number' ? container.bytes.indexOf(wanted, start) : -1;
  if (!(container instanceof VimList)) throw new VimError('E897: List or Blob required');
  const { items } = container;
  const ignoreCase = optional(ignoreCaseValue, toBoolean, false);
  const first = start < 0 ? start + items.length : start;
  if (first < 0) return -1;
  if (typeof wanted !== 'object' && !ignoreCase) return items.indexOf(wanted, first);
  return items.findIndex((item, place) => place >= first && areEqual(item, wanted, ignoreCase));
}

function extendDict(ctx: Context, target: VimDict, source: VimDict, policy: string): void {
  if (!['keep', 'force', 'error'].includes(policy)) throw invalidArgument(policy);
  const frame = target.isScope ? currentFrame(ctx) : undefined;
  for (const [key, value] of [...source.entries]) {
    const exists = target.entries.has(key);
    if (
      frame &&
      (!exists || policy === 'force') &&
      value instanceof Funcref &&
      (target === ctx.editor.variables || target === frame.extras?.locals)
    ) {
      checkFuncrefName(frame, key, !exists);
    }
    if (frame && !exists) checkVariableName(key, key);
    if (exists && policy === 'error') throw new VimError(`E737: Key already exists: ${key}`);
    if (!exists || (policy === 'force' && target !== source)) assignEntry(ctx, target, key, value, 'extend() argument');
  }
}

function extend(ctx: Context, name: string, target: VimValue, [, source, how]: readonly VimValue[]): VimValue {
  if (target instanceof VimList && source instanceof VimList) {
    checkLock(target.lock, `${name}() argument`);
    target.splice(how === undefined ? target.items.length : insertionIndex(target, toNumber(how)), 0, source.items);
  } else if (target instanceof VimDict && source instanceof VimDict) {
    checkLock(target.lock, `${name}() argument`);
    extendDict(ctx, target, source, optional(how, toText, 'force'));
  } else throw new VimError(`E712: Argument of ${name}() must be a List or Dictionary`);
  return target;
}

export const containerBuiltins = [
  defineBuiltin({
    signature: 'len(value)',
    doc: 'The number of items in a container, or of bytes in a String.',
    run: (_ctx, [value]) => lengthOf(value),
  }),
  defineBuiltin({
    signature: 'empty(value)',
    doc: 'Whether a value is zero, false or null, or has no items.',
    run: (_ctx, [value]) => Number(isEmpty(value)),
  }),
  defineBuiltin({
    signature: 'type(value)',
    doc: 'The number of the type of a value, as in v:t_list.',
    isFast: true,
    run: (_ctx, [value]) => typeNumber(value),
  }),
  defineBuiltin({
    signature: 'id(value)',
    doc: 'A String that tells a container from all others.',
    run: (ctx, [value]) => identityOf(ctx, value),
  }),
  defineBuiltin({
    signature: 'get(container, key, default?)',
    doc: 'An item, an entry or a part of a Funcref, or a default if it is not there.',
    run: get,
  }),
  defineBuiltin({
    signature: 'count(container, value, ignoreCase?, start?)',
    doc: 'How often a value occurs in a List, Dictionary or String.',
    run: (_ctx, values) => count(values),
  }),
  defineBuiltin({
    signature: 'index(container, value, start?, ignoreCase?)',
    doc: 'The first index of a value in a List or Blob, or -1.',
    failure: minusOne,
    run: (_ctx, values) => index(values),
  }),
  defineBuiltin({
    signature: 'copy(value)',
    doc: 'A new container with the same items.',
    run: (_ctx, [value]) => shallowCopy(value),
  }),
  defineBuiltin({
    signature: 'deepcopy(value, separates?)',
    doc: 'A copy that shares no container with the original.',
    run: (_ctx, [value, separates = 0]) => deepCopy(value, requireBoolean(separates, 2) ? undefined : new Map(), 0),
  }),
  defineBuiltin({
    signature: 'extend(target, source, how?)',
    doc: 'Adds the items of one List, or the entries of one Dictionary, to another, and gives that.',
    run: (ctx, values) => extend(ctx, 'extend', values[0], values),
  }),
  defineBuiltin({
    signature: 'extendnew(target, source, how?)',
    doc: 'As extend(), on a copy.',
    run: (ctx, values) => extend(ctx, 'extendnew', shallowCopy(values[0]), values),
  }),
];
