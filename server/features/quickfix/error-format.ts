// Turns 'errorformat' into patterns (`:help errorformat`).
import { VimError } from '../../editor/errors.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface LineFormat {
  /** What kind of line it is, such as `E` or `C`; '' for a message of one line. */
  readonly prefix: string;
  /** `+` makes the whole line the message, and `-` leaves it out. */
  readonly flag: string;
  /** `%>`: the next line is tried from this format on. */
  readonly resumes: boolean;
  readonly pattern: ByteString;
  /** The letter of each group of the pattern, from group 1 on. */
  readonly fields: readonly string[];
}

const number = '\\d\\+';
const fieldPatterns: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'bnleckv'].map((letter) => [letter, number])),
  f: '.\\{-1,}',
  t: '.',
  m: '.\\+',
  r: '.*',
  p: '[-\t .]*',
  s: '.\\+',
  o: '.\\+',
};

export function compileErrorFormat(option: ByteString): LineFormat[] {
  const parts = option.match(/(?:\\[^]?|[^,\\])*(?:, *|$)/g)?.filter((part) => part !== '') ?? [];
  if (parts.length === 0) throw new VimError("E378: 'errorformat' contains no pattern");
  return parts.map((part) => compileFormat(/^(?:\\[^]?|[^,\\])*/.exec(part)?.[0] ?? ''));
}

function compileFormat(text: ByteString): LineFormat {
  const [head, flag = '', prefix = ''] = /^(?:%([-+]?)([DXAEWINCZGOPQ]))?/.exec(text) ?? [''];
  const fields: string[] = [];
  let resumes = false;
  const pattern = text
    .slice(head.length)
    .replace(/%\*(?:\[\^?[^][^\]]*\]?|\\?[^]?)|%[^]?|\\[^]|[.*^$~[]/g, (item, index: number, whole: string) => {
      if (item[0] !== '%') return item[0] === '\\' ? item[1] : `\\${item}`;
      const letter = item[1] ?? '';
      if (letter === '*') return skipped(item.slice(2));
      if (letter !== '' && '%\\.^$~['.includes(letter)) return letter;
      if (letter === '#' || letter === '>') return letter === '#' ? '*' : ((resumes = true), '');
      if (!Object.hasOwn(fieldPatterns, letter)) {
        if (index > 0 || head !== '') throw new VimError(`E377: Invalid %${letter} in format string`);
        throw new VimError(
          `E376: Invalid %${'+-'.includes(letter) ? (whole[2] ?? '') : letter} in format string prefix`,
        );
      }
      checkField(letter, prefix, fields);
      fields.push(letter);
      // A name that something literal follows may hold anything. Otherwise only file name characters tell where it ends.
      const next = whole[index + 2];
      return `\\(${letter !== 'f' ? fieldPatterns[letter] : next === undefined ? '.\\+' : '\\%'.includes(next) ? '\\f\\+' : fieldPatterns.f}\\)`;
    });
  return { prefix, flag, resumes, pattern: `^${pattern}$`, fields };
}

function checkField(letter: string, prefix: string, fields: readonly string[]): void {
  if (fields.includes(letter)) throw new VimError(`E372: Too many %${letter} in format string`);
  const isAboutFile = prefix !== '' && 'OPQ'.includes(prefix);
  const isUnexpected =
    letter === 'r' ? !isAboutFile : (isAboutFile || prefix === 'D' || prefix === 'X') && 'bnleckvtm'.includes(letter);
  if (isUnexpected) throw new VimError(`E373: Unexpected %${letter} in format string`);
}

/** `%*[a-z]` or `%*\d`: a run of characters that is passed over. */
function skipped(set: ByteString): ByteString {
  if (set[0] === '[' && !/^\[\^?[^][^\]]*\]$/.test(set)) throw new VimError('E374: Missing ] in format string');
  if (set[0] !== '[' && set[0] !== '\\') throw new VimError(`E375: Unsupported %${set} in format string`);
  return `${set}\\+`;
}
