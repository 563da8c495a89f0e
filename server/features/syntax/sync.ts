// Guesses the state of a line that is far from any known one (`:help :syn-sync`).
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { testString } from '../../editor/patterns/patterns.ts';
import { blankState, Frame, type LineState, type Run } from './frame.ts';
import type { SyntaxRules } from './rules.ts';

export interface Footing {
  readonly line: number;
  readonly column: number;
  readonly state: LineState;
}

/** Without `maxlines`, the search goes no further back than this. */
const farthestSearch = 2000;

function stateInside(rules: SyntaxRules, group: number): LineState {
  const item = rules.items.findLast((each) => each.group === group && each.ends.length > 0);
  if (!item) return blankState;
  const frame = new Frame(undefined, item, 'body', group, { line: 0, column: 0 }, undefined, undefined, 0);
  return { frame, follows: undefined };
}

/** Whether the last `/*` or its end before `line` is an opening one. Strings and `//` comments are passed over. */
function startsInComment(buffer: TextBuffer, line: number, floor: number): boolean {
  for (let each = line - 1; each >= floor; each--) {
    const tokens = buffer.text.line(each).match(/\/\*.*?(?:\*\/|$)|\*\/|"(?:\\.|[^"\\])*"|\/\/(?!.*\*\/).*/gs);
    const last = tokens?.findLast((token) => /^(?:\/\*|\*\/)/.test(token));
    if (last !== undefined) return last.startsWith('/*') && !last.slice(2).endsWith('*/');
  }
  return false;
}

/** Where to start parsing for `target`. `syncRunsOf` parses one line with the items of `:syntax sync`. */
export function findFooting(
  ctx: Context,
  buffer: TextBuffer,
  rules: SyntaxRules,
  target: number,
  syncRunsOf: (line: number) => readonly Run[],
): Footing {
  const { minLines, maxLines, commentGroup, continuation, items } = rules.sync;
  // Going back further than is asked for saves doing it again when the view scrolls up.
  const runUp = minLines === 1 ? 1 : minLines < 10 ? 2 * minLines : Math.floor(1.5 * minLines);
  let line = Math.max(1, target - Math.min(runUp, maxLines || Infinity));
  const floor = Math.max(1, line - (maxLines || farthestSearch));
  const isContinued = (each: number): boolean =>
    commentGroup
      ? buffer.text.line(each).endsWith('\\')
      : !!continuation && testString(ctx, continuation, buffer.text.line(each));
  while (line > floor && isContinued(line - 1)) line--;
  if (commentGroup)
    return { line, column: 0, state: stateInside(rules, startsInComment(buffer, line, floor) ? commentGroup : 0) };
  for (let each = line - 1; items.length > 0 && each >= floor; each--) {
    const frame = syncRunsOf(each).findLast((run) => run.frame?.item.syncTarget)?.frame;
    const found = frame?.item.syncTarget;
    if (!found) continue;
    const state = stateInside(rules, found.group);
    const end = frame.ending?.stop;
    return found.place === 'groupthere' || !end || end.line >= line
      ? { line, column: 0, state }
      : { line: end.line, column: end.column, state };
  }
  return { line, column: 0, state: blankState };
}
