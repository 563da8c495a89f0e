// Which tags files there are: those of 'tags', or in a help buffer those of the runtime folders.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { foldersOf, pathItems } from '../../files/path-search.ts';
import { realPath, statusOf } from '../../host/disk.ts';
import { expandVariables, headOf, isAbsolute, joinPath, shortPath, tailOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';

/** The help feature sets it, to give the `doc` folder that stands in when the runtime has no help. */
export const spareHelpOf = attached((_editor: Editor): { folder?: (ctx: Context) => ByteString | undefined } => ({}));

function distinctFiles(ctx: Context, paths: readonly ByteString[]): ByteString[] {
  const { process } = ctx.editor;
  const seen = new Set<ByteString | undefined>();
  return paths.filter(
    (path) => statusOf(process, path)?.isFile() && seen.size < seen.add(realPath(process, path)).size,
  );
}

export function helpTagFiles(ctx: Context): ByteString[] {
  const folders = [spareHelpOf(ctx.editor).folder?.(ctx), headOf(ctx.options.helpfile)];
  return distinctFiles(ctx, [
    ...ctx.ports.script.findRuntimeFiles(ctx, 'doc/tags doc/tags-??', true),
    ...folders.flatMap((folder) => (folder === undefined ? [] : joinPath(folder, 'tags'))),
  ]);
}

/** The two letters of a translated help's tags file; `en` for any other. */
export function languageOfTagsFile(path: ByteString): ByteString {
  return /tags-(..)$/.exec(path)?.[1] ?? 'en';
}

export function tagFiles(ctx: Context): ByteString[] {
  const { buffer, editor } = ctx;
  if (buffer.isHelp) return helpTagFiles(ctx);
  const paths = pathItems(buffer.options.tags).flatMap((item) => {
    const [path, ...stops] = item.split(/(?<!\\);/);
    const name = expandVariables(editor.process, path);
    const folders = [name.slice(0, name.length - tailOf(name).length), ...stops].join(';');
    const found = [...foldersOf(ctx, folders, buffer.name)].map((folder) => joinPath(folder, tailOf(name)));
    return isAbsolute(name) ? found : found.map((each) => shortPath(editor.process, each));
  });
  return distinctFiles(ctx, paths);
}
