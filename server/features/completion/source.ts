// The contract between a completion and the places that its candidates come from.
import type { Direction } from '../../editing/target.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { CompletionItem } from './item.ts';

/** `word` lengthens a finished completion by what follows it elsewhere; `lineStart` looks only where lines begin. */
export type Adding = 'word' | 'lineStart';

/** What is being completed. */
export interface Query {
  /** The text before the cursor that candidates take the place of, and its column. */
  readonly base: ByteString;
  readonly column: number;
  readonly direction: Direction;
  readonly adding?: Adding;
  /** 'autocomplete' asks. */
  readonly isAutomatic?: boolean;
  /** The value of `performance.now()` at which the search should end with what it has. */
  readonly deadline: number;
}

export interface Source {
  /** Where the text that it completes begins; `undefined` if it has nothing to offer here. */
  readonly locate: () => number | undefined;
  /** After `locate` has declined: whether the completion is to go on without candidates, which may come later. */
  readonly isWaiting?: boolean;
  readonly find: (query: Query) => Iterable<CompletionItem>;
  /** It searches in the query's direction, so going backward its candidates are listed from the bottom up. */
  readonly isDirected?: boolean;
  /** A script finds the candidates, and may have its own idea of what matches. */
  readonly isScript?: boolean;
  /** Whether it is to be asked again whenever the text changes. */
  readonly wantsRefresh?: () => boolean;
  /** How many of its candidates are shown. */
  readonly limit?: number;
}
