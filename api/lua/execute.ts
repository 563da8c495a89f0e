import { executeForApi } from '../../server/lua/port.ts';
import { defineApi } from '../declaration.ts';
import { t } from '../types.ts';

const traits = { params: { code: t.string, args: t.array }, returns: t.object, callers: ['channel'] as const };

export const luaMethods = [
  defineApi({
    ...traits,
    name: 'nvim_exec_lua',
    since: 7,
    doc: 'Runs Lua code, which gets `args` as `...`, and gives what it returns.',
    run: (ctx, { code, args }) => executeForApi(ctx, code, args),
  }),
  defineApi({
    ...traits,
    name: 'nvim_execute_lua',
    since: 3,
    deprecatedSince: 7,
    doc: 'The former name of `nvim_exec_lua`.',
    run: (ctx, { code, args }) => executeForApi(ctx, code, args),
  }),
  defineApi({
    ...traits,
    name: 'nvim__exec_lua_fast',
    fast: true,
    doc: 'As `nvim_exec_lua`, but it runs even while the editor waits for a key.',
    run: (ctx, { code, args }) => executeForApi(ctx, code, args),
  }),
  defineApi({
    name: 'nvim_notify',
    since: 7,
    deprecatedSince: 13,
    doc: 'Calls `vim.notify`.',
    params: { msg: t.string, log_level: t.integer, opts: t.dict },
    returns: t.object,
    run: (ctx, { msg, log_level, opts }) => executeForApi(ctx, 'return vim.notify(...)', [msg, log_level, opts]),
  }),
];
