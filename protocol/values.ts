/**
 * The values that cross a channel, held exactly.
 *
 * A `number` is always an integer, and a `bigint` an integer beyond the safe range. A `string` is a byte string: one
 * char for each byte, so invalid UTF-8 survives. Decoded maps are `Map`s, in which `__proto__` is an ordinary key.
 */
export type WireValue =
  null | boolean | number | bigint | string | Float | Handle | readonly WireValue[] | WireMap | WireRecord;

export type WireMap = ReadonlyMap<string, WireValue>;

/** A shorter way to write a map whose keys are fixed. A key whose value is `undefined` is left out. */
export interface WireRecord {
  readonly [key: string]: WireValue | undefined;
}

/** A floating-point number, which stays one when it is whole. */
export class Float {
  constructor(readonly value: number) {}
}

/** The msgpack ext type codes of handles. Clients have these numbers built in. */
export const HandleKind = { buffer: 0, window: 1, tabPage: 2 } as const;
export type HandleKind = (typeof HandleKind)[keyof typeof HandleKind];

/** A reference to a buffer, window or tab page. */
export class Handle {
  constructor(
    readonly kind: HandleKind,
    readonly id: number,
  ) {}
}

/** The one form of an integer: a `number` while that is exact. */
export function narrowInteger(value: bigint): number | bigint {
  const narrow = Number(value);
  return Number.isSafeInteger(narrow) ? narrow : value;
}
