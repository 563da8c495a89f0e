// Making a buffer a terminal: for a job, or for a plugin that feeds it itself.
import type { Callback } from '../../editor/api-values.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { isChanged } from '../../editor/buffers/kinds.ts';
import { windowsShowing } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { parseColor } from '../../editor/highlights/colors.ts';
import { reportingErrors } from '../../editor/messages.ts';
import { clearUndo } from '../../editor/undo/undo.ts';
import { withBuffer } from '../../editor/windows/current.ts';
import { checkTextUnlocked } from '../../editor/windows/locks.ts';
import { nameBuffer } from '../../files/buffers/names.ts';
import { absolutePath, withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { addChannel, newChannelId, removeChannel } from '../channels/channel.ts';
import type { Job } from '../jobs/job.ts';
import { showNotice } from './notices.ts';
import { type Backend, type Dialect, type Size, sizeFor, Terminal, terminalsOf } from './terminal.ts';

const defaultScrollback = 10_000;

function readColors(ctx: Context, buffer: TextBuffer): (number | undefined)[] {
  return Array.from({ length: 16 }, (_, index) => {
    const name = buffer.variables.get(`terminal_color_${index}`) ?? ctx.editor.variables.get(`terminal_color_${index}`);
    const value = typeof name === 'string' ? parseColor(name)?.value : undefined;
    return typeof value === 'number' ? value : undefined;
  });
}

/** Until the next turn of the loop the channel is still known, as a closed one. */
function releaseChannel(ctx: Context, id: number): void {
  ctx.editor.loop.schedule(() => removeChannel(ctx, id));
}

export function makeTerminal(
  ctx: Context,
  buffer: TextBuffer,
  backend: Backend,
  size: Size,
  dialect?: Dialect,
): Terminal {
  const scrollback =
    [buffer.options.scrollback, ctx.options.scrollback].find((lines) => lines > 0) ?? defaultScrollback;
  showNotice(ctx, buffer, 'exitmsg', '', 1);
  Object.assign(buffer.options, {
    buftype: 'terminal',
    channel: backend.channel,
    swapfile: false,
    modified: false,
    scrollback,
  });
  if (!buffer.isEmpty) applyChange(ctx, buffer, { line: 1, removed: buffer.text.lineCount, lines: [], origin: 'load' });
  clearUndo(buffer);
  buffer.variables.set('term_title', buffer.name);
  return new Terminal(ctx, buffer, backend, size, dialect);
}

export function announceOpen(ctx: Context, terminal: Terminal): void {
  const { buffer } = terminal;
  terminal.refresh();
  for (const window of windowsShowing(ctx.editor, buffer))
    Object.assign(window, { cursor: { line: 1, column: 0 }, topLine: 1 });
  withBuffer(ctx, buffer, () => {
    Object.assign(ctx.window.options, { scrollbind: false, cursorbind: false });
    fireEvent(ctx, 'TermOpen');
  });
  if (terminal.colors.length === 0) terminal.colors = readColors(ctx, buffer);
  terminal.fitWindows();
  terminal.receive('');
}

/** Throws unless the current buffer can take a job. A terminal whose program has ended gives way. */
export function prepareForJob(ctx: Context): Size {
  const { buffer } = ctx;
  const old = terminalsOf(ctx.editor).get(buffer);
  checkTextUnlocked(ctx);
  if (old && old.status === undefined) throw new VimError(`Terminal already connected to buffer ${buffer.id}`);
  if (isChanged(buffer)) throw new VimError('jobstart(...,{term=true}) requires unmodified buffer');
  old?.backend.close();
  return sizeFor(ctx, buffer) ?? { width: ctx.window.width, height: ctx.window.height };
}

/** Shows a job in the current buffer, which is named after it. */
export function showJob(
  ctx: Context,
  job: Job,
  label: { readonly command: ByteString; readonly directory: ByteString },
  size: Size,
): void {
  const { buffer, editor } = ctx;
  const directory = withTilde(editor.process, absolutePath(editor.process, label.directory)).replace(/\/$/, '') || '/.';
  fireEvent(ctx, 'BufFilePre');
  if (!buffer.isValid) return job.stop();
  nameBuffer(ctx, buffer, `term://${directory}//${job.child.pid}:${label.command}`);
  fireEvent(ctx, 'BufFilePost');
  if (!buffer.isValid) return job.stop();
  announceOpen(ctx, connectJob(ctx, buffer, job, size));
}

export function connectJob(ctx: Context, buffer: TextBuffer, job: Job, size: Size, dialect?: Dialect): Terminal {
  const close = (): void => {
    job.display = undefined;
    if (job.status === undefined) job.stop();
    else releaseChannel(ctx, job.id);
  };
  const terminal = makeTerminal(
    ctx,
    buffer,
    {
      channel: job.id,
      isJob: true,
      write: (bytes) => job.write(bytes),
      resize: (width, height) => job.resize(width, height),
      resume: () => job.resume(),
      close,
    },
    size,
    dialect,
  );
  job.display = terminal;
  buffer.variables.set('terminal_job_id', job.id);
  buffer.variables.set('terminal_job_pid', job.child.pid);
  return terminal;
}

/** What is sent to the channel is shown, and what is typed goes to `onInput`. The buffer's text is shown first. */
export function openUnconnectedTerminal(
  ctx: Context,
  buffer: TextBuffer,
  onInput: Callback | undefined,
  addsReturns: boolean,
): number {
  const id = newChannelId(ctx);
  const content = buffer.isEmpty || buffer.program ? '' : `${buffer.text.lines(1, buffer.text.lineCount).join('\n')}\n`;
  terminalsOf(ctx.editor).get(buffer)?.backend.close();
  const write = (bytes: ByteString): void => {
    ctx.execution.textLock++;
    try {
      reportingErrors(ctx, () => onInput?.call(ctx, ['input', id, buffer.id, bytes]));
    } finally {
      ctx.execution.textLock--;
    }
  };
  const size = sizeFor(ctx, buffer) ?? { width: ctx.window.width, height: ctx.window.height };
  const terminal = makeTerminal(
    ctx,
    buffer,
    { channel: id, isJob: false, write, resize: () => {}, close: () => releaseChannel(ctx, id) },
    size,
  );
  const show = (bytes: ByteString): boolean => {
    if (terminal.status === undefined) terminal.receive(addsReturns ? bytes.replace(/\r?\n/g, '\r\n') : bytes);
    return terminal.status === undefined;
  };
  const details = { internal: true, buf: buffer.id, buffer: buffer.id };
  addChannel(ctx, {
    id,
    stream: 'socket',
    mode: 'terminal',
    details: () => details,
    write: show,
    close: () => terminal.finish(0),
  });
  announceOpen(ctx, terminal);
  show(content);
  terminal.refresh();
  return id;
}
