// `msgpackdump()` and `msgpackparse()`.
import { MessagePackError, MessagePackReader } from '../../../../protocol/reader.ts';
import { MessagePackWriter } from '../../../../protocol/writer.ts';
import { largestNumber } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimBlob, VimList, type VimValue } from '../../../editor/values.ts';
import { type ByteString, fromNodeBuffer, toNodeBuffer } from '../../../text/bytes.ts';
import { invalidArgument, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { fromApi } from '../../values/api-conversion.ts';
import { emptyList } from './results.ts';
import { bytesOfLines, dictOfPairs, linesOfBytes, type Serializable, Serializer, specialDict } from './serializing.ts';

class Dumper extends Serializer {
  readonly writer = new MessagePackWriter();
  /** Which item of the argument is being written. */
  index = 0;

  protected funcrefError(place: ByteString): VimError {
    return new VimError(
      `E5004: Error while dumping msgpackdump() argument, index ${this.index}, ${place}: attempt to dump function reference`,
    );
  }

  protected cycleError(place: ByteString): VimError {
    return new VimError(
      `E5005: Unable to dump msgpackdump() argument, index ${this.index}: container references itself in ${place}`,
    );
  }

  protected writeKey(key: VimValue, isSpecial: boolean): void {
    if (isSpecial) this.write(key);
    else this.writer.string(toText(key));
  }

  protected writeNode(node: Serializable): void {
    const { writer } = this;
    switch (node.kind) {
      case 'scalar':
        return writer.value(node.value);
      case 'text':
        return writer.binary(node.bytes);
      case 'specialText':
        return writer.string(node.bytes);
      case 'blob':
        return writer.binary(fromNodeBuffer(Buffer.from(node.bytes)));
      case 'extension':
        return writer.extension(node.type, node.bytes);
      case 'array':
        writer.arrayHeader(node.items.length);
        return node.items.forEach((item, index) => this.writeItem(item, index));
      default:
        writer.mapHeader(node.pairs.length);
        return node.pairs.forEach((pair, index) => this.writePair(pair, index, node.kind === 'specialMap'));
    }
  }
}

class Parser extends MessagePackReader<VimValue> {
  constructor(
    private readonly ctx: Context,
    bytes: ByteString,
  ) {
    super(bytes);
  }

  override read(): VimValue {
    const value = super.read();
    if (typeof value === 'string') return this.binary(value);
    if (typeof value !== 'bigint' || value <= largestNumber) return value;
    const bits = (shift: bigint): number => Number((value >> shift) & 0x7fffffffn);
    return specialDict(this.ctx, 'integer', new VimList([1, bits(62n), bits(31n), bits(0n)]));
  }

  protected array(count: number): VimValue {
    const items: VimValue[] = [];
    while (items.length < count) items.push(this.read());
    return new VimList(items);
  }

  protected map(count: number): VimValue {
    const pairs: [VimValue, VimValue][] = [];
    while (pairs.length < count) pairs.push([this.read(), this.read()]);
    return dictOfPairs(this.ctx, pairs);
  }

  protected binary(bytes: string): VimValue {
    return fromApi(this.ctx, bytes);
  }

  protected extension(type: number, bytes: string): VimValue {
    return specialDict(this.ctx, 'ext', new VimList([type, linesOfBytes(bytes)]));
  }
}

function parse(ctx: Context, data: VimValue): VimList {
  if (!(data instanceof VimList || data instanceof VimBlob))
    throw new VimError('E899: Argument of msgpackparse() must be a List or Blob');
  const bytes = data instanceof VimBlob ? fromNodeBuffer(Buffer.from(data.bytes)) : bytesOfLines(data);
  if (bytes === undefined) throw invalidArgument('List item is not a string');
  const parser = new Parser(ctx, bytes);
  const items: VimValue[] = [];
  try {
    while (!parser.isAtEnd) items.push(parser.read());
  } catch (error) {
    if (!(error instanceof MessagePackError)) throw error;
    throw invalidArgument(
      error.reason === 'truncated' ? 'Incomplete msgpack string' : 'Failed to parse msgpack string',
    );
  }
  return new VimList(items);
}

export const msgpackBuiltins = [
  defineBuiltin({
    signature: 'msgpackdump(list, type?)',
    doc: 'The items of a List as msgpack: a List of lines, or with "B" a Blob.',
    base: 0,
    run: (ctx, [list, type]) => {
      if (!(list instanceof VimList)) throw new VimError('E686: Argument of msgpackdump() must be a List');
      const dumper = new Dumper(ctx);
      for (; dumper.index < list.items.length; dumper.index++) dumper.write(list.items[dumper.index]);
      const bytes = dumper.writer.take();
      return type === 'B' ? new VimBlob(new Uint8Array(toNodeBuffer(bytes))) : linesOfBytes(bytes);
    },
  }),
  defineBuiltin({
    signature: 'msgpackparse(data)',
    doc: 'The values in msgpack, given as a List of lines or a Blob.',
    base: 0,
    failure: emptyList,
    run: (ctx, [data]) => parse(ctx, data),
  }),
];
