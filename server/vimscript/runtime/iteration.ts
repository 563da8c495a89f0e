import { VimError } from '../../editor/errors.ts';
import { type ListCursor, VimBlob, VimList, type VimValue } from '../../editor/values.ts';
import { charactersOf } from '../../text/characters.ts';

/** The items of a `:for` loop. The item after the current one is fixed before the body runs, whatever that removes. */
export class Iteration implements ListCursor {
  next = 0;
  private readonly list: VimList;

  constructor(value: VimValue) {
    if (value instanceof VimList) this.list = value;
    else if (typeof value === 'string') this.list = new VimList(charactersOf(value));
    else if (value instanceof VimBlob) this.list = new VimList([...value.bytes]);
    else throw new VimError('E1098: String, List or Blob required');
    (this.list.cursors ??= []).push(this);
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
