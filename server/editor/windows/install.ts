import { autocommandsOf } from '../autocommands/store.ts';
import { warnOfReadOnly } from '../buffers/read-only.ts';
import { followChangeInViews } from '../buffers/views.ts';
import type { Context } from '../context.ts';
import { scrollToCursor } from '../geometry/viewport.ts';
import { setOptionDefault } from '../options/access.ts';
import { addOptionEffects } from '../options/effects.ts';
import { bringCursorIntoKeptText, keepText } from './keep-text.ts';
import { addLayoutOptions } from './option-effects.ts';
import { fireModifiedChange, fireWindowChanges, isWatchingWindows } from './watch.ts';

/** The groups that Neovim's defaults are in. Configurations clear them by name. */
const defaultGroups = ['nvim.popupmenu', 'nvim.terminal', 'nvim.cmdwin', 'nvim.swapfile'];

/** Sets up the options, windows and autocommands of a new editor. */
export function installWorkspace(first: Context): void {
  const { editor } = first;
  // A modeline in someone else's file is too much of a risk for the superuser.
  if (process.getuid?.() === 0) setOptionDefault(first, 'modeline', (first.buffer.options.modeline = false));
  addOptionEffects(editor);
  addLayoutOptions(editor);
  for (const name of defaultGroups) autocommandsOf(editor).defineGroup(name);
  editor.signals.windowResized.listen((ctx, window, before) => {
    if (window.height !== before.height) keepText(ctx, window, before);
  });
  editor.signals.windowsPlaced.listen(bringCursorIntoKeptText);
  editor.signals.windowEntered.listen(bringCursorIntoKeptText);
  editor.signals.textChanging.listen(warnOfReadOnly);
  editor.signals.textChanged.listen((_ctx, buffer, change) => followChangeInViews(buffer, change));
  editor.signals.idle.listen((ctx) => {
    fireModifiedChange(ctx);
    if (!isWatchingWindows(ctx)) return;
    scrollToCursor(ctx, ctx.window);
    fireWindowChanges(ctx);
  });
}
