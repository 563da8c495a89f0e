import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { highlightGroupName } from '../../../editor/highlights/groups.ts';
import { reportingErrors } from '../../../editor/messages.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { addMatch, deleteMatch, type Match, matchesOf, type MatchPlace } from '../../../screen/window/matches.ts';
import { characterAt } from '../../../text/characters.ts';
import { optional, toDict, toList, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { findWindow } from '../workspace/handles.ts';

function windowFrom(ctx: Context, value: VimValue | undefined): Window {
  const window = value === undefined ? ctx.window : findWindow(ctx, value);
  if (!window) throw new VimError('E957: Invalid window number');
  return window;
}

function readPlaces(items: readonly VimValue[]): MatchPlace[] {
  return items.flatMap((item, index) => {
    if (typeof item === 'number') return item > 0 ? [{ line: item, column: 0, length: 0 }] : [];
    if (!(item instanceof VimList)) throw new VimError(`E5031: List or number required at position ${index}`);
    if (item.items.length === 0) throw new VimError(`E5030: Empty list at position ${index}`);
    const [line, column = 0, length = 1] = item.items.slice(0, 3).map((part) => toNumber(part));
    return line > 0 && column >= 0 && length >= 0 ? [{ line, column, length }] : [];
  });
}

/** Adds a match from the arguments that `matchadd()` and `matchaddpos()` share. */
function add(ctx: Context, values: readonly VimValue[], target: () => Pick<Match, 'pattern' | 'places'>): number {
  const [group, , priority, wantedId, settings] = values;
  const id = optional(wantedId, toNumber, -1);
  const dict = optional(settings, toDict, new VimDict());
  const window = windowFrom(ctx, dict.get('window'));
  const conceal = optional(dict.get('conceal'), (value) => characterAt(toText(value), 0), undefined);
  const match = { ...target(), id, priority: optional(priority, toNumber, 10), conceal };
  // The third id is left for the plugin that marks matching brackets.
  if (id === 1 || id === 2) throw new VimError(`E798: ID is reserved for "${match.places ? '' : ':'}match": ${id}`);
  return toText(group) === '' || match.pattern === '' ? -1 : addMatch(ctx, window, toText(group), match);
}

function describe(ctx: Context, { group, priority, id, pattern, places = [], conceal }: Match): VimDict {
  const dict = VimDict.of({
    group: highlightGroupName(ctx, group),
    pattern,
    priority,
    id,
    conceal: conceal || undefined,
  });
  for (const [index, { line, column, length }] of places.entries()) {
    dict.set(`pos${index + 1}`, new VimList(column > 0 ? [line, column, length] : [line]));
  }
  return dict;
}

function restore(ctx: Context, window: Window, dict: VimDict): void {
  const text = (key: string): string | undefined => optional(dict.get(key), toText, undefined);
  const items = [...dict.entries].filter(([key]) => /^pos\d+$/.test(key)).map(([, value]) => value);
  const places = dict.get('pattern') === undefined ? readPlaces(items) : undefined;
  const [id, priority] = ['id', 'priority'].map((key) => optional(dict.get(key), toNumber, 0));
  addMatch(ctx, window, text('group') ?? '', {
    id,
    priority,
    pattern: text('pattern'),
    places,
    conceal: text('conceal'),
  });
}

export const matchBuiltins = [
  defineBuiltin({
    signature: 'matchadd(group, pattern, priority?, id?, dict?)',
    doc: 'Highlights a pattern in a window, and gives the id of the match.',
    failure: () => -1,
    run: (ctx, values) => add(ctx, values, () => ({ pattern: toText(values[1]) })),
  }),
  defineBuiltin({
    signature: 'matchaddpos(group, positions, priority?, id?, dict?)',
    doc: 'Highlights lines or runs of bytes in a window, and gives the id of the match.',
    failure: () => -1,
    run: (ctx, values) => {
      const positions = values[1];
      if (!(positions instanceof VimList)) throw new VimError('E686: Argument of matchaddpos() must be a List');
      return positions.items.length === 0 ? -1 : add(ctx, values, () => ({ places: readPlaces(positions.items) }));
    },
  }),
  defineBuiltin({
    signature: 'matchdelete(id, window?)',
    doc: 'Removes a match.',
    failure: () => -1,
    run: (ctx, [value, window]) => {
      const [target, id] = [windowFrom(ctx, window), toNumber(value)];
      if (id < 1) throw new VimError(`E802: Invalid ID: ${id} (must be greater than or equal to 1)`);
      if (!deleteMatch(target, id)) throw new VimError(`E803: ID not found: ${id}`);
    },
  }),
  defineBuiltin({
    signature: 'clearmatches(window?)',
    doc: 'Removes all matches of a window.',
    run: (ctx, [window]) => void (matchesOf(windowFrom(ctx, window)).list = []),
  }),
  defineBuiltin({
    signature: 'getmatches(window?)',
    doc: 'The matches of a window, in the form that `setmatches()` takes.',
    base: 0,
    failure: () => new VimList(),
    run: (ctx, [window]) => new VimList(matchesOf(windowFrom(ctx, window)).list.map((match) => describe(ctx, match))),
  }),
  defineBuiltin({
    signature: 'setmatches(list, window?)',
    doc: 'Replaces all matches of a window.',
    failure: () => -1,
    run: (ctx, [list, window]) => {
      const target = windowFrom(ctx, window);
      const dicts = toList(list).items.map((item, index) => {
        if (!(item instanceof VimDict))
          throw new VimError(`E474: List item ${index} is either not a dictionary or an empty one`);
        const has = (key: string): boolean => item.get(key) !== undefined;
        if (['group', 'priority', 'id'].every(has) && (has('pattern') || has('pos1'))) return item;
        throw new VimError(`E474: List item ${index} is missing one of the required keys`);
      });
      matchesOf(target).list = [];
      return dicts.filter((dict) => !reportingErrors(ctx, () => restore(ctx, target, dict))).length > 0 ? -1 : 0;
    },
  }),
  defineBuiltin({
    signature: 'matcharg(number)',
    doc: 'The group and pattern of `:match`, `:2match` or `:3match`.',
    run: (ctx, [value]) => {
      const id = toNumber(value);
      const match = matchesOf(ctx.window).list.find((each) => each.id === id);
      return new VimList(id < 1 || id > 3 ? [] : [highlightGroupName(ctx, match?.group ?? 0), match?.pattern ?? '']);
    },
  }),
];
