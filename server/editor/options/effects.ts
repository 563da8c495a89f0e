// What setting an option does to other options and to its buffer.
import { attached } from '../attached.ts';
import { fireEvent, isFiring, typedBuffers } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import { rememberFileFormat } from '../buffers/kinds.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import { setOption } from './access.ts';
import { addOptionCheck, addOptionEffect, type OptionChange } from './hooks.ts';
import { notesOf, type OptionValues } from './storage.ts';

const plainBytes: OptionValues = { textwidth: 0, wrapmargin: 0, modeline: false, expandtab: false };
const pastedLocally: OptionValues = {
  textwidth: 0,
  wrapmargin: 0,
  softtabstop: 0,
  varsofttabstop: '',
  autoindent: false,
  expandtab: false,
};
const pastedGlobally: OptionValues = {
  ...pastedLocally,
  showmatch: false,
  smarttab: false,
  ruler: false,
  revins: false,
};

/** For each set of values, what 'binary' and 'paste' have replaced in it. */
const replacedOf = attached((_values: OptionValues) => new Map<string, OptionValues>());

/** Imposes `forced` on `values` while `reason` is on, and gives the old values back when it goes off. */
function override(
  ctx: Context,
  values: OptionValues,
  reason: 'binary' | 'paste',
  forced: OptionValues,
  isOn: boolean,
): void {
  const origin = ctx.ports.script.currentOrigin(ctx);
  for (const name in forced) notesOf(values).set(name, { origin });
  const replaced = replacedOf(values);
  if (isOn && !replaced.has(reason))
    replaced.set(reason, Object.fromEntries(Object.keys(forced).map((name) => [name, values[name]])));
  Object.assign(values, isOn ? forced : replaced.get(reason));
  if (!isOn) replaced.delete(reason);
}

/** Sets 'binary' for one buffer, with all that goes with it. */
export function setBinary(ctx: Context, buffer: TextBuffer, isOn: boolean): void {
  buffer.options.binary = isOn;
  override(ctx, buffer.options, 'binary', plainBytes, isOn);
}

function applyBinary(ctx: Context, { value, scope, buffer }: OptionChange<boolean>): void {
  if (scope !== 'global') setBinary(ctx, buffer, value);
  if (scope !== 'local') override(ctx, ctx.options, 'binary', plainBytes, value);
}

function applyPaste(ctx: Context, { value }: OptionChange<boolean>): void {
  for (const buffer of ctx.editor.buffers.values()) override(ctx, buffer.options, 'paste', pastedLocally, value);
  override(ctx, ctx.options, 'paste', pastedGlobally, value);
}

function announceFileType(ctx: Context, { value, oldValue, scope, buffer, isModeline }: OptionChange<string>): void {
  const isNew = value !== oldValue;
  if (
    scope === 'global' ||
    (isModeline && !isNew) ||
    (!isNew && isFiring(ctx, 'FileType') && typedBuffers(ctx).has(buffer))
  )
    return;
  typedBuffers(ctx).add(buffer);
  ctx.editor.signals.filetypeSet.emit(ctx, value);
  fireEvent(ctx, 'FileType', {
    match: value,
    file: buffer.shortName || value,
    force: isNew || !isFiring(ctx, 'FileType'),
  });
}

function announceSyntax(ctx: Context, { value, oldValue, scope, buffer }: OptionChange<string>): void {
  const force = value !== oldValue || !isFiring(ctx, 'Syntax');
  if (scope !== 'global') fireEvent(ctx, 'Syntax', { match: value, file: buffer.shortName || value, force });
}

function applyArabic(ctx: Context, { value, window, buffer }: OptionChange<boolean>): void {
  if (!ctx.options.termbidi) window.options.rightleft = value;
  if (!value) return void Object.assign(buffer.options, { iminsert: 0, imsearch: -1 });
  Object.assign(ctx.options, { arabicshape: true, delcombine: true });
  setOption(ctx, 'keymap', 'arabic', { scope: 'local', window, buffer });
}

export function addOptionEffects(editor: Editor): void {
  addOptionCheck(editor, 'previewwindow', (ctx, { value, window }) => {
    if (value && ctx.tabPage.windows.some((other) => other !== window && other.options.previewwindow)) {
      throw new VimError('E590: A preview window already exists');
    }
  });
  addOptionEffect(editor, 'arabic', applyArabic);
  addOptionEffect(editor, 'binary', applyBinary);
  addOptionEffect(editor, 'paste', applyPaste);
  addOptionEffect(editor, 'filetype', announceFileType);
  addOptionEffect(editor, 'syntax', announceSyntax);
  addOptionEffect(editor, 'langremap', (ctx, { value }) => void (ctx.options.langnoremap = !value));
  addOptionEffect(editor, 'langnoremap', (ctx, { value }) => void (ctx.options.langremap = !value));
  addOptionEffect(editor, 'buflisted', (ctx, { value, oldValue, scope }) => {
    if (value !== oldValue && scope !== 'global') fireEvent(ctx, value ? 'BufAdd' : 'BufDelete', { force: true });
  });
  addOptionEffect(editor, 'buftype', (_ctx, { value, scope, buffer }) => {
    if (scope !== 'global') buffer.isHelp = value === 'help';
  });
  addOptionEffect(editor, 'modified', (_ctx, { value, scope, buffer }) => {
    if (scope === 'global') return;
    buffer.file.wasModifiedSet = value;
    if (!value) rememberFileFormat(buffer);
  });
  addOptionEffect(editor, 'readonly', (_ctx, { value, buffer }) => {
    if (value) buffer.file.hasWarnedReadOnly = false;
  });
}
