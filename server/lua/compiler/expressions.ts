import { FieldCache } from '../runtime/operations.ts';
import { Layout } from '../runtime/table.ts';
import {
  type BinaryNode,
  type CallNode,
  type Expression,
  type FunctionNode,
  isMultiple,
  type TableNode,
  type Target,
  type UnaryNode,
} from '../syntax/tree.ts';
import { after, type Code, isInCell, quote, type Unit } from './unit.ts';

export const nil: Code = { text: 'undefined', type: 'nil', isSimple: true };

function constantCode(value: undefined | boolean | number | string): Code {
  if (value === undefined) return nil;
  if (typeof value === 'string') return { text: quote(value), type: 'string', isSimple: true };
  if (typeof value === 'boolean') return { text: String(value), type: 'boolean', isSimple: true };
  return { text: value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value), type: 'number', isSimple: true };
}

/** The name, if `key` is a string constant. */
export function fieldName(key: Expression | undefined): string | undefined {
  return key?.kind === 'constant' && typeof key.value === 'string' ? key.value : undefined;
}

export function fieldCache(unit: Unit, name: string, site: number): string {
  return `${unit.constant(new FieldCache(name, site))},frame`;
}

function read(unit: Unit, node: Target): Code {
  if (node.kind === 'global') {
    return { text: unit.operation(`getField(closure.environment,${fieldCache(unit, node.name, unit.site(node))})`) };
  }
  if (node.kind === 'index') {
    const object = value(unit, node.object).text;
    const name = fieldName(node.key);
    if (name !== undefined)
      return { text: unit.operation(`getField(${object},${fieldCache(unit, name, unit.site(node))})`) };
    return { text: unit.operation(`getIndex(${object},${value(unit, node.key).text},${unit.place(node)})`) };
  }
  const storage = unit.storage(node.variable);
  if (isInCell(node.variable)) return { text: `${storage}.value` };
  return { text: storage, type: unit.types.get(node.variable), isSimple: node.kind === 'local' };
}

export function closure(unit: Unit, node: FunctionNode): string {
  const upvalues = node.upvalues.map((variable) => unit.storage(variable));
  return `new Closure(${unit.innerPrototype(node)},closure.environment,[${upvalues.join(',')}]).function`;
}

/** `fast` where all `operands` have `type`, and otherwise `slow`. */
function guarded(operands: readonly Code[], type: 'number' | 'string', fast: string, slow: () => string): Code {
  const unsure = operands.filter((operand) => operand.type !== type);
  if (unsure.length === 0) return { text: fast, type };
  if (unsure.some((operand) => operand.type !== undefined)) return { text: slow() };
  return { text: `${unsure.map(({ text }) => `typeof ${text}==="${type}"`).join('&&')}?${fast}:${slow()}` };
}

function equality(unit: Unit, node: BinaryNode, left: Code, right: Code): string {
  const isSame = `${left.text}===${right.text}`;
  if ([left, right].some(({ type }) => type !== undefined && type !== 'object')) return isSame;
  const slow = unit.operation(`equalByMetamethod(${left.text},${right.text},${unit.place(node)})`);
  return `${isSame}||typeof ${left.text}==="object"&&typeof ${right.text}==="object"&&${slow}`;
}

function operate(unit: Unit, node: BinaryNode, left: Code, right: Code): Code {
  const { operator } = node;
  const slow = (helper: string, operands = [left, right]): (() => string) => {
    return () => unit.operation(`${helper}(${operands[0].text},${operands[1].text},${unit.place(node)})`);
  };
  const inline = `${left.text}${operator}${right.text}`;
  switch (operator) {
    case '==':
      return { text: equality(unit, node, left, right), type: 'boolean' };
    case '~=':
      return { text: `!(${equality(unit, node, left, right)})`, type: 'boolean' };
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const helper = slow(
        operator.length === 1 ? 'lessThan' : 'lessOrEqual',
        operator[0] === '<' ? [left, right] : [right, left],
      );
      return { text: guarded([left, right], 'number', inline, helper).text, type: 'boolean' };
    }
    case '..':
      return guarded([left, right], 'string', `${left.text}+${right.text}`, slow('concatenate'));
    case '%':
    case '^': {
      const fast = `${operator === '%' ? 'modulo' : 'power'}(${left.text},${right.text})`;
      return guarded([left, right], 'number', fast, slow('calculate'));
    }
    default:
      return guarded([left, right], 'number', inline, slow('calculate'));
  }
}

function truthOf({ text, type }: Code): string {
  if (type === 'boolean') return text;
  return type === undefined ? `(${text}!==undefined&&${text}!==false)` : String(type !== 'nil');
}

function binary(unit: Unit, node: BinaryNode): Code {
  const steps: string[] = [];
  const left = unit.hold(value(unit, node.left), steps);
  if (node.operator === 'and' || node.operator === 'or') {
    const right = value(unit, node.right);
    const [whenTrue, whenFalse] = node.operator === 'and' ? [right, left] : [left, right];
    const text = after(steps, `${truthOf(left)}?${whenTrue.text}:${whenFalse.text}`);
    return { text, type: left.type === right.type ? left.type : undefined };
  }
  const { text, type } = operate(unit, node, left, unit.hold(value(unit, node.right), steps));
  return { text: after(steps, text), type };
}

function unary(unit: Unit, node: UnaryNode): Code {
  if (node.operator === 'not') return { text: `(!${condition(unit, node.operand)})`, type: 'boolean' };
  const operand = value(unit, node.operand);
  if (node.operator === '-' && operand.type === 'number') return { text: `(-${operand.text})`, type: 'number' };
  const helper = node.operator === '-' ? 'negate' : 'lengthOf';
  return { text: unit.operation(`${helper}(${operand.text},${unit.place(node)})`) };
}

/** The shared layout of a constructor that has only distinct field names. */
function layoutOf(node: TableNode): Layout | undefined {
  let layout: Layout | undefined = Layout.empty;
  for (const { key } of node.entries) {
    const name = fieldName(key);
    layout = name === undefined || layout?.slots.has(name) ? undefined : layout?.extended(name, true);
  }
  return layout;
}

function table(unit: Unit, node: TableNode): string {
  const { entries } = node;
  if (entries.length === 0) return 'new LuaTable()';
  const values = entries.map((entry) => entry.value);
  if (entries.every(({ key }) => !key)) return `LuaTable.ofList([${spreadList(unit, values)}])`;
  const layout = layoutOf(node);
  if (layout)
    return `new LuaTable(undefined,${unit.constant(layout)},[${values.map((item) => value(unit, item).text).join(',')}])`;
  const last = entries[entries.length - 1];
  const hasRest = !last.key && isMultiple(last.value);
  const pairs = (hasRest ? entries.slice(0, -1) : entries).map(
    (entry) => `${entry.key ? value(unit, entry.key).text : 'null'},${value(unit, entry.value).text}`,
  );
  return `buildTable([${pairs.join(',')}],${hasRest ? `all(${results(unit, last.value)})` : 'none'},${unit.place(node)})`;
}

/** `prepared` gives the function. Inside a coroutine, `list` is written twice, so it must be simple. */
export function invocation(unit: Unit, prepared: string, list: string): string {
  if (!unit.canYield) return `${prepared}(${list})`;
  unit.names.add('callee').add('resumable');
  return `((resumable=resumableOf(callee=${prepared}))===undefined?callee(${list}):yield* resumable(${list}))`;
}

/** The `Results` of a call. */
export function call(unit: Unit, node: CallNode, isTail = false): string {
  return unit.scoped(() => {
    const steps: string[] = [];
    const site = unit.site(node);
    let callee = unit.hold(value(unit, node.callee), steps);
    const list: string[] = [];
    if (node.method !== undefined) {
      list.push(callee.text);
      callee = unit.hold(
        { text: unit.operation(`getField(${callee.text},${fieldCache(unit, node.method, site)})`) },
        steps,
      );
    }
    const last = node.values.at(-1);
    // Arguments are worked out before the call is prepared, since they may make calls of their own.
    for (const item of isMultiple(last) ? node.values.slice(0, -1) : node.values) {
      const { callCount } = unit;
      const code = value(unit, item);
      const isInPlace = !unit.canYield && item === last && unit.callCount === callCount;
      list.push((isInPlace ? code : unit.hold(code, steps)).text);
    }
    unit.callCount++;
    const prepared = `${isTail ? 'prepareTailCall' : 'prepareCall'}(${callee.text},frame,${site})`;
    const invoke = (...more: string[]): string => invocation(unit, prepared, [...list, ...more].join(','));
    if (!isMultiple(last)) return after(steps, invoke());
    if (last.kind === 'varargs') return after(steps, invoke('...varargs'));
    const { text } = unit.copy({ text: call(unit, last) }, steps);
    return after(steps, `isMany(${text})?${invoke(`...${text}`)}:${invoke(text)}`);
  });
}

/** The `Results` of any expression. */
export function results(unit: Unit, node: Expression): string {
  if (node.kind === 'varargs') return 'varargs';
  return node.kind === 'call' ? call(unit, node) : value(unit, node).text;
}

/** The items of an array literal that holds all values of `nodes`. */
export function spreadList(unit: Unit, nodes: readonly Expression[]): string {
  const isOpen = (node: Expression, index: number): boolean => index === nodes.length - 1 && isMultiple(node);
  return nodes
    .map((node, index) => (isOpen(node, index) ? `...all(${results(unit, node)})` : value(unit, node).text))
    .join(',');
}

/** The first value of an expression. */
export function value(unit: Unit, node: Expression): Code {
  switch (node.kind) {
    case 'constant':
      return constantCode(node.value);
    case 'varargs':
      return { text: 'varargs[0]' };
    case 'group':
      return value(unit, node.inner);
    case 'call':
      return { text: `first(${call(unit, node)})` };
    case 'binary':
      return unit.scoped(() => binary(unit, node));
    case 'unary':
      return unary(unit, node);
    case 'table':
      return { text: table(unit, node), type: 'object' };
    case 'function':
      return { text: closure(unit, node), type: 'object' };
    default:
      return read(unit, node);
  }
}

/** A JavaScript boolean: whether the expression is neither nil nor false. */
export function condition(unit: Unit, node: Expression): string {
  if (node.kind === 'group') return condition(unit, node.inner);
  if (node.kind === 'binary' && (node.operator === 'and' || node.operator === 'or')) {
    return `(${condition(unit, node.left)}${node.operator === 'and' ? '&&' : '||'}${condition(unit, node.right)})`;
  }
  return unit.scoped(() => {
    const code = value(unit, node);
    if (code.type === 'boolean') return code.text;
    const steps: string[] = [];
    const truth = truthOf(unit.hold(code, steps));
    return after(steps, truth);
  });
}
