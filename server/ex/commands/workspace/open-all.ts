// Commands that give each of several buffers a window.
import { fireEvent, withQuietVisits } from '../../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { isChanged, mayHide } from '../../../editor/buffers/kinds.ts';
import { allBuffers, isShownElsewhere } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { pushJump } from '../../../editor/marks/jump-list.ts';
import type { Window } from '../../../editor/window.ts';
import { closeWindow, isLastInTabPage, isLastWindow } from '../../../editor/windows/close.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import type { Axis } from '../../../editor/windows/frame.ts';
import { equalizeWindows, placeWindows } from '../../../editor/windows/layout.ts';
import { openTabPage, splitWindow } from '../../../editor/windows/split.ts';
import { autowrite, wouldUnload } from '../../../files/buffers/abandon.ts';
import { editArgument, setArguments, withArgumentsLocked } from '../../../files/buffers/arguments.ts';
import { closeWindowIfSaved } from '../../../files/buffers/closing.ts';
import { editBuffer, isReusable } from '../../../files/buffers/edit.ts';
import { bufferForFile } from '../../../files/buffers/names.ts';
import { checkFile } from '../../../files/buffers/outside-changes.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { countOf, editRequestOf, fileListSyntax, filesOf } from './shared.ts';

/** Whether a window fills the tab page across the direction in which the new ones are lined up. */
function spansTabPage(ctx: Context, window: Window): boolean {
  const axis = ctx.execution.modifiers.vertical ? 'height' : 'width';
  return window.frame?.[axis] === window.tabPage.layout[axis];
}

/** Lines up one window after another, or with `:tab` one tab page after another. */
class LineUp {
  readonly windows: Window[] = [];
  private readonly inTabPages: boolean;
  /** The windows that stay, by their buffers. */
  private readonly kept = new Map<TextBuffer, Window>();

  constructor(private readonly ctx: Context) {
    const { modifiers } = ctx.execution;
    this.inTabPages = modifiers.tab !== undefined;
    ctx.execution.modifiers = { ...modifiers, tab: undefined, split: undefined };
    pushJump(ctx);
  }

  /** Keeps one window for each wanted buffer that has one in line, and gives the others to `dismiss`. */
  sortOut(isWanted: (buffer: TextBuffer) => boolean, dismiss: (window: Window) => void): void {
    const { ctx, kept, inTabPages } = this;
    for (const window of (inTabPages ? ctx.seat.tabPages : [ctx.tabPage]).flatMap(({ windows }) => windows)) {
      if (!window.isValid || window.isTemporary) continue;
      const sharesTabPage = inTabPages && [...kept.values()].some(({ tabPage }) => tabPage === window.tabPage);
      if (isWanted(window.buffer) && !kept.has(window.buffer) && spansTabPage(ctx, window) && !sharesTabPage)
        kept.set(window.buffer, window);
      else if (inTabPages || !isLastInTabPage(window)) dismiss(window);
    }
  }

  /** Enters the next window of the line, with `buffer` in it. With `reuses`, a lone window that is not kept will do. */
  add(buffer: TextBuffer, reuses: boolean): void {
    const { ctx, kept } = this;
    const previous = this.windows.findLast(({ isValid }) => isValid) ?? (ctx.tabPage.layout.windows().at(-1) as Window);
    const own = kept.get(buffer);
    const isSpare = reuses && !kept.has(previous.buffer) && !previous.options.winfixbuf && this.windows.length === 0;
    kept.delete(buffer);
    if (own?.isValid) {
      own.frame?.moveAfter(previous.frame);
      placeWindows(ctx, own.tabPage);
    }
    enterWindow(ctx, own?.isValid ? own : previous);
    if (!own?.isValid && !isSpare) this.open();
    this.windows.push(ctx.window);
    if (ctx.buffer !== buffer || !buffer.isLoaded) {
      const isEdited = editBuffer(ctx, buffer, { force: true, keepsText: true });
      if (!isEdited && !isLastWindow(ctx.window)) closeWindow(ctx, ctx.window);
    }
  }

  private open(): void {
    const { ctx } = this;
    const { length } = ctx.seat.tabPages;
    if (this.inTabPages && length < ctx.options.tabpagemax) return void openTabPage(ctx, length);
    equalizeWindows(ctx, [this.axis]);
    splitWindow(ctx, { side: 'belowright' });
  }

  private get axis(): Axis {
    return this.ctx.execution.modifiers.vertical ? 'width' : 'height';
  }

  finish(first: Window | undefined): void {
    const { ctx } = this;
    const { window, buffer } = ctx;
    // The windows on the way were never announced as entered, so they are not announced as left.
    if (first?.isValid) withQuietVisits(ctx, () => enterWindow(ctx, first));
    if (ctx.window !== window) fireEvent(ctx, 'WinEnter');
    if (ctx.buffer !== buffer) fireEvent(ctx, 'BufEnter');
    equalizeWindows(ctx, [this.axis]);
  }
}

function openArguments(ctx: Context, request: { count?: number; force: boolean }): void {
  const { argumentList } = ctx.window;
  const { force } = request;
  const entries = argumentList.entries.slice(0, request.count || undefined);
  if (entries.length === 0) return;
  const line = new LineUp(ctx);
  withArgumentsLocked(ctx, () => {
    const buffers = entries.map(
      (entry) => ctx.editor.buffers.get(entry.bufferId) ?? bufferForFile(ctx, entry.name, { listed: true }),
    );
    line.sortOut(
      (buffer) => buffers.includes(buffer),
      (window) => closeWindowIfSaved(ctx, window, force),
    );
    const mayReplace = force || !isChanged(ctx.buffer) || mayHide(ctx, ctx.buffer);
    const reuses = ctx.tabPage.layout === ctx.window.frame && mayReplace;
    withQuietVisits(ctx, () => {
      for (const [argumentIndex, buffer] of buffers.entries()) {
        if (!buffer.isValid) continue;
        if (line.windows.at(-1)?.isValid === false) throw new VimError('E249: Window layout changed unexpectedly');
        line.add(buffer, reuses);
        Object.assign(ctx.window, { argumentList, argumentIndex });
      }
    });
  });
  if (entries.length === argumentList.entries.length) argumentList.hasReachedLast = true;
  line.finish(line.windows[0]);
}

function openBuffers(ctx: Context, count: number, isWanted: (buffer: TextBuffer) => boolean): void {
  const line = new LineUp(ctx);
  line.sortOut(
    () => true,
    (window) => closeWindowIfSaved(ctx, window, false),
  );
  withQuietVisits(ctx, () => {
    for (const buffer of allBuffers(ctx.editor)
      .filter((one) => one.options.buflisted && isWanted(one))
      .slice(0, count)) {
      if (!buffer.isValid || buffer.isClosing) continue;
      line.add(buffer, false);
      if (!buffer.isValid) break;
    }
  });
  line.finish(ctx.tabPage.windows[0]);
  for (const window of ctx.tabPage.windows.toReversed()) {
    if (window.isValid && ctx.tabPage.windows.length > count) closeWindowIfSaved(ctx, window, false);
  }
}

/** Gives each argument that no window shows a tab page, after the current one. */
function openMissingInTabPages(ctx: Context): void {
  const { argumentList } = ctx.window;
  ctx.execution.modifiers = { ...ctx.execution.modifiers, tab: undefined };
  argumentList.entries.forEach(({ bufferId }, index) => {
    const buffer = ctx.editor.buffers.get(bufferId);
    if (!buffer || (buffer.isLoaded && isShownElsewhere(ctx.editor, buffer, undefined))) return;
    if (buffer !== ctx.buffer && !isReusable(ctx))
      withQuietVisits(ctx, () => (openTabPage(ctx), fireEvent(ctx, 'TabNewEntered')));
    editArgument(ctx, index, {});
  });
}

function drop(ctx: Context, command: ExCommand): void {
  setArguments(ctx, filesOf(ctx, command));
  const buffer = ctx.editor.buffers.get(ctx.window.argumentList.entries[0].bufferId);
  const request = editRequestOf(command);
  if (ctx.execution.modifiers.tab !== undefined) openMissingInTabPages(ctx);
  const window = [ctx.window, ...[ctx.tabPage, ...ctx.seat.tabPages].flatMap(({ windows }) => windows)].find(
    (one) => one.buffer === buffer,
  );
  if (window) enterWindow(ctx, window);
  if (!window?.buffer.isLoaded) {
    const splits = wouldUnload(ctx, ctx.window) && isChanged(ctx.buffer) && !autowrite(ctx, ctx.buffer);
    return void editArgument(ctx, 0, { ...request, splits });
  }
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
  return names.map((name) =>
    defineEx({
      ...counting,
      name,
      doc,
      run: (ctx, command) => openBuffers(ctx, countOf(command) ?? Infinity, isWanted),
    }),
  );
}

export const openAllCommands = [
  ...['al[l]', 'sal[l]'].map((name) =>
    defineEx({
      ...counting,
      name,
      doc: 'Gives each argument a window.',
      run: (ctx, command) => openArguments(ctx, { count: countOf(command), force: command.bang }),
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
