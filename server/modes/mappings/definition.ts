// Adding and removing mappings, as the commands, the functions and the API all do it.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { joinKeys, simplifyKey, splitKeys } from '../../text/keys.ts';
import { isKeywordAt } from './abbreviations.ts';
import type { Mapping, MappingAction } from './mapping.ts';
import { translateKeys } from './notation.ts';
import { type MappingKind, sameKeys, tableOf } from './table.ts';

/** In bytes. */
export const longestLeftSide = 50;

/** Which mappings are meant. */
export interface MappingPlace {
  readonly kind: MappingKind;
  readonly modes: number;
  /** Left out for global mappings. */
  readonly buffer?: TextBuffer;
}

export function readLeftSide(ctx: Context, text: ByteString): Key[] {
  return splitKeys(translateKeys(ctx, text, { keepControl: true, keepsLastQuote: true }));
}

export function readRightSide(ctx: Context, text: ByteString, scriptId?: number): ByteString {
  return /^<nop>$/i.test(text) ? '' : translateKeys(ctx, text, { scriptId });
}

/** The shadow of a left-hand side, if it has one: see `Mapping.isShadow`. */
export function shadowOf(lhs: readonly Key[]): Key[] | undefined {
  const simplified = lhs.map(simplifyKey);
  return sameKeys(simplified, lhs) ? undefined : simplified;
}

export function isTooLong(lhs: readonly Key[]): boolean {
  return joinKeys(lhs.map(simplifyKey)).length > longestLeftSide;
}

/** One of the three kinds of `:help abbreviations`. */
function isAbbreviable(ctx: Context, lhs: readonly Key[]): boolean {
  if (lhs.some((key) => key === ' ' || key === '\t')) return false;
  const classes = lhs.map((key) => isKeywordAt(ctx, key, 0));
  return !classes.at(-1) || classes.slice(0, -1).every((isKeyword) => isKeyword === classes[0]);
}

function checkUnique(ctx: Context, place: MappingPlace, lhs: readonly Key[], written: ByteString): void {
  const isMapping = place.kind === 'mappings';
  const exists = (buffer: TextBuffer | undefined): boolean =>
    tableOf(ctx, place.kind, buffer).find(lhs.map(simplifyKey), place.modes).length > 0;
  if (place.buffer && exists(undefined)) {
    throw new VimError(
      `${isMapping ? 'E225: Global mapping' : 'E224: Global abbreviation'} already exists for ${written}`,
    );
  }
  if (exists(place.buffer)) {
    throw new VimError(`${isMapping ? 'E227: Mapping' : 'E226: Abbreviation'} already exists for ${written}`);
  }
}

/** With `uniqueAs`, the left-hand side as it was written, it is an error if the keys are mapped already. */
export function addMapping(
  ctx: Context,
  place: MappingPlace,
  lhs: readonly Key[],
  action: MappingAction,
  uniqueAs?: ByteString,
): void {
  if (isTooLong(lhs) || (place.kind === 'abbreviations' && !isAbbreviable(ctx, lhs))) {
    throw new VimError('E474: Invalid argument');
  }
  if (uniqueAs !== undefined) checkUnique(ctx, place, lhs, uniqueAs);
  const table = tableOf(ctx, place.kind, place.buffer);
  const shadow = shadowOf(lhs);
  if (shadow && table.find(shadow, place.modes).every((other) => other.isShadow)) {
    table.set(shadow, place.modes, action, true);
  }
  table.set(lhs, place.modes, action, false);
}

/** If nothing has that left-hand side, `alsoByResult` removes what has it as its right-hand side. */
export function removeMapping(ctx: Context, place: MappingPlace, lhs: readonly Key[], alsoByResult: boolean): void {
  const table = tableOf(ctx, place.kind, place.buffer);
  const shadow = shadowOf(lhs);
  let found: Mapping[] = table.find(lhs, place.modes);
  if (shadow) found.push(...table.find(shadow, place.modes).filter((mapping) => mapping.isShadow));
  if (found.length === 0 && place.kind === 'abbreviations') {
    const trimmed = joinKeys(lhs).replace(/[ \t]+$/, '');
    found = table.find(splitKeys(trimmed), place.modes);
  }
  if (found.length === 0 && alsoByResult) {
    found = table.all().filter(({ modes, action }) => modes & place.modes && action.rhs === joinKeys(shadow ?? lhs));
  }
  if (found.length === 0) {
    throw new VimError(place.kind === 'mappings' ? 'E31: No such mapping' : 'E24: No such abbreviation');
  }
  for (const mapping of found) table.remove(mapping, place.modes);
}
