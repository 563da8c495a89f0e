// What is wrong with an entry, in Neovim's words.
import type { WireMap, WireValue } from '../../../protocol/values.ts';
import { blobMark, type Entry, EntryType, fieldsOf, itemsOf } from './entry.ts';

type Check = (entry: Entry) => string | undefined;
const typeNames = { boolean: 'a boolean', number: 'an integer', string: 'a binary' } as const;

/** `keys` has the keys of each type, with spaces between them. */
function mapFault(data: WireValue, keys: Partial<Record<keyof typeof typeNames, string>>): string | undefined {
  if (!(data instanceof Map)) return 'is not a dict';
  const fields: WireMap = data;
  if (fields.has('')) return 'has empty key';
  for (const [type, names] of Object.entries(keys)) {
    const wrong = names.split(' ').find((name) => fields.has(name) && typeof fields.get(name) !== type);
    if (wrong) return `has ${wrong} key value which is not ${typeNames[type as keyof typeof typeNames]}`;
  }
  return undefined;
}

function placeFault(fields: WireMap, words: readonly [missing: string, invalid: string]): string | undefined {
  if (Number(fields.get('l') ?? 1) <= 0) return `${words[1]} line number`;
  if (Number(fields.get('c') ?? 0) < 0) return `${words[1]} column number`;
  return fields.has('f') ? undefined : words[0];
}

const patternFault: Check = (entry) =>
  mapFault(entry.data, { boolean: 'sm sc sl se su ss sh sb', number: 'so', string: 'sp' }) ??
  (fieldsOf(entry).has('sp') ? undefined : 'has no pattern');

const markFault: Check = (entry) =>
  mapFault(entry.data, { number: 'n l c', string: 'f' }) ??
  placeFault(fieldsOf(entry), ['is missing file name', 'has invalid']);

const registerFault: Check = (entry) => {
  const lines = fieldsOf(entry).has('rc') ? fieldsOf(entry).get('rc') : [];
  const fault = mapFault(entry.data, { number: 'n rt rw', boolean: 'ru' });
  if (fault || !Array.isArray(lines)) return fault ?? 'has rc key with non-array value';
  if (lines.length === 0) return 'has rc key with missing or empty array';
  return lines.every((line) => typeof line === 'string') ? undefined : 'has rc array with non-binary value';
};

const tooShort = 'is not an array with enough elements';

const historyFault: Check = (entry) => {
  const [kind, text] = itemsOf(entry);
  if (text === undefined) return tooShort;
  if (typeof kind !== 'number' || kind < 0) return 'has wrong history type type';
  if (typeof text !== 'string') return 'has wrong history string type';
  return text.includes('\0') ? 'contains string with zero byte inside' : undefined;
};

const separatorFault: Check = (entry) => {
  const [kind, , separator] = itemsOf(entry);
  if (kind !== 1 || typeof separator === 'number') return undefined;
  return separator === undefined ? 'does not have separator character' : 'has wrong history separator type';
};

const namedFault =
  (length: number, wrongType: string): Check =>
  (entry) =>
    itemsOf(entry).length < length ? tooShort : typeof itemsOf(entry)[0] === 'string' ? undefined : wrongType;

const blobFault: Check = (entry) => {
  const [, value, type = blobMark] = itemsOf(entry);
  return typeof value === 'string' && type !== blobMark ? 'has wrong variable type' : undefined;
};

const bufferFault: Check = (entry) => {
  for (const data of itemsOf(entry)) {
    const fault = mapFault(data, { number: 'l c', string: 'f' });
    const found = fault
      ? `that ${fault}`
      : placeFault(fieldsOf({ data }), ['that does not have a file name', 'with invalid']);
    if (found) return `contains entry ${found}`;
  }
  return undefined;
};

const checks: Readonly<Partial<Record<number, readonly (readonly [subject: string, Check])[]>>> = {
  [EntryType.pattern]: [['search pattern entry', patternFault]],
  [EntryType.replacement]: [['sub string entry', namedFault(1, 'has wrong sub string type')]],
  [EntryType.history]: [
    ['history entry', historyFault],
    ['search history entry', separatorFault],
  ],
  [EntryType.register]: [['register entry', registerFault]],
  [EntryType.variable]: [
    ['variable entry', namedFault(2, 'has wrong variable name type')],
    ['variable entry', blobFault],
  ],
  [EntryType.bufferList]: [
    ['buffer list entry', ({ data }) => (Array.isArray(data) ? undefined : 'is not an array')],
    ['buffer list', bufferFault],
  ],
  ...Object.fromEntries(
    [EntryType.globalMark, EntryType.jump, EntryType.localMark, EntryType.change].map((type) => [
      type,
      [['mark entry', markFault]],
    ]),
  ),
};

export function faultOf(entry: Entry, position: number): string | undefined {
  for (const [subject, check] of checks[entry.type] ?? []) {
    const fault = check(entry);
    if (fault) return `${subject} at position ${position} ${fault}`;
  }
  return undefined;
}
