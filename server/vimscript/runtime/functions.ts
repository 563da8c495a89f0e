// Finding functions by name, and calling Funcrefs.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { type Callable, Funcref, type VimDict, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import type { Name } from '../syntax/tree.ts';
import { autoload } from './autoload.ts';
import { argumentCountError, Builtin, builtinsOf } from './builtin.ts';
import { type Frame, requireScriptId } from './frame.ts';
import { scriptStateOf } from './state.ts';
import { UserFunction } from './user-function.ts';
import { findLocal, findVariable, isLocal } from './variables.ts';

const mostArguments = 20;
const scriptPrefix = /^(?:s:|<sid>)/i;

/** The name under which a function is kept: with `<SNR>12_` in place of `s:`, and without `g:`. */
export function fullFunctionName(ctx: Context, written: ByteString): ByteString {
  if (scriptPrefix.test(written)) return written.replace(scriptPrefix, `<SNR>${requireScriptId(ctx)}_`);
  return written.replace(/^(?:<snr>|\x80\xfdR)/i, '<SNR>').replace(/^g:/, '');
}

function luaFunction(name: ByteString): Callable {
  return { name, invoke: (ctx, values) => ctx.ports.lua.callFunction(ctx, name.slice('v:lua.'.length), values) };
}

/** The function of this full name, if it exists already. */
export function findFunction(ctx: Context, name: ByteString): Callable | undefined {
  const state = scriptStateOf(ctx.editor);
  const known = state.functions.get(name) ?? builtinsOf(ctx).get(name);
  if (known) return known;
  if (name.startsWith('g:')) return state.functions.get(name.slice(2));
  if (name.startsWith('v:lua.')) return luaFunction(name);
  return /^(\d|<lambda>)/.test(name) ? state.findAnonymous(name) : undefined;
}

/** As `findFunction`, but FuncUndefined and autoload scripts get their chance. */
export function requireFunction(ctx: Context, name: ByteString): Callable {
  let callable = findFunction(ctx, name);
  if (
    !callable &&
    !/^[a-z][^#:]*$/.test(name) &&
    fireEvent(ctx, 'FuncUndefined', { match: name, force: true, buffer: null })
  ) {
    callable = findFunction(ctx, name);
  }
  if (!callable && autoload(ctx, name, true)) callable = findFunction(ctx, name);
  if (callable) return callable;
  throw new VimError(name === 'v:lua' ? 'E1085: Not a callable type: v:lua' : `E117: Unknown function: ${name}`);
}

/** The value of the variable that has the name of a function. A Funcref there hides the function. */
export function variableNamedLike(frame: Frame, name: Name): VimValue | undefined {
  return frame.layout && isLocal(name) ? findLocal(frame, name) : findVariable(frame, name);
}

/** The function that `name` names, when no variable hides it. */
export function namedFunction(frame: Frame, name: Name): Callable {
  const { ctx, state, origin } = frame;
  if (name.callable && name.version === state.version && name.scriptId === origin.scriptId) return name.callable;
  const fullName = fullFunctionName(ctx, name.written);
  if (!findFunction(ctx, fullName) && variableNamedLike(frame, name) !== undefined) {
    throw new VimError(`E1085: Not a callable type: ${name.written}`);
  }
  name.callable = requireFunction(ctx, fullName);
  name.version = state.version;
  name.scriptId = origin.scriptId;
  return name.callable;
}

export function targetOf(ctx: Context, funcref: Funcref): Callable {
  return funcref.target ?? requireFunction(ctx, funcref.name);
}

/** `self` is the Dictionary that the Funcref was taken from, if any. */
export function callFuncref(
  ctx: Context,
  funcref: Funcref,
  values: VimValue[],
  self?: VimDict,
  range?: LineRange,
): VimValue {
  const { binding } = funcref;
  const target = targetOf(ctx, funcref);
  const all = binding && binding.values.length > 0 ? [...binding.values, ...values] : values;
  if (all.length > mostArguments) throw argumentCountError(funcref.name, true);
  const receiver = binding?.self && !(binding.isImplicit && self) ? binding.self : self;
  return range && target instanceof UserFunction
    ? target.invoke(ctx, all, receiver, range)
    : target.invoke(ctx, all, receiver);
}

/** The way to call a Funcref many times with two arguments. */
export function pairCallerOf(
  ctx: Context,
  funcref: Funcref,
  self?: VimDict,
): (first: VimValue, second: VimValue) => VimValue {
  const { target, binding } = funcref;
  const quick = target instanceof UserFunction && binding?.values.length === 0 ? target.pairCaller(ctx) : undefined;
  return quick ?? ((first, second) => callFuncref(ctx, funcref, [first, second], self));
}

export function callByName(frame: Frame, name: Name, values: VimValue[]): VimValue {
  const variable = variableNamedLike(frame, name);
  if (variable instanceof Funcref) return callFuncref(frame.ctx, variable, values);
  return namedFunction(frame, name).invoke(frame.ctx, values);
}

/** What a call of `name` would call, as a Funcref. */
export function funcrefNamed(frame: Frame, name: Name): Funcref {
  const variable = variableNamedLike(frame, name);
  if (variable instanceof Funcref) return variable;
  const callable = namedFunction(frame, name);
  return new Funcref(callable.name, callable);
}

/** `base->callee(values)` */
export function callMethod(ctx: Context, callee: Funcref, base: VimValue, values: VimValue[]): VimValue {
  const target = targetOf(ctx, callee);
  const bound = callee.binding?.values ?? [];
  const all = target instanceof Builtin ? target.withBase(base, [...bound, ...values]) : [base, ...bound, ...values];
  return target.invoke(ctx, all, callee.binding?.self);
}

/** A value as it comes out of `dict`: a function that wants a `self` gets that Dictionary. */
export function bindToDict(ctx: Context, value: VimValue, dict: VimDict): VimValue {
  if (!(value instanceof Funcref) || (value.binding?.self && !value.binding.isImplicit)) return value;
  const target = value.target ?? findFunction(ctx, value.name);
  if (!(target instanceof UserFunction && target.code.needsSelf)) return value;
  return new Funcref(value.name, value.target, { values: value.binding?.values ?? [], self: dict, isImplicit: true });
}

/** A Funcref, or the name of a function, as a Funcref that can be called from any script. */
export function toFuncref(ctx: Context, callee: VimValue): Funcref {
  return callee instanceof Funcref ? callee : new Funcref(fullFunctionName(ctx, toText(callee)));
}

/** As `toFuncref`, for an argument that has to be one of the two. */
export function toCallbackFuncref(ctx: Context, callee: VimValue): Funcref {
  if (callee instanceof Funcref || (typeof callee === 'string' && !/^\d/.test(callee))) return toFuncref(ctx, callee);
  throw new VimError('E921: Invalid callback argument');
}
