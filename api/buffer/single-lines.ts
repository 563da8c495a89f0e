// The methods for one line, and the first API's methods for slices. All are short forms of getting and setting lines.
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { t } from '../types.ts';
import { getLines, setLines } from './text.ts';

const old = { since: 0, deprecatedSince: 1, callers: ['channel'] } as const;
const slice = { buffer: t.buffer, start: t.integer, end: t.integer, include_start: t.boolean, include_end: t.boolean };

/** The old methods count -1 as the last line, where today's count it as the gap after it. */
function gapBefore(index: number): number {
  return index < 0 ? index - 1 : index;
}

function around(index: number): [number, number] {
  return [gapBefore(index), gapBefore(index) + 1];
}

function sliceGaps(values: {
  start: number;
  end: number;
  include_start: boolean;
  include_end: boolean;
}): [number, number] {
  return [gapBefore(values.start) + Number(!values.include_start), gapBefore(values.end) + Number(values.include_end)];
}

function getLine(ctx: Context, buffer: TextBuffer, index: number): string {
  return getLines(ctx, buffer, ...around(index), true)[0] ?? '';
}

export const singleLineMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_get_current_line',
    since: 1,
    doc: 'The line that the cursor is in.',
    params: {},
    returns: t.string,
    run: (ctx) => getLine(ctx, ctx.buffer, ctx.window.cursor.line - 1),
  }),
  defineApi({
    name: 'nvim_set_current_line',
    since: 1,
    doc: 'Replace the line that the cursor is in.',
    changes: 'text',
    params: { line: t.string },
    returns: t.void,
    run: (ctx, { line }) => setLines(ctx, ctx.buffer, around(ctx.window.cursor.line - 1), true, [line]),
  }),
  defineApi({
    name: 'nvim_del_current_line',
    since: 1,
    doc: 'Delete the line that the cursor is in.',
    changes: 'text',
    params: {},
    returns: t.void,
    run: (ctx) => setLines(ctx, ctx.buffer, around(ctx.window.cursor.line - 1), true, []),
  }),
  defineApi({
    ...old,
    name: 'buffer_insert',
    doc: 'Insert lines after line `lnum`, counted from 1; -1 appends.',
    params: { buffer: t.buffer, lnum: t.integer, lines: t.arrayOf(t.string) },
    returns: t.void,
    run: (ctx, { buffer, lnum, lines }) => setLines(ctx, buffer, [lnum, lnum], true, lines),
  }),
  defineApi({
    ...old,
    name: 'buffer_get_line',
    doc: 'One line.',
    params: { buffer: t.buffer, index: t.integer },
    returns: t.string,
    run: (ctx, { buffer, index }) => getLine(ctx, buffer, index),
  }),
  defineApi({
    ...old,
    name: 'buffer_set_line',
    doc: 'Replace one line.',
    params: { buffer: t.buffer, index: t.integer, line: t.string },
    returns: t.void,
    run: (ctx, { buffer, index, line }) => setLines(ctx, buffer, around(index), true, [line]),
  }),
  defineApi({
    ...old,
    name: 'buffer_del_line',
    doc: 'Delete one line.',
    params: { buffer: t.buffer, index: t.integer },
    returns: t.void,
    run: (ctx, { buffer, index }) => setLines(ctx, buffer, around(index), true, []),
  }),
  defineApi({
    ...old,
    name: 'buffer_get_line_slice',
    doc: 'The lines between two indices, each of which may be included or not.',
    params: slice,
    returns: t.arrayOf(t.string),
    run: (ctx, values) => getLines(ctx, values.buffer, ...sliceGaps(values), false),
  }),
  defineApi({
    ...old,
    name: 'buffer_set_line_slice',
    doc: 'Replace the lines between two indices, each of which may be included or not.',
    params: { ...slice, replacement: t.arrayOf(t.string) },
    returns: t.void,
    run: (ctx, values) => setLines(ctx, values.buffer, sliceGaps(values), false, values.replacement),
  }),
];
