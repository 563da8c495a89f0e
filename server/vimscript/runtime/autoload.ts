import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import type { VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { scriptStateOf } from './state.ts';

/** It needs at least the arguments that it names. */
export type AutoloadFunction = (ctx: Context, ...values: VimValue[]) => VimValue;

/** Stands in for an autoload script of `$VIMRUNTIME`. It gives the functions, by the last part of their names. */
export type AutoloadLibrary = (ctx: Context) => Readonly<Record<string, AutoloadFunction>>;

const librariesOf = attached((_editor: Editor) => new Map<ByteString, AutoloadLibrary>());

/** The keys are prefixes such as `remote#host`. */
export function addAutoloadLibraries(editor: Editor, libraries: Readonly<Record<string, AutoloadLibrary>>): void {
  for (const [prefix, library] of Object.entries(libraries)) librariesOf(editor).set(prefix, library);
}

function loadLibrary(ctx: Context, prefix: ByteString, library: AutoloadLibrary): void {
  librariesOf(ctx.editor).set(prefix, () => ({}));
  for (const [tail, run] of Object.entries(library(ctx))) {
    const name = `${prefix}#${tail}`;
    scriptStateOf(ctx.editor).setFunction(name, {
      name,
      invoke(caller, values) {
        if (values.length < run.length - 1) throw new VimError(`E119: Not enough arguments for function: ${name}`);
        return run(caller, ...values);
      },
    });
  }
}

/** Sources the file for a name such as `a#b#c`, unless that was tried before. Tells whether it did. */
export function autoload(ctx: Context, name: ByteString, triesAgain = false): boolean {
  const end = name.lastIndexOf('#');
  if (end <= 0) return false;
  const { autoloaded } = scriptStateOf(ctx.editor);
  const file = `autoload/${name.slice(0, end).replaceAll('#', '/')}.vim`;
  if (autoloaded.has(file) && !triesAgain) return false;
  autoloaded.add(file);
  const [path] = ctx.ports.script.findRuntimeFiles(ctx, file, false);
  const library = librariesOf(ctx.editor).get(name.slice(0, end));
  const isStock = path === undefined || path === `${ctx.editor.process.environment.get('VIMRUNTIME')}/${file}`;
  if (!library || !isStock) return path !== undefined && ctx.ports.script.sourceFile(ctx, path);
  loadLibrary(ctx, name.slice(0, end), library);
  return true;
}
