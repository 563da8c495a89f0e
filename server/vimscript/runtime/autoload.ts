import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import { scriptStateOf } from './state.ts';

/** Sources the file for a name such as `a#b#c`, unless that was tried before. Tells whether it did. */
export function autoload(ctx: Context, name: ByteString, triesAgain = false): boolean {
  const end = name.lastIndexOf('#');
  if (end <= 0) return false;
  const { autoloaded } = scriptStateOf(ctx.editor);
  const file = `autoload/${name.slice(0, end).replaceAll('#', '/')}.vim`;
  if (autoloaded.has(file) && !triesAgain) return false;
  autoloaded.add(file);
  const [path] = ctx.ports.script.findRuntimeFiles(ctx, file, false);
  return path !== undefined && ctx.ports.script.sourceFile(ctx, path);
}
