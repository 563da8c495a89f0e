import type { Context } from '../../editor/context.ts';
import { checkModifiable } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { currentInsertionOf } from '../../modes/insert/insertion.ts';
import { infoWindowOf } from '../../screen/menus/info-window.ts';
import { invalidArgument, toList, toNumber, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import type { Candidate } from './candidates.ts';
import { completionStateOf } from './completion.ts';
import { runningSearchOf } from './functions.ts';
import { itemFromValue, itemToDict } from './item.ts';
import type { Source } from './source.ts';
import { startCompletion } from './starting.ts';

function complete(ctx: Context, [start, list]: readonly VimValue[]): void {
  const { insertion } = currentInsertionOf(ctx.seat);
  if (!insertion || ctx.seat.mode === 'normal') throw new VimError('E785: complete() can only be used in Insert mode');
  checkModifiable(ctx, ctx.buffer);
  if (!(list instanceof VimList)) throw invalidArgument();
  if (toNumber(start) <= 0) return;
  const items = list.items.flatMap((value) => itemFromValue(value) ?? []);
  completionStateOf(ctx.seat).active?.finish('discard');
  const column = Math.min(toNumber(start) - 1, ctx.window.cursor.column);
  const sources = (): Source[] => [{ locate: () => column, find: () => items, isScript: true }];
  startCompletion(insertion, { name: 'eval', title: '', keys: [], sources }, { direction: 1 });
}

function describeCompletion(ctx: Context, wanted: readonly string[]): VimDict {
  const { active, prefix } = completionStateOf(ctx.seat);
  const { shown = [], selected } = active ?? {};
  const items = active?.list.items ?? [];
  const listsBoth = wanted.includes('items') && wanted.includes('matches');
  const describe = (item: Candidate): VimDict => itemToDict(item, listsBoth ? shown.includes(item) : undefined);
  const listed = wanted.includes('matches') && !listsBoth ? shown : items;
  const fields: Record<string, VimValue | undefined> = {
    preinserted_text: active?.text.preinserted ?? '',
    pum_visible: Number(active?.isMenuShown ?? false),
    mode: prefix ?? active?.kind.name ?? '',
    matches: listsBoth ? undefined : new VimList(shown.map(describe)),
    selected: selected ? listed.indexOf(selected) : -1,
    items: new VimList(items.map(describe)),
    completed: selected && itemToDict(selected),
    preview_winid: infoWindowOf(ctx)?.id,
    preview_bufnr: infoWindowOf(ctx)?.buffer.id,
  };
  return VimDict.of(Object.fromEntries(Object.entries(fields).filter(([name]) => wanted.includes(name))));
}

const describedByDefault = [
  'mode',
  'pum_visible',
  'items',
  'selected',
  'preinserted_text',
  'preview_winid',
  'preview_bufnr',
];

export const completionBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'complete(startcol, matches)',
    doc: 'Offers candidates for the text from a column up to the cursor, in Insert mode.',
    base: 2,
    run: complete,
  }),
  defineBuiltin({
    signature: 'complete_add(expr)',
    doc: 'Adds a candidate from a completion function. Gives 0 if it is empty, and 2 if it is there already.',
    run(ctx, [value]) {
      const { items } = runningSearchOf(ctx.seat);
      const item = itemFromValue(value);
      if (!items || !item) return 0;
      if (!item.mayRepeat && items.some(({ word }) => word === item.word)) return 2;
      items.push(item);
      return 1;
    },
  }),
  defineBuiltin({
    signature: 'complete_check()',
    doc: 'Whether a completion function should stop, because its time is up or the user has interrupted it.',
    run: (ctx) =>
      Number(ctx.editor.interrupt.isRaised || performance.now() > (runningSearchOf(ctx.seat).deadline ?? Infinity)),
  }),
  defineBuiltin({
    signature: 'preinserted()',
    doc: 'Whether a completion has put a suggestion after the cursor.',
    run: (ctx) => Number(Boolean(completionStateOf(ctx.seat).active?.text.preinserted)),
  }),
  defineBuiltin({
    signature: 'complete_info(what?)',
    doc: 'The state of completion in Insert mode.',
    failure: () => new VimDict(),
    run: (ctx, [what]) =>
      describeCompletion(ctx, what === undefined ? describedByDefault : toList(what).items.map(toText)),
  }),
];
