import { toText } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import type { VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { currentDirectoryScope, directoryFor, type DirectoryScope } from '../../../editor/windows/directories.ts';
import { goToDirectory } from '../../../files/buffers/directory.ts';
import { isDirectory } from '../../../host/disk.ts';
import { invalidArgument } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { findTabPage, findTabWindow } from './handles.ts';

/** The tab page and window that the arguments of `getcwd()` name. -1 leaves one out. */
function placeOf(ctx: Context, values: readonly VimValue[]): { tabPage?: TabPage; window?: Window } {
  if (values.some((value) => typeof value !== 'number' || value < -1)) throw invalidArgument();
  const [windowIndex = 0, tabIndex = 0] = values as number[];
  if (tabIndex < 0 && windowIndex >= 0) throw new VimError('E5001: Higher scope cannot be -1 if lower scope is >= 0.');
  if (tabIndex < 0) return {};
  const tabPage = findTabPage(ctx, tabIndex);
  if (!tabPage) throw new VimError('E5000: Cannot find tab number.');
  if (windowIndex < 0) return { tabPage };
  const window = findTabWindow(ctx, windowIndex, tabIndex);
  if (!window) throw new VimError('E5002: Cannot find window number.');
  return { tabPage, window };
}

const scopes: readonly DirectoryScope[] = ['global', 'tabpage', 'window'];

export const directoryBuiltins = [
  defineBuiltin({
    signature: 'getcwd(winnr?, tabnr?)',
    doc: 'The current directory, or that of a window or tab page.',
    failure: () => '',
    run: (ctx, values) => {
      const { tabPage, window } = placeOf(ctx, values);
      const directory = values.length === 0 ? ctx.editor.process.directory : directoryFor(ctx, tabPage, window);
      return isDirectory(ctx.editor.process, directory) ? directory : '';
    },
  }),
  defineBuiltin({
    signature: 'haslocaldir(winnr?, tabnr?)',
    doc: 'Whether a window or tab page has a directory of its own.',
    run: (ctx, values) => {
      const { tabPage, window } = placeOf(ctx, values);
      return Number((window ?? tabPage)?.directory.path !== undefined);
    },
  }),
  defineBuiltin({
    signature: 'chdir(dir, scope?)',
    doc: 'Changes the directory that is in effect, and returns the old one.',
    failure: () => '',
    isUnsafe: true,
    run: (ctx, [name, wanted]) => {
      if (typeof name !== 'string') return '';
      const scope = wanted === undefined ? currentDirectoryScope(ctx) : scopes.find((one) => one === toText(wanted));
      if (!scope) throw new VimError(`E475: Invalid value for argument scope: ${toText(wanted)}`);
      const { directory } = ctx.editor.process;
      goToDirectory(ctx, name, scope);
      return directory;
    },
  }),
];
