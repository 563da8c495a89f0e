import { scrollToCursor } from '../editor/geometry/viewport.ts';
import type { DisplayPort } from '../editor/ports/display.ts';

export const displayPort: DisplayPort = {
  showMessage: (ctx, { chunks }) => ctx.editor.process.write('stderr', chunks.map(({ text }) => text).join('')),
  *finishCommand(ctx) {
    scrollToCursor(ctx, ctx.window);
  },
  update: (ctx) => scrollToCursor(ctx, ctx.window),
  redraw: (ctx) => scrollToCursor(ctx, ctx.window),
  ringBell: () => undefined,
  attachedChannels: () => [],
};
