// The items of a `:for` loop.
import { VimError } from '../../editor/errors.ts';
import { type ListCursor, VimBlob, VimList, type VimValue } from '../../editor/values.ts';
import { charactersOf } from '../../text/characters.ts';
import { type Expression, Name } from '../syntax/tree.ts';
import type { Frame } from './frame.ts';
import { callByName } from './functions.ts';

export interface Iteration {
  take(): VimValue | undefined;
  close(): void;
}

/** The item after the current one is fixed before the body runs, whatever that removes. */
class ListIteration implements Iteration, ListCursor {
  next = 0;

  constructor(private readonly list: VimList) {
    (list.cursors ??= []).push(this);
  }

  take(): VimValue | undefined {
    const { items } = this.list;
    const index = this.next;
    if (index >= items.length) return undefined;
    this.next = index + 1 < items.length ? index + 1 : 0x3fffffff;
    return items[index];
  }

  close(): void {
    const others = this.list.cursors?.filter((cursor) => cursor !== this);
    this.list.cursors = others?.length ? others : undefined;
  }
}

class Counter implements Iteration {
  constructor(
    private next: number,
    private readonly last: number,
  ) {}

  take(): VimValue | undefined {
    return this.next > this.last ? undefined : this.next++;
  }

  close(): void {}
}

export function iterationOver(value: VimValue): Iteration {
  if (value instanceof VimList) return new ListIteration(value);
  if (typeof value === 'string') return new ListIteration(new VimList(charactersOf(value)));
  if (value instanceof VimBlob) return new ListIteration(new VimList([...value.bytes]));
  throw new VimError('E1098: String, List or Blob required');
}

/** The arguments of `node` if it is a call of `range()`. A loop over that needs no List. */
export function rangeArguments(node: Expression): readonly Expression[] | undefined {
  return node.kind === 'call' && node.callee instanceof Name && node.callee.written === 'range'
    ? node.values
    : undefined;
}

export function iterationOverRange(frame: Frame, values: VimValue[]): Iteration {
  const [first, last] = values.length === 1 && typeof values[0] === 'number' ? [0, values[0] - 1] : values;
  if (values.length <= 2 && typeof first === 'number' && typeof last === 'number' && last + 1 >= first)
    return new Counter(first, last);
  return iterationOver(callByName(frame, new Name('range'), values));
}
