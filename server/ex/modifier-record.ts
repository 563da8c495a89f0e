import type { ApiRecord } from '../editor/api-values.ts';
import type { Modifiers } from '../editor/execution.ts';
import { modifierFlags } from './line/modifiers.ts';

/** Modifiers as the API gives them: `smods` of a user command, and `mods` of `nvim_parse_cmd`. */
export function modifierRecord(modifiers: Modifiers): ApiRecord {
  return {
    ...Object.fromEntries(modifierFlags.map((name) => [name, modifiers[name] ?? false])),
    silent: modifiers.silent ?? false,
    emsg_silent: modifiers.silentErrors ?? false,
    horizontal: modifiers.horizontal ?? false,
    vertical: modifiers.vertical ?? false,
    split: modifiers.split ?? '',
    tab: modifiers.tab ?? -1,
    verbose: modifiers.verbose ?? -1,
  };
}
