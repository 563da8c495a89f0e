// Commands that give each of several buffers a window.
import { withQuietVisits } from '../../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { isChanged, mayHide } from '../../../editor/buffers/kinds.ts';
import { allBuffers } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { pushJump } from '../../../editor/marks/jump-list.ts';
import type { Window } from '../../../editor/window.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import { equalizeWindows } from '../../../editor/windows/layout.ts';
import { hasRoom } from '../../../editor/windows/placement.ts';
import { openTabPage, placementFor, splitWindow } from '../../../editor/windows/split.ts';
import { autowrite, wouldUnload } from '../../../files/buffers/abandon.ts';
import { editArgument, setArguments, withArgumentsLocked } from '../../../files/buffers/arguments.ts';
import { closeWindowIfSaved } from '../../../files/buffers/closing.ts';
import { editBuffer, isReusable } from '../../../files/buffers/edit.ts';
import { bufferForFile } from '../../../files/buffers/names.ts';
import { checkFile } from '../../../files/buffers/outside-changes.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { countOf, editRequestOf, fileListSyntax, filesOf } from './shared.ts';

interface Spread {
  readonly buffers: readonly TextBuffer[];
  readonly force: boolean;
  /** The buffers are the argument list, and each window takes its place in that. */
  readonly areArguments?: boolean;
}

/** Whether a window fills the tab page across the direction in which the new ones are lined up. */
function spansTabPage(ctx: Context, window: Window): boolean {
  const axis = ctx.execution.modifiers.vertical ? 'height' : 'width';
  return window.frame?.[axis] === window.tabPage.layout[axis];
}

/** Closes the windows that are not to stay, except the last, and returns those that do. */
function clearWindows(ctx: Context, { buffers, force }: Spread, inTabPages: boolean): Map<TextBuffer, Window> {
  const kept = new Map<TextBuffer, Window>();
  for (const window of (inTabPages ? ctx.seat.tabPages : [ctx.tabPage]).flatMap(({ windows }) => windows)) {
    if (!window.isValid || window.isTemporary) continue;
    const { buffer } = window;
    const isWanted = buffers.includes(buffer) && !kept.has(buffer) && spansTabPage(ctx, window);
    if (isWanted && !(inTabPages && [...kept.values()].some(({ tabPage }) => tabPage === window.tabPage)))
      kept.set(buffer, window);
    else closeWindowIfSaved(ctx, window, force);
  }
  return kept;
}

function spread(ctx: Context, request: Spread): void {
  const { modifiers } = ctx.execution;
  const { argumentList } = ctx.window;
  const inTabPages = modifiers.tab !== undefined;
  const windows: Window[] = [];
  ctx.execution.modifiers = { ...modifiers, tab: undefined, split: undefined };
  pushJump(ctx);
  const kept = clearWindows(ctx, request, inTabPages);
  withQuietVisits(ctx, () => {
    const spare = ctx.tabPage.layout.window;
    const isSpareFree =
      spare &&
      !kept.has(spare.buffer) &&
      !spare.options.winfixbuf &&
      (request.force || mayHide(ctx, spare.buffer) || !isChanged(spare.buffer));
    for (const [index, buffer] of request.buffers.entries()) {
      const previous = windows.at(-1);
      if (previous && !previous.isValid) throw new VimError('E249: Window layout changed unexpectedly');
      const own = kept.get(buffer);
      kept.delete(buffer);
      if (own?.isValid && own.tabPage === previous?.tabPage && own.frame?.parent === previous.frame?.parent)
        own.frame?.moveAfter(previous.frame);
      if (!own && !buffer.isValid) continue;
      enterWindow(ctx, own?.isValid ? own : (previous ?? (ctx.tabPage.layout.windows().at(-1) as Window)));
      if (
        !own &&
        !(index === 0 && isSpareFree) &&
        !openNext(ctx, inTabPages && ctx.seat.tabPages.length < ctx.options.tabpagemax)
      )
        break;
      windows.push(ctx.window);
      if (request.areArguments) Object.assign(ctx.window, { argumentList, argumentIndex: index });
      if (ctx.buffer !== buffer || !buffer.isLoaded) editBuffer(ctx, buffer, { force: true, keepsText: true });
    }
  });
  if (windows[0]?.isValid) enterWindow(ctx, windows[0]);
  equalizeWindows(ctx, [modifiers.vertical ? 'width' : 'height']);
}

/** Returns false if there is no room. */
function openNext(ctx: Context, inTabPage: boolean): boolean {
  if (inTabPage) return Boolean(openTabPage(ctx, ctx.seat.tabPages.length));
  equalizeWindows(ctx, ['height', 'width']);
  const request = { side: 'belowright' } as const;
  return hasRoom(ctx, placementFor(ctx, request)) && Boolean(splitWindow(ctx, request));
}

function spreadArguments(ctx: Context, count: number | undefined, force: boolean): void {
  const { argumentList } = ctx.window;
  const entries = argumentList.entries.slice(0, count || undefined);
  if (entries.length === 0) return;
  withArgumentsLocked(ctx, () => {
    const buffers = entries.map(
      (entry) => ctx.editor.buffers.get(entry.bufferId) ?? bufferForFile(ctx, entry.name, { listed: true }),
    );
    spread(ctx, { buffers, force, areArguments: true });
  });
  if (entries.length === argumentList.entries.length) argumentList.hasReachedLast = true;
}

function drop(ctx: Context, command: ExCommand): void {
  setArguments(ctx, filesOf(ctx, command));
  const buffers = ctx.window.argumentList.entries.flatMap(({ bufferId }) => ctx.editor.buffers.get(bufferId) ?? []);
  const windowFor = (buffer: TextBuffer): Window | undefined =>
    [ctx.tabPage, ...ctx.seat.tabPages].flatMap(({ windows }) => windows).find((window) => window.buffer === buffer);
  const request = { ...editRequestOf(command), force: false };
  if (buffers.length === 0) return;
  if (ctx.execution.modifiers.tab !== undefined) {
    ctx.execution.modifiers = { ...ctx.execution.modifiers, tab: undefined };
    for (const [index, buffer] of buffers.entries()) {
      if (windowFor(buffer)) continue;
      if (!isReusable(ctx)) openTabPage(ctx);
      editArgument(ctx, index, { ...request, command: undefined });
    }
  }
  const window = windowFor(buffers[0]);
  if (!window?.buffer.isLoaded) {
    const splits = wouldUnload(ctx, ctx.window) && isChanged(ctx.buffer) && !autowrite(ctx, ctx.buffer);
    return void editArgument(ctx, 0, { ...request, splits });
  }
  enterWindow(ctx, window);
  window.argumentIndex = 0;
  if (!isChanged(window.buffer)) checkFile(ctx, window.buffer, true);
  if (request.command !== undefined) ctx.ports.script.execute(ctx, request.command);
}

const counting = { range: 'current', addresses: 'other', accepts: ['bang', 'count', 'bar'] } as const;

function defineAllBuffers(
  names: readonly string[],
  doc: string,
  isWanted: (buffer: TextBuffer) => boolean,
): ExDeclaration[] {
  const run = (ctx: Context, command: ExCommand): void => {
    const wanted = allBuffers(ctx.editor).filter((buffer) => buffer.options.buflisted && isWanted(buffer));
    spread(ctx, { buffers: wanted.slice(0, countOf(command)), force: false });
  };
  return names.map((name) => defineEx({ ...counting, name, doc, run }));
}

export const openAllCommands = [
  ...['al[l]', 'sal[l]'].map((name) =>
    defineEx({
      ...counting,
      name,
      doc: 'Gives each argument a window.',
      run: (ctx, command) => spreadArguments(ctx, countOf(command), command.bang),
    }),
  ),
  ...defineAllBuffers(['ba[ll]', 'sba[ll]'], 'Gives each listed buffer a window.', () => true),
  ...defineAllBuffers(['unh[ide]', 'sun[hide]'], 'Gives each loaded buffer a window.', ({ isLoaded }) => isLoaded),
  defineEx({
    name: 'dr[op]',
    doc: 'Goes to the window of a file, or edits it here.',
    accepts: [...fileListSyntax, 'requiredArgument'],
    complete: 'file',
    run: drop,
  }),
];
