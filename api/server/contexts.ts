import { VimError } from '../../server/editor/errors.ts';
import { contextTypes, loadContext, takeContext } from '../../server/features/shada/contexts.ts';
import { toDict } from '../../server/vimscript/arguments.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { exception, invalidValue } from '../errors.ts';
import { t } from '../types.ts';

export const contextMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_get_context',
    since: 6,
    doc: 'A snapshot of registers, jumps, buffers, variables and functions, or of those that `types` names.',
    params: { opts: t.options({ types: t.array }) },
    returns: { name: 'Dict', write: t.object.write },
    run: (ctx, { opts }) => {
      const types = (opts.types ?? []).filter((type) => typeof type === 'string');
      const unknown = types.find((type) => !contextTypes.includes(type));
      if (unknown !== undefined) throw invalidValue('type', unknown);
      return ctx.ports.script.toApi(ctx, takeContext(ctx, types));
    },
  }),
  defineApi({
    name: 'nvim_load_context',
    since: 6,
    doc: 'Restore a snapshot that nvim_get_context took.',
    params: { dict: t.dict },
    returns: t.object,
    run: (ctx, { dict }) => {
      try {
        loadContext(ctx, toDict(ctx.ports.script.fromApi(ctx, dict)));
      } catch (error) {
        throw error instanceof VimError ? exception(error.message) : error;
      }
      return null;
    },
  }),
];
