// A spell file in the making.
import { type ByteString } from '../../../text/bytes.ts';
import { codePointLength } from '../../../text/utf8.ts';
import { Grammar } from '../format/spell-file.ts';
import { TreeBuilder } from '../format/tree-builder.ts';
import { caseOf, foldWord, longestWord, WordFlag } from '../letters.ts';

/** These mean something in the rules for compounds, so no id has their value. */
const ruleCharacters = '/?*+[]\\-^';

/** It is valid UTF-8, has no control character, and does not end in a slash. */
export function isValidWord(word: ByteString): boolean {
  for (let index = 0; index < word.length; index += codePointLength(word, index)) {
    if (word[index] < ' ' || (word[index] >= '\x80' && codePointLength(word, index) === 1)) return false;
  }
  return !word.endsWith('/');
}

export class Draft {
  readonly grammar = new Grammar();
  readonly folded = new TreeBuilder();
  readonly exact = new TreeBuilder();
  readonly prefixes = new TreeBuilder();
  wantsSoundFile = true;
  /** The mask for the words that are being read. */
  region = 1;
  private readonly usedIds = new Set([...ruleCharacters].map((each) => each.charCodeAt(0)));

  constructor(readonly isAsciiOnly: boolean) {}

  /** The mask of all its regions. */
  get regions(): number {
    return (1 << Math.max(1, this.grammar.regions.length / 2)) - 1;
  }

  /** Prefixes and compound flags share one byte. Those of prefixes count up from 1, the others down from 127. */
  newId(purpose: 'prefix' | 'compound'): number | undefined {
    for (let turn = 0; turn < 255; turn++) {
      const id = purpose === 'prefix' ? turn + 1 : turn < 127 ? 127 - turn : 382 - turn;
      if (!this.usedIds.has(id)) return this.usedIds.add(id) && id;
    }
    return undefined;
  }

  /** The word gets an entry for each of `ids`, and unless it needs an affix, one for itself. */
  addWord(
    word: ByteString,
    flags: number,
    ids: readonly number[] = [],
    needsAffix = false,
    region = this.region,
  ): void {
    const folded = foldWord(word);
    if (word === '' || Math.max(word.length, folded.length) > longestWord || !isValidWord(word)) return;
    const written = caseOf(word);
    for (const id of needsAffix ? ids : [0, ...ids]) {
      const entry = flags | (region << 16) | (id << 24);
      this.folded.add(folded, entry | written);
      if ((entry | written) & WordFlag.mixedCase) this.exact.add(word, entry);
    }
  }
}
