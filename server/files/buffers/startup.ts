// What start-up does with the files on the command line.
import { fireEvent, withoutAutocommands, withQuietVisits } from '../../editor/autocommands/fire.ts';
import { exitEditor } from '../../editor/buffers/exit.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import { reportingErrors } from '../../editor/messages.ts';
import { VimList } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { followFileDirectory } from '../../editor/windows/directories.ts';
import { equalizeWindows } from '../../editor/windows/layout.ts';
import { openTabPage, splitWindow } from '../../editor/windows/split.ts';
import { absolutePath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { setArguments } from './arguments.ts';
import { editBuffer, editFile } from './edit.ts';
import { openBuffer } from './load.ts';
import { nameBuffer } from './names.ts';

/** Fills the argument list and gives each file a buffer, not loaded. Call it before the configuration is read. */
export function setStartupArguments(ctx: Context, paths: readonly ByteString[], readsInput = false): void {
  if (paths.length > 0 && !readsInput) {
    nameBuffer(ctx, ctx.buffer, paths[0]);
    ctx.buffer.isLoaded = false;
  }
  const { process, vimVariables } = ctx.editor;
  const files = new VimList(paths.map((path) => absolutePath(process, path)));
  files.lock = 'fixed';
  vimVariables.set('argf', files);
  withoutAutocommands(ctx, () => setArguments(ctx, paths, false));
}

export interface StartupWindows {
  /** `-o`, `-O` or `-p`. */
  readonly layout?: 'horizontal' | 'vertical' | 'tabs';
  /** How many; one for each file by default. */
  readonly count?: number;
  /** The text of standard input, for `-`. */
  readonly standardInput?: Buffer;
  /** `-R` */
  readonly readOnly?: boolean;
}

/** Opens the windows, loads their buffers and fires the first BufEnter. Call it before the `-c` commands. */
export function openStartupWindows(ctx: Context, request: StartupWindows = {}): void {
  const { window: first, buffer } = ctx;
  const { entries } = first.argumentList;
  const { standardInput: input, readOnly } = request;
  const others = withoutAutocommands(ctx, () => openMoreWindows(ctx, request, request.count || entries.length));
  withQuietVisits(ctx, () => {
    const isUntouched = buffer.isEmpty && !buffer.file.wasEverLoaded;
    if (isUntouched && buffer.name === '') buffer.changedTick = 1;
    if (isUntouched || input) reportingErrors(ctx, () => openBuffer(ctx, { input, readOnly }) || exitEditor(ctx, 1));
    others.forEach((window, index) => {
      enterWindow(ctx, window);
      if (ctx.window !== window) return;
      window.argumentIndex = index + 1;
      const next = ctx.editor.buffers.get(entries[index + 1]?.bufferId);
      reportingErrors(ctx, () => (next ? editBuffer(ctx, next, { readOnly, keepsText: true }) : editFile(ctx, '')));
    });
    if (others.length + 1 >= entries.length) first.argumentList.hasReachedLast = true;
    if (others.length > 0) enterWindow(ctx, first);
  });
  followFileDirectory(ctx);
  fireEvent(ctx, 'BufEnter');
  pushJump(ctx);
}

function openMoreWindows(ctx: Context, { layout }: StartupWindows, wanted: number): Window[] {
  if (!layout) return [];
  const { window: first } = ctx;
  const windows: Window[] = [];
  const count = layout === 'tabs' ? Math.min(wanted, ctx.options.tabpagemax) : wanted;
  try {
    while (windows.length < count - 1) {
      windows.push(
        layout === 'tabs'
          ? openTabPage(ctx)
          : splitWindow(ctx, { vertical: layout === 'vertical', side: 'belowright' }),
      );
    }
  } catch (error) {
    // The files for which there is no room stay in the argument list.
    if (!(error instanceof VimError)) throw error;
  }
  enterWindow(ctx, first);
  equalizeWindows(ctx, ['height', 'width']);
  return windows;
}
