// Commands that edit a file, in this window or in a new one.
import { fireEvent } from '../../../editor/autocommands/fire.ts';
import type { Context } from '../../../editor/context.ts';
import type { Window } from '../../../editor/window.ts';
import { closeWindow, isLastWindow } from '../../../editor/windows/close.ts';
import { checkBufferNotFixed } from '../../../editor/windows/locks.ts';
import { openTabPage, splitWindow } from '../../../editor/windows/split.ts';
import { editBuffer, editFile, type EditRequest } from '../../../files/buffers/edit.ts';
import { findEditedFile } from '../../../files/buffers/find.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { countOf, editRequestOf, editSyntax } from './shared.ts';

function edit(ctx: Context, command: ExCommand, request: EditRequest = {}): boolean {
  const whole = { ...editRequestOf(command), ...request };
  return command.argument === '' ? editBuffer(ctx, ctx.buffer, whole) : editFile(ctx, command.argument, whole);
}

/** Opens a window or tab page with `open`, and edits `path` there: the same buffer if it is undefined. */
export function editInNewWindow(
  ctx: Context,
  path: ByteString | undefined,
  request: EditRequest,
  open: () => Window,
): void {
  const { window: origin, tabPage } = ctx;
  const window = open();
  if (path === undefined) {
    if (request.readOnly) ctx.buffer.options.readonly = true;
    if (request.command !== undefined) ctx.ports.script.execute(ctx, request.command);
  } else {
    let isEdited = false;
    try {
      isEdited = editFile(ctx, path, { ...request, keepsText: true });
    } finally {
      if (!isEdited && window.isValid && window.buffer === origin.buffer && !isLastWindow(window))
        closeWindow(ctx, window);
    }
    if (isEdited) Object.assign(ctx.window.options, { scrollbind: false, cursorbind: false });
  }
  if (ctx.tabPage !== tabPage) fireEvent(ctx, 'TabNewEntered');
  else if (path && origin.isValid && origin.buffer !== ctx.buffer && !ctx.execution.modifiers.keepalt)
    origin.alternate = ctx.buffer;
}

interface SplitManner {
  readonly vertical?: boolean;
  readonly inTabPage?: boolean;
  /** Without a file, the window gets a new buffer. */
  readonly isNew?: boolean;
  readonly readOnly?: boolean;
  /** The file is looked for in 'path'. */
  readonly finds?: boolean;
}

function runSplit(
  ctx: Context,
  command: ExCommand,
  { vertical, inTabPage, isNew, readOnly, finds }: SplitManner,
): void {
  const count = countOf(command);
  const named = finds ? findEditedFile(ctx, command.argument, inTabPage ? 1 : (count ?? 1)) : command.argument;
  const { tab } = ctx.execution.modifiers;
  editInNewWindow(
    ctx,
    named || (isNew || ctx.buffer.options.buftype === 'quickfix' ? '' : undefined),
    { ...editRequestOf(command), readOnly },
    () =>
      inTabPage || tab !== undefined
        ? openTabPage(ctx, tab ?? count, named)
        : splitWindow(ctx, { vertical, size: finds ? undefined : count }),
  );
}

function defineSplit(name: string, doc: string, manner: SplitManner): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    addresses: manner.inTabPage ? 'tabs' : 'other',
    accepts: [...editSyntax, 'zero', ...(manner.finds ? (['requiredArgument'] as const) : [])],
    complete: manner.finds ? 'file_in_path' : 'file',
    run: (ctx, command) => runSplit(ctx, command, manner),
  });
}

/** `:visual` and `:view` also end Ex mode. */
function defineVisual(name: string, doc: string, readOnly: boolean): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: editSyntax,
    complete: 'file',
    run: (ctx, command) => {
      const { isExMode } = ctx.seat;
      ctx.seat.isExMode = false;
      if (!isExMode || command.argument !== '') edit(ctx, command, { readOnly });
    },
  });
}

function defineEdit(name: string): ExDeclaration {
  return defineEx({
    name,
    doc: 'Edits a file, or reads the current one again.',
    accepts: editSyntax,
    complete: 'file',
    run: (ctx, command) => void edit(ctx, command),
  });
}

export const editCommands = [
  defineEdit('e[dit]'),
  defineEdit('ex'),
  defineVisual('vi[sual]', 'Leaves Ex mode, or edits a file.', false),
  defineVisual('vie[w]', 'Edits a file as read-only.', true),
  defineEx({
    name: 'ene[w]',
    doc: 'Edits a new buffer without a name.',
    accepts: ['bang', 'bar'],
    run: (ctx, { bang }) => void editFile(ctx, '', { force: bang }),
  }),
  defineEx({
    name: 'fin[d]',
    doc: "Edits a file that is found in 'path'.",
    range: 'current',
    addresses: 'other',
    accepts: [...editSyntax, 'requiredArgument'],
    complete: 'file_in_path',
    run: (ctx, command) => {
      checkBufferNotFixed(ctx, command.bang);
      editFile(ctx, findEditedFile(ctx, command.argument, countOf(command) ?? 1), editRequestOf(command));
    },
  }),
  defineSplit('sp[lit]', 'Splits the window in two, one above the other.', {}),
  defineSplit('vs[plit]', 'Splits the window in two, side by side.', { vertical: true }),
  defineSplit('new', 'Opens a window on a new buffer.', { isNew: true }),
  defineSplit('vne[w]', 'Opens a window on a new buffer, beside this one.', { isNew: true, vertical: true }),
  defineSplit('sv[iew]', 'Opens a window on a file as read-only.', { readOnly: true }),
  defineSplit('sf[ind]', "Opens a window on a file that is found in 'path'.", { finds: true }),
  defineSplit('tabnew', 'Opens a tab page on a file or a new buffer.', { inTabPage: true, isNew: true }),
  defineSplit('tabe[dit]', 'Opens a tab page on a file or a new buffer.', { inTabPage: true, isNew: true }),
  defineSplit('tabf[ind]', "Opens a tab page on a file that is found in 'path'.", { inTabPage: true, finds: true }),
];
