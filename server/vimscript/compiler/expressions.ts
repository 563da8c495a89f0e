// Generates JavaScript for expressions. What is rare is left to the tree walker.
import { type Builtin, builtinsOf } from '../runtime/builtin.ts';
import { isLocal } from '../runtime/variables.ts';
import { type BinaryOperator, type Expression, type ExpressionOf, Name, type Step } from '../syntax/tree.ts';
import { matcherFor } from '../values/comparison.ts';
import type { Program } from './program.ts';

export const arithmeticFunctions: Readonly<Record<Exclude<BinaryOperator, '.'>, string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
};

const nativeComparisons: Readonly<Record<string, string | undefined>> = {
  '==': '===',
  '!=': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/** Code that gives a variable if it is where it usually is, and otherwise `undefined` or `null`. */
export function usualPlace(program: Program, name: Name): string {
  const { layout, ctx } = program.frame;
  const { scope, key } = name;
  if (key === '') return 'undefined';
  if (layout && isLocal(name)) return `slots[${layout.slotOf(name.slotName)}]`;
  if (scope === 'g' || scope === 'plain')
    return `${program.constant(ctx.editor.variables.entries)}.get(${program.constant(key)})`;
  if (scope === 's') return `frame.scriptVariables?.entries.get(${program.constant(key)})`;
  return name.written === 'v:val' ? 'state.itemValue' : name.written === 'v:key' ? 'state.itemKey' : 'undefined';
}

export function variable(program: Program, name: Name): string {
  return `(${usualPlace(program, name)} ?? readVariable(frame, ${program.constant(name)}))`;
}

/** The builtin that a call of `name` is sure to reach. */
function builtinNamed({ frame }: Program, name: Name): Builtin | undefined {
  return frame.layout?.slots.has(name.written) ? undefined : builtinsOf(frame.ctx).get(name.written);
}

export function callArguments(program: Program, name: string, nodes: readonly Expression[]): string {
  return program.argumentsOf(name, () => nodes.map((node) => value(program, node)));
}

/** `count` is the number of arguments in `values`. */
function builtinCall(program: Program, builtin: Builtin, values: string, count: number): string {
  const needsChecks = builtin.declaration.isUnsafe || count < builtin.fewest || count > builtin.most;
  return `${needsChecks ? `${program.constant(builtin)}.invoke` : program.caller(builtin)}(ctx, ${values})`;
}

function call(program: Program, name: Name, nodes: readonly Expression[]): string {
  const builtin = builtinNamed(program, name);
  const values = callArguments(program, name.written, nodes);
  if (builtin) return builtinCall(program, builtin, values, nodes.length);
  const [held, callee] = [program.temporary(), program.constant(name)];
  const place = usualPlace(program, name);
  const isUnhidden = place === 'undefined' ? 'false' : `${place} === undefined && frame.enclosing === undefined`;
  return `(${held} = ${values}, ${isUnhidden} ? namedFunction(frame, ${callee}).invoke(ctx, ${held}) : callByName(frame, ${callee}, ${held}))`;
}

/** `owner` is the temporary with the container that `base` was taken from, if it was. */
function bound(base: string, owner: string | undefined, program: Program): string {
  if (!owner) return base;
  const item = program.temporary();
  return `((${item} = ${base}) instanceof Funcref && ${owner} instanceof VimDict ? bindToDict(ctx, ${item}, ${owner}) : ${item})`;
}

function chain(program: Program, base: string, steps: readonly Step[], index: number, owner?: string): string {
  const step = steps.at(index);
  if (!step) return bound(base, owner, program);
  const next = (result: string, from?: string): string => chain(program, result, steps, index + 1, from);
  const held = program.temporary();
  const walked = `followSteps(frame, ${held}, ${program.constant(steps)}, ${index})`;
  if (step.kind === 'member') {
    return `((${held} = ${base}) instanceof VimDict ? ${next(`entryOf(${held}, ${program.constant(step.key)})`, held)} : ${walked})`;
  }
  if (step.kind === 'index') return next(`subscript(${held} = ${base}, ${value(program, step.index)})`, held);
  if (step.kind === 'slice') {
    const [first, last] = [step.first, step.last].map((node) => (node ? value(program, node) : 'undefined'));
    return next(`slice(${base}, ${first}, ${last})`);
  }
  if (step.kind === 'call') {
    const self = owner ? `${owner} instanceof VimDict ? ${owner} : undefined` : 'undefined';
    return next(`callFuncref(ctx, requireFuncref(${base}), ${callArguments(program, '', step.values)}, ${self})`);
  }
  const receiver = `${held} = ${bound(base, owner, program)}`;
  if (!(step.callee instanceof Name)) return `(${receiver}, ${walked})`;
  const builtin = builtinNamed(program, step.callee);
  const values = callArguments(program, step.callee.written, step.values);
  if (!builtin)
    return next(
      `(${receiver}, callMethod(ctx, funcrefNamed(frame, ${program.constant(step.callee)}), ${held}, ${values}))`,
    );
  return next(
    builtinCall(
      program,
      builtin,
      `${program.constant(builtin)}.withBase(${receiver}, ${values})`,
      step.values.length + 1,
    ),
  );
}

function comparison(program: Program, { operator, ignoreCase, left, right }: ExpressionOf<'compare'>): string {
  const [first, second] = [program.temporary(), program.temporary()];
  const operands = `${first} = ${value(program, left)}, ${second} = ${value(program, right)}`;
  const folds = ignoreCase ?? 'ctx.options.ignorecase';
  const general = `compare(ctx, ${program.constant(operator)}, ${first}, ${second}, ${folds})`;
  const both = (type: string): string => `typeof ${first} === '${type}' && typeof ${second} === '${type}'`;
  if (operator === '=~' || operator === '!~') {
    const source = right.kind === 'constant' ? right.value : undefined;
    const matcher = typeof source === 'string' ? program.constant(matcherFor(source)) : 'matchesPattern';
    const matches = `${matcher}(ctx, ${first}, ${second}, ${folds}) === ${operator === '=~'}`;
    return `(${operands}, ${both('string')} ? ${matches} : ${general})`;
  }
  const native = nativeComparisons[operator];
  if (!native) return `(${operands}, ${general})`;
  return `(${operands}, ${both('number')} || (${both('string')} && !${folds}) ? ${first} ${native} ${second} : ${general})`;
}

/** Code for an expression as a condition. It gives a JavaScript boolean. */
export function condition(program: Program, node: Expression): string {
  if (node.kind === 'compare') return comparison(program, node);
  if (node.kind === 'and' || node.kind === 'or') {
    return `(${condition(program, node.left)} ${node.kind === 'and' ? '&&' : '||'} ${condition(program, node.right)})`;
  }
  return `toBoolean(${value(program, node)})`;
}

function concatenation(program: Program, { left, right }: ExpressionOf<'binary'>): string {
  const [first, second] = [program.temporary(), program.temporary()];
  return `(${first} = ${value(program, left)}, ${second} = ${value(program, right)}, toText(${first}) + toText(${second}))`;
}

export function value(program: Program, node: Expression): string {
  const walked = (): string => `evaluate(frame, ${program.constant(node)})`;
  switch (node.kind) {
    case 'constant':
      return typeof node.value === 'number' ? `(${node.value})` : program.constant(node.value);
    case 'variable':
      return variable(program, node.name);
    case 'binary':
      if (node.operator === '.') return concatenation(program, node);
      return `${arithmeticFunctions[node.operator]}(${value(program, node.left)}, ${value(program, node.right)})`;
    case 'compare':
    case 'and':
    case 'or':
      return `(${condition(program, node)} ? 1 : 0)`;
    case 'unary':
      return `applyUnary(${program.constant(node.operator)}, ${value(program, node.operand)})`;
    case 'conditional':
      return `(${condition(program, node.test)} ? ${value(program, node.yes)} : ${value(program, node.no)})`;
    case 'fallback': {
      const left = program.temporary();
      return `(isEmpty(${left} = ${value(program, node.left)}) ? ${value(program, node.right)} : ${left})`;
    }
    case 'list':
      return node.items.length > 100
        ? walked()
        : `new VimList([${node.items.map((item) => value(program, item)).join(', ')}])`;
    case 'dict':
      if (node.entries.length > 100) return walked();
      return node.entries.reduce(
        (dict, [key, entry]) => `addEntry(${dict}, toText(${value(program, key)}), ${value(program, entry)})`,
        'new VimDict()',
      );
    case 'interpolation':
      return `(''${node.items.map((item) => ` + interpolated(${value(program, item)})`).join('')})`;
    case 'call':
      return node.callee instanceof Name ? call(program, node.callee, node.values) : walked();
    case 'chain':
      return chain(program, value(program, node.base), node.steps, 0);
    case 'ambiguous': {
      const tests = node.bases.map(
        (base) => `(${usualPlace(program, base)} ?? findVariable(frame, ${program.constant(base)})) instanceof VimDict`,
      );
      return `(${tests.join(' && ')} ? ${value(program, node.variant(0))} : ${walked()})`;
    }
    default:
      return walked();
  }
}
