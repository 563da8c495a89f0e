import type { Context } from '../../../editor/context.ts';
import { characterSpan } from '../../../editor/geometry/columns.ts';
import { VimDict } from '../../../editor/values.ts';
import { hitUnderMouse, screenCellOfMouse, textUnderMouse } from '../../../modes/mouse/place.ts';
import { defineBuiltin } from '../../declaration.ts';

/** Sets `v:mouse_win` and its like, for a mouse key that `getchar()` has read. */
export function publishMouse(ctx: Context, isMouseKey: boolean): void {
  const window = isMouseKey ? hitUnderMouse(ctx)?.window : undefined;
  const position = isMouseKey ? textUnderMouse(ctx)?.position : undefined;
  const values = {
    mouse_win: window ? ctx.tabPage.windows.indexOf(window) + 1 : 0,
    mouse_winid: window?.id ?? 0,
    mouse_lnum: position?.line ?? 0,
    mouse_col: position ? position.column + 1 : 0,
  };
  for (const [name, value] of Object.entries(values)) ctx.editor.vimVariables.set(name, value);
}

export const getMousePosition = defineBuiltin({
  signature: 'getmousepos()',
  doc: 'Where the mouse last was: on the screen, in a window, and in its text.',
  run(ctx) {
    const { row, column } = screenCellOfMouse(ctx);
    const window = hitUnderMouse(ctx)?.window;
    const text = textUnderMouse(ctx);
    return VimDict.of({
      screenrow: row + 1,
      screencol: column + 1,
      winid: window?.id ?? 0,
      winrow: window ? row - window.row + 1 : 0,
      wincol: window ? column - window.column + 1 : 0,
      line: text?.position.line ?? 0,
      column: text ? text.position.column + 1 : 0,
      coladd: text ? text.cell - characterSpan(ctx, text.window, text.position).first : 0,
    });
  },
});
