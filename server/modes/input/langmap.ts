// 'langmap': the characters of another keyboard layout, read as the commands on the same keys.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { KeyTraits } from './queue.ts';

const cacheOf = attached((_editor: Editor) => ({ value: '', keys: new Map<Key, Key>() }));

/** Throws if the value is malformed. */
export function parseLangmap(value: ByteString): Map<Key, Key> {
  const keys = new Map<Key, Key>();
  const plain = (token: ByteString): Key => (token.length > 1 && token[0] === '\\' ? token.slice(1) : token);
  for (const [part] of value.matchAll(/(?:\\.|[^,])+/gs)) {
    const tokens = part.match(/\\?(?:[\xc0-\xfd][\x80-\xbf]+|.)/gs) ?? ([] as string[]);
    const semicolon = tokens.indexOf(';');
    const from = semicolon < 0 ? tokens.filter((_, index) => index % 2 === 0) : tokens.slice(0, semicolon);
    const to = semicolon < 0 ? tokens.filter((_, index) => index % 2 === 1) : tokens.slice(semicolon + 1);
    if (to.length < from.length) {
      throw new VimError(`E357: 'langmap': Matching character missing for ${plain(from[to.length])}`);
    }
    if (to.length > from.length) {
      throw new VimError(`E358: 'langmap': Extra characters after semicolon: ${to.slice(from.length).join('')}`);
    }
    from.forEach((token, index) => keys.set(plain(token), plain(to[index])));
  }
  return keys;
}

export function applyLangmap(ctx: Context, key: Key, traits: KeyTraits): Key {
  const { langmap, langremap } = ctx.options;
  if (langmap === '' || !(traits.isTyped || langremap)) return key;
  const cache = cacheOf(ctx.editor);
  if (cache.value !== langmap) Object.assign(cache, { keys: parseLangmap(langmap), value: langmap });
  return cache.keys.get(key) ?? key;
}
