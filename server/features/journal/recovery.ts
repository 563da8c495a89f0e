// Finding that a file has a journal already, and getting text back from one.
import fs from 'node:fs';
import os from 'node:os';
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import { autocommandsOf } from '../../editor/autocommands/store.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { allBuffers } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { replaceLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { showListing, showMessage, showWarning } from '../../editor/messages.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { withLock } from '../../editor/windows/locks.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { findFileBuffer } from '../../files/buffers/names.ts';
import { readText } from '../../files/buffers/read.ts';
import { attempt, exists, statusOf, systemErrorCode, systemPath } from '../../host/disk.ts';
import { absolutePath, headOf, shortPath, tailOf, withTilde } from '../../host/paths.ts';
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import { type LineText, LineTree } from '../../text/line-tree.ts';
import type { Header, JournalContent } from './format.ts';
import { journalOf } from './journal.ts';
import { existingJournals, isJournalName, journalStems, readJournal } from './locations.ts';
import { formatTime } from '../../text/time-format.ts';

/** Whether the editor that keeps the journal is still at work. */
export function isOwnerRunning(ctx: Context, path: ByteString, { pid, host }: Header): boolean {
  // After a restart of the machine, the number belongs to some other process.
  const isFromEarlierBoot = (statusOf(ctx.editor.process, path)?.mtimeMs ?? 0) < Date.now() - os.uptime() * 1000;
  if (host !== encodeUtf8(os.hostname()) || pid <= 0 || isFromEarlierBoot) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemErrorCode(error) === 'EPERM';
  }
}

/** The journals of a file, or all, that no buffer of this editor is keeping. */
export function othersJournals(ctx: Context, file: ByteString | undefined): ByteString[] {
  const own = allBuffers(ctx.editor).map((buffer) => journalOf(buffer).path);
  return existingJournals(ctx, file).filter((path) => !own.includes(path));
}

export function describeJournal(ctx: Context, path: ByteString): ByteString[] {
  const content = readJournal(ctx, path);
  if (content === 'unreadable') return ['         [cannot be opened]'];
  if (content === 'foreign') return ['         [does not look like a vimd swap file]'];
  const { header, isDirty } = content;
  return [
    `         file name: ${withTilde(ctx.editor.process, header.file) || '[No Name]'}`,
    `          modified: ${isDirty ? 'YES' : 'no'}`,
    `         user name: ${header.user}   host name: ${header.host}`,
    `        process ID: ${header.pid}${isOwnerRunning(ctx, path, header) ? ' (STILL RUNNING)' : ''}`,
    ...interruptionOf(ctx, content),
  ];
}

function interruptionOf(ctx: Context, { backup }: JournalContent): ByteString[] {
  return backup !== undefined && exists(ctx.editor.process, backup)
    ? [`W327: A write was cut off; the old content is in "${backup}"`]
    : [];
}

/** Numbered, under a heading for each folder. */
export function listJournals(ctx: Context, paths: readonly ByteString[]): void {
  const folders = [...new Set([...journalStems(ctx, '').map(headOf), ...paths.map(headOf)])];
  const rowsIn = (folder: ByteString): ByteString[] =>
    paths.flatMap((path, index) =>
      headOf(path) === folder ? [`${index + 1}.    ${tailOf(path)}`, ...describeJournal(ctx, path)] : [],
    );
  const sections = folders.flatMap((folder) => [
    folder === ctx.editor.process.directory ? '   In current directory:' : `   In directory ${folder}:`,
    ...(rowsIn(folder).length > 0 ? rowsIn(folder) : ['      -- none --']),
  ]);
  showListing(ctx, ['Swap files found:', ...sections]);
}

function askAboutJournal(ctx: Context, buffer: TextBuffer, path: ByteString, isRunning: boolean): string {
  const dated = (file: ByteString): ByteString[] => {
    const status = statusOf(ctx.editor.process, file);
    return [
      status
        ? `             dated: ${formatTime('%a %b %d %H:%M:%S %Y', status.mtimeMs / 1000, ctx.editor.process.environment.get('TZ'))}`
        : '      CANNOT BE FOUND',
    ];
  };
  const lines = [
    `Found a swap file by the name "${shortPath(ctx.editor.process, path)}"`,
    ...dated(path),
    ...describeJournal(ctx, path),
    `While opening file "${buffer.shortName}"`,
    ...dated(buffer.name),
    '',
    '(1) Another editor may have this file open. If so, changing it here',
    '    too would leave you with two versions of it: quit, or go on with',
    '    care.',
    '(2) An editor may have crashed while it had changes to this file.',
    `    If so, get them back with ":recover" or "vimd -r ${buffer.shortName}"`,
    '    (see ":help recovery").',
    '    If you have done that already, delete the swap file, and this',
    '    message will not come again.',
  ];
  const canAsk = ctx.ports.display.attachedChannels(ctx).length > 0 || ctx.ports.input.hasPendingKeys(ctx);
  if (!canAsk) {
    showWarning(ctx, `W325: "${buffer.shortName}" has the swap file "${path}"; use ":recover" to get its changes back`);
    return 'e';
  }
  const choices = [
    '&Open Read-Only',
    '&Edit anyway',
    '&Recover',
    ...(isRunning ? [] : ['&Delete it']),
    '&Quit',
    '&Abort',
  ];
  showMessage(ctx, [{ text: 'E325: ATTENTION', highlight: 'ErrorMsg' }], { kind: 'emsg', history: true });
  const answer = ctx.ports.commandLine.confirm(
    ctx,
    `${lines.join('\n')}\n\nSwap file "${shortPath(ctx.editor.process, path)}" already exists!`,
    choices.join('\n'),
    1,
  );
  return (choices[answer - 1] ?? '&Quit')[1].toLowerCase();
}

/** Before a file is read: deals with a journal that is there. Gives a letter as in `v:swapchoice`. */
export function settleExistingJournal(ctx: Context, buffer: TextBuffer): string {
  const { vimVariables, process } = ctx.editor;
  const [path] = othersJournals(ctx, buffer.name);
  if (path === undefined) return 'e';
  const content = readJournal(ctx, path);
  const isRunning = typeof content === 'object' && isOwnerRunning(ctx, path, content.header);
  const remove = (): void => void attempt(() => fs.unlinkSync(systemPath(process, path)));
  if (
    typeof content === 'object' &&
    !content.isDirty &&
    exists(process, buffer.name) &&
    !isRunning &&
    content.header.host === encodeUtf8(os.hostname())
  ) {
    remove();
    return 'e';
  }
  vimVariables.set('swapchoice', '');
  withVimVariables(ctx, { swapname: path }, () =>
    withLock(ctx, 'buffers', () => fireEvent(ctx, 'SwapExists', { buffer: null, match: buffer.shortName })),
  );
  let choice = String(vimVariables.get('swapchoice'));
  const hasDefault = autocommandsOf(ctx.editor).isUntouched('nvim.swapfile');
  if (choice === '' && isRunning && hasDefault && typeof content === 'object') {
    showWarning(ctx, `W325: Ignoring swapfile from Nvim process ${content.header.pid}`);
    return 'e';
  }
  if (choice === '') choice = ctx.options.shortmess.includes('A') ? 'e' : askAboutJournal(ctx, buffer, path, isRunning);
  if (choice === 'd') remove();
  return choice;
}

function chooseJournal(ctx: Context, name: ByteString): ByteString | undefined {
  if (/\.sw[a-p]$/.test(name) || (isJournalName(name) && exists(ctx.editor.process, name))) return name;
  const paths = othersJournals(ctx, name && absolutePath(ctx.editor.process, name));
  if (paths.length === 0) throw new VimError(`E305: No swap file found for ${name}`);
  if (paths.length === 1) return paths[0];
  listJournals(ctx, paths);
  return paths[Number(ctx.ports.script.call(ctx, 'input', ['Enter number of swap file to use (0 to quit): '])) - 1];
}

/** The text of the journal's file, which the current buffer holds. If a write was cut off, the backup has it. */
function originalText(ctx: Context, { header, start, backup }: JournalContent): Iterable<ByteString> {
  const { file, text } = ctx.buffer;
  if (backup !== undefined && statusOf(ctx.editor.process, backup)?.size === header.size) {
    const encodings = ['ucs-bom', header.encoding];
    const old = readText(ctx, backup, { encodings, formats: [header.fileFormat] });
    if (typeof old === 'object') return old.blocks;
  }
  if (start === 'file' && header.size !== file.stamp?.size)
    throw new VimError('E308: The file has changed since its swap file was written, so the changes do not fit it');
  return blocksOf(text);
}

/** The text that a journal stands for. */
function replay(ctx: Context, content: JournalContent): LineTree {
  const { start, changes } = content;
  const text = new LineTree(Array.isArray(start) ? start : originalText(ctx, content));
  for (const { line, removed, lines } of changes) {
    if (line + removed > text.lineCount + 1)
      throw new VimError('E312: Errors detected while recovering; the file does not fit its swap file');
    text.splice(line, removed, lines);
  }
  return text;
}

/** Does `:recover`. `name` is a file, or a journal itself. The recovery can be undone. */
export function recoverFile(ctx: Context, name: ByteString): void {
  const path = chooseJournal(ctx, name);
  if (path === undefined) return openQuietly(ctx, name);
  const content = readJournal(ctx, path);
  if (content === 'unreadable') throw new VimError(`E306: Cannot open ${path}`);
  if (content === 'foreign') throw new VimError(`E307: ${path} does not look like a vimd swap file`);
  const { header } = content;
  showMessage(ctx, `Using swap file "${withTilde(ctx.editor.process, path)}"`, { history: true });
  const file = path === name ? header.file : name;
  if (file !== '' && (findFileBuffer(ctx, file) !== ctx.buffer || content.start === 'file' || !content.start))
    openQuietly(ctx, file);
  applyJournal(ctx, content);
}

function openQuietly(ctx: Context, file: ByteString): void {
  withoutJournalQuestions(ctx, () => editFile(ctx, file, { force: true }));
}

export function withoutJournalQuestions(ctx: Context, action: () => unknown): void {
  recoveringOf(ctx.editor).isActive = true;
  try {
    action();
  } finally {
    recoveringOf(ctx.editor).isActive = false;
  }
}

/** While it is set, opening a file does not ask about its journal. */
export const recoveringOf = attached((_editor: Editor) => ({ isActive: false }));

export function applyJournal(ctx: Context, content: JournalContent): void {
  const { buffer } = ctx;
  const { header } = content;
  for (const warning of interruptionOf(ctx, content)) showWarning(ctx, warning);
  const isFileOther = header.modifiedMs !== (buffer.file.stamp?.modifiedMs ?? 0);
  const text = replay(ctx, content);
  const lines = text.lines(1, text.lineCount);
  const isSame =
    text.lineCount === buffer.text.lineCount && lines.every((line, index) => line === buffer.text.line(index + 1));
  if (!isSame) replaceLines(ctx, buffer, 1, buffer.text.lineCount, lines);
  if (content.start) Object.assign(buffer.options, { fileformat: header.fileFormat, fileencoding: header.encoding });
  clampCursor(ctx);
  if (content.isTorn) showWarning(ctx, 'W326: The end of the swap file is damaged; the last changes may be missing');
  if (isFileOther) showWarning(ctx, 'E308: Warning: Original file may have been changed');
  const verdict = isSame ? 'Buffer contents equals file contents.' : 'You should check if everything is OK.';
  showMessage(ctx, `Recovery completed. ${verdict}\nYou may want to delete the .swp file now.`, { history: true });
}

function* blocksOf(text: LineText): Generator<ByteString> {
  for (let line = 1; line <= text.lineCount; line += text.blockAt(line).lineCount) yield text.blockAt(line).text;
}
