// The mouse while a command line is edited.
import type { Context } from '../../editor/context.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import type { Key } from '../../editor/mode.ts';
import { contentToText } from '../../editor/registers/content.ts';
import { getRegister } from '../../editor/registers/registers.ts';
import { characterLength } from '../../text/characters.ts';
import { characterWidth, printedWidth } from '../../text/width.ts';
import { mouseActionOf } from '../mouse/events.ts';
import { screenCellOfMouse } from '../mouse/place.ts';
import type { CommandLine } from './line.ts';

function placeCursor(ctx: Context, line: CommandLine): void {
  const { columns, rows } = ctx.seat;
  const rules = widthRulesOf(ctx);
  const mouse = screenCellOfMouse(ctx);
  let cell = printedWidth(line.firstCharacter + line.prompt.replace(/.*\n/s, ''), rules) + line.indent;
  const height = Math.floor((cell + printedWidth(line.text, rules)) / columns) + 1;
  const row = mouse.row - (rows - Math.max(height, ctx.options.cmdheight));
  if (row < 0) return;
  for (line.cursor = 0; line.cursor < line.text.length; line.cursor += characterLength(line.text, line.cursor)) {
    cell += characterWidth(line.text, line.cursor, rules);
    if (cell > row * columns + mouse.column) return;
  }
}

/** Tells whether `key` is a mouse key. A click places the cursor, and the middle button pastes. */
export function takeMouseKey(ctx: Context, line: CommandLine, key: Key): boolean {
  const action = mouseActionOf(key);
  if (action?.kind === 'Mouse' && action.button === 'Middle') {
    const content = getRegister(ctx, '*') ?? getRegister(ctx, '"');
    line.insert(content ? contentToText(content).replaceAll('\n', '') : '');
  } else if (
    (action?.kind === 'Mouse' || action?.kind === 'Drag') &&
    (action.button === 'Left' || action.button === 'Right')
  ) {
    placeCursor(ctx, line);
  }
  return action !== undefined;
}
