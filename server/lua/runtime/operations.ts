// The operators, as far as compiled code does not handle them inline. `frame` and `site` say where they stand.
import type { ByteString } from '../../text/bytes.ts';
import type { ArithmeticOperator, BinaryNode, Expression } from '../syntax/tree.ts';
import { Frame, nameOf, operatorEvents, stack } from './call-stack.ts';
import { metamethodOf, metatableOf, prepareCall, resume } from './calls.ts';
import type { Site } from './closure.ts';
import { type LuaError, operationError } from './errors.ts';
import { type Layout, LuaTable } from './table.ts';
import { asNumber, asString, first, isTruthy, type LuaValue, type Resumable, typeOf, Userdata } from './values.ts';

const maxChainLength = 100;

/** Inside a coroutine, an operation gives this in the place of calling a metamethod, which compiled code then runs. */
export class DeferredCall extends Userdata {
  constructor(readonly run: () => ReturnType<Resumable>) {
    super();
  }
}

function siteOf(frame: Frame, site: number): Site | undefined {
  return frame.closure?.prototype.sites[site];
}

function callMetamethod(
  handler: LuaValue,
  values: readonly LuaValue[],
  frame: Frame,
  site: number,
  convert: (value: LuaValue) => LuaValue = (value) => value,
): LuaValue {
  // The operation may be an argument of a call that has been prepared already.
  const { top } = stack;
  const outerSite = frame.site;
  const finish = (value: LuaValue): LuaValue => {
    stack.top = top;
    frame.site = outerSite;
    return convert(value);
  };
  const callee = prepareCall(handler, frame, site);
  if (!siteOf(frame, site)?.canYield) return finish(first(callee(...values)));
  return new DeferredCall(function* () {
    return finish(first(yield* resume(callee, values)));
  });
}

function operandError(
  action: string,
  value: LuaValue,
  node: Expression | undefined,
  frame: Frame,
  site: number,
): LuaError {
  const name = nameOf(node);
  const type = `a ${typeOf(value)} value`;
  return operationError(`attempt to ${action} ${name ? `${name.kind} '${name.name}' (${type})` : type}`, frame, site);
}

function indexError(object: LuaValue, isFirstInChain: boolean, frame: Frame, site: number): LuaError {
  const node = isFirstInChain ? siteOf(frame, site)?.node : undefined;
  const operand = node?.kind === 'index' ? node.object : node?.kind === 'call' ? node.callee : undefined;
  return operandError('index', object, operand, frame, site);
}

/** Remembers where a field was found at one site. */
export class FieldCache {
  layout: Layout | undefined = undefined;
  slot = 0;
  /** A shared layout that lacks the field. */
  private missLayout: Layout | undefined = undefined;
  /** For `__index` in the metatable, and for the field in the table that it leads to. */
  handlerCache: FieldCache | undefined = undefined;
  nextCache: FieldCache | undefined = undefined;

  constructor(
    readonly name: ByteString,
    readonly site: number,
  ) {}

  read(table: LuaTable): LuaValue {
    const { layout } = table;
    if (layout === this.layout) return table.values[this.slot];
    if (layout === this.missLayout) return undefined;
    const slot = layout.slots.get(this.name);
    if (slot === undefined) {
      if (layout.isShared) this.missLayout = layout;
      return undefined;
    }
    this.layout = layout;
    return table.values[(this.slot = slot)];
  }
}

export function getField(object: LuaValue, cache: FieldCache, frame: Frame): LuaValue {
  if (object instanceof LuaTable && object.layout === cache.layout) {
    const value = object.values[cache.slot];
    if (value !== undefined) return value;
  }
  return findField(object, cache, frame);
}

function findField(object: LuaValue, cache: FieldCache, frame: Frame): LuaValue {
  const { name, site } = cache;
  for (let link = cache, length = 0; length < maxChainLength; length++) {
    const isTable = object instanceof LuaTable;
    const value = object instanceof LuaTable ? link.read(object) : undefined;
    if (value !== undefined) return value;
    const metatable = metatableOf(object);
    const handler = metatable && (link.handlerCache ??= new FieldCache('__index', site)).read(metatable);
    if (handler === undefined && isTable) return undefined;
    if (handler === undefined) throw indexError(object, length === 0, frame, site);
    if (typeof handler === 'function') return callMetamethod(handler, [object, name], frame, site);
    object = handler;
    link = link.nextCache ??= new FieldCache(name, site);
  }
  throw operationError('loop in gettable', frame, site);
}

export function getIndex(object: LuaValue, key: LuaValue, frame: Frame, site: number): LuaValue {
  if (object instanceof LuaTable) {
    const value = object.get(key);
    if (value !== undefined || object.metatable === undefined) return value;
  }
  return findIndex(object, key, frame, site);
}

function findIndex(object: LuaValue, key: LuaValue, frame: Frame, site: number): LuaValue {
  for (let length = 0; length < maxChainLength; length++) {
    const handler = metamethodOf(object, '__index');
    if (handler === undefined && object instanceof LuaTable) return undefined;
    if (handler === undefined) throw indexError(object, length === 0, frame, site);
    if (typeof handler === 'function') return callMetamethod(handler, [object, key], frame, site);
    object = handler;
    const value = object instanceof LuaTable ? object.get(key) : undefined;
    if (value !== undefined) return value;
  }
  throw operationError('loop in gettable', frame, site);
}

export function setField(object: LuaValue, value: LuaValue, cache: FieldCache, frame: Frame): LuaValue {
  if (object instanceof LuaTable) {
    if (cache.read(object) !== undefined) return void (object.values[cache.slot] = value);
    if (object.metatable?.get('__newindex') === undefined) return void object.setField(cache.name, value);
  }
  return storeIndex(object, cache.name, value, frame, cache.site);
}

export function setIndex(object: LuaValue, key: LuaValue, value: LuaValue, frame: Frame, site: number): LuaValue {
  if (!(object instanceof LuaTable) || object.metatable !== undefined || key === undefined || key !== key) {
    return storeIndex(object, key, value, frame, site);
  }
  object.set(key, value);
  return undefined;
}

export function checkKey(key: LuaValue, frame: Frame, site: number): void {
  if (key === undefined || Number.isNaN(key)) {
    throw operationError(`table index is ${key === undefined ? 'nil' : 'NaN'}`, frame, site);
  }
}

function storeIndex(object: LuaValue, key: LuaValue, value: LuaValue, frame: Frame, site: number): LuaValue {
  for (let length = 0; length < maxChainLength; length++) {
    const handler = metamethodOf(object, '__newindex');
    if (object instanceof LuaTable && (handler === undefined || object.get(key) !== undefined)) {
      checkKey(key, frame, site);
      return void object.set(key, value);
    }
    if (handler === undefined) throw indexError(object, length === 0, frame, site);
    if (typeof handler === 'function') return callMetamethod(handler, [object, key, value], frame, site);
    object = handler;
  }
  throw operationError('loop in settable', frame, site);
}

export function modulo(left: number, right: number): number {
  return left - Math.floor(left / right) * right;
}

export function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

const arithmetic: Readonly<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': modulo,
  '^': power,
};

function binaryHandler(left: LuaValue, right: LuaValue, event: string): LuaValue {
  return metamethodOf(left, event) ?? metamethodOf(right, event);
}

export function calculate(left: LuaValue, right: LuaValue, frame: Frame, site: number): LuaValue {
  const node = siteOf(frame, site)?.node as BinaryNode;
  const leftNumber = asNumber(left);
  const rightNumber = asNumber(right);
  if (leftNumber !== undefined && rightNumber !== undefined) {
    return arithmetic[node.operator as ArithmeticOperator](leftNumber, rightNumber);
  }
  const handler = binaryHandler(left, right, operatorEvents[node.operator]);
  if (handler !== undefined) return callMetamethod(handler, [left, right], frame, site);
  const [culprit, operand] = leftNumber === undefined ? [left, node.left] : [right, node.right];
  throw operandError('perform arithmetic on', culprit, operand, frame, site);
}

export function concatenate(left: LuaValue, right: LuaValue, frame: Frame, site: number): LuaValue {
  const leftText = asString(left);
  const rightText = asString(right);
  if (leftText !== undefined && rightText !== undefined) return leftText + rightText;
  const handler = binaryHandler(left, right, '__concat');
  if (handler !== undefined) return callMetamethod(handler, [left, right], frame, site);
  const node = siteOf(frame, site)?.node as BinaryNode;
  const [culprit, operand] = leftText === undefined ? [left, node.left] : [right, node.right];
  throw operandError('concatenate', culprit, operand, frame, site);
}

function unaryMetamethod(operand: LuaValue, event: string, action: string, frame: Frame, site: number): LuaValue {
  const handler = metamethodOf(operand, event);
  if (handler !== undefined) return callMetamethod(handler, [operand, operand], frame, site);
  const node = siteOf(frame, site)?.node;
  throw operandError(action, operand, node?.kind === 'unary' ? node.operand : undefined, frame, site);
}

export function negate(operand: LuaValue, frame: Frame, site: number): LuaValue {
  const number = asNumber(operand);
  return number === undefined ? unaryMetamethod(operand, '__unm', 'perform arithmetic on', frame, site) : -number;
}

/** As in Lua 5.1, a table's `__len` is ignored. */
export function lengthOf(operand: LuaValue, frame: Frame, site: number): LuaValue {
  if (operand instanceof LuaTable) return operand.array.length;
  return typeof operand === 'string' ? operand.length : unaryMetamethod(operand, '__len', 'get length of', frame, site);
}

/** Comparisons use a metamethod only if both operands have the same one. */
function sharedHandler(left: LuaValue, right: LuaValue, event: string): LuaValue {
  const handler = metamethodOf(left, event);
  return handler !== undefined && typeOf(left) === typeOf(right) && handler === metamethodOf(right, event)
    ? handler
    : undefined;
}

/** For two objects that are not the same one. */
export function equalByMetamethod(left: LuaValue, right: LuaValue, frame: Frame, site: number): LuaValue {
  const handler = sharedHandler(left, right, '__eq');
  return handler !== undefined && callMetamethod(handler, [left, right], frame, site, isTruthy);
}

function orderError(left: LuaValue, right: LuaValue, frame: Frame, site: number): LuaError {
  const [leftType, rightType] = [typeOf(left), typeOf(right)];
  const operands = leftType === rightType ? `two ${leftType} values` : `${leftType} with ${rightType}`;
  return operationError(`attempt to compare ${operands}`, frame, site);
}

export function lessThan(left: LuaValue, right: LuaValue, frame: Frame, site: number): LuaValue {
  if (typeof left === 'string' && typeof right === 'string') return left < right;
  if (typeof left === 'number' && typeof right === 'number') return left < right;
  const handler = sharedHandler(left, right, '__lt');
  if (handler === undefined) throw orderError(left, right, frame, site);
  return callMetamethod(handler, [left, right], frame, site, isTruthy);
}

export function lessOrEqual(left: LuaValue, right: LuaValue, frame: Frame, site: number): LuaValue {
  if (typeof left === 'string' && typeof right === 'string') return left <= right;
  const handler = sharedHandler(left, right, '__le');
  if (handler !== undefined) return callMetamethod(handler, [left, right], frame, site, isTruthy);
  const inverse = sharedHandler(left, right, '__lt');
  if (inverse === undefined) throw orderError(left, right, frame, site);
  return callMetamethod(inverse, [right, left], frame, site, (value) => !isTruthy(value));
}

const nativeFrame = (): Frame => new Frame(stack.top, undefined);

/** `object[key]`, for built-in functions. */
export function readIndex(object: LuaValue, key: LuaValue): LuaValue {
  return getIndex(object, key, nativeFrame(), 0);
}

/** `object[key] = value`, for built-in functions. */
export function writeIndex(object: LuaValue, key: LuaValue, value: LuaValue): void {
  setIndex(object, key, value, nativeFrame(), 0);
}

/** `left == right`, for built-in functions. */
export function areEqual(left: LuaValue, right: LuaValue): boolean {
  return left === right || (typeof left === 'object' && equalByMetamethod(left, right, nativeFrame(), 0) === true);
}
