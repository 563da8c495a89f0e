import { evaluationMethods } from '../../api/script/evaluation.ts';
import { parseCommandMethod } from '../../api/script/parse-command.ts';
import { parseExpressionMethod } from '../../api/script/parse-expression.ts';
import { runCommandMethod } from '../../api/script/run-command.ts';
import { userCommandMethods } from '../../api/script/user-commands.ts';
import { declareVimVariables } from '../../server/editor/vim-variables.ts';
import { installCommands } from '../../server/ex/registry.ts';
import { userCommandsOf } from '../../server/ex/user-commands/table.ts';
import { userCommandCommands } from '../../server/ex/user-commands/commands.ts';
import { scriptBuiltins } from '../../server/vimscript/builtins/script-builtins.ts';
import { languageCommands } from '../../server/vimscript/commands/language.ts';
import { languageCommand } from '../../server/vimscript/commands/locale.ts';
import { installVerboseFile, messageCommands } from '../../server/vimscript/commands/messages.ts';
import { scriptCommands } from '../../server/vimscript/commands/scripts.ts';
import { compiler } from '../../server/vimscript/compiler/compiler.ts';
import { scriptStateOf } from '../../server/vimscript/runtime/state.ts';
import { scriptPort } from '../../server/vimscript/script-port.ts';
import { forgetRuntimeFolders } from '../../server/vimscript/scripts/runtime-path.ts';
import type { Area } from '../area.ts';

export const scriptArea: Area = {
  ports: { script: scriptPort },
  commands: [...languageCommands, ...scriptCommands, ...messageCommands, ...userCommandCommands, languageCommand],
  builtins: scriptBuiltins,
  methods: [...evaluationMethods, ...userCommandMethods, parseCommandMethod, parseExpressionMethod, runCommandMethod],
  install: ({ editor }, tables) => {
    declareVimVariables(editor);
    installCommands(editor, tables.commands);
    installVerboseFile(editor);
    Object.assign(scriptStateOf(editor), { declarations: tables.builtins, compiler });
    editor.signals.bufferDeleted.listen((_ctx, buffer) => userCommandsOf(buffer).clear());
    editor.signals.optionChanged.listen((_ctx, name) => {
      if (name === 'runtimepath' || name === 'packpath') forgetRuntimeFolders(editor);
    });
  },
};
