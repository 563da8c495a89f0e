// `vim.lpeg`: the functions and operators that build patterns.
import { clamp } from '../../text/position.ts';
import { checkFunction, checkInteger, checkString, checkTable, type Library, libraryOf } from '../library/arguments.ts';
import { argumentError, libraryError, typeError } from '../runtime/errors.ts';
import { LuaTable } from '../runtime/table.ts';
import { describeValue, type LuaValue, none, type Results, typeOf, Userdata } from '../runtime/values.ts';
import { matchPeg } from './matcher.ts';
import {
  byteTestOf,
  type CaptureKind,
  checkGrammar,
  empty,
  fixedLengthOf,
  hasCaptures,
  isNullable,
  openRuleOf,
  type Peg,
  setOf,
} from './pattern.ts';

const characterClasses: Readonly<Record<string, RegExp>> = {
  ...{ alnum: /[a-z\d]/i, alpha: /[a-z]/i, cntrl: /[\0-\x1f\x7f]/, digit: /\d/, graph: /[!-~]/, lower: /[a-z]/ },
  ...{ print: /[ -~]/, punct: /[!-/:-@[-`{-~]/, space: /[ \t-\r]/, upper: /[A-Z]/, xdigit: /[\da-f]/i },
};

class PatternObject extends Userdata {
  /** Set once it is known to use no rule outside a grammar. */
  isClosed = false;

  constructor(
    metatable: LuaTable,
    readonly peg: Peg,
  ) {
    super(metatable);
  }
}

function captureOf(capture: CaptureKind, body: Peg, value?: LuaValue): Peg {
  return { kind: 'capture', capture, body, value };
}

function grammarOf(table: LuaTable): Peg {
  const head = table.get(1);
  const start = typeof head === 'string' ? head : 1;
  if (table.get(start) === undefined) throw libraryError('grammar has no initial rule');
  const rules = new Map<LuaValue, Peg>();
  for (const [name, rule] of table.entries()) {
    if (name !== 1 || start === 1) {
      if (rule instanceof Userdata && !(rule instanceof PatternObject))
        throw libraryError(`rule '${describeValue(name)}' is not a pattern`);
      rules.set(name, toPeg(rule, 1));
    }
  }
  checkGrammar(rules);
  return { kind: 'grammar', rules, start: { kind: 'rule', name: start } };
}

function toPeg(value: LuaValue, position: number): Peg {
  if (value instanceof PatternObject) return value.peg;
  if (value instanceof LuaTable) return grammarOf(value);
  if (typeof value === 'string') return { kind: 'text', text: value };
  if (typeof value === 'function') return captureOf('matchTime', empty, value);
  if (typeof value === 'boolean') return value ? empty : setOf(() => false);
  if (typeof value !== 'number') throw typeError(position, 'lpeg-pattern', value);
  const count = Math.trunc(Math.abs(value));
  return count === 0 ? empty : value > 0 ? { kind: 'any', count } : { kind: 'not', body: { kind: 'any', count } };
}

function either(left: Peg, right: Peg): Peg {
  const [inLeft, inRight] = [byteTestOf(left), byteTestOf(right)];
  return inLeft && inRight ? setOf((byte) => inLeft(byte) || inRight(byte)) : { kind: 'choice', left, right };
}

function except(left: Peg, right: Peg): Peg {
  const [inLeft, inRight] = [byteTestOf(left), byteTestOf(right)];
  if (inLeft && inRight) return setOf((byte) => inLeft(byte) && !inRight(byte));
  return { kind: 'sequence', left: { kind: 'not', body: right }, right: left };
}

function repeated(body: Peg, count: number): Peg {
  if (count < 0) return { kind: 'repeat', body, min: 0, max: -count };
  if (isNullable(body)) throw libraryError('loop body may accept empty string');
  return { kind: 'repeat', body, min: count, max: Infinity };
}

function behind(body: Peg): Peg {
  if (hasCaptures(body)) throw argumentError(1, 'pattern have captures');
  const length = fixedLengthOf(body);
  if (Number.isNaN(length)) throw argumentError(1, 'pattern may not have fixed length');
  return { kind: 'behind', body, length };
}

function ranges(...values: LuaValue[]): Peg {
  const bounds = values.map((value, index) => {
    const range = checkString(value, index + 1);
    if (range.length !== 2) throw argumentError(index + 1, 'range must have two characters');
    return [range.charCodeAt(0), range.charCodeAt(1)];
  });
  return setOf((byte) => bounds.some(([first, last]) => byte >= first && byte <= last));
}

function checkPresent(value: LuaValue): LuaValue {
  if (value === undefined) throw argumentError(1, 'non-nil value expected');
  return value;
}

function checkOperand(operand: LuaValue): LuaValue {
  if (['string', 'number', 'table', 'function'].includes(typeOf(operand))) return operand;
  throw argumentError(2, 'invalid replacement value');
}

type Builders = Readonly<Record<string, (...values: LuaValue[]) => Peg>>;

const operators: Builders = {
  __mul: (left, right) => ({ kind: 'sequence', left: toPeg(left, 1), right: toPeg(right, 2) }),
  __add: (left, right) => either(toPeg(left, 1), toPeg(right, 2)),
  __sub: (left, right) => except(toPeg(left, 1), toPeg(right, 2)),
  __pow: (body, count) => repeated(toPeg(body, 1), checkInteger(count, 2)),
  __unm: (body) => ({ kind: 'not', body: toPeg(body, 1) }),
  __len: (body) => ({ kind: 'and', body: toPeg(body, 1) }),
  __div: (body, operand) => captureOf('transform', toPeg(body, 1), checkOperand(operand)),
  __mod: (body, combine) => captureOf('accumulator', toPeg(body, 1), combine),
};

const constructors: Builders = {
  P: (value) => toPeg(value, 1),
  B: (value) => behind(toPeg(value, 1)),
  R: ranges,
  S: (members) => setOf((byte) => checkString(members, 1).includes(String.fromCharCode(byte))),
  utfR: (first, last) => ({ kind: 'codePoints', first: checkInteger(first, 1), last: checkInteger(last, 2) }),
  V: (name) => ({ kind: 'rule', name: checkPresent(name) }),
  C: (body) => captureOf('simple', toPeg(body, 1)),
  Carg: (index) => captureOf('argument', empty, checkInteger(index, 1)),
  Cb: (name) => captureOf('back', empty, checkPresent(name)),
  Cc: (...constants) => ({ kind: 'capture', capture: 'constant', body: empty, value: undefined, constants }),
  Cf: (body, combine) => captureOf('fold', toPeg(body, 1), checkFunction(combine, 2)),
  Cg: (body, name) => captureOf('group', toPeg(body, 1), name),
  Cmt: (body, decide) => captureOf('matchTime', toPeg(body, 1), checkFunction(decide, 2)),
  Cp: () => captureOf('position', empty),
  Cs: (body) => captureOf('substitution', toPeg(body, 1)),
  Ct: (body) => captureOf('table', toPeg(body, 1)),
};

function match(pattern: LuaValue, subject: LuaValue, init: LuaValue, ...extraArguments: LuaValue[]): Results {
  const open = pattern instanceof PatternObject && !pattern.isClosed ? openRuleOf(pattern.peg) : undefined;
  if (open) throw libraryError(`rule '${describeValue(open.name)}' used outside a grammar`);
  if (pattern instanceof PatternObject) pattern.isClosed = true;
  const text = checkString(subject, 2);
  const position = checkInteger(init, 3, 1);
  return matchPeg(
    toPeg(pattern, 1),
    text,
    clamp(position > 0 ? position - 1 : text.length + position, 0, text.length),
    extraArguments,
  );
}

export function lpegModule(): LuaTable {
  const metatable = new LuaTable();
  const wrap = (builders: Builders): Library =>
    Object.fromEntries(
      Object.entries(builders).map(([name, build]) => [
        name,
        (...values: LuaValue[]) => new PatternObject(metatable, build(...values)),
      ]),
    );
  const module = libraryOf({
    ...wrap(constructors),
    match,
    version: 'LPeg 1.1.0',
    type: (value) => (value instanceof PatternObject ? 'pattern' : undefined),
    // Only the size of the JavaScript stack limits a match.
    setmaxstack: (limit) => (checkInteger(limit, 1), none),
    locale: (given) => {
      const table = checkTable(given ?? new LuaTable(), 1);
      for (const [name, form] of Object.entries(characterClasses)) {
        table.set(
          name,
          new PatternObject(
            metatable,
            setOf((byte) => form.test(String.fromCharCode(byte))),
          ),
        );
      }
      return table;
    },
  });
  libraryOf({ ...wrap(operators), __index: module }, metatable);
  return module;
}
