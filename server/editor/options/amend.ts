// `:set +=`, `^=` and `-=` on strings.
import type { ByteString } from '../../text/bytes.ts';
import { itemsOf } from './items.ts';
import type { Option } from './registry.ts';

export type Amendment = '+' | '^' | '-';

export function amendText(option: Option, old: ByteString, how: Amendment, given: ByteString): ByteString {
  if (option.keyed && /[:,]/.test(given))
    return itemsOf(given)
      .reduce((list, item) => amendKeyed(list, how, item), itemsOf(old))
      .join(',');
  const hasCommas = option.list === 'commas' || option.list === 'commaFlags';
  if (how === '-') return hasCommas ? withoutItems(old, given) : old.replace(given, '');
  if (option.unique && indexOfItems(old, given) >= 0) return old;
  const separator = hasCommas && old !== '' && given !== '' ? ',' : '';
  // A comma at the end of the list is not doubled, unless it is an item itself.
  const head = separator !== '' && !keepsEmptyItems(option) && /[^\\,],$/.test(old) ? old.slice(0, -1) : old;
  return how === '+' ? head + separator + given : given + separator + old;
}

/** Of a flag that is there twice, the later one stays. */
export function withoutRepeatedFlags(option: Option, value: ByteString): ByteString {
  if (option.list !== 'flags' && option.list !== 'commaFlags') return value;
  const separator = option.list === 'flags' ? '' : ',';
  return value
    .split(separator)
    .filter((flag, index, flags) => flags.lastIndexOf(flag) === index)
    .join(separator);
}

function amendKeyed(items: ByteString[], how: Amendment, item: ByteString): ByteString[] {
  const key = item.slice(0, item.indexOf(':') + 1);
  const others = items.filter((other) => (key === '' ? other !== item : !other.startsWith(key)));
  if (how === '-') return others;
  if (items.includes(item))
    return items.filter((other, index) => index === items.indexOf(item) || others.includes(other));
  return how === '+' ? [...others, item] : [item, ...others];
}

/** Where `items` stands in `list` as one or more whole items. */
function indexOfItems(list: ByteString, items: ByteString): number {
  for (let index = list.indexOf(items); index >= 0 && index < list.length; index = list.indexOf(items, index + 1)) {
    if ((list[index - 1] ?? ',') === ',' && (list[index + items.length] ?? ',') === ',') return index;
  }
  return -1;
}

function withoutItems(list: ByteString, items: ByteString): ByteString {
  const index = indexOfItems(list, items);
  if (index < 0) return list;
  return index === 0 ? list.slice(items.length + 1) : list.slice(0, index - 1) + list.slice(index + items.length);
}

/** In these, an empty item is the current directory. */
function keepsEmptyItems({ name }: Option): boolean {
  return name === 'path' || name === 'cdpath';
}
