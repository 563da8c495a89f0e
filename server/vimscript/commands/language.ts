// The commands that the statement parser reads itself, and the modifiers. They are declared so that they can be listed,
// completed and run through `nvim_cmd`.
import { defineEx, type ExDeclaration, type ExSyntax } from '../../ex/declaration.ts';
import { VimError } from '../../editor/errors.ts';
import { modifierNames } from '../../ex/line/modifiers.ts';

const expression: readonly ExSyntax[] = ['argument', 'noComment'];
const required: readonly ExSyntax[] = ['requiredArgument', 'noComment'];
const nothing: readonly ExSyntax[] = ['bar'];

function statement(
  name: string,
  accepts: readonly ExSyntax[],
  doc: string,
  more: Partial<ExDeclaration> = {},
): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts,
    allowedIn: ['sandbox', 'locked'],
    complete: accepts === nothing ? undefined : 'expression',
    run: (ctx, { name: command, bang, argument, range, addressCount }) => {
      const lines = addressCount > 0 ? `${range.first},${range.last}` : '';
      ctx.ports.script.execute(ctx, `${lines}${command}${bang ? '!' : ''} ${argument}`);
    },
    ...more,
  });
}

function modifier(name: string): ExDeclaration {
  return defineEx({
    name,
    doc: 'A modifier of the command that follows it.',
    accepts: name === 'silent' || name === 'filter' ? [...required, 'bang'] : required,
    allowedIn: ['sandbox', 'locked'],
    complete: name === 'filter' ? undefined : 'command',
    run: (_ctx, { argument }) => {
      throw new VimError(`E476: Invalid command: ${name} ${argument}`);
    },
  });
}

export const languageCommands = [
  statement('let', expression, 'Assign to a variable, option, register or environment variable, or list variables.'),
  statement('cons[t]', expression, 'Create a variable that cannot be changed.'),
  statement('unl[et]', [...required, 'bang'], 'Remove variables, entries or items.', { complete: 'var' }),
  statement('lockv[ar]', [...required, 'bang'], 'Protect variables and their contents from change.', {
    complete: 'var',
  }),
  statement('unlo[ckvar]', [...required, 'bang'], 'Allow changes to variables again.', { complete: 'var' }),
  statement('ec[ho]', expression, 'Show values on a new line.'),
  statement('echon', expression, 'Show values on the current line, with nothing between them.'),
  statement('echom[sg]', expression, 'Show values and keep them in the message history.'),
  statement('echoe[rr]', expression, 'Show values as an error.'),
  statement('exe[cute]', expression, 'Run the text of the values as commands.'),
  statement('ev[al]', expression, 'Evaluate an expression for its effects.'),
  statement('cal[l]', required, 'Call a function, once for each line of the range.', {
    range: 'current',
    complete: 'function',
  }),
  statement('defe[r]', required, 'Call a function when the running one ends.', { complete: 'function' }),
  statement('if', expression, 'Run the following commands if the expression is true.'),
  statement('elsei[f]', expression, 'Try another condition.'),
  statement('el[se]', nothing, 'Run the following commands if no condition held.'),
  statement('en[dif]', nothing, 'End an :if.'),
  statement('wh[ile]', expression, 'Repeat commands while the expression is true.'),
  statement('endw[hile]', nothing, 'End a :while.'),
  statement('for', expression, 'Repeat commands for each item of a List, String or Blob.'),
  statement('endfo[r]', nothing, 'End a :for.'),
  statement('brea[k]', nothing, 'Leave the innermost loop.'),
  statement('con[tinue]', nothing, 'Go on with the next round of the innermost loop.'),
  statement('try', nothing, 'Run commands whose errors can be caught.'),
  statement('cat[ch]', ['argument'], 'Handle the exceptions that match a pattern.', { complete: undefined }),
  statement('fina[lly]', nothing, 'Run commands however the :try ends.'),
  statement('endt[ry]', nothing, 'End a :try.'),
  statement('th[row]', required, 'Raise an exception.'),
  statement('fu[nction]', ['argument', 'bang'], 'Define a function, or list functions.', { complete: 'function' }),
  statement('endf[unction]', nothing, 'End the definition of a function.'),
  statement('delf[unction]', ['requiredArgument', 'bang'], 'Delete a function.', { complete: 'function' }),
  statement('retu[rn]', expression, 'Leave the running function, with a value.'),
  statement('fini[sh]', nothing, 'Stop sourcing the running script.'),
  // `:hide` is also a command of its own.
  ...[...modifierNames].filter((name) => name !== 'hide').map(modifier),
];
