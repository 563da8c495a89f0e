// Values as `string()` and `:echo` write them.
import { Float } from '../../../protocol/values.ts';
import { formatFloat, toText } from '../../editor/coercion.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';

export const selfReferenceError = 'E724: unable to correctly dump variable with self-referencing container';

export function quoteString(text: ByteString): ByteString {
  return `'${text.replaceAll("'", "''")}'`;
}

function floatLiteral(value: number): ByteString {
  if (Number.isNaN(value)) return "str2float('nan')";
  return Number.isFinite(value) ? formatFloat(value) : `${value < 0 ? '-' : ''}str2float('inf')`;
}

function blobLiteral({ bytes }: VimBlob): ByteString {
  return `0z${Buffer.from(bytes)
    .toString('hex')
    .toUpperCase()
    .replace(/.{8}(?=.)/g, '$&.')}`;
}

class Writer {
  /** The containers that are being written, each with its depth. */
  private readonly open = new Map<object, number>();
  private depth = 0;

  constructor(private readonly selfReference: (container: VimList | VimDict, depth: number) => ByteString) {}

  write(value: VimValue): ByteString {
    if (typeof value === 'string') return quoteString(value);
    if (value instanceof Float) return floatLiteral(value.value);
    if (value instanceof VimBlob) return blobLiteral(value);
    if (value instanceof Funcref) return this.funcref(value);
    if (!(value instanceof VimList || value instanceof VimDict)) return toText(value);
    const depth = this.open.get(value);
    if (depth !== undefined) return this.selfReference(value, depth);
    this.open.set(value, this.depth++);
    const text = value instanceof VimList ? this.items(value.items) : this.entries(value);
    this.open.delete(value);
    this.depth--;
    return text;
  }

  private items(items: readonly VimValue[]): ByteString {
    return `[${items.map((item) => this.write(item)).join(', ')}]`;
  }

  private entries({ entries }: VimDict): ByteString {
    return `{${[...entries].map(([key, value]) => `${quoteString(key)}: ${this.write(value)}`).join(', ')}}`;
  }

  private funcref({ name, target, binding }: Funcref): ByteString {
    const isGlobalReference = target !== undefined && binding !== undefined && /^[A-Z]/.test(name);
    const parts = [quoteString(isGlobalReference ? `g:${name}` : name)];
    this.depth++;
    if (binding?.values.length) parts.push(this.items(binding.values));
    if (binding?.self) parts.push(this.write(binding.self));
    this.depth--;
    return `function(${parts.join(', ')})`;
  }
}

/** As `string()`. `onSelfReference` is told of each container that is found inside itself. */
export function stringify(value: VimValue, onSelfReference?: () => void): ByteString {
  if (typeof value === 'number') return `${value}`;
  return new Writer((_container, depth) => {
    onSelfReference?.();
    return `{E724@${depth}}`;
  }).write(value);
}

/** As `:echo`: a String or the name of a Funcref stands bare. */
export function displayText(value: VimValue): ByteString {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return `${value}`;
  if (value instanceof Funcref && !value.binding) return value.name;
  return new Writer((container, depth) => (container instanceof VimList ? `[...@${depth}]` : `{...@${depth}}`)).write(
    value,
  );
}
