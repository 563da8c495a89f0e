// The lines that were entered at the command line, one list for each kind.
import type { ByteString } from '../text/bytes.ts';
import { attached } from './attached.ts';
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';

export const historyNames = ['cmd', 'search', 'expr', 'input', 'debug'] as const;
export type HistoryName = (typeof historyNames)[number];

export interface HistoryEntry {
  readonly text: ByteString;
  /** It stays the same when other entries go. */
  readonly number: number;
  /** For a search, the `/` or `?` that ends the pattern in `text`; '' if `text` is all pattern. */
  readonly separator: ByteString;
}

class History {
  /** Oldest first. */
  entries: HistoryEntry[] = [];
  lastNumber = 0;
  /** The seat's `typedKeyCount` when a mapping added the newest entry. */
  addedByMappingAt: number | undefined;
}

const historiesOf = attached((_editor: Editor) => historyNames.map(() => new History()));

/** A history, cut to the length of 'history'. */
export function historyOf(ctx: Context, name: HistoryName): History {
  const history = historiesOf(ctx.editor)[historyNames.indexOf(name)];
  const excess = history.entries.length - ctx.options.history;
  if (excess > 0) history.entries.splice(0, excess);
  return history;
}

/** The history that a name, the start of a name, or a command line's type stands for. */
export function findHistory(text: ByteString): HistoryName | undefined {
  if (text === '') return undefined;
  const byType = text.length === 1 ? ':/=@>'.indexOf(text.replace('?', '/')) : -1;
  return historyNames[byType] ?? historyNames.find((name) => name.startsWith(text.toLowerCase()));
}

export interface HistoryAddition {
  readonly separator?: ByteString;
  /** Of the searches that one mapping makes, only the last is kept. */
  readonly mayBeMapped?: boolean;
}

/** Adds a line, or moves it to the end if it is there already. */
export function addToHistory(ctx: Context, name: HistoryName, text: ByteString, addition: HistoryAddition = {}): void {
  if (ctx.options.history === 0 || (name === 'search' && ctx.execution.modifiers.keeppatterns)) return;
  const { separator = '', mayBeMapped } = addition;
  const history = historyOf(ctx, name);
  const { entries } = history;
  if (name === 'search' && mayBeMapped && history.addedByMappingAt === ctx.seat.typedKeyCount && entries.pop()) {
    history.lastNumber--;
  }
  const index = entries.findLastIndex((entry) => entry.text === text && entry.separator === separator);
  if (index >= 0) entries.splice(index, 1);
  entries.push({ text, separator, number: ++history.lastNumber });
  if (mayBeMapped) history.addedByMappingAt = index < 0 ? ctx.seat.typedKeyCount : undefined;
}

/** By its number, or with a negative index from the newest. */
export function historyEntry(ctx: Context, name: HistoryName, index: number): HistoryEntry | undefined {
  const { entries } = historyOf(ctx, name);
  return index < 0 ? entries.at(index) : entries.find((entry) => entry.number === index);
}

/** Tells whether any entry went. */
export function removeFromHistory(ctx: Context, name: HistoryName, goes: (entry: HistoryEntry) => boolean): boolean {
  const history = historyOf(ctx, name);
  const { length } = history.entries;
  history.entries = history.entries.filter((entry) => !goes(entry));
  history.addedByMappingAt = undefined;
  return history.entries.length < length;
}
