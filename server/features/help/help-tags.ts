// `:helptags`: writes the tags files of a folder of help.
import { writeFileSync } from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import type { ExCommand } from '../../ex/declaration.ts';
import { expandWildcards } from '../../files/glob.ts';
import { isDirectory, readSmallFile, succeeds, systemPath } from '../../host/disk.ts';
import { joinPath } from '../../host/paths.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import { escapeWildcards } from '../../text/file-pattern.ts';

/** `en` for `x.txt`, and `de` for `x.dex`; `undefined` for what is no help file. */
export function languageOfHelpFile(path: ByteString): ByteString | undefined {
  return path.endsWith('.txt') ? 'en' : /\.([a-z]{2})x$/.exec(path)?.[1];
}

/** The lines of a tags file for the `*tags*` of one help file. Those in examples do not count. */
export function tagLinesOf(name: ByteString, content: ByteString): ByteString[] {
  let isInExample = false;
  return content.split(/\r?\n/).flatMap((line) => {
    if (isInExample && /^(?:[ \t]|$)/.test(line)) return [];
    isInExample = /(?:^| )>[a-z\d]*$/.test(line);
    const tags = line.match(/(?<=^|[ \t])\*[^ \t|*]+\*(?=[ \t]|$)/g) ?? [];
    return tags.map((tag) => `${tag.slice(1, -1)}\t${name}\t/${tag.replace(/[\\/]/g, '\\$&')}`);
  });
}

function writeTags(
  ctx: Context,
  folder: ByteString,
  names: readonly ByteString[],
  target: ByteString,
  extra: readonly ByteString[],
): boolean {
  const { process } = ctx.editor;
  const errors: ByteString[] = [];
  const lines = names.flatMap((name) => {
    const content = readSmallFile(process, joinPath(folder, name));
    if (content === undefined) errors.push(`E153: Unable to open ${joinPath(folder, name)} for reading`);
    return tagLinesOf(name, content ?? '');
  });
  const sorted = [...lines, ...extra].sort();
  for (const [index, line] of sorted.entries()) {
    const [tag, file] = line.split('\t');
    if (sorted[index - 1]?.startsWith(`${tag}\t`))
      errors.push(`E154: Duplicate tag "${tag}" in file ${folder}/${file}`);
  }
  const text = sorted.map((line) => `${line}\n`).join('');
  const isWritten = succeeds(() => writeFileSync(systemPath(process, target), toNodeBuffer(text)));
  for (const error of isWritten ? errors : []) reportError(ctx, error);
  return isWritten;
}

function tagFolder(ctx: Context, folder: ByteString, listsItself: boolean, isOneOfAll: boolean): void {
  const prefix = joinPath(folder, '');
  const paths = expandWildcards(ctx, `${escapeWildcards(prefix)}**/*`, { all: true, kind: 'files' });
  if (paths.length === 0 && !isOneOfAll) throw new VimError(`E151: No match: ${prefix}**`);
  const names = paths.map((path) => path.slice(prefix.length));
  const isRuntime = folder === joinPath(ctx.editor.process.environment.get('VIMRUNTIME') ?? '', 'doc');
  for (const language of new Set(names.flatMap((name) => languageOfHelpFile(name) ?? []))) {
    const target = language === 'en' ? 'tags' : `tags-${language}`;
    const own = names.filter((name) => languageOfHelpFile(name) === language);
    const extra = listsItself || isRuntime ? [`help-tags\t${target}\t1`] : [];
    if (!writeTags(ctx, folder, own, prefix + target, extra) && !isOneOfAll)
      throw new VimError(`E152: Cannot open ${prefix}${target} for writing`);
  }
}

export function makeHelpTags(ctx: Context, { argument }: ExCommand): void {
  const name = argument.replace(/^\+\+t[ \t]+/, '');
  const isAll = name === 'ALL';
  const folders = isAll
    ? ctx.ports.script.findRuntimeFiles(ctx, 'doc', true)
    : expandWildcards(ctx, name, { all: true, kind: 'folders' }).slice(0, 1);
  if (!isAll && folders.length === 0) throw new VimError(`E150: Not a directory: ${name}`);
  for (const folder of folders.filter((path) => isDirectory(ctx.editor.process, path)))
    tagFolder(ctx, folder.replace(/(?<=.)\/$/, ''), name !== argument, isAll);
}
