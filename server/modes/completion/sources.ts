import { signSource } from './arguments.ts';
import { locateInCommand } from './locate.ts';
import { commandSource, nameSources } from './names.ts';
import { optionSource } from './options.ts';
import { pathSources } from './paths.ts';
import type { CompletionSource } from './source.ts';

/** The sources that need nothing above this layer. */
export const basicSources: Readonly<Record<string, CompletionSource>> = {
  ...pathSources,
  ...nameSources,
  command: { ...commandSource, locate: locateInCommand },
  option: optionSource,
  sign: signSource,
};
