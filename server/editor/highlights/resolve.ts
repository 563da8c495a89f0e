// Following links, through namespaces and 'winhighlight', to the definition that applies.
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Window } from '../window.ts';
import { type Definition, emptyDefinition } from './definition.ts';
import { type GroupTable, groupTableOf } from './group-table.ts';
import { toGroupId } from './groups.ts';

/** Definitions by group id, which take the place of the global ones. */
export type Overrides = ReadonlyMap<number, Definition>;

export interface ResolvedGroup {
  /** The group at the end of the links. */
  readonly id: number;
  readonly definition: Definition;
  /** The overrides had a say in it. */
  readonly isOverridden: boolean;
}

const longestChain = 100;

export const windowHighlightsOf = attached((_window: Window) => ({
  /** From `nvim_win_set_hl_ns`, or -1. */
  namespace: -1,
  /** The value of 'winhighlight' that `links` was made from. */
  option: '',
  links: undefined as Overrides | undefined,
}));

/** `id` must be that of a group. */
export function resolveGroup(table: GroupTable, id: number, overrides?: Overrides): ResolvedGroup {
  let current = id;
  let scope = overrides;
  let isOverridden = false;
  for (let step = 0; step < longestChain; step++) {
    const group = table.get(current);
    const offered = scope?.get(current);
    const override = offered?.isDefault && group.userParts.length > 0 ? undefined : offered;
    const definition = override ?? group.definition;
    isOverridden ||= override !== undefined;
    const next = definition.link || (!override && group.isCleared ? group.parent : 0);
    if (next === 0) return { id: current, definition, isOverridden };
    if (override?.isLinkGlobal) scope = undefined;
    current = next;
  }
  return { id: current, definition: table.get(current).definition, isOverridden };
}

function parseWindowHighlight(ctx: Context, option: string): Overrides {
  const links = new Map<number, Definition>();
  for (const pair of option.split(',')) {
    const [from, to] = pair.split(':');
    links.set(toGroupId(ctx, from), { ...emptyDefinition, link: toGroupId(ctx, to), isLinkGlobal: true });
  }
  return links;
}

/** The overrides in force in `window`, or outside all windows. */
export function overridesFor(ctx: Context, window?: Window): Overrides | undefined {
  const table = groupTableOf(ctx.editor);
  if (table.frameNamespace > 0) return table.namespaces.get(table.frameNamespace);
  const own = window && windowHighlightsOf(window);
  if (own && own.namespace >= 0) return table.namespaces.get(own.namespace);
  const option = window?.options.winhighlight;
  if (!own || !option) return table.namespaces.get(table.activeNamespace);
  if (own.option !== option) {
    own.option = option;
    own.links = parseWindowHighlight(ctx, option);
  }
  return own.links;
}
