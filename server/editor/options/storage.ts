// Where option values are kept, and how they pass to new buffers and windows.
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { ScriptOrigin } from '../execution.ts';
import type { VimValue } from '../values.ts';
import type { Window } from '../window.ts';
import type { OptionDeclaration, OptionValue } from './declaration.ts';
import type { Option } from './registry.ts';
import { bufferOptions } from './tables/buffer.ts';
import { windowOptions } from './tables/window.ts';
import { newWindowOptions, type WindowOptions } from './values.ts';

/** The values of the editor, of a buffer or of a window, by name. */
export type OptionValues = Record<string, OptionValue>;

/** How a value came about. It is also what running the value as code takes. */
export interface OptionNote {
  readonly origin?: ScriptOrigin;
  /** It came from a modeline or the sandbox, and so may only run in the sandbox. */
  readonly sandbox?: boolean;
  /** For an option that holds a function: the Funcref, or its name. */
  readonly callee?: VimValue;
}

export const notesOf = attached((_values: OptionValues) => new Map<string, OptionNote>());

/** The defaults that depend on the run, such as 'shell'. */
export const runDefaultsOf = attached((_editor: Editor) => new Map<string, OptionValue>());

export function defaultOf(editor: Editor, option: Option): OptionValue {
  return runDefaultsOf(editor).get(option.name) ?? option.initial;
}

/** Each window has its own global values of the window options. Those that are global-local are the editor's. */
export function globalValuesOf(editor: Editor, option: Option, window: Window): OptionValues {
  return option.owner === 'window' && !option.globalLocal ? window.sharedOptions : editor.options;
}

export function localValuesOf(editor: Editor, option: Option, window: Window, buffer: TextBuffer): OptionValues {
  if (option.owner === 'global') return editor.options;
  return option.owner === 'buffer' ? buffer.options : window.options;
}

/** What the local value of a global-local option reads as while there is none. */
export function unsetValue(option: Option): OptionValue {
  if (typeof option.initial === 'string') return '';
  return option.name === 'undolevels' ? -123456 : -1;
}

export function clearLocalValue(values: OptionValues, name: string): void {
  if (!Object.hasOwn(values, name)) return;
  Reflect.deleteProperty(values, name);
  notesOf(values).delete(name);
}

function copyValues(
  table: Readonly<Record<string, OptionDeclaration>>,
  from: OptionValues,
  to: OptionValues,
  withLocals: boolean,
): void {
  const fromNotes = notesOf(from);
  const toNotes = notesOf(to);
  for (const name in table) {
    const { notInherited, globalLocal } = table[name];
    if (notInherited) continue;
    if (globalLocal && !(withLocals && Object.hasOwn(from, name))) {
      clearLocalValue(to, name);
      continue;
    }
    to[name] = from[name];
    const note = fromNotes.get(name);
    if (note) toNotes.set(name, note);
    else toNotes.delete(name);
  }
}

export function copyWindowValues(from: WindowOptions, to: WindowOptions): void {
  copyValues(windowOptions, from, to, true);
}

/** A copy of the window's local values, to be given back when it shows the same buffer again. */
export function snapshotWindowValues(editor: Editor, window: Window): WindowOptions {
  const copy = newWindowOptions(editor.options);
  copyWindowValues(window.options, copy);
  return copy;
}

/** Gives a buffer the global values, as for a new one. */
export function resetBufferValues(ctx: Context, buffer: TextBuffer): void {
  const { options } = buffer;
  copyValues(bufferOptions, ctx.options, options, false);
  const [format] = ctx.options.fileformats.split(',');
  if (format !== '') options.fileformat = format;
  if (ctx.execution.modifiers.noswapfile) options.swapfile = false;
}

/** Before a buffer is used: it takes the global values the first time, or as the flags `s` and `S` of 'cpoptions' say. */
export function settleBufferValues(ctx: Context, buffer: TextBuffer): void {
  const { cpoptions } = ctx.options;
  if (cpoptions.includes('S') && buffer.hasOwnOptions) {
    const { fileformat, fileencoding, bomb, binary, modifiable } = buffer.options;
    resetBufferValues(ctx, buffer);
    Object.assign(buffer.options, { fileformat, fileencoding, bomb, binary, modifiable });
  } else if (!buffer.hasOwnOptions && /[sS]/.test(cpoptions)) {
    resetBufferValues(ctx, buffer);
  }
  buffer.hasOwnOptions = true;
}
