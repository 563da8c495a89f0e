// Tells a UI the styles that cells refer to, the default colours, and the styles of the editor's own groups.
import type { ApiValue } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { groupTableOf } from '../../editor/highlights/group-table.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { defaultColors, normalStyle, paletteOf } from '../../editor/highlights/palette.ts';
import { styleRecord } from '../../editor/highlights/style-record.ts';
import type { StyleTable } from '../../editor/highlights/style-table.ts';
import type { MessageChunk } from '../../editor/messages.ts';
import type { Knowledge, Ui } from './ui.ts';

const definedOf = attached((_knowledge: Knowledge) => ({ count: 1 }));

/** Defines the styles that are new since the last call. */
export function defineStyles(ui: Ui, table: StyleTable): void {
  if (!ui.extensions.has('linegrid') || ui.channel === undefined) return;
  for (const defined = definedOf(ui.knowledge); defined.count < table.entries.length; defined.count++) {
    const { style, sources } = table.entries[defined.count];
    const info = (ui.extensions.has('hlstate') ? sources : []).map(({ kind, interfaceName, groupName, id }) => ({
      kind,
      ui_name: interfaceName,
      hi_name: groupName,
      id,
    }));
    ui.emit(
      'hl_attr_define',
      defined.count,
      { ...styleRecord(style, true), url: style.url },
      styleRecord(style, false),
      info,
    );
  }
}

/** A style as the events of widgets give it: by its number, or in full for the older protocol. */
export function styleForUi(ui: Ui, table: StyleTable, style: number): ApiValue {
  defineStyles(ui, table);
  return ui.extensions.has('linegrid') || ui.channel === undefined ? style : styleRecord(table.get(style), ui.isRgb);
}

/** The `content` of message and command-line events. */
export function contentForUi(ctx: Context, ui: Ui, chunks: readonly MessageChunk[]): ApiValue[] {
  const palette = paletteOf(ctx);
  return chunks.map(({ text, highlight }) => {
    const group = toGroupId(ctx, highlight);
    const chunk = [styleForUi(ui, palette.styles, palette.group(group)), text];
    return ui.extensions.has('linegrid') || ui.channel === undefined ? [...chunk, group] : chunk;
  });
}

export function presentStyles(ctx: Context, ui: Ui): void {
  const palette = paletteOf(ctx);
  const hasTerminalColors = ui.extensions.has('termcolors');
  if (!ui.knowledge.learns('palette', [palette, ctx.options.background, hasTerminalColors])) return;
  const colors = hasTerminalColors ? normalStyle(ctx) : defaultColors(ctx);
  const { foreground, background, special, terminalForeground, terminalBackground } = colors;
  ui.tell(
    'colors',
    'default_colors_set',
    foreground,
    background,
    special,
    terminalForeground + 1,
    terminalBackground + 1,
  );
  if (!ui.extensions.has('linegrid')) {
    ui.tell('fg', 'update_fg', ui.isRgb ? foreground : terminalForeground);
    ui.tell('bg', 'update_bg', ui.isRgb ? background : terminalBackground);
    return ui.tell('sp', 'update_sp', ui.isRgb ? special : -1);
  }
  const table = groupTableOf(ctx.editor);
  const groups = table.groups
    .slice(0, table.interfaceGroupCount)
    .map(({ name }) => [name, palette.named(name)] as const);
  defineStyles(ui, palette.styles);
  for (const [name, style] of groups) ui.tell(`group ${name}`, 'hl_group_set', name, style);
}
