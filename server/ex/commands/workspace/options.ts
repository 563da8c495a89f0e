import { typedBuffers } from '../../../editor/autocommands/fire.ts';
import { setOption } from '../../../editor/options/access.ts';
import { applySetArguments, type SetRequest } from '../../../editor/options/set-arguments.ts';
import { defineEx, type ExDeclaration } from '../../declaration.ts';

function defineSet(name: string, doc: string, scope: SetRequest['scope']): ExDeclaration {
  return defineEx({
    name,
    doc,
    accepts: ['bang', 'argument', 'bar'],
    allowedIn: ['locked', 'sandbox'],
    complete: 'option',
    run: (ctx, { argument, bang }) => applySetArguments(ctx, argument, { scope, onePerLine: bang }),
  });
}

export const optionCommands = [
  defineSet('se[t]', 'Shows or sets options.', undefined),
  defineSet('setl[ocal]', 'Shows or sets the values of options for this buffer or window.', 'local'),
  defineSet('setg[lobal]', 'Shows or sets the global values of options.', 'global'),
  defineEx({
    name: 'setf[iletype]',
    doc: "Sets 'filetype', unless the autocommands that are running have done so.",
    accepts: ['requiredArgument', 'bar'],
    allowedIn: ['locked'],
    complete: 'filetype',
    run: (ctx, { argument }) => {
      const { buffer } = ctx;
      if (typedBuffers(ctx).has(buffer)) return;
      const type = argument.replace(/^FALLBACK /, '');
      setOption(ctx, 'filetype', type, { scope: 'local' });
      if (type !== argument) typedBuffers(ctx).delete(buffer);
    },
  }),
];
