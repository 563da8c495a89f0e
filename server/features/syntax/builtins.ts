import type { Context } from '../../editor/context.ts';
import { concealCharacterOf } from '../../editor/geometry/option-values.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { toBoolean, toNumber } from '../../vimscript/arguments.ts';
import { toLineNumber } from '../../vimscript/builtins/text/positions.ts';
import { defineBuiltin } from '../../vimscript/declaration.ts';
import { analysisOf } from './analysis.ts';
import type { Frame } from './frame.ts';

/** The innermost item at a `{lnum}` and `{col}`, and the innermost that colours the place. */
function framesAt(
  ctx: Context,
  [lineValue, columnValue]: readonly VimValue[],
  acceptsEnd: boolean,
): (Frame | undefined)[] {
  const [line, column] = [toLineNumber(ctx, lineValue), toNumber(columnValue) - 1];
  const { text } = ctx.buffer;
  if (line < 1 || line > text.lineCount || column < 0 || column >= text.line(line).length + Number(acceptsEnd))
    return [];
  const frame = analysisOf(ctx.window)
    ?.runsOf(ctx, line)
    .findLast(({ start }) => start <= column)?.frame;
  return [frame, frame?.highlighting({ line, column })];
}

export const syntaxBuiltins = [
  defineBuiltin({
    signature: 'synID(lnum, col, trans)',
    doc: 'The syntax group at a place; with `trans`, the one that shows through transparent items.',
    base: 0,
    run(ctx, values) {
      const [, frame] = framesAt(ctx, values, false);
      return (toBoolean(values[2]) ? frame?.shownGroup : frame?.group) ?? 0;
    },
  }),
  defineBuiltin({
    signature: 'synstack(lnum, col)',
    doc: 'The syntax groups that are open at a place, outermost first.',
    base: 0,
    failure: () => new VimList(),
    run(ctx, values) {
      const groups: number[] = [];
      for (let [frame] = framesAt(ctx, values, true); frame; frame = frame.parent) groups.unshift(frame.group);
      return new VimList(groups);
    },
  }),
  defineBuiltin({
    signature: 'synconcealed(lnum, col)',
    doc: 'Whether syntax conceals a place, what stands for it, and a number for the concealed stretch.',
    base: 0,
    run(ctx, values) {
      const { window } = ctx;
      const { conceallevel } = window.options;
      const frame = conceallevel > 0 ? framesAt(ctx, values, true)[1] : undefined;
      if (!frame?.isConcealed) return new VimList([0, '', 0]);
      const character = frame.concealCharacter ?? (conceallevel === 1 ? concealCharacterOf(window) : '');
      return new VimList([1, conceallevel === 3 ? '' : character, frame.serial]);
    },
  }),
];
