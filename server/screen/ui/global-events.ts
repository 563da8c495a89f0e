// The events about the editor as a whole: options, titles, the mode and the mouse.
import type { Context } from '../../editor/context.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import type { Frame } from '../frame.ts';
import { editorRevisionsOf } from '../revisions.ts';
import { screenOf } from '../screen.ts';
import { titlesOf } from '../status/title.ts';
import { cursorModeOf, cursorModes, cursorShapes, terminalShapeWords } from './cursor-shapes.ts';
import { defineStyles } from './style-events.ts';
import { gridExtensions, hasExtension, type Ui, widgetExtensions } from './ui.ts';
import { overlaysOf } from '../overlays.ts';

const uiOptions = [
  'ambiwidth',
  'arabicshape',
  'emoji',
  'guifont',
  'guifontwide',
  'linespace',
  'mousefocus',
  'mousehide',
  'pumblend',
  'showtabline',
  'termguicolors',
  'termsync',
  'ttimeout',
  'ttimeoutlen',
  'verbose',
] as const;

/** What must come before a frame's grids. */
export function presentSettings(ctx: Context, ui: Ui): void {
  const { seat, editor } = ctx;
  const option = (name: string, value: string | number | boolean): void =>
    ui.tell(`option ${name}`, 'option_set', name, value);
  if (ui.knowledge.learns('options', [editorRevisionsOf(editor).text])) {
    for (const name of uiOptions) option(name, ctx.options[name]);
    for (const name of gridExtensions) option(`ext_${name}`, ui.extensions.has(name));
    for (const name of widgetExtensions) option(`ext_${name}`, hasExtension(seat, name));
  }
  // A context menu follows the mouse.
  option('mousemoveevent', ctx.options.mousemoveevent || overlaysOf(seat).popupMenu?.anchor.kind === 'screen');
  const { title, icon } = titlesOf(ctx);
  ui.tell('icon', 'set_icon', icon);
  ui.tell('title', 'set_title', title);
  ui.tell('directory', 'chdir', editor.process.directory);
}

function isMouseOn({ seat, options, buffer }: Context): boolean {
  const { mouse } = options;
  if (seat.prompt === 'r' || seat.prompt === 'rm') return mouse.includes('r');
  const isTyping = seat.mode !== 'normal' && seat.mode !== 'operatorPending' && seat.mode !== 'terminal';
  const flag = seat.mode === 'commandLine' ? 'c' : seat.selection ? 'v' : isTyping ? 'i' : 'n';
  return mouse.includes('a') || mouse.includes(flag) || (mouse.includes('h') && buffer.options.buftype === 'help');
}

export function presentMode(ctx: Context, ui: Ui, frame: Frame): void {
  const { guicursor } = ctx.options;
  const palette = paletteOf(ctx);
  if (ui.knowledge.learns('shapes', [guicursor, palette, terminalShapeWords(ctx).join()])) {
    const shapes = cursorShapes(ctx);
    defineStyles(ui, palette.styles);
    ui.emit('mode_info_set', guicursor !== '', shapes);
    ui.knowledge.forget('mode');
  }
  const mode =
    frame.cursor.isCovered && !ctx.seat.hasWindowGrids && ctx.seat.mode !== 'commandLine'
      ? 'replace'
      : cursorModeOf(ctx);
  ui.tell(
    'mode',
    'mode_change',
    mode,
    cursorModes.findIndex(([name]) => name === mode),
  );
  ui.tell('mouse', isMouseOn(ctx) ? 'mouse_on' : 'mouse_off');
  const isBusy =
    screenOf(ctx.seat).hidesCursor ||
    (ctx.seat.mode === 'terminal' && overlaysOf(ctx.seat).terminalCursor?.()?.isHidden === true) ||
    (ctx.window.float?.hidden === true && ctx.seat.mode !== 'commandLine');
  if (ui.knowledge.learns('busy', [isBusy], [false])) ui.emit(isBusy ? 'busy_start' : 'busy_stop');
}
