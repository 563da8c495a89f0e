import { type Indenter, languageRulesOf } from '../../editing/indent/methods.ts';
import type { Context } from '../../editor/context.ts';
import { toLineNumber } from '../../vimscript/builtins/text/positions.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { cIndent, isCLabel } from './c.ts';
import { lispIndent } from './lisp.ts';

function indentBuiltin(signature: string, doc: string, indenter: Indenter): BuiltinDeclaration {
  return defineBuiltin({
    signature,
    doc,
    run(ctx, [value]) {
      const line = toLineNumber(ctx, value);
      return line >= 1 && line <= ctx.buffer.text.lineCount ? indenter(ctx, line) : -1;
    },
  });
}

export const indentingBuiltins: readonly BuiltinDeclaration[] = [
  indentBuiltin('cindent(lnum)', 'The indent that the rules for C give a line.', cIndent),
  indentBuiltin('lispindent(lnum)', 'The indent that the rules for Lisp give a line.', lispIndent),
];

export function installIndenting(ctx: Context): void {
  Object.assign(languageRulesOf(ctx.editor), { c: cIndent, lisp: lispIndent, isLabel: isCLabel });
}
