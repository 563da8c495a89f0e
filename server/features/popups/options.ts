// The options of a popup, as `popup_create()` takes them and `popup_getoptions()` gives them back.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { wordUnderCursor } from '../../editing/character-class.ts';
import { screenCellOfMouse } from '../../modes/mouse/place.ts';
import { cursorInGrid } from '../../screen/window/picture.ts';
import type { ByteString } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import { invalidArgument, toList, toNumber, toText } from '../../vimscript/arguments.ts';

/** Top, right, bottom and left. */
export type Sides = readonly [top: number, right: number, bottom: number, left: number];

const corners = ['topleft', 'topright', 'botleft', 'botright', 'center'];
const highestZIndex = 32000;

/** The names are those of the dictionary. A size or place of 0 is not set. */
export class PopupOptions {
  line = 0;
  col = 0;
  minwidth = 0;
  minheight = 0;
  maxwidth = 0;
  maxheight = 0;
  firstline = 0;
  zindex = 50;
  time = 0;
  pos = 'topleft';
  title: ByteString = '';
  highlight: ByteString = '';
  scrollbarhighlight: ByteString = '';
  thumbhighlight: ByteString = '';
  close = 'none';
  filtermode = 'a';
  wrap = true;
  fixed = false;
  posinvert = false;
  scrollbar = true;
  cursorline = false;
  mapping = true;
  drag = false;
  dragall = false;
  resize = false;
  /** Each is the first and last column and the first and last row of a hole, from 1, or from -1 at the far side. */
  mask: readonly (readonly number[])[] = [];
  /** As `moved`, for the mouse and in cells of the screen, from 1. */
  mousemoved: readonly number[] = [0, 0, 0];
  border: Sides = [0, 0, 0, 0];
  padding: Sides = [0, 0, 0, 0];
  borderhighlight: readonly ByteString[] = [];
  /** The four sides, then the corners clockwise from the top left. */
  borderchars: readonly ByteString[] = [];
  /** The line, and the first and last byte column, that the cursor may not leave; all 0 if it may. */
  moved: readonly number[] = [0, 0, 0];
  filter: VimValue | undefined;
  callback: VimValue | undefined;
}

const numberKeys = ['minwidth', 'minheight', 'maxwidth', 'maxheight', 'firstline', 'time'] as const;
const textKeys = ['title', 'highlight', 'scrollbarhighlight', 'thumbhighlight', 'filtermode'] as const;
const flagKeys = [
  'wrap',
  'fixed',
  'posinvert',
  'scrollbar',
  'cursorline',
  'mapping',
  'drag',
  'dragall',
  'resize',
] as const;

/** What `popup_move()` may change. */
export const placeKeys = ['line', 'col', 'pos', 'minwidth', 'minheight', 'maxwidth', 'maxheight', 'fixed'];

function readPlace(ctx: Context, value: VimValue, axis: 'row' | 'column'): number {
  if (typeof value !== 'string' || !value.startsWith('cursor')) return toNumber(value);
  if (!/^cursor([+-]\d+)?$/.test(value)) throw new VimError(`E15: Invalid expression: "${value}"`);
  scrollToCursor(ctx, ctx.window);
  return Math.max(1, ctx.window[axis] + cursorInGrid(ctx, ctx.window)[axis] + 1 + Number(value.slice('cursor'.length)));
}

function readSides(value: VimValue, most: number): Sides {
  const { items } = toList(value);
  const side = (index: number): number =>
    index < items.length && toNumber(items[index]) >= 0 ? Math.min(most, toNumber(items[index])) : 1;
  return [side(0), side(1), side(2), side(3)];
}

function readMoved(ctx: Context, value: VimValue): number[] {
  const { line, column } = ctx.window.cursor;
  if (value instanceof VimList && (value.items.length === 2 || value.items.length === 3)) {
    return [line, ...value.items.map((item) => toNumber(item))].slice(-3);
  }
  const kind = toText(value);
  if (!['any', 'cell', 'word', 'WORD', 'expr'].includes(kind)) throw invalidArgument(kind);
  const word =
    kind === 'any' || kind === 'cell' ? undefined : wordUnderCursor(ctx, kind === 'WORD' ? 'bigWord' : 'word');
  return word ? [line, word.column, word.column + word.text.length - 1] : [line, column, column];
}

function readMouseMoved(ctx: Context, value: VimValue): number[] {
  const { row, column } = screenCellOfMouse(ctx);
  if (!(value instanceof VimList)) return [row + 1, column + 1, column + 1];
  return [row + 1, ...value.items.map((item) => toNumber(item))].slice(-3);
}

function readHole(value: VimValue): number[] {
  if (!(value instanceof VimList) || value.items.length !== 4)
    throw new VimError('E475: Invalid value for argument mask');
  return value.items.map((item) => toNumber(item));
}

function readBorderCharacters(value: VimValue): ByteString[] {
  const characters = toList(value).items.map((item) => toText(item));
  if (characters.length === 0 || characters.length > 2) return characters;
  return Array.from({ length: 8 }, (_character, index) => characters[index < 4 ? 0 : characters.length - 1]);
}

function readChoice(key: string, value: VimValue, choices: readonly string[]): string {
  const text = toText(value);
  if (!choices.includes(text))
    throw key === 'pos' ? invalidArgument(text) : new VimError(`E475: Invalid value for argument ${key}: ${text}`);
  return text;
}

function readOption(ctx: Context, key: string, value: VimValue): Partial<PopupOptions> {
  const isAmong = (keys: readonly string[]): boolean => keys.includes(key);
  if (isAmong(numberKeys)) return { [key]: Math.max(key === 'firstline' ? -1 : 0, toNumber(value)) };
  if (isAmong(textKeys)) return { [key]: toText(value) };
  if (isAmong(flagKeys)) return { [key]: toNumber(value) !== 0 };
  switch (key) {
    case 'line':
    case 'col':
      return { [key]: readPlace(ctx, value, key === 'line' ? 'row' : 'column') };
    case 'pos':
      return { pos: readChoice(key, value, corners) };
    case 'close':
      return { close: readChoice(key, value, ['none', 'button', 'click']) };
    case 'zindex':
      return { zindex: clamp(toNumber(value) || 50, 1, highestZIndex) };
    case 'border':
    case 'padding':
      return { [key]: readSides(value, key === 'border' ? 1 : 999) };
    case 'borderhighlight': {
      const groups = toList(value).items.map((item) => toText(item));
      return { borderhighlight: groups.length === 1 ? new Array<ByteString>(4).fill(groups[0]) : groups };
    }
    case 'borderchars':
      return { borderchars: readBorderCharacters(value) };
    case 'moved':
      return { moved: readMoved(ctx, value) };
    case 'mousemoved':
      return { mousemoved: readMouseMoved(ctx, value) };
    case 'mask':
      return { mask: toList(value).items.map(readHole) };
    case 'textprop':
      if (value === '') return {};
      throw new VimError('E475: Invalid argument: a popup cannot follow a text property in vimd');
    case 'filter':
    case 'callback':
      return { [key]: value === 0 || value === '' ? undefined : value };
    default:
      return {};
  }
}

/** Changes nothing if any of the settings is wrong. Keys that are not among `keys`, if given, are ignored. */
export function applyOptions(ctx: Context, options: PopupOptions, settings: VimDict, keys?: readonly string[]): void {
  const entries = [...settings.entries].filter(([key]) => !keys || keys.includes(key));
  Object.assign(options, ...entries.map(([key, value]) => readOption(ctx, key, value)));
}

export function describeOptions(options: PopupOptions): VimDict {
  const sides = (values: Sides): VimList | undefined =>
    values.every((value) => value === 0)
      ? undefined
      : new VimList(values.every((value) => value === 1) ? [] : [...values]);
  const texts = (values: readonly ByteString[]): VimList | undefined =>
    values.length > 0 ? new VimList([...values]) : undefined;
  const { line, col, zindex, pos, close, title, highlight, filter, callback } = options;
  return VimDict.of({
    ...Object.fromEntries([...numberKeys, ...flagKeys].map((key) => [key, Number(options[key])])),
    ...{ line, col, zindex, pos, close, title, highlight, filter, callback },
    scrollbarhighlight: options.scrollbarhighlight || undefined,
    thumbhighlight: options.thumbhighlight || undefined,
    border: sides(options.border),
    padding: sides(options.padding),
    borderhighlight: texts(options.borderhighlight),
    borderchars: texts(options.borderchars),
    moved: new VimList([...options.moved]),
    mousemoved: new VimList([...options.mousemoved]),
    mask: options.mask.length > 0 ? new VimList(options.mask.map((hole) => new VimList([...hole]))) : undefined,
  });
}
