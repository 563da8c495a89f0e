import type { Context } from '../../editor/context.ts';
import { addedWindowKeysOf } from '../../ex/commands/workspace/window-keys.ts';
import { addCompletionSources, type CompletionSource } from '../../modes/completion/source.ts';
import { addKeyBindings } from '../../modes/normal/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';
import { tagKeys, tagWindowKeys } from './commands.ts';
import { includeKeys, includeWindowKeys } from './include-search.ts';
import { findTags, type TagMatch } from './lookup.ts';
import { keepTagStacks } from './stack.ts';

function tagsForLead(ctx: Context, lead: ByteString): TagMatch[] {
  const text = lead.startsWith('/') ? lead.slice(1) : `^${lead.replace(/[.~[]/g, '\\$&').replaceAll('*', '.*')}`;
  return findTags(ctx, { text, isPattern: true, origin: ctx.buffer.name });
}

const tagSource: CompletionSource = {
  isSelective: true,
  candidates: (ctx, { lead }) => [...new Set(tagsForLead(ctx, lead).map(({ name }) => name))],
};

export function installTags(ctx: Context): void {
  keepTagStacks(ctx.editor);
  addKeyBindings(ctx, [...tagKeys, ...includeKeys]);
  addedWindowKeysOf(ctx.editor).push(...tagWindowKeys, ...includeWindowKeys);
  addCompletionSources(ctx, { tag: tagSource, tag_listfiles: tagSource });
}
