// `:let`, `:const` and `:unlet`.
import {
  assignEntry,
  checkAssignable,
  checkLock,
  checkVariableName,
  isUnrestricted,
  removeEntry,
} from '../../editor/checked-entries.ts';
import { toNumber, toText } from '../../editor/coercion.ts';
import { VimError } from '../../editor/errors.ts';
import { getRegisterText, setRegisterText } from '../../editor/registers/registers.ts';
import { Funcref, VimBlob, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { BinaryOperator, Expression, Name, Pattern, Target, VariableTarget } from '../syntax/tree.ts';
import { combine, wrongOperandType } from '../values/arithmetic.ts';
import { entryOf, missingKey } from '../values/subscripts.ts';
import { isContainer, isNull, typeNumber } from '../values/types.ts';
import type { Frame } from './frame.ts';
import { lockLiteral } from './locks.ts';
import { writeOption } from './options.ts';
import { labelOf, type Place, resolvePlace } from './places.ts';
import { preserveUserState } from './user-function.ts';
import { checkFuncrefName, findVariable, holderOf, readVariable, writeVariable } from './variables.ts';

type Operator = BinaryOperator | undefined;

/** The new value of something that holds `current`. A container that is changed in place must not be locked. */
function combined(operator: BinaryOperator, current: VimValue, value: VimValue, label: ByteString): VimValue {
  if (operator === '+' && isNull(current) && typeNumber(current) === typeNumber(value)) return value;
  if (isContainer(current)) checkLock(current.lock, label);
  return combine(operator, current, value);
}

export function updateVariable(frame: Frame, name: Name, operator: BinaryOperator, value: VimValue): void {
  const current = readVariable(frame, name);
  const holder = isContainer(current) ? holderOf(frame, name) : undefined;
  if (holder) checkAssignable(holder, name.key, name.written);
  writeVariable(frame, name, combined(operator, current, value, name.written));
}

export function toByte(value: VimValue): number {
  const byte = toNumber(value);
  if (byte < 0 || byte > 255) throw new VimError(`E1239: Invalid value for blob: ${byte}`);
  return byte;
}

function assignItem(list: VimList, index: number, operator: Operator, value: VimValue, label: ByteString): void {
  if (list.lock === 'fixed' || list.lockedItems?.[index]) checkLock(list.lock === 'fixed' ? 'fixed' : 'locked', label);
  list.items[index] =
    operator && index < list.items.length ? combined(operator, list.items[index], value, label) : value;
}

function assignItems(
  { list, first, last }: Place & { kind: 'items' },
  operator: Operator,
  value: VimValue,
  label: ByteString,
): void {
  if (!(value instanceof VimList)) throw new VimError('E709: [:] requires a List or Blob value');
  const items = value.items.slice();
  const count = last === undefined ? items.length : Math.min(items.length, last - first + 1);
  if (list.lockedItems?.slice(first, first + count).includes(true)) checkLock('locked', label);
  for (let offset = 0; offset < count; offset++) assignItem(list, first + offset, operator, items[offset], label);
  if (count < items.length) throw new VimError('E710: List value has more items than target');
  if (first + count <= (last ?? list.items.length - 1)) throw new VimError('E711: List value has not enough items');
}

function assignBytes(
  place: Place & { kind: 'byte' | 'bytes' },
  operator: Operator,
  value: VimValue,
  label: ByteString,
): void {
  const { blob } = place;
  if (operator) throw wrongOperandType(operator);
  checkLock(blob.lock, label);
  if (place.kind === 'byte') {
    if (place.index === blob.bytes.length) blob.append([toByte(value)]);
    else blob.bytes[place.index] = toByte(value);
    return;
  }
  if (!(value instanceof VimBlob)) throw new VimError('E709: [:] requires a List or Blob value');
  if ((place.last ?? blob.bytes.length - 1) - place.first + 1 !== value.bytes.length) {
    throw new VimError('E972: Blob value does not have the right number of bytes');
  }
  blob.bytes.set(value.bytes, place.first);
}

export function assignPlace(
  frame: Frame,
  place: Place,
  operator: Operator,
  value: VimValue,
  target: VariableTarget,
): void {
  if (place.kind === 'variable') {
    return operator ? updateVariable(frame, place.name, operator, value) : writeVariable(frame, place.name, value);
  }
  if (place.kind === 'entry' && !place.dict.isScope && isUnrestricted(place.dict)) {
    const { dict, key } = place;
    return dict.set(key, operator ? combined(operator, entryOf(dict, key), value, labelOf(target)) : value);
  }
  const label = labelOf(target);
  if (place.kind === 'item') return assignItem(place.list, place.index, operator, value, label);
  if (place.kind === 'items') return assignItems(place, operator, value, label);
  if (place.kind !== 'entry') return assignBytes(place, operator, value, label);
  const { dict, key } = place;
  if (dict.isScope) {
    if (value instanceof Funcref && (dict === frame.ctx.editor.variables || dict === frame.extras?.locals)) {
      checkFuncrefName(frame, key, !dict.entries.has(key));
    }
    if (dict === frame.extras?.arguments && !dict.entries.has(key))
      throw new VimError(`E461: Illegal variable name: ${key}`);
    if (!dict.entries.has(key)) checkVariableName(key, key);
  }
  const isReadOnly = dict.guards?.get(key)?.isReadOnly;
  if (operator || isReadOnly)
    checkAssignable(dict, key, isReadOnly ? target.text.slice(target.start, target.end) : label);
  assignEntry(frame.ctx, dict, key, operator ? combined(operator, entryOf(dict, key), value, label) : value, label);
}

export function assignTarget(frame: Frame, target: Target, operator: Operator, value: VimValue): void {
  const { ctx } = frame;
  if (target.kind === 'variable') return assignPlace(frame, resolvePlace(frame, target), operator, value, target);
  if (target.kind === 'option') return writeOption(ctx, target, operator, value);
  if (operator && operator !== '.') throw wrongOperandType(operator);
  if (target.kind === 'environment') {
    if (ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
    const { environment } = ctx.editor.process;
    environment.set(target.name, (operator ? (environment.get(target.name) ?? '') : '') + toText(value));
    return;
  }
  const name = target.name === '@' ? '"' : target.name;
  if (name === '/') preserveUserState(frame);
  setRegisterText(ctx, name, (operator ? (getRegisterText(ctx, name) ?? '') : '') + toText(value));
}

/** The values for the targets of a pattern, one for each. */
export function unpack({ targets, isList, hasRest }: Pattern, value: VimValue): readonly VimValue[] {
  if (!isList) return [value];
  if (!(value instanceof VimList)) throw new VimError('E714: List required');
  const { items } = value;
  const named = targets.length - Number(hasRest);
  if (items.length < named) throw new VimError('E688: More targets than List items');
  if (hasRest) return [...items.slice(0, named), new VimList(items.slice(named))];
  if (items.length > named) throw new VimError('E687: Less targets than List items');
  return items.slice();
}

export function assignPattern(frame: Frame, pattern: Pattern, operator: Operator, value: VimValue): void {
  if (!pattern.isList) return assignTarget(frame, pattern.targets[0], operator, value);
  unpack(pattern, value).forEach((item, index) => assignTarget(frame, pattern.targets[index], operator, item));
}

const unlockable = { option: 'an option', environment: 'an environment variable', register: 'a register' };

/** `:const`. `literal` is the expression that gave `value`. */
export function defineConstants(
  frame: Frame,
  pattern: Pattern,
  operator: Operator,
  value: VimValue,
  literal: Expression,
): void {
  unpack(pattern, value).forEach((item, index) => {
    const target = pattern.targets[index];
    if (target.kind !== 'variable') throw new VimError(`E996: Cannot lock ${unlockable[target.kind]}`);
    const place = resolvePlace(frame, target);
    if (place.kind !== 'variable')
      throw new VimError(`E996: Cannot lock ${place.kind === 'items' ? 'a range' : 'a list or dict'}`);
    if (operator || findVariable(frame, place.name) !== undefined)
      throw new VimError('E995: Cannot modify existing variable');
    writeVariable(frame, place.name, item);
    holderOf(frame, place.name)?.guard(place.name.key, { isValueLocked: true });
    lockLiteral(item, !pattern.isList ? literal : literal.kind === 'list' ? literal.items[index] : undefined);
    if (isContainer(item) && (literal.kind === 'call' || pattern.hasRest)) item.lock ??= 'locked';
  });
}

export function removeTarget(frame: Frame, target: Target, mayBeMissing: boolean): void {
  const { ctx } = frame;
  if (target.kind !== 'variable') return void ctx.editor.process.environment.delete(target.name);
  const place = resolvePlace(frame, target);
  const label = target.text.slice(target.start, target.end);
  if (place.kind === 'variable') {
    const { key, written } = place.name;
    const holder = holderOf(frame, place.name);
    if (holder?.entries.has(key)) removeEntry(ctx, holder, key, written);
    else if (!mayBeMissing) throw new VimError(`E108: No such variable: "${written}"`);
  } else if (place.kind === 'entry') {
    const { dict, key } = place;
    if (dict.guards?.get(key)?.isReadOnly) checkAssignable(dict, key, label);
    if (dict.entries.has(key)) removeEntry(ctx, dict, key, label);
    else if (!mayBeMissing) throw missingKey(key);
  } else if (place.kind === 'item' || place.kind === 'items') {
    const { list } = place;
    const [first, last] = place.kind === 'item' ? [place.index, place.index] : [place.first, place.last ?? Infinity];
    checkLock(list.lock, label);
    list.splice(first, Math.min(last + 1, list.items.length) - first);
  } else throw new VimError(`E108: No such variable: "${label}"`);
}
