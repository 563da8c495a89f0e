import type { Context } from '../../editor/context.ts';
import { isFilteredOut, reportingErrors, showListing } from '../../editor/messages.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { toList, toText } from '../../vimscript/arguments.ts';
import { readShada, restoreLocalMarks, writeShada } from './store.ts';

function fileCommand(name: string, doc: string, action: typeof readShada): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: ['bang', 'argument', 'oneWord', 'files', 'bar'],
    allowedIn: ['locked'],
    complete: 'file',
    run: (ctx, { argument, bang }) => action(ctx, argument, bang),
  });
}

export const shadaCommands: readonly ExDeclaration[] = [
  ...['rsh[ada]', 'rv[iminfo]'].map((name) =>
    fileCommand(name, 'Read a ShaDa file; with !, over what is set already.', readShada),
  ),
  ...['wsh[ada]', 'wv[iminfo]'].map((name) =>
    fileCommand(name, 'Merge into a ShaDa file; with !, replace it.', writeShada),
  ),
  defineEx({
    name: 'ol[dfiles]',
    doc: 'List the files that the ShaDa file has marks for; with :browse, pick one to edit.',
    accepts: ['bang', 'bar'],
    allowedIn: ['sandbox', 'locked'],
    run: (ctx, { bang }) => {
      const names = toList(ctx.editor.vimVariables.get('oldfiles') ?? 0).items.map((name) => toText(name));
      showListing(
        ctx,
        names.length === 0
          ? ['No old files']
          : names.flatMap((name, index) => (isFilteredOut(ctx, name) ? [] : `${index + 1}: ${name}`)),
      );
      const chosen =
        ctx.execution.modifiers.browse && names.length > 0 && names[ctx.ports.commandLine.askForNumber(ctx) - 1];
      if (chosen) editFile(ctx, chosen, { force: bang });
    },
  }),
];

export function installShada({ editor }: Context): void {
  editor.signals.bufferRead.listen((ctx, buffer, isReload) => isReload || restoreLocalMarks(ctx, buffer));
  editor.signals.exiting.listen((ctx) => {
    // An editor that never got as far as reading the file has nothing to add to it.
    if (ctx.options.shada !== '' && editor.vimVariables.get('vim_did_init'))
      reportingErrors(ctx, () => writeShada(ctx, '', false));
  });
}
