import { closeMenuInfo, infoWindowOf } from '../../screen/menus/info-window.ts';
import { drawingSourcesOf } from '../../screen/window/sources.ts';
import type { Position } from '../../text/position.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { insertAssistantsOf } from '../../modes/insert/dispatch.ts';
import { currentInsertionOf } from '../../modes/insert/insertion.ts';
import { invalidArgument, toList, toNumber, toText } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { checkModifiable } from '../../editor/edit.ts';
import { Completion, completionStateOf } from './completion.ts';
import { insertedTextSource } from './details.ts';
import { addedItemsOf } from './functions.ts';
import { type CompletionItem, itemFromValue, itemToDict } from './item.ts';
import { completionAssistant } from './keys.ts';

function complete(ctx: Context, [start, list]: readonly VimValue[]): void {
  const { insertion } = currentInsertionOf(ctx.seat);
  if (!insertion || ctx.seat.mode === 'normal') throw new VimError('E785: complete() can only be used in Insert mode');
  checkModifiable(ctx, ctx.buffer);
  if (!(list instanceof VimList)) throw invalidArgument();
  if (toNumber(start) <= 0) return;
  const items = list.items.flatMap((value) => itemFromValue(value) ?? []);
  completionStateOf(ctx.seat).active?.finish('discard');
  const search = { column: Math.min(toNumber(start) - 1, ctx.window.cursor.column), find: () => items };
  new Completion(insertion, { name: 'eval', title: '', keys: [] }, search, { direction: 1 }).open();
}

function describeCompletion(ctx: Context, wanted: readonly string[]): VimDict {
  const { active, prefix } = completionStateOf(ctx.seat);
  const { items = [], shown = [], selected } = active ?? {};
  const listsBoth = wanted.includes('items') && wanted.includes('matches');
  const describe = (item: CompletionItem): VimDict => {
    const dict = itemToDict(item);
    if (listsBoth) dict.set('match', shown.includes(item));
    return dict;
  };
  const listed = wanted.includes('matches') && !listsBoth ? shown : items;
  const fields: Record<string, VimValue | undefined> = {
    mode: active?.kind.name ?? prefix ?? '',
    pum_visible: Number(active?.isMenuShown ?? false),
    items: new VimList(items.map(describe)),
    matches: listsBoth ? undefined : new VimList(shown.map(describe)),
    selected: selected ? listed.indexOf(selected) : -1,
    completed: selected && itemToDict(selected),
    preinserted_text: '',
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
      const { items } = addedItemsOf(ctx.seat);
      const item = itemFromValue(value);
      if (!items || !item) return 0;
      if (!item.mayRepeat && items.some(({ word }) => word === item.word)) return 2;
      items.push(item);
      return 1;
    },
  }),
  defineBuiltin({
    signature: 'complete_check()',
    doc: 'Whether a completion function should stop, because the user has interrupted it.',
    run: (ctx) => Number(ctx.editor.interrupt.isRaised),
  }),
  defineBuiltin({
    signature: 'complete_info(what?)',
    doc: 'The state of completion in Insert mode.',
    failure: () => new VimDict(),
    run: (ctx, [what]) =>
      describeCompletion(ctx, what === undefined ? describedByDefault : toList(what).items.map(toText)),
  }),
];

export function installCompletion(ctx: Context): void {
  insertAssistantsOf(ctx.editor).push(completionAssistant);
  ctx.editor.signals.idle.listen((context) => {
    const { active } = completionStateOf(context.seat);
    if (active && active.window !== context.window) active.finish('discard');
    if (!completionStateOf(context.seat).active?.isMenuShown) closeMenuInfo(context);
  });
  const startOf = ({ seat }: Context): Position | undefined => {
    const { active } = completionStateOf(seat);
    return active?.isInserted ? active.start : undefined;
  };
  drawingSourcesOf(ctx.editor).highlights.push(insertedTextSource(startOf));
}
