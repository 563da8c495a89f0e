// Vim patterns as the editor uses them: with its options, buffers and errors.
import { fileNameSet, identifierSet, printableSet } from '../../regex/character-set.ts';
import type { OptionSets } from '../../regex/character-tests.ts';
import type { SyntaxOptions } from '../../regex/parser.ts';
import { type Engine, Regex } from '../../regex/regex.ts';
import type { Groups } from '../../regex/replacement.ts';
import type { Match, Subject } from '../../regex/subject.ts';
import { PatternError } from '../../regex/syntax-tree.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isUpperCase } from '../../text/letter-case.ts';
import type { TextBlock } from '../../text/line-tree.ts';
import { type LineRange, type Position } from '../../text/position.ts';
import { codePointAt, codePointLength } from '../../text/utf8.ts';
import { attached } from '../attached.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import { characterSpan } from '../geometry/columns.ts';
import { keywordsOf } from './keywords.ts';
import { type BufferMatchOptions, BufferSubject, StringSubject } from './subjects.ts';

export type { BufferMatchOptions };
export type Pattern = Regex;

/** For the `ignoreCase` of a search, ask `searchIgnoresCase`. */
export type PatternOptions = Pick<SyntaxOptions, 'ignoreCase' | 'magic' | 'isStrict' | 'external'>;

/** Byte offsets; `end` is exclusive. */
export type StringMatch = Match;

/** `end` is exclusive, and one line past the buffer if the last line break matched. `group` joins lines with "\n". */
export interface BufferMatch extends Groups {
  readonly start: Position;
  readonly end: Position;
  /** The column, in the line asked for, at which the pattern began to match. With `\zs` it lies before `start`. */
  readonly origin: number;
}

const maxCachedPatterns = 4096;
/** Making a block costs more than trying this many lines, and the next match is often that near. */
const linesBeforeBlocks = 8;

/** The replacement of the last `:substitute`, which `~` stands for in patterns. */
export const substituteMemory = attached((_editor: Editor): { replacement?: ByteString } => ({}));

interface CacheEntry {
  /** By the bits of the options that it was compiled with. */
  readonly variants: (Pattern | undefined)[];
  /** What `~` stood for, if the pattern has one. */
  readonly lastReplacement: ByteString | undefined;
  readonly hasTilde: boolean;
  /** It takes in the cursor's place when it is compiled, and so is compiled anew each time. */
  readonly pinsCursor: boolean;
}

const cacheOf = attached((_editor: Editor) => new Map<ByteString, CacheEntry>());

function asVimError(error: unknown): unknown {
  return error instanceof PatternError ? new VimError(error.message) : error;
}

function cursorPlace(ctx: Context): SyntaxOptions['cursor'] {
  const { window } = ctx;
  const { line, column } = window.cursor;
  return { line, column: column + 1, virtualColumn: characterSpan(ctx, window, window.cursor).last + 1 };
}

/** Cached, so call it freely. Throws a `VimError` for a bad pattern. */
export function compilePattern(ctx: Context, source: ByteString, options: PatternOptions = {}): Pattern {
  const cache = cacheOf(ctx.editor);
  let entry = cache.get(source);
  if (!entry || (entry.hasTilde && entry.lastReplacement !== substituteMemory(ctx.editor).replacement)) {
    if (cache.size >= maxCachedPatterns) cache.clear();
    entry = {
      variants: [],
      lastReplacement: substituteMemory(ctx.editor).replacement,
      hasTilde: source.includes('~'),
      pinsCursor: /%[<>]?\.[lcv]/.test(source),
    };
    cache.set(source, entry);
  }
  const engine = ctx.options.regexpengine;
  const variant =
    (options.ignoreCase ? 1 : 0) |
    (options.magic === false ? 2 : 0) |
    (options.isStrict ? 4 : 0) |
    (engine === 1 ? 8 : 0) |
    (options.external ? (options.external === 'use' ? 16 : 32) : 0);
  if (entry.pinsCursor) entry.variants.length = 0;
  try {
    return (entry.variants[variant] ??= new Regex(source, {
      ...options,
      engine,
      cursor: entry.pinsCursor ? cursorPlace(ctx) : undefined,
      lastReplacement: entry.lastReplacement,
    }));
  } catch (error) {
    throw asVimError(error);
  }
}

/** Letters that belong to an item, as in `\S` or `\%V`, do not count. */
export function hasUpperCase(source: ByteString): boolean {
  let isVeryMagic = false;
  for (let index = 0; index < source.length; index += codePointLength(source, index)) {
    if (source[index] === '\\') {
      const escaped = source[++index];
      if ('vmMV'.includes(escaped)) isVeryMagic = escaped === 'v';
      if (escaped === '_' || (escaped === '%' && !isVeryMagic)) index++;
    } else if (isVeryMagic && (source[index] === '%' || source[index] === '_')) {
      index++;
    } else if (isUpperCase(codePointAt(source, index))) {
      return true;
    }
  }
  return false;
}

/** What 'ignorecase' and 'smartcase' say about a search for `source`. */
export function searchIgnoresCase(ctx: Context, source: ByteString): boolean {
  return ctx.options.ignorecase && !(ctx.options.smartcase && hasUpperCase(source));
}

/** Global values are read through the buffer's, which inherit them. */
export function optionSetsOf(buffer: TextBuffer): OptionSets {
  const options = buffer.options as Context['options'];
  return {
    keyword: keywordsOf(buffer),
    identifier: identifierSet(options.isident),
    fileName: fileNameSet(options.isfname),
    printable: printableSet(options.isprint),
  };
}

function matchOwn(engine: Engine, subject: Subject, from: number, lastStart: number): Match | undefined {
  try {
    return engine.matchOwn(subject, from, lastStart);
  } catch (error) {
    throw asVimError(error);
  }
}

/** The first match that begins at or after `from`. Text before `from` is still seen by `^`, `\<` and look-behind. */
export function matchString(ctx: Context, pattern: Pattern, text: ByteString, from = 0): StringMatch | undefined {
  const engine = pattern.engine(false, optionSetsOf, ctx.buffer);
  const native = engine.nativeFor(text);
  return native ? native.match(text, from) : matchOwn(engine, new StringSubject(ctx, text), from, text.length);
}

export function testString(ctx: Context, pattern: Pattern, text: ByteString): boolean {
  const native = pattern.engine(false, optionSetsOf, ctx.buffer).nativeFor(text);
  return native ? native.findEnd(text, 0) >= 0 : matchString(ctx, pattern, text) !== undefined;
}

export class PlacedMatch implements BufferMatch {
  constructor(
    private readonly match: Match,
    readonly start: Position,
    readonly end: Position,
    readonly origin: number,
  ) {}

  group(index: number): ByteString | undefined {
    return this.match.group(index);
  }
}

/** The first match that begins in `line`, at or after `column`. It may reach into later lines. */
export function matchInBuffer(
  ctx: Context,
  pattern: Pattern,
  buffer: TextBuffer,
  line: number,
  column = 0,
  options: BufferMatchOptions = {},
): BufferMatch | undefined {
  const engine = pattern.engine(true, optionSetsOf, buffer);
  const text = buffer.text.line(line);
  const native = engine.nativeFor(text);
  if (native) {
    const match = native.match(text, column);
    return match && new PlacedMatch(match, { line, column: match.start }, { line, column: match.end }, match.origin);
  }
  const firstLine = pattern.isMultiLine && pattern.looksBehind ? Math.max(1, line - 1) : line;
  const subject = new BufferSubject(
    ctx,
    buffer,
    firstLine,
    options,
    pattern.isMultiLine ? line - firstLine + 1 : undefined,
  );
  const lineStart = subject.offsetOf(line);
  const match = matchOwn(engine, subject, lineStart + column, lineStart + text.length);
  return (
    match &&
    new PlacedMatch(match, subject.positionOf(match.start), subject.positionOf(match.end), match.origin - lineStart)
  );
}

/** The lines of `block`, from `first` on, in which a match may begin. */
function* candidateLines(engine: Engine, block: TextBlock, first: number): Generator<number, void> {
  const { text } = block;
  const findCandidate = engine.candidateFinder(text);
  let line = block.firstLine;
  let lineStart = 0;
  for (; line < first; line++) lineStart = text.indexOf('\n', lineStart) + 1;
  while (lineStart < text.length) {
    const candidate = findCandidate(lineStart);
    if (candidate < 0) return;
    for (; (lineStart = text.indexOf('\n', lineStart) + 1) <= candidate;) line++;
    yield line++;
  }
}

/**
 * The first line, going from `from` to `to` (both included; backwards if `to` is less), in which a match begins. It
 * scans whole blocks of text, which is much faster than trying each line.
 */
export function findMatchingLine(
  ctx: Context,
  pattern: Pattern,
  buffer: TextBuffer,
  from: number,
  to: number,
  options: BufferMatchOptions = {},
): number | undefined {
  const engine = pattern.engine(true, optionSetsOf, buffer);
  const step = to < from ? -1 : 1;
  const isLate = (): boolean => options.deadline !== undefined && performance.now() >= options.deadline;
  const matches = (line: number): boolean => {
    ctx.editor.interrupt.poll();
    const text = buffer.text.line(line);
    const native = engine.nativeFor(text);
    return native ? native.findEnd(text, 0) >= 0 : matchInBuffer(ctx, pattern, buffer, line, 0, options) !== undefined;
  };
  let next = from;
  for (; (to - next) * step >= 0 && (next - from) * step < linesBeforeBlocks; next += step)
    if (matches(next)) return next;
  while ((to - next) * step >= 0 && !isLate()) {
    ctx.editor.interrupt.check();
    const block = buffer.text.blockAt(next);
    const candidates = candidateLines(engine, block, step > 0 ? next : to);
    for (const line of step > 0 ? candidates : [...candidates].filter((line) => line <= next).reverse()) {
      if ((to - line) * step < 0 || isLate()) return undefined;
      if (matches(line)) return line;
    }
    next = step > 0 ? block.firstLine + block.lineCount : block.firstLine - 1;
  }
  return undefined;
}

/** All lines of a range in which a match begins. */
export function matchingLines(ctx: Context, pattern: Pattern, buffer: TextBuffer, range: LineRange): number[] {
  const engine = pattern.engine(true, optionSetsOf, buffer);
  const lines: number[] = [];
  for (let next = range.first; next <= range.last;) {
    ctx.editor.interrupt.check();
    const block = buffer.text.blockAt(next);
    for (const line of candidateLines(engine, block, next)) {
      if (line > range.last) break;
      ctx.editor.interrupt.poll();
      if (matchInBuffer(ctx, pattern, buffer, line)) lines.push(line);
    }
    next = block.firstLine + block.lineCount;
  }
  return lines;
}
