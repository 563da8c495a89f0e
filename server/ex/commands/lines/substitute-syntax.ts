// The argument of `:substitute`.
import { VimError } from '../../../editor/errors.ts';
import { readDelimitedPattern } from '../../../regex/delimiter.ts';
import { type ByteString, skipBlanks } from '../../../text/bytes.ts';

export interface WrittenSubstitution {
  /** Left out if the last substitution is repeated. */
  readonly pattern?: ByteString;
  readonly replacement?: ByteString;
  /** The delimiter after the pattern has been typed. */
  readonly hasReplacement: boolean;
  /** The old form `\&`: the empty pattern means that of the last substitution. */
  readonly wantsOwnPattern: boolean;
  readonly flags: ByteString;
  readonly digits: ByteString;
  /** What is left before the next command, other than a comment. */
  readonly rest: ByteString;
  /** The index of the `|` that ends the command, or the length of the argument. */
  readonly end: number;
}

export interface SubstituteFlags {
  readonly isGlobal: boolean;
  readonly confirms: boolean;
  readonly onlyCounts: boolean;
  readonly mayMiss: boolean;
  readonly ignoresCase: boolean | undefined;
  readonly prints: boolean;
  readonly numbered: boolean;
  readonly asList: boolean;
}

export function startsWithPattern(argument: ByteString): boolean {
  return /^[^ \t0-9cegriIp|"]/.test(argument);
}

export function checkDelimiter(argument: ByteString): void {
  if (/^[a-zA-Z]/.test(argument)) throw new VimError("E146: Regular expressions can't be delimited by letters");
  if (/^\\(?![/?&])/.test(argument)) throw new VimError('E10: \\ should be followed by /, ? or &');
}

function readTail(argument: ByteString, start: number): Pick<WrittenSubstitution, 'flags' | 'digits' | 'rest' | 'end'> {
  const [whole, flags, digits] = /^(&?[gcnerp#liI]*)[ \t]*(\d*)/.exec(argument.slice(start)) ?? [''];
  const restStart = skipBlanks(argument, start + whole.length);
  const isComment = argument[restStart] === '"';
  const end = restStart + argument.slice(restStart).search(isComment ? /\n|$/ : /[|\n]|$/);
  return { flags, digits, rest: isComment ? '' : argument.slice(restStart, end), end };
}

/** `mayHavePattern` is false for `:&` and `:~`. */
export function readSubstitution(argument: ByteString, mayHavePattern: boolean, isMagic: boolean): WrittenSubstitution {
  if (!mayHavePattern || !startsWithPattern(argument)) {
    return { hasReplacement: true, wantsOwnPattern: false, ...readTail(argument, 0) };
  }
  const isOldForm = argument[0] === '\\';
  const delimiter = argument.charAt(Number(isOldForm));
  const { pattern, end } = isOldForm ? { pattern: '', end: 1 } : readDelimitedPattern(argument, 1, delimiter, isMagic);
  let close = end + 1;
  while (close < argument.length && argument[close] !== delimiter) close += argument[close] === '\\' ? 2 : 1;
  return {
    pattern,
    replacement: argument.slice(end + 1, close),
    hasReplacement: end < argument.length,
    wantsOwnPattern: isOldForm && delimiter === '&',
    ...readTail(argument, Math.min(close + 1, argument.length)),
  };
}

/** `previous` counts if the flags start with `&`. */
export function readFlags(
  written: ByteString,
  previous: SubstituteFlags | undefined,
  isGlobalByDefault: boolean,
): SubstituteFlags {
  const base = written[0] === '&' ? previous : undefined;
  const toggled = (letter: string, initial: boolean | undefined): boolean =>
    !!initial !== (written.split(letter).length % 2 === 0);
  const caseFlag = /([iI])[^iI]*$/.exec(written)?.[1];
  const onlyCounts = written.includes('n') || !!base?.onlyCounts;
  return {
    isGlobal: toggled('g', base?.isGlobal ?? isGlobalByDefault),
    confirms: toggled('c', base?.confirms) && !onlyCounts,
    onlyCounts,
    mayMiss: toggled('e', base?.mayMiss),
    ignoresCase: caseFlag ? caseFlag === 'i' : base?.ignoresCase,
    prints: /[p#l]/.test(written) || !!base?.prints,
    numbered: written.includes('#') || !!base?.numbered,
    asList: written.includes('l') || !!base?.asList,
  };
}
