// A RegExp cannot be interrupted, so it may only run where its worst case is known to be short.
import { anyByte, type ByteMask, firstBytes, startsAtLineStart, widthOf } from './analysis.ts';
import type { BoundPattern } from './bound-pattern.ts';
import type { PatternNode, RepeatNode } from './syntax-tree.ts';

/** About half a second of backtracking. */
const maxSteps = 2 ** 29;

/** `factor` times the length of the line to the power of `degree`. */
interface Bound {
  readonly factor: number;
  readonly degree: number;
}

interface Cost {
  /** In how many ways a node can match such that what follows gets past its first character. */
  readonly ways: Bound;
  /** The degree of the work for each way. */
  readonly scanDegree: number;
}

const single: Cost = { ways: { factor: 1, degree: 0 }, scanDegree: 0 };
const exponential: Cost = { ways: { factor: Infinity, degree: 0 }, scanDegree: 0 };

function repeatCost(node: RepeatNode, following: ByteMask, pattern: BoundPattern): Cost {
  const first = firstBytes(node.body, anyByte, pattern.maskOf);
  const body = costOf(node.body, node.max > 1 ? following | first : following, pattern);
  const { factor, degree } = body.ways;
  const isAmbiguous = node.min < node.max && (first & following) !== 0n;
  if (node.max > 16) {
    if (factor > 1 || degree > 0) return exponential;
    // Rounds that take one character after another scan the line once between them; look-arounds scan it again.
    const scanDegree = body.scanDegree + 1;
    return { ways: { factor: 1, degree: Number(isAmbiguous) }, scanDegree: scanDegree - Number(isAmbiguous) };
  }
  const counts = isAmbiguous ? node.max - node.min + 1 : 1;
  return { ways: { factor: counts * factor ** node.max, degree: degree * node.max }, scanDegree: body.scanDegree };
}

function choiceCost(items: readonly PatternNode[], following: ByteMask, pattern: BoundPattern): Cost {
  let seen = 0n;
  let factor = 0;
  let degree = 0;
  let scanDegree = 0;
  for (const item of items) {
    const cost = costOf(item, following, pattern);
    const first = firstBytes(item, following, pattern.maskOf);
    const overlaps = (first & seen) !== 0n || widthOf(item)[0] === 0;
    factor = overlaps ? factor + cost.ways.factor : Math.max(factor, cost.ways.factor);
    degree = Math.max(degree, cost.ways.degree);
    scanDegree = Math.max(scanDegree, cost.scanDegree);
    seen |= first;
  }
  return { ways: { factor, degree }, scanDegree };
}

function costOf(node: PatternNode, following: ByteMask, pattern: BoundPattern): Cost {
  switch (node.kind) {
    case 'sequence':
      return node.items.reduceRight((rest, item) => {
        const { ways, scanDegree } = costOf(item, following, pattern);
        following = firstBytes(item, following, pattern.maskOf);
        return {
          ways: { factor: ways.factor * rest.ways.factor, degree: ways.degree + rest.ways.degree },
          scanDegree: Math.max(scanDegree, rest.scanDegree),
        };
      }, single);
    case 'choice':
      return choiceCost(node.items, following, pattern);
    case 'repeat':
      return repeatCost(node, following, pattern);
    case 'group':
      return costOf(node.body, following, pattern);
    case 'look': {
      // A RegExp looks behind from right to left, which this estimate does not follow: it takes only plain ones.
      if (node.direction === 'behind' && widthOf(node.body)[1] > 16) return exponential;
      const { ways, scanDegree } = costOf(node.body, anyByte, pattern);
      return { ways: { factor: ways.factor, degree: 0 }, scanDegree: ways.degree + scanDegree };
    }
    case 'backReference':
      return { ...single, scanDegree: 1 };
    default:
      return single;
  }
}

/** The length of the longest line on which a backtracking search for `pattern` is sure to end soon. */
export function safeLineLength(pattern: BoundPattern): number {
  const { root } = pattern.parsed;
  // Nothing is tried again once the end of the pattern is reached, so no byte follows it.
  const { ways, scanDegree } = costOf(root, 0n, pattern);
  const degree = ways.degree + scanDegree + Number(!startsAtLineStart(root));
  return ways.factor > maxSteps ? -1 : (maxSteps / ways.factor) ** (1 / Math.max(degree, 1));
}
