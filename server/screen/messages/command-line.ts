// Writes the command line that is being edited into the message area.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { isSameStamp, type Stamp } from '../../editor/geometry/stamps.ts';
import { toGroupId } from '../../editor/highlights/groups.ts';
import { paletteOf } from '../../editor/highlights/palette.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, charactersOf } from '../../text/characters.ts';
import { type CommandLineView, overlaysOf } from '../overlays.ts';
import { hasExtension } from '../ui/ui.ts';
import { messageAreaOf } from './area.ts';

export interface AreaCell {
  readonly row: number;
  readonly column: number;
}

const stateOf = attached((_seat: Seat) => ({
  /** The line that the area shows, and what it looked like. */
  view: undefined as CommandLineView | undefined,
  stamp: [] as Stamp,
  /** A message has been written since. */
  isBuried: false,
  cursor: { row: 0, column: 0 } as AreaCell,
}));

/** The command line that is drawn in the message area now, if any. */
export function shownCommandLine(ctx: Context): CommandLineView | undefined {
  const view = overlaysOf(ctx.seat).commandLines.at(-1);
  return view && !view.isHidden && !hasExtension(ctx.seat, 'cmdline') ? view : undefined;
}

/** 'rightleftcmd' */
export function isRightToLeftLine({ window: { options } }: Context, { firstCharacter }: CommandLineView): boolean {
  return options.rightleft && options.rightleftcmd !== '' && (firstCharacter === '/' || firstCharacter === '?');
}

/** The text in runs of one highlight group each; 0 is none. */
export function highlightedRuns(view: CommandLineView): { readonly text: ByteString; readonly group: number }[] {
  if (view.isSecret) return [{ text: '*'.repeat(charactersOf(view.text).length), group: 0 }];
  const runs = [];
  let index = 0;
  for (const { start, end, group } of view.highlights ?? []) {
    if (start > index) runs.push({ text: view.text.slice(index, start), group: 0 });
    runs.push({ text: view.text.slice(start, end), group });
    index = end;
  }
  return index < view.text.length || runs.length === 0 ? [...runs, { text: view.text.slice(index), group: 0 }] : runs;
}

export function shownCursor(view: CommandLineView): number {
  return view.isSecret ? charactersOf(view.text.slice(0, view.cursor)).length : view.cursor;
}

function writeText(ctx: Context, view: CommandLineView): AreaCell {
  const area = messageAreaOf(ctx.seat);
  const palette = paletteOf(ctx);
  const { specialCharacter: special } = view;
  const here = (): AreaCell => {
    if (area.column >= ctx.seat.columns) area.newLine();
    return { row: area.row, column: area.column };
  };
  let before = shownCursor(view);
  let cursor: AreaCell | undefined;
  for (const [index, { text, group }] of highlightedRuns(view).entries()) {
    const isLast = index === highlightedRuns(view).length - 1;
    const holdsCursor = !cursor && (before < text.length || isLast);
    area.writeLiterally(holdsCursor ? text.slice(0, before) : text, palette.group(group));
    if (holdsCursor) {
      cursor = here();
      area.writeLiterally(special?.text ?? '', 0);
      const covered = special && !special.shifts ? characterLength(text, before) : 0;
      area.writeLiterally(text.slice(before + covered), palette.group(group));
    }
    before -= text.length;
  }
  here();
  return cursor ?? here();
}

/** Chooses the row for a line that has just been opened, or that messages have pushed away. */
function beginLine(ctx: Context, view: CommandLineView, isNew: boolean): void {
  const area = messageAreaOf(ctx.seat);
  const isNested = overlaysOf(ctx.seat).commandLines.length > 1 && view.prompt === '';
  const followsLines = overlaysOf(ctx.seat).commandBlock !== undefined || ctx.seat.isExMode;
  const goesBelow =
    isNew && !isNested ? area.accumulates || area.isScrolled || followsLines : !isNew && area.isScrolled;
  if (goesBelow && (area.hasOutput || area.keepsCommandLine || (followsLines && area.lines.length > 0 && !area.isHeld)))
    area.newLine();
  area.moveTo(goesBelow ? area.row : area.homeRow);
  const promptEnd = view.prompt.lastIndexOf('\n') + 1;
  area.eraseRest();
  if (isNew) area.write([{ text: view.prompt.slice(0, promptEnd), highlight: view.promptHighlight }]);
  area.homeRow = area.row;
  area.needsPrompt = area.isHeld = false;
}

/** Brings the area up to date with the open command line, and returns the cell of its cursor. */
export function drawCommandLine(ctx: Context, view: CommandLineView): AreaCell {
  const state = stateOf(ctx.seat);
  const area = messageAreaOf(ctx.seat);
  area.fitScreen();
  const { text, cursor, prompt, highlights, specialCharacter, indent } = view;
  const stamp = [text, cursor, prompt, highlights, specialCharacter, indent, paletteOf(ctx), ctx.seat.columns];
  const isLost = state.isBuried ? area.isScrolled : area.lines.length === 0;
  if (state.view === view && !isLost && isSameStamp(state.stamp, stamp)) return state.cursor;
  const isResumed = state.view !== view && stateOfView(view).wasShown;
  if (state.isBuried || (state.view !== view && !isResumed)) beginLine(ctx, view, !stateOfView(view).wasShown);
  stateOfView(view).wasShown = true;
  area.moveTo(area.homeRow);
  area.eraseRest();
  const promptStyle = paletteOf(ctx).group(toGroupId(ctx, view.promptHighlight));
  area.writeLiterally(view.firstCharacter, 0);
  area.writeLiterally(prompt.slice(prompt.lastIndexOf('\n') + 1), promptStyle);
  area.writeLiterally(' '.repeat(indent), 0);
  Object.assign(state, { view, stamp, isBuried: false, cursor: writeText(ctx, view) });
  return state.cursor;
}

const stateOfView = attached((_view: CommandLineView) => ({ wasShown: false }));

/** Call it before a message is written. */
export function buryCommandLine(ctx: Context): void {
  const view = shownCommandLine(ctx);
  if (!view) return;
  if (!stateOf(ctx.seat).isBuried) drawCommandLine(ctx, view);
  stateOf(ctx.seat).isBuried = true;
}

/** The next frame shows the open line again, in the place of any message. */
export function reviveCommandLine(ctx: Context): void {
  stateOf(ctx.seat).stamp = [];
}

/** Leaves the text of a line that is closing in the area, or takes it away if the line was cancelled. */
export function retireCommandLine(ctx: Context, view: CommandLineView, isCancelled: boolean): void {
  const area = messageAreaOf(ctx.seat);
  const state = stateOf(ctx.seat);
  if (!state.isBuried) drawCommandLine(ctx, view);
  const { isBuried } = state;
  Object.assign(state, { view: undefined, isBuried: false });
  if (isBuried) return;
  const isPrompt = view.firstCharacter === '';
  if (ctx.seat.isExMode) area.hasOutput = true;
  else if (isPrompt) area.hasOutput = false;
  else area.moveTo(area.homeRow);
  area.pageEnd = undefined;
  area.holdsCursor = true;
  if (isCancelled && isPrompt) area.moveTo(area.homeRow);
  if (isCancelled) area.eraseRest();
  // With no row of its own, the line goes as soon as its command has ended.
  area.writtenAtKey = -1;
}
