// A table is an array for the keys 1 to n, and a layout that maps every other key to a slot of `values`.
import type { ByteString } from '../../text/bytes.ts';
import type { LuaValue } from './values.ts';

const maxSharedKeys = 24;
const maxTransitions = 2048;

/**
 * Tables that got the same field names in the same order share a layout, so compiled code can remember a slot for it.
 * A shared layout never changes. A private one only gains keys; to drop the dead ones, its table makes a new layout.
 */
export class Layout {
  static readonly empty = new Layout([], true);
  readonly slots = new Map<LuaValue, number>();
  private transitions: Map<LuaValue, Layout> | undefined = undefined;

  constructor(
    readonly keys: LuaValue[],
    readonly isShared: boolean,
  ) {
    for (let slot = 0; slot < keys.length; slot++) this.slots.set(keys[slot], slot);
  }

  /** The shared layout with one more key, if there is one or `mayCreate` allows it. */
  extended(key: LuaValue, mayCreate: boolean): Layout | undefined {
    let next = this.transitions?.get(key);
    if (next || !mayCreate || this.keys.length >= maxSharedKeys) return next;
    // Forgetting transitions only costs speed, and keeps data with ever new keys from filling the memory.
    if (!this.transitions || this.transitions.size >= (this.keys.length === 0 ? maxTransitions : 32)) {
      this.transitions = new Map();
    }
    this.transitions.set(key, (next = new Layout([...this.keys, key], true)));
    return next;
  }
}

/** Stands for either array of a table until something is put into it. */
const noValues: LuaValue[] = [];

export class LuaTable {
  metatable: LuaTable | undefined = undefined;

  constructor(
    /** Taken over. It may have holes but never ends in one, and the key after its end is never in the layout. */
    public array = noValues,
    public layout = Layout.empty,
    /** A key that was set to nil keeps its slot, so that a traversal can go on from it. */
    public values = noValues,
  ) {}

  /** Takes `items` over. */
  static ofList(items: LuaValue[]): LuaTable {
    while (items.length > 0 && items[items.length - 1] === undefined) items.pop();
    return new LuaTable(items);
  }

  static of(record: Readonly<Record<string, LuaValue>>, metatable?: LuaTable): LuaTable {
    const table = new LuaTable();
    for (const key of Object.keys(record)) table.setField(key, record[key]);
    table.metatable = metatable;
    return table;
  }

  get length(): number {
    return this.array.length;
  }

  get isEmpty(): boolean {
    return this.array.length === 0 && !this.hasFields;
  }

  /** Whether it has any key outside `array`. */
  get hasFields(): boolean {
    return this.values.some((value) => value !== undefined);
  }

  get(key: LuaValue): LuaValue {
    if (typeof key === 'number' && key >= 1 && key <= this.array.length && (key | 0) === key)
      return this.array[key - 1];
    const slot = this.layout.slots.get(key);
    return slot === undefined ? undefined : this.values[slot];
  }

  /** `key` must be neither nil nor NaN. */
  set(key: LuaValue, value: LuaValue): void {
    const { array } = this;
    if (typeof key !== 'number' || key < 1 || key > array.length + 1 || (key | 0) !== key) {
      this.store(key, value, false);
    } else if (key > array.length) {
      if (value !== undefined) this.push(value);
    } else {
      array[key - 1] = value;
      if (value === undefined) while (array.length > 0 && array[array.length - 1] === undefined) array.pop();
    }
  }

  /** As `set`, for a name that many tables are likely to have. */
  setField(name: ByteString, value: LuaValue): void {
    this.store(name, value, true);
  }

  /** `value` must not be nil. */
  push(value: LuaValue): void {
    if (this.array === noValues) this.array = [];
    const { array, layout } = this;
    array.push(value);
    if (layout.isShared) return;
    for (let slot; (slot = layout.slots.get(array.length + 1)) !== undefined;) {
      layout.slots.delete(array.length + 1);
      if (this.values[slot] === undefined) return;
      array.push(this.values[slot]);
      this.values[slot] = undefined;
    }
  }

  clear(): void {
    this.array = this.values = noValues;
    this.layout = Layout.empty;
  }

  /** A snapshot, in the order of `next`. */
  entries(): [key: LuaValue, value: LuaValue][] {
    const entries: [LuaValue, LuaValue][] = [];
    for (const cursor = new TableCursor(this); cursor.advance();) entries.push([cursor.key, cursor.value]);
    return entries;
  }

  private store(key: LuaValue, value: LuaValue, isName: boolean): void {
    const slot = this.layout.slots.get(key);
    if (slot !== undefined) {
      this.values[slot] = value;
      return;
    }
    if (value === undefined) return;
    if (this.layout.isShared) {
      const shared = this.layout.extended(key, isName);
      if (this.values === noValues) this.values = [];
      this.layout = shared ?? new Layout([...this.layout.keys, key], false);
    } else {
      const { length } = this.values;
      if (length >= 16 && (length & (length - 1)) === 0) this.dropDeadKeys();
      this.layout.slots.set(key, this.layout.keys.push(key) - 1);
    }
    this.values.push(value);
  }

  private dropDeadKeys(): void {
    const { values } = this;
    const live = values.filter((value) => value !== undefined);
    if (live.length > values.length / 2) return;
    this.layout = new Layout(
      this.layout.keys.filter((_, slot) => values[slot] !== undefined),
      false,
    );
    this.values = live;
  }
}

/** A traversal: first the array, then the slots. */
export class TableCursor {
  key: LuaValue = undefined;
  value: LuaValue = undefined;

  constructor(
    protected readonly table: LuaTable,
    protected index = 0,
    private slot = 0,
  ) {}

  /** The traversal that goes on after `key`, or `undefined` if the table never had that key. */
  static after(table: LuaTable, key: LuaValue): TableCursor | undefined {
    if (key === undefined) return new TableCursor(table);
    const slot = table.layout.slots.get(key);
    if (slot !== undefined) return new TableCursor(table, 0, slot + 1);
    return typeof key === 'number' && Number.isInteger(key) && key > 0 ? new TableCursor(table, key) : undefined;
  }

  advance(): boolean {
    const { array, values } = this.table;
    while (this.slot === 0 && this.index < array.length) {
      this.value = array[this.index++];
      this.key = this.index;
      if (this.value !== undefined) return true;
    }
    while (this.slot < values.length) {
      this.value = values[this.slot++];
      if (this.value === undefined) continue;
      this.key = this.table.layout.keys[this.slot - 1];
      return true;
    }
    return false;
  }
}

/** The traversal of `ipairs`. */
export class ListCursor extends TableCursor {
  override advance(): boolean {
    const { array } = this.table;
    if (this.index >= array.length) return false;
    this.value = array[this.index++];
    this.key = this.index;
    return this.value !== undefined;
  }
}
