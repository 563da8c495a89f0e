// Long lines remember the virtual column of a character every so often, so that finding one does not cost the line.
import type { AppliedChange } from '../../text/change.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { LineWalker } from './line-walker.ts';

/** In bytes. Shorter lines are walked from their start. */
export const longLine = 2048;

/** 'linebreak' looks at most one row ahead, so an edit cannot affect the columns this many bytes before it. */
const editReach = 8192;
const mostEntries = 256;

export class Checkpoints {
  /** Both ascending. */
  readonly indexes = [0];
  readonly columns = [0];

  constructor(
    readonly line: number,
    readonly settings: string,
    readonly rules: object,
  ) {}

  /** The last byte that has one. */
  get end(): number {
    return this.indexes[this.indexes.length - 1];
  }

  add(index: number, column: number): void {
    this.indexes.push(index);
    this.columns.push(column);
  }

  /** The number of the last one that is neither after byte `index` nor after virtual column `cell`. */
  lastBefore(index: number, cell: number): number {
    let [low, high] = [0, this.indexes.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.indexes[middle] <= index && this.columns[middle] <= cell) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  dropAfter(index: number): void {
    this.indexes.length = this.columns.length = this.lastBefore(index, Infinity) + 1;
  }
}

const storeOf = attached((buffer: TextBuffer) => ({ text: buffer.text, entries: [] as Checkpoints[] }));

export function checkpointsOf({ format, prefixWidth, inlineTexts }: LineWalker, line: number): Checkpoints {
  const { buffer } = format.window;
  const store = storeOf(buffer);
  if (store.text !== buffer.text) Object.assign(store, { text: buffer.text, entries: [] });
  const inline = inlineTexts.map(({ column, cells }) => `${column}+${cells}`);
  const settings = [format.firstWidth, format.laterWidth, prefixWidth, format.tabStops, format.breakAt, inline].join(
    ' ',
  );
  let points = store.entries.find(
    (entry) => entry.line === line && entry.settings === settings && entry.rules === format.rules,
  );
  if (!points) {
    if (store.entries.length >= mostEntries) store.entries.shift();
    store.entries.push((points = new Checkpoints(line, settings, format.rules)));
  }
  return points;
}

/** Forgets the checkpoints that a change may have moved. */
export function dropChangedCheckpoints(buffer: TextBuffer, change: AppliedChange): void {
  const store = storeOf(buffer);
  if (store.entries.length === 0) return;
  const end = change.lines.length === change.removed ? change.line + change.removed : Infinity;
  store.entries = store.entries.filter(({ line }) => line <= change.line || line >= end);
  const columns = change.splices.map(({ start }) => (start.line > change.line ? Infinity : start.column));
  const firstChanged = columns.reduce((least, column) => Math.min(least, column), columns.length > 0 ? Infinity : 0);
  for (const entry of store.entries) if (entry.line === change.line) entry.dropAfter(firstChanged - editReach);
}
