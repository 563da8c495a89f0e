// Functions that search the current buffer.
import { countMatches, lastCountOf } from '../../../editing/search/count.ts';
import { findDeclaration } from '../../../editing/search/declaration-search.ts';
import { compileSaved, findMatch, type Found, type SearchRequest } from '../../../editing/search/find.ts';
import { lastPattern, requirePattern } from '../../../editing/search/last-pattern.ts';
import { positionAfter, positionBefore } from '../../../editing/walker.ts';
import type { Context } from '../../../editor/context.ts';
import { moveCursor } from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { compilePattern } from '../../../editor/patterns/patterns.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { comparePositions, type Position } from '../../../text/position.ts';
import { invalidArgument, optional, toBoolean, toDict, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

interface ScriptSearch {
  readonly flags: ByteString;
  readonly request: SearchRequest;
  /** Tells whether to pass over the match at a place. */
  readonly skips: (position: Position) => boolean;
}

interface Limits {
  readonly stopLine?: VimValue;
  readonly timeout?: VimValue;
  readonly skip?: VimValue;
}

function skipTest(ctx: Context, skip: VimValue | undefined): ScriptSearch['skips'] {
  if (skip === undefined || skip === '') return () => false;
  return (position) => {
    const { window, ports } = ctx;
    const { cursor } = window;
    window.cursor = position;
    try {
      return toBoolean(
        skip instanceof Funcref ? ports.script.call(ctx, skip, []) : ports.script.evaluate(ctx, toText(skip)),
      );
    } finally {
      window.cursor = cursor;
    }
  };
}

/** Gives `undefined` for a negative line or time. */
function readSearch(
  ctx: Context,
  written: VimValue | undefined,
  refused: RegExp,
  limits: Limits,
): ScriptSearch | undefined {
  const flags = optional(written, toText, '');
  const unknown = flags.search(/[^bcemnprswWz]/);
  if (unknown >= 0) throw invalidArgument(flags.slice(unknown));
  if (refused.test(flags) || (flags.includes('n') && flags.includes('s'))) throw invalidArgument(flags);
  const [stopLine, timeout] = [limits.stopLine, limits.timeout].map((value) => optional(value, toNumber, 0));
  if (stopLine < 0 || timeout < 0) return undefined;
  const request = {
    isForward: !flags.includes('b'),
    acceptsStart: flags.includes('c'),
    toEnd: flags.includes('e'),
    fromColumn: flags.includes('z'),
    wraps: /[wWr]/.test(flags) ? /w[^W]*$/.test(flags) && !flags.includes('r') : undefined,
    stopLine,
    deadline: timeout > 0 ? performance.now() + timeout : undefined,
  };
  return { flags, request, skips: skipTest(ctx, limits.skip) };
}

function arrive(ctx: Context, position: Position, flags: ByteString): void {
  if (flags.includes('s')) pushJump(ctx);
  if (!flags.includes('n')) moveCursor(ctx, position);
}

/** The first group that took part in the match, or 0. */
function firstGroup({ match }: Found): number {
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].find((index) => match.group(index) !== undefined) ?? 0;
}

/** The line and column of the match, and with the `p` flag the number of its group. */
function search(ctx: Context, [written, flags, stopLine, timeout, skip]: readonly VimValue[]): number[] {
  const source = toText(written);
  const script = readSearch(ctx, flags, /[mr]/, { stopLine, timeout, skip });
  if (!script) return [0, 0];
  const withGroup = (place: number[], group: number): number[] =>
    script.flags.includes('p') ? [...place, group] : place;
  const pattern = compileSaved(
    ctx,
    source === '' ? requirePattern(ctx) : { source, isMagic: ctx.options.magic, usesSmartCase: true },
  );
  const first = findMatch(ctx, pattern, ctx.window.cursor, script.request);
  let found = first;
  while (found && first && script.skips(found.position)) {
    found = findMatch(ctx, pattern, found.position, { ...script.request, acceptsStart: false });
    if (found && comparePositions(found.position, first.position) === 0) found = undefined;
  }
  if (!found) return withGroup([0, 0], 0);
  arrive(ctx, found.position, script.flags);
  return withGroup([found.position.line, found.position.column + 1], firstGroup(found) + 1);
}

/** The places at which the nesting around the cursor ends, innermost first. */
function* pairEnds(
  ctx: Context,
  [start, middle, end]: readonly ByteString[],
  script: ScriptSearch,
): Generator<Position, void> {
  const ends = `\\m\\(${start}\\m\\)\\|\\(${end}\\m\\)`;
  const [nested, outer] = [ends, middle === '' ? ends : `${ends}\\|\\(${middle}\\m\\)`].map((source) =>
    compilePattern(ctx, source, { ignoreCase: ctx.options.ignorecase }),
  );
  const { isForward } = script.request;
  let { request } = script;
  let from = ctx.window.cursor;
  let first: Position | undefined;
  for (let depth = 0; ; request = { ...request, acceptsStart: false }) {
    const found = findMatch(ctx, depth > 0 ? nested : outer, from, request);
    if (!found || (first && comparePositions(found.position, first) === 0)) return;
    // A `\zs` at the end of a pattern can find the same place again.
    const isRepeat = first !== undefined && comparePositions(found.position, from) === 0;
    from = isRepeat ? (isForward ? positionAfter : positionBefore)(ctx.buffer.text, from) : found.position;
    first ??= from;
    if (script.skips(from)) continue;
    if (firstGroup(found) === (isForward ? 1 : 2)) depth++;
    else if (depth > 0) depth--;
    else yield from;
  }
}

function searchPair(ctx: Context, values: readonly VimValue[]): { position?: Position; count: number } {
  const patterns = values.slice(0, 3).map(toText);
  const [flags, skip, stopLine, timeout] = values.slice(3);
  const script = readSearch(ctx, flags, /[ep]/, { stopLine, timeout, skip });
  if (!script) throw invalidArgument(toText(toNumber(stopLine) < 0 ? stopLine : timeout));
  let [position, count] = [undefined as Position | undefined, 0];
  for (position of pairEnds(ctx, patterns, script)) if (++count && !script.flags.includes('r')) break;
  if (position) arrive(ctx, position, script.flags);
  return { position, count: script.flags.includes('m') ? count : (position?.line ?? 0) };
}

function toPlace(value: VimValue): Position {
  if (!(value instanceof VimList)) throw new VimError('E475: Invalid value for argument pos');
  if (value.items.length !== 3) throw invalidArgument('List format should be [lnum, col, off]');
  return { line: toNumber(value.items[0]), column: toNumber(value.items[1]) - 1 };
}

function searchCount(ctx: Context, [settings]: readonly VimValue[]): VimDict {
  const options = settings === undefined ? new VimDict() : toDict(settings, 1);
  const timeout = optional(options.get('timeout'), toNumber, 0);
  const limit = optional(options.get('maxcount'), toNumber, ctx.options.maxsearchcount);
  const recomputes = optional(options.get('recompute'), toBoolean, true);
  const source = optional(options.get('pattern'), toText, undefined);
  const place = optional(options.get('pos'), toPlace, ctx.window.cursor);
  const saved = source === undefined ? lastPattern(ctx) : { source, isMagic: ctx.options.magic, usesSmartCase: true };
  if (!saved?.source) return new VimDict();
  const known = recomputes ? undefined : lastCountOf(ctx.editor).count;
  const count = known ?? countMatches(ctx, compileSaved(ctx, saved), place, limit, timeout);
  return VimDict.of({
    current: count.current,
    total: count.total,
    exact_match: Number(count.isExact),
    incomplete: ['nothing', 'time', 'limit'].indexOf(count.stoppedBy),
    maxcount: count.limit,
  });
}

const noPlace = (): VimList => new VimList([0, 0]);

export const searchBuiltins = [
  defineBuiltin({
    signature: 'search(pattern, flags?, stopline?, timeout?, skip?)',
    doc: 'Go to the next match of a pattern. Gives its line, or 0.',
    run(ctx, values) {
      const [line, , group] = search(ctx, values);
      return group ?? line;
    },
  }),
  defineBuiltin({
    signature: 'searchpos(pattern, flags?, stopline?, timeout?, skip?)',
    doc: 'As `search()`, giving the line and column.',
    failure: noPlace,
    run: (ctx, values) => new VimList(search(ctx, values)),
  }),
  defineBuiltin({
    signature: 'searchpair(start, middle, end, flags?, skip?, stopline?, timeout?)',
    doc: 'Go to the other end of a pair that nests. Gives its line, or 0.',
    base: 0,
    run: (ctx, values) => searchPair(ctx, values).count,
  }),
  defineBuiltin({
    signature: 'searchpairpos(start, middle, end, flags?, skip?, stopline?, timeout?)',
    doc: 'As `searchpair()`, giving the line and column.',
    base: 0,
    failure: noPlace,
    run(ctx, values) {
      const { position } = searchPair(ctx, values);
      return position ? new VimList([position.line, position.column + 1]) : noPlace();
    },
  }),
  defineBuiltin({
    signature: 'searchcount(options?)',
    doc: 'How many matches the last pattern has, and which one the cursor is at.',
    failure: () => new VimDict(),
    run: searchCount,
  }),
  defineBuiltin({
    signature: 'searchdecl(name, global?, thisblock?)',
    doc: 'Go to the declaration of a name, as `gd` does. Gives 0 if it is found.',
    failure: () => 1,
    run(ctx, [name, isGlobal, isThisBlock]) {
      const scope = {
        isLocal: !optional(isGlobal, toBoolean, false),
        skipsClosedBlocks: optional(isThisBlock, toBoolean, false),
      };
      const position = findDeclaration(ctx, toText(name), scope);
      if (position) arrive(ctx, position, 's');
      return Number(!position);
    },
  }),
];
