// Mappings and abbreviations as data, and the modes that they belong to.
import type { Callback } from '../../editor/api-values.ts';
import type { ScriptOrigin } from '../../editor/execution.ts';
import type { Key, MappingMode } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';

/** A set of modes is the sum of these. Scripts see the numbers, as `mode_bits`. */
export const modeBits: Readonly<Record<MappingMode, number>> = {
  normal: 0x01,
  visual: 0x02,
  operatorPending: 0x04,
  commandLine: 0x08,
  insert: 0x10,
  language: 0x20,
  select: 0x40,
  terminal: 0x80,
};

/** In the order in which a set of modes is spelled. */
const modeLetters: readonly (readonly [letter: string, modes: number])[] = [
  [' ', 0x47],
  ['!', 0x18],
  ['i', 0x10],
  ['l', 0x20],
  ['c', 0x08],
  ['n', 0x01],
  ['o', 0x04],
  ['t', 0x80],
  ['v', 0x42],
  ['x', 0x02],
  ['s', 0x40],
];

/** The modes of one letter of `:help map-listing`; 0 for any other text. */
export function modesForLetter(letter: string): number {
  return modeLetters.find(([candidate]) => candidate === letter)?.[1] ?? 0;
}

export const mapModes = modesForLetter(' ');

export function lettersForModes(modes: number): string {
  let letters = '';
  let left = modes;
  for (const [letter, bits] of modeLetters) {
    if ((left & bits) !== bits) continue;
    letters += letter;
    left &= ~bits;
  }
  return letters;
}

/** What a mapping does. */
export interface MappingAction {
  /** A run of keys, or with `isExpression` an expression. */
  readonly rhs: ByteString;
  /** The right-hand side as it was written. */
  readonly source: ByteString;
  /** It is called in the place of `rhs`. */
  readonly callback?: Callback;
  readonly remap: 'all' | 'none' | 'script';
  readonly isSilent: boolean;
  readonly isNoWait: boolean;
  readonly isExpression: boolean;
  /** The result of the expression is in `<>` notation. */
  readonly replacesKeyCodes: boolean;
  readonly description?: ByteString;
  readonly origin: ScriptOrigin;
}

export interface Mapping {
  readonly lhs: readonly Key[];
  /** Redefining or removing the mapping in some modes takes those out. */
  modes: number;
  action: MappingAction;
  readonly isAbbreviation: boolean;
  readonly isLocal: boolean;
  /**
   * A left-hand side such as `<C-I>` is entered twice: as written, and as a shadow with the control character. Shadows
   * are not listed, and give way to a mapping that names the control character itself.
   */
  isShadow: boolean;
  /** Later mappings have higher numbers. */
  readonly serial: number;
}
