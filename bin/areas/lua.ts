import { luaMethods } from '../../api/lua/execute.ts';
import { luaBuiltins, luaCommands } from '../../server/lua/commands.ts';
import { luaPort } from '../../server/lua/port.ts';
import { bundledModules } from '../../server/lua/vim/bundled.ts';
import { addLuaModules } from '../../server/lua/vim/modules.ts';
import type { Area } from '../area.ts';

export const luaArea: Area = {
  ports: { lua: luaPort },
  commands: luaCommands,
  builtins: luaBuiltins,
  methods: luaMethods,
  install: ({ editor }) => addLuaModules(editor, bundledModules),
};
