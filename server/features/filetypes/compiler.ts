// `:compiler`
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showListing } from '../../editor/messages.ts';
import type { VimDict, VimValue } from '../../editor/values.ts';
import { defineEx, type ExCommand } from '../../ex/declaration.ts';
import { findRuntimeFiles } from '../../vimscript/scripts/runtime-path.ts';

const variable = 'current_compiler';

function assign(variables: VimDict, value: VimValue | undefined): void {
  if (value === undefined) variables.delete(variable);
  else variables.set(variable, value);
}

function useCompiler(ctx: Context, { argument, bang }: ExCommand): void {
  if (argument === '') {
    return showListing(
      ctx,
      ['vim', 'lua'].flatMap((type) => findRuntimeFiles(ctx, `compiler/*.${type}`, true)),
    );
  }
  const {
    editor,
    buffer,
    ports: { script },
  } = ctx;
  const outer = editor.variables.get(variable);
  editor.variables.delete(variable);
  buffer.variables.delete(variable);
  script.execute(ctx, `command! -nargs=* -keepscript CompilerSet ${bang ? 'set' : 'setlocal'} <args>`);
  try {
    if (!script.sourceRuntime(ctx, `compiler/${argument}.{vim,lua}`, true)) {
      throw new VimError(`E666: Compiler not supported: ${argument}`);
    }
  } finally {
    script.execute(ctx, 'silent! delcommand CompilerSet');
    assign(buffer.variables, editor.variables.get(variable));
    if (!bang) assign(editor.variables, outer);
  }
}

export const compilerCommand = defineEx({
  name: 'comp[iler]',
  doc: "Set 'makeprg' and 'errorformat' for a compiler, or list the compilers.",
  accepts: ['bang', 'argument', 'bar'],
  allowedIn: ['locked'],
  complete: 'compiler',
  run: useCompiler,
});
