// Cuts the argument of `:syntax` into its parts, without giving them meaning.
import { VimError } from '../../editor/errors.ts';
import { findPatternEnd } from '../../regex/delimiter.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { characterAt } from '../../text/characters.ts';
import { type ItemFlag, itemFlags } from './rules.ts';

export type Part =
  | { readonly kind: 'word'; readonly text: ByteString }
  | { readonly kind: 'flag'; readonly flag: ItemFlag }
  | { readonly kind: 'list'; readonly key: string; readonly names: readonly ByteString[] }
  | { readonly kind: 'value'; readonly key: string; readonly value: ByteString }
  | { readonly kind: 'pattern'; readonly key: string; readonly source: ByteString; readonly offsets: ByteString };

export interface SyntaxArgument {
  readonly subcommand: string;
  readonly parts: readonly Part[];
  /** The index of the `|` that ends the command, or the length of the argument. */
  readonly end: number;
}

const listKeys: Readonly<Record<string, RegExp | undefined>> = {
  keyword: /^(?:contains|containedin|nextgroup)(?=[ \t=])/i,
  match: /^(?:contains|containedin|nextgroup)(?=[ \t=])/i,
  region: /^(?:contains|containedin|nextgroup)(?=[ \t=])/i,
  cluster: /^(?:contains|add|remove)(?=[ \t=])/i,
};
/** A keyword item takes these as words. */
const notForKeywords = /^(?:display|fold|extend)$/;

class PartReader {
  readonly parts: Part[] = [];
  index: number;
  /** Whose grammar applies. After `sync match` it is that of `match`. */
  private grammar: string;
  private wantsName: boolean;
  private wantsPattern = false;

  constructor(
    private readonly text: ByteString,
    private readonly subcommand: string,
  ) {
    this.index = subcommand.length;
    this.grammar = subcommand;
    this.wantsName = subcommand in listKeys;
    this.wantsPattern = subcommand === 'match';
  }

  private get rest(): ByteString {
    return this.text.slice(this.index);
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    this.index += match?.[0].length ?? 0;
    return match;
  }

  readAll(): void {
    while ((this.index = skipBlanks(this.text, this.index)) < this.text.length) {
      const next = this.text[this.index];
      if (next === '"' && !this.wantsPattern) this.take(/^.*/);
      else if (next === '\n' || (next === '|' && !this.wantsPattern)) return;
      else if (this.wantsName || !this.readOption()) this.readPlain();
    }
  }

  private readList(key: string): void {
    if (!this.take(/^[ \t]*=[ \t]*/)) throw new VimError(`E405: Missing equal sign: ${key}${this.rest}`);
    const written = this.take(
      /^(?:[^ \t,|\n]|\\\|)(?:\\\||[^ \t,\n])*(?:[ \t]*,[ \t]*(?:[^ \t,|"\n](?:\\\||[^ \t,\n])*)?)*/,
    )?.[0];
    if (written === undefined) throw new VimError(`E406: Empty argument: ${key}=${this.rest}`);
    this.parts.push({ kind: 'list', key, names: written.split(/[ \t]*,[ \t]*/).filter((name) => name !== '') });
  }

  private readPattern(key: string): void {
    const { rest } = this;
    const end = findPatternEnd(rest, 1, rest[0]);
    if (rest.length < 3 || end === rest.length) {
      throw new VimError(
        key === 'linecont'
          ? `E404: Illegal arguments: ${this.text.slice(5)}`
          : `E401: Pattern delimiter not found: ${rest}`,
      );
    }
    this.index += end + 1;
    const offsets = this.take(/^(?:(?:[mhr][se]=[seb](?:[-+]\d+)?|lc=\d+),?)*/)?.[0] ?? '';
    if (/^[^ \t|"\n]/.test(this.rest)) throw new VimError(`E402: Garbage after pattern: ${rest}`);
    this.parts.push({ kind: 'pattern', key, source: rest.slice(1, end), offsets });
    this.wantsPattern = false;
  }

  private readRegionPart(): boolean {
    const key = this.take(/^(?:start|skip|end|matchgroup)\b/i)?.[0].toLowerCase();
    if (key === undefined) return false;
    if (!this.take(/^[ \t]*=[ \t]*/)) throw new VimError(`E398: Missing '=': ${this.text.slice(7)}`);
    if (key === 'matchgroup') this.parts.push({ kind: 'value', key, value: this.take(/^[^ \t]*/)?.[0] ?? '' });
    else this.readPattern(key);
    return true;
  }

  private readOption(): boolean {
    const { grammar } = this;
    const keys = listKeys[grammar];
    if (!keys) return false;
    const key = this.take(keys)?.[0].toLowerCase();
    const word = /^[a-z]+(?=[ \t|"\n]|$)/i.exec(this.rest)?.[0].toLowerCase() ?? '';
    const flag = itemFlags.find((name) => name === word && !(grammar === 'keyword' && notForKeywords.test(name)));
    if (key === 'contains' && grammar === 'keyword') throw new VimError('E395: Contains argument not accepted here');
    if (key !== undefined) this.readList(key);
    else if (flag) {
      this.index += word.length;
      this.parts.push({ kind: 'flag', flag });
    } else if (this.take(/^cchar=/i)) {
      const value = characterAt(this.text, this.index);
      if (value < ' ') throw new VimError('E844: Invalid cchar value');
      this.index += value.length;
      this.parts.push({ kind: 'value', key: 'cchar', value });
    } else if (word === 'grouphere' || word === 'groupthere') {
      if (this.subcommand !== 'sync') throw new VimError('E393: group[t]here not accepted here');
      this.parts.push({
        kind: 'value',
        key: word,
        value: this.take(/^\w+[ \t]+([^ \t]*)/)?.[1] ?? this.take(/^\w+/)?.[0] ?? '',
      });
    } else return grammar === 'region' && this.readRegionPart();
    return true;
  }

  private readPlain(): void {
    if (this.wantsPattern && !this.wantsName) return this.readPattern(this.grammar === 'sync' ? 'linecont' : 'match');
    const text =
      this.take(this.subcommand in listKeys || this.subcommand === 'iskeyword' ? /^[^ \t\n]+/ : /^[^ \t|\n]+/)?.[0] ??
      '';
    this.parts.push({ kind: 'word', text });
    this.wantsName = false;
    if (this.grammar !== 'sync') return;
    const keyword = text.toLowerCase();
    this.wantsPattern = keyword === 'match' || keyword === 'linecont';
    this.wantsName = keyword === 'match' || keyword === 'region';
    if (this.wantsName) this.grammar = keyword;
  }
}

/** Throws if the argument is malformed. */
export function readSyntaxArgument(text: ByteString): SyntaxArgument {
  const subcommand = /^[a-z]*/i.exec(text)?.[0] ?? '';
  const reader = new PartReader(text, subcommand);
  reader.readAll();
  return { subcommand, parts: reader.parts, end: Math.min(reader.index, text.length) };
}
