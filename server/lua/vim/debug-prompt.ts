// `debug.debug`, which asks for lines of Lua on the command line.
import { VimError } from '../../editor/errors.ts';
import { showCaught, showMessage } from '../../editor/messages.ts';
import { toText } from '../../vimscript/arguments.ts';
import type { Interpreter } from '../bridge/interpreter.ts';

export function runDebugPrompt(lua: Interpreter): undefined {
  const { ctx } = lua;
  for (;;) {
    const line = toText(ctx.ports.script.evaluate(ctx, "input('lua_debug> ')"));
    showMessage(ctx, '\n', { append: true });
    if (line === '' || line === 'cont') return;
    try {
      const chunk = lua.loading('E5115: Loading Lua debug string: ', () => lua.compile(line, '=(debug command)'));
      lua.run(ctx, chunk, [], 'E5116: Calling Lua debug string: ');
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      showCaught(ctx, error);
    }
  }
}
