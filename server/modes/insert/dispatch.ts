// What one key does in Insert mode.
import { checkResultSize } from '../../editing/edits.ts';
import { hasFormatFlag, textWidth } from '../../editing/format/wrap.ts';
import { triggersIndent } from '../../editing/indent/keys.ts';
import { indentsAsCode } from '../../editing/indent/methods.ts';
import { revealCursor } from '../../editing/reveal.ts';
import { attached } from '../../editor/attached.ts';
import { hasAutocommands } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { characterSpan } from '../../editor/geometry/columns.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { isSpecialKey, keyNotation, Keys, modifiersOf, Modifier, withoutModifiers } from '../../text/keys.ts';
import { comparePositions } from '../../text/position.ts';
import { reportKeyError } from '../input/key-errors.ts';
import { feedKeys, peekKey } from '../input/typeahead.ts';
import { modeBits } from '../mappings/mapping.ts';
import { globalTablesOf, localTablesOf } from '../mappings/table.ts';
import { keyIndexOf } from '../normal/bindings.ts';
import type { InsertCommand } from '../normal/declaration.ts';
import { mirroredArrow, selectingKey, startKeySelection } from '../normal/key-model.ts';
import { isMode } from '../normal/run-action.ts';
import { reindentLine } from './indenting.ts';
import type { Insertion } from './insertion.ts';
import { expandsAbbreviation } from './keys.ts';
import {
  addText,
  formatWhileTyping,
  prepareForCharacter,
  textForCharacter,
  typeCharacter,
  typeLineBreak,
} from './typing.ts';

/** A feature that takes part in Insert mode, as completion does. */
export interface InsertAssistant {
  /** Sees each key first, and tells whether it has dealt with it. */
  readonly takeKey?: (insertion: Insertion, key: Key) => boolean | Mode<boolean>;
  /** Whether it needs this key as it is typed, without mappings. */
  readonly claimsKey?: (ctx: Context, key: Key) => boolean;
  readonly afterKey?: (insertion: Insertion, key: Key) => void;
  readonly entering?: (insertion: Insertion) => void;
  readonly leaving?: (insertion: Insertion) => void;
}

export const insertAssistantsOf = attached((_editor: Editor): InsertAssistant[] => []);

const insertModes = modeBits.insert | modeBits.language;

function isPlain(key: Key | undefined): key is Key {
  return key !== undefined && key.length === 1 && key >= ' ' && key < '\x7f' && key !== '0' && key !== '^';
}

/** Whether plain keys that are waiting may go in as one change, because nothing looks at each of them. */
function mayTypeRun(insertion: Insertion): boolean {
  const { ctx } = insertion;
  const isWatched =
    hasAutocommands(ctx, 'InsertCharPre') ||
    indentsAsCode(ctx) ||
    ctx.options.showmatch ||
    ctx.options.digraph ||
    ctx.buffer.options.autocomplete;
  return !isWatched && insertion.kind === 'insert' && !insertion.isReversed;
}

/** What a repetition that is typed key by key is taken to cost, in bytes, besides its keys. */
const repetitionBytes = 64;

/** Tells whether the repetitions of a count are within bounds. Of plain text, it puts in all but the last as one change. */
export function prepareRepeats(insertion: Insertion): boolean {
  const { ctx, repeats } = insertion;
  const keys = insertion.repeatPrefix + insertion.keys;
  const isFormatted = textWidth(ctx, false) > 0 || ctx.buffer.options.smartindent || hasFormatFlag(ctx, 'a');
  const isPlainText = !/[^ -~\x81-\xff]/.test(keys) && mayTypeRun(insertion) && !isFormatted;
  try {
    checkResultSize((keys.length + (isPlainText ? 0 : repetitionBytes)) * repeats);
  } catch (error) {
    reportKeyError(ctx, error);
    return false;
  }
  if (isPlainText && repeats > 1) {
    if (keys !== '') addText(insertion, keys.repeat(repeats - 1));
    insertion.repeats = 1;
  }
  return true;
}

/** Takes the plain keys that wait behind `first`, up to the margin, a mapping or the end of a word. */
function* readRun(ctx: Context, first: Key): Mode<ByteString> {
  const keywords = keywordsOf(ctx.buffer);
  const tables = [globalTablesOf(ctx.editor), localTablesOf(ctx.buffer)];
  const stopsAtWordEnd = tables.some(({ abbreviations }) => !abbreviations.isEmpty);
  const width = textWidth(ctx, false);
  const room = width > 0 ? width - characterSpan(ctx, ctx.window, ctx.window.cursor, 'text').first : Infinity;
  let run = '';
  for (let next = peekKey(ctx); isPlain(next) && run.length + 1 < room; next = peekKey(ctx)) {
    const key = next;
    const isMapped = tables.some(({ mappings }) => mappings.startingWith(key).some(({ modes }) => modes & insertModes));
    if (isMapped || (stopsAtWordEnd && !keywords.hasAt(key, 0) && keywords.hasAt(run.at(-1) ?? first, 0))) break;
    run += yield { isText: true };
  }
  return run;
}

function* typeKey(insertion: Insertion, key: Key): Mode<void> {
  const { ctx } = insertion;
  if (isSpecialKey(key) && expandsAbbreviation(insertion, key)) return;
  const text = isSpecialKey(key) ? keyNotation(key) : textForCharacter(ctx, key);
  if (text !== key) {
    for (const character of charactersOf(text)) {
      if (character === '\r' || character === '\n') typeLineBreak(insertion);
      else typeCharacter(insertion, character);
    }
  } else {
    if (key === ' ' && insertion.isInIndent) insertion.mayReindent = false;
    if (!keywordsOf(ctx.buffer).hasAt(key, 0) && expandsAbbreviation(insertion, key)) return;
    prepareForCharacter(insertion, key);
    const run = isPlain(key) && isPlain(peekKey(ctx)) && mayTypeRun(insertion) ? yield* readRun(ctx, key) : '';
    addText(insertion, key + run);
    insertion.previousKey = run.at(-1) ?? key;
  }
  formatWhileTyping(insertion);
  revealCursor(ctx);
  ctx.window.wantedColumn = undefined;
}

function* runBinding(insertion: Insertion, binding: InsertCommand, key: Key): Mode<void> {
  const { ctx, buffer } = insertion;
  const { window } = ctx;
  const { cursor, wantedColumn } = window;
  const { changedTick } = buffer;
  const result = binding.run(ctx, key);
  if ((isMode(result) ? yield* result : result) === false) ctx.ports.display.ringBell(ctx, 'cursor');
  clampCursor(ctx);
  if (buffer.changedTick !== changedTick && window.wantedColumn === wantedColumn) window.wantedColumn = undefined;
  const hasMoved = ctx.window !== window || comparePositions(cursor, window.cursor) !== 0;
  if (hasMoved && !binding.keepsInsertion) insertion.breakAt(cursor);
}

/** With 'keymodel' `startsel`, a shifted cursor key starts a selection, after which Insert mode goes on. */
function startsSelection(insertion: Insertion, key: Key): boolean {
  const { ctx } = insertion;
  if (!selectingKey(ctx, key)) return false;
  startKeySelection(ctx);
  feedKeys(ctx, key, { remap: false });
  insertion.ending = 'stay';
  return true;
}

/** Applies the `!` and `*` items of 'indentkeys', and tells whether the key is used up. */
function indentsBefore(insertion: Insertion, key: Key, wasBlank: boolean): boolean {
  const { ctx } = insertion;
  const isUsedUp = triggersIndent(ctx, key, 'instead', wasBlank);
  if (isUsedUp) insertion.remember(key);
  if (isUsedUp || (insertion.mayReindent && triggersIndent(ctx, key, 'before', wasBlank))) reindentLine(insertion);
  return isUsedUp;
}

/** A key with modifiers that has no command of its own does what the plain key does, or is typed as its name. */
function plainKey(key: Key, bindings: ReadonlyMap<Key, InsertCommand>): Key {
  const [plain, modifiers] = [withoutModifiers(key), modifiersOf(key)];
  if (modifiers & Modifier.command || (isSpecialKey(plain) && !bindings.has(plain))) return key;
  return plain === ' ' && modifiers & Modifier.control ? Keys.nul : plain;
}

export function* handleKey(insertion: Insertion, typed: Key): Mode<void> {
  const { ctx } = insertion;
  const assistants = insertAssistantsOf(ctx.editor);
  for (const { takeKey } of assistants) {
    const result = takeKey?.(insertion, typed);
    if (isMode(result) ? yield* result : result) return;
  }
  if (typed === Keys.event || typed === Keys.ignore || typed === Keys.nop || typed === Keys.reselect) return;
  const bindings = keyIndexOf(ctx.editor).insert;
  let key = typed.length > 3 && !bindings.has(typed) ? plainKey(typed, bindings) : typed;
  if (ctx.window.options.rightleft) key = mirroredArrow(key);
  const isCode = indentsAsCode(ctx);
  const wasBlank = isCode && insertion.isInIndent;
  if (startsSelection(insertion, typed) || (isCode && indentsBefore(insertion, key, wasBlank))) return;
  const binding = bindings.get(key);
  if (binding) {
    yield* runBinding(insertion, binding, key);
    insertion.previousKey = key;
  } else yield* typeKey(insertion, key);
  if (isCode && !insertion.ending && insertion.mayReindent && triggersIndent(ctx, key, 'after', wasBlank)) {
    reindentLine(insertion);
  }
  for (const { afterKey } of assistants) afterKey?.(insertion, key);
}
