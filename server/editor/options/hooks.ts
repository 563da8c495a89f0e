// Lets the owner of a feature check the values of its options, and act on them.
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import type { OptionValue } from './declaration.ts';
import type { OptionName } from './registry.ts';
import type { AllOptions } from './values.ts';

/** A new value, as checks see it before it is stored and effects afterwards. */
export interface OptionChange<Value = OptionValue> {
  readonly value: Value;
  readonly oldValue: Value;
  readonly scope: 'local' | 'global' | undefined;
  readonly window: Window;
  readonly buffer: TextBuffer;
  readonly isModeline?: boolean;
}

export type OptionHook<Name extends OptionName> = (ctx: Context, change: OptionChange<AllOptions[Name]>) => void;
type AnyHook = (ctx: Context, change: OptionChange) => void;

export const hooksOf = attached((_editor: Editor) => ({
  checks: new Map<string, AnyHook[]>(),
  effects: new Map<string, AnyHook[]>(),
}));

function addHook<Name extends OptionName>(hooks: Map<string, AnyHook[]>, name: Name, hook: OptionHook<Name>): void {
  hooks.set(name, [...(hooks.get(name) ?? []), hook as AnyHook]);
}

/** `check` throws a `VimError` to refuse a value; `:set` adds the argument to the message. */
export function addOptionCheck<Name extends OptionName>(editor: Editor, name: Name, check: OptionHook<Name>): void {
  addHook(hooksOf(editor).checks, name, check);
}

/** `effect` runs after the value is stored, even an unchanged one, and before OptionSet. */
export function addOptionEffect<Name extends OptionName>(editor: Editor, name: Name, effect: OptionHook<Name>): void {
  addHook(hooksOf(editor).effects, name, effect);
}
