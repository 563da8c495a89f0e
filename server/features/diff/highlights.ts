// The highlight groups of the lines that differ.
import { CharacterClass, classifierFor } from '../../editing/character-class.ts';
import { attached } from '../../editor/attached.ts';
import { attributeBit, plainStyle } from '../../editor/highlights/style.ts';
import type { Window } from '../../editor/window.ts';
import { type HighlightSource, SpanLayer } from '../../screen/window/sources.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { type Block, endOf } from '../../text/diff/blocks.ts';
import { sideOf } from './alignment.ts';
import type { Comparison } from './comparison.ts';
import { type InlineChange, inlineChanges } from './inline.ts';
import type { DiffSettings } from './settings.ts';

/** The bytes from `start` up to `end`, which is past the text if they take in the line break. */
interface ChangedText {
  readonly start: number;
  readonly end: number;
  readonly group: 'DiffText' | 'DiffTextAdd';
}

interface LineDifference {
  readonly group: 'DiffAdd' | 'DiffChange';
  readonly texts: readonly ChangedText[];
}

const addedLine: LineDifference = { group: 'DiffAdd', texts: [] };

/** What is known of a block's text, as of one version of its comparison. */
const findingsOf = attached((_block: Block) => ({
  version: -1,
  isSameText: false,
  changes: undefined as InlineChange[][] | undefined,
}));

/** How many bytes at the start of `own` say the same as the start of `other`, and how many of `other` those are. */
function commonRun(own: readonly ByteString[], other: readonly ByteString[], settings: DiffSettings): [number, number] {
  const { ignoredSpace, essence } = settings;
  const isBlank = (character: ByteString | undefined): boolean => character === ' ' || character === '\t';
  let [mine, theirs] = [0, 0];
  while (mine < own.length || theirs < other.length) {
    const blanks = Number(isBlank(own[mine])) + Number(isBlank(other[theirs]));
    if ((ignoredSpace === 'amount' && blanks === 2) || (ignoredSpace === 'all' && blanks > 0)) {
      while (isBlank(own[mine])) mine++;
      while (isBlank(other[theirs])) theirs++;
    } else if (mine === own.length || theirs === other.length) break;
    else if (own[mine] !== other[theirs] && (blanks > 0 || essence(own[mine]) !== essence(other[theirs]))) break;
    else [mine, theirs] = [mine + 1, theirs + 1];
  }
  return [mine, theirs];
}

/** From the first character that differs from any of `others` to the last one. */
function changedStretch(text: ByteString, others: readonly ByteString[], settings: DiffSettings): ChangedText[] {
  const own = charactersOf(text);
  let [first, end] = [own.length, 0];
  for (const other of others.map((line) => charactersOf(line))) {
    const [head, otherHead] = commonRun(own, other, settings);
    if (head === own.length && otherHead === other.length) continue;
    const [tail] = commonRun(own.slice(head).reverse(), other.slice(otherHead).reverse(), settings);
    [first, end] = [Math.min(first, head), Math.max(end, own.length - tail)];
  }
  const bytesOf = (count: number): number => own.slice(0, count).join('').length;
  return first < end ? [{ start: bytesOf(first), end: bytesOf(end), group: 'DiffText' }] : [];
}

function changesOf(comparison: Comparison, part: Block): InlineChange[][] {
  const { settings, buffers } = comparison;
  const classOf = classifierFor(buffers[0]);
  const isWord = (text: ByteString): boolean => classOf(text, 0) === CharacterClass.keyword;
  return inlineChanges(comparison.linesOf(part), settings, settings.inline === 'word' ? isWord : undefined);
}

export function differenceAt(window: Window, line: number): LineDifference | undefined {
  const [comparison, side] = sideOf(window);
  if (side < 0 || !window.options.diff) return undefined;
  const part = comparison
    .partsAround(side, line - 1)
    .find((each) => each.starts[side] < line && line <= endOf(each, side));
  if (!part) return undefined;
  const { settings, buffers, version } = comparison;
  const findings = findingsOf(part);
  if (findings.version !== version) {
    const filled = comparison.linesOf(part).filter((lines) => lines.length > 0);
    const isSameText = new Set(filled.map((lines) => lines.map(settings.essence).join('\n'))).size === 1;
    Object.assign(findings, { version, isSameText, changes: undefined });
  }
  if (findings.isSameText) return part.counts.includes(0) ? addedLine : undefined;
  const index = line - 1 - part.starts[side];
  if (settings.inline === 'char' || settings.inline === 'word') {
    const changes = (findings.changes ??= changesOf(comparison, part))[side].filter(
      ({ start, end }) => start.line <= index && index <= end.line,
    );
    const texts = changes.map(({ start, end, isAdded }): ChangedText => ({
      start: start.line < index ? 0 : start.column,
      end: end.line > index ? Infinity : end.column,
      group: isAdded ? 'DiffTextAdd' : 'DiffText',
    }));
    const isAlone = part.counts.every((count, each) => each === side || count <= index);
    const isAdded = isAlone && changes.length === 1 && changes[0].isAdded && changes[0].isLast && texts[0].start === 0;
    return isAdded ? addedLine : { group: 'DiffChange', texts };
  }
  const others = buffers.flatMap(({ text }, each) =>
    each !== side && index < part.counts[each] ? text.line(part.starts[each] + index + 1) : [],
  );
  if (others.length === 0) return addedLine;
  const text = window.buffer.text.line(line);
  return { group: 'DiffChange', texts: settings.inline === 'none' ? [] : changedStretch(text, others, settings) };
}

export const diffHighlights: HighlightSource = {
  version: (_ctx, window) => (window.options.diff ? sideOf(window)[0].version : undefined),
  paint: (ctx, canvas) => {
    const { window, palette, line } = canvas;
    const difference = window.folding?.closedAt(line) ? undefined : differenceAt(window, line);
    if (!difference) return;
    // The diff's colours hide those of 'cursorline', unless it has a foreground, so the line is underlined instead.
    const { cursorline, cursorlineopt } = window.options;
    const { foreground, terminalForeground } = palette.styles.get(palette.named('CursorLine'));
    const isMarked = cursorline && cursorlineopt !== 'number' && line === window.cursor.line;
    const isUnderlined =
      isMarked && foreground < 0 && terminalForeground < 0 && !(window === ctx.window && ctx.seat.selection);
    const mark = isUnderlined ? palette.styles.intern({ ...plainStyle, attributes: attributeBit('underline') }) : 0;
    const styleOf = (group: string): number => palette.styles.combine(palette.named(group), mark);
    canvas.lineStyle = styleOf(difference.group);
    for (const { start, end, group } of difference.texts)
      canvas.lineSpans.push({ start, end, style: styleOf(group), priority: SpanLayer.diff });
  },
};
