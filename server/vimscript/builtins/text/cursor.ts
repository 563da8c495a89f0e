// Builtins on the cursor, marks and the lists of places.
import { lastCharacterSearchOf } from '../../../editing/motions/characters.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { changeMark } from '../../../editor/marks/user-marks.ts';
import { displayName } from '../../../files/buffers/names.ts';
import type { Context } from '../../../editor/context.ts';
import { clampCursor, clampPosition } from '../../../editor/cursor.ts';
import { characterSpan, cursorCell, isVirtualEditActive } from '../../../editor/geometry/columns.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { jumpListOf, tidyJumpList } from '../../../editor/marks/jump-list.ts';
import { getMark } from '../../../editor/marks/marks.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { VimError } from '../../../editor/errors.ts';
import { characterAt, characterLength } from '../../../text/characters.ts';
import { maxColumn, type Position } from '../../../text/position.ts';
import { invalidArgument, isNumber, requireNumber, toBoolean, toDict, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { findBuffer, findTabPage, findWindow, findWindowById } from '../workspace/handles.ts';
import { characterIndex, type FoundPosition, readPositionList, toLineNumber, toPosition } from './positions.ts';

const emptyList = (): VimValue => new VimList();

function oneBased(column: number): number {
  return column >= maxColumn ? maxColumn : column + 1;
}

function positionItems(buffer: TextBuffer, position: FoundPosition | undefined, inCharacters: boolean): number[] {
  if (!position) return [0, 0, 0, 0];
  const column = inCharacters ? characterIndex(position.buffer ?? buffer, position) : position.column;
  return [position.buffer?.id ?? 0, position.line, oneBased(column), position.offset ?? 0];
}

function columnOf(ctx: Context, [place, windowId]: readonly VimValue[], inCharacters: boolean): number {
  if (typeof place !== 'string' && !(place instanceof VimList)) {
    throw new VimError('E1222: String or List required for argument 1');
  }
  const window = windowId === undefined ? ctx.window : findWindowById(ctx, requireNumber(windowId, 2));
  const position = window && toPosition(ctx, place, { window, inCharacters });
  if (!window || !position || (position.buffer ?? window.buffer) !== window.buffer) return 0;
  const { buffer } = window;
  const text = position.line <= buffer.text.lineCount ? buffer.text.line(position.line) : undefined;
  if (position.column >= maxColumn && text === undefined) return maxColumn;
  let column = position.column >= maxColumn ? (text?.length ?? 0) : position.column;
  if (position === window.cursor && position.offset && isVirtualEditActive(ctx, window)) {
    const span = characterSpan(ctx, window, position);
    if (position.offset > span.last - span.first) column += characterLength(text ?? '', column);
  }
  return (inCharacters ? characterIndex(buffer, { line: position.line, column }) : column) + 1;
}

function cursorItems(ctx: Context, windowId: VimValue | undefined, inCharacters: boolean): VimList {
  const window = windowId === undefined ? ctx.window : findWindow(ctx, windowId);
  if (!window) return new VimList([0, 0, 0, 0, 0]);
  const wanted = window.wantedColumn ?? cursorCell(ctx, window, clampPosition(window.buffer, window.cursor, true));
  return new VimList([...positionItems(window.buffer, window.cursor, inCharacters), oneBased(wanted)]);
}

function setCursor(ctx: Context, values: readonly VimValue[], inCharacters: boolean): number {
  const { window } = ctx;
  const [first, column, offset = 0] = values;
  const isPlain = (value: VimValue | undefined): boolean => typeof value === 'string' || isNumber(value);
  if (!(first instanceof VimList) && !(isPlain(first) && isPlain(column))) throw invalidArgument();
  const items = first instanceof VimList ? first.items : [toLineNumber(ctx, first), column, offset];
  if (!(first instanceof VimList) && toNumber(items[0]) < 0) throw invalidArgument(toText(first));
  const place = readPositionList(ctx, [0, ...items], inCharacters);
  if (!place && first instanceof VimList) throw invalidArgument();
  if (!place) return -1;
  const line = place.line || window.cursor.line;
  window.cursor = {
    line,
    column: zeroBased(place.column),
    offset: place.offset,
  };
  window.wantedColumn = place.wantedColumn === undefined ? undefined : zeroBased(place.wantedColumn);
  clampCursor(ctx);
  return 0;
}

function zeroBased(column: number): number {
  return column >= maxColumn ? maxColumn : Math.max(column - 1, 0);
}

function setPosition(ctx: Context, [target, list]: readonly VimValue[], inCharacters: boolean): number {
  const name = toText(target);
  const place = list instanceof VimList ? readPositionList(ctx, list.items, inCharacters) : undefined;
  if (!place) return -1;
  const position = { line: place.line, column: zeroBased(place.column), offset: place.offset };
  if (name === '.') {
    ctx.window.cursor = position;
    if (place.wantedColumn !== undefined) ctx.window.wantedColumn = zeroBased(place.wantedColumn);
    clampCursor(ctx);
    return 0;
  }
  if (name.length !== 2 || name[0] !== "'") throw invalidArgument();
  const buffer = place.bufferId === 0 ? ctx.buffer : ctx.editor.buffers.get(place.bufferId);
  const isSet = buffer && changeMark(ctx, name[1], position.line > 0 ? position : undefined, buffer);
  return isSet ? 0 : -1;
}

function placeRecord({ line, column, offset = 0 }: Position, bufnr?: number): VimDict {
  return VimDict.of({ lnum: line, col: column, coladd: offset, bufnr });
}

function markList(ctx: Context, buffer: TextBuffer | undefined): VimValue[] {
  const letters = 'abcdefghijklmnopqrstuvwxyz';
  return [...(buffer ? `${letters}'"[]^.<>` : `${letters.toUpperCase()}0123456789`)].flatMap((name) => {
    const mark = getMark(ctx, name, buffer);
    if (!mark) return [];
    const pos = new VimList(positionItems(mark.buffer, { ...mark.position, buffer: mark.buffer }, false));
    const file = buffer ? undefined : mark.buffer.name && displayName(ctx, mark.buffer);
    return [VimDict.of({ mark: `'${name}`, pos, file })];
  });
}

function windowInTabPage(ctx: Context, [window, tab]: readonly VimValue[]): Window | undefined {
  if (window === undefined) return ctx.window;
  const tabPage = tab === undefined ? ctx.tabPage : findTabPage(ctx, tab);
  return tabPage && findWindow(ctx, window, tabPage);
}

/** Declares a builtin that counts columns in bytes, and its twin that counts them in characters. */
function inBothUnits(
  [byBytes, byCharacters]: readonly [string, string],
  doc: string,
  run: (ctx: Context, values: readonly VimValue[], inCharacters: boolean) => VimValue,
  traits: Pick<BuiltinDeclaration, 'base' | 'failure'> = {},
): BuiltinDeclaration[] {
  return [
    defineBuiltin({ signature: byBytes, doc, ...traits, run: (ctx, values) => run(ctx, values, false) }),
    defineBuiltin({
      signature: byCharacters,
      doc: `${doc} Columns count characters.`,
      ...traits,
      run: (ctx, values) => run(ctx, values, true),
    }),
  ];
}

const minusOne = (): VimValue => -1;

export const cursorBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'line(expr, winid?)',
    doc: 'The line number of a position.',
    run(ctx, [place, windowId]) {
      const window = windowId === undefined ? ctx.window : findWindowById(ctx, windowId);
      return (window && toPosition(ctx, place, { window, dollarIsLine: true })?.line) ?? 0;
    },
  }),
  ...inBothUnits(['col(expr, winid?)', 'charcol(expr, winid?)'], 'The column of a position.', columnOf),
  ...inBothUnits(
    ['getpos(expr)', 'getcharpos(expr)'],
    'The buffer, line, column and offset of a position.',
    (ctx, [place], inCharacters) => {
      const position = toPosition(ctx, place, { dollarIsLine: true, inCharacters });
      return new VimList(positionItems(ctx.buffer, position, inCharacters));
    },
  ),
  ...inBothUnits(
    ['getcurpos(winid?)', 'getcursorcharpos(winid?)'],
    'The position of the cursor, with its wanted column.',
    (ctx, [windowId], inCharacters) => cursorItems(ctx, windowId, inCharacters),
  ),
  ...inBothUnits(['setpos(expr, list)', 'setcharpos(expr, list)'], 'Moves the cursor or sets a mark.', setPosition, {
    base: 2,
    failure: minusOne,
  }),
  ...inBothUnits(['cursor(lnum, col?, off?)', 'setcursorcharpos(lnum, col?, off?)'], 'Moves the cursor.', setCursor, {
    failure: minusOne,
  }),
  defineBuiltin({
    signature: 'getmarklist(buf?)',
    doc: 'The marks of a buffer, or the file marks.',
    failure: emptyList,
    run(ctx, [which]) {
      const buffer = typeof which === 'string' || isNumber(which) ? findBuffer(ctx, which) : undefined;
      return new VimList(which !== undefined && !buffer ? [] : markList(ctx, buffer));
    },
  }),
  defineBuiltin({
    signature: 'getjumplist(winnr?, tabnr?)',
    doc: "A window's jump list, and its place in it.",
    failure: emptyList,
    run(ctx, values) {
      const window = windowInTabPage(ctx, values);
      if (!window) return emptyList();
      const { jumps, index } = tidyJumpList(ctx, window);
      return new VimList([new VimList(jumps.map(({ buffer, position }) => placeRecord(position, buffer.id))), index]);
    },
  }),
  defineBuiltin({
    signature: 'getchangelist(buf?)',
    doc: "A buffer's change list, and the place in it.",
    failure: emptyList,
    run(ctx, [which]) {
      const buffer = which === undefined ? ctx.buffer : findBuffer(ctx, which);
      if (!buffer) return emptyList();
      const { changes } = marksOf(buffer);
      const index = jumpListOf(ctx.window).changeIndexes.get(buffer);
      return new VimList([new VimList(changes.map((position) => placeRecord(position))), index ?? changes.length]);
    },
  }),
  defineBuiltin({
    signature: 'getcharsearch()',
    doc: 'The search for a character that `;` repeats.',
    run(ctx) {
      const { character, isForward, isUntil } = lastCharacterSearchOf(ctx.editor);
      return VimDict.of({ char: character, forward: Number(isForward), until: Number(isUntil) });
    },
  }),
  defineBuiltin({
    signature: 'setcharsearch(dict)',
    doc: 'Sets the search for a character that `;` repeats.',
    run(ctx, [settings]) {
      const search = lastCharacterSearchOf(ctx.editor);
      const [character, forward, until] = ['char', 'forward', 'until'].map((key) => toDict(settings, 1).get(key));
      if (character !== undefined) search.character = characterAt(toText(character), 0);
      if (forward !== undefined) search.isForward = toBoolean(forward);
      if (until !== undefined) search.isUntil = toBoolean(until);
    },
  }),
];
