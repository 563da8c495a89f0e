// Sound folding: turns a word into the way it sounds, by a table of letters or by Aspell's phonetic rules.
import { type ByteString, decodeUtf8, encodeUtf8 } from '../../text/bytes.ts';
import { type Grammar, type Pair, SoundFlag } from './format/spell-file.ts';
import { foldWord, isLetter, longestWord } from './letters.ts';

export type SoundFolder = (text: ByteString) => ByteString;

/** `LEAD(ONEOF)--<5^$` */
interface Rule {
  readonly lead: string;
  readonly oneOf: string | undefined;
  /** How many letters it looks at, and how many of those it replaces. */
  readonly length: number;
  readonly taken: number;
  /** The replacement is put back into the word, for other rules to work on. */
  readonly rewrites: boolean;
  readonly priority: number;
  readonly atStart: boolean;
  /** What follows it counts as a new word. */
  readonly restarts: boolean;
  readonly atEnd: boolean;
  readonly replacement: string;
}

function parseRule([from, to]: Pair): Rule {
  const [, lead = '', oneOf, marks = ''] = /^([^\d(<^$-]*)(?:\(([^)]*)\)?)?(.*)$/s.exec(decodeUtf8(from)) ?? [];
  const length = lead.length + Number(oneOf !== undefined);
  return {
    lead,
    oneOf,
    length,
    taken: Math.max(1, length - marks.replace(/[^-]/g, '').length),
    rewrites: marks.startsWith('<'),
    priority: Number(/\d/.exec(marks)?.[0] ?? 5),
    atStart: marks.includes('^'),
    restarts: marks.includes('^^'),
    atEnd: marks.includes('$'),
    replacement: decodeUtf8(to),
  };
}

const hasLetterAt = (word: string, index: number): boolean => isLetter(word.charCodeAt(index) || 0);

function hasLetters({ lead, oneOf }: Rule, word: string, index: number): boolean {
  return word.startsWith(lead, index) && (oneOf === undefined || oneOf.includes(word[index + lead.length] ?? '\0'));
}

function matches(rule: Rule, word: string, index: number): boolean {
  const { length, atStart, atEnd } = rule;
  if (!hasLetters(rule, word, index)) return false;
  const isFirst = word[index - 1] !== ' ' && !hasLetterAt(word, index - 1);
  if (atStart && !isFirst) return false;
  return !atEnd || ((atStart || !isFirst) && !hasLetterAt(word, index + length));
}

function ruleFolder({ soundRules, soundFlags }: Grammar): SoundFolder {
  const byLetter = new Map<string, Rule[]>();
  for (const rule of soundRules.map(parseRule))
    byLetter.set(rule.lead[0], [...(byLetter.get(rule.lead[0]) ?? []), rule]);
  /** A rule gives way to one that starts in its last letter and goes further. */
  const givesWay = (rule: Rule, word: string, index: number): boolean => {
    if (!(soundFlags & SoundFlag.followUp) || rule.length < 2 || rule.taken < rule.length) return false;
    const last = index + rule.length - 1;
    return (byLetter.get(word[last]) ?? []).some(
      (next) => next.length > 1 && next.priority >= rule.priority && !next.atStart && matches(next, word, last),
    );
  };
  return (text) => {
    let word = decodeUtf8(foldWord(text.slice(0, longestWord)));
    if (soundFlags & SoundFlag.removeAccents) word = word.replace(/[ \t]+/g, ' ').replace(/[^ \p{L}\p{Nd}]/gu, '');
    let sound = '';
    const emit = (letters: string): void => {
      [...letters].forEach((each, at) => {
        const collapses = soundFlags & SoundFlag.collapse || at < letters.length - 1;
        if (!collapses || !sound.endsWith(each)) sound += each;
      });
    };
    for (let index = 0, isRewritten = false, keepsUnruled = false; index < word.length;) {
      const rules = byLetter.get(word[index]);
      const rule = rules?.find((each) => matches(each, word, index) && !givesWay(each, word, index));
      if (rule?.rewrites && !isRewritten) {
        if (rule.replacement !== '' && [word[index], rule.replacement[0]].includes(sound.slice(-1)))
          sound = sound.slice(0, -1);
        word = word.slice(0, index) + rule.replacement.slice(0, word.length - index) + word.slice(index + rule.taken);
        isRewritten = true;
        continue;
      }
      // As in Neovim, whose `.sug` files depend on it: a blank, or a letter that none of its rules fits, stays unless
      // the last rule whose letters fitted was out of place.
      if (rules?.some((each) => hasLetters(each, word, index))) keepsUnruled = rule !== undefined;
      if (rule) emit(rule.replacement);
      else if (keepsUnruled && (rules || /[ \t]/.test(word[index]))) emit(rules ? word[index] : ' ');
      index += rule?.taken ?? 1;
      isRewritten = false;
      if (rule?.restarts) [word, index] = [word.slice(index), 0];
    }
    return encodeUtf8(sound.slice(0, longestWord));
  };
}

function tableFolder([from, to]: Pair): SoundFolder {
  const targets = [...decodeUtf8(to)];
  const table = new Map([...decodeUtf8(from)].map((letter, index) => [letter, targets[index]]));
  return (text) => {
    const sounds = [...decodeUtf8(text)].map((each) => (/[ \t]/.test(each) ? ' ' : (table.get(each) ?? '')));
    return encodeUtf8(sounds.join('').replace(/(.)\1+/gsu, '$1'));
  };
}

/** `undefined` for a language that says nothing of sounds. */
export function soundFolderFor(grammar: Grammar): SoundFolder | undefined {
  if (grammar.soundTable) return tableFolder(grammar.soundTable);
  return grammar.soundRules.length > 0 ? ruleFolder(grammar) : undefined;
}
