// Ties lists to windows, edits, keys and the screen.
import type { TextBuffer } from '../../editor/buffer.ts';
import { windowsShowing } from '../../editor/buffers/list.ts';
import { discardBuffer } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { addOptionEffect } from '../../editor/options/hooks.ts';
import type { Window } from '../../editor/window.ts';
import { addedWindowKeysOf } from '../../ex/commands/workspace/window-keys.ts';
import { provideAddressSpace } from '../../ex/line/address-spaces.ts';
import { addKeyBindings, defineMotion, keyBindingsOf, type Motion } from '../../modes/normal/declaration.ts';
import { drawingSourcesOf } from '../../screen/window/sources.ts';
import type { AppliedChange } from '../../text/change.ts';
import { jumpTo } from './jump.ts';
import { refreshListWindow } from './list-window.ts';
import {
  isListWindow,
  isStackAlive,
  type ListStack,
  locationsOf,
  locationStack,
  quickfixOf,
  requireEntries,
} from './lists.ts';
import { entryAddresses } from './navigation.ts';

function shownStack(ctx: Context, window: Window): ListStack | undefined {
  return isListWindow(window) ? (locationsOf(window).shown ?? quickfixOf(ctx.editor).stack) : undefined;
}

function jumpToCursorEntry(ctx: Context, splits: boolean): void {
  const stack = shownStack(ctx, ctx.window);
  if (stack) jumpTo(ctx, stack, Math.min(ctx.window.cursor.line, requireEntries(stack).entries.length) - 1, { splits });
}

function followLines(ctx: Context, buffer: TextBuffer, { line, removed, lines, origin }: AppliedChange): void {
  const shift = lines.length - removed;
  if (shift === 0 || origin === 'load' || ctx.execution.modifiers.lockmarks || quickfixOf(ctx.editor).lastId === 0)
    return;
  const stacks = new Set([quickfixOf(ctx.editor).stack, ...[...ctx.editor.windows.values()].map(locationStack)]);
  for (const list of [...stacks].flatMap((stack) => stack?.lists ?? [])) {
    for (const entry of list.entries) {
      if (entry.buffer !== buffer) continue;
      if (entry.line >= line + removed) entry.line += shift;
      else if (entry.line >= line + lines.length) entry.isOutdated = true;
    }
  }
}

/** The buffer of a location list goes with the last window that has the list. */
function releaseLists(ctx: Context, window: Window): void {
  if (isListWindow(window) && windowsShowing(ctx.editor, window.buffer).length === 0)
    window.buffer.options.buflisted = false;
  for (const stack of Object.values(locationsOf(window))) {
    const buffer = stack?.buffer;
    if (buffer?.isValid && !isStackAlive(ctx, stack) && windowsShowing(ctx.editor, buffer).length === 0)
      discardBuffer(ctx, buffer, 'wipe');
  }
}

function bindEnter(ctx: Context): void {
  const doc = 'In a list window, go to the entry under the cursor';
  const down = keyBindingsOf(ctx.editor).findLast(
    (binding) => binding.role === 'motion' && [binding.keys].flat().includes('<CR>'),
  ) as Motion;
  const find: Motion['find'] = (ctx, invocation) => {
    if (!isListWindow(ctx.window)) return down.find(ctx, invocation);
    jumpToCursorEntry(ctx, false);
    return { position: ctx.window.cursor, kind: 'exclusive' };
  };
  addKeyBindings(ctx, [
    defineMotion({ keys: '<CR>', modes: ['normal'], doc: `${doc}. Elsewhere, the same as +.`, find }),
  ]);
  addedWindowKeysOf(ctx.editor).push({
    keys: ['<CR>'],
    doc: `${doc}, in a new window.`,
    run: (ctx) => jumpToCursorEntry(ctx, true),
  });
}

export function installQuickfix(first: Context): void {
  const { editor } = first;
  bindEnter(first);
  provideAddressSpace(editor, 'quickfix', entryAddresses('cc'));
  provideAddressSpace(editor, 'validQuickfix', entryAddresses('cdo'));
  editor.signals.textChanged.listen(followLines);
  editor.signals.windowClosed.listen(releaseLists);
  editor.signals.windowOpened.listen((_ctx, window, source) => {
    const stack = source && locationStack(source);
    if (stack) locationsOf(window).own = stack.copy(editor);
  });
  const limit = (ctx: Context, stack: ListStack | undefined, count: number): void => {
    if (!stack || stack.lists.length <= count) return;
    stack.limitTo(count);
    refreshListWindow(ctx, stack);
  };
  addOptionEffect(editor, 'chistory', (ctx, { value }) => limit(ctx, quickfixOf(editor).stack, value));
  addOptionEffect(editor, 'lhistory', (ctx, { value, window }) => {
    const stack = locationStack(window);
    for (const other of stack ? editor.windows.values() : [])
      if (locationStack(other) === stack) other.options.lhistory = value;
    limit(ctx, stack, value);
  });
  drawingSourcesOf(editor).highlights.push({
    version: (ctx, window) => {
      const list = shownStack(ctx, window)?.current;
      return list?.entries.length ? list.index : undefined;
    },
    paint: (ctx, canvas) => {
      if (canvas.line === (shownStack(ctx, canvas.window)?.current?.index ?? -1) + 1)
        canvas.lineStyle = canvas.palette.named('QuickFixLine');
    },
  });
}
