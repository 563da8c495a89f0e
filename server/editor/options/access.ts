// Reading and setting options by name. Code that knows the option reads `ctx.options`, `buffer.options` or
// `window.options` directly.
import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import { fireEvent, hasAutocommands, isFiring } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import { isChanged } from '../buffers/kinds.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import type { ScriptOrigin } from '../execution.ts';
import { Funcref, type VimValue } from '../values.ts';
import { withVimVariables } from '../vim-variables.ts';
import type { Window } from '../window.ts';
import { withBuffer, withWindow } from '../windows/current.ts';
import { checkedValue, withScriptPrefix } from './checks.ts';
import type { OptionValue } from './declaration.ts';
import { hooksOf, type OptionChange } from './hooks.ts';
import { type Option, type OptionName, optionNamed } from './registry.ts';
import {
  clearLocalValue,
  globalValuesOf,
  localValuesOf,
  notesOf,
  type OptionNote,
  type OptionValues,
  runDefaultsOf,
  unsetValue,
} from './storage.ts';
import type { AllOptions } from './values.ts';

export { addOptionCheck, addOptionEffect, type OptionChange, type OptionHook } from './hooks.ts';
export { allOptions, findOption, type Option, type OptionName } from './registry.ts';

export interface OptionTarget {
  /** As `:setlocal` or `:setglobal`. As `:set` if it is left out. */
  readonly scope?: 'local' | 'global';
  /** The current ones by default. */
  readonly window?: Window;
  readonly buffer?: TextBuffer;
}

export interface Assignment extends OptionTarget {
  /** The place of the modeline that asks for it. */
  readonly modeline?: ScriptOrigin;
  /** The value builds on the old one, and so can be trusted no more than that. */
  readonly isAmended?: boolean;
}

const setNamesOf = attached((_editor: Editor) => new Set<string>());

function resolve(which: Option | OptionName): Option {
  return typeof which === 'string' ? optionNamed(which) : which;
}

/** The values that hold what `target` reads. */
function valuesOf(
  ctx: Context,
  option: Option,
  { scope, window = ctx.window, buffer = window.buffer }: OptionTarget,
): OptionValues {
  if (scope === 'global') return globalValuesOf(ctx.editor, option, window);
  const local = localValuesOf(ctx.editor, option, window, buffer);
  return scope === undefined && !Object.hasOwn(local, option.name) ? ctx.options : local;
}

/** As `&name`, `&l:name` or `&g:name`. A global-local option with no local value gives '' or -1 in the local scope. */
export function getOption(ctx: Context, which: Option | OptionName, target: OptionTarget = {}): OptionValue {
  const option = resolve(which);
  if (option.name === 'modified' && target.scope !== 'global')
    return isChanged(target.buffer ?? (target.window ?? ctx.window).buffer);
  const values = valuesOf(ctx, option, target);
  return Object.hasOwn(values, option.name) ? values[option.name] : unsetValue(option);
}

/** Pass it to the script port to run an option's expression in the script that set it, or to call its `callee`. */
export function optionNote(ctx: Context, which: Option | OptionName, target: OptionTarget = {}): OptionNote {
  const option = resolve(which);
  return notesOf(valuesOf(ctx, option, target)).get(option.name) ?? {};
}

/** Checks the value, which has the option's type, stores it, applies its effects and fires OptionSet. */
export function setOption(ctx: Context, which: Option | OptionName, value: OptionValue, target: Assignment = {}): void {
  const option = resolve(which);
  const { window, buffer } = target;
  const assign = (): void => assignOption(ctx, option, value, target);
  if (window && window !== ctx.window) withWindow(ctx, window, assign);
  else if (buffer && buffer !== ctx.buffer && option.owner === 'buffer') withBuffer(ctx, buffer, assign);
  else assign();
}

function assignOption(ctx: Context, option: Option, requested: OptionValue, assignment: Assignment): void {
  const { editor, window, buffer } = ctx;
  const { scope, modeline } = assignment;
  const { name } = option;
  if (option.secure && ctx.execution.sandbox > 0) throw new VimError('E48: Not allowed in sandbox');
  const oldLocal = getOption(ctx, option);
  const oldGlobal = getOption(ctx, option, { scope: 'global' });
  const oldValue = scope === 'global' || (option.globalLocal && !scope) ? oldGlobal : oldLocal;
  const isUnset = scope === 'local' && option.globalLocal && requested === unsetValue(option);
  const value = isUnset ? oldGlobal : checkedValue(ctx, option, requested, scope);
  const change: OptionChange = {
    value,
    oldValue: scope === 'global' ? oldGlobal : oldLocal,
    scope,
    window,
    buffer,
    isModeline: modeline !== undefined,
  };
  const hooks = hooksOf(editor);
  for (const check of hooks.checks.get(name) ?? []) check(ctx, change);

  const note = noteFor(ctx, option, value, assignment);
  const store = (values: OptionValues): void => {
    values[name] = value;
    notesOf(values).set(name, note);
  };
  const local = localValuesOf(editor, option, window, buffer);
  if (scope !== 'local' || option.owner === 'global') store(globalValuesOf(editor, option, window));
  if (isUnset || (option.globalLocal && !scope)) clearLocalValue(local, name);
  else if (scope !== 'global') store(local);
  setNamesOf(editor).add(name);

  for (const effect of hooks.effects.get(name) ?? []) effect(ctx, change);
  editor.signals.optionChanged.emit(ctx, name);
  fireOptionSet(ctx, option, assignment, { oldValue, oldLocal, oldGlobal, value: isUnset ? requested : value });
}

function noteFor(ctx: Context, option: Option, value: OptionValue, assignment: Assignment): OptionNote {
  const wasUntrusted = assignment.isAmended && optionNote(ctx, option, { scope: assignment.scope }).sandbox;
  return {
    origin: assignment.modeline ?? ctx.ports.script.currentOrigin(ctx),
    sandbox: assignment.modeline !== undefined || ctx.execution.sandbox > 0 || wasUntrusted,
    callee: option.holds === 'function' && value !== '' ? calleeOf(ctx, String(value)) : undefined,
  };
}

function calleeOf(ctx: Context, text: ByteString): VimValue {
  if (/^\d/.test(text)) throw new VimError('E474: Invalid argument');
  if (!/^(\{|function\(|funcref\()/.test(text)) return withScriptPrefix(ctx, text);
  const callee = ctx.ports.script.evaluate(ctx, text);
  if (!(callee instanceof Funcref)) throw new VimError('E474: Invalid argument');
  return callee;
}

function fireOptionSet(
  ctx: Context,
  option: Option,
  { scope, modeline }: Assignment,
  values: Readonly<Record<'value' | 'oldValue' | 'oldLocal' | 'oldGlobal', OptionValue>>,
): void {
  if (!hasAutocommands(ctx, 'OptionSet') || ctx.editor.phase === 'starting' || isFiring(ctx, 'OptionSet')) return;
  const variables = {
    option_new: values.value,
    option_old: values.oldValue,
    option_type: scope === 'local' ? 'local' : 'global',
    option_command: modeline ? 'modeline' : `set${scope ?? ''}`,
    option_oldlocal: scope === 'global' ? '' : values.oldLocal,
    option_oldglobal: scope === 'local' ? '' : values.oldGlobal,
  };
  withVimVariables(ctx, variables, () => fireEvent(ctx, 'OptionSet', { buffer: null, match: option.name, file: '' }));
}

/** Gives an option the default that depends on this run, and makes it the global value. For start-up. */
export function setOptionDefault<Name extends OptionName>(ctx: Context, name: Name, value: AllOptions[Name]): void {
  runDefaultsOf(ctx.editor).set(name, value);
  ctx.options[name] = value;
}

/** Whether the user or a script has set the option. */
export function wasOptionSet(ctx: Context, name: OptionName): boolean {
  return setNamesOf(ctx.editor).has(name);
}
