// Builtins on the keys of Dictionaries.
import { checkLock, removeEntry } from '../../../editor/checked-entries.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { Funcref, VimBlob, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { charactersOf } from '../../../text/characters.ts';
import { invalidArgument, isNumber, toDict, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { toFuncref } from '../../runtime/functions.ts';
import { areEqual } from '../../values/comparison.ts';
import { entryOf } from '../../values/subscripts.ts';
import { isNull } from '../../values/types.ts';
import { emptyList } from './results.ts';

export function removeKey(ctx: Context, dict: VimDict, key: ByteString): VimValue {
  checkLock(dict.lock, 'remove() argument');
  const value = entryOf(dict, key);
  removeEntry(ctx, dict, key, 'remove() argument');
  return value;
}

function pairsOf(value: VimValue): Iterable<readonly [VimValue, VimValue]> {
  if (value instanceof VimDict) return value.entries;
  if (value instanceof VimList) return value.items.entries();
  if (value instanceof VimBlob) return value.bytes.entries();
  if (typeof value === 'string') return charactersOf(value).entries();
  throw new VimError('E1225: List, Dictionary, Blob or String required for argument 1');
}

function readWatcher(ctx: Context, [dict, pattern, callee]: readonly VimValue[]): [VimDict, ByteString, Funcref] {
  if (!(dict instanceof VimDict)) throw invalidArgument('dict');
  if (typeof pattern !== 'string' && !isNumber(pattern)) throw invalidArgument('key');
  if (!(callee instanceof Funcref) && typeof callee !== 'string') throw invalidArgument('funcref');
  return [dict, toText(pattern), toFuncref(ctx, callee)];
}

export const dictionaryBuiltins = [
  defineBuiltin({
    signature: 'has_key(dict, key)',
    doc: 'Whether a Dictionary has an entry with this key.',
    run: (_ctx, [dict, key]) => Number(toDict(dict, 1).entries.has(toText(key))),
  }),
  defineBuiltin({
    signature: 'keys(dict)',
    doc: 'The keys of a Dictionary, in the order in which they were added.',
    failure: emptyList,
    run: (_ctx, [dict]) => new VimList([...toDict(dict, 1).entries.keys()]),
  }),
  defineBuiltin({
    signature: 'values(dict)',
    doc: 'The values of a Dictionary, in the order of keys().',
    failure: emptyList,
    run: (_ctx, [dict]) => new VimList([...toDict(dict, 1).entries.values()]),
  }),
  defineBuiltin({
    signature: 'items(container)',
    doc: 'The [key, value] pairs of a Dictionary, or the [index, item] pairs of a List, Blob or String.',
    failure: emptyList,
    run: (_ctx, [container]) => new VimList(Array.from(pairsOf(container), (pair) => new VimList([pair[0], pair[1]]))),
  }),
  defineBuiltin({
    signature: 'dictwatcheradd(dict, pattern, callback)',
    doc: 'Has a function called whenever a matching key of a Dictionary changes.',
    base: 0,
    isUnsafe: true,
    run: (ctx, values) => {
      const [dict, pattern, callee] = readWatcher(ctx, values);
      if (isNull(dict)) {
        throw new VimError('E46: Cannot change read-only variable "dictwatcheradd() argument"');
      }
      dict.watchers = [...(dict.watchers ?? []), { pattern, callee, isBusy: false }];
    },
  }),
  defineBuiltin({
    signature: 'dictwatcherdel(dict, pattern, callback)',
    doc: 'Removes a watcher that was added with the same arguments.',
    base: 0,
    isUnsafe: true,
    run: (ctx, values) => {
      const [dict, pattern, callee] = readWatcher(ctx, values);
      const found = dict.watchers?.find((watcher) => watcher.pattern === pattern && areEqual(watcher.callee, callee));
      if (!found) throw new VimError("Couldn't find a watcher matching key and callback");
      dict.watchers = dict.watchers?.filter((watcher) => watcher !== found);
    },
  }),
];
