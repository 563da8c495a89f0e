// The ex commands and functions for folds.
import type { Context } from '../../editor/context.ts';
import type { VimValue } from '../../editor/values.ts';
import { runOnLines } from '../../ex/commands/lines/global.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import type { LineRange } from '../../text/position.ts';
import { toNumber, toText } from '../../vimscript/arguments.ts';
import { toLineNumber } from '../../vimscript/builtins/text/positions.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { changeFolds, createFold } from './actions.ts';
import { defaultFoldText, foldText } from './text.ts';
import { foldsOf } from './window-folds.ts';

const shared = { range: 'current', allowedIn: ['sandbox', 'locked'] } as const;

export const foldCommands: readonly ExDeclaration[] = [
  defineEx({
    ...shared,
    name: 'fo[ld]',
    doc: 'Make a fold of the lines.',
    accepts: ['bar'],
    run: (ctx, { range }) => createFold(ctx, range),
  }),
  ...(['foldo[pen]', 'foldc[lose]'] as const).map((name) =>
    defineEx({
      ...shared,
      name,
      doc: `${name === 'foldo[pen]' ? 'Open' : 'Close'} one level of folds in the lines; with !, all levels.`,
      accepts: ['bang', 'bar'],
      run: (ctx, { range, bang }) => changeFolds(ctx, range, name === 'foldc[lose]', bang),
    }),
  ),
  ...(['foldd[oopen]', 'folddoc[losed]'] as const).map((name) =>
    defineEx({
      name,
      doc: `Run a command on each line that is ${name === 'foldd[oopen]' ? 'not ' : ''}in a closed fold.`,
      range: 'all',
      accepts: ['requiredArgument'],
      complete: 'command',
      run: (ctx, { range, argument }) => {
        const lines = Array.from({ length: range.last - range.first + 1 }, (_, index) => range.first + index);
        const isWanted = (line: number): boolean => !ctx.window.folding?.closedAt(line) === (name === 'foldd[oopen]');
        runOnLines(ctx, lines.filter(isWanted), argument);
      },
    }),
  ),
];

function closedFold(ctx: Context, line: VimValue): LineRange | undefined {
  return ctx.window.folding?.closedAt(toLineNumber(ctx, line));
}

export const foldBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'foldclosed(line)',
    doc: 'The first line of the closed fold around a line, or -1.',
    run: (ctx, [line]) => closedFold(ctx, line)?.first ?? -1,
  }),
  defineBuiltin({
    signature: 'foldclosedend(line)',
    doc: 'The last line of the closed fold around a line, or -1.',
    run: (ctx, [line]) => closedFold(ctx, line)?.last ?? -1,
  }),
  defineBuiltin({
    signature: 'foldlevel(line)',
    doc: 'How many folds hold a line.',
    run: (ctx, [value]) => {
      const line = toLineNumber(ctx, value);
      return line >= 1 && line <= ctx.buffer.text.lineCount ? foldsOf(ctx.window).levelAt(line) : 0;
    },
  }),
  defineBuiltin({
    signature: 'foldtext()',
    doc: "The default text for a closed fold, while 'foldtext' is evaluated.",
    run: (ctx) => {
      const [first, last, dashes] = ['foldstart', 'foldend', 'folddashes'].map(
        (name) => ctx.editor.vimVariables.get(name) ?? 0,
      );
      const range = { first: toNumber(first), last: toNumber(last) };
      const isValid = range.first > 0 && range.first <= range.last && range.last <= ctx.buffer.text.lineCount;
      return isValid ? defaultFoldText(ctx.window, range, toText(dashes)) : '';
    },
  }),
  defineBuiltin({
    signature: 'foldtextresult(line)',
    doc: 'The text that the closed fold around a line shows.',
    run: (ctx, [line]) => {
      const fold = closedFold(ctx, line);
      return fold
        ? foldText(ctx, ctx.window, fold)
            .map((chunk) => chunk.text)
            .join('')
        : '';
    },
  }),
];
