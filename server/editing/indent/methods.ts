// Working out the indent of a line: by 'indentexpr', or by the rules for C or Lisp.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { notBuilt } from '../../editor/errors.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { reserveUndo } from '../../editor/undo/undo.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { asOneChange } from '../edits.ts';
import { evaluateNumberOption } from '../expressions.ts';
import { lineCountOf, linesOf, type Region } from '../region.ts';
import { reportLines } from '../report.ts';
import { indentOfLine, setIndent } from './indent.ts';

/** Gives the indent for a line of the current buffer, or a negative number to keep the one that it has. */
export type Indenter = (ctx: Context, line: number) => number;

interface LanguageRules {
  c?: Indenter;
  lisp?: Indenter;
  /** Whether the line is a label, a `case` or a scope declaration of C, for the `:` of 'cinkeys'. */
  isLabel?: (ctx: Context, line: number) => boolean;
}

/** The features that know a language put their rules here. */
export const languageRulesOf = attached((_editor: Editor): LanguageRules => ({}));

function byExpression(ctx: Context, line: number): number {
  const { window, buffer, execution } = ctx;
  const { cursor, wantedColumn } = window;
  if (cursor.line !== line) window.cursor = { line, column: 0 };
  execution.textLock++;
  try {
    const width = evaluateNumberOption(ctx, 'indentexpr', { lnum: line });
    return width < 0 && line <= buffer.text.lineCount ? indentOfLine(buffer, line) : width;
  } finally {
    execution.textLock--;
    Object.assign(window, { cursor, wantedColumn });
  }
}

function usesLispRules({ buffer: { options } }: Context): boolean {
  return options.lisp && (options.indentexpr === '' || options.lispoptions !== 'expr:1');
}

/** Whether 'cindent' or 'indentexpr' indents while typing. */
export function indentsAsCode(ctx: Context): boolean {
  const { cindent, indentexpr } = ctx.buffer.options;
  return (cindent || indentexpr !== '') && !ctx.options.paste;
}

export function indentsAsLisp(ctx: Context): boolean {
  return ctx.buffer.options.lisp && ctx.buffer.options.autoindent && !ctx.options.paste;
}

/** The method of `=`. */
export function indenterOf(ctx: Context): Indenter | undefined {
  const rules = languageRulesOf(ctx.editor);
  if (usesLispRules(ctx)) return rules.lisp;
  return ctx.buffer.options.indentexpr === '' ? rules.c : byExpression;
}

/** Indents the cursor's line, if the buffer is set to do that while typing. */
export function indentCursorLine(ctx: Context): void {
  if (!indentsAsCode(ctx) && !indentsAsLisp(ctx)) return;
  const { line } = ctx.window.cursor;
  const width = indenterOf(ctx)?.(ctx, line) ?? -1;
  if (width >= 0) setIndent(ctx, line, width);
}

/** `=` without 'equalprg'. */
export function reindentRegion(ctx: Context, region: Region): void {
  const { buffer } = ctx;
  const indenter = indenterOf(ctx);
  if (!indenter) throw notBuilt(usesLispRules(ctx) ? 'Lisp indenting' : 'C indenting');
  const { first, last } = linesOf(region);
  reserveUndo(ctx, buffer, { first, last });
  asOneChange(ctx, () => {
    // Lisp takes its bearings from the first line.
    for (let line = first + Number(usesLispRules(ctx) && last > first); line <= last; line++) {
      ctx.editor.interrupt.poll();
      const text = buffer.text.line(line);
      const width = skipBlanks(text) === text.length ? 0 : indenter(ctx, line);
      if (width >= 0) setIndent(ctx, line, width);
    }
  });
  reportLines(ctx, lineCountOf(region), 'indented ');
  setChangeMarks(ctx, region.start, region.end);
}
