// The keys that edit a command line.
import { classifierFor } from '../../editing/character-class.ts';
import type { Context } from '../../editor/context.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { setOption } from '../../editor/options/access.ts';
import { isRightToLeftLine } from '../../screen/messages/command-line.ts';
import { characterLength, previousCharacterStart } from '../../text/characters.ts';
import { isSpecialKey, keyNamed, keyNotation, Keys, withoutModifiers } from '../../text/keys.ts';
import { takeCommandText } from '../input/reader.ts';
import { expandAbbreviation, isKeywordAt } from '../mappings/abbreviations.ts';
import { callNumbered } from '../mappings/expansion.ts';
import { modeBits } from '../mappings/mapping.ts';
import { visibleMappings } from '../mappings/table.ts';
import { insertDigraph, insertLiteral, insertRegister } from './insertion.ts';
import type { CommandLine } from './line.ts';
import { takeMouseKey } from './mouse.ts';

type EditingKey = (ctx: Context, line: CommandLine) => void | Mode<void>;

export const erasingKeys: readonly Key[] = [Keys.backspace, '\b', Keys.delete, '\x80\xfdP'];

function eraseBackTo(line: CommandLine, start: number): void {
  line.replace(start, line.cursor, '');
}

function eraseWord(ctx: Context, line: CommandLine): void {
  const { text } = line;
  const classOf = classifierFor(ctx.buffer);
  let start = line.cursor;
  while (start > 0 && /[ \t-\r]/.test(text[start - 1])) start--;
  const wanted = classOf(text, previousCharacterStart(text, start));
  while (start > 0 && classOf(text, previousCharacterStart(text, start)) === wanted)
    start = previousCharacterStart(text, start);
  eraseBackTo(line, start);
}

function eraseForward(_ctx: Context, line: CommandLine): void {
  line.cursor += characterLength(line.text, line.cursor);
  eraseBackTo(line, previousCharacterStart(line.text, line.cursor));
}

function moveWordLeft(_ctx: Context, line: CommandLine): void {
  line.cursor = line.cursor < 2 ? 0 : line.text.lastIndexOf(' ', line.cursor - 2) + 1;
}

function moveWordRight(_ctx: Context, line: CommandLine): void {
  const space = line.text.indexOf(' ', line.cursor + 1);
  line.cursor = space < 0 ? line.text.length : space;
}

/** The option that remembers whether language mappings are on for this line. */
export function languageOptionOf(ctx: Context, line: CommandLine): 'iminsert' | 'imsearch' | undefined {
  if (!line.isSearch && line.type !== '@') return undefined;
  return ctx.buffer.options.imsearch === -1 ? 'iminsert' : 'imsearch';
}

function toggleLanguage(ctx: Context, line: CommandLine): void {
  if (!visibleMappings(ctx, 'mappings').some(({ modes }) => modes & modeBits.language)) return;
  line.usesLanguage = !line.usesLanguage;
  const option = languageOptionOf(ctx, line);
  if (option) setOption(ctx, option, Number(line.usesLanguage));
}

/** Tells whether an abbreviation ends at the cursor. If so, `trigger` comes again after its expansion. */
export function expandsAbbreviation(ctx: Context, { text, cursor }: CommandLine, trigger: Key): boolean {
  const start = /^[ \t]*'.,'./.exec(text)?.[0].length ?? 0;
  return expandAbbreviation(ctx, { mode: 'commandLine', text, cursor, start }, trigger);
}

const actions: readonly (readonly [keys: string, action: EditingKey])[] = [
  ['<BS> <C-H>', (_ctx, line) => eraseBackTo(line, previousCharacterStart(line.text, line.cursor))],
  ['<Del> <kDel>', eraseForward],
  ['<C-W>', eraseWord],
  ['<C-U>', (_ctx, line) => eraseBackTo(line, 0)],
  ['<Left>', (_ctx, line) => void (line.cursor = previousCharacterStart(line.text, line.cursor))],
  ['<Right>', (_ctx, line) => void (line.cursor += characterLength(line.text, line.cursor))],
  ['<S-Left> <C-Left>', moveWordLeft],
  ['<S-Right> <C-Right>', moveWordRight],
  ['<C-B> <Home> <kHome> <S-Home> <C-Home>', (_ctx, line) => void (line.cursor = 0)],
  ['<C-E> <End> <kEnd> <S-End> <C-End>', (_ctx, line) => void (line.cursor = line.text.length)],
  ['<Insert> <kInsert>', (_ctx, line) => void (line.isOverstrike = !line.isOverstrike)],
  ['<C-_>', (ctx, line) => line.insert(ctx.options.allowrevins ? '' : '\x1f')],
  ['<C-^>', toggleLanguage],
  ['<C-]>', (ctx, line) => void expandsAbbreviation(ctx, line, '\x1d')],
  ['<C-V> <C-Q>', (ctx, line) => insertLiteral(ctx, line, false)],
  ['<C-S-V> <C-S-Q>', (ctx, line) => insertLiteral(ctx, line, true)],
  ['<C-K>', insertDigraph],
  ['<C-R>', insertRegister],
  ['<Nul>', (_ctx, line) => line.insert('\n')],
  ['<Cmd>', (ctx) => ctx.ports.script.execute(ctx, takeCommandText(ctx))],
];

let actionsByKey: Map<Key, EditingKey> | undefined;

function actionFor(key: Key): EditingKey | undefined {
  actionsByKey ??= new Map<Key, EditingKey>([
    ...actions.flatMap(([keys, action]) => keys.split(' ').map((name) => [keyNamed(name), action] as const)),
    [Keys.callback, (ctx) => callNumbered(ctx, takeCommandText(ctx))],
  ]);
  return actionsByKey.get(key) ?? actionsByKey.get(withoutModifiers(key));
}

/** Does what the key stands for, or puts it in the line. */
export function* editWithKey(ctx: Context, line: CommandLine, key: Key): Mode<void> {
  if (takeMouseKey(ctx, line, key)) return;
  const opposite = key === Keys.left ? Keys.right : key === Keys.right ? Keys.left : key;
  const action = actionFor(isRightToLeftLine(ctx, line) ? opposite : key);
  if (action) {
    const mode = action(ctx, line);
    if (mode) yield* mode;
  } else if (isSpecialKey(key)) {
    if (!expandsAbbreviation(ctx, line, key)) line.insert(withoutModifiers(key) === ' ' ? ' ' : keyNotation(key));
  } else if (isKeywordAt(ctx, key, 0) || !expandsAbbreviation(ctx, line, key)) {
    line.insert(key);
  }
}
