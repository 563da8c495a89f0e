// Reading and writing lists from scripts.
import { discardBuffer } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { absolutePath } from '../../host/paths.ts';
import { clamp } from '../../text/position.ts';
import { invalidArgument, optional, toBoolean, toDict, toList, toNumber, toText } from '../../vimscript/arguments.ts';
import { findWindow } from '../../vimscript/builtins/workspace/handles.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { toCallbackFuncref } from '../../vimscript/runtime/functions.ts';
import { isNull } from '../../vimscript/values/types.ts';
import { listWindowOf, ownerOf, refreshListWindow, showCurrentEntry } from './list-window.ts';
import {
  bufferOf,
  ensureLocationStack,
  type Entry,
  type EntryList,
  isListWindow,
  ListStack,
  locationsOf,
  locationStack,
  newEntry,
  ParserState,
  quickfixOf,
} from './lists.ts';
import { bufferFinder, OutputParser } from './parser.ts';

function describeEntries(entries: readonly Entry[]): VimList {
  return new VimList(
    entries.map((entry) =>
      VimDict.of({
        bufnr: bufferOf(entry)?.id ?? 0,
        lnum: entry.line,
        end_lnum: entry.endLine,
        col: entry.column,
        end_col: entry.endColumn,
        vcol: Number(entry.isVirtual),
        nr: entry.number,
        module: entry.module,
        pattern: entry.pattern,
        text: entry.text,
        type: entry.type,
        valid: Number(entry.isValid),
        user_data: entry.userData,
      }),
    ),
  );
}

function readEntries(ctx: Context, items: VimList): Entry[] {
  const findBuffer = bufferFinder(ctx);
  let hasComplained = false;
  return items.items
    .filter((item): item is VimDict => item instanceof VimDict && !isNull(item))
    .map((item) => {
      const [id, line, endLine, column, endColumn, virtual, number] = [
        'bufnr',
        'lnum',
        'end_lnum',
        'col',
        'end_col',
        'vcol',
        'nr',
      ].map((key) => optional(item.get(key), toNumber, 0));
      const [name, module, pattern, text, type] = ['filename', 'module', 'pattern', 'text', 'type'].map((key) =>
        optional(item.get(key), toText, ''),
      );
      const numbered = ctx.editor.buffers.get(id);
      if (id !== 0 && !numbered && !hasComplained)
        hasComplained = (reportError(ctx, `E92: Buffer ${id} not found`), true);
      const buffer = numbered ?? (name === '' ? undefined : findBuffer(name));
      const isValid = optional(
        item.get('valid'),
        toBoolean,
        buffer !== undefined && (id === 0 || numbered !== undefined) && (line !== 0 || pattern !== ''),
      );
      const path = numbered || name === '' ? undefined : absolutePath(ctx.editor.process, name);
      return newEntry({
        buffer,
        path: path === buffer?.name ? undefined : path,
        module,
        line,
        endLine,
        column,
        endColumn,
        isVirtual: virtual !== 0,
        number,
        pattern,
        text,
        type: type.slice(0, 1),
        isValid,
        userData: item.get('user_data'),
      });
    });
}

/** False if `lines` or `efm` has the wrong type. */
function parseLines(ctx: Context, list: Pick<EntryList, 'entries' | 'parser'>, what: VimDict): boolean {
  const [lines, format = ctx.options.errorformat] = [what.get('lines'), what.get('efm')];
  if (!(lines instanceof VimList) || typeof format !== 'string') return false;
  new OutputParser(ctx, list, format).read(lines.items.filter((line) => typeof line === 'string'));
  return true;
}

/** The place in the stack that `nr` and `id` name; -1 if there is none. */
function positionIn(stack: ListStack, what: VimDict): number {
  const [number = 0, id = 0] = [what.get('nr'), what.get('id')];
  if (id !== 0) return stack.lists.findIndex((list) => list.id === id);
  if (typeof number !== 'number') return number === '$' ? stack.lists.length - 1 : -1;
  return number === 0 ? stack.position : number - 1;
}

function getProperties(ctx: Context, stack: ListStack, what: VimDict, window?: Window): VimDict {
  if (what.entries.has('lines')) {
    const list = { entries: [], parser: new ParserState() };
    return VimDict.of({ items: parseLines(ctx, list, what) ? describeEntries(list.entries) : undefined });
  }
  const position = positionIn(stack, what);
  const list: EntryList | undefined = stack.lists[position];
  const index = what.get('idx') ?? 0;
  if (list && typeof index !== 'number') return new VimDict();
  const wanted = Number(index);
  const properties: Record<string, (() => VimValue) | undefined> = {
    title: () => list?.title ?? '',
    items: () =>
      describeEntries((wanted === 0 ? list?.entries : list?.entries.slice(wanted - 1, Math.max(0, wanted))) ?? []),
    nr: () => (list ? position + 1 : 0),
    winid: () => listWindowOf(ctx, stack)?.id ?? 0,
    context: () => list?.context ?? '',
    id: () => list?.id ?? 0,
    idx: () => (list ? wanted || Math.min(list.index + 1, list.entries.length) : 0),
    size: () => list?.entries.length ?? 0,
    changedtick: () => list?.changedTick ?? 0,
    qfbufnr: () => (stack.buffer?.isValid ? stack.buffer.id : 0),
    quickfixtextfunc: () => list?.textFunction ?? '',
    filewinid: window && (() => (isListWindow(window) ? (ownerOf(ctx, stack)?.id ?? 0) : 0)),
  };
  const asked = Object.entries(properties).filter(([key]) => what.entries.has(key) || what.entries.has('all'));
  return VimDict.of(Object.fromEntries(asked.map(([key, value]) => [key, value?.()])));
}

function get(ctx: Context, stack: ListStack, what: VimValue | undefined, window?: Window): VimValue {
  return what === undefined
    ? describeEntries(stack.current?.entries ?? [])
    : getProperties(ctx, stack, toDict(what), window);
}

/** For the action `u`: the entry that is most like the one which was current. */
function nearestTo(entries: readonly Entry[], old: Entry): number {
  const distance = (entry: Entry): number =>
    Number(entry.buffer !== old.buffer) * 2 ** 52 +
    Math.abs(entry.line - old.line) * 2 ** 20 +
    Math.abs(entry.column - old.column);
  return entries.reduce((best, entry, index) => (distance(entry) < distance(entries[best]) ? index : best), 0);
}

/** The list that `what` names, or a new one. */
function targetList(
  ctx: Context,
  stack: ListStack,
  action: string,
  what: VimDict,
  title: string,
  window?: Window,
): EntryList | undefined {
  const number = what.get('nr') ?? 0;
  const isBeyondEnd = (action === ' ' || action === 'a') && number === stack.lists.length + 1;
  const isNew = action === ' ' || isBeyondEnd || stack.lists.length === 0;
  const position = isBeyondEnd ? stack.lists.length - 1 : positionIn(stack, isNew ? VimDict.of({ nr: number }) : what);
  if (!stack.lists[position] && (stack.lists.length > 0 || (number !== 0 && number !== '$' && !isBeyondEnd)))
    return undefined;
  if (!isNew) return what.get('id') === 0 ? undefined : stack.lists[position];
  stack.position = position;
  return stack.push(ctx, title, window);
}

function setEntries(ctx: Context, list: EntryList, action: string, what: VimDict): boolean {
  const items = what.get('items');
  const old = list.entries.at(list.index);
  const fresh = {
    entries: action === 'a' ? list.entries : [],
    parser: action === 'a' ? list.parser : new ParserState(),
  };
  if (items instanceof VimList) for (const entry of readEntries(ctx, items)) fresh.entries.push(entry);
  else if (!parseLines(ctx, fresh, what)) return false;
  Object.assign(list, fresh);
  if (action === 'u' && old) list.index = nearestTo(list.entries, old);
  else if (action !== 'a' || !old)
    list.index = items
      ? 0
      : Math.max(
          0,
          list.entries.findIndex((entry) => entry.isValid),
        );
  return true;
}

/** Tells whether anything was set. */
function setProperties(ctx: Context, stack: ListStack, list: EntryList, action: string, what: VimDict): boolean {
  const kept = action === 'a' ? list.entries.length : 0;
  const [title, context, index, textFunction] = ['title', 'context', 'idx', 'quickfixtextfunc'].map((key) =>
    what.get(key),
  );
  const wanted = index === '$' ? Infinity : optional(index, toNumber, 0);
  if (typeof title === 'string') list.title = title;
  if (context !== undefined) list.context = context;
  if (textFunction !== undefined) list.textFunction = textFunction ? toCallbackFuncref(ctx, textFunction) : undefined;
  const hasEntries = setEntries(ctx, list, action, what);
  if (wanted > 0) list.index = clamp(wanted, 1, list.entries.length) - 1;
  const isSet = hasEntries || typeof title === 'string' || (context ?? textFunction) !== undefined || wanted > 0;
  if (isSet || action === ' ') list.changedTick++;
  if (list === stack.current && (isSet || action === ' '))
    refreshListWindow(ctx, stack, hasEntries || action === ' ' ? kept : list.entries.length);
  if (wanted > 0) showCurrentEntry(ctx, stack);
  return isSet;
}

function free(ctx: Context, stack: ListStack): void {
  Object.assign(stack, { lists: [], position: 0 });
  refreshListWindow(ctx, stack);
  if (!stack.isLocation || listWindowOf(ctx, stack)) return;
  const owner = ownerOf(ctx, stack);
  if (owner) locationsOf(owner).own = undefined;
  if (stack.buffer?.isValid) discardBuffer(ctx, stack.buffer, 'wipe');
}

function set(ctx: Context, window: Window | undefined, [items, action = ' ', given]: readonly VimValue[]): number {
  const entries = toList(items);
  if (typeof action !== 'string') throw new VimError('E928: String required');
  if (!/^[aruf ]$/.test(action)) throw new VimError(`E927: Invalid action: '${action}'`);
  const what =
    given === undefined || typeof given === 'string' ? VimDict.of({ items: entries, title: given }) : toDict(given);
  if (given instanceof VimDict && entries.items.length > 0)
    throw invalidArgument('cannot have both a list and a "what" argument');
  const state = quickfixOf(ctx.editor);
  if (state.isSetting) throw new VimError('E952: Autocommand caused recursive behavior');
  state.isSetting = true;
  try {
    return change(ctx, window, action, what, given === undefined);
  } finally {
    state.isSetting = false;
  }
}

function change(ctx: Context, window: Window | undefined, action: string, what: VimDict, setsTitle: boolean): number {
  const stack = window ? ensureLocationStack(window) : quickfixOf(ctx.editor).stack;
  if (action === 'f') return (free(ctx, stack), 0);
  const title = window ? ':setloclist()' : ':setqflist()';
  const list = targetList(ctx, stack, action, what, title, window);
  if (list && setsTitle && action !== 'a') list.title = title;
  return list && setProperties(ctx, stack, list, action, what) ? 0 : -1;
}

export const quickfixBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'getqflist(what?)',
    doc: 'The entries of the quickfix list, or the properties that `what` names.',
    failure: () => new VimDict(),
    run: (ctx, [what]) => get(ctx, quickfixOf(ctx.editor).stack, what),
  }),
  defineBuiltin({
    signature: 'getloclist(window, what?)',
    doc: "As getqflist(), for a window's location list.",
    failure: () => new VimDict(),
    run: (ctx, [number, what]) => {
      const window = findWindow(ctx, number);
      if (!window) return what === undefined ? new VimList() : new VimDict();
      return get(ctx, locationStack(window) ?? new ListStack(true), what, window);
    },
  }),
  defineBuiltin({
    signature: 'setqflist(entries, action?, what?)',
    doc: 'Make, replace, add to or free the quickfix list, or set its properties.',
    failure: () => -1,
    run: (ctx, values) => set(ctx, undefined, values),
  }),
  defineBuiltin({
    signature: 'setloclist(window, entries, action?, what?)',
    doc: "As setqflist(), for a window's location list.",
    base: 2,
    failure: () => -1,
    run: (ctx, [number, ...values]) => {
      const window = findWindow(ctx, number);
      return window ? set(ctx, window, values) : -1;
    },
  }),
];
