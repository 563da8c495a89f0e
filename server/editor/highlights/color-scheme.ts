import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import { fireEvent } from '../autocommands/fire.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { addOptionEffect } from '../options/access.ts';
import { groupTableOf } from './group-table.ts';

export const colorSchemesOf = attached((_editor: Editor) => ({
  /** Schemes that need no file. A file of the same name in 'runtimepath' comes first. */
  builtIn: new Map<ByteString, (ctx: Context) => void>([['default', loadDefaultScheme]]),
  isLoading: false,
}));

function loadDefaultScheme(ctx: Context): void {
  resetHighlights(ctx);
  ctx.editor.variables.set('colors_name', 'default');
}

/** `:highlight clear` */
export function resetHighlights(ctx: Context): void {
  const table = groupTableOf(ctx.editor);
  ctx.editor.variables.delete('colors_name');
  for (const group of table.groups) table.clear(group);
  table.applyDefaults(ctx.options.background === 'light');
}

/** Returns false if there is no such scheme. */
export function loadColorScheme(ctx: Context, name: ByteString): boolean {
  const schemes = colorSchemesOf(ctx.editor);
  // A scheme that sets 'background' would load itself again.
  if (schemes.isLoading) return true;
  schemes.isLoading = true;
  try {
    const details = { match: name, file: ctx.buffer.name };
    fireEvent(ctx, 'ColorSchemePre', details);
    const files = `colors/${name}.vim colors/${name}.lua`;
    const { script } = ctx.ports;
    const [path] = [...script.findRuntimeFiles(ctx, files, false), ...script.findOptionalFiles(ctx, files)];
    if (path === undefined || !script.sourceFile(ctx, path)) {
      const builtIn = schemes.builtIn.get(name);
      if (!builtIn) return false;
      builtIn(ctx);
    }
    fireEvent(ctx, 'ColorScheme', details);
    return true;
  } finally {
    schemes.isLoading = false;
  }
}

export function installColorSchemes({ editor }: Context): void {
  addOptionEffect(editor, 'background', (ctx, { value, oldValue }) => {
    if (value === oldValue) return;
    const name = editor.variables.get('colors_name');
    const isReloaded = typeof name === 'string' && loadColorScheme(ctx, name);
    if (isReloaded && ctx.options.background === value) return;
    // A scheme that insists on the other background is given up.
    if (isReloaded) editor.variables.delete('colors_name');
    ctx.options.background = value;
    groupTableOf(editor).applyDefaults(value === 'light');
  });
}
