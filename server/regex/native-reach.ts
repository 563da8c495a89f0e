// On which text the native back end, which sees bytes and knows only ASCII, is exact.
import { startsAtLineStart, widthOf } from './analysis.ts';
import { followsOptions } from './character-tests.ts';
import { contains, type PatternNode } from './syntax-tree.ts';

const wideByte = /[\x80-\xff]/;

/**
 * The start of each character that can attach to an ASCII one, fold to one or stand for one, and of some harmless ones
 * near them. Western, Greek, Cyrillic and East Asian letters and common punctuation are left out.
 */
const neighbourOfAscii =
  /[\xc0\xc1\xc4\xc5\xcc\xcd\xd2-\xe1\xea\xee-\xff]|\xe2(?:\x80[\x8c\x8d]|[\x83\x84\xb3-\xb7])|\xe3(?:\x80[\xaa-\xaf]|\x82[\x99\x9a])/;

function heedsWideCharacters(node: PatternNode): boolean {
  if (node.kind === 'literal') return node.codePoint >= 0x80;
  if (node.kind === 'anchor') return node.anchor.startsWith('word');
  if (node.kind !== 'set') return false;
  return (
    node.isNegated ||
    node.clusters.length > 0 ||
    node.ranges.some(([, last]) => last >= 0x80) ||
    node.classes.some((name) => name === 'lower' || name === 'upper' || followsOptions(name))
  );
}

/** Finds what the RegExp of this pattern cannot judge. A pattern that takes only ASCII can pass over most other text. */
export function obstacleFor(root: PatternNode): RegExp {
  const avoidsInsideOfCharacters = widthOf(root)[0] > 0 || startsAtLineStart(root);
  return avoidsInsideOfCharacters && !contains(root, heedsWideCharacters) ? neighbourOfAscii : wideByte;
}
