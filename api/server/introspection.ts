// The methods that describe the API itself.
import { attached } from '../../server/editor/attached.ts';
import type { Context } from '../../server/editor/context.ts';
import type { Editor } from '../../server/editor/editor.ts';
import { defineBuiltin } from '../../server/vimscript/declaration.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { t } from '../types.ts';
import { apiMetadata, fullMetadata } from './metadata.ts';

/** The table of all methods, which these are part of. `bin/` fills it in. */
export const methodTableOf = attached((_editor: Editor) => ({ methods: [] as readonly ApiMethod[] }));

export function callingChannel({ execution: { caller } }: Context): number {
  return caller.kind === 'channel' ? caller.channel : 0;
}

export const introspectionMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_get_api_info',
    since: 1,
    doc: "The caller's channel, and the description of the API.",
    fast: true,
    callers: ['channel'],
    params: {},
    returns: t.arrayOf(t.object, 2),
    run: (ctx) => [callingChannel(ctx), apiMetadata(methodTableOf(ctx.editor).methods)],
  }),
  defineApi({
    name: 'vimd_get_api_info',
    doc: "Like nvim_get_api_info, with vimd's own methods, every method's docs, and the keys of option dictionaries.",
    fast: true,
    callers: ['channel'],
    params: {},
    returns: t.arrayOf(t.object, 2),
    run: (ctx) => [callingChannel(ctx), fullMetadata(methodTableOf(ctx.editor).methods)],
  }),
];

export const apiInfoBuiltin = defineBuiltin({
  signature: 'api_info()',
  doc: 'The description of the API.',
  isFast: true,
  run: (ctx) => ctx.ports.script.fromApi(ctx, apiMetadata(methodTableOf(ctx.editor).methods)),
});
