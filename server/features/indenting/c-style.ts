// 'cinoptions', by name (`:help cinoptions-values`).
import { shiftWidth } from '../../editing/indent/indent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';

/** For each setting, its letter and its default. */
const settings = {
  level: '>s',
  braceAtLineEnd: 'e0',
  withoutBraces: 'n0',
  firstBrace: 'f0',
  openingBrace: '{0',
  closingBrace: '}0',
  braceInMargin: '^0',
  jumpLabel: 'L-1',
  caseLabel: ':s',
  afterCase: '=s',
  alignsWithCase: 'l0',
  alignsBreak: 'b0',
  scopeLabel: 'gs',
  afterScope: 'hs',
  namespace: 'N0',
  linkage: 'E0',
  parameters: 'ps',
  returnType: 'ts',
  baseClass: 'is',
  continuation: '+s',
  insideComment: 'c3',
  ignoresCommentText: 'C0',
  comment: '/0',
  unclosed: '(2s',
  unclosedDeeper: 'us',
  indentsAfterLeadingParenthesis: 'U0',
  alignsWithBlank: 'w0',
  afterTrailingParenthesis: 'W0',
  condition: 'k0',
  closesAtLineStart: 'm0',
  closesAtPreviousLine: 'M0',
  java: 'j0',
  javaScript: 'J0',
  parenthesisLines: ')20',
  commentLines: '*70',
  hashComments: '#0',
  pragmas: 'P0',
} as const;

/** Amounts are in screen cells; the others are on unless they are 0. */
export type CStyle = Readonly<Record<keyof typeof settings, number>>;

function amountOf(written: string, step: number): number {
  const [, sign, digits, unit] = /^(-?)(\d*\.?\d*)(s?)/.exec(written) ?? [];
  const amount = unit === '' ? parseInt(digits, 10) || 0 : Math.round((digits === '' ? 1 : Number(digits) || 0) * step);
  return sign === '' ? amount : -amount;
}

export function cStyleOf(buffer: TextBuffer): CStyle {
  const given = buffer.options.cinoptions.split(',');
  const entries = Object.entries(settings).map(([name, standard]) => {
    const item = given.findLast((each) => each[0] === standard[0]) ?? standard;
    return [name, amountOf(item.slice(1), shiftWidth(buffer))];
  });
  return Object.fromEntries(entries) as CStyle;
}
