// WinResized, WinScrolled and BufModifiedSet: events that compare the state with how it was when last idle.
import { attached } from '../attached.ts';
import { isIgnoredBy } from '../autocommands/events.ts';
import { fireEvent, hasAutocommands, isFiring } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import { isChanged } from '../buffers/kinds.ts';
import type { Context } from '../context.ts';
import { VimDict, VimList } from '../values.ts';
import { withEvent } from '../vim-variables.ts';
import type { Window } from '../window.ts';

const measures = ['width', 'height', 'topline', 'topfill', 'leftcol', 'skipcol'] as const;
type Measures = Record<(typeof measures)[number], number>;

const seenOf = attached((_window: Window): { last?: Measures } => ({}));
const seenChangeOf = attached((_buffer: TextBuffer) => ({ isChanged: false }));

function measure(window: Window): Measures {
  const { width, height, topLine, topFill, leftColumn, skipColumn } = window;
  return { width, height, topline: topLine, topfill: topFill, leftcol: leftColumn, skipcol: skipColumn };
}

function mapMeasures(valueOf: (name: keyof Measures) => number): Measures {
  return Object.fromEntries(measures.map((name) => [name, valueOf(name)])) as Measures;
}

/** Call it when the first autocommand for either event is defined, so that earlier changes do not count. */
export function startWatchingWindows(ctx: Context): void {
  for (const window of ctx.editor.windows.values()) seenOf(window).last = measure(window);
}

export function isWatchingWindows(ctx: Context): boolean {
  return hasAutocommands(ctx, 'WinScrolled') || hasAutocommands(ctx, 'WinResized');
}

export function fireWindowChanges(ctx: Context): void {
  if (ctx.editor.phase !== 'running' || isFiring(ctx, 'WinScrolled') || isFiring(ctx, 'WinResized')) return;
  const changes = ctx.tabPage.windows.flatMap((window) => {
    const now = measure(window);
    // A new split window has grown from nothing; a new floating one has not changed.
    const last = seenOf(window).last ?? (window.float ? now : mapMeasures(() => 0));
    seenOf(window).last = now;
    const change = mapMeasures((name) => now[name] - last[name]);
    const isIgnored =
      isIgnoredBy(window.options.eventignorewin, 'WinScrolled') &&
      isIgnoredBy(window.options.eventignorewin, 'WinResized');
    return !isIgnored && measures.some((name) => change[name] !== 0) ? [{ window, change }] : [];
  });
  if (changes.length === 0) return;
  const resized = changes.filter(({ change }) => change.width !== 0 || change.height !== 0).map(({ window }) => window);
  const fire = (event: 'WinResized' | 'WinScrolled', first: Window): boolean =>
    fireEvent(ctx, event, { match: String(first.id), buffer: first.buffer.isValid ? first.buffer : undefined });
  if (resized.length > 0)
    withEvent(ctx, { windows: new VimList(resized.map(({ id }) => id)) }, () => fire('WinResized', resized[0]));
  const all = mapMeasures((name) => changes.reduce((sum, { change }) => sum + Math.abs(change[name]), 0));
  const byWindow = Object.fromEntries(changes.map(({ window, change }) => [window.id, VimDict.of(change)]));
  withEvent(ctx, { ...byWindow, all: VimDict.of(all) }, () => fire('WinScrolled', changes[0].window));
}

export function fireModifiedChange(ctx: Context): void {
  const seen = seenChangeOf(ctx.buffer);
  if (seen.isChanged === isChanged(ctx.buffer)) return;
  seen.isChanged = !seen.isChanged;
  fireEvent(ctx, 'BufModifiedSet');
}
