// The commands that move through a list, and through the stack.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { isFilteredOut, showListing, showMessage } from '../../editor/messages.ts';
import { countOf } from '../../ex/commands/workspace/shared.ts';
import type { AddressSpace, ExCommand, ExDeclaration } from '../../ex/declaration.ts';
import { clamp } from '../../text/position.ts';
import { jumpTo } from './jump.ts';
import { closeListWindow, listWindowOf, openListWindow, refreshListWindow } from './list-window.ts';
import {
  bufferOf,
  type Entry,
  type EntryList,
  type ListStack,
  locationStack,
  noEntries,
  requireEntries,
  stackFor,
} from './lists.ts';
import { listingLine, nameText } from './wording.ts';

/** Declares a command for the quickfix list and its twin for the location list. `names` has both, with a space between. */
export function listCommands(
  names: string,
  doc: string,
  declaration: Omit<ExDeclaration, 'name' | 'doc'>,
): ExDeclaration[] {
  return names.split(' ').map((name) => ({
    ...declaration,
    name,
    accepts: declaration.accepts?.filter((syntax) => syntax !== 'bang' || !/^.(get|g\[|ad)/.test(name)),
    space: /quickfix/i.test(declaration.addresses ?? '') ? entryAddresses(name.replace(/[[\]]/g, '')) : undefined,
    doc: doc.replace('LIST', name[0] === 'l' ? 'location list' : 'quickfix list'),
  }));
}

const counted = { range: 'current', addresses: 'unsigned', accepts: ['count', 'bar'] } as const;
const sized = { ...counted, addresses: 'other' } as const;
const noMoreItems = (): VimError => new VimError('E553: No more items');

/** In a window with no location list, some commands complain of having no entries rather than no list. */
function blamesEntries(ctx: Context, { name, range, count, addressCount }: ExCommand): boolean {
  if (name === 'll') return addressCount === 0 || count === range.last;
  const lists = [...ctx.editor.windows.values()].flatMap((window) => locationStack(window)?.lists ?? []);
  return /^l(ab|af|be)/.test(name) && !lists.some(({ entries }) => entries.some(({ buffer }) => buffer === ctx.buffer));
}

/** `pick` gives the index of the entry to go to. */
function jumping(
  names: string,
  doc: string,
  pick: (list: EntryList, count: number | undefined, ctx: Context) => number,
): ExDeclaration[] {
  return listCommands(names, doc, {
    ...counted,
    accepts: [...counted.accepts, ...(/^c(abo|be|af)/.test(names) ? [] : (['bang'] as const))],
    addresses: names === 'cc ll' ? 'quickfix' : 'unsigned',
    run: (ctx, command) => {
      if (command.name[0] === 'l' && !locationStack(ctx.window) && blamesEntries(ctx, command)) throw noEntries();
      const stack = stackFor(ctx, command.name);
      const list = requireEntries(stack);
      jumpTo(ctx, stack, clamp(pick(list, countOf(command), ctx), 0, list.entries.length - 1), { force: command.bang });
    },
  });
}

/** Passes over entries that are not valid, unless none is. It goes as far as it can, but must get somewhere. */
function stepping(direction: 1 | -1, byFile: boolean): (list: EntryList, count?: number) => number {
  return ({ entries, index, hasValidEntries }, count = 1) => {
    let reached = index;
    for (let at = index + direction, left = count; at >= 0 && at < entries.length && left > 0; at += direction) {
      if ((hasValidEntries && !entries[at].isValid) || (byFile && entries[at].buffer === entries[reached].buffer))
        continue;
      reached = at;
      left--;
    }
    if (reached === index) throw noMoreItems();
    return reached;
  };
}

/** Among the entries of the current buffer. By line, only the first entry of each line counts. */
function nearCursor(
  direction: 1 | -1,
  byLine: boolean,
): (list: EntryList, count: number | undefined, ctx: Context) => number {
  return ({ entries, hasValidEntries }, count = 1, { buffer, window: { cursor } }) => {
    if (count <= 0) throw new VimError('E16: Invalid range');
    const own = entries.filter((entry) => entry.buffer === buffer);
    if (own.length === 0 || !hasValidEntries) throw noEntries();
    const distance = (entry: Entry): number =>
      entry.line - cursor.line || (byLine ? 0 : entry.column - cursor.column - 1);
    const ahead = own.filter(
      (entry, at) => distance(entry) * direction > 0 && !(byLine && own[at - 1]?.line === entry.line),
    );
    if (ahead.length === 0) throw noMoreItems();
    if (direction < 0) ahead.reverse();
    return entries.indexOf(ahead[Math.min(count, ahead.length) - 1]);
  };
}

function describeList(stack: ListStack, position: number): string {
  const { entries, title } = stack.lists[position];
  const text = `error list ${position + 1} of ${stack.lists.length}; ${entries.length} errors `;
  return title === '' ? text : text.padEnd(34) + title;
}

function goToList(ctx: Context, stack: ListStack, wanted: number): void {
  stack.position = clamp(wanted, 0, Math.max(0, stack.lists.length - 1));
  if (stack.current) showMessage(ctx, describeList(stack, stack.position));
  refreshListWindow(ctx, stack);
  if (wanted !== stack.position)
    throw new VimError(wanted < 0 ? 'E380: At bottom of quickfix stack' : 'E381: At top of quickfix stack');
}

function showHistory(ctx: Context, command: ExCommand): void {
  const count = countOf(command);
  const stack =
    command.name === 'lhistory' && count === undefined ? locationStack(ctx.window) : stackFor(ctx, command.name);
  if (stack && count !== undefined) {
    if (count < 1 || count > stack.lists.length) throw new VimError('E16: Invalid range');
    return goToList(ctx, stack, count - 1);
  }
  const lines = stack?.lists.map(
    (_list, at) => `${at === stack.position ? '>' : ' '} ${describeList(stack, at).replace(/(?<=errors ) {1,2}/, '')}`,
  );
  showListing(ctx, lines?.length ? lines : ['No entries']);
}

function showEntries(ctx: Context, { name, argument, bang }: ExCommand): void {
  const list = requireEntries(stackFor(ctx, name));
  const [whole, plus, from, comma, to] = /^(\+?)(-?\d+)?[ \t]*(,)?[ \t]*(-?\d+)?/.exec(argument) ?? [''];
  if (whole !== argument) throw new VimError(`E488: Trailing characters: ${argument.slice(whole.length)}`);
  const numbered = (text: string): number => (Number(text) < 0 ? list.entries.length + 1 + Number(text) : Number(text));
  const first = plus ? list.index + 1 : numbered(from ?? '1');
  const last = plus ? first + Number(from ?? 1) : numbered((comma ? to : from) ?? '-1');
  const showsAll = bang || !list.hasValidEntries;
  showListing(
    ctx,
    list.entries.flatMap((entry, index) => {
      const isWanted = index + 1 >= first && index + 1 <= last && (showsAll || entry.isValid);
      const isFiltered = [nameText(ctx, entry), entry.pattern, entry.text].every(
        (text, at) => (text === '' && at < 2) || isFilteredOut(ctx, text),
      );
      return isWanted && !isFiltered ? [listingLine(ctx, entry, index, index === list.index)] : [];
    }),
  );
}

/** The indexes that `:cdo` visits; with `byFile`, that `:cfdo` does. */
function stopsOf(list: EntryList | undefined, byFile: boolean): number[] {
  const valid = list?.entries.flatMap((entry, index) => (entry.isValid ? [index] : [])) ?? [];
  return byFile
    ? valid.filter(
        (index, at) =>
          list && bufferOf(list.entries[index]) && list.entries[index].buffer !== list.entries[valid[at - 1]]?.buffer,
      )
    : valid;
}

function runOnEntries(ctx: Context, { name, argument, bang, range, addressCount }: ExCommand): void {
  const stack = name[0] === 'l' ? locationStack(ctx.window) : stackFor(ctx, name);
  const list = stack?.current;
  if (!stack || !list) return;
  for (const index of stopsOf(list, name.includes('f')).slice(
    addressCount > 0 ? range.first - 1 : 0,
    addressCount > 0 ? range.last : undefined,
  )) {
    if (stack.current !== list || index >= list.entries.length) return;
    jumpTo(ctx, stack, index, { force: bang });
    ctx.ports.script.execute(ctx, argument);
  }
}

/** What the numbers in the range of `command` count: entries, or for `:cdo` and its kin, their stops. */
export function entryAddresses(command: string): AddressSpace {
  const onlyValid = command.endsWith('do');
  const listOf = (ctx: Context): EntryList | undefined =>
    (command[0] === 'l' ? locationStack(ctx.window) : stackFor(ctx, command))?.current;
  const indexes = (ctx: Context): number[] =>
    onlyValid ? stopsOf(listOf(ctx), command.includes('f')) : [...(listOf(ctx)?.entries.keys() ?? [])];
  return {
    current: (ctx) => {
      if (!onlyValid && ctx.buffer.options.buftype === 'quickfix') return ctx.window.cursor.line;
      return Math.max(1, indexes(ctx).filter((index) => index <= (listOf(ctx)?.index ?? 0)).length);
    },
    whole: (ctx) => ({ first: 1, last: Math.max(1, indexes(ctx).length) }),
    isValid: (ctx, { first, last }) => (onlyValid ? first <= Math.max(1, indexes(ctx).length) : last > 0),
  };
}

const uncounted = { accepts: ['bar'] } as const;

export const navigationCommands: readonly ExDeclaration[] = [
  ...jumping(
    'cc ll',
    'Go to the current or the given entry of the LIST.',
    (list, count) => (count ?? list.index + 1) - 1,
  ),
  ...jumping(
    'cr[ewind] lr[ewind] cfir[st] lfir[st]',
    'Go to the first or the given entry of the LIST.',
    (_list, count = 1) => count - 1,
  ),
  ...jumping(
    'cla[st] lla[st]',
    'Go to the last or the given entry of the LIST.',
    (_list, count = Infinity) => count - 1,
  ),
  ...jumping('cn[ext] lne[xt]', 'Go to the next entry of the LIST.', stepping(1, false)),
  ...jumping('cp[revious] lp[revious] cN[ext] lN[ext]', 'Go to the previous entry of the LIST.', stepping(-1, false)),
  ...jumping('cnf[ile] lnf[ile]', 'Go to the first entry of the next file in the LIST.', stepping(1, true)),
  ...jumping(
    'cpf[ile] lpf[ile] cNf[ile] lNf[ile]',
    'Go to the last entry of the previous file in the LIST.',
    stepping(-1, true),
  ),
  ...jumping('cabo[ve] lab[ove]', 'Go to the entry of the LIST above the cursor line.', nearCursor(-1, true)),
  ...jumping('cbel[ow] lbel[ow]', 'Go to the entry of the LIST below the cursor line.', nearCursor(1, true)),
  ...jumping('cbe[fore] lbe[fore]', 'Go to the entry of the LIST before the cursor.', nearCursor(-1, false)),
  ...jumping('caf[ter] laf[ter]', 'Go to the entry of the LIST after the cursor.', nearCursor(1, false)),
  ...listCommands('col[der] lol[der] cnew[er] lnew[er]', 'Go to an older or newer LIST.', {
    ...counted,
    run: (ctx, command) => {
      const stack = stackFor(ctx, command.name);
      goToList(ctx, stack, stack.position + (countOf(command) ?? 1) * (command.name.endsWith('older') ? -1 : 1));
    },
  }),
  ...listCommands('chi[story] lhi[story]', 'Show the stack that the LIST is in, or go to the given list.', {
    ...counted,
    run: showHistory,
  }),
  ...listCommands('cl[ist] lli[st]', 'Show the valid entries of the LIST; with !, all.', {
    accepts: ['bang', 'argument', 'bar'],
    allowedIn: ['locked'],
    run: showEntries,
  }),
  ...listCommands('cdo ld[o] cfd[o] lfd[o]', 'Run a command at each valid entry, or in each file, of the LIST.', {
    range: 'all',
    addresses: 'validQuickfix',
    accepts: ['bang', 'requiredArgument'],
    complete: 'command',
    run: runOnEntries,
  }),
  ...listCommands('cope[n] lop[en]', 'Open the window of the LIST.', {
    ...sized,
    run: (ctx, command) => openListWindow(ctx, stackFor(ctx, command.name), countOf(command)),
  }),
  ...listCommands(
    'cw[indow] lw[indow]',
    'Open the window of the LIST if that has valid entries, and close it if not.',
    {
      ...sized,
      run: (ctx, command) => {
        const stack = stackFor(ctx, command.name);
        if (!stack.current?.hasValidEntries) closeListWindow(ctx, stack);
        else if (!listWindowOf(ctx, stack)) openListWindow(ctx, stack, countOf(command));
      },
    },
  ),
  ...listCommands('ccl[ose] lcl[ose]', 'Close the window of the LIST.', {
    ...sized,
    run: (ctx, { name }) =>
      name === 'cclose' || locationStack(ctx.window) ? closeListWindow(ctx, stackFor(ctx, name)) : undefined,
  }),
  ...listCommands('cbo[ttom] lbo[ttom]', 'Put the cursor of the window of the LIST in its last line.', {
    ...uncounted,
    run: (ctx, { name }) => {
      const window = listWindowOf(ctx, stackFor(ctx, name));
      if (window) window.cursor = { line: window.buffer.text.lineCount, column: 0 };
    },
  }),
];
