import { VimError } from '../../editor/errors.ts';
import { defineEx } from '../../ex/declaration.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import { toText } from '../../vimscript/arguments.ts';
import secure from './secure.lua';

export const secureModule: LuaModule = { name: 'vim.secure', create: secure };

export const trustCommand = defineEx({
  name: 'trust',
  doc: "Record that a file may be run by 'exrc'. `++deny` records the opposite, and `++remove` forgets the file.",
  accepts: ['argument', 'files', 'bar'],
  allowedIn: ['locked'],
  complete: 'file',
  run(ctx, { argument }) {
    const [, action = 'allow', path = ''] = /^(?:\+\+(\S*)\s*)?(.*)/s.exec(argument) ?? [];
    if (argument.startsWith('++') && action !== 'deny' && action !== 'remove')
      throw new VimError(`E475: Invalid argument: ++${action}`);
    const failure = toText(ctx.ports.lua.callFunction(ctx, 'vim.secure._command', [action, path]));
    if (failure !== '') throw new VimError(`E5570: Cannot update trust file: ${failure}`);
  },
});
