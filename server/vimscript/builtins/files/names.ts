// Working on file names.
import { VimError } from '../../../editor/errors.ts';
import { VimList } from '../../../editor/values.ts';
import { applyNameModifiers } from '../../../files/name-modifiers.ts';
import { shellEscape } from '../../../files/shell.ts';
import { resolveLinks, simplifyPath } from '../../../files/simplify.ts';
import { runtimeFolder, sharedFolders, temporaryName, userFolder } from '../../../host/standard-paths.ts';
import { charactersOf } from '../../../text/characters.ts';
import { escapeFileName, translateFilePattern } from '../../../text/file-pattern.ts';
import { isNonZero, optional, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';

const givesText = { isFast: true, failure: () => '' };

export const fileNameBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    ...givesText,
    signature: 'fnamemodify(name, modifiers)',
    doc: 'Apply modifiers such as `:p:h` to a file name.',
    run: (ctx, [name, modifiers]) => applyNameModifiers(ctx, toText(name), toText(modifiers)).name,
  }),
  defineBuiltin({
    ...givesText,
    signature: 'fnameescape(name)',
    doc: 'Escape a file name for an ex command.',
    run: (_ctx, [name]) => escapeFileName(toText(name)),
  }),
  defineBuiltin({
    ...givesText,
    signature: 'shellescape(text, special?)',
    doc: 'Quote text as one word of a shell command; with `special`, of a `:!` command.',
    run: (ctx, [text, special]) => shellEscape(ctx, toText(text), isNonZero(special)),
  }),
  defineBuiltin({
    ...givesText,
    signature: 'glob2regpat(pattern)',
    doc: 'Turn a file pattern into a search pattern.',
    run: (_ctx, [pattern]) => {
      const { source, error } = translateFilePattern(toText(pattern));
      if (error) throw new VimError(error);
      return source;
    },
  }),
  defineBuiltin({
    ...givesText,
    signature: 'simplify(name)',
    doc: 'Remove `.`, `..` and doubled slashes from a name, where that keeps its meaning.',
    run: (ctx, [name]) => simplifyPath(ctx.editor.process, toText(name)),
  }),
  defineBuiltin({
    ...givesText,
    signature: 'resolve(name)',
    doc: 'Follow the symbolic links in a name, and simplify it.',
    run: (ctx, [name]) => resolveLinks(ctx.editor.process, toText(name)),
  }),
  defineBuiltin({
    ...givesText,
    signature: 'pathshorten(path, length?)',
    doc: 'Cut the name of each folder in a path to its first letters.',
    run: (_ctx, [path, length]) => {
      const letters = Math.max(1, optional(length, toNumber, 1));
      return toText(path).replace(
        /([~.]*)([^/]*)(?=\/)/g,
        (_whole, lead: string, name: string) => lead + charactersOf(name).slice(0, letters).join(''),
      );
    },
  }),
  defineBuiltin({
    signature: 'isabsolutepath(path)',
    doc: 'Whether a path does not depend on the current directory.',
    isFast: true,
    run: (_ctx, [path]) => Number(/^[/~]/.test(toText(path))),
  }),
  defineBuiltin({
    signature: 'tempname()',
    doc: 'A name for a temporary file, in a folder that is deleted on exit.',
    run: (ctx) => temporaryName(ctx.editor.process),
  }),
  defineBuiltin({
    ...givesText,
    signature: 'stdpath(kind)',
    doc: 'The standard folder for configuration, data, state, cache, logs or sockets.',
    run: ({ editor: { process } }, [value]) => {
      const kind: string = toText(value);
      if (kind === 'config' || kind === 'data' || kind === 'state' || kind === 'cache')
        return userFolder(process, kind);
      if (kind === 'config_dirs' || kind === 'data_dirs')
        return new VimList(sharedFolders(process, kind === 'data_dirs' ? 'data' : 'config'));
      if (kind === 'log' || kind === 'run')
        return kind === 'log' ? userFolder(process, 'state') : runtimeFolder(process);
      throw new VimError(`E6100: "${kind}" is not a valid stdpath`);
    },
  }),
];
