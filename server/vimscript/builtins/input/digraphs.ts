import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimList, type VimValue } from '../../../editor/values.ts';
import { allDigraphs, defineDigraph } from '../../../modes/input/digraph-commands.ts';
import { digraphFor } from '../../../modes/input/digraphs.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { codePointsOf, encodeCodePoint } from '../../../text/utf8.ts';
import { requireBoolean, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';

function toPair(value: VimValue): ByteString[] {
  const codePoints = codePointsOf(toText(value));
  if (codePoints.length !== 2) throw new VimError(`E1214: Digraph must be just two characters: ${toText(value)}`);
  return codePoints.map(encodeCodePoint);
}

function setDigraph(ctx: Context, [characters, result]: readonly VimValue[]): true {
  const pair = toPair(characters).join('');
  const codePoints = codePointsOf(toText(result));
  if (codePoints.length !== 1) throw new VimError(`E1215: Digraph must be one character: ${toText(result)}`);
  defineDigraph(ctx, pair, codePoints[0]);
  return true;
}

export const digraphBuiltins = [
  defineBuiltin({
    signature: 'digraph_get(chars)',
    doc: 'The character that two characters enter.',
    failure: () => '',
    run(ctx, [characters]) {
      const [first, second] = toPair(characters);
      return digraphFor(ctx, first, second, false);
    },
  }),
  defineBuiltin({
    signature: 'digraph_getlist(listall?)',
    doc: "The user's digraphs, or all of them.",
    run(ctx, [all]) {
      const entries = allDigraphs(ctx)
        .slice(all !== undefined && requireBoolean(all, 1) ? 0 : 1)
        .flat();
      return new VimList(
        entries.map(([characters, codePoint]) => new VimList([characters, encodeCodePoint(codePoint)])),
      );
    },
  }),
  defineBuiltin({
    signature: 'digraph_set(chars, digraph)',
    doc: 'Define a digraph.',
    failure: () => false,
    run: setDigraph,
  }),
  defineBuiltin({
    signature: 'digraph_setlist(digraphlist)',
    doc: 'Define several digraphs.',
    failure: () => false,
    run(ctx, [list]) {
      const malformed = new VimError('E1216: digraph_setlist() argument must be a list of lists with two items');
      if (!(list instanceof VimList)) throw malformed;
      for (const item of list.items) {
        if (!(item instanceof VimList) || item.items.length !== 2) throw malformed;
        setDigraph(ctx, item.items);
      }
      return true;
    },
  }),
];
