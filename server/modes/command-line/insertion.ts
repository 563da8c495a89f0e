// Keys that put text on the command line from elsewhere: registers, expressions, the buffer, digraphs.
import { wordUnderCursor } from '../../editing/character-class.ts';
import { requirePattern } from '../../editing/search/last-pattern.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportingErrors } from '../../editor/messages.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { getRegister, isRegisterName, registersOf } from '../../editor/registers/registers.ts';
import { type ByteString, nulsToNewlines } from '../../text/bytes.ts';
import { previousCharacterStart } from '../../text/characters.ts';
import { escapeText, Keys } from '../../text/keys.ts';
import { foldCase } from '../../text/letter-case.ts';
import { readDigraph } from '../input/digraphs.ts';
import { readLiteral } from '../input/literal.ts';
import { feedKeys } from '../input/typeahead.ts';
import { isKeywordAt } from '../mappings/abbreviations.ts';
import type { CommandLine } from './line.ts';

export function fail(ctx: Context): void {
  ctx.ports.display.ringBell(ctx, 'error');
  ctx.ports.input.abandonPendingKeys(ctx);
}

/** Shows a character at the cursor while `mode` reads its keys. */
function* showing<Result>(line: CommandLine, text: ByteString, mode: Mode<Result>): Mode<Result> {
  line.specialCharacter = { text, shifts: true };
  try {
    return yield* mode;
  } finally {
    line.specialCharacter = undefined;
  }
}

export function* insertLiteral(ctx: Context, line: CommandLine, keepsControl: boolean): Mode<void> {
  line.insert(yield* showing(line, '^', readLiteral(ctx, keepsControl)));
}

export function* insertDigraph(ctx: Context, line: CommandLine): Mode<void> {
  const show = (text: Key): unknown => (line.specialCharacter = { text, shifts: true });
  line.insert((yield* showing(line, '?', readDigraph(ctx, show))) ?? '');
}

function locked<Result>(ctx: Context, action: () => Result): Result {
  ctx.execution.textLock++;
  try {
    return action();
  } finally {
    ctx.execution.textLock--;
  }
}

/** Asks for the expression of the `=` register. An empty one stands for the last. Tells whether one was given. */
export function* askForExpression(ctx: Context): Mode<boolean> {
  const text = yield* ctx.ports.commandLine.readLine(ctx, { type: '=' });
  if (text) registersOf(ctx.editor).expression = text;
  return text !== undefined;
}

/** The word at the cursor, without the start of it that is on the command line already. */
function restOfWord(ctx: Context, line: CommandLine, kind: 'word' | 'bigWord'): ByteString {
  const word = wordUnderCursor(ctx, kind)?.text;
  if (word === undefined) throw new VimError('E348: No string under cursor');
  if (kind === 'bigWord' || !ctx.options.incsearch) return word;
  let start = line.cursor;
  while (start > 0 && isKeywordAt(ctx, line.text, previousCharacterStart(line.text, start))) {
    start = previousCharacterStart(line.text, start);
  }
  const typed = line.text.slice(start, line.cursor);
  const fold = ctx.options.ignorecase ? foldCase : (text: ByteString) => text;
  return fold(word).startsWith(fold(typed)) ? word.slice(typed.length) : word;
}

function fileUnderCursor(ctx: Context, searchesPath: boolean): ByteString {
  const name = toText(ctx.ports.script.evaluate(ctx, "expand('<cfile>')"));
  if (name === '') throw new VimError('E446: No file name under cursor');
  if (!searchesPath) return name;
  const [file, folder] = ['findfile', 'finddir'].map((finder) => toText(ctx.ports.script.call(ctx, finder, [name])));
  if (file === '' && folder === '') throw new VimError(`E447: Can't find file "${name}" in path`);
  return file || folder;
}

function textOfRegister(ctx: Context, line: CommandLine, name: Key): ByteString | undefined {
  if (name === '\x17' || name === '\x01') return restOfWord(ctx, line, name === '\x17' ? 'word' : 'bigWord');
  if (name === '\x06' || name === '\x10') return fileUnderCursor(ctx, name === '\x10');
  if (name === '\x0c') return nulsToNewlines(cursorLineText(ctx.window));
  if (name === '/') return requirePattern(ctx).source;
  const content = isRegisterName(name) ? locked(ctx, () => getRegister(ctx, name)) : undefined;
  if (name === '=' && content)
    return content.lines.map(nulsToNewlines).join('\n') + (content.kind === 'line' ? '\n' : '');
  return content?.lines.map(nulsToNewlines).join('\r');
}

function* readRegisterName(): Mode<{ name: Key; isLiteral: boolean }> {
  const first = yield { isText: true };
  const isLiteral = first === '\x12' || first === '\x0f';
  return { name: isLiteral ? yield { isText: true } : first, isLiteral };
}

/** CTRL-R */
export function* insertRegister(ctx: Context, line: CommandLine): Mode<void> {
  const { name, isLiteral } = yield* showing(line, '"', readRegisterName());
  if (name === Keys.escape) return;
  if (name === '=' && line.type === '=') return fail(ctx);
  if (name === '=' && !(yield* showing(line, '"', askForExpression(ctx)))) return;
  line.wantedCursor = undefined;
  const text = textOfRegister(ctx, line, name);
  if (text === undefined) return name === '=' ? undefined : fail(ctx);
  const isAsIs = isLiteral || /^[\w*+]$/.test(name);
  if (isAsIs) line.insert(text);
  if (line.wantedCursor !== undefined) line.cursor = Math.min(line.wantedCursor, line.text.length);
  // Keys that would end the line are quoted. Special keys act only when an expression gives them.
  const keys = (name === '=' ? text : escapeText(text)).replace(/[\x03\n\x0c\r\x1b]|\x1c(?=\x0e)/g, '\x16$&');
  if (!isAsIs) feedKeys(ctx, keys, { remap: false, silent: ctx.ports.input.wasKeySilent(ctx) });
}

/** CTRL-\ e */
export function* replaceByExpression(ctx: Context, line: CommandLine): Mode<void> {
  line.wantedCursor = line.cursor === line.text.length ? Infinity : line.cursor;
  let text: ByteString | undefined;
  if (yield* askForExpression(ctx)) reportingErrors(ctx, () => (text = textOfRegister(ctx, line, '=')));
  if (text === undefined) return fail(ctx);
  line.text = text;
  line.cursor = Math.min(line.wantedCursor, text.length);
}
