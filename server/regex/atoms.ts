// The atoms of our own matcher that are more than a table look-up. Each step gives the offset after it, or -1.
import type { ByteString } from '../text/bytes.ts';
import { characterAt, characterLength, isComposing, previousCharacterStart } from '../text/characters.ts';
import { foldCodePoint } from '../text/letter-case.ts';
import { codePointAt, codePointLength, codePointsOf, isInvalidByte } from '../text/utf8.ts';
import type { BoundPattern } from './bound-pattern.ts';
import { wordClassOf } from './character-set.ts';
import { setAccepts } from './character-tests.ts';
import type { Instruction } from './program.ts';
import type { Subject } from './subject.ts';
import type { Anchor, PatternNode } from './syntax-tree.ts';
import { WordClass } from './word-class.ts';

/** Takes a character at or before a byte that is not ASCII. A literal takes no composing characters, unless `\Z` is on. */
export function takeWideCharacter(pattern: BoundPattern, step: Instruction, text: ByteString, offset: number): number {
  const { node } = step;
  const { ignoresCase, ignoresMarks } = pattern.parsed;
  const code = codePointAt(text, offset);
  if (node.kind === 'literal') {
    const isEqual =
      code < 0x80
        ? step.table[code] === 1
        : ignoresCase && !isInvalidByte(text, offset)
          ? foldCodePoint(code) === foldCodePoint(node.codePoint)
          : text.startsWith(node.bytes, offset);
    return isEqual ? offset + (ignoresMarks ? characterLength : codePointLength)(text, offset) : -1;
  }
  if (node.kind !== 'set') return -1;
  if (code === 0x0a) return step.table[code] === 1 ? offset + 1 : -1;
  const end = offset + characterLength(text, offset);
  if (node.clusters.length > 0 && node.clusters.includes(text.slice(offset, end))) return node.isNegated ? -1 : end;
  let isAccepted = code < 0x80 ? step.table[code] === 1 : step.wideAnswers?.get(code);
  if (isAccepted === undefined) {
    isAccepted = setAccepts(node, code, ignoresCase, pattern.sets);
    (step.wideAnswers ??= new Map()).set(code, isAccepted);
  }
  return isAccepted ? end : -1;
}

function takeComposed(
  pattern: BoundPattern,
  node: PatternNode & { kind: 'composed' },
  text: ByteString,
  offset: number,
): number {
  const { ignoresCase, ignoresMarks } = pattern.parsed;
  const character = characterAt(text, offset);
  const codes = codePointsOf(character);
  if (character === '' || character === '\n') return -1;
  if (node.base !== undefined) {
    if (ignoresCase ? foldCodePoint(codes[0]) !== foldCodePoint(node.base) : codes[0] !== node.base) return -1;
    if (ignoresMarks) return offset + character.length;
  }
  return node.marks.every((mark) => codes.includes(mark)) ? offset + character.length : -1;
}

function takeMarks(text: ByteString, offset: number): number {
  while (isComposing(codePointAt(text, offset))) offset += codePointLength(text, offset);
  return offset;
}

/** Takes a repetition of `wanted`, which may cover several lines. */
function takeText(pattern: BoundPattern, subject: Subject, wanted: ByteString, offset: number): number {
  for (let index = 0; index < wanted.length; index += codePointLength(wanted, index)) {
    const { text } = subject;
    if (offset >= text.length) return -1;
    const found = codePointAt(text, offset);
    const expected = codePointAt(wanted, index);
    if (found !== expected && !(pattern.parsed.ignoresCase && foldCodePoint(found) === foldCodePoint(expected)))
      return -1;
    offset += codePointLength(text, offset);
    if (found === 0x0a && offset === text.length) subject.extend();
  }
  return offset;
}

function wordClassAt(pattern: BoundPattern, text: ByteString, offset: number): number {
  const code = codePointAt(text, offset);
  return code === 0x0a && pattern.inBuffer ? WordClass.blank : wordClassOf(code, pattern.sets.keyword);
}

function isAtAnchor(pattern: BoundPattern, subject: Subject, anchor: Anchor, offset: number): boolean {
  const { text } = subject;
  switch (anchor) {
    case 'lineStart':
      return offset === 0 || (pattern.inBuffer && text[offset - 1] === '\n');
    case 'lineEnd':
      return offset === text.length || (pattern.inBuffer && text[offset] === '\n');
    case 'textStart':
      return subject.isTextStart(offset);
    case 'textEnd':
      return subject.isTextEnd(offset);
  }
  const before = offset === 0 ? WordClass.blank : wordClassAt(pattern, text, previousCharacterStart(text, offset));
  const after = wordClassAt(pattern, text, offset);
  return before !== after && (anchor === 'wordStart' ? after : before) >= WordClass.word;
}

export function takeAtom(
  pattern: BoundPattern,
  subject: Subject,
  node: PatternNode,
  offset: number,
  registers: readonly number[],
): number {
  switch (node.kind) {
    case 'anchor':
      return isAtAnchor(pattern, subject, node.anchor, offset) ? offset : -1;
    case 'position':
      return subject.isAt(node.atom, offset) ? offset : -1;
    case 'composed':
      return takeComposed(pattern, node, subject.text, offset);
    case 'anyMarks':
      return takeMarks(subject.text, offset);
    case 'backReference':
      return takeText(pattern, subject, groupText(subject.text, registers, node.index) ?? '', offset);
    case 'externalReference':
      return takeText(pattern, subject, subject.external?.[node.index - 1] ?? '', offset);
    default:
      return -1;
  }
}

export function groupText(text: ByteString, registers: readonly number[], index: number): ByteString | undefined {
  const start = registers[2 * index];
  const end = registers[2 * index + 1];
  return start >= 0 && end >= 0 ? text.slice(start, end) : undefined;
}
