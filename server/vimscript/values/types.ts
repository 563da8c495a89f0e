// Questions that can be asked of a value of any type.
import { Float } from '../../../protocol/values.ts';
import {
  Funcref,
  NullBlob,
  NullDict,
  NullList,
  VimBlob,
  VimDict,
  VimList,
  type VimValue,
} from '../../editor/values.ts';
import { VimError } from '../../editor/errors.ts';

/** The most items that a List is allowed to be made with. */
export const longestList = 100_000_000;

export function outOfMemory(bytes: number): VimError {
  return new VimError(`E342: Out of memory!  (allocating ${bytes} bytes)`);
}

/** As `type()` gives it. */
export function typeNumber(value: VimValue): number {
  if (typeof value === 'string') return 1;
  if (typeof value === 'boolean') return 6;
  if (typeof value !== 'object') return 0;
  if (value instanceof VimList) return 3;
  if (value instanceof VimDict) return 4;
  if (value instanceof Funcref) return 2;
  return value === null ? 7 : value instanceof Float ? 5 : 10;
}

/** As `empty()` tells; the opposite of truthy. */
export function isEmpty(value: VimValue): boolean {
  if (typeof value !== 'object' || value === null) return !value;
  if (value instanceof VimList) return value.items.length === 0;
  if (value instanceof VimDict) return value.entries.size === 0;
  if (value instanceof VimBlob) return value.bytes.length === 0;
  return value instanceof Float && value.value === 0;
}

/** Whether it is `v:_null_list` or one of its like. */
export function isNull(value: VimValue | undefined): boolean {
  return value instanceof NullList || value instanceof NullDict || value instanceof NullBlob;
}

export function isContainer(value: VimValue | undefined): value is VimList | VimDict | VimBlob {
  return value instanceof VimList || value instanceof VimDict || value instanceof VimBlob;
}
