// What 'diffopt' says.
import { cachedParser } from '../../editor/geometry/option-values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Algorithm } from '../../text/diff/algorithms.ts';
import { type DiffOptions, whiteSpaceRules } from '../../text/diff/lines.ts';
import { foldCase } from '../../text/letter-case.ts';

export interface DiffSettings {
  readonly flags: ReadonlySet<string>;
  readonly context: number;
  readonly foldColumn: number;
  /** Blocks of up to so many lines are aligned. */
  readonly lineMatch: number;
  readonly inline: string;
  readonly hasFiller: boolean;
  /** The kind of white space that does not count. */
  readonly ignoredSpace: keyof typeof whiteSpaceRules | undefined;
  /** What counts of a text when it is compared. */
  readonly essence: (text: ByteString) => ByteString;
  readonly comparing: DiffOptions;
}

export const parseDiffSettings = cachedParser((value): DiffSettings => {
  const flags = new Set(value.split(','));
  const values = new Map(value.split(',').map((item) => item.split(':') as [string, string]));
  const lineMatch = Number(values.get('linematch') ?? 0);
  const ignoredSpace = flags.has('iwhiteall')
    ? 'all'
    : flags.has('iwhite')
      ? 'amount'
      : flags.has('iwhiteeol')
        ? 'atEnd'
        : undefined;
  const ignoresCase = flags.has('icase');
  const essence = (text: ByteString): ByteString => {
    const spaced = ignoredSpace ? whiteSpaceRules[ignoredSpace](text) : text;
    return ignoresCase ? foldCase(spaced) : spaced;
  };
  return {
    flags,
    context: Math.max(1, Number(values.get('context') ?? 6)),
    foldColumn: Math.min(9, Number(values.get('foldcolumn') ?? 2)),
    lineMatch,
    inline: values.get('inline') ?? 'simple',
    hasFiller: flags.has('filler') || values.has('linematch'),
    ignoredSpace,
    essence,
    comparing: {
      algorithm: values.get('algorithm') as Algorithm | undefined,
      essence: ignoredSpace || ignoresCase ? essence : undefined,
      ignoresBlankLines: flags.has('iblank'),
      usesIndent: flags.has('indent-heuristic'),
    },
  };
});
