// Plain word lists (`:help spell-wordlist-format`).
import { canonicalEncodingName } from '../../../editor/options/encoding-names.ts';
import { type ByteString, isAscii } from '../../../text/bytes.ts';
import { WordFlag } from '../letters.ts';
import type { Draft } from './draft.ts';
import type { SourceFile } from './source-file.ts';

export const mostRegions = 8;
const markFlags: Readonly<Record<string, number>> = {
  '=': WordFlag.mixedCase | WordFlag.fixedCase,
  '?': WordFlag.rare,
  '!': WordFlag.banned,
};

function addLine(draft: Draft, source: SourceFile, word: ByteString, marks: ByteString): void {
  let [flags, regions] = [0, 0];
  for (const [index, mark] of [...marks].entries()) {
    const region = /\d/.test(mark) ? 2 ** (Number(mark) - 1) : 0;
    if (mark in markFlags) flags |= markFlags[mark];
    else if (region & draft.regions) regions |= region;
    else {
      source.complain(region ? 'Invalid region nr' : 'Unrecognized flags', marks.slice(index));
      break;
    }
  }
  draft.addWord(word, flags, [], false, regions || draft.region);
}

/** Returns how many words were left out for not being ASCII. */
export function readWordList(draft: Draft, source: SourceFile): number {
  let [hasEncoding, hasWords, skipped] = [false, false, 0];
  for (const line of source.lines()) {
    const [, name, value] = /^\/(encoding|regions)=(.*)/s.exec(line) ?? [];
    if (name === 'encoding') {
      if (hasEncoding) source.complain('Duplicate /encoding= line ignored', line);
      else if (hasWords) source.complain('/encoding= line after word ignored', line);
      else source.useEncoding(canonicalEncodingName(value), value);
      hasEncoding ||= !hasWords;
    } else if (name === 'regions') {
      if (draft.regions > 1) source.complain('Duplicate /regions= line ignored', line.slice(1));
      else if (value.length > 2 * mostRegions) source.complain('Too many regions', value);
      else {
        draft.grammar.regions = value.slice(0, value.length & ~1);
        draft.region = draft.regions;
      }
    } else if (line[0] === '/') source.complain('/ line ignored', line);
    else if (draft.isAsciiOnly && !isAscii(line)) skipped++;
    else {
      const [word, ...marks] = line.split('/');
      addLine(draft, source, word, marks.join('/'));
      hasWords = true;
    }
  }
  return skipped;
}
