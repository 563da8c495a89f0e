import { declareVimVariables } from '../../server/editor/vim-variables.ts';
import { installCommands } from '../../server/ex/registry.ts';
import type { Area } from '../area.ts';

export const scriptArea: Area = {
  install: (ctx, tables) => {
    declareVimVariables(ctx.editor);
    installCommands(ctx.editor, tables.commands);
  },
};
