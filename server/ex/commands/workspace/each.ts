// Commands that run another in each window, tab page, argument or buffer.
import { fireEvent } from '../../../editor/autocommands/fire.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { pushJump } from '../../../editor/marks/jump-list.ts';
import { reportingErrors } from '../../../editor/messages.ts';
import { enterTabPage, enterWindow, withBuffer } from '../../../editor/windows/current.ts';
import { checkBufferNotFixed } from '../../../editor/windows/locks.ts';
import { isFocusable } from '../../../editor/windows/rearrange.ts';
import { splitWindow } from '../../../editor/windows/split.ts';
import { mayLeaveBuffer } from '../../../files/buffers/abandon.ts';
import { editArgument } from '../../../files/buffers/arguments.ts';
import { showBuffer } from '../../../files/buffers/edit.ts';
import { isAtArgument } from '../../../files/buffers/reports.ts';
import { type AddressKind, defineEx, type ExCommand, type ExDeclaration, type ExSyntax } from '../../declaration.ts';

/** Runs the command after each visit. It stops when a visit fails, or after an error. */
function runInEach<Place>(
  ctx: Context,
  { argument }: ExCommand,
  places: readonly Place[],
  visit: (place: Place) => boolean | 'skip',
): void {
  const { errorCount } = ctx.execution;
  const { modifiers } = ctx.execution;
  ctx.execution.modifiers = { ...modifiers, keepjumps: true };
  for (const place of places) {
    ctx.editor.interrupt.check();
    const outcome = visit(place);
    if (outcome === true) ctx.ports.script.execute(ctx, argument);
    if (!outcome || ctx.execution.errorCount > errorCount) return;
  }
}

function within<Place>({ addressCount, range }: ExCommand, places: readonly Place[]): readonly Place[] {
  return addressCount === 0 ? places : places.slice(range.first - 1, range.last);
}

/** For commands that load one buffer after another: loading syntax for each can wait until the end. */
function visitingBuffers(ctx: Context, force: boolean, action: () => void): void {
  if (ctx.window.options.winfixbuf) leaveFixedWindow(ctx, force);
  if (!mayLeaveBuffer(ctx, ctx.window, { force, autowrites: true })) return;
  const { eventignore } = ctx.options;
  const syntaxes = new Map(allBuffers(ctx.editor).map((buffer) => [buffer, buffer.options.syntax]));
  const stopListening = ctx.editor.signals.bufferRead.listen((_ctx, buffer) => syntaxes.delete(buffer));
  pushJump(ctx);
  ctx.options.eventignore = eventignore === '' ? 'Syntax' : `${eventignore},Syntax`;
  try {
    action();
  } finally {
    ctx.options.eventignore = eventignore;
    stopListening();
  }
  for (const buffer of allBuffers(ctx.editor)) {
    const { syntax } = buffer.options;
    if (!buffer.isLoaded || syntax === (syntaxes.get(buffer) ?? '')) continue;
    withBuffer(ctx, buffer, () => fireEvent(ctx, 'Syntax', { match: syntax, file: buffer.shortName, force: true }));
  }
}

/** Goes to the previous window if that may change its buffer, or else to a new one. */
export function leaveFixedWindow(ctx: Context, force: boolean): void {
  const { previousWindow } = ctx.tabPage;
  if (force) return;
  if (previousWindow && !previousWindow.options.winfixbuf) enterWindow(ctx, previousWindow);
  if (ctx.window.options.winfixbuf) reportingErrors(ctx, () => splitWindow(ctx));
  checkBufferNotFixed(ctx, false);
}

function defineEach(name: string, place: string, addresses: AddressKind, run: ExDeclaration['run']): ExDeclaration {
  const accepts: ExSyntax[] = ['bang', 'requiredArgument', 'noComment'];
  return defineEx({
    name,
    doc: `Runs a command in each ${place}.`,
    range: 'all',
    addresses,
    accepts,
    complete: 'command',
    run,
  });
}

export const eachCommands = [
  defineEach('windo', 'window of the tab page', 'windows', (ctx, command) =>
    runInEach(ctx, command, within(command, ctx.tabPage.windows), (window) => {
      if (!window.isValid || !isFocusable(window)) return 'skip';
      enterWindow(ctx, window);
      return ctx.window === window;
    }),
  ),
  defineEach('tabdo', 'tab page', 'tabs', (ctx, command) => {
    if (ctx.window.options.winfixbuf) leaveFixedWindow(ctx, command.bang);
    runInEach(ctx, command, within(command, [...ctx.seat.tabPages]), (tabPage) => {
      if (tabPage.isValid) enterTabPage(ctx, tabPage);
      return tabPage.isValid;
    });
  }),
  defineEach('argdo', 'file of the argument list', 'arguments', (ctx, command) => {
    if (ctx.window.argumentList.entries.length === 0) throw new VimError('E163: There is only one file to edit');
    visitingBuffers(ctx, command.bang, () =>
      runInEach(ctx, command, within(command, [...ctx.window.argumentList.entries.keys()]), (index) => {
        if (index >= ctx.window.argumentList.entries.length) return false;
        const isThere = ctx.window.argumentIndex === index && isAtArgument(ctx, ctx.window) && ctx.buffer.isLoaded;
        return isThere || editArgument(ctx, index, { force: command.bang });
      }),
    );
  }),
  defineEach('bufdo', 'listed buffer', 'buffers', (ctx, command) => {
    const { first, last } = command.range;
    const buffers = allBuffers(ctx.editor).filter(({ id }) => id >= first && id <= last);
    visitingBuffers(ctx, command.bang, () =>
      runInEach(ctx, command, buffers, (buffer) => {
        if (!buffer.isValid || !buffer.options.buflisted) return 'skip';
        showBuffer(ctx, buffer, { force: command.bang });
        return ctx.buffer === buffer;
      }),
    );
  }),
];
