// Evaluates expressions by walking their trees. Code that runs often is compiled instead: see `../compiler/`.
import { toBoolean, toText } from '../../editor/coercion.ts';
import { VimError } from '../../editor/errors.ts';
import { reportCaught } from '../../editor/messages.ts';
import { getRegisterText } from '../../editor/registers/registers.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { parseExpression } from '../syntax/expression-parser.ts';
import {
  type Ambiguous,
  type CurlyName,
  type Expression,
  type ExpressionOf,
  type Lambda,
  Name,
  type Step,
} from '../syntax/tree.ts';
import { applyUnary, binaryOperations, concatenate } from '../values/arithmetic.ts';
import { compare } from '../values/comparison.ts';
import { displayText } from '../values/format.ts';
import { entryOf, slice, subscript } from '../values/subscripts.ts';
import { isEmpty } from '../values/types.ts';
import type { Frame } from './frame.ts';
import { bindToDict, callByName, callFuncref, callMethod, funcrefNamed } from './functions.ts';
import { HotCode } from './hot-code.ts';
import { readOption } from './options.ts';
import { emptyBinding, type ScriptState } from './state.ts';
import { FunctionCode, UserFunction } from './user-function.ts';
import { findVariable, readVariable } from './variables.ts';

export function evaluate(frame: Frame, node: Expression): VimValue {
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'variable':
      return readVariable(frame, node.name);
    case 'call': {
      const name = resolveName(frame, node.callee);
      return callByName(frame, name, evaluateArguments(frame, node.values, name.written));
    }
    case 'binary':
      return binaryOperations[node.operator](evaluate(frame, node.left), evaluate(frame, node.right));
    case 'compare': {
      const left = evaluate(frame, node.left);
      const right = evaluate(frame, node.right);
      return Number(compare(frame.ctx, node.operator, left, right, node.ignoreCase ?? frame.ctx.options.ignorecase));
    }
    case 'chain':
      return followSteps(frame, evaluate(frame, node.base), node.steps);
    case 'and':
      return Number(isTrue(frame, node.left) && isTrue(frame, node.right));
    case 'or':
      return Number(isTrue(frame, node.left) || isTrue(frame, node.right));
    case 'unary':
      return applyUnary(node.operator, evaluate(frame, node.operand));
    case 'conditional':
      return evaluate(frame, isTrue(frame, node.test) ? node.yes : node.no);
    case 'fallback': {
      const left = evaluate(frame, node.left);
      return isEmpty(left) ? evaluate(frame, node.right) : left;
    }
    case 'list':
      return new VimList(node.items.map((item) => evaluate(frame, item)));
    case 'dict':
      return evaluateDict(frame, node);
    case 'blob':
      return new VimBlob(node.bytes.slice());
    case 'interpolation':
      return node.items.map((item) => interpolated(evaluate(frame, item))).join('');
    case 'ambiguous':
      return evaluate(frame, node.variant(joiningDots(frame, node)));
    case 'lambda':
      return createLambda(frame, node);
    case 'option':
      return readOption(frame.ctx, node);
    case 'environment':
      return frame.ctx.editor.process.environment.get(node.name) ?? '';
    case 'register':
      return readRegister(frame, node.name);
    case 'curlyVariable':
      return readVariable(frame, resolveName(frame, node.name));
    case 'invalid':
      for (const operand of node.before ?? []) evaluate(frame, operand);
      throw new VimError(node.messages[0], ...node.messages.slice(1));
  }
}

export function isTrue(frame: Frame, node: Expression): boolean {
  return toBoolean(evaluate(frame, node));
}

/** The way to evaluate an expression many times. */
function evaluatorOf(node: Expression): (frame: Frame) => VimValue {
  const hot = new HotCode((compiler, frame) => compiler.expression(frame, node));
  return (frame) => {
    const code = hot.codeFor(frame);
    return code ? code(frame) : evaluate(frame, node);
  };
}

export function evaluatorOfText(state: ScriptState, text: ByteString): (frame: Frame) => VimValue {
  return state.expressions.get(text) ?? state.expressions.keep(text, evaluatorOf(parseExpression(text)));
}

export function interpolated(value: VimValue): ByteString {
  return value instanceof VimList || value instanceof VimDict ? displayText(value) : toText(value);
}

export function resolveName(frame: Frame, name: Name | CurlyName): Name {
  return name instanceof Name ? name : new Name(name.map((part) => toText(evaluate(frame, part))).join(''));
}

function readRegister({ ctx }: Frame, name: ByteString): ByteString {
  if (name === '=') return toText(ctx.ports.script.call(ctx, 'getreg', ['=', 1]));
  return name === '' ? '' : (getRegisterText(ctx, name === '@' ? '"' : name) ?? '');
}

function joiningDots(frame: Frame, { bases }: Ambiguous): number {
  return bases.reduce((bits, base, bit) => {
    const value = findVariable(frame, base);
    return value === undefined || value instanceof VimDict ? bits : bits | (1 << bit);
  }, 0);
}

/** Adds to an error the remark that it spoils a call. */
export function inArgumentsOf(name: ByteString, error: unknown): unknown {
  if (error instanceof VimError && !error.thrownAt)
    error.followUps.push(`E116: Invalid arguments for function ${name}`);
  return error;
}

export function evaluateArguments(frame: Frame, nodes: readonly Expression[], name: ByteString): VimValue[] {
  try {
    return nodes.map((node) => evaluate(frame, node));
  } catch (error) {
    throw inArgumentsOf(name, error);
  }
}

export function addEntry(dict: VimDict, key: ByteString, value: VimValue): VimDict {
  const { size } = dict.entries;
  if (dict.entries.set(key, value).size === size) throw new VimError(`E721: Duplicate key in Dictionary: "${key}"`);
  return dict;
}

function evaluateDict(frame: Frame, { entries }: ExpressionOf<'dict'>): VimDict {
  const dict = new VimDict();
  for (const [key, value] of entries) addEntry(dict, toText(evaluate(frame, key)), evaluate(frame, value));
  return dict;
}

export function requireFuncref(value: VimValue): Funcref {
  if (value instanceof Funcref) return value;
  throw new VimError('E718: Funcref required');
}

/** Applies subscripts and calls to a value, from the step at `start` on. */
export function followSteps(frame: Frame, base: VimValue, steps: readonly Step[], start = 0): VimValue {
  const { ctx } = frame;
  let value = base;
  /** The Dictionary that `value` was just taken from. */
  let owner: VimDict | undefined;
  for (let index = start; index < steps.length; index++) {
    const step = steps[index];
    const dict = value instanceof VimDict ? value : undefined;
    if (step.kind === 'member') {
      if (!dict) return concatenate(value, evaluate(frame, step.asOperand()));
      value = entryOf(dict, step.key);
    } else if (step.kind === 'index') value = subscript(value, evaluate(frame, step.index));
    else if (step.kind === 'slice') {
      value = slice(value, step.first && evaluate(frame, step.first), step.last && evaluate(frame, step.last));
    } else if (step.kind === 'call') {
      const callee = requireFuncref(value);
      value = callFuncref(ctx, callee, evaluateArguments(frame, step.values, ''), owner);
    } else {
      const callee =
        'kind' in step.callee ? createLambda(frame, step.callee) : funcrefNamed(frame, resolveName(frame, step.callee));
      const receiver = owner ? bindToDict(ctx, value, owner) : value;
      value = callMethod(ctx, callee, receiver, evaluateArguments(frame, step.values, callee.name));
    }
    owner = step.kind === 'method' ? undefined : dict;
  }
  return owner ? bindToDict(ctx, value, owner) : value;
}

const lambdaCodes = new WeakMap<Lambda, FunctionCode>();

function lambdaCode(node: Lambda): FunctionCode {
  let code = lambdaCodes.get(node);
  if (code) return code;
  const lines = [{ text: `return ${node.source}`, line: 1 }];
  const syntax = { parameters: node.parameters, defaults: [], takesMore: true, attributes: new Set<string>(), lines };
  const body = evaluatorOf(node.body);
  code = new FunctionCode(syntax, true, (frame) => {
    frame.line = 1;
    try {
      return body(frame);
    } catch (error) {
      reportCaught(frame.ctx, error);
      return -1;
    }
  });
  lambdaCodes.set(node, code);
  return code;
}

export function createLambda(frame: Frame, node: Lambda): Funcref {
  const origin = { ...frame.origin, line: frame.origin.line + frame.line - 1 };
  const enclosing = frame.layout ? frame : undefined;
  return frame.state.addLambda(
    (name) => new UserFunction(name, lambdaCode(node), origin, frame, enclosing),
    emptyBinding,
  );
}
