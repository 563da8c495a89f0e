// The fast back end: a pattern as a RegExp. It is used only on text where it is exact: see `native-reach.ts`.
import type { ByteString } from '../text/bytes.ts';
import { widthOf } from './analysis.ts';
import type { BoundPattern } from './bound-pattern.ts';
import { safeLineLength } from './native-cost.ts';
import type { Match } from './subject.ts';
import { type Anchor, contains, type LookNode, type PatternNode, type RepeatNode } from './syntax-tree.ts';

const hex = (code: number): string => `\\x${code.toString(16).padStart(2, '0')}`;
const captures = (node: PatternNode): boolean => node.kind === 'group' || node.kind === 'boundary';

function classSource(table: Uint8Array): string {
  let source = '';
  for (let first = table.indexOf(1); first >= 0 && first < 128;) {
    let end = first + 1;
    while (end < 128 && table[end] === 1) end++;
    source += end === first + 1 ? hex(first) : `${hex(first)}-${hex(end - 1)}`;
    first = table.indexOf(1, end);
  }
  return source.length === 4 ? source : `[${source}]`;
}

/** A RegExp forgets the groups of earlier rounds, and refuses a round that takes nothing. Vim does neither. */
function repeatsAlike({ body, max }: RepeatNode): boolean {
  const inner = body.kind === 'group' ? body.body : body;
  return widthOf(body)[0] > 0 && (max <= 1 || !contains(inner, captures));
}

function looksAlike({ body, direction, limit }: LookNode): boolean {
  if (contains(body, (node) => node.kind === 'boundary')) return false;
  const dependsOnOrder = (node: PatternNode): boolean => node.kind === 'group' || node.kind === 'backReference';
  return direction === 'ahead' || ((limit === 0 || limit >= widthOf(body)[1]) && !contains(body, dependsOnOrder));
}

class Translator {
  /** The RegExp's group for each of the pattern's. */
  readonly groups: number[] = [];
  /** The RegExp's empty groups that stand for each `\zs` and `\ze`, the last first. */
  readonly boundaries = { start: [] as number[], end: [] as number[] };
  isExact = true;
  private groupCount = 0;

  constructor(private readonly pattern: BoundPattern) {}

  translate(node: PatternNode): string {
    switch (node.kind) {
      case 'literal':
        return classSource(this.pattern.tableOf(node));
      case 'set':
        return this.require(!(node.withLineBreak && this.pattern.inBuffer), classSource(this.pattern.tableOf(node)));
      case 'sequence':
        return node.items.map((item) => this.translate(item)).join('');
      case 'choice':
        return `(?:${node.items.map((item) => this.translate(item)).join('|')})`;
      case 'repeat': {
        const count = `{${node.min},${node.max === Infinity ? '' : node.max}}${node.isGreedy ? '' : '?'}`;
        return this.require(repeatsAlike(node), `(?:${this.translate(node.body)})${count}`);
      }
      case 'look': {
        const operator = `${node.direction === 'behind' ? '<' : ''}${node.isNegated ? '!' : '='}`;
        return this.require(looksAlike(node), `(?${operator}${this.translate(node.body)})`);
      }
      case 'group':
        this.groups[node.index] = ++this.groupCount;
        return `(${this.translate(node.body)})`;
      case 'boundary':
        this.boundaries[node.side].unshift(++this.groupCount);
        return '()';
      case 'backReference': {
        const group = this.groups[node.index];
        return this.require(group !== undefined && !this.pattern.parsed.ignoresCase, `(?:\\${group})`);
      }
      case 'anchor':
        return this.anchor(node.anchor);
      default:
        return this.require(false, '');
    }
  }

  private require(condition: boolean, source: string): string {
    this.isExact &&= condition;
    return source;
  }

  private anchor(anchor: Anchor): string {
    const { inBuffer, sets } = this.pattern;
    if (anchor === 'lineStart') return inBuffer ? '(?<![^\\n])' : '^';
    if (anchor === 'lineEnd') return inBuffer ? '(?![^\\n])' : '$';
    if (anchor === 'textStart' || anchor === 'textEnd')
      return this.require(!inBuffer, anchor === 'textEnd' ? '$' : '^');
    const table = sets.keyword.table.slice(0, 128);
    table[0] = table[0x09] = table[0x20] = 0;
    if (inBuffer) table[0x0a] = 0;
    const keyword = classSource(table);
    return anchor === 'wordStart' ? `(?<!${keyword})(?=${keyword})` : `(?<=${keyword})(?!${keyword})`;
  }
}

class NativeMatch implements Match {
  readonly origin: number;

  constructor(
    private readonly result: RegExpExecArray,
    private readonly groups: readonly number[],
    readonly start: number,
    readonly end: number,
  ) {
    this.origin = result.index;
  }

  group(index: number): ByteString | undefined {
    if (index === 0) return this.result.input.slice(this.start, this.end);
    const group = this.groups[index];
    return group === undefined ? undefined : this.result[group];
  }
}

export class NativeMatcher {
  private constructor(
    private readonly regExp: RegExp,
    private readonly translator: Translator,
    /** On longer lines the search might take too long. */
    readonly maxLineLength: number,
  ) {}

  /** Gives `undefined` for a pattern that no RegExp matches alike, or on which it might take exponential time. */
  static of(pattern: BoundPattern): NativeMatcher | undefined {
    const translator = new Translator(pattern);
    const source = translator.translate(pattern.parsed.root);
    // V8 refuses a large RegExp only when it first runs.
    if (!translator.isExact || source.length > 20_000) return undefined;
    const maxLineLength = safeLineLength(pattern);
    if (maxLineLength < 0) return undefined;
    const { start, end } = translator.boundaries;
    return new NativeMatcher(new RegExp(source, start.length + end.length > 0 ? 'gd' : 'g'), translator, maxLineLength);
  }

  /** Where the first match at or after `from` ends, `\ze` aside; -1 if there is none. Cheaper than `match`. */
  findEnd(text: ByteString, from: number): number {
    this.regExp.lastIndex = from;
    return this.regExp.test(text) ? this.regExp.lastIndex : -1;
  }

  match(text: ByteString, from: number): Match | undefined {
    const { regExp, translator } = this;
    regExp.lastIndex = from;
    const result = regExp.exec(text);
    if (!result) return undefined;
    const { indices } = result;
    if (!indices) return new NativeMatch(result, translator.groups, result.index, regExp.lastIndex);
    const lastPassed = (groups: number[]): number | undefined =>
      indices[groups.find((group) => indices[group]) ?? -1]?.[0];
    const start = lastPassed(translator.boundaries.start) ?? result.index;
    const end = lastPassed(translator.boundaries.end) ?? regExp.lastIndex;
    return new NativeMatch(result, translator.groups, start, Math.max(start, end));
  }
}
