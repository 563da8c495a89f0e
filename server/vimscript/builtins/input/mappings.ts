// The functions that look at mappings and restore them.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { addMapping, readLeftSide, readRightSide } from '../../../modes/mappings/definition.ts';
import { mappingRecord } from '../../../modes/mappings/description.ts';
import { type Mapping, mapModes, modesForLetter } from '../../../modes/mappings/mapping.ts';
import { describeRightSide, translateKeys } from '../../../modes/mappings/notation.ts';
import { type MappingKind, startsWithKeys, tableOf, visibleMappings } from '../../../modes/mappings/table.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { describeKeys, simplifyKey, splitKeys } from '../../../text/keys.ts';
import { optional, requireText, toBoolean, toDict, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

function toKind(value: VimValue | undefined): MappingKind {
  return optional(value, toBoolean, false) ? 'abbreviations' : 'mappings';
}

/** Only the first letter counts. */
function toModes(value: VimValue | undefined): number {
  const letter = optional(value, toText, '').charAt(0);
  return (letter !== '!' && modesForLetter(letter)) || mapModes;
}

function resultText({ action }: Mapping): ByteString {
  return action.callback?.describe() ?? describeRightSide(action.rhs);
}

function toRecord(ctx: Context, mapping: Mapping): VimValue {
  return ctx.ports.script.fromApi(ctx, mappingRecord(mapping));
}

function findExactly(ctx: Context, [name, mode, isAbbreviation]: readonly VimValue[]): Mapping | undefined {
  const lhs = readLeftSide(ctx, toText(name));
  const tables = [ctx.buffer, undefined].map((buffer) => tableOf(ctx, toKind(isAbbreviation), buffer));
  return tables.flatMap((table) => table.find(lhs, toModes(mode))).at(0);
}

/** One mapping can serve several modes only where one command could have made it. */
function toModeSet(letters: ByteString, kind: MappingKind): number {
  const each = [...(letters || ' ')].map(modesForLetter);
  const modes = each.reduce((all, bits) => all | bits, 0);
  const groups = kind === 'abbreviations' ? '!' : ' !lt';
  if (!each.includes(0) && [...groups].some((letter) => (modes & ~modesForLetter(letter)) === 0)) return modes;
  throw new VimError(`E1276: Illegal map mode string: '${letters}'`);
}

function restoreMapping(ctx: Context, values: readonly VimValue[]): void {
  const missing = new VimError('E460: Entries missing in mapset() dict argument');
  const isAlone = values[0] instanceof VimDict;
  const letters = values[0] instanceof VimDict ? values[0].get('mode') : toText(values[0]);
  const entries = toDict(isAlone ? values[0] : (values[2] ?? 0), isAlone ? 1 : 3);
  const isAbbreviation = isAlone ? entries.get('abbr') : values[1];
  if (letters === undefined || isAbbreviation === undefined) throw missing;
  const kind = toKind(isAbbreviation);
  const modes = toModeSet(toText(letters), kind);
  const number = (name: string): number => optional(entries.get(name), toNumber, 0);
  const [lhs, raw, rhs, callback, description] = ['lhs', 'lhsraw', 'rhs', 'callback', 'desc'].map((name) =>
    entries.get(name),
  );
  if (lhs === undefined || raw === undefined || (rhs === undefined && !(callback instanceof Funcref))) throw missing;
  const source = callback instanceof Funcref ? '' : toText(rhs ?? '');
  addMapping(ctx, { kind, modes, buffer: number('buffer') ? ctx.buffer : undefined }, splitKeys(toText(raw)), {
    rhs: readRightSide(ctx, source, number('sid')),
    source,
    callback: callback instanceof Funcref ? ctx.ports.script.toCallback(ctx, callback) : undefined,
    remap: number('script') ? 'script' : number('noremap') ? 'none' : 'all',
    isSilent: number('silent') !== 0,
    isNoWait: number('nowait') !== 0,
    isExpression: number('expr') !== 0,
    replacesKeyCodes: number('replace_keycodes') !== 0,
    description: optional(description, toText, undefined),
    origin: { scriptId: number('sid'), line: number('lnum') },
  });
}

export const mappingBuiltins = [
  defineBuiltin({
    signature: 'maparg(name, mode?, abbr?, dict?)',
    doc: 'What exactly these keys are mapped to, as text or as a dictionary.',
    failure: () => '',
    run(ctx, values) {
      const mapping = findExactly(ctx, values);
      if (optional(values[3], toBoolean, false)) return mapping ? toRecord(ctx, mapping) : new VimDict();
      return mapping ? resultText(mapping) : '';
    },
  }),
  defineBuiltin({
    signature: 'mapcheck(name, mode?, abbr?)',
    doc: 'The result of a mapping that starts with these keys, or that they start with.',
    failure: () => '',
    run(ctx, [name, mode, isAbbreviation]) {
      const keys = readLeftSide(ctx, toText(name)).map(simplifyKey);
      const mapping = visibleMappings(ctx, toKind(isAbbreviation)).find(
        ({ lhs, modes }) => modes & toModes(mode) && (startsWithKeys(lhs, keys) || startsWithKeys(keys, lhs)),
      );
      return mapping && keys.length > 0 ? resultText(mapping) : '';
    },
  }),
  defineBuiltin({
    signature: 'maplist(abbr?)',
    doc: 'All mappings, or all abbreviations, as dictionaries.',
    base: 0,
    run: (ctx, [isAbbreviation]) =>
      new VimList(
        [undefined, ctx.buffer]
          .flatMap((buffer) => tableOf(ctx, toKind(isAbbreviation), buffer).all())
          .filter((mapping) => !mapping.isShadow)
          .map((mapping) => toRecord(ctx, mapping)),
      ),
  }),
  defineBuiltin({
    signature: 'mapset(mode, abbr?, dict?)',
    doc: 'Define a mapping from a dictionary such as `maparg()` gives.',
    isUnsafe: true,
    run: restoreMapping,
  }),
  defineBuiltin({
    signature: 'hasmapto(what, mode?, abbr?)',
    doc: 'Whether the result of any mapping holds these keys.',
    run(ctx, [what, mode, isAbbreviation]) {
      const keys = translateKeys(ctx, toText(what));
      const wanted = [...optional(mode, toText, 'nvo')].reduce((all, letter) => all | modesForLetter(letter), 0);
      const mappings = visibleMappings(ctx, toKind(isAbbreviation));
      return Number(mappings.some(({ modes, action }) => modes & wanted && action.rhs.includes(keys)));
    },
  }),
  defineBuiltin({
    signature: 'keytrans(string)',
    doc: 'Keys in the notation that `:map` reads.',
    failure: () => '',
    run: (_ctx, [keys]) => describeKeys(requireText(keys, 1), ' <'),
  }),
];
