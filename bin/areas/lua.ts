import { luaMethods } from '../../api/lua/execute.ts';
import { lspMethods } from '../../api/lua/lsp.ts';
import type { Context } from '../../server/editor/context.ts';
import { commentMappings, commentModule } from '../../server/features/commenting/commenting.ts';
import { diagnosticMappings } from '../../server/features/diagnostics/mappings.ts';
import { diagnosticModules } from '../../server/features/diagnostics/modules.ts';
import { filetypeCommand, filetypeModules } from '../../server/features/filetypes/filetypes.ts';
import { checkHealthCommand, healthCompletion, healthModules } from '../../server/features/health/health.ts';
import { lspCommand, lspCompletion, lspMappings } from '../../server/features/lsp/lsp.ts';
import { lspModules } from '../../server/features/lsp/modules.ts';
import { pluginManagerModules } from '../../server/features/plugin-manager/modules.ts';
import { installPrompts, promptBuiltins } from '../../server/features/prompts/prompts.ts';
import { installProviders, providerModules } from '../../server/features/providers/providers.ts';
import { scriptBuiltins, scriptCommands } from '../../server/features/providers/script-commands.ts';
import { snippetMappings, snippetModules } from '../../server/features/snippets/snippets.ts';
import { secureModule, trustCommand } from '../../server/features/trust/trust.ts';
import {
  addLuaUserCommands,
  linkMappings,
  luaBuiltins,
  luaCommands,
  luaCompletion,
} from '../../server/lua/commands.ts';
import { luaPort } from '../../server/lua/port.ts';
import { bundledModules } from '../../server/lua/vim/bundled.ts';
import { addLuaModules } from '../../server/lua/vim/modules.ts';
import { addCompletionSources } from '../../server/modes/completion/source.ts';
import { addDefaultMappings } from '../../server/modes/mappings/defaults.ts';
import type { Area } from '../area.ts';

function install(ctx: Context): void {
  addLuaModules(ctx.editor, [
    ...bundledModules,
    ...diagnosticModules,
    ...filetypeModules,
    ...healthModules,
    ...lspModules(),
    ...pluginManagerModules,
    ...providerModules,
    ...snippetModules,
    commentModule,
    secureModule,
  ]);
  addCompletionSources(ctx, { checkhealth: healthCompletion, lsp: lspCompletion, lua: luaCompletion });
  installPrompts(ctx);
  installProviders(ctx);
}

function addDefaults(ctx: Context): void {
  addDefaultMappings(ctx, [
    ...commentMappings(),
    ...diagnosticMappings(),
    ...linkMappings(),
    ...lspMappings(),
    ...snippetMappings(),
  ]);
  addLuaUserCommands(ctx);
}

export const luaArea: Area = {
  addDefaults,
  ports: { lua: luaPort },
  commands: [...luaCommands, ...scriptCommands, checkHealthCommand, filetypeCommand, lspCommand, trustCommand],
  builtins: [...luaBuiltins, ...promptBuiltins, ...scriptBuiltins],
  methods: [...luaMethods, ...lspMethods],
  install,
};
