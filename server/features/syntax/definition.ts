// Making items and clusters out of the parts of a `:syntax` command.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { highlightGroupId, highlightGroupNames } from '../../editor/highlights/groups.ts';
import { compilePattern, testString } from '../../editor/patterns/patterns.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import type { Part } from './arguments.ts';
import {
  type GroupList,
  type ItemFlag,
  itemFlags,
  type Offset,
  type OffsetName,
  type SyntaxItem,
  type SyntaxPattern,
  type SyntaxRules,
} from './rules.ts';

type Member = GroupList['members'][number];

/** Declares the cluster if it is new, and gives its key. */
export function clusterKey(rules: SyntaxRules, name: ByteString): ByteString {
  const key = name.toLowerCase();
  if (!rules.clusters.has(key)) rules.clusters.set(key, { name, list: { members: [], inclusion: 0 } });
  return key;
}

function membersNamed(ctx: Context, rules: SyntaxRules, name: ByteString): Member[] {
  if (name[0] === '@') return [clusterKey(rules, name.slice(1))];
  if (!/[\\.*^$~[]/.test(name)) return name === 'NONE' ? [] : [highlightGroupId(ctx, name)];
  const pattern = compilePattern(ctx, `^${name}$`, { ignoreCase: true });
  const groups = highlightGroupNames(ctx).flatMap((group, index) => (testString(ctx, pattern, group) ? index + 1 : []));
  if (groups.length === 0) throw new VimError(`E409: Unknown group name: ${name}`);
  return groups;
}

function toGroupList(ctx: Context, rules: SyntaxRules, key: string, names: readonly ByteString[]): GroupList {
  const baseAt = names.findIndex((name) => /^(?:ALL|ALLBUT|TOP|CONTAINED)$/.test(name));
  if (baseAt >= 0 && !key.startsWith('contain')) throw new VimError(`E407: ${names[baseAt]} not allowed here`);
  if (baseAt > 0) throw new VimError(`E408: ${names[baseAt]} must be first in contains list`);
  return {
    base: baseAt < 0 ? undefined : ((['TOP', 'CONTAINED'] as const).find((base) => base === names[0]) ?? 'ALLBUT'),
    members: names.slice(baseAt + 1).flatMap((name) => membersNamed(ctx, rules, name)),
    inclusion: rules.including?.number ?? 0,
  };
}

/** `ab[cd]` stands for `ab`, `abc` and `abcd`. */
function spellingsOf(word: ByteString): ByteString[] {
  const plain = word.replace(/\\(.)/g, '$1');
  const [, stem, tail, closing, rest] = /^([^[]*)\[([^\]]*)(\]?)(.*)/s.exec(plain) ?? [];
  if (stem === undefined) return [plain];
  if (closing === '') throw new VimError(`E789: Missing ']': ${plain}`);
  if (rest !== '') throw new VimError(`E890: Trailing char after ']': ${stem}[${tail}]${rest}`);
  return charactersOf(tail).reduce((spellings, character) => [...spellings, spellings.at(-1) + character], [stem]);
}

/**
 * `ms` and `hs` name the first character of something, `me` and `he` its last, and `rs` and `re` a boundary. In a match
 * item, all that count from the start name a boundary.
 */
function shiftOf(role: SyntaxPattern['role'], name: string, from: 's' | 'e'): number {
  if (from === 'e') return name === 'ms' || name === 'hs' ? -1 : 0;
  return role !== 'match' && (name === 'me' || name === 'he') ? 1 : 0;
}

function toPattern(
  ctx: Context,
  rules: SyntaxRules,
  part: Part & { kind: 'pattern' },
  matchGroup: number,
  flags: Set<ItemFlag>,
): SyntaxPattern {
  const role = part.key as SyntaxPattern['role'];
  const offsets: Partial<Record<OffsetName, Offset>> = {};
  for (const [, name, base, written] of part.offsets.matchAll(/([mhr][se])=([seb])([-+]\d+)?/g)) {
    const [from, distance] = [base === 'e' ? 'e' : 's', Number(written ?? 0)] as const;
    offsets[name as OffsetName] = { from, distance, steps: distance + shiftOf(role, name, from) };
  }
  const leadingContext = Number(/lc=(\d+)/.exec(part.offsets)?.[1] ?? 0);
  if (leadingContext > 0) offsets.ms ??= { from: 's', distance: leadingContext, steps: leadingContext };
  const external = role === 'start' ? 'define' : role === 'match' ? undefined : 'use';
  const compiled = compilePattern(ctx, part.source, { ignoreCase: rules.settings.case === 'ignore', external });
  const takesLineEnd = !flags.has('excludenl') && /(?:^|[^\\]|\\\\)\$(?:$|\\[|)&]|\\n)/.test(part.source);
  const { source } = part;
  const [serial, hasExternalGroups] = [rules.patternCount++, source.includes('\\z(')];
  return { serial, role, source, compiled, offsets, leadingContext, hasExternalGroups, matchGroup, takesLineEnd };
}

function toSyncTarget(ctx: Context, rules: SyntaxRules, key: string, name: ByteString): SyntaxItem['syncTarget'] {
  const group = name === 'NONE' ? 0 : highlightGroupId(ctx, name);
  if (group !== 0 && !rules.items.some((item) => item.group === group))
    throw new VimError(`E394: Didn't find region item for ${name}`);
  return { place: key === 'grouphere' ? key : 'groupthere', group };
}

function toTraits(flags: ReadonlySet<ItemFlag>): SyntaxItem['traits'] {
  const traits: Partial<Record<ItemFlag, boolean>> = {};
  for (const flag of itemFlags) traits[flag] = flags.has(flag);
  return traits as SyntaxItem['traits'];
}

function checkShape(kind: string, item: SyntaxItem, strays: number, argument: ByteString): void {
  const count = (role: string): number => item.patterns.filter((pattern) => pattern.role === role).length;
  if (kind === 'region' && (count('start') === 0 || count('end') === 0)) {
    throw new VimError(`E399: Not enough arguments: syntax region ${argument}`);
  }
  if (kind !== 'keyword' && (strays > 0 || count('skip') > 1 || item.patterns.length === 0)) {
    throw new VimError(`E475: Invalid argument: ${argument}`);
  }
}

/** `parts` begin with the group's name. `argument` is their text, for errors. */
export function toItem(
  ctx: Context,
  rules: SyntaxRules,
  kind: string,
  parts: readonly Part[],
  argument: ByteString,
): SyntaxItem {
  const [name, ...rest] = parts;
  if (name?.kind !== 'word' || name.text === argument) throw new VimError(`E475: Invalid argument: ${argument}`);
  const flags = new Set<ItemFlag>(rules.settings.conceal === 'on' ? ['conceal'] : []);
  const lists: Record<string, GroupList | undefined> = {};
  const patterns: SyntaxPattern[] = [];
  const words: ByteString[] = [];
  let concealCharacter: ByteString | undefined;
  let syncTarget: SyntaxItem['syncTarget'];
  let matchGroup = 0;
  for (const part of rest) {
    if (part.kind === 'flag') flags.add(part.flag);
    else if (part.kind === 'word') words.push(...spellingsOf(part.text));
    else if (part.kind === 'list') lists[part.key] ??= toGroupList(ctx, rules, part.key, part.names);
    else if (part.kind === 'pattern') patterns.push(toPattern(ctx, rules, part, matchGroup, flags));
    else if (part.key === 'cchar') concealCharacter = part.value;
    else if (part.key === 'matchgroup') matchGroup = part.value === 'NONE' ? 0 : highlightGroupId(ctx, part.value);
    else syncTarget = toSyncTarget(ctx, rules, part.key, part.value);
  }
  const isTopOfInclusion = rules.including !== undefined && !flags.has('contained');
  if (isTopOfInclusion) flags.add('contained');
  const item = {
    group: highlightGroupId(ctx, name.text),
    traits: toTraits(flags),
    contains: lists.contains,
    containedIn: lists.containedin,
    nextGroups: lists.nextgroup,
    concealCharacter,
    inclusion: rules.including?.number ?? 0,
    isTopOfInclusion,
    patterns,
    skip: patterns.find(({ role }) => role === 'skip'),
    ends: patterns.filter(({ role }) => role === 'end'),
    syncTarget,
    words,
    ignoresCase: rules.settings.case === 'ignore',
  };
  checkShape(kind, item, words.length, argument);
  return item;
}

function changeCluster(rules: SyntaxRules, key: ByteString, change: (old: GroupList) => GroupList): void {
  const cluster = rules.clusters.get(key);
  if (cluster) cluster.list = change(cluster.list);
}

export function addItem(rules: SyntaxRules, item: SyntaxItem): void {
  const cluster = rules.including?.cluster;
  rules.items.push(item);
  if (cluster === undefined || !item.isTopOfInclusion) return;
  changeCluster(rules, cluster, (old) =>
    old.members.includes(item.group) ? old : { ...old, members: [...old.members, item.group] },
  );
}

export function defineCluster(
  ctx: Context,
  rules: SyntaxRules,
  [name, ...rest]: readonly Part[],
  argument: ByteString,
): void {
  if (name?.kind !== 'word' || rest.length === 0) throw new VimError('E400: No cluster specified');
  const key = clusterKey(rules, name.text);
  for (const part of rest) {
    if (part.kind !== 'list') throw new VimError(`E475: Invalid argument: ${argument}`);
    const list = toGroupList(ctx, rules, part.key, part.names);
    changeCluster(rules, key, (old) => {
      if (part.key === 'contains') return list;
      const others = old.members.filter((member) => !list.members.includes(member));
      return { ...old, members: part.key === 'add' ? [...others, ...list.members] : others };
    });
  }
}
