// Replaces the keys at the front of the typeahead by what they are mapped to.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { Key, KeyRequest } from '../../editor/mode.ts';
import { encodeKey, Keys, simplifyKey, splitKeys } from '../../text/keys.ts';
import { keysOfMapping } from '../mappings/expansion.ts';
import { type Mapping, modeBits } from '../mappings/mapping.ts';
import { globalTablesOf, localTablesOf, startsWithKeys, tableOf } from '../mappings/table.ts';
import { applyLangmap } from './langmap.ts';
import type { InputState, KeyQueue } from './queue.ts';
import { noteTypedKey } from './typed-keys.ts';

/** `partial`: more keys may complete a mapping. `none`: the first key stands for itself. */
export type MappingOutcome = 'none' | 'partial' | 'replaced';

interface Search {
  best: Mapping | undefined;
  isPartial: boolean;
  /** The most keys that agreed with any mapping. */
  agreed: number;
}

/** The set of modes whose mappings apply to a request. */
export function modesOfRequest(ctx: Context, request: KeyRequest): number {
  const { mappings } = request;
  if (mappings === undefined) return 0;
  if (mappings === 'commandLine') return modeBits.commandLine | (request.usesLanguage ? modeBits.language : 0);
  if (mappings !== 'insert' && mappings !== 'language') return modeBits[mappings];
  if (ctx.options.paste) return 0;
  return (mappings === 'insert' ? modeBits.insert : 0) | (ctx.buffer.options.iminsert === 1 ? modeBits.language : 0);
}

/** Whether the keys of a request name commands, so that 'langmap' applies. */
export function takesCommandKeys({ mappings, isLiteral, isText }: KeyRequest): boolean {
  if (mappings === undefined) return !isLiteral && !isText;
  return mappings === 'normal' || mappings === 'visual' || mappings === 'operatorPending';
}

/** Whether the first `count` keys are allowed to become `mapping`. */
function mayBecome(queue: KeyQueue, count: number, mapping: Mapping): boolean {
  const first = queue.traitsAt(0);
  if (mapping.modes === modeBits.language && !first.isTyped) return false;
  if (mapping.lhs[0] === Keys.plug) return true;
  if (first.remap === 'script' && mapping.lhs[0] !== Keys.scriptNumber) return false;
  for (let index = 0; index < count; index++) {
    const { remap } = queue.traitsAt(index);
    if (remap === 'none' || remap === 'abbreviations') return false;
  }
  return true;
}

function searchMappings(ctx: Context, queue: KeyQueue, request: KeyRequest, mayWait: boolean): Search | undefined {
  const translates = ctx.options.langmap !== '' && takesCommandKeys(request);
  const keyAt = (index: number): string =>
    translates ? applyLangmap(ctx, queue.keyAt(index), queue.traitsAt(index)) : queue.keyAt(index);
  const local = localTablesOf(ctx.buffer).mappings.startingWith(keyAt(0));
  const global = globalTablesOf(ctx.editor).mappings.startingWith(keyAt(0));
  if (local.length + global.length === 0) return undefined;

  const modes = modesOfRequest(ctx, request);
  const search: Search = { best: undefined, isPartial: false, agreed: 0 };
  for (const mapping of local.length > 0 ? local.concat(global) : global) {
    if ((mapping.modes & modes) === 0) continue;
    const { lhs } = mapping;
    let count = 1;
    while (count < lhs.length && count < queue.length && lhs[count] === keyAt(count)) count++;
    search.agreed = Math.max(search.agreed, count);
    if ((count < lhs.length && count < queue.length) || !mayBecome(queue, count, mapping)) continue;
    if (count < lhs.length) {
      if (mayWait && !search.best?.action.isNoWait) return { ...search, isPartial: true };
    } else if (isBetter(mapping, search.best)) {
      search.best = mapping;
    }
  }
  return search;
}

function isBetter(mapping: Mapping, best: Mapping | undefined): boolean {
  if (!best || mapping.lhs.length > best.lhs.length) return true;
  return mapping.lhs.length === best.lhs.length && mapping.modes === modeBits.language && best.modes !== mapping.modes;
}

/** Turns the first of the first `count` keys that has a control character into it, and tells whether there was one. */
function simplifyOne(queue: KeyQueue, count: number): boolean {
  for (let index = 0; index < count && index < queue.length; index++) {
    const key = queue.keyAt(index);
    if (key.length < 4 || simplifyKey(key) === key) continue;
    queue.replaceAt(index, simplifyKey(key));
    return true;
  }
  return false;
}

/** Takes one step with a typeahead that is not empty. Unless `mayWait`, a mapping that needs more keys is passed over. */
export function applyMapping(ctx: Context, input: InputState, request: KeyRequest, mayWait: boolean): MappingOutcome {
  const queue = input.pending;
  const { remap, isPutBack, isUnmapped } = queue.traitsAt(0);
  const key = queue.keyAt(0);
  const isMappable =
    request.mappings !== undefined &&
    (!isPutBack || isUnmapped) &&
    (remap !== 'none' || key === Keys.plug) &&
    !(request.isInCount && key === '0') &&
    !request.isClaimed?.(key) &&
    !(ctx.options.paste && request.mappings === 'commandLine');
  const search = isMappable ? searchMappings(ctx, queue, request, mayWait) : undefined;
  if (search?.isPartial) return 'partial';
  if (!search?.best) return !request.isLiteral && simplifyOne(queue, (search?.agreed ?? 0) + 1) ? 'replaced' : 'none';
  if (++input.mappingDepth >= ctx.options.maxmapdepth) {
    input.mappingDepth = 0;
    queue.drop(search.best.lhs.length);
    throw new VimError('E223: Recursive mapping');
  }
  expand(ctx, input, search.best, request);
  return 'replaced';
}

/** Either spelling of a left-hand side such as `<C-R>` counts, unless the other one is mapped to something else. */
function startsWithItself(ctx: Context, keys: readonly Key[], { lhs, modes, action, isLocal }: Mapping): boolean {
  const simplified = lhs.map(simplifyKey);
  if (startsWithKeys(keys, lhs)) return true;
  const twins = tableOf(ctx, 'mappings', isLocal ? ctx.buffer : undefined).find(simplified, modes);
  return startsWithKeys(keys, simplified) && twins.some((twin) => twin.action === action);
}

function expand(ctx: Context, input: InputState, mapping: Mapping, request: KeyRequest): void {
  const { lhs, action, modes } = mapping;
  const isLanguage = modes === modeBits.language;
  const isSilent = action.isSilent || input.pending.traitsAt(0).isSilent;
  const typed = lhs.flatMap((_, index) => (input.pending.traitsAt(index).isTyped ? input.pending.keyAt(index) : []));
  input.pending.drop(lhs.length);
  input.lastRecordedLength = 0;
  // A language mapping counts as if its result had been typed.
  if (!isLanguage) for (const key of typed) noteTypedKey(ctx, input, key);

  const { selection } = ctx.seat;
  if (request.mappings === 'select' && selection && modes & modeBits.visual) {
    selection.isSelectMode = false;
    input.pending.prepend([Keys.reselect], { remap: 'none', isTyped: false });
    input.borrowsVisualMode = true;
  }
  const keys = splitKeys(keysOfMapping(ctx, action));
  if (isLanguage) for (const key of keys) noteTypedKey(ctx, input, key);
  const traits = { remap: action.remap, isTyped: false, isSilent };
  // A result that begins with its own left-hand side would never end.
  const held = action.remap === 'all' && startsWithItself(ctx, keys, mapping) ? 1 : 0;
  input.pending.prepend(keys.slice(held), traits);
  input.pending.prepend(keys.slice(0, held), { ...traits, remap: 'abbreviations' });
}

/** The typed keys that wait for the rest of a mapping. */
export function partialKeys({ pending }: InputState): string {
  let keys = '';
  for (let index = 0; index < pending.length; index++) keys += encodeKey(simplifyKey(pending.keyAt(index)));
  return keys;
}
