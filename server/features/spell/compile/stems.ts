// Reads a `.dic` file, and adds each of its words in all the forms that its affixes give.
import { reportError } from '../../../editor/messages.ts';
import { type ByteString, isAscii } from '../../../text/bytes.ts';
import { codePointLength, codePointStart } from '../../../text/utf8.ts';
import { WordFlag } from '../letters.ts';
import type { Affix, Affixes, AffixRule, Flag, Role } from './affixes.ts';
import type { Draft } from './draft.ts';
import { say, type SourceFile } from './source-file.ts';

const roleFlags: readonly [Role, number][] = [
  ['KEEPCASE', WordFlag.mixedCase | WordFlag.fixedCase],
  ['RARE', WordFlag.rare],
  ['BAD', WordFlag.banned],
  ['NEEDCOMPOUND', WordFlag.compoundOnly],
  ['COMPOUNDROOT', WordFlag.compoundRoot],
  ['NOSUGGEST', WordFlag.notSuggested],
];

/** A stem, or a stem with affixes. */
interface Form {
  readonly word: ByteString;
  readonly flags: number;
  readonly prefixIds: readonly number[];
  readonly compoundIds: readonly number[];
  readonly affixCount: number;
  /** It has one half of a circumfix. */
  readonly isHalf: boolean;
}

function attach(word: ByteString, { strip, add }: AffixRule, isPrefix: boolean): ByteString | undefined {
  let [start, end] = [0, word.length];
  for (let count = 0; count < strip && start < end; count++) {
    if (isPrefix) start += codePointLength(word, start);
    else end = codePointStart(word, end - 1);
  }
  if (start >= end) return undefined;
  return isPrefix ? add + word.slice(start) : word.slice(0, end) + add;
}

class Inflector {
  constructor(
    private readonly draft: Draft,
    private readonly affixes: Affixes,
  ) {}

  addStem(word: ByteString, flags: readonly Flag[]): void {
    const bare = { word, flags: 0, prefixIds: [], compoundIds: [], affixCount: 0, isHalf: false };
    const stem = this.withFlags(bare, flags);
    this.store(stem, flags);
    this.addSuffixed(stem, flags, true);
    for (const [form, rule, affix] of this.formsOf(stem, flags, true)) {
      if (affix.combines) this.addSuffixed(form, rule.flags, false);
    }
  }

  private withFlags(form: Form, flags: readonly Flag[]): Form {
    const { affixes } = this;
    if (flags.length === 0) return form;
    return {
      ...form,
      flags: roleFlags.reduce((all, [role, flag]) => (affixes.has(flags, role) ? all | flag : all), form.flags),
      prefixIds: [...form.prefixIds, ...flags.flatMap((flag) => affixes.prefixes.get(flag)?.id ?? [])],
      compoundIds: [...form.compoundIds, ...flags.flatMap((flag) => affixes.compoundIds.get(flag) ?? [])],
    };
  }

  private store({ word, flags, prefixIds, compoundIds, isHalf }: Form, own: readonly Flag[]): void {
    this.draft.addWord(word, flags, [...prefixIds, ...compoundIds], isHalf || this.affixes.has(own, 'NEEDAFFIX'));
  }

  /** A form takes up to two suffixes, and with `mayPrefix` a prefix that it or a suffix names. */
  private addSuffixed(base: Form, flags: readonly Flag[], mayPrefix: boolean): void {
    for (const [form, rule, affix] of this.formsOf(base, flags, false)) {
      if (form.affixCount === 1) this.addSuffixed(form, rule.flags, mayPrefix && affix.combines);
      if (mayPrefix && affix.combines) this.formsOf(form, [...new Set([...flags, ...rule.flags])], true, true);
    }
  }

  /** Stores and returns `base` with each affix of one side that `flags` name. */
  private formsOf(
    base: Form,
    flags: readonly Flag[],
    isPrefix: boolean,
    mustCombine = false,
  ): [Form, AffixRule, Affix][] {
    const forms: [Form, AffixRule, Affix][] = [];
    for (const flag of flags) {
      const affix = (isPrefix ? this.affixes.prefixes : this.affixes.suffixes).get(flag);
      if (!affix || (mustCombine && !affix.combines)) continue;
      for (const rule of affix.rules) {
        const form = rule.condition(base.word) && this.inflect(base, affix, rule, isPrefix);
        if (!form) continue;
        this.store(form, rule.flags);
        forms.push([form, rule, affix]);
      }
    }
    return forms;
  }

  private inflect(base: Form, affix: Affix, rule: AffixRule, isPrefix: boolean): Form | undefined {
    const { affixes, draft } = this;
    const isCircumfix = affixes.has(rule.flags, 'CIRCUMFIX');
    const word = attach(base.word, rule, isPrefix);
    if (word === undefined || (base.affixCount > 0 && isCircumfix !== base.isHalf)) return undefined;
    const { flags, prefixIds, compoundIds } = this.withFlags(base, rule.flags);
    const isOutside = draft.grammar.compoundRules !== '' && !affixes.has(rule.flags, 'COMPOUNDPERMITFLAG');
    const edge = isPrefix ? WordFlag.noCompoundBefore : WordFlag.noCompoundAfter;
    return {
      word,
      flags: flags | (isOutside ? edge : 0) | (draft.prefixes.isEmpty ? 0 : WordFlag.hasAffix),
      prefixIds: affix.combines ? prefixIds : [],
      compoundIds: affixes.has(rule.flags, 'COMPOUNDFORBIDFLAG') ? [] : compoundIds,
      affixCount: base.affixCount + 1,
      isHalf: isCircumfix && !base.isHalf,
    };
  }
}

export function readStems(draft: Draft, source: SourceFile, affixes: Affixes): void {
  const { ctx, path } = source;
  const inflector = new Inflector(draft, affixes);
  const lines = source.lines();
  const count = lines.next();
  if (count.done || !/^[ \t]*\d/.test(count.value)) reportError(ctx, `E760: No word count in ${path}`);
  const seen = new Set<ByteString>();
  let [duplicates, skipped] = [0, 0];
  for (const line of lines) {
    const [, escaped, flags = ''] = /^((?:\\[\\/]|[^/])*)(?:\/([^\t]*))?/s.exec(line) ?? [];
    const word = escaped.replace(/\\([\\/])/g, '$1');
    if (word === '') continue;
    if (draft.isAsciiOnly && !isAscii(word)) skipped++;
    else {
      if (seen.has(word) && (++duplicates === 1 || ctx.options.verbose > 0))
        source.complain(ctx.options.verbose > 0 ? 'Duplicate word' : 'First duplicate word', word);
      seen.add(word);
      inflector.addStem(word, affixes.flagsIn(flags));
    }
  }
  if (duplicates > 0) say(ctx, `${duplicates} duplicate word(s) in ${path}`);
  if (skipped > 0) say(ctx, `Ignored ${skipped} word(s) with non-ASCII characters in ${path}`);
}
