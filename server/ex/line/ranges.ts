// Turns a written range into numbers.
import { searchForAddress } from '../../editing/search/address.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { getMark, isMarkName } from '../../editor/marks/marks.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type LineRange, maxColumn } from '../../text/position.ts';
import { type Addressing, addressSpace } from './address-spaces.ts';
import { type AddressStep, type RangeSyntax, readAddress } from './range-syntax.ts';

export interface ResolvedRange extends LineRange {
  /** How many addresses were given. */
  readonly addressCount: number;
}

/** An error in the form of a command, which is shown together with the command's text. */
export class MalformedCommand extends VimError {}

export function invalidRange(): MalformedCommand {
  return new MalformedCommand('E16: Invalid range');
}

function wholeRange(ctx: Context, kind: Addressing): LineRange {
  const whole = addressSpace(ctx, kind).whole(ctx);
  if (!whole) throw invalidRange();
  return whole;
}

function markLine(ctx: Context, name: ByteString): number {
  if (!isMarkName(name)) throw new MalformedCommand('E78: Unknown mark');
  const mark = getMark(ctx, name);
  if (mark?.buffer !== ctx.buffer) throw new MalformedCommand('E20: Mark not set');
  if (mark.position.line > ctx.buffer.text.lineCount) throw new MalformedCommand('E19: Mark has invalid line number');
  return mark.position.line;
}

function foldEnd(ctx: Context, line: number): number {
  return ctx.window.folding?.closedAt(line)?.last ?? line;
}

function applyStep(
  ctx: Context,
  kind: Addressing,
  step: AddressStep,
  from: number | undefined,
  isEnd: boolean,
): number {
  const space = addressSpace(ctx, kind);
  switch (step.kind) {
    case 'number':
      return step.value;
    case 'current':
      if (!space.whole(ctx)) throw invalidRange();
      return space.current(ctx);
    case 'offset': {
      if (kind === 'relativeTabs') throw invalidRange();
      const start = from ?? (kind === 'unsigned' ? 0 : space.current(ctx));
      if (Math.abs(step.value) >= maxColumn || start + step.value >= maxColumn) {
        throw new MalformedCommand('E1247: Line number out of range');
      }
      if (space.move) return space.move(ctx, start, step.value);
      return (kind === 'lines' && isEnd ? foldEnd(ctx, start) : start) + step.value;
    }
    case 'mark':
      if (kind !== 'lines') throw invalidRange();
      return markLine(ctx, step.name);
    case 'search': {
      if (kind !== 'lines') throw invalidRange();
      const start = from === undefined ? ctx.window.cursor.line : Math.min(from, ctx.buffer.text.lineCount);
      return searchForAddress(ctx, step.pattern, Math.max(start, 0), step.isForward);
    }
    case 'invalid':
      throw new MalformedCommand(step.message);
    default:
      return wholeRange(ctx, kind).last;
  }
}

function resolveAddress(
  ctx: Context,
  kind: Addressing,
  steps: readonly AddressStep[],
  isEnd: boolean,
  start?: number,
): number | undefined {
  if (steps.length === 0) return undefined;
  let value = start;
  for (const step of steps) value = applyStep(ctx, kind, step, value, isEnd);
  return value;
}

/** With `;` this moves the cursor. The result is not checked against the buffer. */
export function resolveRange(ctx: Context, range: RangeSyntax, kind: Addressing): ResolvedRange {
  const space = addressSpace(ctx, kind);
  let last = space.current(ctx);
  let first = last;
  let addressCount = 0;
  // After `0;` a search starts before the first line, where the cursor cannot stand.
  let start: number | undefined;
  for (const { steps, movesCursor } of range) {
    const special = steps[0]?.kind;
    first = last;
    if (special === 'all' || special === 'visual') {
      if (special === 'visual' && kind !== 'lines') throw invalidRange();
      const visual = special === 'visual' && { first: markLine(ctx, '<'), last: markLine(ctx, '>') };
      ({ first, last } = visual || wholeRange(ctx, kind));
      addressCount++;
    } else last = resolveAddress(ctx, kind, steps, addressCount > 0, start) ?? start ?? space.current(ctx);
    addressCount++;
    if (movesCursor && kind === 'lines') {
      start = last === 0 ? 0 : undefined;
      ctx.window.cursor = { ...ctx.window.cursor, line: Math.max(1, Math.min(last, ctx.buffer.text.lineCount)) };
      clampCursor(ctx);
    }
  }
  return { first: addressCount === 1 ? last : first, last, addressCount };
}

/** Reads and resolves the address that an argument starts with, as for `:move`. `line` is absent if there is none. */
export function takeAddress(
  ctx: Context,
  text: ByteString,
  kind: Addressing = 'lines',
): { readonly line: number | undefined; readonly end: number } {
  const { steps, end } = readAddress(text, 0, ctx.options.magic);
  return { line: resolveAddress(ctx, kind, steps, false), end };
}

/** Widens a range of lines to hold whole closed folds. */
export function includeFolds(ctx: Context, { first, last }: LineRange): LineRange {
  return { first: ctx.window.folding?.closedAt(first)?.first ?? first, last: foldEnd(ctx, last) };
}
