// A compiled pattern, which picks a back end for each text.
import type { ByteString } from '../text/bytes.ts';
import { dependsOnCursor, dependsOnOptions, isMultiLine, requiredText } from './analysis.ts';
import { BoundPattern } from './bound-pattern.ts';
import type { OptionSets } from './character-tests.ts';
import { OwnMatcher } from './matcher.ts';
import { obstacleFor } from './native-reach.ts';
import { NativeMatcher } from './native.ts';
import { parsePattern, type SyntaxOptions } from './parser.ts';
import type { Match, Subject } from './subject.ts';
import { contains, type ParsedPattern } from './syntax-tree.ts';

/** Beyond this, a RegExp with a repeated group may run out of stack. */
const maxNativeLength = 1_000_000;

function longestLineLength(block: ByteString): number {
  let longest = 0;
  for (let start = 0, end; (end = block.indexOf('\n', start)) >= 0; start = end + 1) {
    longest = Math.max(longest, end - start);
  }
  return longest;
}

/** The back ends of a pattern, for strings or for buffers, under one set of option values. */
export class Engine {
  readonly native: NativeMatcher | undefined;
  private ownMatcher: OwnMatcher | undefined;
  private readonly required: ByteString;
  private readonly obstacle: RegExp;
  /** The last long text found to have no obstacle, so that going from match to match in it stays linear. */
  private knownPlain: ByteString = '';

  constructor(readonly pattern: BoundPattern) {
    this.native = NativeMatcher.of(pattern);
    this.required = requiredText(pattern.parsed);
    this.obstacle = obstacleFor(pattern.parsed.root);
  }

  get own(): OwnMatcher {
    return (this.ownMatcher ??= new OwnMatcher(this.pattern));
  }

  /** The native back end, if it may run on `text`. */
  nativeFor(text: ByteString): NativeMatcher | undefined {
    const { native } = this;
    if (!native || text.length > native.maxLineLength || text.length > maxNativeLength) return undefined;
    if (text.length < 256) return this.obstacle.test(text) ? undefined : native;
    if (text !== this.knownPlain && this.obstacle.test(text)) return undefined;
    this.knownPlain = text;
    return native;
  }

  /** Runs our own matcher. A match begins between `from` and `lastStart`, both included. */
  matchOwn(subject: Subject, from: number, lastStart: number): Match | undefined {
    return subject.text.includes(this.required, from) ? this.own.match(subject, from, lastStart) : undefined;
  }

  /**
   * For a block of whole lines, each ending in "\n": a function that gives an offset in the first line, at or after
   * the line start `from`, in which a match may begin, or -1. Call it with rising offsets.
   */
  candidateFinder(block: ByteString): (from: number) => number {
    const { native, required } = this;
    const limit = Math.min(native?.maxLineLength ?? -1, maxNativeLength);
    if (!native || required.length > 2 || (block.length > limit && longestLineLength(block) > limit)) {
      return (from) => block.indexOf(required, from);
    }
    if (required !== '' && this.obstacle.test(block)) return (from) => block.indexOf(required, from);
    // The RegExp says nothing about lines with an obstacle, so each of those is a candidate.
    const obstacle = new RegExp(this.obstacle, 'g');
    let nextMatch = -1;
    let nextObstacle = -1;
    return (from) => {
      if (nextMatch < from) nextMatch = native.findEnd(block, from) >>> 0;
      if (nextObstacle < from) {
        obstacle.lastIndex = from;
        nextObstacle = obstacle.test(block) ? obstacle.lastIndex - 1 : Infinity;
      }
      const next = Math.min(nextMatch, nextObstacle);
      return next < block.length ? next : -1;
    };
  }
}

function areSameSets(left: OptionSets, right: OptionSets): boolean {
  return (
    left.keyword === right.keyword &&
    left.identifier === right.identifier &&
    left.fileName === right.fileName &&
    left.printable === right.printable
  );
}

export class Regex {
  /** It holds `\n` or `\_x`, and so may match across lines. */
  readonly isMultiLine: boolean;
  /** It holds `\%#`, `\%V`, a mark or `\%.l` and the like: matches change though the text does not. */
  readonly dependsOnCursor: boolean;
  readonly looksBehind: boolean;
  readonly parsed: ParsedPattern;
  private readonly dependsOnOptions: boolean;
  /** The most recently made first. */
  private readonly engines: Engine[] = [];

  /** Throws a `PatternError` for a bad pattern. */
  constructor(
    readonly source: ByteString,
    options: SyntaxOptions = {},
  ) {
    this.parsed = parsePattern(source, options);
    const { root } = this.parsed;
    this.isMultiLine = isMultiLine(root);
    this.dependsOnCursor = dependsOnCursor(root);
    this.dependsOnOptions = dependsOnOptions(root);
    this.looksBehind = contains(root, (node) => node.kind === 'look' && node.direction === 'behind');
  }

  /** `setsOf(owner)` is asked only if the answer matters. */
  engine<Owner>(inBuffer: boolean, setsOf: (owner: Owner) => OptionSets, owner: Owner): Engine {
    const sets = this.dependsOnOptions ? setsOf(owner) : undefined;
    for (const engine of this.engines) {
      if (engine.pattern.inBuffer === inBuffer && (!sets || areSameSets(sets, engine.pattern.sets))) return engine;
    }
    const engine = new Engine(new BoundPattern(this.parsed, sets ?? setsOf(owner), inBuffer));
    if (this.engines.unshift(engine) > 6) this.engines.pop();
    return engine;
  }
}
