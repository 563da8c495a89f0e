// `z=` and `:spellrepall`
import { wordUnderCursor } from '../../editing/character-class.ts';
import { asOneChange, editLine } from '../../editing/edits.ts';
import { endSelection, selectedRegion } from '../../editing/selection.ts';
import { endColumnOf } from '../../editing/region.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText, moveCursor } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { compilePattern, matchString } from '../../editor/patterns/patterns.ts';
import { askForNumber } from '../../modes/command-line/prompts.ts';
import { defineNormal, type Invocation, type Outcome } from '../../modes/normal/declaration.ts';
import { plainInvocation, rememberAction } from '../../modes/normal/state.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { itemsOf, requireSpeller } from './languages.ts';
import { Proofreader } from './mistakes.ts';
import { mistakeAtCursor } from './navigation.ts';
import type { Speller } from './speller.ts';
import type { Suggestion } from './suggest/pool.ts';
import { suggest } from './suggest/suggestions.ts';

const lastReplacementOf = attached((_editor: Editor): { from?: ByteString; to: ByteString } => ({ to: '' }));

/** If the selection lies in one line, ends Visual mode and gives its columns. */
export function takeSelection(ctx: Context): readonly [start: number, end: number] | undefined {
  const { selection } = ctx.seat;
  if (!selection) return undefined;
  const region = selectedRegion(ctx, selection, false);
  if (region.start.line !== region.end.line) return undefined;
  endSelection(ctx);
  const { length } = cursorLineText(ctx.window);
  return region.kind === 'line'
    ? [0, length]
    : [region.start.column, Math.min(length, endColumnOf(ctx.buffer.text, region))];
}

/** Where the mistake under the cursor starts, or else the word under or after it. */
function wordStart(ctx: Context, speller: Speller): number | undefined {
  const text = cursorLineText(ctx.window);
  let { column } = ctx.window.cursor;
  const mistake = mistakeAtCursor(ctx, speller);
  if (mistake && mistake.start <= column) return mistake.start;
  while (column > 0 && speller.hasLetterAt(text, column)) column = previousCharacterStart(text, column);
  while (column < text.length && !speller.hasLetterAt(text, column)) column += characterLength(text, column);
  return column < text.length ? column : undefined;
}

function describe(ctx: Context, text: ByteString, length: number, suggestion: Suggestion, index: number): ByteString {
  const { word, score, soundScore = 0, isBySound } = suggestion;
  const more = suggestion.length > length ? ` < "${text.slice(0, suggestion.length)}"` : '';
  const entry = `${String(index + 1).padStart(2)} "${word}"${more}`;
  if (ctx.options.verbose === 0) return entry;
  const isFast = itemsOf(ctx.options.spellsuggest).includes('fast');
  return `${entry.padEnd(30)} (${isBySound ? 's ' : ''}${score}${isFast ? '' : ` - ${soundScore}`})`;
}

/** What `.` does after `z=`. */
const changeWord = defineNormal({
  keys: 'z=',
  doc: 'Replace the word under the cursor.',
  run(ctx, { argument }) {
    const word = wordUnderCursor(ctx);
    if (!word) return false;
    const { line } = ctx.window.cursor;
    editLine(ctx, line, { from: word.column, to: word.column + word.text.length, text: argument });
    return moveCursor(ctx, { line, column: word.column + argument.length - 1 });
  },
});

/** How many bytes, in whole characters, both words end with. */
function commonEnding(left: ByteString, right: ByteString): number {
  let start = 0;
  while (!right.endsWith(left.slice(start))) start += characterLength(left, start);
  return left.length - start;
}

export function chooseSuggestion(ctx: Context, { count }: Invocation): Outcome {
  const speller = requireSpeller(ctx, false);
  const isVisual = ctx.seat.selection !== undefined;
  const [start, end] = isVisual ? (takeSelection(ctx) ?? []) : [wordStart(ctx, speller)];
  if (start === undefined) return false;
  const { buffer } = ctx;
  const { line } = ctx.window.cursor;
  const whole = cursorLineText(ctx.window);
  const text = whole.slice(start);
  const most = Number(itemsOf(ctx.options.spellsuggest).findLast((item) => /^\d+$/.test(item)) ?? Infinity);
  const { length, suggestions } = suggest(ctx, speller, {
    text,
    length: end === undefined ? undefined : end - start,
    wantsCapital: new Proofreader(ctx, buffer, speller).wantsCapital(whole, start, line),
    count: Math.min(most, ctx.options.lines - 2),
  });
  if (suggestions.length === 0) return showMessage(ctx, 'No suggestions', { history: true });
  if (count !== undefined && count > suggestions.length)
    return showMessage(ctx, `Only ${suggestions.length} suggestions`, { history: true });
  if (count === undefined) {
    const entries = suggestions.map((each, index) => describe(ctx, text, length, each, index));
    showMessage(ctx, [`Change "${text.slice(0, length)}" to:`, ...entries].join('\n'), {
      kind: 'confirm',
      isWhole: true,
    });
  }
  const chosen = suggestions[(count ?? askForNumber(ctx, suggestions.length)) - 1];
  if (!chosen || ctx.buffer !== buffer || line > buffer.text.lineCount || buffer.text.line(line) !== whole) return true;
  const kept = commonEnding(text.slice(0, chosen.length), chosen.word);
  editLine(ctx, line, {
    from: start,
    to: start + chosen.length - kept,
    text: chosen.word.slice(0, chosen.word.length - kept),
  });
  moveCursor(ctx, { line, column: start });
  Object.assign(lastReplacementOf(ctx.editor), { from: text.slice(0, chosen.length), to: chosen.word });
  rememberAction(ctx, { binding: changeWord, invocation: { ...plainInvocation('z='), argument: chosen.word } });
  return true;
}

export function replaceAll(ctx: Context): void {
  const { from, to } = lastReplacementOf(ctx.editor);
  if (from === undefined) throw new VimError('E752: No previous spell replacement');
  const pattern = compilePattern(ctx, `\\C\\V\\<${from.replaceAll('\\', '\\\\')}\\>`);
  const { text } = ctx.buffer;
  let [count, lineCount] = [0, 0];
  asOneChange(ctx, () => {
    for (let line = 1; line <= text.lineCount; line++) {
      const before = count;
      for (let match = matchString(ctx, pattern, text.line(line)); match;) {
        // "etc" may have become "etc." here already.
        if (to.length <= from.length || !text.line(line).startsWith(to, match.start)) {
          editLine(ctx, line, { from: match.start, to: match.end, text: to });
          count++;
        }
        match = matchString(ctx, pattern, text.line(line), match.start + Math.max(1, to.length));
      }
      lineCount += Number(count > before);
    }
  });
  if (count === 0) throw new VimError(`E753: Not found: ${from}`);
  const report = `${count} substitution${count > 1 ? 's' : ''} on ${lineCount} line${lineCount > 1 ? 's' : ''}`;
  if (count > ctx.options.report) showMessage(ctx, report, { isStatus: true, history: true });
}
