// What only a built-in GUI or a native library could do. The GUI functions give their documented "not available" results.
import { notBuilt } from '../../../editor/errors.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { emptyText, minusOne } from '../values/results.ts';

function withoutGui(signature: string, subject: string, result: () => VimValue): BuiltinDeclaration {
  return defineBuiltin({ signature, doc: `${subject}, as the server has no GUI of its own.`, run: result });
}

function libraryCall(name: string, failure: () => VimValue): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(library, function, argument)`,
    doc: 'Not built: vimd loads no native libraries.',
    base: 3,
    isUnsafe: true,
    failure,
    run: () => {
      throw notBuilt(`${name}()`);
    },
  });
}

export const desktopBuiltins = [
  withoutGui('browse(save, title, folder, default)', 'An empty file name', emptyText),
  withoutGui('browsedir(title, folder)', 'An empty folder name', emptyText),
  withoutGui('foreground()', 'Does nothing', () => 0),
  withoutGui('getfontname(name?)', 'An empty font name', emptyText),
  withoutGui('getwinpos(timeout?)', 'The position [-1, -1]', () => new VimList([-1, -1])),
  withoutGui('getwinposx()', 'The position -1', minusOne),
  withoutGui('getwinposy()', 'The position -1', minusOne),
  libraryCall('libcall', emptyText),
  libraryCall('libcallnr', () => 0),
];
