// Defining, deleting and listing functions, and the calls of `:call` with a range and of `:defer`.
import { checkAssignable, checkLock } from '../../editor/checked-entries.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { isFilteredOut, showListing, showWarning } from '../../editor/messages.ts';
import { currentOrigin, findScript, isFromEarlierRun, lastSetLines } from '../../editor/scripts.ts';
import { type Callable, Funcref, type VimValue } from '../../editor/values.ts';
import { rangeFor, withSource } from '../../ex/line/run.ts';
import { findCommand } from '../../ex/registry.ts';
import type { ByteString } from '../../text/bytes.ts';
import { functionNameError } from '../syntax/function-parser.ts';
import type { Expression, Name, StatementOf, Step, VariableTarget } from '../syntax/tree.ts';
import { matchesPattern } from '../values/comparison.ts';
import { missingKey } from '../values/subscripts.ts';
import { Builtin } from './builtin.ts';
import { evaluate, evaluateArguments, followSteps, requireFuncref, resolveName } from './evaluate.ts';
import { type Frame, requireDeferral } from './frame.ts';
import { callFuncref, findFunction, fullFunctionName, funcrefNamed, targetOf, variableNamedLike } from './functions.ts';
import { labelOf, resolvePlace } from './places.ts';
import { FunctionCode, UserFunction } from './user-function.ts';

function checkAutoloadName(frame: Frame, name: ByteString): void {
  const end = name.lastIndexOf('#');
  const file = `/${name.slice(0, end).replaceAll('#', '/')}.vim`;
  if (end >= 0 && !findScript(frame.ctx.editor, frame.origin.scriptId)?.path?.endsWith(file)) {
    throw new VimError(`E746: Function name does not match script file name: ${name}`);
  }
}

function checkNewName(frame: Frame, written: Name, rest: ByteString): ByteString {
  const error = functionNameError(written.written, rest);
  if (error) throw new VimError(error);
  const variable = variableNamedLike(frame, written);
  return variable instanceof Funcref ? variable.name : fullFunctionName(frame.ctx, written.written);
}

/** `run` is the way to execute the body. */
export function defineFunction(frame: Frame, statement: StatementOf<'function'>, run: FunctionCode['run']): void {
  const { ctx, state } = frame;
  const { target, bang, error } = statement;
  const place = resolvePlace(frame, target);
  if (place.kind !== 'variable' && place.kind !== 'entry') throw new VimError('E718: Funcref required');
  const name = place.kind === 'variable' ? checkNewName(frame, place.name, labelOf(target)) : '';
  if (error) throw new VimError(error);
  if (statement.afterEnd && ctx.options.verbose > 0)
    showWarning(ctx, `W22: Text found after :endfunction: ${statement.afterEnd}`);
  const isClosure = statement.syntax.attributes.has('closure');
  if (isClosure && !frame.layout) throw new VimError(`E932: Closure function should not be at top level: ${name}`);
  const create = (fullName: ByteString, syntax = statement.syntax): UserFunction =>
    new UserFunction(
      fullName,
      new FunctionCode(syntax, false, run),
      currentOrigin(ctx),
      frame,
      isClosure ? frame : undefined,
    );

  if (place.kind === 'entry') {
    const { dict, key } = place;
    if (dict === ctx.editor.variables) throw new VimError('E862: Cannot use g: here');
    const existing = dict.get(key);
    if (existing === undefined) checkLock(dict.lock, labelOf(target));
    else if (requireFuncref(existing) && !bang) throw new VimError('E717: Dictionary entry already exists');
    checkAssignable(dict, key, labelOf(target));
    const syntax = { ...statement.syntax, attributes: new Set([...statement.syntax.attributes, 'dict']) };
    return dict.set(
      key,
      state.addNumbered((number) => create(number, syntax)),
    );
  }
  if (
    variableNamedLike(frame, place.name) instanceof Funcref &&
    name !== fullFunctionName(ctx, place.name.written) &&
    !state.functions.has(name)
  ) {
    throw new VimError(`E707: Function name conflicts with variable: ${place.name.written}`);
  }
  const existing = state.functions.get(name);
  if (existing instanceof UserFunction) {
    if (!bang && !isFromEarlierRun(ctx, existing.origin)) {
      throw new VimError(`E122: Function ${name} already exists, add ! to replace it`);
    }
    if (existing.activeCalls > 0) throw new VimError(`E127: Cannot redefine function ${name}: It is in use`);
  }
  checkAutoloadName(frame, name);
  state.setFunction(name, create(name));
}

/** The function that a name, a Funcref variable or a Dictionary entry stands for. */
function functionAt(frame: Frame, target: VariableTarget): { callable: Callable | undefined; remove?: () => void } {
  const { ctx } = frame;
  const place = resolvePlace(frame, target);
  if (place.kind === 'entry') {
    const value = place.dict.get(place.key);
    if (value === undefined) throw missingKey(place.key);
    const { name, target: callable = findFunction(ctx, name) } = requireFuncref(value);
    return { callable, remove: () => place.dict.delete(place.key) };
  }
  if (place.kind !== 'variable') throw new VimError('E718: Funcref required');
  const variable = variableNamedLike(frame, place.name);
  if (variable instanceof Funcref) return { callable: variable.target ?? findFunction(ctx, variable.name) };
  const error = /^g:\d/.test(place.name.written) ? undefined : functionNameError(place.name.written, labelOf(target));
  if (error) throw new VimError(error);
  return { callable: findFunction(ctx, fullFunctionName(ctx, place.name.written)) };
}

export function deleteFunction(frame: Frame, target: VariableTarget, mayBeMissing: boolean): void {
  const { callable, remove } = functionAt(frame, target);
  const written = target.text.slice(target.start, target.end);
  if (/^g:\d/.test(written)) throw new VimError(`E475: Invalid argument: ${written}`);
  if (!(callable instanceof UserFunction) || callable.isDeleted) {
    if (mayBeMissing) return;
    throw new VimError(`E130: Unknown function: ${written}`);
  }
  if (callable.activeCalls > 0) throw new VimError(`E131: Cannot delete function ${written}: It is in use`);
  if (remove) return remove();
  callable.isDeleted = true;
  frame.state.setFunction(callable.name, undefined);
}

function describeHead(ctx: Context, callable: UserFunction, start: string): ByteString[] {
  const { parameters, defaults, takesMore, attributes } = callable.code.syntax;
  const described = parameters.map((name, index) => {
    const initial = defaults[index - callable.code.requiredCount];
    return initial ? `${name} = ${initial.source}` : name;
  });
  if (takesMore) described.push('...');
  const words = ['abort', 'range', 'dict', 'closure'].filter((word) => attributes.has(word));
  return [
    [`${start} ${callable.name}(${described.join(', ')})`, ...words].join(' '),
    ...lastSetLines(ctx, callable.origin),
  ];
}

export function listFunctions({ ctx, state }: Frame, pattern: ByteString | undefined): void {
  const isListed = (name: ByteString): boolean =>
    pattern === undefined ? !isFilteredOut(ctx, name) : matchesPattern(ctx, name, pattern, ctx.options.ignorecase);
  const listed = [...state.functions.values()].filter(({ name }) => !/^(\d|<lambda>)/.test(name) && isListed(name));
  showListing(
    ctx,
    listed.flatMap((callable) => (callable instanceof UserFunction ? describeHead(ctx, callable, 'function') : [])),
  );
}

/** With `isBare`, the listing has no line numbers and can be sourced. */
export function showFunction(frame: Frame, target: VariableTarget, isBare: boolean): void {
  const { callable } = functionAt(frame, target);
  if (!(callable instanceof UserFunction)) {
    throw new VimError(
      `E123: Undefined function: ${fullFunctionName(frame.ctx, target.text.slice(target.start, target.end))}`,
    );
  }
  const indent = isBare ? '' : '   ';
  showListing(frame.ctx, [
    ...describeHead(frame.ctx, callable, isBare ? 'function!' : '   function'),
    ...callable.code.syntax.lines.map(({ text, line }) => (isBare ? text : `${line}`.padEnd(3) + text)),
    `${indent}endfunction`,
  ]);
}

/** The first call in an expression, with its function found but its arguments not evaluated. */
function firstCall(
  frame: Frame,
  node: Expression,
): { callee: Funcref; values: readonly Expression[]; rest: readonly Step[] } {
  const [base, steps] = node.kind === 'chain' ? [node.base, node.steps] : [node, []];
  if (base.kind === 'call')
    return { callee: funcrefNamed(frame, resolveName(frame, base.callee)), values: base.values, rest: steps };
  const index = steps.findIndex((step) => step.kind === 'call');
  const step = steps[index];
  const callee = requireFuncref(followSteps(frame, evaluate(frame, base), steps.slice(0, index)));
  return { callee, values: step.kind === 'call' ? step.values : [], rest: steps.slice(index + 1) };
}

export function callOnRange(frame: Frame, statement: StatementOf<'rangeCall'>): void {
  const { ctx } = frame;
  const entry = findCommand(ctx, 'call');
  let range;
  try {
    range = entry && rangeFor(ctx, { entry, range: statement.range });
  } catch (error) {
    throw withSource(error, statement.source);
  }
  const { callee, values, rest } = firstCall(frame, statement.value);
  const target = targetOf(ctx, callee);
  const takesRange = target instanceof UserFunction && target.code.syntax.attributes.has('range');
  for (let line = range?.first ?? 1; range && line <= (takesRange ? range.first : range.last); line++) {
    if (line > ctx.buffer.text.lineCount) throw new VimError('E16: Invalid range');
    ctx.window.cursor = { line, column: 0 };
    ctx.window.wantedColumn = undefined;
    followSteps(frame, callFuncref(ctx, callee, evaluateArguments(frame, values, callee.name), undefined, range), rest);
  }
  clampCursor(ctx);
}

export function deferCall(frame: Frame, node: Expression): void {
  const { ctx } = frame;
  const defer = requireDeferral(ctx);
  const { callee, values: nodes, rest } = firstCall(frame, node);
  if (callee.binding?.self) throw new VimError('E1300: Cannot use a partial with dictionary for :defer');
  if (rest.length > 0) throw new VimError('E488: Trailing characters');
  const values: VimValue[] = evaluateArguments(frame, nodes, callee.name);
  const target = targetOf(ctx, callee);
  if (target instanceof Builtin || target instanceof UserFunction)
    target.checkCount(values.length + (callee.binding?.values.length ?? 0));
  defer(() => callFuncref(ctx, callee, values));
}
