// The keys that are no text in Insert mode.
import { triggersIndent } from '../../editing/indent/keys.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { setOption } from '../../editor/options/access.ts';
import { Keys } from '../../text/keys.ts';
import { feedKeys, putBackKey } from '../input/typeahead.ts';
import { expandAbbreviation } from '../mappings/abbreviations.ts';
import { defineInsert, type InsertCommand } from '../normal/declaration.ts';
import { noteMode } from '../normal/mode-name.ts';
import { normalStateOf } from '../normal/state.ts';
import { copyCharacter, insertRegister, lastInsertedKeys, typeDigraph, typeLiteral } from './copying.ts';
import { eraseBackward, eraseForward } from './erasing.ts';
import { shiftIndent, typeSoftTab } from './indenting.ts';
import { currentInsertionOf, type Insertion } from './insertion.ts';
import { type CursorMove, cursorMoves, moveWhileInserting } from './moving.ts';
import { formatWhileTyping, textForCharacter, typeCharacter, typeLineBreak } from './typing.ts';

/** Declares a key that works on the running insertion. */
export function defineInsertionKey(
  keys: string | readonly string[],
  doc: string,
  run: (insertion: Insertion, key: Key) => void | Mode<void>,
): InsertCommand {
  return defineInsert({
    keys,
    doc,
    keepsInsertion: true,
    run(ctx, key) {
      const { insertion } = currentInsertionOf(ctx.seat);
      return insertion && run(insertion, key);
    },
  });
}

/** If an abbreviation ends at the cursor, its expansion and then `key` come as further keys. */
export function expandsAbbreviation({ ctx, start, isBroken, isRepeating }: Insertion, key: Key): boolean {
  if (isBroken || isRepeating) return false;
  const { line, column } = ctx.window.cursor;
  const from = line === start.line ? start.column : 0;
  return expandAbbreviation(
    ctx,
    { mode: 'insert', text: cursorLineText(ctx.window), cursor: column, start: from },
    key,
  );
}

function endingKey(keys: string, doc: string, ending: Insertion['ending']): InsertCommand {
  return defineInsertionKey(keys, doc, (insertion, key) => {
    if (ending !== 'interrupt' && expandsAbbreviation(insertion, key)) return;
    const mayStayAtEnd = insertion.ctx.window.options.virtualedit.includes('onemore');
    insertion.ending = ending === 'suspend' && mayStayAtEnd ? 'stay' : ending;
  });
}

function cursorKey(keys: string | readonly string[], doc: string, move: CursorMove): InsertCommand {
  return defineInsertionKey(keys, doc, (insertion, key) => moveWhileInserting(insertion, key, move));
}

function typeTab(insertion: Insertion, key: Key): void {
  if (expandsAbbreviation(insertion, Keys.tab)) return;
  if (insertion.isInIndent && !triggersIndent(insertion.ctx, key, 'after', true)) insertion.mayReindent = false;
  if (!typeSoftTab(insertion)) {
    for (const character of textForCharacter(insertion.ctx, '\t')) typeCharacter(insertion, character);
  }
  formatWhileTyping(insertion);
}

function* controlG(insertion: Insertion): Mode<void> {
  const key = yield { isText: true };
  if (['k', '\x0b', Keys.up].includes(key)) moveWhileInserting(insertion, key, cursorMoves.upAtStart);
  else if (['j', '\n', Keys.down].includes(key)) moveWhileInserting(insertion, key, cursorMoves.downAtStart);
  else if (key === 'u') insertion.splitUndo();
  else if (key === 'U') insertion.keysKeepingUndo = 2;
  else if (key !== Keys.escape) insertion.ctx.ports.display.ringBell(insertion.ctx, 'ctrlg');
}

function* controlBackslash(insertion: Insertion, first: Key): Mode<void> {
  const key = yield { isText: true };
  if (key === '\x0f') insertion.ending = 'stay';
  else if (key === '\x0e' || key === '\x07') Object.assign(insertion, { ending: 'escape', repeats: 0 });
  else {
    putBackKey(insertion.ctx, key);
    typeCharacter(insertion, first, { isLiteral: true });
  }
}

function toggleReplace(insertion: Insertion): void {
  const { ctx, kind } = insertion;
  const next = kind !== 'insert' ? 'insert' : insertion.replacingKind;
  ctx.editor.vimVariables.set('insertmode', { insert: 'i', replace: 'r', virtualReplace: 'v' }[next]);
  fireEvent(ctx, 'InsertChange');
  ctx.seat.mode = next;
  insertion.overtyped = [];
  insertion.remember(Keys.insert);
  noteMode(ctx);
}

function toggleReverse(insertion: Insertion, key: Key): void {
  const { ctx } = insertion;
  if (!ctx.options.allowrevins) return typeCharacter(insertion, key, { isLiteral: true });
  const { cursor } = ctx.window;
  if (insertion.isReversed) {
    const column = Math.min(
      cursor.column + insertion.keys.length - insertion.reversedFrom,
      cursorLineText(ctx.window).length,
    );
    ctx.window.cursor = { line: cursor.line, column };
  }
  insertion.reversedFrom = insertion.keys.length;
  ctx.options.revins = !ctx.options.revins;
}

function toggleLanguage(ctx: Context): void {
  setOption(ctx, 'iminsert', ctx.buffer.options.iminsert === 1 ? 0 : 1);
}

export const insertKeys: readonly InsertCommand[] = [
  endingKey('<Esc>', 'Go back to Normal mode.', 'escape'),
  endingKey('<C-C>', 'Go back to Normal mode, without abbreviations or InsertLeave.', 'interrupt'),
  endingKey('<C-O>', 'Give one Normal mode command.', 'suspend'),
  defineInsertionKey('<C-\\>', 'Leave Insert mode, for good or for one command.', controlBackslash),
  defineInsertionKey(['<CR>', '<NL>'], 'Start a new line.', (insertion, key) => {
    if (!expandsAbbreviation(insertion, key)) typeLineBreak(insertion);
  }),
  defineInsertionKey(['<Tab>', '<S-Tab>'], 'Insert a tab, or blanks up to the next stop.', typeTab),
  defineInsertionKey(['<BS>', '<C-H>'], 'Erase a character.', (insertion, key) =>
    eraseBackward(insertion, key, 'character'),
  ),
  defineInsertionKey('<C-W>', 'Erase a word.', (insertion, key) => eraseBackward(insertion, key, 'word')),
  defineInsertionKey('<C-U>', 'Erase what was typed in the line.', (insertion, key) =>
    eraseBackward(insertion, key, 'line'),
  ),
  defineInsertionKey(['<Del>', '\x7f'], 'Erase the character under the cursor.', eraseForward),
  defineInsertionKey('<C-T>', 'Indent the line more.', (insertion, key) => shiftIndent(insertion, key, 1)),
  defineInsertionKey('<C-D>', 'Indent the line less.', (insertion, key) => shiftIndent(insertion, key, -1)),
  defineInsertionKey(['<C-V>', '<C-Q>'], 'Insert the next key as it is.', (insertion) => typeLiteral(insertion, false)),
  defineInsertionKey(['<C-S-V>', '<C-S-Q>'], 'Insert the next key, or its name if it has CTRL.', (insertion) =>
    typeLiteral(insertion, true),
  ),
  defineInsertionKey('<C-K>', 'Insert a digraph.', typeDigraph),
  defineInsertionKey('<C-R>', 'Insert the text of a register.', insertRegister),
  defineInsertionKey('<C-E>', 'Copy the character below.', (insertion) => copyCharacter(insertion, 1)),
  defineInsertionKey('<C-Y>', 'Copy the character above.', (insertion) => copyCharacter(insertion, -1)),
  defineInsertionKey('<C-A>', 'Type the last insertion again.', ({ ctx }) => {
    feedKeys(ctx, lastInsertedKeys(ctx), { remap: false });
  }),
  defineInsertionKey('<Nul>', 'Type the last insertion again, and leave Insert mode.', (insertion) => {
    if (normalStateOf(insertion.ctx.seat).lastInserted === undefined) insertion.ending = 'escape';
    feedKeys(insertion.ctx, lastInsertedKeys(insertion.ctx) + Keys.escape, { remap: false });
  }),
  defineInsertionKey('<C-]>', 'Expand an abbreviation.', (insertion, key) => void expandsAbbreviation(insertion, key)),
  defineInsertionKey('<C-G>', 'Move by a line, or choose how undo splits the insertion.', controlG),
  defineInsertionKey('<Insert>', 'Switch between inserting and replacing.', toggleReplace),
  defineInsertionKey('<C-_>', "Switch 'revins', if 'allowrevins' is on.", toggleReverse),
  defineInsertionKey('<C-^>', 'Switch language mappings on or off.', ({ ctx }) => toggleLanguage(ctx)),
  defineInsertionKey(['<F1>', '<Help>'], 'Leave Insert mode and open the help.', (insertion, key) => {
    insertion.ending = 'escape';
    feedKeys(insertion.ctx, key, { remap: false });
  }),
  cursorKey('<Left>', 'Go left.', cursorMoves.left),
  cursorKey('<Right>', 'Go right.', cursorMoves.right),
  cursorKey('<Up>', 'Go up.', cursorMoves.up),
  cursorKey('<Down>', 'Go down.', cursorMoves.down),
  cursorKey(['<S-Left>', '<C-Left>'], 'Go back a word.', cursorMoves.previousWord),
  cursorKey(['<S-Right>', '<C-Right>'], 'Go to the next word.', cursorMoves.nextWord),
  cursorKey(['<Home>', '<S-Home>'], 'Go to the start of the line.', cursorMoves.lineStart),
  cursorKey(['<End>', '<S-End>'], 'Go to the end of the line.', cursorMoves.lineEnd),
  cursorKey('<C-Home>', 'Go to the start of the buffer.', cursorMoves.textStart),
  cursorKey('<C-End>', 'Go to the end of the buffer.', cursorMoves.textEnd),
];
