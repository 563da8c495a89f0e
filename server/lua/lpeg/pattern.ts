// The tree of an LPeg pattern (`:help vim.lpeg`), and the checks that make matching end.
import type { ByteString } from '../../text/bytes.ts';
import { libraryError } from '../runtime/errors.ts';
import { describeValue, type LuaValue } from '../runtime/values.ts';

export type Rules = ReadonlyMap<LuaValue, Peg>;

/** What a capture gives. `value` is its name, constants, function, table, format or number. */
export type CaptureKind =
  | 'simple'
  | 'constant'
  | 'position'
  | 'argument'
  | 'back'
  | 'group'
  | 'table'
  | 'substitution'
  | 'fold'
  | 'accumulator'
  | 'transform'
  | 'matchTime';

export interface CapturePeg {
  readonly kind: 'capture';
  readonly body: Peg;
  readonly capture: CaptureKind;
  readonly value: LuaValue;
  readonly constants?: readonly LuaValue[];
}

export type Peg =
  | { readonly kind: 'text'; readonly text: ByteString }
  /** Any `count` bytes. */
  | { readonly kind: 'any'; readonly count: number }
  /** One byte, for which `members` has a 1. */
  | { readonly kind: 'set'; readonly members: Uint8Array }
  | { readonly kind: 'codePoints'; readonly first: number; readonly last: number }
  | { readonly kind: 'sequence' | 'choice'; readonly left: Peg; readonly right: Peg }
  | { readonly kind: 'repeat'; readonly body: Peg; readonly min: number; readonly max: number }
  | { readonly kind: 'and' | 'not'; readonly body: Peg }
  | { readonly kind: 'behind'; readonly body: Peg; readonly length: number }
  | { readonly kind: 'rule'; readonly name: LuaValue }
  | { readonly kind: 'grammar'; readonly rules: Rules; readonly start: Peg }
  | CapturePeg;

export const empty: Peg = { kind: 'text', text: '' };

export function setOf(isMember: (byte: number) => boolean): Peg {
  return { kind: 'set', members: new Uint8Array(256).map((_, byte) => Number(isMember(byte))) };
}

/** The test for a pattern that takes exactly one byte. */
export function byteTestOf(peg: Peg): ((byte: number) => boolean) | undefined {
  if (peg.kind === 'set') return (byte) => peg.members[byte] === 1;
  if (peg.kind === 'text' && peg.text.length === 1) return (byte) => byte === peg.text.charCodeAt(0);
  return peg.kind === 'any' && peg.count === 1 ? () => true : undefined;
}

function partsOf(peg: Peg): Peg[] {
  return 'left' in peg ? [peg.left, peg.right] : 'body' in peg ? [peg.body] : [];
}

/** Visits each node once, but does not go into grammars. */
function nodesOf(root: Peg): Set<Peg> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const part of partsOf(node)) nodes.add(part);
  return nodes;
}

export function openRuleOf(peg: Peg): (Peg & { kind: 'rule' }) | undefined {
  return [...nodesOf(peg)].find((node) => node.kind === 'rule');
}

export function hasCaptures(peg: Peg): boolean {
  return [...nodesOf(peg)].some((node) => node.kind === 'capture');
}

/** Whether it can succeed without taking anything. Throws on a rule that can reach itself in that way. */
export function isNullable(peg: Peg, rules?: Rules, open: readonly LuaValue[] = []): boolean {
  const check = (part: Peg): boolean => isNullable(part, rules, open);
  switch (peg.kind) {
    case 'text':
      return peg.text === '';
    case 'sequence':
      return check(peg.left) && check(peg.right);
    case 'choice':
      return [check(peg.left), check(peg.right)].includes(true);
    case 'repeat':
      return check(peg.body) || peg.min === 0;
    case 'and':
    case 'not':
    case 'behind':
      return (check(peg.body), true);
    case 'capture':
      return check(peg.body);
    case 'grammar':
      return isNullable(peg.start, peg.rules);
    case 'rule': {
      if (open.includes(peg.name)) throw libraryError(`rule '${describeValue(peg.name)}' may be left recursive`);
      const rule = rules?.get(peg.name);
      return rule !== undefined && isNullable(rule, rules, [...open, peg.name]);
    }
    default:
      return false;
  }
}

export function checkGrammar(rules: Rules): void {
  for (const [name, rule] of rules) {
    isNullable(rule, rules, [name]);
    for (const node of nodesOf(rule)) {
      if (node.kind === 'rule' && !rules.has(node.name))
        throw libraryError(`rule '${describeValue(node.name)}' undefined in given grammar`);
      if (node.kind === 'repeat' && node.max === Infinity && isNullable(node.body, rules)) {
        throw libraryError(`empty loop in rule '${describeValue(name)}'`);
      }
    }
  }
}

/** How many bytes every match takes; NaN if that varies. */
export function fixedLengthOf(peg: Peg): number {
  switch (peg.kind) {
    case 'text':
      return peg.text.length;
    case 'any':
      return peg.count;
    case 'set':
      return 1;
    case 'sequence':
      return fixedLengthOf(peg.left) + fixedLengthOf(peg.right);
    case 'choice': {
      const length = fixedLengthOf(peg.left);
      return length === fixedLengthOf(peg.right) ? length : NaN;
    }
    case 'and':
    case 'not':
    case 'behind':
      return 0;
    default:
      return NaN;
  }
}
