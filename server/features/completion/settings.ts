// What 'completeopt' and 'complete' say.
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';

export function hasCompleteOption(ctx: Context, name: string): boolean {
  return ctx.buffer.options.completeopt.split(',').includes(name);
}

/** The items of 'complete', each with its limit. */
export function listedSources(ctx: Context): { readonly source: ByteString; readonly limit: number }[] {
  return (ctx.buffer.options.complete.match(/(?:\\,|[^,])+/g) ?? []).flatMap((item) => {
    const [, source, limit] = /^ *(.*?)(?:\^(\d+))?$/s.exec(item.replaceAll('\\,', ',')) ?? [];
    return source === '' ? [] : { source, limit: Number(limit) || Infinity };
  });
}
