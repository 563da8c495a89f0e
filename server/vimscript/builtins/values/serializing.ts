// What JSON and msgpack share: the walk over a value, and the special Dictionaries for what has no type of its own.
import { Float } from '../../../../protocol/values.ts';
import type { Context } from '../../../editor/context.ts';
import type { VimError } from '../../../editor/errors.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { type ByteString, newlinesToNuls, nulsToNewlines } from '../../../text/bytes.ts';
import { isNumber, toDict } from '../../arguments.ts';
import { displayText, stringify } from '../../values/format.ts';

type SpecialType = 'nil' | 'boolean' | 'integer' | 'float' | 'string' | 'array' | 'map' | 'ext';

function typeMarkers(ctx: Context): VimDict {
  return toDict(ctx.editor.vimVariables.get('msgpack_types') ?? null);
}

/** `:help msgpack-special-dict` */
export function specialDict(ctx: Context, type: SpecialType, value: VimValue): VimDict {
  return VimDict.of({ _TYPE: typeMarkers(ctx).get(type), _VAL: value });
}

/** Bytes as `readfile()` gives them: a List of lines, in which a newline stands for NUL. */
export function linesOfBytes(bytes: ByteString): VimList {
  return new VimList(bytes === '' ? [] : bytes.split('\n').map(nulsToNewlines));
}

export function bytesOfLines(lines: VimValue): ByteString | undefined {
  if (!(lines instanceof VimList) || !lines.items.every((line) => typeof line === 'string')) return undefined;
  return lines.items.map(newlinesToNuls).join('\n');
}

/** A Dictionary, unless a key is no String or occurs twice. */
export function dictOfPairs(ctx: Context, pairs: readonly (readonly [VimValue, VimValue])[]): VimDict {
  const dict = new VimDict();
  for (const [key, value] of pairs) if (typeof key === 'string') dict.set(key, value);
  return dict.entries.size === pairs.length
    ? dict
    : specialDict(ctx, 'map', new VimList(pairs.map((pair) => new VimList([...pair]))));
}

/** A value in the terms of the formats. Containers still hold Vimscript values. */
export type Serializable =
  | { readonly kind: 'scalar'; readonly value: null | boolean | number | bigint | Float }
  | { readonly kind: 'text' | 'specialText'; readonly bytes: ByteString }
  | { readonly kind: 'blob'; readonly bytes: Uint8Array }
  | { readonly kind: 'extension'; readonly type: number; readonly bytes: ByteString }
  | { readonly kind: 'array'; readonly items: readonly VimValue[]; readonly identity: object }
  | {
      readonly kind: 'map' | 'specialMap';
      readonly pairs: readonly (readonly VimValue[])[];
      readonly identity: object;
    };

function readSpecial(type: string, value: VimValue): Serializable | undefined {
  const items = value instanceof VimList ? value.items : undefined;
  if (type === 'nil') return { kind: 'scalar', value: null };
  if (type === 'boolean') return isNumber(value) ? { kind: 'scalar', value: value !== 0 } : undefined;
  if (type === 'float') return value instanceof Float ? { kind: 'scalar', value } : undefined;
  if (!items) return undefined;
  if (type === 'array') return { kind: 'array', items, identity: items };
  if (type === 'integer' && items.length === 4 && items.every(isNumber)) {
    const [sign, high, middle, low] = items.map(BigInt);
    return { kind: 'scalar', value: (sign > 0n ? 1n : -1n) * ((high << 62n) | (middle << 31n) | low) };
  }
  const bytes = bytesOfLines(type === 'ext' ? (items[1] ?? 0) : value);
  if (type === 'string' && bytes !== undefined) return { kind: 'specialText', bytes };
  if (type === 'ext' && bytes !== undefined && typeof items[0] === 'number')
    return { kind: 'extension', type: items[0], bytes };
  const pairs = items.flatMap((pair) => (pair instanceof VimList && pair.items.length === 2 ? [pair.items] : []));
  return type === 'map' && pairs.length === items.length ? { kind: 'specialMap', pairs, identity: items } : undefined;
}

export function toSerializable(ctx: Context, value: Exclude<VimValue, Funcref>): Serializable {
  if (typeof value === 'string') return { kind: 'text', bytes: value };
  if (value instanceof VimBlob) return { kind: 'blob', bytes: value.bytes };
  if (value instanceof VimList) return { kind: 'array', items: value.items, identity: value.items };
  if (!(value instanceof VimDict)) return { kind: 'scalar', value };
  const marker = value.entries.size === 2 ? value.get('_TYPE') : undefined;
  const type = marker && [...typeMarkers(ctx).entries].find((entry) => entry[1] === marker)?.[0];
  const content = value.get('_VAL');
  const special = type && content !== undefined ? readSpecial(type, content) : undefined;
  return special ?? { kind: 'map', pairs: [...value.entries], identity: value };
}

/** Writes a value in some format. It keeps the way to the item at hand, for errors. */
export abstract class Serializer {
  private readonly open = new Set<object>();
  private readonly path: (() => ByteString)[] = [];

  constructor(protected readonly ctx: Context) {}

  /** Writes one node. For a container it calls `writeItem` or `writePair` for each thing in it. */
  protected abstract writeNode(node: Serializable): void;
  protected abstract writeKey(key: VimValue, isSpecial: boolean): void;
  protected abstract funcrefError(place: ByteString): VimError;
  protected abstract cycleError(place: ByteString): VimError;

  private get place(): ByteString {
    return this.path.map((describe) => describe()).join(', ') || 'itself';
  }

  write(value: VimValue): void {
    if (value instanceof Funcref) throw this.funcrefError(this.place);
    const node = toSerializable(this.ctx, value);
    const identity = 'identity' in node ? node.identity : undefined;
    if (!identity) return this.writeNode(node);
    if (this.open.has(identity)) throw this.cycleError(this.place);
    this.open.add(identity);
    this.writeNode(node);
    this.open.delete(identity);
  }

  protected writeItem(item: VimValue, index: number): void {
    this.path.push(() => `index ${index}`);
    this.write(item);
    this.path.pop();
  }

  protected writePair([key, value]: readonly VimValue[], index: number, isSpecial: boolean): void {
    this.path.push(() =>
      isSpecial ? `key ${displayText(key)} at index ${index} from special map` : `key ${stringify(key)}`,
    );
    this.writeKey(key, isSpecial);
    this.write(value);
    this.path.pop();
  }
}
