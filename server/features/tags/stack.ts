// Where each window's tag jumps came from (`:help tag-stack`).
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { withView } from '../../editor/marks/buffer-marks.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type AppliedChange, followChange } from '../../text/change.ts';
import type { Position } from '../../text/position.ts';
import type { TagMatch } from './lookup.ts';

export interface TagJump {
  /** As it was asked for: a pattern has its `/`. */
  readonly name: ByteString;
  /** The place that the jump left. */
  bufferId: number;
  position: Position;
  /** The match that was gone to, from 0. */
  matchIndex: number;
  /** The buffer whose tags come first. */
  readonly originId: number;
  userData?: ByteString;
  /** Kept so that `:tnext` walks the list as it was, whichever file is current. */
  matches?: readonly TagMatch[];
}

const deepestStack = 20;

export class TagStack {
  jumps: TagJump[] = [];
  /** The jump that `:tag` makes next. It is the length after a new one. */
  index = 0;

  /** Adds a jump at the top, dropping the oldest of a full stack. */
  push(jump: TagJump): void {
    this.jumps = [...this.jumps, jump].slice(-deepestStack);
  }
}

export const tagStackOf = attached((_window: Window) => new TagStack());

/** The tag that the preview window shows. */
export const previewedTagOf = attached((_editor: Editor): { jump?: TagJump } => ({}));

export function jumpFromCursor({ buffer, window }: Context, name: ByteString): TagJump {
  return { name, bufferId: buffer.id, position: withView(window, window.cursor), matchIndex: 0, originId: buffer.id };
}

function followLines(ctx: Context, buffer: TextBuffer, change: AppliedChange): void {
  if (change.lines.length === change.removed || change.origin === 'load' || ctx.execution.modifiers.lockmarks) return;
  for (const window of ctx.editor.windows.values()) {
    for (const jump of tagStackOf(window).jumps) {
      if (jump.bufferId !== buffer.id) continue;
      jump.position = followChange(jump.position, change) ?? { ...jump.position, line: change.line };
    }
  }
}

function forgetBuffer(ctx: Context, buffer: TextBuffer, isWiped: boolean): void {
  // The blank buffer that the next file takes over is still there.
  for (const window of isWiped && buffer !== ctx.buffer ? ctx.editor.windows.values() : []) {
    const stack = tagStackOf(window);
    const isKept = (jump: TagJump): boolean => jump.bufferId !== buffer.id;
    stack.index = stack.jumps.slice(0, stack.index).filter(isKept).length;
    stack.jumps = stack.jumps.filter(isKept);
  }
}

export function keepTagStacks({ signals }: Editor): void {
  signals.textChanged.listen(followLines);
  signals.bufferDeleted.listen(forgetBuffer);
  signals.windowOpened.listen((_ctx, window, source) => {
    if (!source) return;
    const { jumps, index } = tagStackOf(source);
    Object.assign(tagStackOf(window), { jumps: jumps.map((jump) => ({ ...jump })), index });
  });
}
