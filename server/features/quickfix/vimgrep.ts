// Searching files with the editor's own patterns.
import { requirePattern } from '../../editing/search/last-pattern.ts';
import { hasAutocommandsFor, withoutAutocommands } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { windowsShowing } from '../../editor/buffers/list.ts';
import { discardBuffer } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { settleBufferValues } from '../../editor/options/storage.ts';
import { compilePattern, findMatchingLine, matchInBuffer, type Pattern } from '../../editor/patterns/patterns.ts';
import { closeWindow, isLastWindow } from '../../editor/windows/close.ts';
import { withBuffer } from '../../editor/windows/current.ts';
import { commandWindowError } from '../../editor/windows/locks.ts';
import type { ExCommand, ExDeclaration } from '../../ex/declaration.ts';
import { expandSpecialNames } from '../../ex/line/file-argument.ts';
import { bufferForFile, findFileBuffer } from '../../files/buffers/names.ts';
import { readBuffer } from '../../files/buffers/read.ts';
import { expandWildcards } from '../../files/glob.ts';
import { isDirectory, mayAccess, readSmallFile, statusOf } from '../../host/disk.ts';
import { absolutePath } from '../../host/paths.ts';
import { requiredText } from '../../regex/analysis.ts';
import { readDelimitedPattern } from '../../regex/delimiter.ts';
import { type ByteString, isAscii, nulsToNewlines } from '../../text/bytes.ts';
import { characterLength, charactersOf } from '../../text/characters.ts';
import { fuzzyMatch } from '../../text/fuzzy.ts';
import { fillList } from './filling.ts';
import { ignoringEvent } from './list-window.ts';
import { checkListAlive, type Entry, newEntry } from './lists.ts';
import { listCommands } from './navigation.ts';

/** The pattern, its flags, and the index at which the file names start. */
function readArgument(argument: ByteString): { source: ByteString; flags: string; end: number } | undefined {
  const [word] = /^[\w\xc0-\xff][^ \t]*/.exec(argument) ?? [];
  if (word) return { source: word, flags: '', end: word.length };
  const { pattern, end } = readDelimitedPattern(argument, 1, argument[0]);
  const [flags] = /^[gjf]*/.exec(argument.slice(end + 1)) ?? [''];
  return end < argument.length ? { source: pattern, flags, end: end + 1 + flags.length } : undefined;
}

export function* matchesIn(ctx: Context, buffer: TextBuffer, pattern: Pattern, findsAll: boolean): Generator<Entry> {
  const { text } = buffer;
  for (let line = 1; line <= text.lineCount; line++) {
    line = findMatchingLine(ctx, pattern, buffer, line, text.lineCount) ?? Infinity;
    for (let column = 0; line <= text.lineCount && column <= text.line(line).length;) {
      const match = matchInBuffer(ctx, pattern, buffer, line, column);
      if (!match) break;
      const { start, end } = match;
      const place = { line: start.line, endLine: end.line, column: start.column + 1, endColumn: end.column + 1 };
      yield newEntry({ buffer, ...place, text: nulsToNewlines(text.line(Math.min(start.line, text.lineCount))) });
      if (!findsAll || end.line > line) break;
      column = end.column > column ? end.column : column + Math.max(1, characterLength(text.line(line), column));
    }
  }
}

function* fuzzyMatchesIn(buffer: TextBuffer, wanted: ByteString, findsAll: boolean): Generator<Entry> {
  for (let line = 1; line <= buffer.text.lineCount; line++) {
    const text = nulsToNewlines(buffer.text.line(line));
    for (let rest = text, positions; (positions = fuzzyMatch(wanted, rest)?.positions);) {
      const lengthUpTo = (index: number): number => charactersOf(rest).slice(0, index).join('').length;
      yield newEntry({ buffer, line, column: text.length - rest.length + lengthUpTo(positions[0]) + 1, text });
      rest = findsAll ? rest.slice(lengthUpTo(Math.max(...positions) + 1)) : '';
    }
  }
}

/** Their autocommands set options, and leave the text alone. */
const harmlessGroups = ['filetypedetect', 'nvim.editorconfig'];
const readingEvents = ['BufReadCmd', 'BufReadPre', 'BufReadPost'] as const;
/** In bytes. */
const largestGlance = 1 << 26;

/** Whether the bytes of a file show that its buffer would not hold `text`. Most files need no buffer, then. */
function surelyLacks(ctx: Context, path: ByteString, text: ByteString): boolean {
  const { process } = ctx.editor;
  const status = statusOf(process, path);
  if (text === '' || !isAscii(text) || !status?.isFile() || status.size > largestGlance) return false;
  const content = readSmallFile(process, path);
  // In UTF-16 and the like, which have NULs, ASCII is spelled otherwise.
  if (content === undefined || content.includes(text) || content.includes('\0')) return false;
  if (readingEvents.some((event) => hasAutocommandsFor(ctx, event, path, null, harmlessGroups))) return false;
  return !findFileBuffer(ctx, path)?.isLoaded;
}

/** Nobody will look at the file, so it is not entered, and gets neither a journal nor its filetype set up. */
function readUnseen(ctx: Context, buffer: TextBuffer): void {
  settleBufferValues(ctx, buffer);
  buffer.isLoaded = true;
  ignoringEvent(ctx, 'FileType', () => withBuffer(ctx, buffer, () => readBuffer(ctx, {})));
}

/** Loads the file if need be, and afterwards leaves no more of it than the entries need. */
function searchFile(
  ctx: Context,
  path: ByteString,
  limit: number,
  search: (buffer: TextBuffer) => Iterable<Entry>,
): Entry[] {
  const known = findFileBuffer(ctx, path);
  const wasLoaded = known?.isLoaded;
  const { process } = ctx.editor;
  const isReadable = mayAccess(process, path, 'read') && !isDirectory(process, path);
  const isSupplied = (['BufReadCmd', 'BufNewFile'] as const).some((event) =>
    hasAutocommandsFor(ctx, event, path, null),
  );
  if (!wasLoaded && !isReadable && !isSupplied) {
    if (!isDirectory(process, path)) showMessage(ctx, `Cannot open file "${path}"`);
    return [];
  }
  const buffer = known ?? bufferForFile(ctx, path, { listed: false });
  if (!wasLoaded) readUnseen(ctx, buffer);
  for (const window of wasLoaded ? [] : windowsShowing(ctx.editor, buffer))
    if (window.isValid && !isLastWindow(window)) closeWindow(ctx, window);
  const entries: Entry[] = [];
  for (const entry of buffer.isLoaded ? search(buffer) : []) if (entries.push(entry) >= limit) break;
  const isKept =
    wasLoaded || (entries.length > 0 && ctx.execution.modifiers.hide) || windowsShowing(ctx.editor, buffer).length > 0;
  if (isKept || !buffer.isValid) return entries;
  if (known || entries.length > 0) discardBuffer(ctx, buffer, 'unload');
  else withoutAutocommands(ctx, () => discardBuffer(ctx, buffer, 'wipe'));
  return entries;
}

export function vimgrep(ctx: Context, command: ExCommand): void {
  if (ctx.seat.commandWindow) throw commandWindowError();
  const parsed = readArgument(command.argument);
  if (!parsed) throw new VimError('E682: Invalid search pattern or delimiter');
  const { flags, end } = parsed;
  const source = parsed.source || requirePattern(ctx).source;
  const pattern = compilePattern(ctx, flags.includes('f') ? '' : source, { ignoreCase: ctx.options.ignorecase });
  const words = expandSpecialNames(ctx, command.argument.slice(end), 'editor').match(/(?:`[^`]*`|\\[^]|[^ \t])+/g);
  if (!words) throw new VimError('E683: File name missing or invalid pattern');
  const search = (buffer: TextBuffer): Iterable<Entry> =>
    flags.includes('f')
      ? fuzzyMatchesIn(buffer, source, flags.includes('g'))
      : matchesIn(ctx, buffer, pattern, flags.includes('g'));
  const required = requiredText(pattern.parsed);
  const filled = fillList(ctx, command, !flags.includes('j'), (takeList, stack) => {
    const { process } = ctx.editor;
    const paths = words.flatMap((word) => expandWildcards(ctx, word, { keepMissing: true }));
    const list = takeList();
    let left = command.addressCount > 0 ? command.range.last : Infinity;
    // An autocommand may change the directory on the way.
    for (const [path, absolute] of paths.map((each) => [each, absolutePath(process, each)])) {
      ctx.editor.interrupt.check();
      const entries =
        left > 0 && !surelyLacks(ctx, absolute, required)
          ? searchFile(ctx, absolutePath(process, path) === absolute ? path : absolute, left, search)
          : [];
      checkListAlive(ctx, stack, list);
      for (const entry of entries) list.entries.push(entry);
      left -= entries.length;
    }
  });
  if (filled?.entries.length === 0) throw new VimError(`E480: No match: ${source}`);
}

export const vimgrepCommands: readonly ExDeclaration[] = listCommands(
  'vim[grep] lv[imgrep] vimgrepa[dd] lvimgrepa[dd]',
  'Search files for a pattern, and put the matches in the LIST.',
  {
    range: 'current',
    addresses: 'other',
    accepts: ['bang', 'requiredArgument'],
    argumentEnd: (argument) => {
      const start = argument === '' ? 0 : (readArgument(argument)?.end ?? argument.length);
      return start + (/^(?:`[^`]*`|\\[^]|[^|])*/.exec(argument.slice(start))?.[0].length ?? 0);
    },
    allowedIn: ['locked'],
    complete: 'file',
    run: vimgrep,
  },
);
