// `:lockvar`, `:unlockvar` and `islocked()`.
import { VimError } from '../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Expression, Target } from '../syntax/tree.ts';
import { missingKey } from '../values/subscripts.ts';
import { isContainer } from '../values/types.ts';
import type { Frame } from './frame.ts';
import { type Place, resolvePlace } from './places.ts';
import { holderOf } from './variables.ts';

const deepestLock = 100;

function lockContents(value: VimValue | undefined, depth: number, locks: boolean, level: number): void {
  if (!isContainer(value)) return;
  if (value.lock !== 'fixed') value.lock = locks ? 'locked' : undefined;
  if (depth <= 1) return;
  if (level >= deepestLock) throw new VimError('E743: Variable nested too deep for (un)lock');
  if (value instanceof VimList)
    value.items.forEach((_item, index) => lockItem(value, index, depth - 1, locks, level + 1));
  else if (value instanceof VimDict)
    for (const key of value.entries.keys()) lockEntry(value, key, depth - 1, locks, level + 1);
}

function lockItem(list: VimList, index: number, depth: number, locks: boolean, level = 1): void {
  if (depth === 0) return;
  (list.lockedItems ??= new Array<boolean | undefined>(list.items.length))[index] = locks;
  lockContents(list.items[index], depth, locks, level);
}

function lockEntry(dict: VimDict, key: ByteString, depth: number, locks: boolean, level = 1): void {
  if (depth === 0) return;
  dict.guard(key, { isValueLocked: locks });
  lockContents(dict.get(key), depth, locks, level);
}

/** Locks the parts of `value` that `literal` spells out. What it only refers to stays changeable, as `:const` wants. */
export function lockLiteral(value: VimValue, literal: Expression | undefined): void {
  if (literal?.kind === 'list' && value instanceof VimList) {
    value.lockedItems = value.items.map(() => true);
    value.items.forEach((item, index) => lockLiteral(item, literal.items[index]));
  } else if (literal?.kind === 'dict' && value instanceof VimDict) {
    [...value.entries].forEach(([key, entry], index) => {
      value.guard(key, { isValueLocked: true });
      lockLiteral(entry, literal.entries[index]?.[1]);
    });
  } else if (literal?.kind !== 'blob') return;
  lockContents(value, 1, true, 1);
}

export function lockTarget(frame: Frame, target: Target, depth: number, locks: boolean): void {
  if (target.kind !== 'variable') throw new VimError(`E940: Cannot lock or unlock variable $${target.name}`);
  const place = resolvePlace(frame, target);
  if (place.kind === 'variable') {
    const { key, written } = place.name;
    const holder = holderOf(frame, place.name);
    if (key === '') return lockContents(holder, depth, locks, 1);
    const value = holder?.get(key);
    if (!holder || value === undefined) return;
    if (holder.guards?.get(key)?.isFixed && !(value instanceof VimList || value instanceof VimDict)) {
      throw new VimError(`E940: Cannot lock or unlock variable ${written}`);
    }
    holder.guard(key, { isVariableLocked: locks });
    lockEntry(holder, key, depth, locks);
  } else if (place.kind === 'entry') {
    if (!place.dict.entries.has(place.key)) throw missingKey(place.key);
    if (place.dict.guards?.get(place.key)?.isReadOnly) {
      throw new VimError(`E46: Cannot change read-only variable "${target.text.slice(target.start, target.end)}"`);
    }
    lockEntry(place.dict, place.key, depth, locks);
  } else if (place.kind === 'item') lockItem(place.list, place.index, depth, locks);
  else if (place.kind === 'items') {
    const last = Math.min(place.last ?? Infinity, place.list.items.length - 1);
    for (let index = place.first; index <= last; index++) lockItem(place.list, index, depth, locks);
  }
}

function isEntryLocked(dict: VimDict | undefined, key: ByteString): boolean | undefined {
  const value = dict?.get(key);
  if (value === undefined) return undefined;
  const guard = dict?.guards?.get(key);
  return Boolean(guard?.isValueLocked || guard?.isVariableLocked || (isContainer(value) && value.lock === 'locked'));
}

/** Gives `undefined` for a variable that does not exist. */
export function isLocked(frame: Frame, place: Place): boolean | undefined {
  if (place.kind === 'variable') return isEntryLocked(holderOf(frame, place.name), place.name.key);
  if (place.kind === 'entry') {
    if (!place.dict.entries.has(place.key)) throw missingKey(place.key);
    return isEntryLocked(place.dict, place.key);
  }
  if (place.kind !== 'item') throw new VimError('E786: Range not allowed');
  const item = place.list.items[place.index];
  return Boolean(place.list.lockedItems?.[place.index] || (isContainer(item) && item.lock === 'locked'));
}
