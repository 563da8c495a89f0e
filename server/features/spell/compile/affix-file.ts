// Reads a Hunspell or Myspell affix file (`:help spell-aff-format`).
import { canonicalEncodingName } from '../../../editor/options/encoding-names.ts';
import { type ByteString, isAscii } from '../../../text/bytes.ts';
import { codePointsOf } from '../../../text/utf8.ts';
import { compileCondition } from '../condition.ts';
import { malformed } from '../format/bytes.ts';
import { type Pair, SoundFlag } from '../format/spell-file.ts';
import { PrefixFlag } from '../format/word-tree.ts';
import { foldWord } from '../letters.ts';
import { type Affix, Affixes, type Flag, type Role } from './affixes.ts';
import { type Draft, isValidWord } from './draft.ts';
import { say, type SourceFile } from './source-file.ts';

const roleNames: Readonly<Record<string, Role>> = {
  BAD: 'BAD',
  FORBIDDENWORD: 'BAD',
  RARE: 'RARE',
  RAR: 'RARE',
  KEEPCASE: 'KEEPCASE',
  KEP: 'KEEPCASE',
  NEEDAFFIX: 'NEEDAFFIX',
  NEEDCOMPOUND: 'NEEDCOMPOUND',
  ONLYINCOMPOUND: 'NEEDCOMPOUND',
  NOSUGGEST: 'NOSUGGEST',
  CIRCUMFIX: 'CIRCUMFIX',
  COMPOUNDROOT: 'COMPOUNDROOT',
  COMPOUNDFORBIDFLAG: 'COMPOUNDFORBIDFLAG',
  COMPOUNDPERMITFLAG: 'COMPOUNDPERMITFLAG',
};
const limits = {
  COMPOUNDWORDMAX: 'compoundMaxWords',
  COMPOUNDMIN: 'compoundMinLength',
  COMPOUNDSYLMAX: 'compoundMaxSyllables',
} as const;
const texts = { MIDWORD: 'midWord', SYLLABLE: 'syllables' } as const;
const switches = {
  NOBREAK: 'hasNoBreaks',
  NOSPLITSUGS: 'avoidsSplitting',
  NOCOMPOUNDSUGS: 'avoidsCompounding',
} as const;
const compoundChecks = ['CHECKCOMPOUNDDUP', 'CHECKCOMPOUNDREP', 'CHECKCOMPOUNDCASE', 'CHECKCOMPOUNDTRIPLE'];
const soundSwitches: Readonly<Record<string, number>> = {
  followup: SoundFlag.followUp,
  collapse_result: SoundFlag.collapse,
  remove_accents: SoundFlag.removeAccents,
};
/** Each may stand once in a file, with one value. Unicode makes the tables of letters needless. */
const singleItems = /^(?:SET|FLAG|MIDWORD|SYLLABLE|SOFOFROM|SOFOTO|FOL|LOW|UPP|COMPOUND(?:WORDMAX|MIN|SYLMAX))$/;
const longestText = 255;

const isKeyOf = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => Object.hasOwn(table, key);
const isCount = (text: ByteString): boolean => /^\d/.test(text);

class AffixReader {
  readonly affixes = new Affixes();
  private readonly values = new Map<string, ByteString>();
  private readonly compoundRules: ByteString[] = [];
  private block: { readonly flag: Flag; readonly affix: Affix; remaining: number } | undefined;
  /** Of several files, the first that has one of these lists gives it. */
  private readonly closedLists: Readonly<Record<string, boolean>>;

  constructor(
    private readonly draft: Draft,
    private readonly source: SourceFile,
  ) {
    const { replacements, soundReplacements, soundRules, similar } = draft.grammar;
    const lists = { REP: replacements, REPSAL: soundReplacements, SAL: soundRules, MAP: similar };
    this.closedLists = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.length > 0]));
  }

  read(): void {
    const { source, draft } = this;
    for (const line of source.lines()) {
      const [name, ...fields] = line.match(/[^\0- ]+/g) ?? [''];
      const text = /^(?:NAME|HOME|VERSION|AUTHOR|EMAIL|COPYRIGHT)[ \t]+(.+)/s.exec(line)?.[1];
      if (text !== undefined) draft.grammar.info += `${draft.grammar.info && '\n'}${name} ${text}`;
      else if (name[0] !== '#' && !this.readItem(name, fields)) source.complain('Unrecognized or duplicate item', name);
    }
    this.finishSounds();
    this.finishCompounds();
  }

  /** Tells whether the item is known. */
  private readItem(name: ByteString, fields: readonly ByteString[]): boolean {
    const has = (count: number): boolean => fields.length === count || fields[count]?.[0] === '#';
    if (name === 'PFX' || name === 'SFX') return this.readAffixLine(name === 'PFX', fields);
    if (name === 'COMMON') this.addCommonWords(fields);
    else if (/^REP(?:SAL)?$/.test(name) && fields.length > 0) this.readReplacement(name, fields);
    else if (name === 'SAL' && has(2)) this.readSoundRule(fields[0], fields[1]);
    else if (name === 'CHECKCOMPOUNDPATTERN' && has(2)) this.addBan([fields[0], fields[1]]);
    else return has(0) ? this.readSwitch(name) : has(1) && this.readSetting(name, fields[0]);
    return true;
  }

  private readSwitch(name: ByteString): boolean {
    const { draft } = this;
    if (isKeyOf(switches, name)) draft.grammar[switches[name]] = true;
    else if (compoundChecks.includes(name)) draft.grammar.compoundOptions |= 1 << compoundChecks.indexOf(name);
    else if (name === 'NOSUGFILE') draft.wantsSoundFile = false;
    else if (name === 'PFXPOSTPONE' || name === 'IGNOREEXTRA') this.values.set(name, '');
    else return false;
    return true;
  }

  private readSetting(name: ByteString, value: ByteString): boolean {
    const { source, compoundRules } = this;
    if (isKeyOf(roleNames, name)) return this.setRole(roleNames[name], value);
    if (singleItems.test(name)) return this.readSingleItem(name, value);
    if (name === 'MAP') this.readSimilar(value);
    else if (name === 'COMPOUNDFLAG' && compoundRules.length === 0) compoundRules.push(`${value}+`);
    else if (name === 'COMPOUNDRULE') {
      // Hunspell's files start the list with its length.
      if (compoundRules.length > 0 || !/^\d+$/.test(value)) compoundRules.push(value);
    } else if (name === 'COMPOUNDRULES' || name === 'CHECKCOMPOUNDPATTERN') {
      if (!(parseInt(value) > 0)) source.complain(`Wrong ${name} value`, value);
    } else return name === 'TRY';
    return true;
  }

  private readSingleItem(name: ByteString, value: ByteString): boolean {
    const { source, affixes } = this;
    const { grammar } = this.draft;
    const differs = (): void => say(source.ctx, `${name} value differs from what is used in another .aff file`);
    if (this.values.has(name)) return false;
    this.values.set(name, value);
    if (name === 'SET') source.useEncoding(canonicalEncodingName(value), canonicalEncodingName(value));
    else if (name === 'FLAG') {
      const type = (['long', 'num', 'caplong'] as const).find((each) => each === value);
      if (type) affixes.flagType = type;
      else source.complain('Invalid value for FLAG', value);
      if (affixes.roles.size + affixes.prefixes.size + affixes.suffixes.size + this.compoundRules.length > 0)
        source.complain('FLAG after using flags', value);
    } else if (isKeyOf(limits, name)) {
      const limit = parseInt(value) || 0;
      if (limit <= 0) return (source.complain(`Wrong ${name} value`, value), true);
      if (![0, limit].includes(grammar[limits[name]])) differs();
      grammar[limits[name]] = limit;
    } else if (isKeyOf(texts, name)) {
      if (!['', value].includes(grammar[texts[name]])) differs();
      grammar[texts[name]] = value;
    }
    return true;
  }

  /** The one flag that a field holds. */
  private flagIn(text: ByteString): Flag {
    const { affixes, source } = this;
    const [flag = ''] = affixes.flagsIn(text);
    const wantsTwo = affixes.flagType === 'long' || (affixes.flagType === 'caplong' && /^[A-Z]/.test(text));
    if (affixes.flagType === 'num' && !isCount(text)) source.complain('Flag is not a number', text);
    else if (wantsTwo && codePointsOf(flag).length < 2) source.complain('Illegal flag', text);
    else if (affixes.flagType === 'num' ? /\D/.test(text) : flag !== text) source.complain('Affix name too long', text);
    return flag;
  }

  private setRole(role: Role, value: ByteString): boolean {
    const { roles, prefixes } = this.affixes;
    if (roles.has(role)) return false;
    roles.set(role, this.flagIn(value));
    if (role.endsWith('FLAG') && prefixes.size > 0)
      this.source.complain(`Defining ${role} after PFX item may give wrong results`);
    return true;
  }

  private checkTrailing(extra: ByteString | undefined): void {
    if (extra !== undefined && extra[0] !== '#' && !this.values.has('IGNOREEXTRA'))
      this.source.complain('Trailing text', extra);
  }

  private readAffixLine(isPrefix: boolean, fields: readonly ByteString[]): boolean {
    const { block } = this;
    if (!block || block.remaining <= 0) return fields.length >= 3 && (this.startBlock(isPrefix, fields), true);
    if (fields.length < 4 || (this.affixes.flagsIn(fields[0])[0] ?? '') !== block.flag) return false;
    block.remaining--;
    if (fields[4] !== '-' || fields.length > 5) this.checkTrailing(fields[4]);
    const [, strip, addition, condition] = fields;
    const [text, flagText = ''] = addition.split('/');
    const add = text === '0' ? '' : text;
    if (this.draft.isAsciiOnly && !isAscii(strip + add)) return true;
    const isPlain = strip === '0' && flagText === '';
    if (isPrefix && isPlain && this.values.has('PFXPOSTPONE') && this.postpone(block.affix, add, condition))
      return true;
    block.affix.rules.push({
      strip: strip === '0' ? 0 : codePointsOf(strip).length,
      add,
      flags: this.affixes.flagsIn(flagText),
      condition: compileCondition(condition, isPrefix ? 'start' : 'end'),
    });
    return true;
  }

  private startBlock(isPrefix: boolean, [name, combining, count, ...rest]: readonly ByteString[]): void {
    const { source, affixes } = this;
    const table = isPrefix ? affixes.prefixes : affixes.suffixes;
    const flag = this.flagIn(name);
    const known = table.get(flag);
    if (known && known.combines !== (combining === 'Y'))
      source.complain('Different combining flag in continued affix block', name);
    if (known && !known.isContinued) source.complain('Duplicate affix', name);
    if (!known && [...affixes.roles].some(([role, other]) => other === flag && !role.endsWith('FLAG')))
      source.complain('Affix also used for BAD/RARE/KEEPCASE/NEEDAFFIX/NEEDCOMPOUND/NOSUGGEST', name);
    const affix = known ?? { combines: combining === 'Y', rules: [], isContinued: false };
    affix.isContinued = rest[0] === 'S';
    this.checkTrailing(rest[Number(affix.isContinued)]);
    if (combining !== 'Y' && combining !== 'N') source.complain('Expected Y or N', combining);
    table.set(flag, affix);
    this.block = { flag, affix, remaining: parseInt(count) || 0 };
  }

  /** Puts a prefix into the prefix tree, unless the file has no room for it. */
  private postpone(affix: Affix, add: ByteString, condition: ByteString): boolean {
    const { prefixConditions } = this.draft.grammar;
    const source = condition === '.' ? '' : condition;
    if (source.length > longestText || prefixConditions.length > 0x7fff || !isValidWord(add)) return false;
    affix.id ??= this.draft.newId('prefix');
    if (affix.id === undefined) return false;
    if (!prefixConditions.includes(source)) prefixConditions.push(source);
    const flags = affix.combines ? 0 : PrefixFlag.standsAlone;
    this.draft.prefixes.add(foldWord(add), flags | (affix.id << 8) | (prefixConditions.indexOf(source) << 16), 0);
    return true;
  }

  private addCommonWords(words: readonly ByteString[]): void {
    const { grammar } = this.draft;
    grammar.commonWords = [...new Set([...grammar.commonWords, ...words])];
  }

  private addBan(pair: Pair): void {
    const { compoundBans } = this.draft.grammar;
    if (!compoundBans.some((other) => other.join(' ') === pair.join(' '))) compoundBans.push(pair);
  }

  private readReplacement(name: ByteString, [from, to, extra]: readonly ByteString[]): void {
    const { grammar } = this.draft;
    if (to === undefined || to[0] === '#')
      return void (isCount(from) || this.source.complain('Expected REP(SAL) count'));
    if (extra !== undefined && extra[0] !== '#') this.source.complain('Trailing text', extra);
    const [old, fresh] = [from, to].map((each) => foldWord(each.replaceAll('_', ' ')).slice(0, longestText));
    if (!this.closedLists[name]) (name === 'REP' ? grammar.replacements : grammar.soundReplacements).push([old, fresh]);
  }

  private readSimilar(letters: ByteString): void {
    const { grammar } = this.draft;
    if (!this.values.has('MAP')) {
      this.values.set('MAP', letters);
      if (!isCount(letters)) this.source.complain('Expected MAP count');
    } else if (!this.closedLists.MAP) {
      const all = codePointsOf(grammar.similar.replaceAll('/', '') + letters);
      if (new Set(all).size < all.length) this.source.complain('Duplicate character in MAP');
      else grammar.similar += `${letters}/`;
    }
  }

  private readSoundRule(from: ByteString, to: ByteString): void {
    const { grammar } = this.draft;
    if (this.closedLists.SAL) return;
    if (!isKeyOf(soundSwitches, from)) grammar.soundRules.push([foldWord(from), to === '_' ? '' : foldWord(to)]);
    else if (to === '1' || to === 'true') grammar.soundFlags |= soundSwitches[from];
    else grammar.soundFlags &= ~soundSwitches[from];
  }

  private finishSounds(): void {
    const { ctx, path } = this.source;
    const { grammar } = this.draft;
    const [from, to] = [this.values.get('SOFOFROM'), this.values.get('SOFOTO')];
    if (from === undefined && to === undefined) return;
    if (from === undefined || to === undefined) say(ctx, `Missing SOFO${from ? 'TO' : 'FROM'} line in ${path}`);
    else if (grammar.soundRules.length > 0) say(ctx, `Both SAL and SOFO lines in ${path}`);
    else if (codePointsOf(from).length !== codePointsOf(to).length) throw malformed();
    else grammar.soundTable = [from, to];
  }

  private idFor(flag: Flag): ByteString {
    const { compoundIds } = this.affixes;
    const id = compoundIds.get(flag) ?? this.draft.newId('compound');
    if (id === undefined) return (say(this.source.ctx, 'Too many compound flags'), '');
    compoundIds.set(flag, id);
    return String.fromCharCode(id);
  }

  private finishCompounds(): void {
    const { grammar } = this.draft;
    if (this.values.has('COMPOUNDSYLMAX') && !this.values.has('SYLLABLE'))
      say(this.source.ctx, 'COMPOUNDSYLMAX used without SYLLABLE');
    for (const rule of this.compoundRules) {
      const ids = rule.replace(/[^/?*+[\]]+/g, (flags) =>
        this.affixes
          .flagsIn(flags.replace(/[()]/g, this.affixes.flagType === 'num' ? ',' : ''))
          .map((flag) => this.idFor(flag))
          .join(''),
      );
      grammar.compoundRules += (grammar.compoundRules && '/') + ids;
    }
  }
}

/** Settings for the whole language go into `draft`. */
export function readAffixFile(draft: Draft, source: SourceFile): Affixes {
  const reader = new AffixReader(draft, source);
  reader.read();
  return reader.affixes;
}
