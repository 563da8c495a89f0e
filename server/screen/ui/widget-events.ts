// `ext_cmdline`, `ext_popupmenu`, `ext_wildmenu` and `ext_tabline`
import { Handle, HandleKind } from '../../../protocol/values.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { displayName } from '../../files/buffers/names.ts';
import type { ByteString } from '../../text/bytes.ts';
import { menuAnchor } from '../menus/menu-box.ts';
import { highlightedRuns, shownCursor } from '../messages/command-line.ts';
import { type CommandLineView, overlaysOf, type PopupMenuView } from '../overlays.ts';
import { baseGrid } from '../window/picture.ts';
import { contentForUi } from './style-events.ts';
import { hasExtension, type Knowledge, type Ui, uisWith } from './ui.ts';

const blockOf = attached((_knowledge: Knowledge) => ({ lines: [] as readonly ByteString[] }));

function presentLine(ctx: Context, ui: Ui, view: CommandLineView, level: number): void {
  const { knowledge } = ui;
  const { text, highlights, firstCharacter, prompt, indent, specialCharacter: special } = view;
  const position = shownCursor(view);
  const hasLostSpecial = knowledge.learns(`special ${level}`, [special], [undefined]);
  const isNew =
    knowledge.learns(`line ${level}`, [view, text, highlights, prompt, indent]) || (hasLostSpecial && !special);
  const hasMoved = knowledge.learns(`position ${level}`, [position]);
  if (isNew) {
    const chunks = highlightedRuns(view).map((run) => ({ text: run.text, highlight: run.group }));
    const group = toGroupId(ctx, view.promptHighlight);
    ui.emit('cmdline_show', contentForUi(ctx, ui, chunks), position, firstCharacter, prompt, indent, level, group);
  } else if (hasMoved) ui.emit('cmdline_pos', position, level);
  if (special && (isNew || hasLostSpecial)) ui.emit('cmdline_special_char', special.text, special.shifts, level);
}

export function presentCommandLines(ctx: Context, ui: Ui): void {
  const { commandLines, commandBlock: lines = [] } = overlaysOf(ctx.seat);
  const block = blockOf(ui.knowledge);
  const contentOf = (text: ByteString): ReturnType<typeof contentForUi> => contentForUi(ctx, ui, [{ text }]);
  const isLonger = block.lines.length > 0 && block.lines.every((line, at) => line === lines[at]);
  if (isLonger) for (const line of lines.slice(block.lines.length)) ui.emit('cmdline_block_append', contentOf(line));
  else if (lines.length > 0) ui.emit('cmdline_block_show', lines.map(contentOf));
  else if (block.lines.length > 0) ui.emit('cmdline_block_hide');
  block.lines = lines;
  for (const [index, view] of commandLines.entries()) {
    if (!view.isHidden) presentLine(ctx, ui, view, index + 1);
    else if (ui.knowledge.learns(`line ${index + 1}`, [], [])) ui.emit('cmdline_hide', index + 1, false);
  }
}

/** Makes the next frame send the open lines again. */
export function forgetCommandLines(ctx: Context, ui: Ui): void {
  blockOf(ui.knowledge).lines = [];
  for (const [index, view] of overlaysOf(ctx.seat).commandLines.entries())
    if (!view.isHidden) ui.knowledge.learns(`line ${index + 1}`, [view]);
}

/** Call it while the line is still open. */
export function hideCommandLine(ctx: Context, view: CommandLineView, isCancelled: boolean): void {
  const level = overlaysOf(ctx.seat).commandLines.length;
  for (const ui of uisWith(ctx.seat, 'cmdline')) {
    if (!view.isHidden) presentCommandLines(ctx, ui);
    if (ui.knowledge.learns(`line ${level}`, [], [])) ui.emit('cmdline_hide', level, isCancelled);
  }
}

/** The wild menu counts as a popup menu for a UI that shows those. */
function menuFor(ctx: Context): (PopupMenuView & { readonly identity: object }) | undefined {
  const { popupMenu, wildMenu } = overlaysOf(ctx.seat);
  if (popupMenu) return { ...popupMenu, identity: popupMenu };
  if (!wildMenu) return undefined;
  const items = wildMenu.items.map((text) => ({ text }));
  return {
    items,
    selected: wildMenu.selected,
    anchor: { kind: 'commandLine', column: wildMenu.column ?? 0 },
    identity: wildMenu,
  };
}

export function presentMenus(ctx: Context, ui: Ui): void {
  const { seat, window } = ctx;
  const found = menuFor(ctx);
  const isWild = found?.anchor.kind === 'commandLine' && hasExtension(seat, 'wildmenu');
  for (const kind of ['popupmenu', 'wildmenu'] as const) {
    if (!hasExtension(seat, kind) || !ui.hears(kind)) continue;
    const menu = isWild === (kind === 'wildmenu') ? found : undefined;
    const isNew = ui.knowledge.learns(kind, [menu?.identity], [undefined]);
    const isMoved = ui.knowledge.learns(`${kind} item`, [menu?.selected]);
    if (!menu) {
      if (isNew) ui.emit(`${kind}_hide`);
    } else if (isNew && kind === 'popupmenu') {
      const anchor = menuAnchor(ctx, menu);
      const isComposed = anchor.grid !== baseGrid && !hasExtension(seat, 'multigrid');
      let place = isComposed
        ? [anchor.row + window.row, anchor.column + window.column, baseGrid]
        : [anchor.row, anchor.column, anchor.grid];
      if (menu.anchor.kind === 'commandLine' && hasExtension(seat, 'cmdline')) place = [0, menu.anchor.column, -1];
      const items = menu.items.map((item) => [item.text, item.kind ?? '', item.extra ?? '', item.info ?? '']);
      ui.emit('popupmenu_show', items, menu.selected, ...place);
    } else {
      if (isNew)
        ui.emit(
          'wildmenu_show',
          menu.items.map((item) => item.text),
        );
      if (isNew || isMoved) ui.emit(`${kind}_select`, menu.selected);
    }
  }
}

export function presentTabLine(ctx: Context, ui: Ui): void {
  const tabs = ctx.seat.tabPages.map(({ id, window }) => ({ id, name: displayName(ctx, window.buffer) }));
  const listed = [...ctx.editor.buffers.values()].filter((buffer) => buffer.options.buflisted);
  const buffers = listed.map((buffer) => ({ id: buffer.id, name: displayName(ctx, buffer) }));
  const stamp = [ctx.tabPage, ctx.buffer, tabs.length, ...[...tabs, ...buffers].flatMap(({ id, name }) => [id, name])];
  if (!ui.knowledge.learns('tabs', stamp)) return;
  ui.emit(
    'tabline_update',
    new Handle(HandleKind.tabPage, ctx.tabPage.id),
    tabs.map(({ id, name }) => ({ tab: new Handle(HandleKind.tabPage, id), name })),
    new Handle(HandleKind.buffer, ctx.buffer.id),
    buffers.map(({ id, name }) => ({ buffer: new Handle(HandleKind.buffer, id), name })),
  );
}
