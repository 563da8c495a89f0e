import { foldBuiltins, foldCommands } from '../../server/features/folds/declarations.ts';
import { installFolds } from '../../server/features/folds/install.ts';
import { quickfixBuiltins } from '../../server/features/quickfix/builtins.ts';
import { fillingCommands } from '../../server/features/quickfix/filling.ts';
import { installQuickfix } from '../../server/features/quickfix/install.ts';
import { navigationCommands } from '../../server/features/quickfix/navigation.ts';
import { vimgrepCommands } from '../../server/features/quickfix/vimgrep.ts';
import type { Area } from '../area.ts';

export const projectArea: Area = {
  commands: [...foldCommands, ...navigationCommands, ...fillingCommands, ...vimgrepCommands],
  builtins: [...foldBuiltins, ...quickfixBuiltins],
  install: (ctx) => {
    installFolds(ctx);
    installQuickfix(ctx);
  },
};
