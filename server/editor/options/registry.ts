import type { OptionDeclaration } from './declaration.ts';
import { bufferOptions } from './tables/buffer.ts';
import { globalOptions } from './tables/global.ts';
import { windowOptions } from './tables/window.ts';
import type { AllOptions } from './values.ts';

export type OptionName = keyof AllOptions;

export interface Option extends OptionDeclaration {
  readonly name: OptionName;
  /** Whose value it is. */
  readonly owner: 'global' | 'buffer' | 'window';
}

/** Vim's names. */
const aliases = { viminfo: 'shada', vi: 'shada', viminfofile: 'shadafile', vif: 'shadafile' };

let catalog: { readonly sorted: readonly Option[]; readonly byName: ReadonlyMap<string, Option> } | undefined;

function optionCatalog(): NonNullable<typeof catalog> {
  if (catalog) return catalog;
  const tables = [
    ['global', globalOptions],
    ['buffer', bufferOptions],
    ['window', windowOptions],
  ] as const;
  const sorted = tables
    .flatMap(([owner, table]) =>
      Object.entries<OptionDeclaration>(table).map(([name, declaration]) => ({
        ...declaration,
        name: name as OptionName,
        owner,
      })),
    )
    .sort((left, right) => (left.name < right.name ? -1 : 1));
  const byName = new Map<string, Option>();
  for (const option of sorted) byName.set(option.name, option).set(option.short ?? option.name, option);
  for (const [alias, name] of Object.entries(aliases)) byName.set(alias, byName.get(name) as Option);
  return (catalog = { sorted, byName });
}

/** By its name or abbreviation. */
export function findOption(name: string): Option | undefined {
  return optionCatalog().byName.get(name);
}

export function optionNamed(name: OptionName): Option {
  return findOption(name) as Option;
}

/** Sorted by name. */
export function allOptions(): readonly Option[] {
  return optionCatalog().sorted;
}
