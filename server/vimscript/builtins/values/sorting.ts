// `sort()` and `uniq()`.
import { Float } from '../../../../protocol/values.ts';
import { checkLock } from '../../../editor/checked-entries.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { reportCaught } from '../../../editor/messages.ts';
import { Funcref, VimList, type VimNumber, type VimValue } from '../../../editor/values.ts';
import { asciiLowerCase, type ByteString, decodeUtf8 } from '../../../text/bytes.ts';
import { invalidArgument, isNumber, toDict, toExactNumber, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { pairCallerOf, toFuncref } from '../../runtime/functions.ts';
import { asFloat } from '../../values/comparison.ts';
import { stringify } from '../../values/format.ts';

/** Compares the items at two indexes. */
type Order = (left: number, right: number) => number;

function byKeys<Key>(keys: readonly Key[]): Order {
  return (left, right) => (keys[left] < keys[right] ? -1 : keys[left] > keys[right] ? 1 : 0);
}

/** Strings compare as they are. Against any other value a String counts as a quote, which is how it is written. */
function byText(
  items: readonly VimValue[],
  compare: (left: ByteString, right: ByteString) => number,
  fold = toText,
): Order {
  const texts = items.map((item) => fold(typeof item === 'string' ? item : stringify(item)));
  return (left, right) => {
    const [isLeftText, isRightText] = [typeof items[left] === 'string', typeof items[right] === 'string'];
    return compare(isLeftText && !isRightText ? "'" : texts[left], isRightText && !isLeftText ? "'" : texts[right]);
  };
}

function compareBytes(left: ByteString, right: ByteString): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function localeComparison(ctx: Context): typeof compareBytes {
  const locale = /^[a-z]{2,3}(_[A-Z]{2})?/.exec(toText(ctx.editor.vimVariables.get('collate') ?? 'C'))?.[0];
  if (!locale) return compareBytes;
  const collator = new Intl.Collator(locale.replace('_', '-'));
  return (left, right) => collator.compare(decodeUtf8(left), decodeUtf8(right));
}

/** An item that has no key is reported, and counts as 0. */
function orZero(ctx: Context, keyOf: () => VimNumber): VimNumber {
  try {
    return keyOf();
  } catch (error) {
    reportCaught(ctx, error);
    return 0;
  }
}

function orderOf(ctx: Context, items: readonly VimValue[], [, how = '', self]: readonly VimValue[]): Order {
  const dict = self === undefined ? undefined : toDict(self, 3);
  if (!(how instanceof Funcref) && typeof how !== 'string' && toNumber(how) !== 0 && toNumber(how) !== 1)
    throw invalidArgument();
  switch (how instanceof Funcref || typeof how === 'string' ? how : toNumber(how)) {
    case '':
    case 0:
      return items.every((item) => typeof item === 'string') ? byKeys(items.slice()) : byText(items, compareBytes);
    case 'i':
    case 1:
      return byText(items, compareBytes, (text) => asciiLowerCase(toText(text)));
    case 'l':
      return byText(items, localeComparison(ctx));
    case 'n':
      return byKeys(items.map((item) => (item instanceof Float ? item.value : isNumber(item) ? item : 0)));
    case 'N':
      return byKeys(items.map((item) => orZero(ctx, () => toExactNumber(item))));
    case 'f':
      return byKeys(items.map((item) => orZero(ctx, () => asFloat(item))));
  }
  const call = pairCallerOf(ctx, toFuncref(ctx, how), dict);
  return (left, right) => {
    ctx.editor.interrupt.poll();
    return toNumber(call(items[left], items[right]));
  };
}

/** `arrange` gives the indexes of the items to keep, in their new order. */
function rearrange(
  ctx: Context,
  name: string,
  values: readonly VimValue[],
  arrange: (indexes: number[], order: Order) => number[],
): VimValue {
  const [list] = values;
  if (!(list instanceof VimList)) throw new VimError(`E686: Argument of ${name}() must be a List`);
  checkLock(list.lock, `${name}() argument`);
  const { items, lockedItems } = list;
  if (items.length < 2) return list;
  const order = orderOf(ctx, items, values);
  list.lock = 'locked';
  try {
    const indexes = arrange([...items.keys()], order);
    list.items = indexes.map((index) => items[index]);
    list.lockedItems = lockedItems && indexes.map((index) => lockedItems[index]);
  } catch (error) {
    if (error instanceof VimError)
      error.followUps.push(
        name === 'sort' ? 'E702: Sort compare function failed' : 'E882: Uniq compare function failed',
      );
    reportCaught(ctx, error);
  } finally {
    list.lock = undefined;
  }
  return list;
}

export const sortingBuiltins = [
  defineBuiltin({
    signature: 'sort(list, how?, dict?)',
    doc: 'Sorts a List in place, keeping the order of equal items.',
    run: (ctx, values) =>
      rearrange(ctx, 'sort', values, (indexes, order) => indexes.sort((left, right) => -order(right, left))),
  }),
  defineBuiltin({
    signature: 'uniq(list, how?, dict?)',
    doc: 'Removes each item of a List that equals the one before it.',
    run: (ctx, values) =>
      rearrange(ctx, 'uniq', values, (indexes, order) => {
        let kept = 0;
        return indexes.filter((index) => {
          if (index > 0 && order(kept, index) === 0) return false;
          kept = index;
          return true;
        });
      }),
  }),
];
