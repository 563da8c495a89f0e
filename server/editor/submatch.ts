// The match that a `\=` replacement is being evaluated for, as `submatch()` sees it.
import type { Groups } from '../regex/replacement.ts';
import { attached } from './attached.ts';
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';
import { VimError } from './errors.ts';

export interface Submatches {
  readonly groups: Groups;
  /** The text is a buffer's: "\n" divides its lines, and it may hold NULs. */
  readonly isInBuffer: boolean;
}

const deepestNesting = 4;
const stackOf = attached((_editor: Editor): Submatches[] => []);

export function withSubmatches<Result>(
  ctx: Context,
  groups: Groups,
  isInBuffer: boolean,
  action: () => Result,
): Result {
  const stack = stackOf(ctx.editor);
  if (stack.length >= deepestNesting) throw new VimError('E1290: substitute nesting too deep');
  stack.push({ groups, isInBuffer });
  try {
    return action();
  } finally {
    stack.pop();
  }
}

export function currentSubmatches(ctx: Context): Submatches | undefined {
  return stackOf(ctx.editor).at(-1);
}
