// Mappings as scripts and listings see them.
import type { ApiRecord } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { isFilteredOut, type MessageChunk, type MessageContent } from '../../editor/messages.ts';
import type { ByteString } from '../../text/bytes.ts';
import { describeKeys, joinKeys, splitKeys } from '../../text/keys.ts';
import { printableText, stringWidth } from '../../text/width.ts';
import { shadowOf } from './definition.ts';
import { lettersForModes, type Mapping } from './mapping.ts';
import { describeLeftSide } from './notation.ts';

/**
 * `:help mapping-dict`. The API passes the number of the mapping's buffer, 0 for a global one, and gets both sides in a
 * notation that `nvim_set_keymap` reads back.
 */
export function mappingRecord(mapping: Mapping, apiBuffer?: number): ApiRecord {
  const { action, lhs, modes } = mapping;
  const isForApi = apiBuffer !== undefined;
  const shadow = shadowOf(lhs);
  const rhs = isForApi ? describeKeys(action.rhs, '<') : action.source;
  return {
    callback: action.callback,
    rhs: action.callback ? undefined : rhs,
    desc: action.description,
    lhs: describeLeftSide(joinKeys(lhs), isForApi),
    lhsraw: joinKeys(lhs),
    lhsrawalt: shadow && joinKeys(shadow),
    noremap: isForApi && action.remap === 'script' ? 2 : Number(action.remap !== 'all'),
    script: Number(action.remap === 'script'),
    expr: Number(action.isExpression),
    silent: Number(action.isSilent),
    sid: action.origin.scriptId,
    scriptversion: 1,
    lnum: action.origin.line,
    buffer: apiBuffer ?? Number(mapping.isLocal),
    nowait: Number(action.isNoWait),
    replace_keycodes: Number(action.replacesKeyCodes),
    mode: lettersForModes(modes),
    abbr: Number(mapping.isAbbreviation),
    mode_bits: modes,
  };
}

/** Named keys stand out. A space is named in a left-hand side, and at either end of a right-hand side. */
function keyChunks(ctx: Context, keys: ByteString, isLeftSide: boolean): MessageChunk[] {
  return splitKeys(keys).map((key, index, all) => {
    const namesSpace = isLeftSide || index === 0 || index === all.length - 1;
    const text = printableText(describeKeys(joinKeys([key]), namesSpace ? ' ' : ''), widthRulesOf(ctx));
    return text === key ? { text } : { text, highlight: 'SpecialKey' };
  });
}

/** The lines that `:map` shows for a mapping; none if `:filter` hides it. */
export function listingOf(ctx: Context, { lhs, modes, action, isLocal }: Mapping): MessageContent[] {
  const texts = [joinKeys(lhs), action.rhs, ...(action.description === undefined ? [] : [action.description])];
  if (texts.every((text) => isFilteredOut(ctx, text))) return [];
  const left = keyChunks(ctx, joinKeys(lhs), true);
  const width = stringWidth(left.map((chunk) => chunk.text).join(''), widthRulesOf(ctx));
  const special = action.callback?.describe() ?? (action.rhs === '' ? '<Nop>' : undefined);
  const lines: MessageContent[] = [
    [
      { text: lettersForModes(modes).padEnd(3) },
      ...left,
      { text: ' '.repeat(Math.max(1, 12 - width)) },
      action.remap === 'all' ? { text: ' ' } : { text: action.remap === 'none' ? '*' : '&', highlight: 'SpecialKey' },
      { text: isLocal ? '@' : ' ' },
      ...(special === undefined ? keyChunks(ctx, action.rhs, false) : [{ text: special, highlight: 'SpecialKey' }]),
    ],
  ];
  if (action.description !== undefined) lines.push(' '.repeat(17) + action.description);
  const origin = ctx.options.verbose > 0 ? ctx.ports.script.describeOrigin(ctx, action.origin) : undefined;
  return origin === undefined ? lines : [...lines, `\tLast set from ${origin}`];
}
