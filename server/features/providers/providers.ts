// Providers (`:help provider`): the clipboard, and code in other languages.
import type { Context } from '../../editor/context.ts';
import { defaultRegisterName } from '../../editor/registers/store.ts';
import { checkString, libraryOf } from '../../lua/library/arguments.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import { toText } from '../../vimscript/arguments.ts';
import { addFeatureTests } from '../../vimscript/builtins/language/features.ts';
import { addAutoloadLibraries, type AutoloadLibrary } from '../../vimscript/runtime/autoload.ts';
import { hasClipboard, provideClipboardRegisters } from './clipboard-registers.ts';
import { clipboardLibrary } from './clipboard-tools.ts';
import health from './health.lua';
import { languageLibrary, startHost } from './hosts.ts';
import { detectHost, findPython } from './languages.ts';
import osc52 from './osc52.lua';
import provider from './provider.lua';
import { hasProvider, setProviderStatus } from './provider.ts';
import { definitionLibrary } from './remote-definitions.ts';
import { hostLibrary } from './remote-plugins.ts';

export const providerModules: readonly LuaModule[] = [
  { name: 'vim.ui.clipboard.osc52', create: osc52 },
  { name: 'vim.provider', create: provider },
  { name: 'vim.provider.health', create: health },
  {
    name: 'vim.provider.python',
    create: (lua) =>
      libraryOf({
        detect_by_module: (name) => [...detectHost(lua.ctx, 'python3', (ctx) => findPython(ctx, checkString(name, 1)))],
      }),
  },
  ...['perl', 'ruby'].map((language) => ({
    name: `vim.provider.${language}`,
    create: () => libraryOf({ detect: () => [undefined, `vimd has no ${language} host`] }),
  })),
];

/** For a language that has its commands, but a host only if a plugin brings one. */
function absentLibrary(language: string): AutoloadLibrary {
  return (ctx) => (setProviderStatus(ctx, language, false), {});
}

export function installProviders(ctx: Context): void {
  provideClipboardRegisters(ctx);
  ctx.editor.signals.optionChanged.listen((setter, name) => {
    if (name === 'clipboard') setter.editor.vimVariables.set('register', defaultRegisterName(setter));
  });
  addAutoloadLibraries(ctx.editor, {
    provider: () => ({ Poll: (caller, words, name, log) => startHost(caller, words, toText(name), toText(log)) }),
    'provider#clipboard': clipboardLibrary,
    'provider#python3': languageLibrary('python3'),
    'provider#node': languageLibrary('node'),
    'provider#perl': absentLibrary('perl'),
    'provider#ruby': absentLibrary('ruby'),
    'remote#define': definitionLibrary,
    'remote#host': hostLibrary,
  });
  const provided = (name: string) => (asker: Context) => hasProvider(asker, name);
  const hasPython = provided('python3');
  addFeatureTests(ctx.editor, {
    ...{ clipboard: hasClipboard, clipboard_working: hasClipboard, unnamedplus: hasClipboard },
    ...{ python3: hasPython, python3_compiled: hasPython, python3_dynamic: hasPython, pythonx: hasPython },
    ...{ perl: provided('perl'), ruby: provided('ruby') },
  });
}
