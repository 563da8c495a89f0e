// The comparison operators.
import { Float } from '../../../protocol/values.ts';
import { toExactNumber, toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { compilePattern, type Pattern, testString } from '../../editor/patterns/patterns.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { foldCase } from '../../text/letter-case.ts';
import { isNumber } from '../arguments.ts';
import type { Comparison } from '../syntax/tree.ts';
import { isContainer, typeNumber } from './types.ts';

/** After so many, containers are compared with a record of the pairs seen, since they may hold themselves. */
const plainVisits = 1000;
/** What lies deeper than this counts as equal. */
const deepestComparison = 1000;

class EqualityTest {
  private depth = 0;
  private visits = 0;
  private seen: Map<object, Set<object>> | undefined;

  constructor(private readonly ignoreCase: boolean) {}

  values(left: VimValue | undefined, right: VimValue | undefined): boolean {
    if (left instanceof Float) return right instanceof Float && left.value === right.value;
    if (left === right) return true;
    if (typeof left === 'string')
      return this.ignoreCase && typeof right === 'string' && foldCase(left) === foldCase(right);
    if (typeof left !== 'object' || typeof right !== 'object' || left === null || right === null) return false;
    if (this.depth >= deepestComparison || (++this.visits > plainVisits && this.wasSeen(left, right))) return true;
    this.depth++;
    const result = this.objects(left, right);
    this.depth--;
    return result;
  }

  private wasSeen(left: object, right: object): boolean {
    const partners = (this.seen ??= new Map()).get(left) ?? new Set<object>();
    if (partners.has(right)) return true;
    this.seen.set(left, partners.add(right));
    return false;
  }

  private items(left: readonly VimValue[], right: readonly VimValue[]): boolean {
    return left.length === right.length && left.every((item, index) => this.values(item, right[index]));
  }

  private objects(left: object, right: object): boolean {
    if (left instanceof VimList) return right instanceof VimList && this.items(left.items, right.items);
    if (left instanceof VimBlob) return right instanceof VimBlob && Buffer.compare(left.bytes, right.bytes) === 0;
    if (left instanceof Funcref && right instanceof Funcref) {
      return (
        left.name === right.name &&
        this.values(left.binding?.self, right.binding?.self) &&
        this.items(left.binding?.values ?? [], right.binding?.values ?? [])
      );
    }
    if (!(left instanceof VimDict && right instanceof VimDict) || left.entries.size !== right.entries.size)
      return false;
    for (const [key, value] of left.entries) if (!this.values(value, right.get(key))) return false;
    return true;
  }
}

/** Equality as inside a List: values of different types always differ. */
export function areEqual(left: VimValue, right: VimValue, ignoreCase = false): boolean {
  if (typeof left !== 'object' && !ignoreCase) return left === right;
  return new EqualityTest(ignoreCase).values(left, right);
}

export function areIdentical(left: VimValue, right: VimValue, ignoreCase: boolean): boolean {
  if (isContainer(left) || (left instanceof Funcref && (left.binding || (right instanceof Funcref && right.binding)))) {
    return left === right;
  }
  return areEqual(left, right, ignoreCase);
}

const floatErrors: Readonly<Record<number, ByteString>> = {
  1: 'E892: Using a String as a Float',
  2: 'E891: Using a Funcref as a Float',
  3: 'E893: Using a List as a Float',
  4: 'E894: Using a Dictionary as a Float',
  6: 'E362: Using a boolean value as a Float',
  7: 'E907: Using a special value as a Float',
  10: 'E975: Using a Blob as a Float',
};

/** A Float or Number as a float, with an error that names any other type. */
export function asFloat(value: VimValue): number {
  if (value instanceof Float) return value.value;
  if (isNumber(value)) return Number(value);
  throw new VimError(floatErrors[typeNumber(value)]);
}

function holds<Operand>(operator: Comparison, left: Operand, right: Operand): boolean {
  switch (operator) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
    case '<':
      return left < right;
    default:
      return left <= right;
  }
}

const containerErrors = [
  [VimBlob, 'E977: Can only compare Blob with Blob', 'E978: Invalid operation for Blob'],
  [VimList, 'E691: Can only compare List with List', 'E692: Invalid operation for List'],
  [VimDict, 'E735: Can only compare Dictionary with Dictionary', 'E736: Invalid operation for Dictionary'],
] as const;

function compareReferences(operator: Comparison, left: VimValue, right: VimValue, ignoreCase: boolean): boolean {
  const errors = containerErrors.find(([type]) => left instanceof type || right instanceof type);
  if (errors && typeNumber(left) !== typeNumber(right)) throw new VimError(errors[1]);
  if (operator !== '==' && operator !== '!=') throw new VimError(errors?.[2] ?? 'E694: Invalid operation for Funcrefs');
  return areEqual(left, right, ignoreCase) === (operator === '==');
}

const matchingCase = { ignoreCase: false };
const ignoringCase = { ignoreCase: true };

export function matchesPattern(ctx: Context, text: ByteString, source: ByteString, ignoreCase: boolean): boolean {
  return testString(ctx, compilePattern(ctx, source, ignoreCase ? ignoringCase : matchingCase), text);
}

/** `matchesPattern` for one place in a script whose pattern is always `source`. It saves looking the pattern up. */
export function matcherFor(source: ByteString): typeof matchesPattern {
  // These depend on the last replacement and on the cursor.
  if (/~|%[<>]?\.[lcv]/.test(source)) return matchesPattern;
  const patterns: (Pattern | undefined)[] = [];
  return (ctx, text, _source, ignoreCase) => {
    const variant = ctx.options.regexpengine * 2 + Number(ignoreCase);
    return testString(ctx, (patterns[variant] ??= compilePattern(ctx, source, { ignoreCase })), text);
  };
}

export function compare(
  ctx: Context,
  operator: Comparison,
  left: VimValue,
  right: VimValue,
  ignoreCase: boolean,
): boolean {
  if (operator === 'is' || operator === 'isnot') return areIdentical(left, right, ignoreCase) === (operator === 'is');
  const isReference = (value: VimValue): boolean =>
    typeof value === 'object' && value !== null && !(value instanceof Float);
  if (isReference(left) || isReference(right)) return compareReferences(operator, left, right, ignoreCase);
  if (operator === '=~' || operator === '!~') {
    return matchesPattern(ctx, toText(left), toText(right), ignoreCase) === (operator === '=~');
  }
  if (left instanceof Float || right instanceof Float) return holds(operator, asFloat(left), asFloat(right));
  if (isNumber(left) || isNumber(right)) return holds(operator, toExactNumber(left), toExactNumber(right));
  if (ignoreCase) return holds(operator, foldCase(toText(left)), foldCase(toText(right)));
  return holds(operator, toText(left), toText(right));
}
