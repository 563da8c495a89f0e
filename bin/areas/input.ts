import { keymapMethods } from '../../api/input/keymaps.ts';
import { keyMethods } from '../../api/input/keys.ts';
import { lastPattern, setHighlighting, setSearchRegister } from '../../server/editing/search/last-pattern.ts';
import type { Context } from '../../server/editor/context.ts';
import { addOptionCheck, addOptionEffect } from '../../server/editor/options/access.ts';
import { provideRegister, textProvider } from '../../server/editor/registers/registers.ts';
import { printCommands } from '../../server/ex/commands/lines/print.ts';
import { lastCommandOf } from '../../server/modes/command-line/execution.ts';
import { historyCommand } from '../../server/modes/command-line/history-command.ts';
import { commandLineKeys } from '../../server/modes/command-line/keys.ts';
import { askForKey, askForNumber, confirm } from '../../server/modes/command-line/prompts.ts';
import { readLine } from '../../server/modes/command-line/read-line.ts';
import { digraphsCommand } from '../../server/modes/input/digraph-commands.ts';
import { inputPort } from '../../server/modes/input/driver.ts';
import { parseLangmap } from '../../server/modes/input/langmap.ts';
import { macroKeys, playCommand } from '../../server/modes/input/macros.ts';
import { mappingCommands } from '../../server/modes/mappings/commands.ts';
import { localTablesOf } from '../../server/modes/mappings/table.ts';
import { addKeyBindings } from '../../server/modes/normal/declaration.ts';
import { commandLineBuiltins } from '../../server/vimscript/builtins/input/command-line.ts';
import { digraphBuiltins } from '../../server/vimscript/builtins/input/digraphs.ts';
import { keyBuiltins } from '../../server/vimscript/builtins/input/keys.ts';
import { mappingBuiltins } from '../../server/vimscript/builtins/input/mappings.ts';
import type { Area } from '../area.ts';

function install(ctx: Context): void {
  const { editor } = ctx;
  addKeyBindings(ctx, [...commandLineKeys, ...macroKeys]);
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
  addOptionEffect(editor, 'hlsearch', (setter) => setHighlighting(setter, true));
  editor.signals.bufferDeleted.listen((_ctx, buffer) => {
    for (const table of Object.values(localTablesOf(buffer))) table.clear();
  });
}

export const inputArea: Area = {
  ports: { input: inputPort, commandLine: { readLine, confirm, askForKey, askForNumber } },
  commands: [...mappingCommands, ...printCommands, historyCommand, digraphsCommand, playCommand],
  builtins: [...mappingBuiltins, ...keyBuiltins, ...commandLineBuiltins, ...digraphBuiltins],
  methods: [...keymapMethods, ...keyMethods],
  install,
};
