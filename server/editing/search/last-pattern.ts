// What searches and substitutions remember. The direction and whether matches are lit are kept in `v:searchforward` and
// `v:hlsearch`, which scripts may assign.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface SavedPattern {
  readonly source: ByteString;
  /** 'magic' when it was entered. */
  readonly isMagic: boolean;
  /** False for the patterns of `*` and its like. */
  readonly usesSmartCase: boolean;
}

/** `:help search-offset` */
export interface SearchOffset {
  readonly from: 'start' | 'end' | 'line';
  /** Characters, or lines. */
  readonly distance: number;
}

export const noOffset: SearchOffset = { from: 'start', distance: 0 };

export type PatternSlot = 'search' | 'substitute';

export class SearchMemory {
  search: SavedPattern | undefined;
  substitute: SavedPattern | undefined;
  lastUsed: PatternSlot = 'search';
  offset = noOffset;
}

export const searchMemoryOf = attached((_editor: Editor) => new SearchMemory());

/** The pattern that `n` uses. */
export function lastPattern(ctx: Context): SavedPattern | undefined {
  const memory = searchMemoryOf(ctx.editor);
  return memory[memory.lastUsed];
}

/** The pattern of a slot, or the one last used. Throws if there is none. */
export function requirePattern(ctx: Context, slot?: PatternSlot): SavedPattern {
  const saved = slot ? searchMemoryOf(ctx.editor)[slot] : lastPattern(ctx);
  if (saved) return saved;
  throw new VimError(
    slot === 'substitute' ? 'E33: No previous substitute regular expression' : 'E35: No previous regular expression',
  );
}

/** Stores a pattern that is being used, unless `:keeppatterns` is in force, and lights its matches. */
export function rememberPattern(ctx: Context, saved: SavedPattern, ...slots: PatternSlot[]): void {
  if (ctx.execution.modifiers.keeppatterns) return;
  const memory = searchMemoryOf(ctx.editor);
  for (const slot of slots) memory[(memory.lastUsed = slot)] = saved;
  setHighlighting(ctx, true);
}

/** `:let @/ = source` */
export function setSearchRegister(ctx: Context, source: ByteString): void {
  const memory = searchMemoryOf(ctx.editor);
  memory.search = source === '' ? undefined : { source, isMagic: true, usesSmartCase: true };
  memory.lastUsed = 'search';
  memory.offset = noOffset;
  setSearchForward(ctx, true);
}

export function isSearchForward(ctx: Context): boolean {
  return ctx.editor.vimVariables.get('searchforward') !== 0;
}

export function setSearchForward(ctx: Context, isForward: boolean): void {
  ctx.editor.vimVariables.set('searchforward', Number(isForward));
}

/** With false, this is `:nohlsearch`. */
export function setHighlighting(ctx: Context, isOn: boolean): void {
  ctx.editor.vimVariables.set('hlsearch', Number(isOn && ctx.options.hlsearch));
}

/** The pattern whose matches 'hlsearch' lights now, if any. */
export function highlightedPattern(ctx: Context): SavedPattern | undefined {
  return ctx.options.hlsearch && ctx.editor.vimVariables.get('hlsearch') !== 0 ? lastPattern(ctx) : undefined;
}

/** Returns the function that brings the patterns and their highlighting back, as after a function or autocommand. */
export function saveSearchMemory(ctx: Context): () => void {
  const memory = searchMemoryOf(ctx.editor);
  const { search, substitute, lastUsed, offset } = memory;
  const isForward = isSearchForward(ctx);
  const isLit = ctx.editor.vimVariables.get('hlsearch') !== 0;
  return () => {
    memory.search = search;
    memory.substitute = substitute;
    memory.lastUsed = lastUsed;
    memory.offset = offset;
    setSearchForward(ctx, isForward);
    setHighlighting(ctx, isLit);
  };
}
