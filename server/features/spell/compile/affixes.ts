// What an affix file says about the flags of its words.
import type { ByteString } from '../../../text/bytes.ts';
import type { Condition } from '../condition.ts';

/** The name of a flag, as it stands in the files; a number without leading zeros. */
export type Flag = ByteString;

export interface AffixRule {
  /** How many characters it takes off the word. */
  readonly strip: number;
  readonly add: ByteString;
  readonly flags: readonly Flag[];
  readonly condition: Condition;
}

export interface Affix {
  /** A word may have it together with an affix at its other end. */
  readonly combines: boolean;
  readonly rules: AffixRule[];
  /** Another block of rules follows under the same flag. */
  isContinued: boolean;
  /** For a prefix that has rules in the prefix tree. */
  id?: number;
}

/** The items that name a flag with a fixed meaning, by their first name. */
export type Role =
  | 'BAD'
  | 'RARE'
  | 'KEEPCASE'
  | 'NEEDAFFIX'
  | 'NEEDCOMPOUND'
  | 'NOSUGGEST'
  | 'CIRCUMFIX'
  | 'COMPOUNDROOT'
  | 'COMPOUNDFORBIDFLAG'
  | 'COMPOUNDPERMITFLAG';

const character = '[^\\x80-\\xbf][\\x80-\\xbf]*';
const flagPatterns = {
  single: new RegExp(`${character}|.`, 'gs'),
  long: new RegExp(`(?:${character}){1,2}`, 'g'),
  caplong: new RegExp(`[A-Z]?${character}`, 'g'),
  num: /\d+/g,
};

export class Affixes {
  flagType: keyof typeof flagPatterns = 'single';
  readonly roles = new Map<Role, Flag>();
  readonly prefixes = new Map<Flag, Affix>();
  readonly suffixes = new Map<Flag, Affix>();
  readonly compoundIds = new Map<Flag, number>();

  flagsIn(text: ByteString): Flag[] {
    const flags = text.match(flagPatterns[this.flagType]) ?? [];
    return this.flagType === 'num' ? flags.map((each) => String(Number(each))) : flags;
  }

  has(flags: readonly Flag[], role: Role): boolean {
    const flag = this.roles.get(role);
    return flag !== undefined && flags.includes(flag);
  }
}
