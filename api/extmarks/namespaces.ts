// Namespaces, and the methods that treat a namespace's marks as a set of highlights.
import type { TextBuffer } from '../../server/editor/buffer.ts';
import type { Context } from '../../server/editor/context.ts';
import { defaultPriority } from '../../server/editor/decorations/decoration.ts';
import { extmarksOf } from '../../server/editor/decorations/extmarks.ts';
import { namespacesOf } from '../../server/editor/decorations/namespaces.ts';
import { optionCountOf } from '../../server/editor/geometry/view.ts';
import { highlightGroupId } from '../../server/editor/highlights/groups.ts';
import { maxColumn } from '../../server/text/position.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { invalidValue, outOfRange } from '../errors.ts';
import { readAs, t } from '../types.ts';
import { readChunks } from './decoration-options.ts';

/** Holds the highlights that were added with a negative source id. Only clearing all namespaces removes them. */
const ungrouped = 0x7fffffff;

export function checkNamespace(ctx: Context, id: number): void {
  if (!namespacesOf(ctx.editor).exists(id)) throw invalidValue('ns_id', id);
}

function checkLine(line: number): void {
  if (line < 0 || line >= maxColumn) throw outOfRange('line number');
}

/** Source 0 asks for a new namespace. */
function sourceId(ctx: Context, id: number): number {
  return id === 0 ? namespacesOf(ctx.editor).create('') : id;
}

function clearLines(buffer: TextBuffer, values: { ns_id: number; line_start: number; line_end: number }): void {
  checkLine(values.line_start);
  const namespace = values.ns_id < 0 ? undefined : values.ns_id;
  extmarksOf(buffer).clear(namespace, values.line_start + 1, values.line_end < 0 ? Infinity : values.line_end);
}

const lineRange = { ns_id: t.integer, line_start: t.integer, line_end: t.integer };

export const namespaceMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_create_namespace',
    since: 5,
    doc: 'The id of the namespace with this name, which is made if need be. An empty name always makes a new one.',
    params: { name: t.string },
    returns: t.integer,
    run: (ctx, { name }) => namespacesOf(ctx.editor).create(name),
  }),
  defineApi({
    name: 'nvim_get_namespaces',
    since: 5,
    doc: 'The ids of the namespaces that have a name.',
    params: {},
    returns: t.dict,
    run: (ctx) => new Map(namespacesOf(ctx.editor).named),
  }),
  defineApi({
    name: 'nvim__ns_set',
    doc: "Show a namespace's marks only in the given windows.",
    params: { ns_id: t.integer, opts: t.options({ wins: t.array }) },
    returns: t.void,
    run: (ctx, { ns_id, opts }) => {
      checkNamespace(ctx, ns_id);
      const windows = (opts.wins ?? []).map((window) => readAs(ctx, t.window, 'wins', window));
      const { scopes } = namespacesOf(ctx.editor);
      if (windows.length > 0) scopes.set(ns_id, new Set(windows));
      else scopes.delete(ns_id);
      optionCountOf(ctx.editor).changes++;
    },
  }),
  defineApi({
    name: 'nvim__ns_get',
    doc: 'The windows that a namespace is limited to.',
    params: { ns_id: t.integer },
    returns: t.dict,
    run: (ctx, { ns_id }) => {
      checkNamespace(ctx, ns_id);
      const windows = [...(namespacesOf(ctx.editor).scopes.get(ns_id) ?? [])];
      return { wins: windows.filter((window) => window.isValid).map((window) => window.id) };
    },
  }),
  defineApi({
    name: 'nvim_buf_clear_namespace',
    since: 5,
    doc: "Remove a namespace's marks from a range of lines. -1 means all namespaces, or the end of the buffer.",
    params: { buf: t.buffer, ...lineRange },
    returns: t.void,
    run: (_ctx, values) => clearLines(values.buf, values),
  }),
  defineApi({
    name: 'nvim_buf_clear_highlight',
    since: 1,
    deprecatedSince: 7,
    doc: 'The same as nvim_buf_clear_namespace.',
    params: { buffer: t.buffer, ...lineRange },
    returns: t.void,
    run: (_ctx, values) => clearLines(values.buffer, values),
  }),
  defineApi({
    name: 'nvim_buf_add_highlight',
    since: 1,
    deprecatedSince: 13,
    doc: 'Highlight part of a line; an end of -1 means all the rest. Namespace 0 makes a new one, whose id is the result.',
    params: {
      buffer: t.buffer,
      ns_id: t.integer,
      hl_group: t.string,
      line: t.integer,
      col_start: t.integer,
      col_end: t.integer,
    },
    returns: t.integer,
    run: (ctx, { buffer, ns_id, hl_group, line, col_start, col_end }) => {
      checkLine(line);
      if (col_start < 0 || col_start > maxColumn) throw outOfRange('column');
      const source = sourceId(ctx, ns_id);
      if (line >= buffer.text.lineCount || hl_group === '') return source;
      const end =
        col_end < 0 || col_end >= maxColumn ? { line: line + 2, column: 0 } : { line: line + 1, column: col_end };
      const decoration = { priority: defaultPriority, highlights: [highlightGroupId(ctx, hl_group)] };
      extmarksOf(buffer).set(source < 0 ? ungrouped : source, { line: line + 1, column: col_start }, end, {
        decoration,
      });
      return source;
    },
  }),
  defineApi({
    name: 'nvim_buf_set_virtual_text',
    since: 5,
    deprecatedSince: 8,
    doc: 'Show text after the end of a line, in place of any that the namespace had there.',
    params: { buffer: t.buffer, src_id: t.integer, line: t.integer, chunks: t.array, opts: t.options({}) },
    returns: t.integer,
    run: (ctx, { buffer, src_id, line, chunks }) => {
      checkLine(line);
      const source = sourceId(ctx, src_id);
      const namespace = source < 0 ? ungrouped : source;
      const marks = extmarksOf(buffer);
      const old = marks.tree
        .startingIn(line + 1, line + 1)
        .find(({ mark }) => mark.namespace === namespace && mark.decoration?.virtualText);
      const virtualText = {
        chunks: readChunks(ctx, chunks),
        position: 'eol',
        windowColumn: 0,
        hides: false,
        repeatsOnWrap: false,
      } as const;
      marks.set(namespace, { line: line + 1, column: 0 }, undefined, {
        id: old?.mark.id,
        decoration: { priority: 0, virtualText },
      });
      return source;
    },
  }),
];
