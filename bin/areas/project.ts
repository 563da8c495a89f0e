import { debuggerCommands } from '../../server/features/debugger/commands.ts';
import { foldBuiltins, foldCommands } from '../../server/features/folds/declarations.ts';
import { installFolds } from '../../server/features/folds/install.ts';
import { hardcopyCommand, installHardcopy } from '../../server/features/hardcopy/hardcopy.ts';
import { helpCommands, installHelp } from '../../server/features/help/help.ts';
import { installPreviewPopup } from '../../server/features/popups/preview.ts';
import { quickfixBuiltins } from '../../server/features/quickfix/builtins.ts';
import { fillingCommands } from '../../server/features/quickfix/filling.ts';
import { installQuickfix } from '../../server/features/quickfix/install.ts';
import { navigationCommands } from '../../server/features/quickfix/navigation.ts';
import { programCommands } from '../../server/features/quickfix/programs.ts';
import { vimgrepCommands } from '../../server/features/quickfix/vimgrep.ts';
import { tagBuiltins } from '../../server/features/tags/builtins.ts';
import { tagJumpCommands } from '../../server/features/tags/commands.ts';
import { includeCommands } from '../../server/features/tags/include-search.ts';
import { installTags } from '../../server/features/tags/install.ts';
import type { Area } from '../area.ts';

export const projectArea: Area = {
  commands: [
    ...foldCommands,
    ...navigationCommands,
    ...fillingCommands,
    ...programCommands,
    ...vimgrepCommands,
    ...tagJumpCommands,
    ...includeCommands,
    ...helpCommands,
    ...debuggerCommands,
    hardcopyCommand,
  ],
  builtins: [...foldBuiltins, ...quickfixBuiltins, ...tagBuiltins],
  install: (ctx, tables) => {
    installFolds(ctx);
    installQuickfix(ctx);
    installTags(ctx);
    installHardcopy(ctx);
    installPreviewPopup(ctx.editor);
    installHelp(ctx, tables);
  },
};
