import { createHash } from 'node:crypto';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { isNull } from './types.ts';

const identitiesOf = attached((_editor: Editor) => ({ known: new WeakMap<object, number>(), count: 0 }));

function numberOf(ctx: Context, value: VimValue): number | string {
  if (typeof value === 'string') return createHash('sha1').update(value).digest('hex').slice(0, 12);
  if (typeof value !== 'object' || value === null) return Math.abs(Number(value));
  if (isNull(value)) return 0;
  const identities = identitiesOf(ctx.editor);
  if (!identities.known.has(value)) identities.known.set(value, ++identities.count * 16);
  return identities.known.get(value) ?? 0;
}

/** Text in the form of an address that is the same for two values only if `is` holds for them. */
export function identityOf(ctx: Context, value: VimValue): ByteString {
  return `0x${(value === '' ? 0 : numberOf(ctx, value)).toString(16).padStart(12, '0')}`;
}
