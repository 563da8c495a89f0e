import { markMethods } from '../../api/editing/marks.ts';
import { putMethods } from '../../api/editing/put.ts';
import { installEditing } from '../../server/editing/install.ts';
import type { Context } from '../../server/editor/context.ts';
import { changeCommands } from '../../server/ex/commands/editing/changes.ts';
import { markCommands } from '../../server/ex/commands/editing/marks.ts';
import { registerCommands } from '../../server/ex/commands/editing/registers.ts';
import { undoCommands } from '../../server/ex/commands/editing/undo.ts';
import { completionBuiltins } from '../../server/features/completion/builtins.ts';
import { installCompletion } from '../../server/features/completion/install.ts';
import { diffBuiltins, diffCommands } from '../../server/features/diff/declarations.ts';
import { installDiff } from '../../server/features/diff/install.ts';
import { indentingBuiltins, installIndenting } from '../../server/features/indenting/builtins.ts';
import { installUndoFiles, undoFileBuiltins, undoFileCommands } from '../../server/features/undo-files/undo-files.ts';
import { insertKeys } from '../../server/modes/insert/keys.ts';
import { pasteKeys } from '../../server/modes/insert/paste.ts';
import { modeCommands } from '../../server/modes/normal/commands.ts';
import { addKeyBindings } from '../../server/modes/normal/declaration.ts';
import { changeKeys } from '../../server/modes/normal/keys/change-keys.ts';
import { columnMotions } from '../../server/modes/normal/keys/column-motions.ts';
import { delegatingOperators } from '../../server/modes/normal/keys/delegating-operators.ts';
import { insertCommands } from '../../server/modes/normal/keys/insert-commands.ts';
import { lineMotions } from '../../server/modes/normal/keys/line-motions.ts';
import { markKeys } from '../../server/modes/normal/keys/mark-keys.ts';
import { operatorKeys } from '../../server/modes/normal/keys/operator-keys.ts';
import { otherKeys } from '../../server/modes/normal/keys/other-keys.ts';
import { putKeys } from '../../server/modes/normal/keys/put-keys.ts';
import { textMotions } from '../../server/modes/normal/keys/text-motions.ts';
import { visualKeys } from '../../server/modes/normal/keys/visual-keys.ts';
import { modesPort } from '../../server/modes/normal/normal-mode.ts';
import { cursorBuiltins } from '../../server/vimscript/builtins/text/cursor.ts';
import { lineBuiltins } from '../../server/vimscript/builtins/text/lines.ts';
import { regionBuiltins } from '../../server/vimscript/builtins/text/regions.ts';
import { registerBuiltins } from '../../server/vimscript/builtins/text/registers.ts';
import { provideSpecialRegisters } from '../../server/vimscript/builtins/text/special-registers.ts';
import { stateBuiltins } from '../../server/vimscript/builtins/text/state.ts';
import type { Area } from '../area.ts';

function install(ctx: Context): void {
  installEditing(ctx);
  installIndenting(ctx);
  installCompletion(ctx);
  installUndoFiles(ctx);
  ctx.editor.signals.autocommandsStarting.listen((starter, restorers) => restorers.push(modesPort.saveRepeat(starter)));
  provideSpecialRegisters(ctx);
  addKeyBindings(ctx, [...lineMotions, ...columnMotions, ...textMotions, ...markKeys, ...visualKeys, ...otherKeys]);
  addKeyBindings(ctx, [...operatorKeys, ...delegatingOperators, ...changeKeys, ...putKeys, ...insertCommands]);
  addKeyBindings(ctx, [...insertKeys, ...pasteKeys]);
  installDiff(ctx);
}

export const editingArea: Area = {
  ports: { modes: modesPort },
  commands: [
    ...changeCommands,
    ...undoCommands,
    ...markCommands,
    ...registerCommands,
    ...modeCommands,
    ...diffCommands,
    ...undoFileCommands,
  ],
  builtins: [
    ...lineBuiltins,
    ...cursorBuiltins,
    ...registerBuiltins,
    ...regionBuiltins,
    ...stateBuiltins,
    ...diffBuiltins,
    ...indentingBuiltins,
    ...completionBuiltins,
    ...undoFileBuiltins,
  ],
  methods: [...markMethods, ...putMethods],
  install,
};
