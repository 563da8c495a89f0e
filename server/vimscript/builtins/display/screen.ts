import type { Context } from '../../../editor/context.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { Float } from '../../../../protocol/values.ts';
import { composeScreen } from '../../../screen/compose.ts';
import type { Frame } from '../../../screen/frame.ts';
import { menuBoxOf } from '../../../screen/menus/menu-box.ts';
import { overlaysOf } from '../../../screen/overlays.ts';
import { drawFrame, screenOf } from '../../../screen/screen.ts';
import { audienceOf, uisOf } from '../../../screen/ui/ui.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { codePointAt, codePointsOf } from '../../../text/utf8.ts';
import { toNumber } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

/** The windows as they were last drawn, with the messages and the cursor as they are now. */
function currentFrame(ctx: Context): Frame | undefined {
  const { isDrawing, frame } = screenOf(ctx.seat);
  audienceOf(ctx.seat).isWatched = true;
  return isDrawing ? frame : drawFrame(ctx, false);
}

function cellAt(ctx: Context, values: readonly VimValue[]): { text: ByteString; style: number } | undefined {
  const [row, column] = values.map((value) => toNumber(value) - 1);
  const frame = currentFrame(ctx);
  const found = frame && composeScreen(ctx, frame)[row];
  return found && column >= 0 && column < found.width
    ? { text: found.texts[column], style: found.styles[column] }
    : undefined;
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
      const [width, height, row, col] = [box.width, box.height, box.row, box.column].map((value) => new Float(value));
      const size = menu.items.length;
      return VimDict.of({ width, height, row, col, size, scrollbar: own?.hasScrollBar ?? false });
    },
  }),
];
