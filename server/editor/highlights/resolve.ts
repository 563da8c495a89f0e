// Following links, through namespaces and 'winhighlight', to the definition that applies.
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import { namespacesOf } from '../decorations/namespaces.ts';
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

const stateOf = attached((_window: Window) => ({
  /** The namespace in force, or -1. */
  namespace: -1,
  /** The namespace that holds the links of 'winhighlight', and the value that they were made from. */
  optionNamespace: -1,
  option: '',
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

function parseWindowHighlight(ctx: Context, option: string): Map<number, Definition> {
  const links = new Map<number, Definition>();
  for (const pair of option === '' ? [] : option.split(',')) {
    const [from, to] = pair.split(':');
    links.set(toGroupId(ctx, from), { ...emptyDefinition, link: toGroupId(ctx, to), isLinkGlobal: true });
  }
  return links;
}

/** 'winhighlight' applies unless another namespace than the global one has been set. */
export function windowHighlightsOf(ctx: Context, window: Window, isSetAnew = false): { namespace: number } {
  const own = stateOf(window);
  const option = window.options.winhighlight;
  if (own.option === option && !(isSetAnew && option !== '')) return own;
  own.option = option;
  if (own.optionNamespace < 0) own.optionNamespace = namespacesOf(ctx.editor).create('');
  groupTableOf(ctx.editor).namespaces.set(own.optionNamespace, parseWindowHighlight(ctx, option));
  if (own.namespace <= 0 || own.namespace === own.optionNamespace) own.namespace = option ? own.optionNamespace : 0;
  return own;
}

/** The overrides in force in `window`, or outside all windows. */
export function overridesFor(ctx: Context, window?: Window): Overrides | undefined {
  const table = groupTableOf(ctx.editor);
  if (table.frameNamespace > 0) return table.namespaces.get(table.frameNamespace);
  const namespace = window ? windowHighlightsOf(ctx, window).namespace : -1;
  return table.namespaces.get(namespace >= 0 ? namespace : table.activeNamespace);
}
