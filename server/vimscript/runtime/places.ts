// Finds the place that a target such as `d.list[1]` stands for.
import { toText } from '../../editor/coercion.ts';
import { VimError } from '../../editor/errors.ts';
import { VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type CurlyName, type Name, type Subscript, type VariableTarget } from '../syntax/tree.ts';
import { blobIndexError, listIndexError, missingKey, toIndex } from '../values/subscripts.ts';
import { evaluate, resolveName } from './evaluate.ts';
import type { Frame } from './frame.ts';
import { readVariable } from './variables.ts';

/** Indexes are from the start. In a slice, `last` is included, and is `undefined` for "to the end". */
export type Place =
  | { readonly kind: 'variable'; readonly name: Name }
  | { readonly kind: 'entry'; readonly dict: VimDict; readonly key: ByteString }
  | { readonly kind: 'item'; readonly list: VimList; readonly index: number }
  | { readonly kind: 'items'; readonly list: VimList; readonly first: number; readonly last: number | undefined }
  | { readonly kind: 'byte'; readonly blob: VimBlob; readonly index: number }
  | { readonly kind: 'bytes'; readonly blob: VimBlob; readonly first: number; readonly last: number | undefined };

/** How errors name a part of a value: by the rest of its line. */
export function labelOf({ text, start }: VariableTarget): ByteString {
  return text.slice(start);
}

export function placeInList(list: VimList, first: number, last: number | undefined, isSlice: boolean): Place {
  const { length } = list.items;
  const index = first < 0 ? Math.max(first + length, 0) : first;
  if (index >= length) throw listIndexError(first);
  if (!isSlice) return { kind: 'item', list, index };
  const end = last !== undefined && last < 0 ? last + length : last;
  if (last !== undefined && end !== undefined && end < index) throw listIndexError(end < 0 ? last : end);
  return { kind: 'items', list, first: index, last: end };
}

function placeInBlob(blob: VimBlob, first: number, last: number | undefined, isSlice: boolean): Place {
  const { length } = blob.bytes;
  if (first < 0 || first > length) throw blobIndexError(first);
  if (last !== undefined && (last < first || last >= length)) throw blobIndexError(last);
  return isSlice ? { kind: 'bytes', blob, first, last } : { kind: 'byte', blob, index: first };
}

function placeIn(frame: Frame, container: VimValue, step: Subscript, target: VariableTarget): Place {
  if (step.kind === 'member') {
    if (container instanceof VimDict) return { kind: 'entry', dict: container, key: step.key };
    throw new VimError(`E1203: Dot can only be used on a dictionary: ${labelOf(target)}`);
  }
  if (container instanceof VimDict) {
    if (step.kind === 'slice') throw new VimError('E719: Cannot slice a Dictionary');
    return { kind: 'entry', dict: container, key: toText(evaluate(frame, step.index)) };
  }
  if (!(container instanceof VimList || container instanceof VimBlob)) {
    throw new VimError('E689: Can only index a List, Dictionary or Blob');
  }
  const isSlice = step.kind === 'slice';
  const from = isSlice ? step.first : step.index;
  const first = from ? toIndex(evaluate(frame, from)) : 0;
  const last = isSlice && step.last ? toIndex(evaluate(frame, step.last)) : undefined;
  return container instanceof VimList
    ? placeInList(container, first, last, isSlice)
    : placeInBlob(container, first, last, isSlice);
}

function valueAt(frame: Frame, place: Place, step: Subscript | undefined, target: VariableTarget): VimValue {
  if (place.kind === 'variable') return readVariable(frame, place.name);
  if (place.kind === 'item') return place.list.items[place.index];
  if (place.kind !== 'entry') throw new VimError('E708: [:] must come last');
  const value = place.dict.get(place.key);
  if (value === undefined) throw missingKey(step?.kind === 'member' ? target.text.slice(step.position) : place.key);
  return value;
}

/** `rest` is the line from the name on. */
export function nameInCommand(frame: Frame, name: Name | CurlyName, rest: ByteString): Name {
  try {
    return resolveName(frame, name);
  } catch (error) {
    if (error instanceof VimError) error.supersedeBy(`E475: Invalid argument: ${rest}`);
    throw error;
  }
}

/** The last subscript may name an entry that does not exist yet. */
export function resolvePlace(frame: Frame, target: VariableTarget): Place {
  let place: Place = { kind: 'variable', name: nameInCommand(frame, target.name, labelOf(target)) };
  let previous: Subscript | undefined;
  for (const step of target.subscripts) {
    place = placeIn(frame, valueAt(frame, place, previous, target), step, target);
    previous = step;
  }
  return place;
}
