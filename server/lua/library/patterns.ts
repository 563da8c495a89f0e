// Lua's patterns (`:help lua-pattern`), compiled to a list of items and matched by backtracking.
import type { ByteString } from '../../text/bytes.ts';
import { countStep } from '../runtime/call-stack.ts';
import { libraryError } from '../runtime/errors.ts';
import type { LuaValue } from '../runtime/values.ts';

enum Kind {
  one,
  optional,
  longest,
  shortest,
  open,
  close,
  position,
  balanced,
  frontier,
  reference,
  end,
  /** A mistake in the pattern, which is an error only once the matcher reaches it. */
  malformed,
}

class Item {
  constructor(
    readonly kind: Kind,
    /** For each byte, 1 if it is accepted. */
    readonly set: Uint8Array = noBytes,
    /** The capture that it opens, closes or repeats. */
    readonly capture = 0,
    /** The two bytes of `%b`, or the error message. */
    readonly text = '',
  ) {}
}

const noBytes = new Uint8Array(256);
const maxCaptures = 32;
const classForms: Readonly<Record<string, RegExp>> = {
  ...{ a: /[A-Za-z]/, c: /[\0-\x1f\x7f]/, d: /\d/, g: /[!-~]/, l: /[a-z]/, p: /[!-/:-@[-`{-~]/, s: /[ \t-\r]/ },
  ...{ u: /[A-Z]/, w: /[A-Za-z\d]/, x: /[\dA-Fa-f]/, z: /\0/ },
};
const simpleSets = new Map<string, Uint8Array>();

/** The set of `.`, a plain byte, or `%` and a byte. */
function simpleSet(source: string): Uint8Array {
  let set = simpleSets.get(source);
  if (set) return set;
  const letter = source[source.length - 1];
  const form = source.length === 2 && /[a-z]/i.test(letter) ? classForms[letter.toLowerCase()] : undefined;
  set = new Uint8Array(256).fill(Number(source === '.'));
  if (form) set = set.map((_, byte) => Number(form.test(String.fromCharCode(byte)) === letter >= 'a'));
  else set[letter.charCodeAt(0)] = 1;
  simpleSets.set(source, set);
  return set;
}

function bracketSet(content: ByteString): Uint8Array {
  const isNegated = content[0] === '^';
  const set = new Uint8Array(256);
  for (let index = Number(isNegated); index < content.length; index++) {
    if (content[index] === '%') {
      simpleSet(`%${content[++index]}`).forEach((isMember, byte) => (set[byte] |= isMember));
    } else if (content[index + 1] === '-' && index + 2 < content.length) {
      set.fill(1, content.charCodeAt(index), content.charCodeAt((index += 2)) + 1);
    } else {
      set[content.charCodeAt(index)] = 1;
    }
  }
  return isNegated ? set.map((isMember) => 1 - isMember) : set;
}

const bracket = String.raw`\[(?:\^|(?!\^))(?:%[^]|[^%])(?:%[^]|[^%\]])*\]`;
const itemForm = new RegExp(
  String.raw`\(\)?|\)|\$$|%b[^]{0,2}|%f(?:${bracket}|\[)?|%\d|(${bracket}|%[^]|[^%[])([*+?-]?)|[^]`,
  'g',
);

function setItems(source: ByteString, quantifier: string): Item[] {
  const set = source[0] === '[' ? bracketSet(source.slice(1, -1)) : simpleSet(source);
  if (quantifier === '+') return [new Item(Kind.one, set), new Item(Kind.longest, set)];
  return [new Item({ '*': Kind.longest, '-': Kind.shortest, '?': Kind.optional }[quantifier] ?? Kind.one, set)];
}

export class LuaPattern {
  /** The bounds of the last match. */
  start = 0;
  end = 0;
  captureCount = 0;
  private readonly items: Item[] = [];
  /** The start and end of each capture. A position has the end -1. */
  private readonly bounds: number[] = [];
  private readonly unclosed: number[] = [];
  /** The bytes that a match can begin with, where that is known. */
  private readonly starters: Uint8Array | undefined;
  private text: ByteString = '';

  /** `source` is the pattern without its anchor. */
  constructor(
    source: ByteString,
    readonly isAnchored: boolean,
  ) {
    for (const [item, set, quantifier] of source.matchAll(itemForm)) {
      this.items.push(...(set === undefined ? [this.specialItem(item)] : setItems(set, quantifier)));
    }
    const firstItem = this.items.find((item) => item.kind !== Kind.open);
    this.starters = firstItem?.kind === Kind.one && !isAnchored ? firstItem.set : undefined;
  }

  private specialItem(item: ByteString): Item {
    const malformed = (message: string): Item => new Item(Kind.malformed, noBytes, 0, message);
    if (item === '$') return new Item(Kind.end);
    if (item === '%') return malformed("malformed pattern (ends with '%')");
    if (item === '[' || item === '%f[') return malformed("malformed pattern (missing ']')");
    if (item === '%f') return malformed("missing '[' after '%f' in pattern");
    if (item === ')') {
      const capture = this.unclosed.pop();
      return capture === undefined ? malformed('invalid pattern capture') : new Item(Kind.close, noBytes, capture);
    }
    if (item[0] === '(') {
      if (this.captureCount === maxCaptures) return malformed('too many captures');
      if (item === '(') this.unclosed.push(this.captureCount);
      this.bounds.push(0, -1);
      return new Item(item === '(' ? Kind.open : Kind.position, noBytes, this.captureCount++);
    }
    if (item[1] === 'f') return new Item(Kind.frontier, bracketSet(item.slice(3, -1)));
    if (item[1] === 'b')
      return item.length < 4 ? malformed('unbalanced pattern') : new Item(Kind.balanced, noBytes, 0, item.slice(2));
    const capture = Number(item[1]) - 1;
    const isClosed = capture >= 0 && capture < this.captureCount && !this.unclosed.includes(capture);
    return isClosed ? new Item(Kind.reference, noBytes, capture) : malformed('invalid capture index');
  }

  /** Looks for a match from the offset `from` on. The next search with this pattern overwrites the outcome. */
  search(text: ByteString, from: number): boolean {
    const { starters } = this;
    this.text = text;
    for (let start = from; start <= text.length; start++) {
      if (starters) while (start < text.length && starters[text.charCodeAt(start)] === 0) start++;
      this.start = start;
      this.end = this.match(0, start);
      if (this.end >= 0 || this.isAnchored) return this.end >= 0;
    }
    return false;
  }

  /** Without captures, the first one is the whole match. */
  capture(index: number): ByteString | number {
    if (index >= this.captureCount) {
      if (index > 0) throw libraryError('invalid capture index');
      return this.text.slice(this.start, this.end);
    }
    if (this.unclosed.length > 0) throw libraryError('unfinished capture');
    const start = this.bounds[2 * index];
    const end = this.bounds[2 * index + 1];
    return end < 0 ? start + 1 : this.text.slice(start, end);
  }

  /** Appends the captures to `values`. */
  captures(values: LuaValue[] = []): LuaValue[] {
    for (let index = 0; index < this.captureCount; index++) values.push(this.capture(index));
    return values;
  }

  /** Gives the end of a match of the items from `next` on, or -1. */
  private match(next: number, offset: number): number {
    const { items, text, bounds } = this;
    countStep();
    while (next < items.length && offset >= 0) {
      const item = items[next++];
      const { set } = item;
      switch (item.kind) {
        case Kind.one:
          if (offset >= text.length || set[text.charCodeAt(offset++)] === 0) return -1;
          break;
        case Kind.optional:
        case Kind.longest: {
          const limit = item.kind === Kind.optional ? Math.min(offset + 1, text.length) : text.length;
          let farthest = offset;
          while (farthest < limit && set[text.charCodeAt(farthest)] === 1) farthest++;
          for (; farthest > offset; farthest--) {
            const end = this.match(next, farthest);
            if (end >= 0) return end;
          }
          break;
        }
        case Kind.shortest:
          for (; offset < text.length && set[text.charCodeAt(offset)] === 1; offset++) {
            const end = this.match(next, offset);
            if (end >= 0) return end;
          }
          break;
        case Kind.open:
        case Kind.position:
          bounds[2 * item.capture] = offset;
          break;
        case Kind.close:
          bounds[2 * item.capture + 1] = offset;
          break;
        default:
          offset = this.matchRare(item, offset);
      }
    }
    return offset;
  }

  private matchRare(item: Item, offset: number): number {
    const { text } = this;
    switch (item.kind) {
      case Kind.end:
        return offset === text.length ? offset : -1;
      case Kind.frontier:
        return item.set[text.charCodeAt(offset - 1) || 0] === 0 && item.set[text.charCodeAt(offset) || 0] === 1
          ? offset
          : -1;
      case Kind.reference: {
        const [start, end] = this.bounds.slice(2 * item.capture);
        return end >= 0 && text.startsWith(text.slice(start, end), offset) ? offset + end - start : -1;
      }
      case Kind.balanced:
        if (text[offset] !== item.text[0]) return -1;
        for (let depth = 1, index = offset + 1; index < text.length; index++) {
          if (text[index] === item.text[1] ? --depth === 0 : text[index] === item.text[0] && ++depth === 0)
            return index + 1;
        }
        return -1;
      default:
        throw libraryError(item.text);
    }
  }
}

const compiled = new Map<ByteString, LuaPattern>();

export function patternOf(source: ByteString): LuaPattern {
  let pattern = compiled.get(source);
  if (pattern) return pattern;
  if (compiled.size >= 2048) compiled.clear();
  const isAnchored = source[0] === '^';
  compiled.set(source, (pattern = new LuaPattern(isAnchored ? source.slice(1) : source, isAnchored)));
  return pattern;
}
