// Changes to dictionaries and variables as scripts and the API make them: locks hold, and watchers are told.
import type { ByteString } from '../text/bytes.ts';
import { ApiError } from './api-values.ts';
import type { Context } from './context.ts';
import { VimError } from './errors.ts';
import { reportingErrors } from './messages.ts';
import { Funcref, type Lock, VimDict, type VimValue } from './values.ts';
import { conformVimVariable } from './vim-variables.ts';

/** `name` is what the message calls the value, such as `g:x` or `add() argument`. */
export function checkLock(lock: Lock, name: ByteString): void {
  if (lock === 'locked') throw new VimError(`E741: Value is locked: ${name}`);
  if (lock === 'fixed') throw new VimError(`E742: Cannot change value of ${name}`);
}

/** Whether entries can be set without any check, and without telling anyone. */
export function isUnrestricted({ lock, guards, watchers }: VimDict): boolean {
  return lock === undefined && guards === undefined && watchers === undefined;
}

/** Throws if scripts may not give the entry, which exists, another value. */
export function checkAssignable(dict: VimDict, key: ByteString, name: ByteString): void {
  const guard = dict.guards?.get(key);
  if (guard?.isReadOnly) throw new VimError(`E46: Cannot change read-only variable "${name}"`);
  if (guard?.isValueLocked) checkLock('locked', name);
  if (guard?.isVariableLocked) throw new VimError(`E1122: Variable is locked: ${name}`);
}

/** Throws if scripts may not remove the entry. */
export function checkRemovable(dict: VimDict, key: ByteString, name: ByteString): void {
  const guard = dict.guards?.get(key);
  if (guard?.isFixed) throw new VimError(`E795: Cannot delete variable ${name}`);
  if (guard?.isReadOnly) throw new VimError(`E46: Cannot change read-only variable "${name}"`);
  checkLock(dict.lock, name);
}

/** Tells the watchers of `key`. A value is `undefined` where the key was or is absent. */
export function notifyWatchers(
  ctx: Context,
  dict: VimDict,
  key: ByteString,
  oldValue: VimValue | undefined,
  newValue: VimValue | undefined,
): void {
  for (const watcher of dict.watchers ?? []) {
    const { pattern } = watcher;
    const matches = pattern.endsWith('*') ? key.startsWith(pattern.slice(0, -1)) : key === pattern;
    if (!matches || watcher.isBusy || !dict.watchers?.includes(watcher)) continue;
    watcher.isBusy = true;
    try {
      const change = VimDict.of({ old: oldValue, new: newValue });
      reportingErrors(ctx, () => ctx.ports.script.call(ctx, watcher.callee, [dict, key, change]));
    } finally {
      watcher.isBusy = false;
    }
  }
}

/** Sets an entry as `:let` does. `name` is the target as it was written. */
export function assignEntry(ctx: Context, dict: VimDict, key: ByteString, value: VimValue, name: ByteString): void {
  const oldValue = dict.get(key);
  if (oldValue !== undefined) checkAssignable(dict, key, name);
  else if (dict === ctx.editor.vimVariables) throw new VimError(`E461: Illegal variable name: ${name}`);
  else checkLock(dict.lock, name);
  storeEntry(ctx, dict, key, value, oldValue);
}

/** Sets a variable in `scope`, as `setbufvar()` does. `name` has the scope's prefix: `b:name`. */
export function assignVariable(ctx: Context, scope: VimDict, name: ByteString, value: VimValue): void {
  const key = name.slice(2);
  if (value instanceof Funcref && !/^[wbst]:|^.:[A-Z]|#/.test(name)) {
    throw new VimError(`E704: Funcref variable name must start with a capital: ${name}`);
  }
  if (!scope.entries.has(key)) checkVariableName(key, name);
  assignEntry(ctx, scope, key, value, name);
}

export function checkVariableName(key: ByteString, name: ByteString): void {
  if (!/^[A-Za-z_#][\w#]*$/.test(key)) throw new VimError(`E461: Illegal variable name: ${name}`);
}

/** Removes an entry, which exists, as `:unlet` does. */
export function removeEntry(ctx: Context, dict: VimDict, key: ByteString, name: ByteString): void {
  checkRemovable(dict, key, name);
  const oldValue = dict.get(key);
  dict.delete(key);
  if (dict.watchers) notifyWatchers(ctx, dict, key, oldValue, undefined);
}

function storeEntry(ctx: Context, dict: VimDict, key: ByteString, value: VimValue, old: VimValue | undefined): void {
  const stored = dict === ctx.editor.vimVariables ? conformVimVariable(key, value, old) : value;
  dict.set(key, stored);
  if (dict.watchers) notifyWatchers(ctx, dict, key, old, stored);
}

function checkForApi(dict: VimDict, key: ByteString, isRemoval: boolean): void {
  const guard = dict.guards?.get(key);
  if (guard?.isReadOnly) throw new ApiError('exception', `Key is read-only: ${key}`);
  if (guard?.isVariableLocked) throw new ApiError('exception', `Key is locked: ${key}`);
  if (isRemoval && guard?.isFixed) throw new ApiError('exception', `Key is fixed: ${key}`);
  if (dict.entries.has(key)) return;
  if (dict.lock) throw new ApiError('exception', 'Dict is locked');
  if (key === '') throw new ApiError('validation', 'Key name is empty');
}

/** Sets a variable as `nvim_set_var` and `vim.g` do, with the API's errors. Returns the old value. */
export function setEntryForApi(ctx: Context, dict: VimDict, key: ByteString, value: VimValue): VimValue | undefined {
  checkForApi(dict, key, false);
  const oldValue = dict.get(key);
  try {
    if (dict === ctx.editor.vimVariables) conformVimVariable(key, value, oldValue);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    throw new ApiError('validation', `Setting v:${key} to value with wrong type`);
  }
  storeEntry(ctx, dict, key, value, oldValue);
  return oldValue;
}

/** Removes a variable as `nvim_del_var` does, with the API's errors. Returns the old value. */
export function deleteEntryForApi(ctx: Context, dict: VimDict, key: ByteString): VimValue {
  checkForApi(dict, key, true);
  const oldValue = dict.get(key);
  if (oldValue === undefined) throw new ApiError('validation', `Key not found: ${key}`);
  dict.delete(key);
  if (dict.watchers) notifyWatchers(ctx, dict, key, oldValue, undefined);
  return oldValue;
}
