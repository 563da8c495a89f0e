// Language servers, for clients that do not want to write Lua.
import { ApiError, type ApiValue } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import { executeForApi } from '../../server/lua/port.ts';
import { defineApi } from '../declaration.ts';
import { t } from '../types.ts';

function remote(ctx: Context, name: string, ...values: ApiValue[]): ApiValue {
  const outcome = executeForApi(ctx, `return { pcall(vim.lsp._remote.${name}, ...) }`, values) as ApiValue[];
  const [hasRun, result = null] = outcome;
  if (!hasRun) throw new ApiError('exception', result as string);
  return result;
}

const scope = (buffer: number): ApiValue[] => (buffer < 0 ? [] : [buffer]);

export const lspMethods = [
  defineApi({
    name: 'vimd_lsp_configure',
    doc: 'Define a language server as `vim.lsp.config()` does, and start it for the buffers that it suits, now and later.',
    params: { name: t.string, config: t.dict },
    returns: t.void,
    run: (ctx, { name, config }) => void remote(ctx, 'configure', name, config),
  }),
  defineApi({
    name: 'vimd_lsp_start',
    doc: 'Start or reuse a language server for a buffer, and give its id once it is ready.',
    params: { config: t.dict, buffer: t.buffer, timeout_ms: t.integer },
    returns: t.object,
    run: (ctx, { config, buffer, timeout_ms }) => remote(ctx, 'start', config, buffer.id, timeout_ms),
  }),
  defineApi({
    name: 'vimd_lsp_stop',
    doc: 'Ask a language server to end. Asking a second time ends it by force.',
    params: { id: t.integer },
    returns: t.void,
    run: (ctx, { id }) => void remote(ctx, 'stop', id),
  }),
  defineApi({
    name: 'vimd_lsp_list',
    doc: 'The language servers of a buffer, or with -1 of all: `id`, `name`, `root_dir`, `encoding`, `buffers` and `capabilities`.',
    params: { buffer: t.integer },
    returns: t.object,
    run: (ctx, { buffer }) => remote(ctx, 'list', ...scope(buffer)),
  }),
  defineApi({
    name: 'vimd_lsp_request',
    doc: 'Send a request to a language server, after any unsent edits, and give its result. It is cancelled on a timeout.',
    params: { id: t.integer, method: t.string, params: t.dict, timeout_ms: t.integer },
    returns: t.object,
    run: (ctx, { id, method, params, timeout_ms }) => remote(ctx, 'request', id, method, params, timeout_ms),
  }),
  defineApi({
    name: 'vimd_lsp_notify',
    doc: 'Send a notification to a language server.',
    params: { id: t.integer, method: t.string, params: t.dict },
    returns: t.void,
    run: (ctx, { id, method, params }) => void remote(ctx, 'notify', id, method, params),
  }),
  defineApi({
    name: 'vimd_lsp_diagnostics',
    doc: 'The diagnostics of a buffer, or with -1 of all, with rows and byte columns counted from 0.',
    params: { buffer: t.integer },
    returns: t.object,
    run: (ctx, { buffer }) => remote(ctx, 'diagnostics', ...scope(buffer)),
  }),
];
