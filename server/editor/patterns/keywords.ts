import { type CharacterSet, keywordSet, lispKeywordSet } from '../../regex/character-set.ts';
import type { TextBuffer } from '../buffer.ts';

/** The keyword characters of a buffer, by 'iskeyword' and 'lisp'. */
export function keywordsOf({ options }: TextBuffer): CharacterSet {
  return (options.lisp ? lispKeywordSet : keywordSet)(options.iskeyword);
}
