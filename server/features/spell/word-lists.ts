// The user's own words: the files of 'spellfile', and the internal list.
import { mkdirSync } from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { setOption } from '../../editor/options/access.ts';
import { findFileBuffer } from '../../files/buffers/names.ts';
import { checkFile } from '../../files/buffers/outside-changes.ts';
import { readSmallFile, succeeds, systemPath } from '../../host/disk.ts';
import { headOf, withTilde } from '../../host/paths.ts';
import { temporaryName, userFolder } from '../../host/standard-paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { compileSpellFile, writeBytes } from './compile/compile.ts';
import { isValidWord } from './compile/draft.ts';
import { say } from './compile/source-file.ts';
import { hasSpeller, itemsOf, libraryOf } from './languages.ts';

export type WordChange = 'good' | 'wrong' | 'rare' | 'undo';

const marks = { good: '', wrong: '/!', rare: '/?' };

function makeFolder({ editor }: Context, path: ByteString): boolean {
  return succeeds(() => mkdirSync(systemPath(editor.process, path), { recursive: true }));
}

function chooseDefaultList(ctx: Context): void {
  const unset = (): VimError => new VimError("E764: Option 'spellfile' is not set");
  const [language] = itemsOf(ctx.buffer.options.spelllang);
  if (language === undefined || !hasSpeller(ctx)) throw unset();
  const folder = language.includes('/') ? '' : `${userFolder(ctx.editor.process, 'data')}/site/spell/`;
  if (folder !== '' && !makeFolder(ctx, folder)) throw unset();
  const path = `${folder}${language.replace(/[._][^/]*$/, '')}.utf-8.add`;
  setOption(ctx, 'spellfile', path.replaceAll(',', '\\,'), { scope: 'local' });
}

function listPath(ctx: Context, which: number | 'internal'): ByteString {
  if (which === 'internal') return (libraryOf(ctx.editor).internalList ??= temporaryName(ctx.editor.process) + '.add');
  if (ctx.buffer.options.spellfile === '') chooseDefaultList(ctx);
  const path = itemsOf(ctx.buffer.options.spellfile).at(Math.max(1, which) - 1);
  if (path === undefined) throw new VimError(`E765: 'spellfile' does not have ${which} entries`);
  return path;
}

/** `which` counts the items of 'spellfile' from 1. */
export function changeWordList(ctx: Context, word: ByteString, change: WordChange, which: number | 'internal'): void {
  const { process } = ctx.editor;
  if (!isValidWord(word)) throw new VimError('E1280: Illegal character in word');
  const path = listPath(ctx, which);
  const buffer = findFileBuffer(ctx, path);
  if (buffer?.isLoaded && buffer.options.modified) throw new VimError('E139: File is loaded in another buffer');
  const text = readSmallFile(process, path) ?? '';
  const lines = text.split('\n');
  const isEntry = (line: ByteString): boolean => line.startsWith(word) && /^(?:$|[/\r])/.test(line.slice(word.length));
  if ((change === 'undo' || change === 'wrong') && lines.some(isEntry)) {
    writeBytes(ctx, path, lines.map((line) => (isEntry(line) ? `#${line.slice(1)}` : line)).join('\n'));
    if (change === 'undo') say(ctx, `Word '${word}' removed from ${withTilde(process, path)}`);
  } else if (change === 'undo') return;
  if (change !== 'undo') {
    makeFolder(ctx, headOf(path));
    writeBytes(ctx, path, `${lines.at(-1) === '' ? '' : '\n'}${word}${marks[change]}\n`, 'a');
    say(ctx, `Word '${word}' added to ${withTilde(process, path)}`);
  }
  compileSpellFile(ctx, { names: [path], overwrites: true, isQuiet: true });
  if (buffer?.isLoaded) checkFile(ctx, buffer, true);
}
