// The trie of a spell file, in which equal tails are shared.
import type { ByteString } from '../../../text/bytes.ts';
import { longestWord, WordFlag } from '../letters.ts';
import { type ByteReader, malformed } from './bytes.ts';

/** Bytes of a file that stand for something other than text. */
export const Marker = { plainEnd: 0, sharedChild: 1, endWithFlags: 2, endWithTwoFlags: 3 } as const;

/** An entry of the prefix tree holds these, the prefix's id in bits 8 to 15, and the index of its condition above. */
export const PrefixFlag = { rare: 1, standsAlone: 2, raisesCase: 4 } as const;

/**
 * A node is a run of slots, and the root is at 0. The first slot's label is the number of the others. Those with the
 * label 0 come first, and each links to an entry of the word that ends here. The rest link to the next node.
 */
export class WordTree {
  constructor(
    readonly labels: Uint8Array,
    readonly links: Int32Array,
  ) {}

  get isEmpty(): boolean {
    return this.labels[0] === 0;
  }

  /** The node after `byte`, or -1. */
  child(node: number, byte: number): number {
    const { labels } = this;
    for (let slot = node + labels[node]; slot > node && labels[slot] >= byte; slot--) {
      if (labels[slot] === byte) return byte === 0 ? -1 : this.links[slot];
    }
    return -1;
  }

  descend(start: number, text: ByteString): number {
    let node = start;
    for (let index = 0; index < text.length && node >= 0; index++) node = this.child(node, text.charCodeAt(index));
    return node;
  }

  endsWord(node: number): boolean {
    return this.labels[node] > 0 && this.labels[node + 1] === 0;
  }

  entries(node: number): number[] {
    const entries: number[] = [];
    const last = node + this.labels[node];
    for (let slot = node + 1; slot <= last && this.labels[slot] === 0; slot++) entries.push(this.links[slot]);
    return entries;
  }

  /** Visits the words that begin with `start`, in byte order. */
  forEachWord(visit: (word: ByteString, node: number) => void, start = ''): void {
    const { labels, links } = this;
    const walk = (word: ByteString, node: number): void => {
      if (this.endsWord(node)) visit(word, node);
      for (let slot = node + 1; slot <= node + labels[node]; slot++) {
        if (labels[slot] !== 0) walk(word + String.fromCharCode(labels[slot]), links[slot]);
      }
    };
    const first = this.descend(0, start);
    if (first >= 0) walk(start, first);
  }
}

function readWordEntry(reader: ByteReader, marker: number): number {
  if (marker === Marker.plainEnd) return 0;
  let entry = reader.number(1);
  if (marker === Marker.endWithTwoFlags) entry |= reader.number(1) << 8;
  if (entry & WordFlag.hasRegions) entry |= reader.number(1) << 16;
  return entry & WordFlag.hasId ? entry | (reader.number(1) << 24) : entry;
}

function readPrefixEntry(reader: ByteReader, marker: number, conditionCount: number): number {
  const flags = marker === Marker.endWithFlags ? reader.number(1) : 0;
  const [id, condition] = [reader.number(1), reader.number(2)];
  if (condition >= conditionCount) throw malformed();
  return flags | (id << 8) | (condition << 16);
}

/** Makes sure that every link leads to a node, and that no path loops or is longer than a word. */
function checkLinks({ labels, links }: WordTree, isNode: Uint8Array): void {
  const heights = new Uint16Array(labels.length);
  const measure = (node: number, depth: number): number => {
    if (!isNode[node] || depth + heights[node] > longestWord + 2) throw malformed();
    if (heights[node] > 0) return heights[node];
    let height = 0;
    for (let slot = node + 1; slot <= node + labels[node]; slot++) {
      if (labels[slot] !== 0) height = Math.max(height, measure(links[slot], depth + 1));
    }
    return (heights[node] = height + 1);
  };
  measure(0, 0);
}

/** With a `conditionCount` it is a tree of prefixes. */
export function readTree(reader: ByteReader, conditionCount?: number): WordTree {
  // Each slot takes a byte of the file, so a false size claims no memory.
  const size = Math.min(reader.number(4), reader.remaining + 256);
  const tree = new WordTree(new Uint8Array(size + 1), new Int32Array(size + 1));
  const { labels, links } = tree;
  const isNode = new Uint8Array(size);
  const unread = -1;
  let free = 0;
  const readNode = (depth: number): number => {
    const [node, count] = [free, reader.number(1)];
    free += count + 1;
    if (count === 0 || free > size || depth > longestWord + 1) throw malformed();
    labels[node] = count;
    isNode[node] = 1;
    for (let slot = node + 1; slot <= node + count; slot++) {
      const byte = reader.number(1);
      if (byte === Marker.sharedChild) {
        links[slot] = reader.number(3, malformed);
        labels[slot] = reader.number(1);
      } else if (byte > Marker.endWithTwoFlags) {
        labels[slot] = byte;
        links[slot] = unread;
      } else {
        links[slot] =
          conditionCount === undefined ? readWordEntry(reader, byte) : readPrefixEntry(reader, byte, conditionCount);
      }
    }
    for (let slot = node + 1; slot <= node + count; slot++) {
      if (labels[slot] !== 0 && links[slot] === unread) links[slot] = readNode(depth + 1);
    }
    return node;
  };
  if (size === 0) return tree;
  readNode(0);
  checkLinks(tree, isNode);
  return tree;
}
