// A parsed pattern. Both back ends are built from this tree.
import type { ByteString } from '../text/bytes.ts';
import type { ClassName } from './character-tests.ts';

/** A pattern that cannot be parsed or run. The message is Neovim's. */
export class PatternError extends Error {}

/** One character out of a set: `.`, `\w`, `[a-z]`. */
export interface SetNode {
  readonly kind: 'set';
  readonly isNegated: boolean;
  /** Inclusive ranges of code points. Only these follow 'ignorecase'. */
  readonly ranges: readonly (readonly [first: number, last: number])[];
  readonly classes: readonly ClassName[];
  /** Members that are a letter with composing characters. */
  readonly clusters: readonly ByteString[];
  readonly withLineBreak: boolean;
}

export type Anchor = 'lineStart' | 'lineEnd' | 'wordStart' | 'wordEnd' | 'textStart' | 'textEnd';

/** An atom that asks where in the buffer or window the matcher is. */
export type PositionAtom =
  | { readonly subject: 'cursor' | 'visualArea' }
  | { readonly subject: 'mark'; readonly relation: Relation; readonly mark: ByteString }
  | {
      readonly subject: 'line' | 'column' | 'virtualColumn';
      readonly relation: Relation;
      /** From 1. */
      readonly value: number;
    };

/** The sign that comparing the matcher's place with the atom's must give. */
export type Relation = -1 | 0 | 1;

export interface RepeatNode {
  readonly kind: 'repeat';
  readonly body: PatternNode;
  readonly min: number;
  readonly max: number;
  readonly isGreedy: boolean;
}

export interface LookNode {
  readonly kind: 'look';
  readonly body: PatternNode;
  readonly direction: 'ahead' | 'behind';
  readonly isNegated: boolean;
  /** How many bytes to look back; 0 for no limit. */
  readonly limit: number;
  /** A `\ze` inside counts for the whole match, as it does before `\&`. */
  readonly keepsEnd?: boolean;
}

export type PatternNode =
  | { readonly kind: 'literal'; readonly codePoint: number; readonly bytes: ByteString }
  /** A character that has all of `marks`, and `base` under them unless that is left out. */
  | { readonly kind: 'composed'; readonly base?: number; readonly marks: readonly number[] }
  | { readonly kind: 'anyMarks' }
  | SetNode
  | { readonly kind: 'sequence'; readonly items: readonly PatternNode[] }
  | { readonly kind: 'choice'; readonly items: readonly PatternNode[] }
  | RepeatNode
  | LookNode
  | { readonly kind: 'atomic'; readonly body: PatternNode }
  /** `\z(` groups are numbered from `firstExternalGroup`. */
  | { readonly kind: 'group'; readonly index: number; readonly body: PatternNode }
  | { readonly kind: 'backReference'; readonly index: number }
  | { readonly kind: 'externalReference'; readonly index: number }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'position'; readonly atom: PositionAtom }
  /** `\zs` and `\ze` */
  | { readonly kind: 'boundary'; readonly side: 'start' | 'end' };

/** The group number of `\z1`. */
export const firstExternalGroup = 10;

export interface ParsedPattern {
  readonly root: PatternNode;
  readonly ignoresCase: boolean;
  /** `\Z` */
  readonly ignoresMarks: boolean;
}

export function setOf(fields: Partial<SetNode>): SetNode {
  return { kind: 'set', isNegated: false, ranges: [], classes: [], clusters: [], withLineBreak: false, ...fields };
}

export function childrenOf(node: PatternNode): readonly PatternNode[] {
  if ('items' in node) return node.items;
  return 'body' in node ? [node.body] : [];
}

/** Whether `node`, or any node inside it, passes `test`. */
export function contains(node: PatternNode, test: (node: PatternNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}
