import { toNumber, toText } from '../../../editor/coercion.ts';
import { VimList } from '../../../editor/values.ts';
import { bufferSearch } from '../../../files/buffers/find.ts';
import { firstMatches, searchPath } from '../../../files/path-search.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';

function defineFinder(name: string, kind: 'file' | 'folder'): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(name, path?, count?)`,
    doc: `Looks for a ${kind} in 'path', or in other folders. With a negative count it gives all matches.`,
    failure: () => '',
    run: (ctx, [wanted, folders = '', number = 1]) => {
      const search = bufferSearch(ctx);
      const count = toNumber(number);
      const matches = searchPath(ctx, toText(wanted), {
        ...search,
        kind,
        path: toText(folders) || search.path,
        suffixes: kind === 'file' ? search.suffixes : '',
      });
      return count < 0 ? new VimList([...matches]) : (firstMatches(matches, count)[Math.max(0, count - 1)] ?? '');
    },
  });
}

export const findingBuiltins = [defineFinder('findfile', 'file'), defineFinder('finddir', 'folder')];
