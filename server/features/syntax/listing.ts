// `:syntax list` and `:syntax sync`
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { groupTableOf } from '../../editor/highlights/group-table.ts';
import { findHighlightGroup, highlightGroupName } from '../../editor/highlights/groups.ts';
import { type MessageChunk, type MessageContent, showListing, showMessage } from '../../editor/messages.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type GroupList, itemFlags, type SyntaxItem, type SyntaxPattern, type SyntaxRules } from './rules.ts';

const nameCells = 15;
/** No command holds a NUL. It stands on both sides of each keyword until the text is cut into chunks. */
const fence = '\0';
const keyword = (word: string): string => fence + word + fence;

function chunksOf(fenced: string): MessageChunk[] {
  const chunks = fenced
    .split(fence)
    .map((text, index) => (index % 2 === 1 ? { text, highlight: 'Directory' } : { text }));
  return chunks.filter(({ text }) => text !== '');
}

function listText(ctx: Context, rules: SyntaxRules, key: string, list: GroupList | undefined): ByteString {
  if (!list) return '';
  const names = list.members.map((member) =>
    typeof member === 'number' ? highlightGroupName(ctx, member) : `@${rules.clusters.get(member)?.name}`,
  );
  const base = list.base === 'ALLBUT' && names.length === 0 ? 'ALL' : list.base;
  return `${keyword(key)}=${[...(base ? [base] : []), ...names].join(',') || 'NONE'} `;
}

function patternText({ role, source, offsets, leadingContext }: SyntaxPattern): ByteString {
  const delimiter = [...'/+=-#@"|\'^&'].find((each) => !source.includes(each)) ?? '/';
  const written = Object.entries(offsets).map(
    ([name, { from, distance }]) => `${name}=${from}${distance > 0 ? '+' : ''}${distance || ''}`,
  );
  if (leadingContext > 0) written.push(`lc=${leadingContext}`);
  return `${keyword(role)}${role === 'match' ? ' ' : '='}${delimiter}${source}${delimiter}${written.join(',')} `;
}

function itemText(ctx: Context, rules: SyntaxRules, item: SyntaxItem): ByteString {
  const flags = itemFlags.filter((flag) => item.traits[flag]);
  const [own, skips] = [false, true].map((isSkip) =>
    flags
      .filter((flag) => flag.startsWith('skip') === isSkip)
      .map((flag) => `${keyword(flag)} `)
      .join(''),
  );
  const [contains, containedIn, next] = [
    ['contains', item.contains],
    ['containedin', item.containedIn],
    ['nextgroup', item.nextGroups],
  ].map(([key, list]) => listText(ctx, rules, key as string, list as GroupList | undefined));
  if (item.words.length > 0)
    return own + [containedIn, next].map((text) => text && `${text} `).join('') + skips + item.words.join(' ');
  const patterns = item.patterns.map((pattern, index) => {
    const isNewGroup = pattern.matchGroup !== (item.patterns[index - 1]?.matchGroup ?? 0);
    return (
      (isNewGroup ? `${keyword('matchgroup')}=${highlightGroupName(ctx, pattern.matchGroup) || 'NONE'} ` : '') +
      patternText(pattern)
    );
  });
  return `${patterns.join('')} ${own}${contains}${containedIn}${next}${skips}`;
}

function groupLines(ctx: Context, rules: SyntaxRules, items: readonly SyntaxItem[], group: number): MessageContent[] {
  const texts = items.filter((item) => item.group === group).map((item) => itemText(ctx, rules, item));
  const link = groupTableOf(ctx.editor).get(group).definition.link;
  if (link && texts.length > 0) texts.push(`${keyword('links to')} ${highlightGroupName(ctx, link)}`);
  const name = `${highlightGroupName(ctx, group)} `.padEnd(nameCells);
  return texts.map((text, index) =>
    index > 0
      ? chunksOf(' '.repeat(nameCells + 4) + text)
      : [{ text: name }, { text: 'xxx', highlight: group }, ...chunksOf(` ${text}`)],
  );
}

function allGroupLines(ctx: Context, rules: SyntaxRules, items: readonly SyntaxItem[]): MessageContent[] {
  const groups = [...new Set(items.map(({ group }) => group))].sort((left, right) => left - right);
  return groups.flatMap((group) => groupLines(ctx, rules, items, group));
}

function clusterLine(ctx: Context, rules: SyntaxRules, written: ByteString): MessageContent {
  const cluster = rules.clusters.get(written.toLowerCase());
  if (!cluster) throw new VimError(`E392: No such syntax cluster: @${written}`);
  return chunksOf(`${cluster.name} `.padEnd(nameCells) + listText(ctx, rules, 'cluster', cluster.list));
}

export function requireGroup(ctx: Context, name: ByteString): number {
  const group = findHighlightGroup(ctx, name);
  if (group === 0) throw new VimError(`E28: No such highlight group name: ${name}`);
  return group;
}

export function listItems(ctx: Context, rules: SyntaxRules, names: readonly ByteString[]): void {
  if (rules.items.length === 0) return showMessage(ctx, 'No Syntax items defined for this buffer');
  const lines =
    names.length === 0
      ? [
          ...allGroupLines(ctx, rules, rules.items),
          ...[...rules.clusters.keys()].map((key) => clusterLine(ctx, rules, key)),
        ]
      : names.flatMap((name) =>
          name[0] === '@'
            ? [clusterLine(ctx, rules, name.slice(1))]
            : groupLines(ctx, rules, rules.items, requireGroup(ctx, name)),
        );
  showListing(ctx, [[{ text: '--- Syntax items ---', highlight: 'Title' }], ...lines]);
}

export function listSync(ctx: Context, rules: SyntaxRules): void {
  const { minLines, maxLines, commentGroup, items } = rules.sync;
  const bounds = [minLines > 0 ? `minimal ${minLines}` : '', maxLines > 0 ? `maximal ${maxLines}` : ''].filter(
    (bound) => bound !== '',
  );
  const limits =
    minLines === Infinity
      ? '; from the first line'
      : bounds.length > 0
        ? `; ${bounds.join(', ')} lines before top line`
        : '';
  if (commentGroup) showMessage(ctx, `syncing on C-style comments${limits}`);
  else if (items.length > 0) {
    showListing(ctx, [
      [{ text: '--- Syntax sync items ---', highlight: 'Title' }],
      `syncing on items${limits}`,
      ...allGroupLines(ctx, rules, items),
    ]);
  } else if (minLines === 0) showMessage(ctx, 'no syncing');
  else
    showMessage(
      ctx,
      `syncing starts ${minLines === Infinity ? 'at the first line' : `${minLines} lines before top line`}`,
    );
}
