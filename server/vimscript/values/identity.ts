import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';

const identitiesOf = attached((_editor: Editor) => ({ known: new WeakMap<object, number>(), count: 0 }));

/** Text in the form of an address that is the same for two containers only if `is` holds for them. */
export function identityOf(ctx: Context, value: VimValue): ByteString {
  const identities = identitiesOf(ctx.editor);
  const isObject = typeof value === 'object' && value !== null;
  const number = (isObject ? identities.known.get(value) : undefined) ?? ++identities.count;
  if (isObject) identities.known.set(value, number);
  return `0x${(number * 16).toString(16).padStart(12, '0')}`;
}
