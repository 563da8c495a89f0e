// Goes to one tag: finds it a window, opens its file and runs its address.
import { revealCursor } from '../../editing/reveal.ts';
import { findMatch } from '../../editing/search/find.ts';
import { rememberPattern, saveSearchMemory } from '../../editing/search/last-pattern.ts';
import { hasAutocommandsFor } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor, moveCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { setTopLine } from '../../editor/geometry/viewport.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import { reportError, showMessage } from '../../editor/messages.ts';
import { compilePattern } from '../../editor/patterns/patterns.ts';
import { closeWindow, isLastWindow } from '../../editor/windows/close.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { openTabPage, splitWindow } from '../../editor/windows/split.ts';
import { switchWindowFor } from '../../ex/commands/workspace/buffers.ts';
import { inPreviewWindow } from '../../ex/commands/workspace/preview.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { findFileBuffer } from '../../files/buffers/names.ts';
import { exists } from '../../host/disk.ts';
import type { ByteString } from '../../text/bytes.ts';
import { maxColumn } from '../../text/position.ts';
import { searchOfTag, type Tag } from './tag.ts';

export interface Destination {
  /** The current window by default. */
  readonly window?: 'split' | 'preview';
  /** Of a window that is opened. */
  readonly height?: number;
  readonly force?: boolean;
  readonly isHelp?: boolean;
}

export function canOpen(ctx: Context, path: ByteString): boolean {
  return exists(ctx.editor.process, path) || hasAutocommandsFor(ctx, 'BufReadCmd', path, null);
}

/** Tries the tag's own pattern, then the same in any case, and then lines that look as if they defined its name. */
function search(ctx: Context, tag: Tag, { source, isForward }: { source: ByteString; isForward: boolean }): void {
  const name = tag.name.replaceAll('\\', '\\\\');
  const attempts = [source, source, `^${name}\\s\\*(`, `^\\[#a-zA-Z_]\\.\\*\\<${name}\\s\\*(`];
  const line = Number(tag.fields.get('line'));
  const from = { line: line > 0 ? Math.min(line, ctx.buffer.text.lineCount) - 1 : 0, column: maxColumn };
  for (const [index, attempt] of attempts.entries()) {
    const pattern = compilePattern(ctx, attempt, { magic: false, ignoreCase: index > 0 });
    const found = findMatch(ctx, pattern, from, { isForward, wraps: true });
    if (!found) continue;
    moveCursor(ctx, found.position);
    if (ctx.options.cpoptions.includes('t'))
      rememberPattern(ctx, { source: attempt, isMagic: false, usesSmartCase: false }, 'search');
    if (index > 1 || (index === 1 && !ctx.options.ignorecase))
      showMessage(ctx, "E435: Couldn't find tag, just guessing!", { history: true });
    return;
  }
  reportError(ctx, "E434: Can't find tag pattern");
}

/** A tags file may come from anyone, so its command runs in the sandbox and cannot change text or windows. */
function runAddress(ctx: Context, address: ByteString): void {
  const { options, execution } = ctx;
  const { magic } = options;
  const restoreSearch = options.cpoptions.includes('t') ? undefined : saveSearchMemory(ctx);
  ctx.window.cursor = { line: 1, column: 0 };
  ctx.window.wantedColumn = undefined;
  options.magic = false;
  execution.textLock++;
  try {
    ctx.ports.script.execute(ctx, `keepjumps ${address}`, { sandbox: true });
  } finally {
    execution.textLock--;
    options.magic = magic;
    restoreSearch?.();
    clampCursor(ctx);
  }
}

function openAt(ctx: Context, tag: Tag, path: ByteString, { force, isHelp }: Destination): boolean {
  if (findFileBuffer(ctx, path) === ctx.buffer) pushJump(ctx);
  if (!editFile(ctx, path, { force, isHelp, keepsText: true, autowrites: true })) return false;
  const pattern = searchOfTag(tag);
  if (pattern) search(ctx, tag, pattern);
  else runAddress(ctx, tag.address);
  if (ctx.buffer.isHelp) setTopLine(ctx, ctx.window, ctx.window.cursor.line);
  revealCursor(ctx, 'tag');
  return true;
}

/** Runs `open` in the window that `destination` asks for. A window that was split off for nothing is closed again. */
export function inDestination(ctx: Context, path: ByteString, destination: Destination, open: () => boolean): boolean {
  const { height } = destination;
  const { switchbuf } = ctx.options;
  let isOpened = false;
  if (destination.window === 'preview') {
    inPreviewWindow(ctx, () => (isOpened = open()), height);
    return isOpened;
  }
  if (!destination.window && (destination.isHelp || ctx.execution.modifiers.tab === undefined)) return open();
  const buffer = findFileBuffer(ctx, path);
  const showing = buffer && switchWindowFor(ctx, buffer);
  if (showing) return (enterWindow(ctx, showing), open());
  const window =
    switchbuf.includes('newtab') && ctx.execution.modifiers.tab === undefined
      ? openTabPage(ctx)
      : splitWindow(ctx, { size: height, vertical: switchbuf.includes('vsplit') || undefined });
  Object.assign(window.options, { scrollbind: false, cursorbind: false });
  try {
    return (isOpened = open());
  } finally {
    if (!isOpened && window.isValid && !isLastWindow(window)) closeWindow(ctx, window);
  }
}

export function visitTag(ctx: Context, tag: Tag, path: ByteString, destination: Destination): boolean {
  if (!canOpen(ctx, path)) throw new VimError(`E429: File "${path}" does not exist`);
  return inDestination(ctx, path, destination, () => openAt(ctx, tag, path, destination));
}
