// Reading the configuration of a window from a client, and giving it back.
import { Float } from '../../protocol/values.ts';
import { type ApiError, type ApiRecord, type ApiValue, isApiArray } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import { type BorderCell, type BorderLabel, type FloatConfig, plainFloat } from '../../server/editor/float-config.ts';
import { widthRulesOf } from '../../server/editor/geometry/width-rules.ts';
import { highlightGroupName } from '../../server/editor/highlights/groups.ts';
import type { Window } from '../../server/editor/window.ts';
import { borderStyleCells } from '../../server/editor/windows/borders.ts';
import { inputOf } from '../../server/modes/input/queue.ts';
import { cursorInText } from '../../server/screen/window/picture.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import type { Position } from '../../server/text/position.ts';
import { stringWidth } from '../../server/text/width.ts';
import { expected, invalidValue, required, typeName, validationError } from '../errors.ts';
import { readAs, t, type ValueOf } from '../types.ts';

export const configKeys = t.options({
  anchor: t.string,
  border: t.object,
  bufpos: t.array,
  col: t.float,
  external: t.boolean,
  fixed: t.boolean,
  focusable: t.boolean,
  footer: t.object,
  footer_pos: t.string,
  height: t.integer,
  hide: t.boolean,
  mouse: t.boolean,
  noautocmd: t.boolean,
  relative: t.string,
  row: t.float,
  split: t.string,
  style: t.string,
  title: t.object,
  title_pos: t.string,
  vertical: t.boolean,
  width: t.integer,
  win: t.window.id,
  zindex: t.integer,
  _cmdline_offset: t.integer,
});

export type WindowConfig = ValueOf<typeof configKeys>;

export function conflict(key: string, other: string): ApiError {
  return validationError(`Conflict: '${key}' not allowed with ${other}`);
}

export function oneOf<Choice extends string>(name: string, value: ByteString, choices: readonly Choice[]): Choice {
  const found = choices.find((choice) => choice.toLowerCase() === value.toLowerCase());
  if (found === undefined) throw invalidValue(name, value);
  return found;
}

/** The checks that hold for split and floating windows alike. */
export function checkCommonKeys(config: WindowConfig): void {
  for (const key of ['width', 'height', 'zindex'] as const)
    if ((config[key] ?? 1) <= 0) throw expected(key, 'positive Integer');
  if (config.style) oneOf('style', config.style, ['minimal']);
}

function borderCellOf(ctx: Context, item: ApiValue): BorderCell {
  if (typeof item !== 'string' && !isApiArray(item)) throw expected('border', 'String or Array', typeName(item));
  if (isApiArray(item) && (item.length === 0 || item.length > 2)) throw expected('border', '1 or 2-item Array');
  const [character, highlight] = isApiArray(item) ? item : [item];
  if (typeof character !== 'string') throw expected('border', 'Array of Strings');
  if (stringWidth(character, widthRulesOf(ctx)) > 1) throw expected('border', 'only one-cell chars');
  return {
    character,
    highlight:
      typeof highlight === 'number'
        ? highlightGroupName(ctx, highlight)
        : typeof highlight === 'string'
          ? highlight || undefined
          : undefined,
  };
}

function borderOf(ctx: Context, value: ApiValue): BorderCell[] | undefined {
  if (value === '' || value === 'none') return undefined;
  if (typeof value === 'string') {
    const cells = borderStyleCells(value);
    if (!cells) throw invalidValue('border', value);
    return cells;
  }
  if (!isApiArray(value)) throw expected('border', 'String or Array', typeName(value));
  if (![1, 2, 4, 8].includes(value.length)) throw expected('border', '1, 2, 4, or 8 chars');
  const cells = Array.from({ length: 8 }, (_, index) => borderCellOf(ctx, value[index % value.length]));
  const lacksCorner = (index: number): boolean =>
    !cells[index].character && Boolean(cells[index + 1].character && cells.at(index - 1)?.character);
  if ([0, 2, 4, 6].some(lacksCorner)) throw expected('border', 'corner char between edge chars');
  return cells;
}

function chunkOf(item: ApiValue): BorderLabel['chunks'][number] {
  if (!isApiArray(item)) throw expected('chunk', 'Array', typeName(item));
  const [text, highlight] = item;
  if (typeof text !== 'string' || item.length > 2)
    throw validationError('Invalid chunk: expected Array with 1 or 2 Strings');
  return { text, highlight: highlight as BorderLabel['chunks'][number]['highlight'] };
}

function labelOf(config: WindowConfig, key: 'title' | 'footer', old: BorderLabel | undefined): BorderLabel | undefined {
  const value = config[key];
  const place = config[`${key}_pos`];
  if (value === undefined && place !== undefined) throw required(`'${key}' requires '${key}_pos'`);
  if (value === undefined) return old;
  if (typeof value !== 'string' && !isApiArray(value))
    throw expected('title/footer', 'String or Array', typeName(value));
  if (isApiArray(value) && value.length === 0) throw expected('title/footer', 'non-empty Array');
  const position = place ? oneOf(`${key}_pos`, place, ['left', 'center', 'right']) : (old?.position ?? 'left');
  if (value === '') return undefined;
  return { chunks: typeof value === 'string' ? [{ text: value }] : value.map(chunkOf), position };
}

function bufferPositionOf(value: readonly ApiValue[]): Position {
  const [line, column] = value;
  if (value.length !== 2 || typeof line !== 'number' || typeof column !== 'number')
    throw expected('bufpos', '[row, col] array');
  return { line: line + 1, column };
}

/** The window under the mouse, and the cell in it. */
function mouseInWindow(ctx: Context): { window: Window; row: number; column: number } {
  const { row, column } = inputOf(ctx.seat).mouse;
  const covers = (window: Window): boolean =>
    row >= window.row &&
    row <= window.row + window.height &&
    column >= window.column &&
    column <= window.column + window.width;
  const window = ctx.tabPage.layout.windows().find(covers) ?? ctx.window;
  return { window, row: row - window.row, column: column - window.column };
}

type Place = Pick<FloatConfig, 'relative' | 'parent' | 'bufferPosition' | 'anchor' | 'row' | 'column' | 'external'>;

function placeOf(ctx: Context, config: WindowConfig, old: FloatConfig): Place {
  const anchor = config.anchor === undefined ? old.anchor : oneOf('anchor', config.anchor, ['NW', 'NE', 'SW', 'SE']);
  if (!config.relative) {
    const parent = old.parent && config.win !== undefined ? readAs(ctx, t.window, 'win', config.win) : old.parent;
    return { ...old, anchor, parent, external: config.external ?? old.external };
  }
  const relative = oneOf('relative', config.relative, ['editor', 'win', 'cursor', 'mouse', 'laststatus', 'tabline']);
  if (config.bufpos === undefined && (config.row === undefined || config.col === undefined))
    throw required("'relative' requires 'row'/'col' or 'bufpos'");
  if (config.external) throw conflict('relative', "'external'");
  const bufferPosition = config.bufpos ? bufferPositionOf(config.bufpos) : old.bufferPosition;
  const { row = anchor.startsWith('N') ? 1 : 0, col: column = 0 } = config;
  const place = { anchor, bufferPosition, row, column, external: false, parent: undefined };
  if (relative === 'win') return { ...place, relative, parent: readAs(ctx, t.window, 'win', config.win ?? 0) };
  if (relative !== 'cursor' && relative !== 'mouse') return { ...place, relative };
  const { window, ...cell } =
    relative === 'cursor' ? { window: ctx.window, ...cursorInText(ctx, ctx.window) } : mouseInWindow(ctx);
  return { ...place, relative: 'win', parent: window, row: row + cell.row, column: column + cell.column };
}

/** The configuration of a floating window after `config` is applied to what it had. */
export function floatConfigOf(ctx: Context, config: WindowConfig, window: Window | undefined): FloatConfig {
  const old = window?.float ?? plainFloat(window?.width ?? 1, window?.height ?? 1);
  for (const key of ['vertical', 'split'] as const)
    if (config[key] !== undefined) throw conflict(key, 'floating windows');
  if (!config.relative && (config.row ?? config.col ?? config.bufpos) !== undefined) {
    throw window?.float
      ? required(`'relative' when reconfiguring floating window ${window.id}`)
      : required("'relative' or 'external' when creating a float");
  }
  const place = placeOf(ctx, config, old);
  for (const key of ['width', 'height'] as const) if (!window && config[key] === undefined) throw required(key);
  checkCommonKeys(config);
  if (config.external && config.win !== undefined) throw conflict('win', 'external window');
  if (config.external && !ctx.seat.hasWindowGrids) throw validationError("UI doesn't support external windows");
  const border = config.border ?? (window?.float ? undefined : ctx.options.winborder);
  return {
    ...place,
    width: config.width ?? old.width,
    height: config.height ?? old.height,
    focusable: config.focusable ?? old.focusable,
    mouse: config.mouse ?? config.focusable ?? old.mouse,
    hidden: config.hide ?? old.hidden,
    fixed: config.fixed ?? old.fixed,
    zIndex: config.zindex ?? old.zIndex,
    commandLineOffset: config._cmdline_offset ?? old.commandLineOffset,
    title: labelOf(config, 'title', old.title),
    footer: labelOf(config, 'footer', old.footer),
    border: border === undefined ? old.border : borderOf(ctx, border),
  };
}

function describeLabel(key: string, label: BorderLabel | undefined): ApiRecord {
  return {
    [key]: label?.chunks.map(({ text, highlight }) => (highlight === undefined ? [text] : [text, highlight])),
    [`${key}_pos`]: label?.position,
  };
}

/** The side of its neighbour on which a split window lies. */
export function splitSideOf({ frame }: Window): 'left' | 'right' | 'above' | 'below' {
  const isLast = frame?.parent?.children.at(-1) === frame;
  return frame?.parent?.axis === 'height' ? (isLast ? 'below' : 'above') : isLast ? 'right' : 'left';
}

export function describeConfig(window: Window): ApiRecord {
  const { float } = window;
  const style = window.isMinimal ? 'minimal' : '';
  if (!float) {
    const { width, height } = window;
    return {
      focusable: true,
      external: false,
      hide: false,
      mouse: true,
      style,
      width,
      height,
      split: splitSideOf(window),
      relative: '',
    };
  }
  const { width, height, focusable, external, mouse, border, bufferPosition } = float;
  const place = {
    win: float.relative === 'win' && float.parent ? t.window.write(float.parent) : undefined,
    bufpos: bufferPosition && [bufferPosition.line - 1, bufferPosition.column],
    anchor: float.anchor,
    row: new Float(float.row),
    col: new Float(float.column),
    zindex: float.zIndex,
  };
  return {
    ...{
      focusable,
      external,
      hide: float.hidden,
      mouse,
      style,
      width,
      height,
      relative: external ? '' : float.relative,
    },
    ...(external ? {} : place),
    border: border?.map(({ character, highlight }) => (highlight ? [character, highlight] : character)) ?? 'none',
    ...(border && { ...describeLabel('title', float.title), ...describeLabel('footer', float.footer) }),
    _cmdline_offset: float.commandLineOffset,
  };
}
