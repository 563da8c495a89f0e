// The flags that stand for option values.
import type { Context } from '../../server/editor/context.ts';
import { setOption } from '../../server/editor/options/access.ts';
import type { AllOptions } from '../../server/editor/options/values.ts';
import type { Arguments, Switch } from '../arguments.ts';

type Settings = Partial<AllOptions>;

const settingsOfSwitch: Partial<Record<Switch, Settings>> = {
  arabic: { arabic: true, keymap: 'arabic' },
  binary: { binary: true },
  clean: { shadafile: 'NONE' },
  hebrew: { keymap: 'hebrew', rightleft: true },
  noModify: { modifiable: false, write: false },
  noPlugins: { loadplugins: false },
  noWrite: { write: false },
  readOnly: { readonly: true, updatecount: 10000 },
  compatible: {
    autoindent: false,
    backspace: '',
    // All flags but C, without whose line continuation no runtime file would load.
    cpoptions: 'aAbBcdDeEfFiIJKlLmMnoOpPqrRsStuvWxXyZ$!%+>;',
    hidden: false,
    hlsearch: false,
    incsearch: false,
    joinspaces: true,
    modeline: false,
    ruler: false,
    showcmd: false,
    smarttab: false,
    startofline: true,
    whichwrap: '',
  },
};

function apply(ctx: Context, settings: Settings): void {
  for (const [name, value] of Object.entries(settings)) {
    if (value !== undefined) setOption(ctx, name as keyof AllOptions, value);
  }
}

/** Before any script runs, so that scripts see them and may change them. */
export function applyEarlyFlags(ctx: Context, options: Arguments): void {
  const isScript = ctx.editor.purpose !== 'server';
  if (isScript) apply(ctx, { shadafile: 'NONE' });
  if (options.lua) apply(ctx, { verbose: 1 });
  const isBare = options.config === 'NONE' || (options.lua && options.config === undefined);
  if (isBare && !options.switches.has('clean')) apply(ctx, { loadplugins: false });
  for (const flag of options.switches) apply(ctx, settingsOfSwitch[flag] ?? {});
  apply(ctx, {
    shadafile: options.shada,
    verbose: options.verbose?.level,
    verbosefile: options.verbose?.file || undefined,
    window: options.windowHeight,
    errorfile: options.errorFile || undefined,
  });
}

/** Once the default mappings exist. */
export function applyKeyFlags(ctx: Context, { switches }: Arguments): void {
  if (switches.has('compatible')) ctx.ports.script.execute(ctx, 'silent! nunmap Y|silent! nunmap &|nnoremap Q gQ');
}

/** After the configuration, which they overrule. */
export function applyLateFlags(ctx: Context, { switches }: Arguments): void {
  if (switches.has('noSwap') || ctx.editor.purpose !== 'server') apply(ctx, { updatecount: 0 });
  if (switches.has('binary')) apply(ctx, { binary: true });
}
