// The values that variables hold.
import type { Float } from '../../protocol/values.ts';
import type { ByteString } from '../text/bytes.ts';
import type { Context } from './context.ts';

/** A Number is a `number` while it is safe and a `bigint` beyond. */
export type VimNumber = number | bigint;

/** `null` is `v:null`. A String never holds a NUL. */
export type VimValue = VimNumber | ByteString | Float | boolean | null | VimList | VimDict | VimBlob | Funcref;

/** Whether items may be added and removed. `:unlockvar` undoes `locked`, but not `fixed`. */
export type Lock = 'locked' | 'fixed' | undefined;

/** The place of a `:for` loop in a list, which follows insertions and removals. */
export interface ListCursor {
  /** The item that comes next; beyond the end once the last one was taken. */
  next: number;
}

/** Push to `items` freely. Use `splice` to insert or remove in a list that scripts can reach. */
export class VimList {
  lock: Lock = undefined;
  /** By index, the items that cannot be assigned to. */
  lockedItems: (boolean | undefined)[] | undefined = undefined;
  cursors: ListCursor[] | undefined = undefined;

  constructor(public items: VimValue[] = []) {}

  /** Replaces `count` items from `index` on by `added`, and returns them. It ignores locks. */
  splice(index: number, count: number, added: readonly VimValue[] = []): VimValue[] {
    const removed = spliceArray(this.items, index, count, added);
    if (this.lockedItems) spliceArray(this.lockedItems, index, count, new Array<undefined>(added.length));
    for (const cursor of this.cursors ?? []) {
      if (cursor.next >= index) cursor.next = Math.max(cursor.next - count, index) + added.length;
    }
    return removed;
  }
}

/** `Array.splice` takes its new items as arguments, of which there cannot be many. */
function spliceArray<Item>(items: Item[], index: number, count: number, added: readonly Item[]): Item[] {
  if (added.length <= 1000) return items.splice(index, count, ...added);
  const fresh = added === items ? added.slice() : added;
  const tail = items.splice(index);
  for (const item of fresh) items.push(item);
  for (let at = count; at < tail.length; at++) items.push(tail[at]);
  return tail.slice(0, count);
}

/** What scripts may not do to one entry of a dictionary. */
export interface EntryGuard {
  /** It cannot be assigned to: E46. */
  isReadOnly?: boolean;
  /** It cannot be removed: E795. */
  isFixed?: boolean;
  /** Set by `:lockvar`: E741. */
  isValueLocked?: boolean;
  /** Set by `:lockvar` on a variable, at any depth: E1122. */
  isVariableLocked?: boolean;
}

/** Hears of changes that scripts and the API make. A value is `undefined` where the key is absent. */
export interface DictWatcher {
  /** A key, or the start of keys followed by `*`. */
  readonly pattern: ByteString;
  readonly callee: VimValue;
  /** Set while it runs, so that its own changes do not call it again. */
  isBusy: boolean;
}

/** Editor code uses these methods, which ignore locks and watchers. `checked-entries.ts` has those that do not. */
export class VimDict {
  lock: Lock = undefined;
  guards: Map<ByteString, EntryGuard> | undefined = undefined;
  watchers: DictWatcher[] | undefined = undefined;
  /** Set once a script has named it as `g:`, `b:` and so on: its keys must then be variable names. */
  isScope = false;

  constructor(readonly entries = new Map<ByteString, VimValue>()) {}

  /** Keys whose value is `undefined` are left out. */
  static of(record: Readonly<Record<string, VimValue | undefined>>): VimDict {
    const dict = new VimDict();
    for (const [key, value] of Object.entries(record)) if (value !== undefined) dict.set(key, value);
    return dict;
  }

  get(key: ByteString): VimValue | undefined {
    return this.entries.get(key);
  }

  set(key: ByteString, value: VimValue): void {
    this.entries.set(key, value);
  }

  delete(key: ByteString): boolean {
    this.guards?.delete(key);
    return this.entries.delete(key);
  }

  /** Changes the given restrictions of an entry, and keeps its others. */
  guard(key: ByteString, guard: EntryGuard): void {
    this.guards ??= new Map();
    this.guards.set(key, { ...this.guards.get(key), ...guard });
  }

  /** Makes it and its present entries unchangeable for scripts, as `v:event` is. */
  freeze(): this {
    this.lock = 'fixed';
    for (const key of this.entries.keys()) this.guard(key, { isReadOnly: true, isFixed: true });
    return this;
  }
}

export class VimBlob {
  lock: Lock = undefined;
  /** Room that `bytes` can grow into. */
  private store: Uint8Array | undefined = undefined;

  constructor(public bytes: Uint8Array = new Uint8Array()) {}

  append(added: ArrayLike<number>): void {
    const { length } = this.bytes;
    const total = length + added.length;
    const isInStore = this.store?.buffer === this.bytes.buffer && this.bytes.byteOffset === 0;
    if (!this.store || !isInStore || total > this.store.length) {
      this.store = new Uint8Array(total + (total >> 1));
      this.store.set(this.bytes);
    }
    this.store.set(added, length);
    this.bytes = this.store.subarray(0, total);
  }
}

/** `v:_null_list` and its like: empty containers that can never get an item, and that some builtins tell from others. */
export class NullList extends VimList {}
export class NullDict extends VimDict {}
export class NullBlob extends VimBlob {}

/** The code behind a function: Vimscript, Lua or built in. */
export interface Callable {
  /** As `string()` shows it, such as `<lambda>3`. */
  readonly name: ByteString;
  /** Throws a `VimError` if the call cannot be made. It may keep `values`. */
  invoke(ctx: Context, values: VimValue[], self?: VimDict): VimValue;
}

/** What a partial passes to its function. */
export interface Binding {
  readonly values: readonly VimValue[];
  readonly self?: VimDict;
  /** `self` came from taking the function out of a dictionary, so taking it out of another replaces it. */
  readonly isImplicit?: boolean;
}

/** A reference to a function, perhaps with bound arguments. Call it through the script port. */
export class Funcref {
  constructor(
    /** A script-local name starts with `<SNR>`. */
    readonly name: ByteString,
    /** Without one, the name is looked up at each call. */
    readonly target: Callable | undefined = undefined,
    readonly binding: Binding | undefined = undefined,
  ) {}
}
