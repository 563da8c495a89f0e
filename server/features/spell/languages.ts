// Finds and loads the spell files that a buffer's options ask for.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { holding } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError, showMessage, showWarning } from '../../editor/messages.ts';
import { exists, readSmallFile } from '../../host/disk.ts';
import { ownRuntimeFolder } from '../../host/own-runtime.ts';
import { absolutePath, tailOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { Dictionary, type Language } from './dictionary.ts';
import { QuietDamage } from './format/bytes.ts';
import { readSpellFile } from './format/spell-file.ts';
import { allRegions } from './letters.ts';
import { Speller } from './speller.ts';

interface Library {
  /** By absolute path. */
  readonly dictionaries: Map<ByteString, Dictionary>;
  /** By the name of a language, the files that were found for it. */
  readonly files: Map<ByteString, readonly ByteString[]>;
  /** Goes up when a file is written or forgotten. */
  generation: number;
  /** The temporary file of the words that `zG` adds. */
  internalList?: ByteString;
  isAskingForFile: boolean;
}

export const libraryOf = attached((_editor: Editor): Library => ({
  dictionaries: new Map(),
  files: new Map(),
  generation: 0,
  isAskingForFile: false,
}));
const loadedOf = attached((_buffer: TextBuffer): { key?: string; speller?: Speller } => ({}));

export const soundFilePath = (path: ByteString): ByteString => path.replace(/\.spl$/, '.sug');

/** The items of an option in which `\,` is a comma. */
export function itemsOf(list: ByteString): ByteString[] {
  return (list.match(/(?:\\,|[^,])+/g) ?? []).map((item) => item.replaceAll('\\,', ',').replace(/^ +/, ''));
}

/** The file is read again when it is next used. */
export function forgetDictionary(ctx: Context, path: ByteString): void {
  const library = libraryOf(ctx.editor);
  library.dictionaries.delete(absolutePath(ctx.editor.process, path));
  library.generation++;
}

export function forgetAllDictionaries(editor: Editor): void {
  const library = libraryOf(editor);
  library.dictionaries.clear();
  library.files.clear();
  library.internalList = undefined;
  library.generation++;
}

/** One pass over a buffer's options. A quiet one, as for drawing, gives no message and runs no autocommand. */
class Loader {
  readonly languages: Language[] = [];

  constructor(
    private readonly ctx: Context,
    private readonly buffer: TextBuffer,
    private readonly isQuiet: boolean,
  ) {}

  private read(path: ByteString): Dictionary | undefined {
    const { ctx } = this;
    const { dictionaries } = libraryOf(ctx.editor);
    const key = absolutePath(ctx.editor.process, path);
    if (dictionaries.has(key)) return dictionaries.get(key);
    try {
      const data = readSmallFile(ctx.editor.process, path);
      if (data === undefined) throw new VimError(`E484: Can't open file ${path}`);
      if (ctx.options.verbose > 2) showMessage(ctx, `Reading spell file "${path}"`, { kind: 'verbose', history: true });
      dictionaries.set(key, new Dictionary(path, readSpellFile(data)));
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      if (this.isQuiet) return undefined;
      if (error instanceof QuietDamage) showWarning(ctx, `${error.message}: ${path}`);
      else reportError(ctx, error.message);
    }
    return dictionaries.get(key);
  }

  /** The main file of a language, and then its additions. */
  private search(name: ByteString): ByteString[] {
    const { ctx } = this;
    const find = (file: ByteString, all: boolean): ByteString[] =>
      ctx.ports.script.findRuntimeFiles(ctx, `spell/${file}`, all);
    const own = `${ownRuntimeFolder()}/spell/${name}.utf-8.spl`;
    for (const stem of [`${name}.utf-8`, `${name}.ascii`]) {
      const main = find(`${stem}.spl`, false);
      if (main.length > 0) return [...main, ...find(`${stem}.add.spl`, true)];
    }
    return exists(ctx.editor.process, own) ? [own, ...find(`${name}.utf-8.add.spl`, true)] : [];
  }

  private filesOf(name: ByteString): readonly ByteString[] {
    const { ctx, buffer } = this;
    const library = libraryOf(ctx.editor);
    const known = library.files.get(name);
    if (known && library.dictionaries.has(absolutePath(ctx.editor.process, known[0]))) return known;
    let files = this.search(name);
    if (files.length === 0 && !this.isQuiet && !library.isAskingForFile) {
      library.isAskingForFile = true;
      try {
        const details = { buffer, match: name, file: buffer.shortName };
        if (holding(buffer, () => fireEvent(ctx, 'SpellFileMissing', details))) files = this.search(name);
      } finally {
        library.isAskingForFile = false;
      }
      if (files.length === 0)
        showWarning(ctx, `Warning: Cannot find word list "${name}.utf-8.spl" or "${name}.ascii.spl"`);
    }
    if (files.length > 0) library.files.set(name, files);
    return files;
  }

  private use(path: ByteString, region: ByteString | undefined): void {
    const dictionary = this.read(path);
    if (!dictionary) return;
    const names: ByteString[] = dictionary.grammar.regions.match(/../gs) ?? [];
    const isAddition = tailOf(path).includes('.add.');
    const index = region === undefined ? -1 : names.indexOf(region);
    if (region !== undefined && index < 0 && !isAddition && !this.isQuiet)
      showMessage(this.ctx, `Warning: region ${region} not supported`, { history: true });
    if (region !== undefined && index < 0 && isAddition && names.length > 0) return;
    const regions = index < 0 ? allRegions : 1 << index;
    if (!this.languages.some((other) => other.dictionary === dictionary && other.regions === regions))
      this.languages.push({ dictionary, regions });
  }

  load(): Speller {
    const { editor } = this.ctx;
    const { spelllang, spellfile } = this.buffer.options;
    const items = itemsOf(spelllang);
    const regions = new Set<ByteString | undefined>();
    for (const item of items.filter((each) => each !== 'cjk')) {
      const isFile = item.endsWith('.spl');
      const place = (isFile ? /_([a-zA-Z]{2})(?![a-zA-Z])(?=[^/]*$)/ : /(?<=.)_(..)$/).exec(item);
      const name = place ? item.slice(0, place.index) + item.slice(place.index + 3) : item;
      regions.add(place?.[1]);
      for (const path of isFile ? [name] : this.filesOf(name)) this.use(path, place?.[1]);
    }
    const { internalList } = libraryOf(editor);
    for (const list of [...(internalList ? [internalList] : []), ...itemsOf(spellfile)]) {
      if (exists(editor.process, `${list}.spl`))
        this.use(`${list}.spl`, regions.size === 1 ? [...regions][0] : undefined);
    }
    return new Speller(this.languages, items.includes('cjk'));
  }
}

function keyOf(ctx: Context, { options }: TextBuffer): string {
  return `${libraryOf(ctx.editor).generation} ${options.spelllang} ${options.spellfile}`;
}

/** Follows the options anew, and tells of what is missing or damaged. */
export function loadSpeller(ctx: Context, buffer: TextBuffer, isQuiet = false): Speller {
  const key = keyOf(ctx, buffer);
  const speller = new Loader(ctx, buffer, isQuiet).load();
  Object.assign(loadedOf(buffer), { key, speller });
  return speller;
}

export function spellerOf(ctx: Context, buffer: TextBuffer, isQuiet = false): Speller {
  const { key, speller } = loadedOf(buffer);
  return speller && key === keyOf(ctx, buffer) ? speller : loadSpeller(ctx, buffer, isQuiet);
}

/** Whether a language has been loaded for the current buffer. */
export function hasSpeller(ctx: Context): boolean {
  const { speller } = ctx.window.options.spell ? { speller: spellerOf(ctx, ctx.buffer) } : loadedOf(ctx.buffer);
  const loaded = [...libraryOf(ctx.editor).dictionaries.values()];
  return speller?.languages.some(({ dictionary }) => loaded.includes(dictionary)) ?? false;
}

/** The current buffer's, for a command that cannot do without. Some work even while 'spell' is off. */
export function requireSpeller(ctx: Context, needsOption: boolean): Speller {
  const speller = !needsOption || ctx.window.options.spell ? spellerOf(ctx, ctx.buffer) : undefined;
  if (!speller || ctx.buffer.options.spelllang === '') throw new VimError('E756: Spell checking is not possible');
  return speller;
}
