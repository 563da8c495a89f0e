// Where journals go. They take the names of Vim's swap files, so that each editor notices the other.
import fs from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { pathItems } from '../../files/path-search.ts';
import { attempt, linkStatusOf, listDirectory, realPath, systemPath } from '../../host/disk.ts';
import { absolutePath, headOf, joinPath, tailOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type JournalContent, parseJournal } from './format.ts';

/** From `.swp` down to `.saa`. */
function* endings(): Generator<string> {
  const letters = 'abcdefghijklmnopqrstuvwxyz';
  for (let index = letters.indexOf('w') * 26 + letters.indexOf('p'); index >= 0; index--)
    yield `.s${letters[Math.floor(index / 26)]}${letters[index % 26]}`;
}

/** For each folder of 'directory', the path of a journal for `file` without its ending. */
export function journalStems(ctx: Context, file: ByteString): ByteString[] {
  const { process } = ctx.editor;
  const real = (file && realPath(process, file)) || file;
  return pathItems(ctx.options.directory.replaceAll(' ', '\\ ')).map((item) => {
    const home = real === '' ? process.directory : headOf(real);
    if (item === '.')
      return joinPath(home, real === '' ? '' : tailOf(real).replace(/^\.?/, '.')).replace(
        /(?<!\/)$/,
        real === '' ? '/' : '',
      );
    const folder = absolutePath(process, item.startsWith('./') ? joinPath(home, item.slice(2)) : item).replace(
      /\/*$/,
      '/',
    );
    return folder + (item.endsWith('//') ? real.replaceAll('/', '%') : tailOf(real));
  });
}

/** For each folder of 'directory', the first few names that no file has. The last folder is made if need be. */
export function* freeJournalPaths(ctx: Context, file: ByteString): Generator<ByteString> {
  const { process } = ctx.editor;
  const stems = journalStems(ctx, file);
  for (const stem of stems) {
    const folder = stem.slice(0, stem.lastIndexOf('/') + 1);
    const isBesideFile = /(^|,)\.$/.test(ctx.options.directory);
    if (stem === stems.at(-1) && !isBesideFile)
      attempt(() => fs.mkdirSync(systemPath(process, folder), { recursive: true, mode: 0o700 }));
    // Another editor may take a name between the look and the making.
    let tries = 3;
    for (const ending of endings()) {
      if (linkStatusOf(process, stem + ending)) continue;
      yield stem + ending;
      if (--tries === 0) break;
    }
  }
}

export function isJournalName(name: ByteString): boolean {
  return /\.s[a-w][a-z]$/.test(name) && !name.endsWith('.svg');
}

/** The journals and swap files of `file`, or with `undefined` all that are in the folders of 'directory'. */
export function existingJournals(ctx: Context, file: ByteString | undefined): ByteString[] {
  const found = journalStems(ctx, file ?? '').flatMap((stem) => {
    const folder = stem.slice(0, stem.lastIndexOf('/') + 1);
    const paths = (listDirectory(ctx.editor.process, folder) ?? []).map((name) => folder + name);
    return paths
      .filter((path) =>
        file === undefined ? /\.sw[a-p]$/.test(path) : path.slice(0, -4) === stem && /\.s[u-w][a-z]$/.test(path),
      )
      .reverse();
  });
  return [...new Set(found)];
}

/** `foreign` for a file that is no journal of ours, such as a swap file of Neovim's. */
export function readJournal(ctx: Context, path: ByteString): JournalContent | 'foreign' | 'unreadable' {
  const bytes = attempt(() => fs.readFileSync(systemPath(ctx.editor.process, path)));
  return bytes ? (parseJournal(bytes) ?? 'foreign') : 'unreadable';
}
