// Shell commands from the command line: `:!`, filters, `:read !` and `:write !`.
import { attached } from '../../../editor/attached.ts';
import type { EventName } from '../../../editor/autocommands/events.ts';
import { fireEvent, hasAutocommands } from '../../../editor/autocommands/fire.ts';
import { isChanged, isUnended } from '../../../editor/buffers/kinds.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToFirstNonBlank } from '../../../editor/cursor.ts';
import { applyChange, checkModifiable } from '../../../editor/edit.ts';
import type { Editor } from '../../../editor/editor.ts';
import { VimError } from '../../../editor/errors.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import { showMessage } from '../../../editor/messages.ts';
import { autowriteAll } from '../../../files/buffers/abandon.ts';
import { checkFilesSoon } from '../../../files/buffers/outside-changes.ts';
import { checkMayStartProcess, runProcess } from '../../../files/processes.ts';
import { shellWords } from '../../../files/shell.ts';
import { attempt, readSmallFile, systemPath } from '../../../host/disk.ts';
import { temporaryName } from '../../../host/standard-paths.ts';
import { messageAreaOf } from '../../../screen/messages/area.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { LineRange } from '../../../text/position.ts';
import { defineEx } from '../../declaration.ts';

import { unlinkSync, writeFileSync } from 'node:fs';
/** Of a flood of output, only this many bytes from the start and from the end are shown. */
const shownBytes = 64 * 1024;

const shellStateOf = attached((_editor: Editor) => ({ previous: undefined as ByteString | undefined }));

/** Each `!` stands for the previous command, and the result becomes the previous command. */
function recall(ctx: Context, text: ByteString): ByteString {
  checkMayStartProcess(ctx);
  const state = shellStateOf(ctx.editor);
  const command = text.replace(/^[ \t]+/, '').replace(/\\?!/g, (bang) => {
    if (bang === '!' && state.previous === undefined) throw new VimError('E34: No previous command');
    return bang === '!' ? (state.previous ?? '') : '!';
  });
  if (command !== '') state.previous = command;
  return command;
}

function wordsFor(ctx: Context, command: ByteString): ByteString[] {
  const { shellquote, verbose } = ctx.options;
  if (ctx.options.shell === '') throw new VimError("E91: 'shell' option is empty");
  const quoted = shellquote + command + shellquote;
  if (verbose > 3) showMessage(ctx, `Executing command: "${quoted}"\n`);
  return shellWords(ctx, quoted);
}

function* textOf(ctx: Context, { first, last }: LineRange): Generator<ByteString> {
  const { text, options, isEmpty } = ctx.buffer;
  const ending = { dos: '\r\n', mac: '\r' }[options.fileformat] ?? '\n';
  const lacksLastEnd = isUnended(ctx.buffer, last, options.binary);
  for (let line = first; line <= last && !isEmpty; line += 1000) {
    const end = Math.min(last, line + 999);
    yield text.lines(line, end).join(ending) + (end === last && lacksLastEnd ? '' : ending);
  }
}

function reportStatus(ctx: Context, status: number): void {
  if (status > 0) showMessage(ctx, `\nshell returned ${status}\n`, { kind: 'shell_ret', append: true });
}

/** Runs a command and shows what it prints as it comes. */
export function runShowing(ctx: Context, command: ByteString, input: Iterable<ByteString>): void {
  let total = 0;
  let tail = '';
  const show = (bytes: ByteString, stream: 'stdout' | 'stderr'): void => {
    const text = bytes.replaceAll('\x07', '');
    if (text !== bytes) ctx.ports.display.ringBell(ctx, 'shell');
    const isError = stream === 'stderr';
    showMessage(ctx, [{ text, highlight: isError ? 'StderrMsg' : 'StdoutMsg' }], {
      kind: isError ? 'shell_err' : 'shell_out',
      append: true,
    });
    ctx.ports.display.update(ctx);
  };
  const status = runProcess(ctx, wordsFor(ctx, command), input, (bytes, stream) => {
    total += bytes.length;
    if (total <= shownBytes || ctx.ports.display.attachedChannels(ctx).length === 0) show(bytes, stream);
    else tail = (tail + bytes).slice(-shownBytes);
  });
  if (tail !== '') show(total > 2 * shownBytes ? `\n...${tail.slice(tail.indexOf('\n'))}` : tail, 'stdout');
  reportStatus(ctx, status);
  // The prompt for ENTER starts a row of its own, even below output that ends in a line break.
  if (status === 0 && ctx.execution.silence === 0) messageAreaOf(ctx.seat).hasOutput = true;
}

/** Puts a command's output in the place of `removed` lines from `line` on, which are its input. Gives its line count. */
function replaceByOutput(ctx: Context, command: ByteString, line: number, removed: number): number {
  const { buffer } = ctx;
  checkModifiable(ctx, buffer);
  const file = ctx.options.shelltemp ? temporaryName(ctx.editor.process) : undefined;
  const fire = (event: EventName): void => {
    if (file !== undefined) fireEvent(ctx, event, { file });
    if (ctx.buffer !== buffer) throw new VimError('E135: *Filter* Autocommands must not change current buffer');
  };
  const mark = (first: number, last: number): void =>
    setChangeMarks(ctx, { line: Math.max(1, first), column: 0 }, { line: Math.max(1, last), column: 0 });
  const end = line + removed - 1;
  const { changeStart, changeEnd } = marksOf(buffer);
  if (file !== undefined)
    Object.assign(marksOf(buffer), { changeStart: { line, column: 0 }, changeEnd: { line: end, column: 0 } });
  if (removed > 0) fire('FilterWritePre');
  Object.assign(marksOf(buffer), { changeStart, changeEnd });
  const input = textOf(ctx, { first: line, last: Math.min(end, buffer.text.lineCount) });
  let output = '';
  reportStatus(
    ctx,
    runProcess(ctx, wordsFor(ctx, command), input, (bytes) => (output += bytes)),
  );
  if (removed > 0) fire('FilterWritePost');
  if (file !== undefined && hasAutocommands(ctx, 'FilterReadPre')) {
    mark(end, end);
    output = throughFile(ctx, file, output, () => fire('FilterReadPre'));
  }
  const lines = output === '' ? [] : output.split(buffer.options.binary ? '\n' : /\r?\n/);
  const isEnded = lines.at(-1) === '';
  if (isEnded) lines.pop();
  const keepsMarks = ctx.execution.modifiers.keepmarks || !ctx.options.cpoptions.includes('R');
  const moveMark = keepsMarks ? undefined : (): undefined => undefined;
  if (file !== undefined && hasAutocommands(ctx, 'FilterReadPost')) {
    // These autocommands see the output below the lines that it is about to replace.
    if (lines.length > 0) applyChange(ctx, buffer, { line: end + 1, removed: 0, lines });
    mark(end + 1, end + lines.length);
    fire('FilterReadPost');
    if (removed > 0 && end <= buffer.text.lineCount) applyChange(ctx, buffer, { line, removed, lines: [], moveMark });
  } else if (removed + lines.length > 0) applyChange(ctx, buffer, { line, removed, lines, moveMark });
  const last = Math.min(line + lines.length - 1, buffer.text.lineCount);
  mark(Math.min(line, last), last);
  if (!isEnded) buffer.file.unendedLine = { line: last, tick: buffer.changedTick };
  return lines.length;
}

/** Lets `action` work on the text as a file. */
function throughFile(ctx: Context, file: ByteString, text: ByteString, action: () => void): ByteString {
  const path = systemPath(ctx.editor.process, file);
  attempt(() => writeFileSync(path, text, 'latin1'));
  try {
    action();
    return readSmallFile(ctx.editor.process, file) ?? text;
  } finally {
    attempt(() => unlinkSync(path));
  }
}

/** `:{range}!command`, and the operators that run 'equalprg' or 'formatprg'. */
export function filterLines(ctx: Context, { first, last }: LineRange, command: ByteString): void {
  const count = last - first + 1;
  replaceByOutput(ctx, command, first, count);
  moveToFirstNonBlank(ctx, Math.min(first, ctx.buffer.text.lineCount));
  if (count > ctx.options.report) showMessage(ctx, `${count} lines filtered`, { isStatus: true, history: true });
  fireEvent(ctx, 'ShellFilterPost');
}

/** `:{line}read !command` */
export function readFromShell(ctx: Context, line: number, text: ByteString): void {
  const count = replaceByOutput(ctx, recall(ctx, text), line + 1, 0);
  moveToFirstNonBlank(ctx, Math.max(1, line + count));
  if (count > ctx.options.report) showMessage(ctx, `${count} more lines`, { isStatus: true, history: true });
  fireEvent(ctx, 'ShellFilterPost');
}

/** `:{range}write !command` */
export function writeToShell(ctx: Context, range: LineRange, text: ByteString): void {
  const command = recall(ctx, text);
  showMessage(ctx, '', { startsBelow: true });
  runShowing(ctx, command, textOf(ctx, range));
  fireEvent(ctx, 'ShellFilterPost');
}

export const shellCommand = defineEx({
  name: '!',
  doc: 'Run a shell command, or with a range, filter those lines through it.',
  range: 'all',
  accepts: ['bang', 'argument', 'files'],
  allowedIn: ['locked'],
  complete: 'shellcmd',
  run: (ctx, { bang, argument, range, addressCount }) => {
    const command = recall(ctx, (bang ? '!' : '') + argument);
    if (addressCount > 0) return command === '' ? undefined : filterLines(ctx, range, command);
    autowriteAll(ctx);
    const isUnsaved = [...ctx.editor.buffers.values()].some(isChanged);
    showMessage(ctx, `:!${command}\r\n${ctx.options.warn && isUnsaved ? '[No write since last change]\n' : ''}`, {
      kind: 'shell_cmd',
    });
    runShowing(ctx, command, []);
    fireEvent(ctx, 'ShellCmdPost');
    checkFilesSoon(ctx);
  },
});
