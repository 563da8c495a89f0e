import type { Context } from '../../../editor/context.ts';
import { hexColor } from '../../../editor/highlights/colors.ts';
import { type Definition, styleOf } from '../../../editor/highlights/definition.ts';
import { groupTableOf } from '../../../editor/highlights/group-table.ts';
import { findHighlightGroup } from '../../../editor/highlights/groups.ts';
import { overridesFor, resolveGroup } from '../../../editor/highlights/resolve.ts';
import { namesOfAttributes } from '../../../editor/highlights/style.ts';
import { uisOf } from '../../../screen/ui/ui.ts';
import { asciiLowerCase, type ByteString } from '../../../text/bytes.ts';
import { optional, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';

const colorParts = { fg: 'foreground', bg: 'background', sp: 'special' } as const;

function usesRgb(ctx: Context): boolean {
  return ctx.options.termguicolors || uisOf(ctx.seat).some((ui) => ui.isRgb && !ui.terminal.hasOutput);
}

function attributeOf(ctx: Context, definition: Definition, what: ByteString, isRgb: boolean): ByteString {
  const [, color, asNumber] = /^(fg|bg|sp)(#?)/.exec(what) ?? [];
  if (!color) {
    const names: string[] = namesOfAttributes(isRgb ? definition.attributes : definition.terminalAttributes);
    return what !== '' && names.some((name) => name.startsWith(what === 'inverse' ? 'reverse' : what)) ? '1' : '';
  }
  const part = colorParts[color as keyof typeof colorParts];
  if (!isRgb) {
    const index = { foreground: definition.terminalForeground, background: definition.terminalBackground, special: -1 }[
      part
    ];
    return index < 0 ? '' : String(index);
  }
  const value = styleOf(definition, groupTableOf(ctx.editor).normal)[part];
  if (asNumber && usesRgb(ctx)) return value < 0 ? '' : hexColor(value).name;
  return definition[part]?.name ?? '';
}

function groupLookUps(idName: string, existsName: string): BuiltinDeclaration[] {
  return [
    defineBuiltin({
      signature: `${idName}(name)`,
      doc: 'The id of a highlight group, or 0.',
      run: (ctx, [name]) => findHighlightGroup(ctx, toText(name)),
    }),
    defineBuiltin({
      signature: `${existsName}(name)`,
      doc: 'Whether a highlight group exists.',
      run: (ctx, [name]) => Number(findHighlightGroup(ctx, toText(name)) > 0),
    }),
  ];
}

export const highlightBuiltins = [
  ...groupLookUps('hlID', 'hlexists'),
  ...groupLookUps('highlightID', 'highlight_exists'),
  defineBuiltin({
    signature: 'synIDtrans(id)',
    doc: 'The id of the group at the end of the links of a highlight group.',
    run: (ctx, [id]) => {
      const table = groupTableOf(ctx.editor);
      return table.has(toNumber(id)) ? resolveGroup(table, toNumber(id), overridesFor(ctx, ctx.window)).id : 0;
    },
  }),
  defineBuiltin({
    signature: 'synIDattr(id, what, mode?)',
    doc: "A highlight group's name, or one of its colours or attributes.",
    failure: () => '',
    run: (ctx, [id, what, mode]) => {
      const table = groupTableOf(ctx.editor);
      if (!table.has(toNumber(id))) return '';
      const { name, definition } = table.get(toNumber(id));
      const wanted = asciiLowerCase(toText(what));
      if (wanted.startsWith('n') && !wanted.startsWith('no')) return name;
      const kind = asciiLowerCase(optional(mode, toText, ''))[0];
      return attributeOf(ctx, definition, wanted, kind === 'g' || (kind !== 'c' && usesRgb(ctx)));
    },
  }),
];
