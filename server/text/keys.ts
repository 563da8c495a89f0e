// Keys, runs of keys, and the `<>` notation for them.
//
// One key is the bytes of a code point or a three-byte special code, with a three-byte modifier prefix if it has
// modifiers. A run of keys is those joined, with each real 0x80 byte escaped.
import type { ByteString } from './bytes.ts';
import { escapedLead, Keys, keyTables, Modifier, modifierLead, specialLead } from './key-names.ts';
import { codePointLength, encodeCodePoint, sequenceLength } from './utf8.ts';

export { Keys, Modifier };

const modifierLetters: Readonly<Record<string, number>> = {
  m: Modifier.alt,
  a: Modifier.alt,
  t: Modifier.meta,
  c: Modifier.control,
  s: Modifier.shift,
  d: Modifier.command,
  2: 0x20,
  3: 0x40,
  4: 0x60,
};

/** Whether the key is no plain character: it has a special code or modifiers. */
export function isSpecialKey(key: ByteString): boolean {
  return key.length >= 3 && key[0] === specialLead;
}

/** The `Modifier` bits in front of a key. Those that are part of its code, as in `<S-Left>`, do not count. */
export function modifiersOf(key: ByteString): number {
  return key.startsWith(modifierLead) ? key.charCodeAt(2) : 0;
}

export function withoutModifiers(key: ByteString): ByteString {
  return key.startsWith(modifierLead) ? key.slice(3) : key;
}

export function withModifiers(key: ByteString, modifiers: number): ByteString {
  return modifiers === 0 ? key : modifierLead + String.fromCharCode(modifiers) + key;
}

/** Turns CTRL with a letter or one of `@[\]^_?` into a control character. Other keys stay as they are. */
export function simplifyKey(key: ByteString): ByteString {
  const modifiers = modifiersOf(key);
  if ((modifiers & Modifier.control) === 0 || key.length !== 4 || !/[?-_a-z]/.test(key[3])) return key;
  const code = key[3] === '?' ? 0x7f : key.charCodeAt(3) & 0x1f;
  return withModifiers(code === 0 ? Keys.nul : String.fromCharCode(code), modifiers & ~Modifier.control);
}

function combine(key: ByteString, modifiers: number): ByteString {
  for (const modifier of [Modifier.shift, Modifier.control]) {
    const code = modifiers & modifier ? keyTables().combined.get(String.fromCharCode(modifier) + key) : undefined;
    if (code) return withModifiers(code, modifiers & ~modifier);
  }
  if (!/^[a-zA-Z]$/.test(key) || (modifiers & (Modifier.shift | Modifier.control)) === 0) {
    return withModifiers(key, modifiers);
  }
  return withModifiers(key.toUpperCase(), modifiers & Modifier.control ? modifiers : modifiers & ~Modifier.shift);
}

function keyForName(name: ByteString): ByteString | undefined {
  if (/^t_..$/s.test(name)) return specialLead + name.slice(2);
  const number = /^char-(?:0x([\da-f]+)|0b([01]+)|0o?([0-7]+)|(\d+))$/i.exec(name);
  if (!number) return keyTables().byName.get(name.toLowerCase());
  const form = number.findLastIndex((digits) => digits !== undefined);
  const codePoint = parseInt(number[form], [0, 16, 2, 8, 10][form]);
  return codePoint > 0 && codePoint <= 0x7fffffff ? encodeCodePoint(codePoint) : undefined;
}

export interface NotationOptions {
  /** Leave CTRL as a modifier, so that `<C-I>` and `<Tab>` differ. */
  readonly keepControl?: boolean;
  /** The text is inside a double-quoted string: `"` is written `\"`, and `<*C-A>` keeps CTRL as a modifier. */
  readonly isInString?: boolean;
}

const notationPattern = /<(\*?)((?:[a-z2-4]-+)*?)(char-\w+|t_..|\w{2,}|\\"|[\xc0-\xfd][\x80-\xbf]+|[^])>/iy;

/** Reads the `<Name>` that starts at `index`. Gives the key and the index after the `>`, if there is such a key. */
export function readKeyNotation(
  text: ByteString,
  index: number,
  options: NotationOptions = {},
): { readonly key: ByteString; readonly end: number } | undefined {
  notationPattern.lastIndex = index;
  const match = notationPattern.exec(text);
  if (!match) return undefined;
  const [whole, star, prefix, written] = match;
  if (options.isInString ? written === '"' : written === '\\"') return undefined;
  let modifiers = 0;
  for (const letter of prefix.toLowerCase().replaceAll('-', '')) {
    if (!Object.hasOwn(modifierLetters, letter)) return undefined;
    modifiers |= modifierLetters[letter];
  }
  const name = written === '\\"' ? '"' : written;
  const base = modifiers !== 0 && codePointLength(name, 0) === name.length ? name : keyForName(name);
  if (base === undefined) return undefined;
  const key = combine(base, modifiers);
  const keepsControl = options.keepControl || (star !== '' && options.isInString);
  return { key: keepsControl ? key : simplifyKey(key), end: index + whole.length };
}

/** The key for one `<Name>` or one character. Throws if there is none: it is for names written in our own code. */
export function keyNamed(notation: string): ByteString {
  const key = notation.length === 1 ? notation : readKeyNotation(notation, 0)?.key;
  if (key === undefined) throw new RangeError(`No such key: ${notation}`);
  return key;
}

/** Turns text with `<Name>`s into a run of keys. A `<` that starts no name stands for itself. */
export function parseKeys(text: ByteString, options: NotationOptions = {}): ByteString {
  let keys = '';
  let index = 0;
  for (let open = text.indexOf('<'); open >= 0; open = text.indexOf('<', index)) {
    const found = readKeyNotation(text, open, options);
    keys += escapeText(text.slice(index, open)) + (found ? encodeKey(found.key) : '<');
    index = found ? found.end : open + 1;
  }
  return keys + escapeText(text.slice(index));
}

/** The run of keys that types `text`. */
export function escapeText(text: ByteString): ByteString {
  return text.includes(specialLead) ? text.replaceAll(specialLead, escapedLead) : text;
}

/** Undoes `escapeText`. Special keys keep their codes. */
export function unescapeKeys(keys: ByteString): ByteString {
  return keys.includes(escapedLead) ? keys.replaceAll(escapedLead, specialLead) : keys;
}

/** One key as it is written in a run of keys. */
export function encodeKey(key: ByteString): ByteString {
  if (key.length === 1 && key !== specialLead) return key === '\0' ? Keys.nul : key;
  if (key.startsWith(modifierLead)) return key.slice(0, 3) + encodeKey(key.slice(3));
  return isSpecialKey(key) ? key : escapeText(key);
}

export function joinKeys(keys: readonly ByteString[]): ByteString {
  let joined = '';
  for (const key of keys) joined += encodeKey(key);
  return joined;
}

/** Bytes that the key at `index` takes in a run. The 0x80 bytes inside a character need not be escaped. */
function encodedLength(keys: ByteString, index: number): number {
  const first = keys.charCodeAt(index);
  if (first === 0x80) {
    if (index + 3 > keys.length) return 1;
    return keys[index + 1] === '\xfc' && index + 3 < keys.length ? 3 + encodedLength(keys, index + 3) : 3;
  }
  let end = index + 1;
  for (let left = sequenceLength(first) - 1; left > 0; left--) {
    if ((keys.charCodeAt(end) & 0xc0) !== 0x80) return 1;
    end += keys.startsWith(escapedLead, end) ? 3 : 1;
  }
  return end - index;
}

/** The keys of a run, one by one. */
export function splitKeys(keys: ByteString): ByteString[] {
  const split: ByteString[] = [];
  for (let index = 0; index < keys.length;) {
    const length = keys.charCodeAt(index) < 0x80 ? 1 : encodedLength(keys, index);
    const key = length === 1 ? keys[index] : unescapeKeys(keys.slice(index, index + length));
    split.push(key === '\0' ? Keys.nul : key);
    index += length;
  }
  return split;
}

/** A key in `<>` notation, whether or not it needs it: `<Space>`, `<C-A>`, `<x>`. */
export function keyNotation(key: ByteString): ByteString {
  const { names, parts } = keyTables();
  const [ownModifier, base] = parts.get(withoutModifiers(key)) ?? [0, withoutModifiers(key)];
  let modifiers = modifiersOf(key) | ownModifier;
  let name = names.get(base) ?? (isSpecialKey(base) ? `t_${base.slice(1)}` : base);
  if (name < ' ') {
    name = String.fromCharCode(name.charCodeAt(0) + 0x40);
    modifiers |= Modifier.control;
  }
  const clicks = (modifiers & Modifier.clicks) >> 5;
  const prefixOf = (letter: string): string => (modifiers & modifierLetters[letter] ? `${letter.toUpperCase()}-` : '');
  return `<${[...'mtcs'].map(prefixOf).join('')}${clicks > 0 ? `${clicks + 1}-` : ''}${prefixOf('d')}${name}>`;
}

/**
 * A run of keys as users write it: special keys and control characters get their `<Name>`, and so do the characters in
 * `alsoNamed`. `keytrans()` passes a space and `<`.
 */
export function describeKeys(keys: ByteString, alsoNamed = ''): ByteString {
  const needsName = (key: ByteString): boolean => isSpecialKey(key) || key < ' ' || alsoNamed.includes(key);
  return splitKeys(keys)
    .map((key) => (needsName(key) ? keyNotation(key) : key))
    .join('');
}
