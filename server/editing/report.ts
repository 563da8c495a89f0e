// The messages that tell how much a command changed, where that is more than 'report'.
import type { Context } from '../editor/context.ts';
import { showMessage } from '../editor/messages.ts';
import { counted } from '../files/buffers/reports.ts';
import type { ByteString } from '../text/bytes.ts';

export function showReport(ctx: Context, text: ByteString): void {
  showMessage(ctx, text, { history: true, isStatus: true });
}

/** Says "3 lines changed" and the like. */
export function reportLines(ctx: Context, count: number, what: ByteString): void {
  if (count > ctx.options.report) showReport(ctx, `${counted(count, 'line')} ${what}`);
}

/** Says "3 more lines" or "3 fewer lines". `:global` gives one total at its end instead. */
export function reportLineCountChange(ctx: Context, added: number): void {
  const count = Math.abs(added);
  const { display } = ctx.ports;
  if (ctx.buffer.isEmpty) {
    if (ctx.execution.silence > 0 || display.attachedChannels(ctx).length === 0) return;
    return display.showMessage(ctx, { chunks: [{ text: '--No lines in buffer--' }], isStatus: true, history: true });
  }
  if (count <= ctx.options.report || count === 0 || ctx.execution.isInGlobal) return;
  if (added > 0) showReport(ctx, counted(count, 'more line'));
  else showReport(ctx, count === 1 ? '1 line less' : `${count} fewer lines`);
}
