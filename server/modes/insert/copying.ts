// The keys of Insert mode that bring in text from elsewhere: registers, the last insertion, the lines around.
import { contentToPut, putContent } from '../../editing/operators/put.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { characterSpan, spanAtCell } from '../../editor/geometry/columns.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import type { RegisterContent } from '../../editor/registers/content.ts';
import { getRegister, isRegisterName } from '../../editor/registers/registers.ts';
import { closeUndoStep } from '../../editor/undo/undo.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { type ByteString, newlinesToNuls, nulsToNewlines } from '../../text/bytes.ts';
import { characterLength, charactersOf } from '../../text/characters.ts';
import { escapeText, Keys } from '../../text/keys.ts';
import { codePointLength } from '../../text/utf8.ts';
import { askForExpression } from '../command-line/insertion.ts';
import { readDigraph } from '../input/digraphs.ts';
import { readLiteral } from '../input/literal.ts';
import { feedKeys } from '../input/typeahead.ts';
import { normalStateOf } from '../normal/state.ts';
import type { Insertion } from './insertion.ts';
import { writeCharacter } from './overtype.ts';
import { formatWhileTyping, quoteText, typeCharacter } from './typing.ts';

/** Shows a character at the cursor while `mode` reads its keys. */
function* showing<Result>(ctx: Context, character: ByteString, mode: Mode<Result>): Mode<Result> {
  const overlays = overlaysOf(ctx.seat);
  overlays.pendingCharacter = character;
  try {
    return yield* mode;
  } finally {
    overlays.pendingCharacter = undefined;
    ctx.seat.pendingKeys = '';
  }
}

function typeText(insertion: Insertion, text: ByteString, isLiteral: boolean): void {
  const characters = charactersOf(newlinesToNuls(text));
  for (const character of characters)
    typeCharacter(insertion, character, { isLiteral: isLiteral && characters.length === 1 });
  formatWhileTyping(insertion);
}

/** CTRL-V */
export function* typeLiteral(insertion: Insertion, keepsControl: boolean): Mode<void> {
  const { ctx } = insertion;
  ctx.seat.pendingKeys = '^V';
  typeText(insertion, yield* showing(ctx, '^', readLiteral(ctx, keepsControl)), true);
}

/** CTRL-K */
export function* typeDigraph(insertion: Insertion): Mode<void> {
  const { ctx } = insertion;
  ctx.seat.pendingKeys = '^K';
  const showFirst = (first: Key): void => {
    overlaysOf(ctx.seat).pendingCharacter = first;
    ctx.seat.pendingKeys += first;
  };
  const text = yield* showing(ctx, '?', readDigraph(ctx, showFirst));
  if (text !== undefined) typeText(insertion, text, text < ' ');
}

/** The character of a neighbouring line that is in the cursor's screen column, or ''. */
export function characterBeside(ctx: Context, direction: 1 | -1, column = ctx.window.cursor.column): ByteString {
  const { window, buffer } = ctx;
  const line = window.cursor.line + direction;
  if (line < 1 || line > buffer.text.lineCount) return '';
  const cell = characterSpan(ctx, window, { line: window.cursor.line, column }, 'unbroken').first;
  const span = spanAtCell(ctx, window, line, cell + (window.cursor.offset ?? 0), 'unbroken');
  const text = buffer.text.line(line);
  return text.slice(span.column, span.column + codePointLength(text, span.column));
}

/** CTRL-E and CTRL-Y */
export function copyCharacter(insertion: Insertion, direction: 1 | -1): void {
  const { ctx } = insertion;
  const character = characterBeside(ctx, direction);
  if (character === '') return ctx.ports.display.ringBell(ctx, 'copy');
  typeCharacter(insertion, character, { isLiteral: /^[^a-z\d\x80-\xff]/i.test(character), keepsLineWhole: true });
  formatWhileTyping(insertion);
}

/** The keys of the last insertion. A `0` or `^` at their end is quoted, lest it change a CTRL-D that follows. */
export function lastInsertedKeys(ctx: Context): ByteString {
  const keys = normalStateOf(ctx.seat).lastInserted;
  if (keys === undefined) throw new VimError('E29: No inserted text yet');
  return keys.replace(/(?<!\x16\d*)[0^]$/, (last) => (last === '0' ? '\x16048' : '\x16^'));
}

/** Puts as `gP` does. `.` reads the register again, by `keys`. */
function putRegister(insertion: Insertion, content: RegisterContent, keys: ByteString, fitsIndent: boolean): void {
  const { ctx } = insertion;
  insertion.beginEdit();
  insertion.remember(keys);
  if (insertion.kind === 'replace' && keys === '\x12-') {
    for (const character of charactersOf(content.lines[0])) writeCharacter(insertion, character);
  } else putContent(ctx, { content, count: 1, isAfter: false, cursor: 'after', fitsIndent });
}

function* readRegisterKeys(ctx: Context): Mode<[manner: Key, name: Key]> {
  const first = yield {};
  if (first !== '\x12' && first !== '\x0f' && first !== '\x10') return ['', first];
  ctx.seat.pendingKeys += `^${String.fromCharCode(first.charCodeAt(0) + 64)}`;
  return [first, yield {}];
}

/** An expression that changes the text gets an undo step of its own. */
function readForInsertion(insertion: Insertion, name: Key): RegisterContent | undefined {
  const { ctx, buffer } = insertion;
  const { changedTick } = buffer;
  const { cursor } = ctx.window;
  const content = /^[%#:/]$/.test(name)
    ? contentToPut(ctx, name)
    : isRegisterName(name)
      ? getRegister(ctx, name)
      : undefined;
  if (buffer.changedTick !== changedTick && ctx.window.cursor !== cursor) closeUndoStep(buffer);
  const { line, column } = ctx.window.cursor;
  const text = cursorLineText(ctx.window);
  if (column > text.length) ctx.window.cursor = { line, column: text.length + characterLength(text, column) };
  return content;
}

/** CTRL-R */
export function* insertRegister(insertion: Insertion): Mode<void> {
  const { ctx } = insertion;
  ctx.seat.pendingKeys = '^R';
  const [manner, name] = yield* showing(ctx, '"', readRegisterKeys(ctx));
  if (name === '=' && !(yield* showing(ctx, '"', askForExpression(ctx)))) return;
  if (name === '.') return feedKeys(ctx, lastInsertedKeys(ctx), { remap: false });
  const content = readForInsertion(insertion, name);
  if (!content) return name === Keys.escape ? undefined : ctx.ports.display.ringBell(ctx, 'register');
  const isStored = /^[a-zA-Z0-9*+]$/.test(name);
  const isPut = manner === '\x0f' || manner === '\x10';
  if (
    isPut ||
    (name === '-' && content.kind === 'character') ||
    (isStored && manner === '' && content.lines.length > 1)
  ) {
    return putRegister(insertion, content, `\x12${isPut ? manner : ''}${name}`, manner === '\x10');
  }
  const keysOf = (text: ByteString): ByteString => {
    if (isStored || manner !== '') return quoteText(text);
    return nulsToNewlines(name === '=' ? text : escapeText(text));
  };
  feedKeys(ctx, content.lines.map(keysOf).join('\n') + (content.kind === 'line' ? '\n' : ''), { remap: false });
}
