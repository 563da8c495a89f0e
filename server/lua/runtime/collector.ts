// Weak tables and `__gc`. Between collections a weak table is an ordinary one, so that no access pays for it.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { protectedCall } from './calls.ts';
import type { LuaTable } from './table.ts';
import { type LuaValue, Userdata } from './values.ts';

type Held = LuaValue | WeakRef<Exclude<LuaValue, undefined | boolean | number | string>>;

interface Loosened {
  readonly table: WeakRef<LuaTable>;
  readonly entries: readonly (readonly [Held, Held])[];
}

function collectNow(): void {
  setFlagsFromString('--expose-gc');
  // Making a WeakRef pins its target until the next microtask checkpoint, and this context has one of its own.
  const collect = runInNewContext('gc', {}, { microtaskMode: 'afterEvaluate' }) as () => void;
  collect();
}

/** Empties a weak table, keeping its entries only as strongly as its mode says. */
function loosen(reference: WeakRef<LuaTable>): Loosened[] {
  const table = reference.deref();
  const mode = table?.metatable?.get('__mode');
  if (!table || typeof mode !== 'string') return [];
  const hold = (value: LuaValue, letter: string): Held =>
    mode.includes(letter) && (typeof value === 'object' || typeof value === 'function') ? new WeakRef(value) : value;
  const entries = table.entries().map(([key, value]) => [hold(key, 'k'), hold(value, 'v')] as const);
  table.array.fill(undefined);
  table.values.fill(undefined);
  table.clear();
  return [{ table: reference, entries }];
}

function restore({ table, entries }: Loosened): void {
  for (const entry of entries) {
    const [key, value] = entry.map((held) => (held instanceof WeakRef ? held.deref() : held));
    if (key !== undefined) table.deref()?.set(key, value);
  }
}

export class Collector {
  private weakTables: WeakRef<LuaTable>[] = [];
  private readonly known = new WeakSet<LuaTable>();
  private proxies: { readonly proxy: WeakRef<Userdata>; readonly metatable: LuaTable }[] = [];
  /** How many entries the weak tables may hold before `collectIfGrown` acts. */
  private threshold = 50_000;

  watchTable(table: LuaTable): void {
    if (this.known.has(table)) return;
    this.known.add(table);
    this.weakTables.push(new WeakRef(table));
  }

  watchProxy(proxy: Userdata): void {
    if (proxy.metatable) this.proxies.push({ proxy: new WeakRef(proxy), metatable: proxy.metatable });
  }

  collect(): void {
    if (this.weakTables.length === 0 && this.proxies.length === 0) return;
    const loosened = this.weakTables.flatMap(loosen);
    collectNow();
    loosened.forEach(restore);
    this.weakTables = this.weakTables.filter((table) => table.deref());
    const dead = this.proxies.filter(({ proxy }) => !proxy.deref());
    this.proxies = this.proxies.filter(({ proxy }) => proxy.deref());
    for (const { metatable } of dead.reverse()) {
      // A proxy has no content, so a new one with the same metatable can stand in for it.
      const finalizer = metatable.get('__gc');
      if (finalizer !== undefined) protectedCall(finalizer, [new Userdata(metatable)]);
    }
  }

  collectIfGrown(): void {
    if (this.size() < this.threshold) return;
    this.collect();
    this.threshold = Math.max(this.threshold, 2 * this.size());
  }

  private size(): number {
    const sizeOf = (table: LuaTable | undefined): number => 1 + (table ? table.length + table.values.length : 0);
    return this.weakTables.reduce((sum, table) => sum + sizeOf(table.deref()), this.proxies.length);
  }
}
