// Evaluates 'statusline', and the options that share its syntax.
import { attached } from '../../editor/attached.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { findHighlightGroup, toGroupId } from '../../editor/highlights/groups.ts';
import type { Palette } from '../../editor/highlights/palette.ts';
import { trappingErrors } from '../../editor/messages.ts';
import { findOption, optionNote, setOption } from '../../editor/options/access.ts';
import type { Seat } from '../../editor/seat.ts';
import type { VimValue } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { withWindow } from '../../editor/windows/current.ts';
import type { ByteString } from '../../text/bytes.ts';
import { endThatFits, printableText, stringWidth, type WidthRules } from '../../text/width.ts';
import type { Row } from '../cells.ts';
import type { GutterText } from '../window/gutter-drawer.ts';
import type { ClickAction } from '../window/scene.ts';
import { type ColumnItems, type ItemValue, itemValue } from './items.ts';
import { type Field, parseFormat } from './parse.ts';
import { dropCells, type Piece, spread, textPiece, truncate, widthOf } from './pieces.ts';

export type FormatOption =
  'statusline' | 'winbar' | 'tabline' | 'rulerformat' | 'statuscolumn' | 'titlestring' | 'iconstring';

export interface FormatRequest {
  readonly window: Window;
  /** `%=` pads to this many cells. */
  readonly width: number;
  /** Text beyond this many cells is cut. The width by default; 0 for no limit. */
  readonly limit?: number;
  readonly fill: ByteString;
  /** The option that holds the format. After an error it is reset; without one, the error is thrown. */
  readonly option?: FormatOption;
  readonly column?: ColumnItems;
}

export interface Formatted {
  readonly pieces: readonly Piece[];
  readonly width: number;
}

/** The errors of formats that have failed in this frame. They are reported when it is done. */
export const drawingErrorsOf = attached((_seat: Seat): VimError[] => []);

const widestField = 50;
const deepestNesting = 100;

function withGlobals<Result>(ctx: Context, values: Readonly<Record<string, VimValue>>, action: () => Result): Result {
  const { variables } = ctx.editor;
  for (const name in values) variables.set(name, values[name]);
  try {
    return action();
  } finally {
    for (const name in values) variables.delete(name);
  }
}

class Formatter {
  readonly pieces: Piece[] = [];
  /** The index of the first piece that is no plain text. */
  firstItem: number | undefined;
  failure: VimError | undefined;
  /** `hasValue` is set once an item in the group gives any text. */
  private readonly groups: { readonly field: Field; readonly start: number; hasValue: boolean }[] = [];
  private previous: 'flag' | 'item' | 'text' | 'start' = 'start';
  private readonly rules: WidthRules;

  constructor(
    private readonly ctx: Context,
    private readonly request: FormatRequest,
  ) {
    this.rules = widthRulesOf(ctx);
  }

  run(format: ByteString, depth = 0): void {
    for (const field of parseFormat(format)) {
      if (field.type === '') {
        this.pieces.push(textPiece(printableText(field.text, this.rules)));
        this.previous = 'text';
        continue;
      }
      this.firstItem ??= this.pieces.length;
      if (field.type !== '{%') this.addField(field);
      else {
        const result = this.evaluateInWindow(field.text);
        if (result.includes('%') && depth < deepestNesting) this.run(result, depth + 1);
        else this.addResult(field, result);
      }
    }
  }

  /** Gives '' if the expression fails. */
  evaluate(expression: ByteString): ByteString {
    const { ctx } = this;
    ctx.execution.textLock++;
    try {
      const { option, window } = this.request;
      const note = option && optionNote(ctx, option, { window });
      return trappingErrors(ctx, () => toText(ctx.ports.script.evaluate(ctx, expression, note)));
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      this.failure ??= error;
      return '';
    } finally {
      ctx.execution.textLock--;
    }
  }

  private evaluateInWindow(expression: ByteString): ByteString {
    const { ctx } = this;
    const { window } = this.request;
    return withGlobals(ctx, { actual_curbuf: String(ctx.buffer.id), actual_curwin: String(ctx.window.id) }, () =>
      window === ctx.window ? this.evaluate(expression) : withWindow(ctx, window, () => this.evaluate(expression)),
    );
  }

  private addField(field: Field): void {
    const { ctx, pieces, groups } = this;
    const { type, number, text } = field;
    const { column, window, option } = this.request;
    if (type === '=' || type === '<') {
      if (groups.length === 0) pieces.push({ kind: type === '=' ? 'separator' : 'truncation' });
    } else if (type === '(') groups.push({ field, start: pieces.length, hasValue: false });
    else if (type === ')') this.closeGroup();
    else if (type === '*') {
      const group = number > 0 ? toGroupId(ctx, `User${number > 9 ? 1 : number}`) : 0;
      pieces.push({ kind: 'highlight', groups: group ? [group] : [] });
    } else if (type === '#' || type === '$') {
      const group = findHighlightGroup(ctx, text);
      pieces.push({ kind: 'highlight', groups: group ? [group] : [], inherits: type === '$' });
    } else if (type === '@') pieces.push({ kind: 'click', action: { kind: 'call', number, functionName: text } });
    else if (type === 'T' || type === 'X') {
      const kind = type === 'T' ? 'switchTab' : 'closeTab';
      pieces.push({ kind: 'click', action: number > 0 ? { kind, number } : undefined });
    } else if (type === '{') this.addResult(field, this.evaluateInWindow(text));
    else if (column && 'Csl'.includes(type)) this.addColumnItem(field, column);
    else if (type !== 'S' || !option || ctx.options.showcmdloc === option)
      this.addValue(field, itemValue(ctx, window, type));
  }

  private addResult(field: Field, text: ByteString): void {
    const isNumber = /^\d{1,9}$/.test(text);
    this.addValue(field, isNumber ? { number: Number(text) } : { text, isFlag: true });
  }

  private addColumnItem(field: Field, column: ColumnItems): void {
    const item = field.type === 'C' ? column.folds() : field.type === 's' ? column.signs() : column.number();
    if (item && !('value' in item)) return this.addGutterTexts(field, item);
    if (!item) return;
    const { number: hasNumbers, relativenumber } = this.request.window.options;
    const isAligned = field.number === 0 && field.maxWidth === Infinity && this.groups.length === 0;
    const pads = isAligned && (hasNumbers || relativenumber);
    if (pads && !item.isLeft) this.pieces.push({ kind: 'separator' });
    this.addValue(field, { number: item.value });
    if (pads && item.isLeft) this.pieces.push({ kind: 'separator' });
  }

  private addGutterTexts(field: Field, texts: readonly GutterText[]): void {
    const cells = stringWidth(texts.map(({ text }) => text).join(''), this.rules);
    const padding = textPiece(' '.repeat(Math.max(0, Math.min(field.number, widestField) - cells)));
    if (!field.isLeft) this.pieces.push(padding);
    for (const { text, groups } of texts)
      this.pieces.push({ kind: 'highlight', groups, replacesBase: true }, textPiece(text));
    if (texts.length === 0) return;
    this.pieces.push({ kind: 'highlight', groups: [] }, ...(field.isLeft ? [padding] : []));
    for (const group of this.groups) group.hasValue = true;
  }

  private addValue(field: Field, value: ItemValue | undefined): void {
    if (!value) return;
    const isFlag = 'text' in value && value.isFlag;
    if ('text' in value && value.text === '') {
      if (!isFlag) this.previous = 'item';
      return;
    }
    this.pieces.push(textPiece('text' in value ? this.fitText(field, value) : this.fitNumber(field, value)));
    this.previous = isFlag ? 'flag' : 'item';
    for (const group of this.groups) group.hasValue = true;
  }

  private fitText(field: Field, value: Extract<ItemValue, { text: ByteString }>): ByteString {
    const { rules, previous } = this;
    const { fill } = this.request;
    let text = printableText(value.text, rules);
    const isSeparated =
      text[0] === ','
        ? previous === 'text' || previous === 'start'
        : text[0] === ' ' && (previous === 'flag' || previous === 'start');
    if (value.isFlag && text.length > 1 && isSeparated) text = text.slice(1);
    if (stringWidth(text, rules) > field.maxWidth) text = `<${endThatFits(text, field.maxWidth - 1, rules)}`;
    const padding = ' '.repeat(Math.max(0, Math.min(field.number, widestField) - stringWidth(text, rules)));
    const filled = (part: ByteString): ByteString => part.replace(fill === '-' ? / (?!\d)/g : / /g, fill);
    const body = value.keepsBlanks || fill === ' ' ? text : filled(text);
    return field.isLeft ? body + filled(padding) : filled(padding) + body;
  }

  private fitNumber(field: Field, { number, isHex, prefix = '' }: Extract<ItemValue, { number: number }>): ByteString {
    let digits = number.toString(isHex ? 16 : 10).toUpperCase();
    const excess = prefix.length + digits.length - field.maxWidth;
    if (excess > 0) return `${prefix}${digits.slice(0, -excess - 2) || '0'}>${excess + 2}`;
    const width = Math.min(field.number, widestField) - prefix.length;
    digits = field.isLeft ? digits.padEnd(width) : digits.padStart(width, field.hasZeros ? '0' : ' ');
    return prefix + digits;
  }

  private closeGroup(): void {
    const group = this.groups.pop();
    if (!group) return;
    const { rules, pieces } = this;
    const { field, start, hasValue } = group;
    const { fill } = this.request;
    let inside = pieces.splice(start);
    const lastHighlight = (among: readonly Piece[]): string =>
      among.findLast((piece) => piece.kind === 'highlight')?.groups.join() ?? '';
    // A group without a value goes, unless the text after it needs the highlight that it sets.
    const vanishes = !hasValue && field.number === 0 && lastHighlight([...pieces, ...inside]) === lastHighlight(pieces);
    if (vanishes) return void pieces.push(...inside.filter((piece) => piece.kind === 'click'));
    const excess = widthOf(inside, rules) - field.maxWidth;
    if (excess > 0) inside = [textPiece('<'), ...dropCells(inside, excess + 1, rules)];
    const padding = textPiece(fill.repeat(Math.max(0, Math.min(field.number, widestField) - widthOf(inside, rules))));
    pieces.push(...(field.isLeft || excess > 0 ? [...inside, padding] : [padding, ...inside]));
  }
}

/** A format that fails would fail again at every frame, so its option goes back to its default. */
function giveUpOption(ctx: Context, window: Window, name: FormatOption, error: VimError): void {
  const isLocal = Object.hasOwn(window.options, name);
  const initial = isLocal ? '' : (findOption(name)?.initial ?? '');
  setOption(ctx, name, initial, { window, scope: isLocal ? 'local' : 'global' });
  drawingErrorsOf(ctx.seat).push(error);
}

export function formatStatus(ctx: Context, format: ByteString, request: FormatRequest): Formatted {
  const { window, width, fill, option, limit = width } = request;
  const rules = widthRulesOf(ctx);
  const formatter = new Formatter(ctx, request);
  const evaluate = (): ByteString => formatter.evaluate(format.slice(2));
  formatter.run(format.startsWith('%!') ? withGlobals(ctx, { statusline_winid: window.id }, evaluate) : format);
  if (formatter.failure && !option) throw formatter.failure;
  if (formatter.failure && option) giveUpOption(ctx, window, option, formatter.failure);
  let { pieces } = formatter;
  if (limit > 0 && widthOf(pieces, rules) > limit) {
    pieces = truncate(pieces, limit, formatter.firstItem ?? 0, rules);
    pieces.push(textPiece(fill.repeat(Math.max(0, limit - widthOf(pieces, rules)))));
  }
  pieces = spread(pieces, width, fill, rules);
  return { pieces, width: widthOf(pieces, rules) };
}

export function textOfFormatted({ pieces }: Formatted): ByteString {
  return pieces.map((piece) => (piece.kind === 'text' ? piece.text : '')).join('');
}

export interface PaintRequest {
  readonly start: number;
  readonly end: number;
  /** The line's own style, which lies under every group. */
  readonly base: number;
  readonly palette: Palette;
  readonly fill: ByteString;
}

/** Writes into `row`, and returns the click action of each of its cells. */
export function paintFormatted(
  ctx: Context,
  row: Row,
  { pieces }: Formatted,
  { start, end, base, palette, fill }: PaintRequest,
): (ClickAction | undefined)[] {
  const rules = widthRulesOf(ctx);
  const clicks: (ClickAction | undefined)[] = [];
  let [column, style] = [start, base];
  let action: ClickAction | undefined;
  for (const piece of pieces) {
    if (piece.kind === 'highlight')
      style = palette.styles.combine(
        piece.inherits ? style : piece.replacesBase ? 0 : base,
        palette.stack(piece.groups),
      );
    else if (piece.kind === 'click') action = piece.action;
    else if (piece.kind === 'text') {
      const from = column;
      column = row.write(column, piece.text, style, rules, end);
      for (let at = from; action && at < column; at++) clicks[at] = action;
    }
  }
  row.fill(column, end, fill, style);
  for (let at = column; action && at < end; at++) clicks[at] = action;
  return clicks;
}
