// Commands that close windows or end the editor.
import { runningEvent } from '../../../editor/autocommands/fire.ts';
import { exitEditor, quitsSeat } from '../../../editor/buffers/exit.ts';
import { isChanged } from '../../../editor/buffers/kinds.ts';
import type { Context } from '../../../editor/context.ts';
import { showMessage } from '../../../editor/messages.ts';
import { closeWindow } from '../../../editor/windows/close.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import { checkMayLeave, commandWindowError } from '../../../editor/windows/locks.ts';
import {
  announceQuit,
  areAllSaved,
  closeOtherWindows,
  closePreviewWindow,
  closeWindowSafely,
  quitWindow,
} from '../../../files/buffers/closing.ts';
import { saveAllBuffers } from '../../../files/buffers/save.ts';
import { defineEx, type ExDeclaration } from '../../declaration.ts';
import { countOf, windowOf } from './shared.ts';
import { runWrite, writeSyntax } from './writing.ts';
import { runningError } from '../../../files/buffers/abandon.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';

/** In the command-line window, each of these only closes that. */
export function closesCommandWindow(ctx: Context): boolean {
  const { commandWindow } = ctx.seat;
  if (commandWindow) ctx.seat.isLeavingCommandWindow = true;
  else checkMayLeave(ctx);
  return commandWindow !== undefined;
}

function quitAll(ctx: Context, force: boolean, save?: () => boolean): void {
  if (ctx.seat.commandWindow && !force) throw commandWindowError();
  if (!ctx.seat.commandWindow) checkMayLeave(ctx);
  if (!announceQuit(ctx, ctx.window, () => true) || (save && !save()) || quitsSeat(ctx)) return;
  if ((force && !save) || areAllSaved(ctx, 'all')) exitEditor(ctx, 0);
}

function defineQuitAll(name: string): ExDeclaration {
  return defineEx({
    name,
    doc: 'Ends the editor, unless there are unsaved changes.',
    accepts: ['bang', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, { bang }) => quitAll(ctx, bang),
  });
}

function defineSaveAndQuit(name: string, doc: string, always: boolean): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'all',
    accepts: writeSyntax,
    allowedIn: always ? [] : ['locked'],
    complete: 'file',
    run: (ctx, command) => {
      if (closesCommandWindow(ctx)) return;
      if ((always || isChanged(ctx.buffer)) && !runWrite(ctx, command)) return;
      quitWindow(ctx, ctx.window, { force: command.bang, isWritten: true });
    },
  });
}

function defineSaveAllAndQuit(name: string): ExDeclaration {
  return defineEx({
    name,
    doc: 'Writes all changed buffers and ends the editor.',
    accepts: ['bang', 'fileOptions', 'bar'],
    run: (ctx, { bang, fileOptions }) =>
      quitAll(ctx, bang, () => {
        const isSaved = saveAllBuffers(ctx, { force: bang, fileOptions });
        if (!bang && allBuffers(ctx.editor).some(({ program }) => program?.isRunning && program.isJob))
          throw runningError();
        return isSaved;
      }),
  });
}

const onWindow = { range: 'current', addresses: 'windows', accepts: ['bang', 'count', 'bar'] } as const;

export const quitCommands = [
  defineEx({
    ...onWindow,
    name: 'q[uit]',
    doc: 'Closes a window, and ends the editor with the last one.',
    allowedIn: ['locked'],
    run: (ctx, command) => {
      if (!closesCommandWindow(ctx)) quitWindow(ctx, windowOf(ctx, command), { force: command.bang });
    },
  }),
  defineQuitAll('qa[ll]'),
  defineQuitAll('quita[ll]'),
  defineSaveAndQuit('wq', 'Writes the buffer and quits its window.', true),
  defineSaveAndQuit('x[it]', 'Writes the buffer if it has changes, and quits its window.', false),
  defineSaveAndQuit('exi[t]', 'Writes the buffer if it has changes, and quits its window.', false),
  defineSaveAllAndQuit('wqa[ll]'),
  defineSaveAllAndQuit('xa[ll]'),
  defineEx({
    name: 'cq[uit]',
    doc: 'Ends the editor with an exit code, 1 by default, without writing anything.',
    range: 'current',
    addresses: 'unsigned',
    accepts: ['bang', 'count', 'zero', 'bar'],
    allowedIn: ['locked'],
    run: (ctx, command) => exitEditor(ctx, countOf(command) ?? 1),
  }),
  defineEx({
    ...onWindow,
    name: 'clo[se]',
    doc: 'Closes a window, but never the last.',
    allowedIn: ['locked'],
    run: (ctx, command) => {
      if (!closesCommandWindow(ctx)) closeWindowSafely(ctx, windowOf(ctx, command), command.bang);
    },
  }),
  defineEx({
    ...onWindow,
    name: 'hid[e]',
    doc: 'Closes a window and keeps its buffer loaded.',
    run: (ctx, command) => void closeWindow(ctx, windowOf(ctx, command), { force: command.bang }),
  }),
  defineEx({
    ...onWindow,
    name: 'on[ly]',
    doc: 'Closes all other windows of the tab page.',
    run: (ctx, command) => {
      enterWindow(ctx, windowOf(ctx, command));
      if (ctx.tabPage.windows.length === 1 && !runningEvent(ctx))
        return showMessage(ctx, 'Already only one window', { history: true });
      closeOtherWindows(ctx, command.bang);
    },
  }),
  defineEx({
    name: 'pc[lose]',
    doc: 'Closes the preview window.',
    accepts: ['bang', 'bar'],
    run: (ctx, { bang }) => closePreviewWindow(ctx, bang),
  }),
  defineEx({
    ...onWindow,
    name: 'fc[lose]',
    doc: 'Closes the highest floating windows, or with `!` all.',
    addresses: 'other',
    run: (ctx, command) => {
      const floats = ctx.tabPage.windows.filter(({ float, isTemporary }) => float && !isTemporary);
      floats.sort((left, right) => (right.float?.zIndex ?? 0) - (left.float?.zIndex ?? 0));
      for (const window of floats.slice(0, command.bang ? undefined : (countOf(command) ?? 1)))
        if (window.isValid && window.tabPage === ctx.tabPage) closeWindow(ctx, window);
    },
  }),
];
