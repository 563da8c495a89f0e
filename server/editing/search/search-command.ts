// A search as the user gives it: with an offset, perhaps more searches after `;`, and messages.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import { toNumber } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { showMessage, showWarning } from '../../editor/messages.ts';
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf, isComposing } from '../../text/characters.ts';
import { clamp, maxColumn, type Position } from '../../text/position.ts';
import { codePointAt } from '../../text/utf8.ts';
import { endThatFits, printableText, startThatFits, stringWidth } from '../../text/width.ts';
import type { Target } from '../target.ts';
import { Walker } from '../walker.ts';
import { countMatches, describeCount } from './count.ts';
import { compileSaved, findCounted, type Found } from './find.ts';
import {
  noOffset,
  rememberPattern,
  requirePattern,
  type SavedPattern,
  searchMemoryOf,
  type SearchOffset,
  setHighlighting,
  setSearchForward,
} from './last-pattern.ts';

/** How long the matches may be counted for the message. */
const countingMs = 40;

export interface Search {
  readonly pattern: SavedPattern;
  readonly offset: SearchOffset;
  readonly isForward: boolean;
}

export interface WrittenSearch {
  readonly source: ByteString;
  /** Left out if nothing at all was written. */
  readonly offset?: SearchOffset;
  /** What follows the offset. */
  readonly rest: ByteString;
}

/** `text` is what follows the `/` or `?`. */
export function readSearch(text: ByteString, delimiter: ByteString, isMagic: boolean): WrittenSearch {
  if (text === '') return { source: '', rest: '' };
  const { pattern, end } = readDelimitedPattern(text, 0, delimiter, isMagic);
  const [, letter, sign, digits, rest] = /^([esb]?)([+-]?)(\d*)(.*)/s.exec(text.slice(end + 1)) ?? [];
  const distance = Math.min(Number(digits || (sign ? 1 : 0)), maxColumn) * (sign === '-' ? -1 : 1);
  const from = letter === 'e' ? 'end' : letter === '' && sign + digits !== '' ? 'line' : 'start';
  return { source: pattern, offset: { from, distance }, rest };
}

export function notFound(ctx: Context, { source }: SavedPattern, isForward: boolean): VimError {
  if (ctx.options.wrapscan) return new VimError(`E486: Pattern not found: ${source}`);
  return new VimError(`${isForward ? 'E385: Search hit BOTTOM' : 'E384: Search hit TOP'} without match for: ${source}`);
}

/** Goes `distance` characters, and tells whether it got that far. */
function walk(ctx: Context, from: Position, distance: number): { position: Position; isShort: boolean } {
  const walker = new Walker(ctx.buffer.text, from);
  for (let left = Math.abs(distance); left > 0; left--) {
    if (walker.step(distance > 0 ? 1 : -1) === 'stuck') return { position: walker.position, isShort: true };
  }
  return { position: walker.position, isShort: false };
}

/** Where to search from, so that the match behind the cursor's place, or in its closed fold, is not found again. */
function startOfSearch(ctx: Context, from: Position, { offset, isForward }: Search): Position {
  const fold = ctx.window.folding?.closedAt(from.line);
  if (fold) return isForward ? { line: fold.last, column: maxColumn } : { line: fold.first, column: 0 };
  if (offset.from === 'line' || offset.distance === 0) return from;
  const { position, isShort } = walk(ctx, from, -offset.distance);
  return isShort ? { line: offset.distance > 0 ? 0 : ctx.buffer.text.lineCount + 1, column: 0 } : position;
}

export function findSearch(
  ctx: Context,
  search: Search,
  from: Position,
  count: number,
  deadline?: number,
): Found | undefined {
  const request = { isForward: search.isForward, toEnd: search.offset.from === 'end', deadline };
  return findCounted(ctx, compileSaved(ctx, search.pattern), startOfSearch(ctx, from, search), count, request);
}

function targetOf(ctx: Context, { position }: Found, { from, distance }: SearchOffset): Target {
  const traits = { isJump: true, isBigDelete: true };
  if (from !== 'line') {
    return {
      ...traits,
      position: walk(ctx, position, distance).position,
      kind: from === 'end' ? 'inclusive' : 'exclusive',
    };
  }
  return {
    ...traits,
    position: { line: clamp(position.line + distance, 1, ctx.buffer.text.lineCount), column: 0 },
    kind: 'line',
  };
}

function isRightToLeft({ window }: Context): boolean {
  return window.options.rightleft && window.options.rightleftcmd.startsWith('s');
}

/** The search as it would be typed, cut to `cells`. */
function echoOf(ctx: Context, { pattern, offset, isForward }: Search, cells: number): ByteString {
  const delimiter = isForward ? '/' : '?';
  const number =
    offset.distance !== 0 || offset.from === 'line' ? `${offset.distance < 0 ? '' : '+'}${offset.distance}` : '';
  const suffix =
    offset.from === 'start' && number === ''
      ? ''
      : delimiter + { start: 's', end: 'e', line: '' }[offset.from] + number;
  const rules = widthRulesOf(ctx);
  const base = isComposing(codePointAt(pattern.source, 0)) ? ' ' : '';
  let text = printableText(delimiter + base + pattern.source + suffix, rules);
  if (stringWidth(text, rules) > cells) {
    const half = Math.max(0, Math.floor((cells - 3) / 2));
    text = `${startThatFits(text, half, rules)}...${endThatFits(text, Math.max(0, cells - 3 - half), rules)}`;
  }
  return isRightToLeft(ctx) ? charactersOf(text).reverse().join('') : text;
}

function showOutcome(ctx: Context, search: Search, found: Found | undefined): void {
  const { shortmess, lazyredraw } = ctx.options;
  const { input } = ctx.ports;
  if (ctx.execution.silence > 0 || (lazyredraw && input.hasPendingKeys(ctx) && !input.wasKeyTyped(ctx))) return;
  const isExternal = ctx.ports.display.hasExternalMessages(ctx);
  const room = toNumber(ctx.editor.vimVariables.get('echospace') ?? 0);
  const echo = input.wasKeySilent(ctx) ? '' : echoOf(ctx, search, isExternal ? Infinity : room);
  const rules = widthRulesOf(ctx);
  const padded = (cells: number): ByteString => {
    const kept = startThatFits(echo, cells, rules);
    return kept + ' '.repeat(Math.max(0, cells - stringWidth(kept, rules)));
  };
  const width = isExternal ? echo.length + 17 : room - 1;
  if (echo !== '') showMessage(ctx, shortmess.includes('S') ? `${echo} ` : padded(width), { kind: 'search_cmd' });
  if (!found) return;
  if (shortmess.includes('S')) {
    const [from, to] = search.isForward ? ['BOTTOM', 'TOP'] : ['TOP', 'BOTTOM'];
    if (found.hasWrapped && !shortmess.includes('s')) showWarning(ctx, `search hit ${from}, continuing at ${to}`);
    return;
  }
  const count = countMatches(
    ctx,
    compileSaved(ctx, search.pattern),
    found.position,
    ctx.options.maxsearchcount,
    countingMs,
  );
  const note = (found.hasWrapped && !shortmess.includes('s') ? 'W ' : '') + describeCount(count, isRightToLeft(ctx));
  showMessage(ctx, padded(width - note.length) + note, { kind: 'search_count', isStatus: true });
}

/** Throws if there is no match. */
export function runSearch(ctx: Context, search: Search, from: Position, count: number): Target {
  setHighlighting(ctx, !ctx.execution.modifiers.keeppatterns || ctx.editor.vimVariables.get('hlsearch') !== 0);
  const found = findSearch(ctx, search, from, count);
  showOutcome(ctx, search, found);
  if (!found) {
    ctx.window.wantedColumn = undefined;
    throw notFound(ctx, search.pattern, search.isForward);
  }
  const target = targetOf(ctx, found, search.offset);
  if (found.hasWrapped) fireEvent(ctx, 'SearchWrapped');
  return target;
}

/** Makes a search the one that `n` repeats. */
export function rememberSearch(ctx: Context, { pattern, offset, isForward }: Search, isNewPattern: boolean): void {
  if (ctx.execution.modifiers.keeppatterns) return;
  if (isNewPattern) rememberPattern(ctx, pattern, 'search');
  searchMemoryOf(ctx.editor).offset = offset.from === 'line' && ctx.options.cpoptions.includes('o') ? noOffset : offset;
  setSearchForward(ctx, isForward);
}

/** Runs what was entered after `/` or `?`. */
export function runEnteredSearch(ctx: Context, delimiter: ByteString, text: ByteString, count: number): Target {
  const memory = searchMemoryOf(ctx.editor);
  let [from, separator, remaining] = [ctx.window.cursor, delimiter, text];
  for (;;) {
    const { source, offset = memory.offset, rest } = readSearch(remaining, separator, ctx.options.magic);
    const entered = { source, isMagic: ctx.options.magic, usesSmartCase: true };
    const pattern = source === '' ? requirePattern(ctx) : entered;
    const search = { pattern, offset, isForward: separator === '/' };
    rememberSearch(ctx, { ...search, isForward: delimiter === '/' }, source !== '');
    const target = runSearch(ctx, search, from, count);
    if (rest[0] !== ';') return target;
    if (rest[1] !== '/' && rest[1] !== '?') throw new VimError("E386: Expected '?' or '/'  after ';'");
    [from, separator, remaining] = [target.position, rest[1], rest.slice(2)];
  }
}

/** Starts a search for a pattern that a command has made up, as `*` does. */
export function plainSearch(source: ByteString, isForward: boolean, isMagic = true): Search {
  return { pattern: { source, isMagic, usesSmartCase: false }, offset: noOffset, isForward };
}
