import { keymapMethods } from '../../api/input/keymaps.ts';
import { keyMethods } from '../../api/input/keys.ts';
import { lastPattern, setHighlighting, setSearchRegister } from '../../server/editing/search/last-pattern.ts';
import type { Context } from '../../server/editor/context.ts';
import { addOptionCheck, addOptionEffect } from '../../server/editor/options/access.ts';
import { provideRegister, textProvider } from '../../server/editor/registers/registers.ts';
import { appendCommands } from '../../server/ex/commands/lines/append.ts';
import { blankCommands } from '../../server/ex/commands/lines/blanks.ts';
import { globalCommands } from '../../server/ex/commands/lines/global.ts';
import { moveCommands } from '../../server/ex/commands/lines/move.ts';
import { printCommands } from '../../server/ex/commands/lines/print.ts';
import { sortCommands } from '../../server/ex/commands/lines/sort.ts';
import { substituteCommands } from '../../server/ex/commands/lines/substitute.ts';
import { compilerCommand } from '../../server/features/filetypes/compiler.ts';
import { installLanguageFiles } from '../../server/features/filetypes/language-files.ts';
import { menuSource } from '../../server/features/menus/completion.ts';
import { installMenuDefaults } from '../../server/features/menus/defaults.ts';
import { showContextMenu } from '../../server/features/menus/execution.ts';
import { spellBuiltins } from '../../server/features/spell/builtins.ts';
import { spellCommands } from '../../server/features/spell/commands.ts';
import { installSpelling } from '../../server/features/spell/install.ts';
import { syntaxBuiltins } from '../../server/features/syntax/builtins.ts';
import { syntaxCommands } from '../../server/features/syntax/commands.ts';
import { installSyntax } from '../../server/features/syntax/install.ts';
import { addTreeSitterDefaults, installTreeSitter } from '../../server/features/tree-sitter/install.ts';
import { lastCommandOf } from '../../server/modes/command-line/execution.ts';
import { historyCommand } from '../../server/modes/command-line/history-command.ts';
import { commandLineKeys } from '../../server/modes/command-line/keys.ts';
import { askForKey, askForNumber, confirm } from '../../server/modes/command-line/prompts.ts';
import { readLine } from '../../server/modes/command-line/read-line.ts';
import { searchKeys } from '../../server/modes/command-line/search-keys.ts';
import { addCompletionSources } from '../../server/modes/completion/source.ts';
import { basicSources } from '../../server/modes/completion/sources.ts';
import { digraphsCommand } from '../../server/modes/input/digraph-commands.ts';
import { inputPort } from '../../server/modes/input/driver.ts';
import { parseLangmap } from '../../server/modes/input/langmap.ts';
import { macroKeys, playCommand } from '../../server/modes/input/macros.ts';
import { mappingCommands } from '../../server/modes/mappings/commands.ts';
import { addDefaultMappings, editingDefaults } from '../../server/modes/mappings/defaults.ts';
import {
  applyKeymap,
  checkKeymap,
  loadInheritedKeymap,
  loadKeymapCommand,
} from '../../server/modes/mappings/keymap-files.ts';
import { localTablesOf } from '../../server/modes/mappings/table.ts';
import { contextMenuOf } from '../../server/modes/mouse/buttons.ts';
import { mouseKeys } from '../../server/modes/mouse/keys.ts';
import { addKeyBindings } from '../../server/modes/normal/declaration.ts';
import { commandLineBuiltins } from '../../server/vimscript/builtins/input/command-line.ts';
import { completionBuiltins, scriptSources } from '../../server/vimscript/builtins/input/completion.ts';
import { digraphBuiltins } from '../../server/vimscript/builtins/input/digraphs.ts';
import { fuzzyBuiltins } from '../../server/vimscript/builtins/input/fuzzy.ts';
import { keyBuiltins } from '../../server/vimscript/builtins/input/keys.ts';
import { mappingBuiltins } from '../../server/vimscript/builtins/input/mappings.ts';
import { getMousePosition } from '../../server/vimscript/builtins/input/mouse.ts';
import { searchBuiltins } from '../../server/vimscript/builtins/input/search.ts';
import type { Area } from '../area.ts';

function install(ctx: Context): void {
  const { editor } = ctx;
  addKeyBindings(ctx, [...commandLineKeys, ...macroKeys, ...searchKeys, ...mouseKeys]);
  addCompletionSources(ctx, basicSources);
  addCompletionSources(ctx, scriptSources);
  addCompletionSources(ctx, { menu: menuSource });
  installMenuDefaults(ctx);
  contextMenuOf(editor).show = (clicker, cell) => showContextMenu(clicker, 'PopUp', { kind: 'screen', ...cell });
  installSyntax(ctx);
  installSpelling(ctx);
  installTreeSitter(ctx);
  installLanguageFiles(ctx);
  provideRegister(
    ctx,
    '/',
    textProvider((reader) => lastPattern(reader)?.source, setSearchRegister),
  );
  provideRegister(
    ctx,
    ':',
    textProvider(() => lastCommandOf(editor).text),
  );
  addOptionCheck(editor, 'langmap', (_ctx, { value }) => void parseLangmap(value));
  addOptionCheck(editor, 'keymap', checkKeymap);
  addOptionEffect(editor, 'keymap', applyKeymap);
  editor.signals.bufferShown.listen((shower, window) => loadInheritedKeymap(shower, window.buffer));
  addOptionEffect(editor, 'hlsearch', (setter) => setHighlighting(setter, true));
  editor.signals.bufferDeleted.listen((_ctx, buffer) => {
    for (const table of Object.values(localTablesOf(buffer))) table.clear();
  });
}

export const inputArea: Area = {
  addDefaults: (ctx) => {
    addTreeSitterDefaults(ctx);
    addDefaultMappings(ctx, editingDefaults());
  },
  ports: { input: inputPort, commandLine: { readLine, confirm, askForKey, askForNumber } },
  commands: [
    ...mappingCommands,
    ...printCommands,
    ...substituteCommands,
    ...globalCommands,
    ...sortCommands,
    ...moveCommands,
    ...blankCommands,
    ...appendCommands,
    historyCommand,
    digraphsCommand,
    playCommand,
    loadKeymapCommand,
    ...syntaxCommands,
    ...spellCommands,
    compilerCommand,
  ],
  builtins: [
    ...mappingBuiltins,
    ...keyBuiltins,
    ...commandLineBuiltins,
    ...digraphBuiltins,
    ...searchBuiltins,
    ...completionBuiltins,
    ...fuzzyBuiltins,
    getMousePosition,
    ...syntaxBuiltins,
    ...spellBuiltins,
  ],
  methods: [...keymapMethods, ...keyMethods],
  install,
};
