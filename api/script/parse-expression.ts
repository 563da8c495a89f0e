import type { WireRecord } from '../../protocol/values.ts';
import { type OutlineNode, OutlineRecorder } from '../../server/vimscript/outline/outline.ts';
import { OutlineParser } from '../../server/vimscript/outline/parser.ts';
import { defineApi } from '../declaration.ts';
import { validationError } from '../errors.ts';
import { t } from '../types.ts';

function describeNode({ type, start, end, children, fields }: OutlineNode): WireRecord {
  const described = children.length > 0 ? children.map(describeNode) : undefined;
  return { type, start: [0, start], len: end - start, children: described, ...fields };
}

export const parseExpressionMethod = defineApi({
  name: 'nvim_parse_expression',
  since: 4,
  fast: true,
  doc: 'The tree of a Vimscript expression, its first error, and with `hl` its colours. Flags: `m` more expressions may follow, `E` a bar does not end it, `l` it starts as the target of `:let`.',
  params: { expr: t.string, flags: t.string, hl: t.boolean },
  returns: t.dict,
  run: (_ctx, { expr, flags, hl }) => {
    const [unknown] = /[^mEl]/.exec(flags) ?? [];
    if (unknown)
      throw validationError(`Invalid flag: '${unknown === '\0' ? '\\0' : unknown}' (${unknown.charCodeAt(0)})`);
    const tokens = new OutlineRecorder(expr, !flags.includes('E'));
    const tree = new OutlineParser(tokens, flags.includes('m'), flags.includes('l')).parse();
    const { problem, highlights } = tokens;
    const colors = highlights.map(({ start, end, isInvalid, group }) => [
      0,
      start,
      end,
      `Nvim${isInvalid ? 'Invalid' : ''}${group}`,
    ]);
    return {
      error: problem && { message: problem.message, arg: expr.slice(problem.index) },
      len: tokens.scanner.index,
      highlight: hl ? colors : undefined,
      ast: tree ? describeNode(tree) : null,
    };
  },
});
