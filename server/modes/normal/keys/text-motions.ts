// Motions over words, sentences, paragraphs and brackets, and the text objects.
import { findUnmatched } from '../../../editing/motions/brackets.ts';
import {
  findCommentEnd,
  findCommentStart,
  findDirective,
  findMatchingItem,
  findMethodBrace,
  repeatSearch,
} from '../../../editing/motions/code.ts';
import { findParagraph, findSection } from '../../../editing/motions/paragraphs.ts';
import { findSentence } from '../../../editing/motions/sentences.ts';
import { WordWalker } from '../../../editing/motions/words.ts';
import { bracketObject } from '../../../editing/objects/brackets.ts';
import { paragraphObject } from '../../../editing/objects/paragraphs.ts';
import { quoteObject } from '../../../editing/objects/quotes.ts';
import type { TextObject } from '../../../editing/objects/request.ts';
import { sentenceObject } from '../../../editing/objects/sentences.ts';
import { tagObject } from '../../../editing/objects/tags.ts';
import { wordObject } from '../../../editing/objects/words.ts';
import type { Direction, Target } from '../../../editing/target.ts';
import type { Context } from '../../../editor/context.ts';
import { clampPosition, firstNonBlank } from '../../../editor/cursor.ts';
import { isVirtualEditActive } from '../../../editor/geometry/columns.ts';
import { comparePositions, type Position } from '../../../text/position.ts';
import { defineMotion, type Invocation, type Motion } from '../declaration.ts';
import { beforeGoal, pastGoal } from './exclusive-selection.ts';
import { jumpToLine } from './line-motions.ts';

/** A motion that ends just after the last character of a line takes that character instead, where it must. */
function offLineEnd(ctx: Context, target: Target): Target {
  const { window, seat } = ctx;
  const { line, column } = target.position;
  if (column === 0 || column < ctx.buffer.text.line(line).length) return target;
  const maySit = (seat.selection && ctx.options.selection !== 'old') || window.options.virtualedit.includes('onemore');
  if (maySit || isVirtualEditActive(ctx, window)) return target;
  return { ...target, position: clampPosition(ctx.buffer, target.position, false), kind: 'inclusive' };
}

/** Makes `move` as often as asked, and tells whether it could. It is told how many moves are left after it. */
function repeatMove(ctx: Context, times: number, move: (left: number) => boolean): boolean {
  for (let left = times - 1; left >= 0; left--) {
    ctx.editor.interrupt.poll();
    if (!move(left)) return false;
  }
  return true;
}

/** An operator makes do with what is there when the text runs out. */
function forwardTarget(ctx: Context, walker: WordWalker, kind: Target['kind'], hasFailed: boolean): Target {
  let target: Target = { position: walker.position, kind };
  if (comparePositions(ctx.window.cursor, walker) < 0) target = offLineEnd(ctx, target);
  return hasFailed ? { ...target, fallsShort: true } : pastGoal(ctx, target);
}

function toWordEnd(ctx: Context, { times, operator }: Invocation, isBig: boolean, staysInWord = false): Target {
  const walker = new WordWalker(ctx.window, isBig, beforeGoal(ctx));
  const hasMoved = repeatMove(ctx, times, (left) =>
    walker.toNextEnd({ staysInWord: staysInWord && left === times - 1 }),
  );
  return forwardTarget(ctx, walker, 'inclusive', !hasMoved && !operator);
}

function toWordStart(ctx: Context, invocation: Invocation, isBig: boolean): Target {
  const { times, operator } = invocation;
  const walker = new WordWalker(ctx.window, isBig);
  const changesWord = operator === 'c' && walker.isInWord && ctx.options.cpoptions.includes('_');
  if (changesWord) return toWordEnd(ctx, invocation, isBig, true);
  const hasMoved = repeatMove(ctx, times, (left) => walker.toNextStart(operator !== undefined && left === 0));
  return forwardTarget(ctx, walker, 'exclusive', !hasMoved && !operator);
}

function backward(isBig: boolean, kind: 'exclusive' | 'inclusive'): Motion['find'] {
  return (ctx, { times }) => {
    const { cursor, options } = ctx.window;
    // After `i_CTRL-O` in the space past a line, the move starts from its last character.
    const stepsBack = ctx.seat.suspendedInsert && options.virtualedit === 'all' && !cursor.offset;
    const walker = new WordWalker(ctx.window, isBig, stepsBack ? clampPosition(ctx.buffer, cursor, false) : cursor);
    const move = (): boolean =>
      walker.hasMetStart || (kind === 'exclusive' ? walker.toPreviousStart() : walker.toPreviousEnd());
    const hasMoved = repeatMove(ctx, times, move);
    return { position: walker.position, kind, fallsShort: !hasMoved };
  };
}

function wordMotion(keys: string | readonly string[], doc: string, find: Motion['find']): Motion {
  return defineMotion({ keys, doc, opensFolds: 'hor', find });
}

function blockMotion(keys: string | readonly string[], doc: string, find: Motion['find']): Motion {
  return defineMotion({ keys, doc, opensFolds: 'block', find });
}

/** A failure after which vertical motions aim for the cursor's own column. */
function stayingPut(ctx: Context): Target {
  return { position: ctx.window.cursor, kind: 'exclusive', fallsShort: true };
}

function toSentence(direction: Direction): Motion['find'] {
  return (ctx, { times }) => {
    const position = findSentence(ctx, ctx.window.cursor, direction, times);
    return position
      ? offLineEnd(ctx, { position, kind: 'exclusive', isJump: true, isBigDelete: true })
      : stayingPut(ctx);
  };
}

function toSection(direction: Direction, brace: '{' | '}'): Motion['find'] {
  return (ctx, { times, operator }) => {
    const target = findSection(ctx, direction, times, brace, operator !== undefined && direction > 0 && brace === '{');
    return target && !operator ? { ...target, position: firstNonBlank(ctx.buffer, target.position.line) } : target;
  };
}

function jumpTo(position: Position | undefined): Target | undefined {
  return position && { position, kind: 'exclusive', isJump: true };
}

function repeatedly(find: (ctx: Context, from: Position) => Position | undefined): Motion['find'] {
  return (ctx, { times }) => jumpTo(repeatSearch(ctx.window.cursor, times, (from) => find(ctx, from)));
}

function toUnmatched([open, close]: string, direction: Direction): Motion['find'] {
  return repeatedly((ctx, from) => findUnmatched(ctx, from, { open, close, direction }));
}

function toMethod(direction: Direction, brace: '{' | '}'): Motion['find'] {
  return (ctx, { times }) => jumpTo(findMethodBrace(ctx, ctx.window.cursor, direction, times, brace));
}

function toDirective(direction: Direction): Motion['find'] {
  return repeatedly((ctx, from) => findDirective(ctx, from, direction));
}

function objectMotions(names: string, noun: string, select: TextObject): Motion[] {
  return [false, true].map((isAround) =>
    defineMotion({
      keys: [...names].map((name) => (isAround ? 'a' : 'i') + name),
      doc: isAround ? `Select ${noun}, with what surrounds it.` : `Select ${noun}.`,
      modes: ['visual', 'operatorPending'],
      find(ctx, { times }) {
        const { selection } = ctx.seat;
        const target = select(ctx, { count: times, isAround, selection }) ?? stayingPut(ctx);
        const mayPassEnd = selection !== undefined && ctx.options.selection !== 'old';
        return { ...target, position: clampPosition(ctx.buffer, target.position, mayPassEnd) };
      },
    }),
  );
}

export const textMotions: readonly Motion[] = [
  wordMotion(['w', '<S-Right>'], 'Go to the next word.', (ctx, invocation) => toWordStart(ctx, invocation, false)),
  wordMotion(['W', '<C-Right>'], 'Go to the next WORD.', (ctx, invocation) => toWordStart(ctx, invocation, true)),
  wordMotion('e', 'Go to the end of a word.', (ctx, invocation) => toWordEnd(ctx, invocation, false)),
  wordMotion('E', 'Go to the end of a WORD.', (ctx, invocation) => toWordEnd(ctx, invocation, true)),
  wordMotion(['b', '<S-Left>', '<S-BS>'], 'Go back to the start of a word.', backward(false, 'exclusive')),
  wordMotion(['B', '<C-Left>', '<C-BS>'], 'Go back to the start of a WORD.', backward(true, 'exclusive')),
  wordMotion('ge', 'Go back to the end of a word.', backward(false, 'inclusive')),
  wordMotion('gE', 'Go back to the end of a WORD.', backward(true, 'inclusive')),
  blockMotion('(', 'Go back a sentence.', toSentence(-1)),
  blockMotion(')', 'Go to the next sentence.', toSentence(1)),
  blockMotion('{', 'Go back a paragraph.', (ctx, { times }) => findParagraph(ctx, -1, times) ?? stayingPut(ctx)),
  blockMotion(
    '}',
    'Go to the end of the paragraph.',
    (ctx, { times }) => findParagraph(ctx, 1, times) ?? stayingPut(ctx),
  ),
  blockMotion('[[', 'Go back to the start of a section.', toSection(-1, '{')),
  blockMotion(']]', 'Go to the start of the next section.', toSection(1, '{')),
  blockMotion('[]', 'Go back to the end of a section.', toSection(-1, '}')),
  blockMotion('][', 'Go to the end of the section.', toSection(1, '}')),
  blockMotion('[(', 'Go back to an unmatched (.', toUnmatched('()', -1)),
  blockMotion('])', 'Go to the next unmatched ).', toUnmatched('()', 1)),
  blockMotion('[{', 'Go back to an unmatched {.', toUnmatched('{}', -1)),
  blockMotion(']}', 'Go to the next unmatched }.', toUnmatched('{}', 1)),
  blockMotion('[m', 'Go back to the start of a method.', toMethod(-1, '{')),
  blockMotion(']m', 'Go to the start of the next method.', toMethod(1, '{')),
  blockMotion('[M', 'Go back to the end of a method.', toMethod(-1, '}')),
  blockMotion(']M', 'Go to the end of the method.', toMethod(1, '}')),
  blockMotion('[#', 'Go back to an unmatched #if or #else.', toDirective(-1)),
  blockMotion(']#', 'Go to the next unmatched #else or #endif.', toDirective(1)),
  blockMotion(['[*', '[/'], 'Go back to the start of a C comment.', repeatedly(findCommentStart)),
  blockMotion([']*', ']/'], 'Go to the end of a C comment.', repeatedly(findCommentEnd)),
  defineMotion({
    keys: '%',
    doc: 'Go to the matching bracket, or with a count to that percentage of the buffer.',
    opensFolds: 'percent',
    find(ctx, { count }) {
      if (count !== undefined) {
        return count > 100 ? undefined : jumpToLine(ctx, Math.ceil((ctx.buffer.text.lineCount * count) / 100));
      }
      const target = findMatchingItem(ctx, ctx.window.cursor);
      return target && pastGoal(ctx, { ...target, isJump: true, isBigDelete: true });
    },
  }),
  ...objectMotions('w', 'a word', wordObject(false)),
  ...objectMotions('W', 'a WORD', wordObject(true)),
  ...objectMotions('s', 'a sentence', sentenceObject),
  ...objectMotions('p', 'a paragraph', paragraphObject),
  ...objectMotions('()b', 'the text in parentheses', bracketObject('(', ')')),
  ...objectMotions('{}B', 'the text in braces', bracketObject('{', '}')),
  ...objectMotions('[]', 'the text in square brackets', bracketObject('[', ']')),
  ...objectMotions('<>', 'the text in angle brackets', bracketObject('<', '>')),
  ...objectMotions('t', 'the text between two tags', tagObject),
  ...['"', "'", '`'].flatMap((quote) => objectMotions(quote, `a string in ${quote} quotes`, quoteObject(quote))),
];
