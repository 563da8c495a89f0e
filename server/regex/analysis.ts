// Facts about a pattern that can be read off its tree.
import type { ByteString } from '../text/bytes.ts';
import { followsOptions } from './character-tests.ts';
import { contains, type ParsedPattern, type PatternNode, type SetNode, setOf } from './syntax-tree.ts';

export function isMultiLine(root: PatternNode): boolean {
  return contains(root, (node) => node.kind === 'set' && node.withLineBreak);
}

export function dependsOnOptions(root: PatternNode): boolean {
  return contains(
    root,
    (node) =>
      (node.kind === 'set' && node.classes.some(followsOptions)) ||
      (node.kind === 'anchor' && node.anchor.startsWith('word')),
  );
}

export function dependsOnCursor(root: PatternNode): boolean {
  return contains(root, (node) => node.kind === 'position' && !('value' in node.atom));
}

/** A node that takes exactly one character, as a set. */
export function asSet(node: PatternNode): SetNode | undefined {
  if (node.kind === 'literal') return setOf({ ranges: [[node.codePoint, node.codePoint]] });
  return node.kind === 'set' ? node : undefined;
}

/** The least and the most characters that `node` can take. */
export function widthOf(node: PatternNode): readonly [min: number, max: number] {
  switch (node.kind) {
    case 'literal':
    case 'composed':
    case 'set':
      return [1, 1];
    case 'sequence':
      return node.items.map(widthOf).reduce((sum, width) => [sum[0] + width[0], sum[1] + width[1]], [0, 0]);
    case 'choice':
      return node.items.map(widthOf).reduce((all, width) => [Math.min(all[0], width[0]), Math.max(all[1], width[1])]);
    case 'repeat': {
      const [min, max] = widthOf(node.body);
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max];
    }
    case 'group':
    case 'atomic':
      return widthOf(node.body);
    case 'anyMarks':
    case 'backReference':
    case 'externalReference':
      return [0, Infinity];
    default:
      return [0, 0];
  }
}

/** A set of ASCII bytes, one bit each. */
export type ByteMask = bigint;
export const anyByte: ByteMask = (1n << 128n) - 1n;

/** The ASCII bytes with which a match of `node` can start, when what comes after it starts with one of `following`. */
export function firstBytes(node: PatternNode, following: ByteMask, maskOf: (node: PatternNode) => ByteMask): ByteMask {
  switch (node.kind) {
    case 'literal':
    case 'set':
      return maskOf(node);
    case 'sequence':
      return node.items.reduceRight((next, item) => firstBytes(item, next, maskOf), following);
    case 'choice':
      return node.items.reduce((all, item) => all | firstBytes(item, following, maskOf), 0n);
    case 'repeat':
      return firstBytes(node.body, following, maskOf) | (node.min === 0 ? following : 0n);
    case 'group':
    case 'atomic':
      return firstBytes(node.body, following, maskOf);
    case 'anchor':
      return node.anchor === 'lineEnd' ? following & (1n << 10n) : following;
    case 'boundary':
    case 'position':
    case 'look':
      return following;
    default:
      return anyByte;
  }
}

/** The nodes that every match passes through, in order. */
function mandatoryNodes(node: PatternNode): PatternNode[] {
  if (node.kind === 'sequence') return node.items.flatMap(mandatoryNodes);
  return node.kind === 'group' || node.kind === 'atomic' ? mandatoryNodes(node.body) : [node];
}

export function startsAtLineStart(root: PatternNode): boolean {
  const [first] = mandatoryNodes(root);
  return first?.kind === 'anchor' && first.anchor === 'lineStart';
}

/** Sets of bytes, of each of which the line in which a match begins holds one, from the match's start on. */
export function requiredBytes(root: PatternNode, maskOf: (node: PatternNode) => ByteMask): ByteMask[] {
  const masks = new Set([firstBytes(root, anyByte, maskOf)]);
  for (const node of mandatoryNodes(root)) {
    if (isMultiLine(node)) break;
    masks.add(firstBytes(node, anyByte, maskOf));
  }
  return [...masks].filter((mask) => mask !== anyByte);
}

/** The longest text that the line in which a match begins is sure to hold; perhaps ''. */
export function requiredText({ root, ignoresCase, ignoresMarks }: ParsedPattern): ByteString {
  let longest = '';
  let run = '';
  for (const node of ignoresMarks ? [] : mandatoryNodes(root)) {
    if (isMultiLine(node)) break;
    const isExact =
      node.kind === 'literal' && node.bytes !== '\n' && !(ignoresCase && /[a-z\x80-\xff]/i.test(node.bytes));
    run = isExact ? run + node.bytes : '';
    if (run.length > longest.length) longest = run;
  }
  return longest;
}
