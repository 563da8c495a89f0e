// The values of captures. All but match-time ones are worked out once the whole match has succeeded.
import type { ByteString } from '../../text/bytes.ts';
import { call, callForValue } from '../runtime/calls.ts';
import { libraryError } from '../runtime/errors.ts';
import { readIndex } from '../runtime/operations.ts';
import { LuaTable } from '../runtime/table.ts';
import { all, asString, describeValue, type LuaValue, typeOf } from '../runtime/values.ts';
import type { CapturePeg } from './pattern.ts';

export class Capture {
  end: number;
  readonly children: Capture[] = [];
  /** What the function of a match-time capture gave. */
  values: readonly LuaValue[] = [];
  /** Its place among its parent's children. */
  readonly index: number;

  /** The root, which stands for the whole match, has neither `peg` nor `parent`. */
  constructor(
    readonly peg: CapturePeg | undefined,
    readonly parent: Capture | undefined,
    readonly start: number,
  ) {
    this.end = start;
    this.index = parent?.children.length ?? 0;
  }
}

function groupName({ peg }: Capture): LuaValue {
  return peg?.capture === 'group' ? peg.value : undefined;
}

export class Evaluator {
  constructor(
    private readonly subject: ByteString,
    private readonly extraArguments: readonly LuaValue[],
  ) {}

  /** The values of all captures inside `capture`. */
  nested(capture: Capture): LuaValue[] {
    const values: LuaValue[] = [];
    for (const child of capture.children) this.append(child, values);
    return values;
  }

  /** As `nested`, but without any it is the matched text. */
  nestedOrText(capture: Capture): LuaValue[] {
    const values = this.nested(capture);
    return values.length > 0 ? values : [this.textOf(capture)];
  }

  private textOf({ start, end }: Capture): ByteString {
    return this.subject.slice(start, end);
  }

  private append(capture: Capture, values: LuaValue[]): void {
    if (capture.peg?.capture !== 'accumulator') {
      for (const value of this.valuesOf(capture)) values.push(value);
    } else if (values.length > 0) {
      values.push(callForValue(capture.peg.value, values.pop(), ...this.nestedOrText(capture)));
    } else {
      throw libraryError('no previous value for accumulator capture');
    }
  }

  private valuesOf(capture: Capture): readonly LuaValue[] {
    const value = capture.peg?.value;
    switch (capture.peg?.capture) {
      case 'simple':
        return [this.textOf(capture), ...this.nested(capture)];
      case 'constant':
        return capture.peg.constants ?? [];
      case 'position':
        return [capture.start + 1];
      case 'argument':
        if (Number(value) > this.extraArguments.length)
          throw libraryError(`reference to absent extra argument #${value}`);
        return [this.extraArguments[Number(value) - 1]];
      case 'back':
        return this.nestedOrText(this.findGroup(capture, value));
      case 'group':
        return value === undefined ? this.nestedOrText(capture) : [];
      case 'table':
        return [this.table(capture)];
      case 'substitution':
        return [this.substitute(capture)];
      case 'fold':
        return [this.fold(capture, value)];
      case 'transform':
        return this.transform(capture, value);
      default:
        return capture.values;
    }
  }

  private findGroup(from: Capture, name: LuaValue): Capture {
    for (let inner = from; inner.parent; inner = inner.parent) {
      for (let index = inner.index - 1; index >= 0; index--) {
        if (groupName(inner.parent.children[index]) === name) return inner.parent.children[index];
      }
    }
    throw libraryError(`back reference '${describeValue(name)}' not found`);
  }

  private table(capture: Capture): LuaTable {
    const items: LuaValue[] = [];
    const named: (readonly LuaValue[])[] = [];
    for (const child of capture.children) {
      if (groupName(child) === undefined) this.append(child, items);
      else named.push([groupName(child), this.nestedOrText(child)[0]]);
    }
    const table = LuaTable.ofList(items);
    for (const [name, value] of named) table.set(name, value);
    return table;
  }

  /** The first value of a capture as text, or `undefined` if it has none. */
  private firstText(capture: Capture, role: string): ByteString | undefined {
    const values = this.valuesOf(capture);
    const text = asString(values[0]);
    if (values.length > 0 && text === undefined) throw libraryError(`invalid ${role} value (a ${typeOf(values[0])})`);
    return text;
  }

  private substitute(capture: Capture): ByteString {
    let result = '';
    let copied = capture.start;
    for (const child of capture.children) {
      result += this.subject.slice(copied, child.start) + (this.firstText(child, 'replacement') ?? this.textOf(child));
      copied = child.end;
    }
    return result + this.subject.slice(copied, capture.end);
  }

  private fold({ children: [head, ...rest] }: Capture, combine: LuaValue): LuaValue {
    const initial = head ? this.valuesOf(head) : [];
    if (initial.length === 0) throw libraryError('no initial value for fold capture');
    return rest.reduce((total, child) => callForValue(combine, total, ...this.valuesOf(child)), initial[0]);
  }

  /** `pattern / operand` */
  private transform(capture: Capture, operand: LuaValue): readonly LuaValue[] {
    if (typeof operand === 'string') return [this.format(capture, operand)];
    if (operand === 0) return [];
    const values = this.nestedOrText(capture);
    if (typeof operand === 'function') return all(call(operand, ...values));
    if (typeof operand !== 'number') return [readIndex(operand, values[0])].filter((value) => value !== undefined);
    if (operand > values.length) throw libraryError(`no capture '${operand}'`);
    return [values[operand - 1]];
  }

  private format(capture: Capture, template: ByteString): ByteString {
    const flatten = (outer: Capture): Capture[] =>
      outer.children.flatMap((child) => (child.peg?.capture === 'simple' ? [child, ...flatten(child)] : [child]));
    const numbered = flatten(capture);
    return template.replace(/%([^])/g, (_, digit: string) => {
      if (digit < '1' || digit > '9') return digit === '0' ? this.textOf(capture) : digit;
      const child = numbered[Number(digit) - 1];
      if (!child) throw libraryError(`invalid capture index (${digit})`);
      const text = this.firstText(child, 'capture');
      if (text === undefined) throw libraryError(`no values in capture index ${digit}`);
      return text;
    });
  }
}
