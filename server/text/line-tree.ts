import type { ByteString } from './bytes.ts';
import { LineChunk } from './line-chunk.ts';

const maxChildren = 32;
/** An edited chunk that outgrows this is cut into pieces of half the size. */
const maxChunkLines = 512;
/** A lone edit in loaded text makes strings of only so many lines. */
const isolatedLines = 8;

/** A run of whole lines as one string, each ending in "\n". */
export interface TextBlock {
  readonly firstLine: number;
  readonly lineCount: number;
  readonly text: ByteString;
}

/** Text that can be read by line. Lines count from 1, there is always at least one, and none holds "\n". */
export interface LineText {
  readonly lineCount: number;
  /** Includes one byte for the end of each line, the last too. */
  readonly byteCount: number;
  /** Throws a RangeError for a line that does not exist. */
  line(line: number): ByteString;
  /** The lines from `first` to `last`, both included. */
  lines(first: number, last: number): ByteString[];
  /** Bytes before the start of `line`, which may be one past the last line. */
  offsetOf(line: number): number;
  /** The line that holds the byte at `offset`; the last line beyond the end. */
  lineAtOffset(offset: number): number;
  /** The block around `line`, for work on much text at once: searching and writing. */
  blockAt(line: number): TextBlock;
}

/** A leaf has a chunk and no children. Counts cover the whole subtree. */
class TreeNode {
  parent: TreeNode | undefined;
  lineCount: number;
  byteCount: number;
  children: TreeNode[] = [];

  constructor(readonly chunk?: LineChunk) {
    this.lineCount = chunk?.lineCount ?? 0;
    this.byteCount = chunk?.byteCount ?? 0;
  }
}

interface Leaf extends TreeNode {
  readonly chunk: LineChunk;
}

/**
 * A B-tree of line chunks. Full nodes split and empty ones go, so the height is logarithmic in the number of chunks
 * ever added. The last leaf used is remembered, which makes reading neighbouring lines constant time.
 */
export class LineTree implements LineText {
  /** Goes up with every splice. */
  version = 0;
  /** The line that the last splice replaced by one other; 0 if it did anything else. */
  lastEditedLine = 0;
  /** The version since which no other line than `lastEditedLine` has changed. */
  versionBeforeLine = 0;
  private root = new TreeNode();
  private leaf: Leaf;
  /** The number of the first line of `leaf`. */
  private leafStart = 1;

  /** Each of `blocks` holds whole lines that end in "\n", and is kept as one string until it is edited. */
  constructor(blocks: Iterable<ByteString> = []) {
    let last: Leaf | undefined;
    for (const block of blocks) if (block !== '') last = this.addLeaf(LineChunk.ofText(block), last);
    this.leaf = last ?? this.addLeaf(LineChunk.ofLines(['']), undefined);
    this.leafStart = this.lineCount - this.leaf.lineCount + 1;
  }

  get lineCount(): number {
    return this.root.lineCount;
  }

  get byteCount(): number {
    return this.root.byteCount;
  }

  line(line: number): ByteString {
    return this.seek(line).chunk.line(line - this.leafStart);
  }

  lines(first: number, last: number): ByteString[] {
    const lines: ByteString[] = [];
    for (let line = first; line <= last; line++) lines.push(this.line(line));
    return lines;
  }

  offsetOf(line: number): number {
    if (line > this.lineCount) return this.byteCount;
    const leaf = this.seek(line);
    let offset = leaf.chunk.bytesBefore(line - this.leafStart);
    for (let node: TreeNode = leaf; node.parent; node = node.parent) {
      for (let index = 0; node.parent.children[index] !== node; index++)
        offset += node.parent.children[index].byteCount;
    }
    return offset;
  }

  lineAtOffset(offset: number): number {
    let low = 1;
    let high = this.lineCount;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.offsetOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  blockAt(line: number): TextBlock {
    const { chunk } = this.seek(line);
    return { firstLine: this.leafStart, lineCount: chunk.lineCount, text: chunk.text() };
  }

  /** Puts `added` in the place of `count` lines from `first` on. At least one line must remain. */
  splice(first: number, count: number, added: readonly ByteString[]): void {
    const editedLine = count === 1 && added.length === 1 ? first : 0;
    if (editedLine !== this.lastEditedLine) this.versionBeforeLine = this.version;
    this.version++;
    this.lastEditedLine = editedLine;
    if (first < 1 || count < 0 || first + count > this.lineCount + 1 || this.lineCount - count + added.length < 1) {
      throw new RangeError(`Cannot replace ${count} lines at line ${first} of ${this.lineCount}`);
    }
    const leaf = this.isolate(Math.min(first, this.lineCount));
    const start = this.leafStart;
    const index = first - start;
    const countInLeaf = Math.min(count, leaf.lineCount - index);
    this.removeFromLeafStart(start + leaf.lineCount, count - countInLeaf);
    this.leaf = leaf;
    this.leafStart = start;

    if (leaf.lineCount - countInLeaf + added.length <= maxChunkLines) {
      leaf.chunk.splice(index, countInLeaf, added);
      this.recount(leaf);
      if (leaf.lineCount > 0) return;
    } else {
      const old = leaf.chunk.editableLines();
      const lines = old.slice(0, index).concat(added, old.slice(index + countInLeaf));
      for (let from = 0, previous = leaf; from < lines.length; from += maxChunkLines / 2) {
        previous = this.addLeaf(LineChunk.ofLines(lines.slice(from, from + maxChunkLines / 2)), previous);
      }
    }
    this.detach(leaf);
    this.descend(1);
  }

  /** Gives the leaf in which to edit `line`. An edit near the start of a leaf is taken for one of a run of edits. */
  private isolate(line: number): Leaf {
    const leaf = this.seek(line);
    const { chunk } = leaf;
    const index = line - this.leafStart;
    if (chunk.isEdited || index < isolatedLines) return leaf;
    const end = Math.min(index + isolatedLines, chunk.lineCount);
    const isolated = this.addLeaf(chunk.part(index, end), this.addLeaf(chunk.part(0, index), leaf));
    if (end < chunk.lineCount) this.addLeaf(chunk.part(end, chunk.lineCount), isolated);
    this.detach(leaf);
    this.leafStart = line;
    return (this.leaf = isolated);
  }

  /** `first` is the first line of a leaf. */
  private removeFromLeafStart(first: number, count: number): void {
    for (let left = count; left > 0;) {
      const leaf = this.descend(first);
      const removed = Math.min(left, leaf.lineCount);
      if (removed === leaf.lineCount) {
        this.detach(leaf);
      } else {
        leaf.chunk.splice(0, removed, []);
        this.recount(leaf);
      }
      left -= removed;
    }
  }

  private seek(line: number): Leaf {
    return line >= this.leafStart && line < this.leafStart + this.leaf.lineCount ? this.leaf : this.descend(line);
  }

  private descend(line: number): Leaf {
    if (!(line >= 1 && line <= this.lineCount)) throw new RangeError(`No line ${line} in ${this.lineCount} lines`);
    let node = this.root;
    let start = 1;
    while (!node.chunk) {
      let index = 0;
      while (start + node.children[index].lineCount <= line) start += node.children[index++].lineCount;
      node = node.children[index];
    }
    this.leafStart = start;
    return (this.leaf = node as Leaf);
  }

  private recount(leaf: Leaf): void {
    addCounts(leaf, leaf.chunk.lineCount - leaf.lineCount, leaf.chunk.byteCount - leaf.byteCount);
  }

  private addLeaf(chunk: LineChunk, after: Leaf | undefined): Leaf {
    const leaf = new TreeNode(chunk) as Leaf;
    this.attach(leaf, after?.parent ?? this.root, after);
    return leaf;
  }

  private attach(node: TreeNode, parent: TreeNode, after: TreeNode | undefined): void {
    node.parent = parent;
    parent.children.splice(after ? parent.children.indexOf(after) + 1 : 0, 0, node);
    addCounts(parent, node.lineCount, node.byteCount);
    if (parent.children.length > maxChildren) this.split(parent);
  }

  private split(node: TreeNode): void {
    const sibling = new TreeNode();
    sibling.children = node.children.splice(maxChildren / 2);
    for (const child of sibling.children) {
      child.parent = sibling;
      addCounts(sibling, child.lineCount, child.byteCount);
    }
    addCounts(node, -sibling.lineCount, -sibling.byteCount);
    if (!node.parent) this.attach(node, (this.root = new TreeNode()), undefined);
    this.attach(sibling, node.parent ?? this.root, node);
  }

  private detach(node: TreeNode): void {
    const { parent } = node;
    if (!parent) return;
    parent.children.splice(parent.children.indexOf(node), 1);
    addCounts(parent, -node.lineCount, -node.byteCount);
    if (parent.children.length === 0) this.detach(parent);
  }
}

function addCounts(from: TreeNode, lines: number, bytes: number): void {
  for (let node: TreeNode | undefined = from; node; node = node.parent) {
    node.lineCount += lines;
    node.byteCount += bytes;
  }
}
