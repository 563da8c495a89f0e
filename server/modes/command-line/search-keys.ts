// The keys that search.
import { type WordKind, wordUnderCursor } from '../../editing/character-class.ts';
import { findDeclaration } from '../../editing/search/declaration-search.ts';
import { isSearchForward, requirePattern, searchMemoryOf } from '../../editing/search/last-pattern.ts';
import { plainSearch, rememberSearch, runEnteredSearch, runSearch } from '../../editing/search/search-command.ts';
import { selectMatch } from '../../editing/search/select-match.ts';
import type { Target } from '../../editing/target.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { clampPosition, mayPassLineEnd } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { addToHistory } from '../../editor/history.ts';
import { type Mode } from '../../editor/mode.ts';
import { type Seat } from '../../editor/seat.ts';
import { eraseMessages } from '../../screen/messages/area.ts';
import { type ByteString } from '../../text/bytes.ts';
import { comparePositions, type Position } from '../../text/position.ts';
import { defineMotion, defineNormal, type Invocation, type KeyBinding } from '../normal/declaration.ts';
import { readLine } from './read-line.ts';

function repeatSearch(ctx: Context, isReversed: boolean, count: number): Target {
  const { cursor } = ctx.window;
  const search = {
    pattern: requirePattern(ctx),
    offset: searchMemoryOf(ctx.editor).offset,
    isForward: isSearchForward(ctx) !== isReversed,
  };
  const target = runSearch(ctx, search, cursor, count);
  const isStuck = comparePositions(clampPosition(ctx.buffer, target.position, mayPassLineEnd(ctx)), cursor) === 0;
  return isStuck && search.offset.distance !== 0 ? runSearch(ctx, search, cursor, count + 1) : target;
}

function requireWord(ctx: Context, kind: WordKind): NonNullable<ReturnType<typeof wordUnderCursor>> {
  const word = wordUnderCursor(ctx, kind);
  if (word) return word;
  throw new VimError(kind === 'keyword' ? 'E349: No identifier under cursor' : 'E348: No string under cursor');
}

function searchWord(ctx: Context, isForward: boolean, isWhole: boolean, count: number): Target {
  const { text, column, isKeyword } = requireWord(ctx, 'word');
  const { magic } = ctx.options;
  const escaped = text.replace(magic ? /[/.*~[^$\\]/g : /[/^$\\]/g, '\\$&');
  const search = plainSearch(isWhole && isKeyword ? `\\<${escaped}\\>` : escaped, isForward, magic);
  addToHistory(ctx, 'search', search.pattern.source, { mayBeMapped: true });
  rememberSearch(ctx, search, true);
  ctx.window.cursor = { line: ctx.window.cursor.line, column };
  return runSearch(ctx, search, ctx.window.cursor, count);
}

/** Where CTRL-G or CTRL-T has left the start of a search, while an operator keeps the cursor. */
const movedStartOf = attached((_seat: Seat): { position?: Position } => ({}));

function* readPattern(ctx: Context, type: '/' | '?', { times, operator }: Invocation): Mode<ByteString | undefined> {
  const { window } = ctx;
  const { cursor } = window;
  const text = yield* readLine(ctx, { type, count: times });
  if (operator && text !== undefined && ctx.window === window) {
    movedStartOf(ctx.seat).position = window.cursor;
    window.cursor = cursor;
  }
  return text;
}

function searchEntered(ctx: Context, type: '/' | '?', { argument, times }: Invocation): Target {
  const moved = movedStartOf(ctx.seat);
  const { cursor } = ctx.window;
  ctx.window.cursor = moved.position ?? cursor;
  moved.position = undefined;
  try {
    return runEnteredSearch(ctx, type, argument, times);
  } finally {
    ctx.window.cursor = cursor;
  }
}

const directions = [
  { isForward: true, way: 'forward', enter: '/', again: 'n', word: ['*'], select: 'gn' },
  { isForward: false, way: 'backward', enter: '?', again: 'N', word: ['#', '<Char-163>'], select: 'gN' },
] as const;

export const searchKeys: readonly KeyBinding[] = [
  ...directions.flatMap(({ isForward, way, enter, again, word, select }) => [
    defineMotion({
      keys: enter,
      doc: `Search ${way} for a pattern.`,
      opensFolds: 'search',
      argument: (ctx, invocation) => readPattern(ctx, enter, invocation),
      find: (ctx, invocation) => searchEntered(ctx, enter, invocation),
    }),
    defineMotion({
      keys: again,
      doc: `Repeat the last search${isForward ? '' : ' in the other direction'}.`,
      opensFolds: 'search',
      find: (ctx, { times }) => repeatSearch(ctx, !isForward, times),
    }),
    ...[true, false].map((isWhole) =>
      defineMotion({
        keys: word.map((key) => (isWhole ? key : `g${key}`)),
        doc: `Search ${way} for the word at the cursor${isWhole ? '' : ', inside other words too'}.`,
        opensFolds: 'search',
        find: (ctx, { times }) => searchWord(ctx, isForward, isWhole, times),
      }),
    ),
    defineNormal({
      keys: select,
      doc: `Select the next match ${way}.`,
      opensFolds: 'search',
      run: (ctx, { times }) => selectMatch(ctx, isForward, times),
    }),
    defineMotion({
      keys: select,
      doc: `Take the next match ${way}.`,
      modes: ['operatorPending'],
      find: (ctx, { times }) =>
        selectMatch(ctx, isForward, times) ? { position: ctx.window.cursor, kind: 'inclusive' } : undefined,
    }),
  ]),
  ...[true, false].map((isLocal) =>
    defineMotion({
      keys: isLocal ? 'gd' : 'gD',
      doc: `Go to the first use of the word at the cursor in this ${isLocal ? 'function' : 'file'}.`,
      opensFolds: 'search',
      find(ctx, { count }) {
        const position = findDeclaration(ctx, requireWord(ctx, 'keyword').text, {
          isLocal,
          skipsClosedBlocks: count === 1,
        });
        // The count of the last search would be misleading.
        if (position && !ctx.options.shortmess.includes('S')) eraseMessages(ctx);
        return position && { position, kind: 'exclusive', isJump: true };
      },
    }),
  ),
  defineNormal({
    keys: '&',
    doc: 'Repeat the last substitution on this line.',
    modes: ['normal'],
    run: (ctx, { times }) => ctx.ports.script.execute(ctx, times > 1 ? `.,.+${times - 1}s` : 's'),
  }),
  defineNormal({
    keys: 'g&',
    doc: 'Repeat the last substitution on all lines, with the last search pattern.',
    run: (ctx) => ctx.ports.script.execute(ctx, '%s//~/&'),
  }),
];
