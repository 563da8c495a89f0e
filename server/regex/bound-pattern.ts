import { asSet, type ByteMask } from './analysis.ts';
import { asciiTable, type OptionSets } from './character-tests.ts';
import type { ParsedPattern, PatternNode } from './syntax-tree.ts';

/** A parsed pattern with all that decides what its sets accept. */
export class BoundPattern {
  private readonly tables = new Map<PatternNode | number, Uint8Array>();
  private readonly masks = new Map<Uint8Array, ByteMask>();

  constructor(
    readonly parsed: ParsedPattern,
    readonly sets: OptionSets,
    readonly inBuffer: boolean,
  ) {}

  /** For a literal or a set, one entry for each ASCII byte: 1 if it is accepted. */
  tableOf(node: PatternNode): Uint8Array {
    const key = node.kind === 'literal' ? node.codePoint : node;
    let table = this.tables.get(key);
    if (table) return table;
    const set = asSet(node);
    table = set ? asciiTable(set, this.parsed.ignoresCase, this.sets, this.inBuffer) : new Uint8Array(128);
    this.tables.set(key, table);
    return table;
  }

  readonly maskOf = (node: PatternNode): ByteMask => {
    const table = this.tableOf(node);
    let mask = this.masks.get(table);
    if (mask === undefined) this.masks.set(table, (mask = BigInt(`0b${table.toReversed().join('')}`)));
    return mask;
  };
}
