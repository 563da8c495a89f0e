import { autocommandMethods } from '../../api/workspace/autocommands.ts';
import { bufferLifeMethods } from '../../api/workspace/buffers.ts';
import { optionMethods } from '../../api/workspace/options.ts';
import { tabPageMethods } from '../../api/workspace/tab-pages.ts';
import { windowConfigMethods } from '../../api/workspace/window-config.ts';
import { windowMethods } from '../../api/workspace/windows.ts';
import { saveSearchMemory } from '../../server/editing/search/last-pattern.ts';
import { installWorkspace } from '../../server/editor/windows/install.ts';
import { argumentCommands } from '../../server/ex/commands/workspace/arguments.ts';
import { autocommandCommands } from '../../server/ex/commands/workspace/autocommands.ts';
import { bufferListCommands } from '../../server/ex/commands/workspace/buffer-listing.ts';
import { bufferCommands } from '../../server/ex/commands/workspace/buffers.ts';
import { directoryCommands } from '../../server/ex/commands/workspace/directories.ts';
import { eachCommands } from '../../server/ex/commands/workspace/each.ts';
import { editCommands } from '../../server/ex/commands/workspace/editing-files.ts';
import { openAllCommands } from '../../server/ex/commands/workspace/open-all.ts';
import { optionCommands } from '../../server/ex/commands/workspace/options.ts';
import { previewCommands } from '../../server/ex/commands/workspace/preview.ts';
import { quitCommands } from '../../server/ex/commands/workspace/quitting.ts';
import { tabPageCommands } from '../../server/ex/commands/workspace/tab-pages.ts';
import { addedWindowKeysOf, windowCommands } from '../../server/ex/commands/workspace/window-keys.ts';
import { writeCommands } from '../../server/ex/commands/workspace/writing.ts';
import { journalBuiltins, journalCommands } from '../../server/features/journal/declarations.ts';
import { installJournal } from '../../server/features/journal/install.ts';
import { sessionFileCommands } from '../../server/features/sessions/commands.ts';
import { describeSigns } from '../../server/features/signs/builtins.ts';
import { addKeyBindings } from '../../server/modes/normal/declaration.ts';
import { forgetEarlierChanges } from '../../server/modes/normal/watch.ts';
import { fileKeys, fileWindowKeys } from '../../server/modes/windows/file-under-cursor.ts';
import { workspaceKeys } from '../../server/modes/windows/keys.ts';
import { bufferBuiltins } from '../../server/vimscript/builtins/workspace/buffers.ts';
import { directoryBuiltins } from '../../server/vimscript/builtins/workspace/directories.ts';
import { findingBuiltins } from '../../server/vimscript/builtins/workspace/finding.ts';
import { variableBuiltins } from '../../server/vimscript/builtins/workspace/variables.ts';
import { windowBuiltins } from '../../server/vimscript/builtins/workspace/windows.ts';
import type { Area } from '../area.ts';

export const workspaceArea: Area = {
  commands: [
    ...argumentCommands,
    ...autocommandCommands,
    ...bufferCommands,
    ...bufferListCommands,
    ...directoryCommands,
    ...eachCommands,
    ...editCommands,
    ...journalCommands,
    ...openAllCommands,
    ...sessionFileCommands,
    ...optionCommands,
    ...previewCommands,
    ...quitCommands,
    ...tabPageCommands,
    ...windowCommands,
    ...writeCommands,
  ],
  builtins: [
    ...bufferBuiltins,
    ...directoryBuiltins,
    ...findingBuiltins,
    ...journalBuiltins,
    ...variableBuiltins,
    ...windowBuiltins,
  ],
  methods: [
    ...autocommandMethods,
    ...bufferLifeMethods,
    ...optionMethods,
    ...tabPageMethods,
    ...windowConfigMethods,
    ...windowMethods,
  ],
  install: (ctx) => {
    installWorkspace(ctx);
    ctx.editor.signals.eventWatched.listen(forgetEarlierChanges);
    installJournal(ctx);
    ctx.editor.signals.bufferDescribed.listen((current, buffer, description) => {
      const signs = describeSigns(current, buffer, { group: '*' });
      if (signs.items.length > 0) description.set('signs', signs);
    });
    addKeyBindings(ctx, [...workspaceKeys, ...fileKeys]);
    addedWindowKeysOf(ctx.editor).push(...fileWindowKeys);
    ctx.editor.signals.autocommandsStarting.listen((current, restorers) => restorers.push(saveSearchMemory(current)));
  },
};
