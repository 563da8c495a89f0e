// Collects words, and writes them as the trie that `readTree` reads.
import { VimError } from '../../../editor/errors.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { idOf, WordFlag } from '../letters.ts';
import { packNumber } from './bytes.ts';
import { Marker } from './word-tree.ts';

interface TreeNode {
  readonly serial: number;
  /** Each entry as it is written. */
  readonly ends: readonly ByteString[];
  readonly labels: ByteString;
  readonly children: readonly TreeNode[];
  slot: number;
  /** The parent's slot under which it is written. Other parents point to it. */
  ownerSlot: number;
}

export interface PackedTree {
  readonly bytes: ByteString;
  /** Before and after equal tails were merged. */
  readonly slotsBefore: number;
  readonly slots: number;
}

const regionBits = 0xff0000;

/** `regions` are all those of the file: a word that has them all needs no mask. */
export function packWordEntry(entry: number, regions: number): ByteString {
  const mask = (entry & regionBits) >> 16;
  const [region, id] = [mask === regions ? '' : packNumber(mask, 1), idOf(entry) ? packNumber(idOf(entry), 1) : ''];
  const flags = (entry & 0xffff) | (region ? WordFlag.hasRegions : 0) | (id ? WordFlag.hasId : 0);
  if (flags === 0) return String.fromCharCode(Marker.plainEnd);
  const head = flags > 0xff ? [Marker.endWithTwoFlags, flags & 0xff, flags >> 8] : [Marker.endWithFlags, flags];
  return String.fromCharCode(...head) + region + id;
}

export function packPrefixEntry(entry: number): ByteString {
  const head = entry & 0xff ? [Marker.endWithFlags, entry & 0xff] : [Marker.plainEnd];
  return String.fromCharCode(...head, (entry >> 8) & 0xff) + packNumber(entry >>> 16, 2);
}

function serialise(root: TreeNode): { bytes: ByteString; slots: number } {
  let slots = 0;
  const place = (node: TreeNode, ownerSlot: number): void => {
    if (node.slot >= 0) return;
    Object.assign(node, { slot: slots, ownerSlot });
    slots += 1 + node.ends.length + node.children.length;
    node.children.forEach((child, index) => place(child, node.slot + 1 + index));
  };
  place(root, 0);
  if (slots > 0xffffff) throw new VimError('E845: Insufficient memory, word list will be incomplete');
  const parts = [packNumber(slots, 4)];
  const write = ({ slot, ends, labels, children }: TreeNode): void => {
    const isOwn = (child: TreeNode, index: number): boolean => child.ownerSlot === slot + 1 + index;
    const links = children.map((child, index) =>
      isOwn(child, index)
        ? labels[index]
        : packNumber(Marker.sharedChild, 1) + packNumber(child.slot, 3) + labels[index],
    );
    parts.push(packNumber(ends.length + links.length, 1) + ends.join('') + links.join(''));
    children.filter(isOwn).forEach(write);
  };
  write(root);
  return { bytes: parts.join(''), slots };
}

export class TreeBuilder {
  private readonly words = new Map<ByteString, number[]>();

  get isEmpty(): boolean {
    return this.words.size === 0;
  }

  /** Entries that differ only in `mergedBits` become one. */
  add(word: ByteString, entry: number, mergedBits = regionBits): void {
    const entries = this.words.get(word);
    if (!entries) return void this.words.set(word, [entry]);
    const index = entries.findIndex((other) => ((other ^ entry) & ~mergedBits) === 0);
    if (index >= 0) entries[index] |= entry;
    else entries.push(entry);
  }

  pack(packEntry: (entry: number) => ByteString): PackedTree {
    if (this.isEmpty) return { bytes: packNumber(0, 4), slots: 0, slotsBefore: 0 };
    const words = [...this.words.keys()].sort();
    const known = new Map<string, TreeNode>();
    let [next, slotsBefore] = [0, 0];
    /** The node for the words from `next` on that start with the first `depth` bytes of that word. */
    const build = (depth: number): TreeNode => {
      const stem = words[next].slice(0, depth);
      const entries = words[next].length === depth ? (this.words.get(words[next++]) ?? []) : [];
      const children: TreeNode[] = [];
      let [labels, key] = ['', ''];
      while (next < words.length && words[next].startsWith(stem)) {
        const label = words[next][depth];
        const child = build(depth + 1);
        labels += label;
        key += `${label}${child.serial},`;
        children.push(child);
      }
      entries.sort((left, right) => (left & 0xffff) - (right & 0xffff) || idOf(left) - idOf(right));
      entries.length = Math.min(entries.length, 255 - children.length);
      slotsBefore += 1 + entries.length + children.length;
      key += `\0${entries.join()}`;
      let node = known.get(key);
      if (!node) {
        node = { serial: known.size, ends: entries.map(packEntry), labels, children, slot: -1, ownerSlot: -1 };
        known.set(key, node);
      }
      return node;
    };
    return { ...serialise(build(0)), slotsBefore };
  }
}
