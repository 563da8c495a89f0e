import { fileNameSet, identifierSet, keywordSet, printableSet } from '../../../server/regex/character-set.ts';
import { Regex } from '../../../server/regex/regex.ts';

const sets = {
  keyword: keywordSet('@,48-57,_,192-255'),
  identifier: identifierSet('@,48-57,_,192-255'),
  fileName: fileNameSet('@,48-57,/,.,-,_,+,,,#,$,%,~,='),
  printable: printableSet('@,161-255'),
};

export const engineOf = (source, options = {}, inBuffer = false) =>
  new Regex(source, options).engine(inBuffer, () => sets, undefined);

export const subjectOf = (text, shouldContinue = () => true) => ({
  text,
  extend: () => {},
  isTextStart: (offset) => offset === 0,
  isTextEnd: (offset) => offset === text.length,
  isAt: () => false,
  shouldContinue,
});

export const describeMatch = (match) =>
  match && { start: match.start, end: match.end, groups: [1, 2, 3].map((index) => match.group(index) ?? '') };
