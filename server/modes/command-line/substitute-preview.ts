// The preview of `:substitute`.
import type { ApiValue } from '../../editor/api-values.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import { VimError } from '../../editor/errors.ts';
import { bottomLine } from '../../editor/geometry/viewport.ts';
import { startsWithPattern } from '../../ex/commands/lines/substitute-syntax.ts';
import { substitutionMemoryOf } from '../../ex/commands/lines/substitute.ts';
import type { ParsedCommand } from '../../ex/line/parse.ts';
import { completeRange, runOnRange } from '../../ex/line/run.ts';
import { resolveRange } from '../../ex/line/ranges.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';

/** What a preview returns (`:help :command-preview`). */
export const PreviewKind = { none: 0, inPlace: 1, withWindow: 2 } as const;

export interface PreviewStage {
  /** For highlights, which are cleared afterwards. */
  readonly namespace: number;
  /** The buffer of the preview window, if 'inccommand' asks for one. */
  readonly buffer: TextBuffer | undefined;
  readonly deadline: number;
}

interface Span {
  readonly start: Position;
  readonly end: Position;
}

/** A built-in preview has the same means as one that a plugin brings. */
export function callApi(ctx: Context, name: string, ...values: ApiValue[]): ApiValue {
  return ctx.ports.api.call(ctx, { kind: 'vimscript' }, name, values);
}

function highlight(ctx: Context, buffer: TextBuffer, namespace: number, { start, end }: Span): void {
  const options = { end_row: end.line - 1, end_col: end.column, hl_group: 'Substitute', strict: false };
  callApi(ctx, 'nvim_buf_set_extmark', buffer.id, namespace, start.line - 1, start.column, options);
}

/** Lists the lines of `spans`, each after its number. */
function fillListing(ctx: Context, listing: TextBuffer, namespace: number, spans: readonly Span[]): void {
  const { text } = ctx.buffer;
  const digits = String(spans.at(-1)?.end.line).length;
  const lines: ByteString[] = [];
  const rows = new Map<number, number>();
  for (const { start, end } of spans) {
    for (let line = start.line; line <= end.line; line++) {
      if (!rows.has(line))
        rows.set(
          line,
          lines.push(`|${String(line).padStart(digits)}| ${line > text.lineCount ? '' : text.line(line)}`),
        );
    }
  }
  applyChange(ctx, listing, { line: 1, removed: listing.text.lineCount, lines, origin: 'load' });
  for (const { start, end } of spans) {
    for (let line = start.line; line <= end.line; line++) {
      const row = rows.get(line) ?? 1;
      const at = (column: number): Position => ({ line: row, column: digits + 3 + column });
      highlight(ctx, listing, namespace, {
        start: at(line === start.line ? start.column : -1),
        end: at(line === end.line ? end.column : lines[row - 1].length),
      });
    }
  }
}

export function previewSubstitution(ctx: Context, parsed: ParsedCommand, stage: PreviewStage): number {
  const { window, buffer } = ctx;
  const { cursor } = window;
  if (!startsWithPattern(parsed.argument) || parsed.argument.length < 2) return PreviewKind.none;
  const written = resolveRange(ctx, parsed.range, 'lines');
  const ordered = {
    ...written,
    first: Math.min(written.first, written.last),
    last: Math.max(written.first, written.last),
  };
  const range = completeRange(ctx, parsed.entry, ordered, undefined);
  const memory = substitutionMemoryOf(ctx.editor);
  const spans: Span[] = [];
  const lastVisible = bottomLine(ctx, window) + 1;
  let lineCount = 0;
  memory.watcher = {
    deadline: stage.deadline,
    wantsLine: (line) => line <= lastVisible || lineCount <= ctx.options.cmdwinheight,
    onText(start, end) {
      lineCount += end.line - start.line + Number(spans.at(-1)?.end.line !== start.line);
      spans.push({ start, end });
    },
  };
  try {
    runOnRange(ctx, parsed, range);
  } catch (error) {
    // No match is an empty preview.
    if (!(error instanceof VimError) || !error.message.startsWith('E486')) throw error;
  } finally {
    memory.watcher = undefined;
  }
  for (const span of spans) highlight(ctx, buffer, stage.namespace, span);
  window.cursor = spans.find(({ start }) => start.line >= cursor.line)?.start ?? window.cursor;
  if (!stage.buffer || (range.first === cursor.line && range.last === cursor.line)) return PreviewKind.inPlace;
  fillListing(ctx, stage.buffer, stage.namespace, spans);
  return PreviewKind.withWindow;
}
