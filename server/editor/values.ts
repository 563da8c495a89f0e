// The values that variables hold.
import type { Float } from '../../protocol/values.ts';
import type { ByteString } from '../text/bytes.ts';

/** A Number is a `number` while it is safe and a `bigint` beyond. `null` is `v:null`. */
export type VimValue = number | bigint | ByteString | Float | boolean | null | VimList | VimDict | VimBlob | Funcref;

export class VimList {
  constructor(public items: VimValue[] = []) {}
}

/** Editor code uses these methods, which ignore locks and watchers. */
export class VimDict {
  readonly entries = new Map<ByteString, VimValue>();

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
    return this.entries.delete(key);
  }
}

export class VimBlob {
  constructor(public bytes: Uint8Array = new Uint8Array()) {}
}

/** A reference to a function, perhaps with bound arguments. Call it through the script port. */
export class Funcref {
  constructor(readonly name: ByteString) {}
}
