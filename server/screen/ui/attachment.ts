// UIs come and go. The screen is as large as the smallest of them, and has the extensions that all of them have.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { styleTableOf } from '../../editor/highlights/style-table.ts';
import { setOption } from '../../editor/options/access.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import { refitWindows, resizeScreen } from '../../editor/windows/layout.ts';
import { restartStyles } from '../refresh.ts';
import { messageAreaOf } from '../messages/area.ts';
import { editorRevisionsOf } from '../revisions.ts';
import { resumeUis } from './suspension.ts';
import { audienceOf, gridExtensions, type Ui, widgetExtensions } from './ui.ts';

export function announceUi(ctx: Context, event: 'UIEnter' | 'UILeave', ui: Ui): void {
  withEvent(ctx, { chan: ui.channel }, () => fireEvent(ctx, event, { force: true }));
}

/** Call it after a UI has come or gone, or has changed its size or extensions. */
export function negotiate(ctx: Context): void {
  const { seat, editor } = ctx;
  const audience = audienceOf(seat);
  const { uis, scripts } = audience;
  const hadMessages = audience.extensions.has('messages');
  const isInclusive = uis.some((ui) => ui.overrides);
  audience.extensions = new Set(
    [...widgetExtensions, ...gridExtensions].filter((name) => {
      const count = uis.filter((ui) => ui.extensions.has(name)).length;
      const isScripted = name !== 'linegrid' && [...scripts.values()].some((ui) => ui.extensions.has(name));
      return isScripted || (count > 0 && (isInclusive || count === uis.length));
    }),
  );
  editorRevisionsOf(editor).text++;
  const styles = styleTableOf(editor);
  if (!styles.tracksSources && uis.some((ui) => ui.extensions.has('hlstate'))) {
    styles.tracksSources = true;
    restartStyles(ctx);
  }
  const hasMessages = audience.extensions.has('messages');
  if (hasMessages !== hadMessages) {
    messageAreaOf(seat).clear();
    setOption(ctx, 'cmdheight', hasMessages ? 0 : 1);
  }
  const hasExternalTabLine = audience.extensions.has('tabline');
  const hasWindowGrids = audience.extensions.has('multigrid');
  if (seat.hasExternalTabLine !== hasExternalTabLine || seat.hasWindowGrids !== hasWindowGrids) {
    seat.hasWindowGrids = hasWindowGrids;
    seat.hasExternalTabLine = hasExternalTabLine;
    refitWindows(ctx);
  }
  if (uis.length === 0) return;
  const [columns, rows] = [Math.min(...uis.map((ui) => ui.width)), Math.min(...uis.map((ui) => ui.height))];
  if (columns === seat.columns && rows === seat.rows) return;
  const area = messageAreaOf(seat);
  const isAsking = seat.prompt !== undefined || area.needsPrompt || editor.phase === 'starting';
  resizeScreen(ctx, columns, rows);
  if (!isAsking && !area.isScrolled) area.clear();
}

export function attachUi(ctx: Context, ui: Ui): void {
  const audience = audienceOf(ctx.seat);
  // What the others have read is no news to it.
  if (audience.uis.length > 0 && !ctx.seat.prompt && !messageAreaOf(ctx.seat).needsPrompt)
    messageAreaOf(ctx.seat).clear();
  audience.uis = [...audience.uis, ui];
  if (ctx.editor.isAwaitingUi) {
    ctx.editor.isAwaitingUi = false;
    refitWindows(ctx);
  }
  negotiate(ctx);
  if (ctx.editor.phase !== 'starting') announceUi(ctx, 'UIEnter', ui);
  resumeUis(ctx);
}

export function detachUi(ctx: Context, ui: Ui): void {
  const audience = audienceOf(ctx.seat);
  audience.uis = audience.uis.filter((other) => other !== ui);
  if (ctx.editor.phase === 'exiting') return;
  negotiate(ctx);
  announceUi(ctx, 'UILeave', ui);
}
