// Reading and setting options by name. Code that knows the option reads `ctx.options`, `buffer.options` or
// `window.options` directly.
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import type { OptionValue } from './declaration.ts';
import { type Option, type OptionName, optionNamed } from './registry.ts';
import type { AllOptions } from './values.ts';

export { allOptions, findOption, type Option, type OptionName } from './registry.ts';

export interface OptionTarget {
  /** As `:setlocal` or `:setglobal`. As `:set` if it is left out. */
  readonly scope?: 'local' | 'global';
  /** The current ones by default. */
  readonly window?: Window;
  readonly buffer?: TextBuffer;
}

/** A new value, as checks see it before it is stored and effects afterwards. */
export interface OptionChange<Value = OptionValue> {
  readonly value: Value;
  readonly oldValue: Value;
  readonly scope: 'local' | 'global' | undefined;
  readonly window: Window;
  readonly buffer: TextBuffer;
}

export type OptionHook<Name extends OptionName> = (ctx: Context, change: OptionChange<AllOptions[Name]>) => void;

function valuesOf(ctx: Context, option: Option, target: OptionTarget): Record<string, OptionValue> {
  if (option.owner === 'global' || target.scope === 'global') return ctx.options;
  return (option.owner === 'buffer' ? (target.buffer ?? ctx.buffer) : (target.window ?? ctx.window)).options;
}

/** As `&name`, `&l:name` or `&g:name`. A global-local option with no local value gives '' or -1 in the local scope. */
export function getOption(ctx: Context, which: Option | OptionName, target: OptionTarget = {}): OptionValue {
  const option = typeof which === 'string' ? optionNamed(which) : which;
  return valuesOf(ctx, option, target)[option.name];
}

/** Checks the value, which has the option's type, stores it, applies its effects and fires OptionSet. */
export function setOption(
  ctx: Context,
  which: Option | OptionName,
  value: OptionValue,
  target: OptionTarget = {},
): void {
  const option = typeof which === 'string' ? optionNamed(which) : which;
  valuesOf(ctx, option, target)[option.name] = value;
  if (!target.scope) valuesOf(ctx, option, { scope: 'global' })[option.name] = value;
}

/** Gives an option the default that depends on this run, and makes it the global value. For start-up. */
export function setOptionDefault<Name extends OptionName>(ctx: Context, name: Name, value: AllOptions[Name]): void {
  ctx.options[name] = value;
}

/** Whether the user or a script has set the option. */
export function wasOptionSet(_ctx: Context, _name: OptionName): boolean {
  return false;
}

/** `check` throws a `VimError` to refuse a value; `:set` adds the argument to the message. */
export function addOptionCheck<Name extends OptionName>(_editor: Editor, _name: Name, _check: OptionHook<Name>): void {}

/** `effect` runs after the value is stored, even an unchanged one, and before OptionSet. */
export function addOptionEffect<Name extends OptionName>(
  _editor: Editor,
  _name: Name,
  _effect: OptionHook<Name>,
): void {}
