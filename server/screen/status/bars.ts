// Status lines and window bars. Each is evaluated again only when something that it is known to show has changed.
import { attached } from '../../editor/attached.ts';
import { isChanged } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { innerWidth } from '../../editor/geometry/gutter.ts';
import { fillCharacter } from '../../editor/geometry/option-values.ts';
import { isSameStamp, type Stamp } from '../../editor/geometry/stamps.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import { findOption } from '../../editor/options/access.ts';
import type { Window } from '../../editor/window.ts';
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import { Row } from '../cells.ts';
import { pendingCommandText } from '../messages/indicators.ts';
import { editorRevisionsOf, revisionOf } from '../revisions.ts';
import type { ClickAction } from '../window/scene.ts';
import { textAreaOf } from '../window/text-area.ts';
import { formatStatus, paintFormatted } from './format.ts';

export interface Bar {
  readonly row: Row;
  readonly clicks: readonly (ClickAction | undefined)[];
}

/** Holds the last bar that was drawn in one place. */
export class BarCache {
  private bar: Bar | undefined;
  private stamp: Stamp = [];

  get(stampOf: () => Stamp, draw: () => Bar): Bar {
    if (this.bar && isSameStamp(this.stamp, stampOf())) return this.bar;
    this.bar = draw();
    // What the format's own expressions change must not make it run again.
    this.stamp = stampOf();
    return this.bar;
  }
}

const barsOf = attached((_window: Window) => ({ statusLine: new BarCache(), windowBar: new BarCache() }));

type StatusNote = (ctx: Context, window: Window) => ByteString;

/** Formats that features add to the default status line: after the file's flags, and before the ruler. */
export const statusNotesOf = attached((_editor: Editor) => ({ left: [] as StatusNote[], right: [] as StatusNote[] }));

const defaultRuler = '%-14.(%l,%c%V%) %P';

export function hasDefaultStatusLine({ options: { statusline } }: Window): boolean {
  return statusline === '' || statusline === findOption('statusline')?.initial;
}

/** The format in force. The default is written out here, so that drawing it runs no script. */
function statusLineFormat(ctx: Context, window: Window): ByteString {
  if (!hasDefaultStatusLine(window)) return window.options.statusline;
  const { showcmdloc, ruler, rulerformat } = ctx.options;
  const { left, right } = statusNotesOf(ctx.editor);
  const keymap = window.buffer.variables.get('keymap_name');
  return [
    '%<%f %h%w%m%r ',
    ...left.map((note) => note(ctx, window)),
    '%=',
    showcmdloc === 'statusline' ? '%-10.S ' : '',
    typeof keymap === 'string' ? `<${keymap}> ` : '',
    window.buffer.options.busy > 0 ? encodeUtf8('◐ ') : '',
    ...right.map((note) => note(ctx, window)),
    ruler ? rulerformat || defaultRuler : '',
  ].join('');
}

/** The state of a window that a status line follows. */
export function statusStamp(ctx: Context, window: Window, textVersion = window.buffer.changedTick): Stamp {
  const { buffer, cursor } = window;
  const { seat, editor } = ctx;
  const isCurrent = window === ctx.window;
  return [
    buffer,
    buffer.name,
    textVersion,
    buffer.text.lineCount,
    isChanged(buffer),
    buffer.options.iminsert,
    buffer.program?.isRunning,
    cursor.line,
    cursor.column,
    cursor.offset,
    window.topLine,
    window.topFill,
    window.height,
    window.argumentIndex,
    isCurrent,
    seat.mode === 'commandLine',
    isCurrent && (seat.mode === 'operatorPending' ? 'normal' : seat.mode),
    isCurrent && seat.selection?.kind,
    isCurrent && seat.selection?.isSelectMode,
    isCurrent && seat.selection?.anchor,
    isCurrent && seat.recordingRegister,
    isCurrent && ctx.options.showcmdloc !== 'last' && pendingCommandText(ctx),
    editor.process.directory,
    window.tabPage.windows.length,
    editorRevisionsOf(editor).text + revisionOf(editor, window, 'status'),
    paletteOf(ctx, window),
  ];
}

/** The filler and the style of a window's status line. */
export function statusLook(ctx: Context, window: Window): { readonly fill: ByteString; readonly base: number } {
  const isCurrent = window === ctx.window;
  const fill = fillCharacter(window.options.fillchars, isCurrent ? 'stl' : 'stlnc', widthRulesOf(ctx));
  const group = `StatusLine${window.buffer.options.buftype === 'terminal' ? 'Term' : ''}${isCurrent ? '' : 'NC'}`;
  return { fill, base: paletteOf(ctx, window).named(group) };
}

export function statusLineOf(ctx: Context, window: Window, width: number): Bar {
  // The default shows nothing of text that is out of view.
  const textVersion = hasDefaultStatusLine(window) ? textAreaOf(window).version : undefined;
  return barsOf(window).statusLine.get(
    () => [width, ...statusStamp(ctx, window, textVersion)],
    () => {
      const { fill, base } = statusLook(ctx, window);
      const row = Row.filled(width);
      const formatted = formatStatus(ctx, statusLineFormat(ctx, window), { window, width, fill, option: 'statusline' });
      const palette = paletteOf(ctx, window);
      return { row, clicks: paintFormatted(ctx, row, formatted, { start: 0, end: width, base, palette, fill }) };
    },
  );
}

export function windowBarOf(ctx: Context, window: Window): Bar {
  const width = innerWidth(window);
  return barsOf(window).windowBar.get(
    () => [width, ...statusStamp(ctx, window)],
    () => {
      const palette = paletteOf(ctx, window);
      const fill = fillCharacter(window.options.fillchars, 'wbr', widthRulesOf(ctx));
      const base = palette.named(window === ctx.window ? 'WinBar' : 'WinBarNC');
      const row = Row.filled(width);
      const formatted = formatStatus(ctx, window.options.winbar, { window, width, fill, option: 'winbar' });
      return { row, clicks: paintFormatted(ctx, row, formatted, { start: 0, end: width, base, palette, fill }) };
    },
  );
}
