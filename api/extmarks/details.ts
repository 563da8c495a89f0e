// From an extmark back to the options that would make it.
import type { ApiRecord, ApiValue } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import type { Decoration, VirtualChunk } from '../../server/editor/decorations/decoration.ts';
import type { PlacedExtmark } from '../../server/editor/decorations/extmarks.ts';
import { highlightGroupName } from '../../server/editor/highlights/groups.ts';

export function describeExtmark(ctx: Context, { mark, end }: PlacedExtmark, namesGroups: boolean): ApiRecord {
  const label = (id: number): ApiValue => (namesGroups ? highlightGroupName(ctx, id) : id);
  return {
    ns_id: mark.namespace,
    right_gravity: mark.rightGravity,
    ...(end && { end_row: end.line - 1, end_col: end.column, end_right_gravity: mark.endRightGravity }),
    undo_restore: mark.restoresOnUndo ? undefined : false,
    invalidate: mark.invalidates || undefined,
    invalid: mark.isInvalid || undefined,
    ...(mark.decoration && describeDecoration(mark.decoration, label)),
  };
}

function describeDecoration(decoration: Decoration, label: (id: number) => ApiValue): ApiRecord {
  const { highlights, virtualLines, sign } = decoration;
  const virtualText = decoration.virtualText?.chunks.length ? decoration.virtualText : undefined;
  const stack = (ids: readonly number[]): ApiValue => (ids.length === 1 ? label(ids[0]) : ids.map(label));
  const optional = (id: number | undefined): ApiValue | undefined => (id ? label(id) : undefined);
  const chunks = (items: readonly VirtualChunk[]): ApiValue =>
    items.map((chunk) => (chunk.highlights.length > 0 ? [chunk.text, stack(chunk.highlights)] : [chunk.text]));
  return {
    priority: (highlights ?? virtualText ?? virtualLines ?? sign) && decoration.priority,
    ...(highlights && { hl_group: stack(highlights), hl_eol: decoration.fillsRow ?? false }),
    conceal: decoration.conceal,
    conceal_lines: decoration.concealsLines ? '' : undefined,
    spell: decoration.spell,
    url: decoration.url,
    ui_watched: decoration.isWatchedByUi,
    ...(virtualText && {
      virt_text: chunks(virtualText.chunks),
      virt_text_pos: virtualText.position,
      virt_text_win_col: virtualText.position === 'win_col' ? virtualText.windowColumn : undefined,
      virt_text_hide: virtualText.hides,
      virt_text_repeat_linebreak: virtualText.repeatsOnWrap,
      hl_mode: virtualText.mode,
    }),
    ...(virtualLines && {
      virt_lines: virtualLines.lines.map(chunks),
      virt_lines_above: virtualLines.isAbove,
      virt_lines_leftcol: virtualLines.startsAtEdge,
      virt_lines_overflow: virtualLines.scrolls ? 'scroll' : 'trunc',
    }),
    ...(sign && {
      sign_text: sign.text,
      sign_name: sign.name,
      sign_hl_group: optional(sign.textHighlight),
      number_hl_group: optional(sign.numberHighlight),
      line_hl_group: optional(sign.lineHighlight),
      cursorline_hl_group: optional(sign.cursorLineHighlight),
    }),
  };
}
