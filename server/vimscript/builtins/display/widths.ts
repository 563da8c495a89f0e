import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { displayWidth } from '../../../editor/geometry/columns.ts';
import { setWidthOverrides, widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { codePointsOf } from '../../../text/utf8.ts';
import { codePointWidth, printableText, stringWidth, type WidthOverride } from '../../../text/width.ts';
import { optional, toList, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

function readOverride(item: VimValue, index: number): WidthOverride {
  if (!(item instanceof VimList)) throw new VimError(`E1109: List item ${index} is not a List`);
  const [first, last, cells] = item.items;
  if (typeof first === 'number' && first < 0x80) throw new VimError('E1114: Only values of 0x80 and higher supported');
  if (item.items.length !== 3 || typeof first !== 'number' || typeof last !== 'number' || typeof cells !== 'number') {
    throw new VimError(`E1110: List item ${index} does not contain 3 numbers`);
  }
  if (last < first) throw new VimError(`E1111: List item ${index} range invalid`);
  if (cells !== 1 && cells !== 2) throw new VimError(`E1112: List item ${index} cell width invalid`);
  return [first, last, cells];
}

/** The characters of 'listchars' and 'fillchars' must stay one cell wide. */
function checkFillers(ctx: Context, overrides: readonly WidthOverride[]): void {
  const rules = { ...widthRulesOf(ctx), overrides };
  const holders = [ctx.options, ...[...ctx.editor.windows.values()].map(({ options }) => options)];
  for (const [name, number] of [
    ['listchars', 834],
    ['fillchars', 835],
  ] as const) {
    const isTooWide = holders.some((options) =>
      codePointsOf(options[name]).some((code) => codePointWidth(code, rules) > 1),
    );
    if (isTooWide) throw new VimError(`E${number}: Conflicts with value of '${name}'`);
  }
}

export const widthBuiltins = [
  defineBuiltin({
    signature: 'strwidth(text)',
    doc: 'The cells that a text takes, with a tab as one.',
    isFast: true,
    run: (ctx, [text]) => stringWidth(toText(text), widthRulesOf(ctx)),
  }),
  defineBuiltin({
    signature: 'strdisplaywidth(text, column?)',
    doc: 'The cells that a text would take in the current window, from a virtual column on.',
    run: (ctx, [text, column]) => displayWidth(ctx, ctx.window, toText(text), optional(column, toNumber, 0)),
  }),
  defineBuiltin({
    signature: 'strtrans(text)',
    doc: 'A text with its unprintable characters written as they are shown.',
    isFast: true,
    failure: () => '',
    run: (ctx, [text]) => printableText(toText(text), widthRulesOf(ctx)),
  }),
  defineBuiltin({
    signature: 'setcellwidths(list)',
    doc: 'Says how many cells ranges of characters take.',
    run: (ctx, [list]) => {
      const overrides = toList(list)
        .items.map(readOverride)
        .sort((left, right) => left[0] - right[0]);
      const overlapping = overrides.find(([first], index) => index > 0 && first <= overrides[index - 1][1]);
      if (overlapping) throw new VimError(`E1113: Overlapping ranges for 0x${overlapping[0].toString(16)}`);
      checkFillers(ctx, overrides);
      setWidthOverrides(ctx, overrides);
    },
  }),
  defineBuiltin({
    signature: 'getcellwidths()',
    doc: 'What `setcellwidths()` was given.',
    run: (ctx) => new VimList(widthRulesOf(ctx).overrides.map((override) => new VimList([...override]))),
  }),
];
