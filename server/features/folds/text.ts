// What a closed fold shows.
import { attached } from '../../editor/attached.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import type { VirtualChunk } from '../../editor/decorations/decoration.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { highlightGroupId } from '../../editor/highlights/groups.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { printableText } from '../../text/width.ts';
import { evaluateQuietly } from './levels.ts';
import { withoutMarkers } from './markers.ts';
import { foldsOf } from './window-folds.ts';

function countText({ first, last }: LineRange): ByteString {
  return `${String(last - first + 1).padStart(3)} line${last === first ? '' : 's'}`;
}

/** As `foldtext()`: the size, and the first line that says something. */
export function defaultFoldText(window: Window, range: LineRange, dashes: ByteString): ByteString {
  const { text } = window.buffer;
  const contentOf = (line: number): ByteString => text.line(line).slice(skipBlanks(text.line(line)));
  let line = range.first;
  while (line < range.last && contentOf(line) === '') line++;
  let title = contentOf(line).replace(/^\/[*/][ \t]*/, '');
  if (title === '' && line + 1 < range.last) title = contentOf(line + 1).replace(/^\*[ \t]*/, '');
  return `+-${dashes}${countText(range)}: ${withoutMarkers(window, title)}`;
}

function toChunk(ctx: Context, item: VimValue): VirtualChunk | undefined {
  const [text, groups = new VimList()] = item instanceof VimList ? item.items : [];
  const highlights = (groups instanceof VimList ? groups.items : [groups]).map((group) =>
    typeof group === 'string' ? highlightGroupId(ctx, group) : Number(group),
  );
  return typeof text === 'string' ? { text, highlights } : undefined;
}

const evaluationOf = attached((_window: Window) => ({ isRunning: false }));

/** 'foldtext' may call `foldtextresult()`, and is not run again for that. */
function evaluateFoldText(ctx: Context, window: Window, variables: Record<string, VimValue>): VimValue | undefined {
  const evaluation = evaluationOf(window);
  if (window.options.foldtext === '' || evaluation.isRunning) return undefined;
  evaluation.isRunning = true;
  try {
    return evaluateQuietly(ctx, window, 'foldtext', variables);
  } finally {
    evaluation.isRunning = false;
  }
}

export function foldText(ctx: Context, window: Window, range: LineRange): VirtualChunk[] {
  const level = foldsOf(window).shownAt(range.first).path.length;
  const variables = { foldstart: range.first, foldend: range.last, foldlevel: level, folddashes: '-'.repeat(level) };
  const value = evaluateFoldText(ctx, window, variables);
  const chunks = value instanceof VimList ? value.items.map((item) => toChunk(ctx, item)) : undefined;
  if (chunks?.every((chunk) => chunk !== undefined)) return chunks;
  const text =
    typeof value === 'string' || typeof value === 'number' ? toText(value) : `+--${countText(range)} folded `;
  return [{ text: printableText(text.replaceAll('\t', ' '), widthRulesOf(ctx)), highlights: [] }];
}
