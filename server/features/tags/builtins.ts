// Tags and the tag stack for scripts.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { clamp, maxColumn } from '../../text/position.ts';
import { optional, requireText, toDict, toList, toNumber, toText } from '../../vimscript/arguments.ts';
import { readPositionList } from '../../vimscript/builtins/text/positions.ts';
import { findWindow } from '../../vimscript/builtins/workspace/handles.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { isNull } from '../../vimscript/values/types.ts';
import { tagFiles } from './locations.ts';
import { findTags } from './lookup.ts';
import { type TagJump, tagStackOf } from './stack.ts';
import { checkStackUnlocked } from './tag-function.ts';
import { pathOfTag, type Tag } from './tag.ts';

function describeTag(ctx: Context, tag: Tag): VimDict {
  const { name, address, kind, isStatic, fields } = tag;
  const dict = VimDict.of({ name, filename: pathOfTag(ctx, tag), cmd: address, kind, static: Number(isStatic) });
  for (const [key, value] of fields) if (!dict.entries.has(key)) dict.set(key, value);
  return dict;
}

function describeJump({ name, bufferId, position, matchIndex, originId, userData }: TagJump): VimDict {
  const from = [bufferId, position.line, Math.min(position.column + 1, maxColumn), position.offset ?? 0];
  const entries = { tagname: name, matchnr: matchIndex + 1, bufnr: originId, user_data: userData };
  return VimDict.of({ ...entries, from: new VimList(from) });
}

function readJump(ctx: Context, item: VimValue): TagJump[] {
  if (!(item instanceof VimDict)) return [];
  const [from, name] = [item.get('from'), item.get('tagname')];
  const place = from instanceof VimList ? readPositionList(ctx, from.items, false) : undefined;
  if (!place || name === undefined) return [];
  return [
    {
      name: toText(name),
      bufferId: place.bufferId || ctx.buffer.id,
      position: { line: place.line, column: Math.max(0, place.column - 1), offset: place.offset },
      matchIndex: Math.max(0, optional(item.get('matchnr'), toNumber, 0) - 1),
      originId: optional(item.get('bufnr'), toNumber, 0),
      userData: optional(item.get('user_data'), toText, undefined),
    },
  ];
}

function setTagStack(ctx: Context, [number, given, kind = 'r']: readonly VimValue[]): number {
  const window = findWindow(ctx, number);
  if (!window) return -1;
  const settings = toDict(given, 2);
  if (isNull(settings)) return -1;
  const action = requireText(kind, 3);
  if (!/^[rat]$/.test(action)) throw new VimError(`E962: Invalid action: '${action}'`);
  checkStackUnlocked(ctx);
  const stack = tagStackOf(window);
  const items = optional(settings.get('items'), toList, undefined);
  stack.index = clamp(optional(settings.get('curidx'), toNumber, stack.index + 1) - 1, 0, stack.jumps.length);
  if (action === 't') stack.jumps.length = stack.index;
  if (!items) return 0;
  if (action === 'r') stack.jumps = [];
  for (const jump of items.items.flatMap((item) => readJump(ctx, item))) stack.push(jump);
  stack.index = stack.jumps.length;
  return 0;
}

export const tagBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'taglist(pattern, filename?)',
    doc: 'The tags whose names match a pattern, those of `filename` first.',
    failure: () => new VimList(),
    run: (ctx, [pattern, origin]) => {
      const query = { text: toText(pattern), isPattern: true, origin: optional(origin, toText, undefined) };
      return query.text === '' ? 0 : new VimList(findTags(ctx, query).map((tag) => describeTag(ctx, tag)));
    },
  }),
  defineBuiltin({
    signature: 'tagfiles()',
    doc: 'The tags files that are searched from the current buffer.',
    run: (ctx) => new VimList(tagFiles(ctx)),
  }),
  defineBuiltin({
    signature: 'gettagstack(window?)',
    doc: "A window's tag stack.",
    failure: () => new VimDict(),
    run: (ctx, [number = 0]) => {
      const window = findWindow(ctx, number);
      if (!window) return new VimDict();
      const { jumps, index } = tagStackOf(window);
      return VimDict.of({ length: jumps.length, curidx: index + 1, items: new VimList(jumps.map(describeJump)) });
    },
  }),
  defineBuiltin({
    signature: 'settagstack(window, stack, action?)',
    doc: "Replace a window's tag stack, add to it, or cut it at the current item.",
    base: 2,
    failure: () => -1,
    run: setTagStack,
  }),
];
