// Reading and writing variables by name.
import { assignEntry, checkVariableName, isUnrestricted } from '../../editor/checked-entries.ts';
import { VimError } from '../../editor/errors.ts';
import { Funcref, type VimDict, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Name, Scope } from '../syntax/tree.ts';
import { autoload } from './autoload.ts';
import type { Frame, Layout } from './frame.ts';
import { argumentScope, implicitArgument, localScope } from './scopes.ts';

/** The Dictionary that a prefix stands for, if it means anything here. */
export function scopeOf(frame: Frame, scope: Scope): VimDict | undefined {
  const { ctx, layout } = frame;
  switch (scope) {
    case 'g':
      return ctx.editor.variables;
    case 's':
      return frame.scriptVariables;
    case 'b':
      return ctx.buffer.variables;
    case 'w':
      return ctx.window.variables;
    case 't':
      return ctx.tabPage.variables;
    case 'v':
      return ctx.editor.vimVariables;
    case 'a':
      return layout && argumentScope(frame, layout);
    case 'l':
      return layout && localScope(frame, layout);
    case 'plain':
      return layout ? localScope(frame, layout) : ctx.editor.variables;
  }
}

export function isLocal({ scope }: Name): boolean {
  return scope === 'plain' || scope === 'l' || scope === 'a';
}

function slotOf(layout: Layout, name: Name): number {
  if (name.layout !== layout) {
    name.layout = layout;
    name.slot = layout.slotOf(name.slotName);
  }
  return name.slot;
}

function valueIn(frame: Frame, name: Name): VimValue | undefined {
  const slot = frame.layout?.slots.get(name.slotName);
  const value = slot === undefined ? undefined : frame.slots[slot];
  return value === undefined && name.scope === 'a' ? implicitArgument(frame, name.key) : value;
}

/** A local variable of `frame` or of a call that encloses it. It adds no slot for the name. */
export function findLocal(frame: Frame, name: Name): VimValue | undefined {
  for (let owner: Frame | undefined = frame; owner; owner = owner.enclosing) {
    const value = valueIn(owner, name);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The value of a variable, if it exists. It loads no autoload script. */
export function findVariable(frame: Frame, name: Name): VimValue | undefined {
  const { scope, key } = name;
  if (key === '') {
    const dict = scopeOf(frame, scope);
    if (dict) dict.isScope = true;
    return dict;
  }
  if (frame.layout && isLocal(name)) {
    const value = frame.slots[slotOf(frame.layout, name)];
    return value === undefined ? findLocal(frame, name) : value;
  }
  if (scope === 'v' && (key === 'val' || key === 'key'))
    return key === 'val' ? frame.state.itemValue : frame.state.itemKey;
  return scopeOf(frame, scope)?.entries.get(key);
}

/** As `findVariable`, but with autoloading. */
export function loadVariable(frame: Frame, name: Name): VimValue | undefined {
  const value = findVariable(frame, name);
  return value === undefined && name.scope === 'g' && autoload(frame.ctx, name.key) ? findVariable(frame, name) : value;
}

export function readVariable(frame: Frame, name: Name): VimValue {
  const value = loadVariable(frame, name);
  if (value === undefined) throw new VimError(`E121: Undefined variable: ${name.written}`);
  return value;
}

/** The Dictionary that holds a variable, or that would. A closure finds the variables of the calls around it. */
export function holderOf(frame: Frame, name: Name): VimDict | undefined {
  let owner = frame.enclosing && isLocal(name) ? frame : undefined;
  while (owner && valueIn(owner, name) === undefined) owner = owner.enclosing;
  return scopeOf(owner ?? frame, name.scope);
}

export function checkFuncrefName(frame: Frame, written: ByteString, isNew: boolean): void {
  if (!/^[wbst]:|^(.:)?[A-Z]|#/.test(written)) {
    throw new VimError(`E704: Funcref variable name must start with a capital: ${written}`);
  }
  const name = written.replace(/^g:/, '').replace(/^s:/, `<SNR>${frame.origin.scriptId}_`);
  if (isNew && frame.state.functions.has(name)) {
    throw new VimError(`E705: Variable name conflicts with existing function: ${written}`);
  }
}

/** Whether a local variable of this name can be set by just storing into its slot, unless locks are in use. */
export function isPlainLocal({ scope, key, isValid }: Name): boolean {
  return (scope === 'plain' || scope === 'l') && key !== 'self' && isValid;
}

export function writeVariable(frame: Frame, name: Name, value: VimValue): void {
  const { key, written } = name;
  const { layout } = frame;
  const isFuncref = value instanceof Funcref;
  if (layout && !isFuncref && !frame.extras?.locals && !frame.enclosing && isPlainLocal(name)) {
    frame.slots[slotOf(layout, name)] = value;
    return;
  }
  const holder = holderOf(frame, name);
  if (holder && name.isValid && !isFuncref && isUnrestricted(holder)) return holder.set(key, value);
  const isNew = !holder?.entries.has(key);
  if (!holder || key === '' || (isNew && name.scope === 'a'))
    throw new VimError(`E461: Illegal variable name: ${written}`);
  if (isFuncref) checkFuncrefName(frame, written, isNew);
  if (isNew) checkVariableName(key, written);
  else if (name.scope === 'v' && frame.ctx.execution.sandbox > 0 && /^(lnum|fold\w+)$/.test(key)) {
    throw new VimError(`E794: Cannot set variable in the sandbox: "${written}"`);
  }
  assignEntry(frame.ctx, holder, key, value, written);
}
