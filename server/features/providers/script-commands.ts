// `:python3`, `py3eval()` and their like, which hand their code to a provider.
import type { Context } from '../../editor/context.ts';
import { defineEx, type ExDeclaration } from '../../ex/declaration.ts';
import { absolutePath } from '../../host/paths.ts';
import { heredocEnd, heredocText } from '../../lua/commands.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { callProvider } from './provider.ts';

interface Family {
  readonly provider: string;
  readonly title: string;
  readonly run: string;
  readonly file: string;
  readonly each: string;
  readonly evaluate: string;
}

/** Each field lists the names that do the same. */
const families: readonly Family[] = [
  {
    provider: 'python3',
    title: 'Python',
    run: 'py[thon] py3 python3 pyx pythonx',
    file: 'pyf[ile] py3f[ile] pyxf[ile]',
    each: 'pyd[o] py3d[o] pyxd[o]',
    evaluate: 'pyeval py3eval pyxeval',
  },
  { provider: 'ruby', title: 'Ruby', run: 'rub[y]', file: 'rubyf[ile]', each: 'rubyd[o]', evaluate: 'rubyeval' },
  { provider: 'perl', title: 'Perl', run: 'pe[rl]', file: 'perlf[ile]', each: 'perld[o]', evaluate: 'perleval' },
];

function commandsOf({ provider, title, run, file, each }: Family): ExDeclaration[] {
  const named = (names: string, declaration: Omit<ExDeclaration, 'name'>): ExDeclaration[] =>
    names.split(' ').map((name) => defineEx({ name, allowedIn: ['locked'], ...declaration }));
  const pathOf = (ctx: Context, name: string): string => absolutePath(ctx.editor.process, name);
  return [
    ...named(run, {
      doc: `Run ${title} code.`,
      range: 'current',
      accepts: ['requiredArgument'],
      bodyEnd: heredocEnd,
      run: (ctx, command) => {
        const { first, last } = command.range;
        callProvider(ctx, provider, 'execute', [heredocText(ctx, command) ?? command.argument, first, last]);
      },
    }),
    ...named(file, {
      doc: `Run a file of ${title} code.`,
      range: 'current',
      accepts: ['requiredArgument', 'files', 'oneWord'],
      complete: 'file',
      run: (ctx, { argument, range }) =>
        void callProvider(ctx, provider, 'execute_file', [pathOf(ctx, argument), range.first, range.last]),
    }),
    ...named(each, {
      doc: `Run ${title} code for each line, and replace the line by its result.`,
      range: 'all',
      accepts: ['requiredArgument'],
      run: (ctx, { argument, range }) =>
        void callProvider(ctx, provider, 'do_range', [range.first, range.last, argument]),
    }),
  ];
}

export const scriptCommands: readonly ExDeclaration[] = families.flatMap(commandsOf);

export const scriptBuiltins: readonly BuiltinDeclaration[] = families.flatMap(({ provider, title, evaluate }) =>
  evaluate.split(' ').map((name) =>
    defineBuiltin({
      signature: `${name}(expr)`,
      doc: `The value of a ${title} expression.`,
      isUnsafe: true,
      run: (ctx, [expression]) => {
        if (typeof expression !== 'string') throw invalidArgument();
        return callProvider(ctx, provider, 'eval', [expression]);
      },
    }),
  ),
);
