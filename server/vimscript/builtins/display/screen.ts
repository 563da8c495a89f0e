import type { Context } from '../../../editor/context.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { Float } from '../../../../protocol/values.ts';
import { currentFrame, shownCell, type ShownCell } from '../../../screen/inspect.ts';
import { menuBoxOf } from '../../../screen/menus/menu-box.ts';
import { overlaysOf } from '../../../screen/overlays.ts';
import { hasExtension, uisOf } from '../../../screen/ui/ui.ts';
import { codePointAt, codePointsOf } from '../../../text/utf8.ts';
import { toNumber } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

function cellAt(ctx: Context, values: readonly VimValue[]): ShownCell | undefined {
  return shownCell(ctx, toNumber(values[0]) - 1, toNumber(values[1]) - 1);
}

function cursorOnScreen(ctx: Context, axis: 'row' | 'column'): number {
  const cursor = currentFrame(ctx)?.cursor;
  return cursor ? cursor.layer[axis] + cursor[axis] + 1 : 0;
}

export const screenBuiltins = [
  defineBuiltin({
    signature: 'screenstring(row, column)',
    doc: 'The text of a cell of the screen.',
    run: (ctx, values) => cellAt(ctx, values)?.text ?? '',
  }),
  defineBuiltin({
    signature: 'screenchar(row, column)',
    doc: 'The first code point in a cell of the screen, or -1.',
    run: (ctx, values) => {
      const cell = cellAt(ctx, values);
      return cell ? codePointAt(cell.text, 0) : -1;
    },
  }),
  defineBuiltin({
    signature: 'screenchars(row, column)',
    doc: 'The code points in a cell of the screen.',
    run: (ctx, values) => {
      const text = cellAt(ctx, values)?.text;
      return new VimList(text === undefined ? [] : codePointsOf(text || '\0'));
    },
  }),
  defineBuiltin({
    signature: 'screenattr(row, column)',
    doc: 'A number that is the same for cells of the screen that look the same, or -1.',
    run: (ctx, values) => cellAt(ctx, values)?.style ?? -1,
  }),
  defineBuiltin({
    signature: 'screenrow()',
    doc: "The cursor's row on the screen.",
    run: (ctx) => cursorOnScreen(ctx, 'row'),
  }),
  defineBuiltin({
    signature: 'screencol()',
    doc: "The cursor's column on the screen.",
    run: (ctx) => cursorOnScreen(ctx, 'column'),
  }),
  defineBuiltin({
    signature: 'pumvisible()',
    doc: 'Whether the popup menu is open.',
    run: (ctx) => Number(overlaysOf(ctx.seat).popupMenu !== undefined),
  }),
  defineBuiltin({
    signature: 'pum_getpos()',
    doc: 'The place and size of the popup menu; empty if none is open.',
    run: (ctx) => {
      const menu = overlaysOf(ctx.seat).popupMenu;
      if (!menu) return new VimDict();
      const own = menuBoxOf(ctx, menu);
      const box = uisOf(ctx.seat).find((ui) => ui.menuBounds)?.menuBounds ?? own;
      if (!box) return new VimDict();
      const [width, height, row, col] = [
        box === own && hasExtension(ctx.seat, 'popupmenu') ? 0 : box.width,
        box.height,
        box.row,
        box.column,
      ].map((value) => new Float(value));
      const size = menu.items.length;
      return VimDict.of({ width, height, row, col, size, scrollbar: own?.hasScrollBar ?? false });
    },
  }),
];
