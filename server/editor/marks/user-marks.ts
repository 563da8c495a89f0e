// Setting and deleting marks at the user's request, which the MarkSet event tells of.
import type { ByteString } from '../../text/bytes.ts';
import type { Position } from '../../text/position.ts';
import { fireEvent, hasAutocommands } from '../autocommands/fire.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Context } from '../context.ts';
import { withEvent } from '../vim-variables.ts';
import { withView } from './buffer-marks.ts';
import { jumpListOf, pushJump } from './jump-list.ts';
import { getMark, setMark } from './marks.ts';

/** Sets a mark, or deletes it if `position` is `undefined`. Returns false if the user cannot do that. */
export function changeMark(
  ctx: Context,
  name: ByteString,
  position: Position | undefined,
  buffer: TextBuffer = ctx.buffer,
): boolean {
  if (position && (name === '.' || name === '^')) return false;
  const owner = position ? buffer : getMark(ctx, name, buffer)?.buffer;
  if (!setMark(ctx, name, position, buffer)) return false;
  if (owner && /[a-zA-Z[\]<>"]/.test(name) && hasAutocommands(ctx, 'MarkSet')) {
    const data = { name, line: position?.line ?? 0, col: position?.column ?? 0 };
    ctx.editor.loop.schedule(
      () =>
        owner.isValid && withEvent(ctx, data, () => fireEvent(ctx, 'MarkSet', { match: name, buffer: owner, data })),
    );
  }
  return true;
}

/** Sets a mark as `m` does. Returns false if the user cannot set that mark. */
export function placeMark(ctx: Context, name: ByteString, position: Position): boolean {
  if (name === "'" || name === '`') {
    pushJump(ctx, ctx.window, position);
    const list = jumpListOf(ctx.window);
    list.earlierContext = list.context;
    return true;
  }
  return changeMark(ctx, name, withView(ctx.window, position));
}
