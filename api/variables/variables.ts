// Variables of the editor, and of buffers, windows and tab pages.
import type { ApiValue } from '../../server/editor/api-values.ts';
import { deleteEntryForApi, setEntryForApi } from '../../server/editor/checked-entries.ts';
import type { Context } from '../../server/editor/context.ts';
import type { VimDict, VimValue } from '../../server/editor/values.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { validationError } from '../errors.ts';
import { type ParameterType, t } from '../types.ts';

interface Owner {
  readonly variables: VimDict;
}

function read(ctx: Context, scope: VimDict, name: ByteString): ApiValue {
  const value = scope.get(name);
  if (value === undefined) throw validationError(`Key not found: ${name}`);
  return ctx.ports.script.toApi(ctx, value);
}

function write(ctx: Context, scope: VimDict, name: ByteString, value: ApiValue): VimValue | undefined {
  return setEntryForApi(ctx, scope, name, ctx.ports.script.fromApi(ctx, value));
}

function readGlobal(ctx: Context, name: ByteString): ApiValue {
  const { variables } = ctx.editor;
  if (name.includes('#') && !variables.entries.has(name)) {
    const script = name.slice(0, name.lastIndexOf('#')).replaceAll('#', '/');
    ctx.ports.script.sourceRuntime(ctx, `autoload/${script}.vim`, false);
  }
  return read(ctx, variables, name);
}

/** The methods that set and delete variables in one kind of scope. The old ones also give the value that was there. */
function changingMethods(
  prefixes: readonly [today: string, old: string],
  scope: string,
  owner?: OwnerParameter,
): ApiMethod[] {
  return prefixes.flatMap((prefix, index) => {
    const isOld = index === 1;
    const key = owner?.names[index];
    const shared = {
      since: isOld ? 0 : 1,
      deprecatedSince: isOld ? 1 : undefined,
      callers: isOld ? (['channel'] as const) : undefined,
    };
    const target = owner && key ? { [key]: owner.type } : {};
    const scopeOf = (ctx: Context, values: Readonly<Record<string, unknown>>): VimDict =>
      (key ? (values[key] as Owner) : ctx.editor).variables;
    const returns = { name: isOld ? 'Object' : 'void', write: t.object.write };
    const result = (ctx: Context, old: VimValue | undefined): ApiValue =>
      isOld ? ctx.ports.script.toApi(ctx, old ?? null) : null;
    return [
      defineApi({
        ...shared,
        name: `${prefix}set_var`,
        doc: `Set a ${scope} variable${isOld ? ', and give its old value' : ''}.`,
        params: { ...target, name: t.string, value: t.object },
        returns,
        run: (ctx, values) => result(ctx, write(ctx, scopeOf(ctx, values), values.name, values.value)),
      }),
      defineApi({
        ...shared,
        name: `${prefix}del_var`,
        doc: `Delete a ${scope} variable${isOld ? ', and give its value' : ''}.`,
        params: { ...target, name: t.string },
        returns,
        run: (ctx, values) => result(ctx, deleteEntryForApi(ctx, scopeOf(ctx, values), values.name)),
      }),
    ];
  });
}

interface OwnerParameter {
  /** In today's methods, and in the old ones. */
  readonly names: readonly [string, string];
  readonly type: ParameterType<Owner>;
}

function localMethods(scope: string, owner: OwnerParameter): ApiMethod[] {
  const [key, oldKey] = owner.names;
  const get = defineApi({
    name: `nvim_${key}_get_var`,
    since: 1,
    doc: `The value of a ${scope} variable.`,
    params: { [key]: owner.type, name: t.string },
    returns: t.object,
    run: (ctx, values) => read(ctx, (values[key] as Owner).variables, values.name),
  });
  return [get, ...changingMethods([`nvim_${key}_`, `${oldKey}_`], scope, owner)];
}

export const variableMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_get_var',
    since: 1,
    doc: 'The value of a g: variable, loading its autoload script if need be.',
    params: { name: t.string },
    returns: t.object,
    run: (ctx, { name }) => readGlobal(ctx, name),
  }),
  ...changingMethods(['nvim_', 'vim_'], 'g:'),
  defineApi({
    name: 'nvim_get_vvar',
    since: 1,
    doc: 'The value of a v: variable.',
    params: { name: t.string },
    returns: t.object,
    run: (ctx, { name }) => read(ctx, ctx.editor.vimVariables, name),
  }),
  defineApi({
    name: 'nvim_set_vvar',
    since: 6,
    doc: 'Set a v: variable that is not read-only.',
    params: { name: t.string, value: t.object },
    returns: t.void,
    run: (ctx, { name, value }) => void write(ctx, ctx.editor.vimVariables, name, value),
  }),
  ...localMethods('b:', { names: ['buf', 'buffer'], type: t.buffer }),
  ...localMethods('w:', { names: ['win', 'window'], type: t.window }),
  ...localMethods('t:', { names: ['tabpage', 'tabpage'], type: t.tabPage }),
];
