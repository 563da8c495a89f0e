import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { reportingErrors } from '../../editor/messages.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { invalidArgument, optional, requireText, toDict, toList, toNumber, toText } from '../../vimscript/arguments.ts';
import { toLineNumber } from '../../vimscript/builtins/text/positions.ts';
import { requireBuffer } from '../../vimscript/builtins/workspace/handles.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { attributeNames, defineSign, describeDefinition, signDefinitionsOf, undefineSign } from './definitions.ts';
import { buffersWithSigns, findSigns, jumpToSign, placeSign, type SignFilter, unplaceSigns } from './placement.ts';

/** Does `action` for each item. One that fails shows its error and gives -1. */
function forEach(ctx: Context, list: VimValue, action: (item: VimValue) => number): VimList {
  return new VimList(
    toList(list).items.map((item) => {
      let result = -1;
      reportingErrors(ctx, () => (result = action(item)));
      return result;
    }),
  );
}

function withEntries(options: VimValue | undefined, position: number, entries: Record<string, VimValue>): VimDict {
  const given = options === undefined ? [] : toDict(options, position).entries;
  return new VimDict(new Map([...given, ...Object.entries(entries)]));
}

function signBuffer(ctx: Context, value: VimValue): TextBuffer {
  return requireBuffer(ctx, typeof value === 'number' ? value : toText(value));
}

function define(ctx: Context, settings: VimDict): number {
  const name = optional(settings.get('name'), toText, '');
  if (name === '') return -1;
  const attributes = [...settings.entries].filter(([key]) => attributeNames.includes(key));
  defineSign(ctx, name, new Map(attributes.map(([key, value]) => [key, toText(value)])));
  return 0;
}

function place(ctx: Context, settings: VimDict): number {
  const id = optional(settings.get('id'), toNumber, 0);
  if (id < 0) throw invalidArgument();
  const group = optional(settings.get('group'), toText, '');
  const [name, buffer] = [settings.get('name'), settings.get('buffer')];
  if (name === undefined || buffer === undefined || group === '*') return -1;
  const [text, target] = [toText(name), signBuffer(ctx, buffer)];
  const line = optional<number | undefined>(settings.get('lnum'), (value) => toLineNumber(ctx, value), undefined);
  if (line !== undefined && line <= 0) throw invalidArgument();
  const priority = optional<number | undefined>(settings.get('priority'), toNumber, undefined);
  return placeSign(ctx, target, text, { group, id: id || undefined, line }, priority);
}

function unplace(ctx: Context, settings: VimDict): number {
  const buffer = optional<TextBuffer | undefined>(
    settings.get('buffer'),
    (value) => requireBuffer(ctx, value),
    undefined,
  );
  const id = optional<number | undefined>(settings.get('id'), toNumber, undefined);
  if (id !== undefined && id <= 0) throw invalidArgument();
  const group = optional(settings.get('group'), toText, '');
  const isSweep = id === undefined && (!buffer || buffersWithSigns(ctx).includes(buffer));
  return unplaceSigns(ctx, buffer, { group, id }) || isSweep ? 0 : -1;
}

/** The signs of a buffer, as `sign_getplaced()` and `getbufinfo()` give them. */
export function describeSigns(ctx: Context, buffer: TextBuffer, filter: SignFilter): VimList {
  return new VimList(
    findSigns(ctx, buffer, filter).map(({ mark, line, group, name, priority }) =>
      VimDict.of({ id: mark.id, group, lnum: line, name, priority }),
    ),
  );
}

const failure = (): number => -1;
const emptyList = (): VimList => new VimList();

export const signBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'sign_define(name, attributes?)',
    doc: 'Define a kind of sign, or a list of them.',
    failure,
    run: (ctx, [name, attributes]) =>
      name instanceof VimList && attributes === undefined
        ? forEach(ctx, name, (item) => define(ctx, toDict(item)))
        : define(ctx, withEntries(attributes, 2, { name: toText(name) })),
  }),
  defineBuiltin({
    signature: 'sign_undefine(name?)',
    doc: 'Delete the definition of a sign, of a list of signs, or of all.',
    failure,
    run: (ctx, [name]) => {
      if (name instanceof VimList) return forEach(ctx, name, (item) => (undefineSign(ctx, toText(item)), 0));
      return name === undefined ? signDefinitionsOf(ctx.editor).clear() : undefineSign(ctx, toText(name));
    },
  }),
  defineBuiltin({
    signature: 'sign_getdefined(name?)',
    doc: 'The attributes of one kind of sign, or of all.',
    failure: emptyList,
    run: (ctx, [name]) => {
      const wanted = name === undefined ? undefined : toText(name);
      const definitions = [...signDefinitionsOf(ctx.editor).values()].filter(
        (each) => each.name === (wanted ?? each.name),
      );
      return new VimList(
        definitions.map((each) =>
          VimDict.of({ name: each.name, ...Object.fromEntries(describeDefinition(ctx, each)) }),
        ),
      );
    },
  }),
  defineBuiltin({
    signature: 'sign_place(id, group, name, buffer, options?)',
    doc: 'Place a sign, or change one that is placed, and give its id.',
    failure,
    run: (ctx, [id, group, name, buffer, options]) => place(ctx, withEntries(options, 5, { id, group, name, buffer })),
  }),
  defineBuiltin({
    signature: 'sign_placelist(signs)',
    doc: 'Place several signs, and give their ids.',
    failure: emptyList,
    run: (ctx, [signs]) => forEach(ctx, signs, (item) => place(ctx, toDict(item))),
  }),
  defineBuiltin({
    signature: 'sign_unplace(group, options?)',
    doc: "Remove a group's signs: all, those of one buffer, or the one with an id.",
    failure,
    run: (ctx, [group, options]) => unplace(ctx, withEntries(options, 2, { group: requireText(group, 1) })),
  }),
  defineBuiltin({
    signature: 'sign_unplacelist(signs)',
    doc: 'Remove several signs.',
    failure: emptyList,
    run: (ctx, [signs]) => forEach(ctx, signs, (item) => unplace(ctx, toDict(item))),
  }),
  defineBuiltin({
    signature: 'sign_getplaced(buffer?, options?)',
    doc: 'The signs that are placed in one buffer, or in all.',
    failure: emptyList,
    run: (ctx, [buffer, settings]) => {
      const buffers = buffer === undefined ? buffersWithSigns(ctx) : [requireBuffer(ctx, buffer)];
      const options = withEntries(settings, 2, {});
      const filter = {
        line: optional(options.get('lnum'), (value) => toLineNumber(ctx, value), 0) || undefined,
        id: optional(options.get('id'), toNumber, 0) || undefined,
        group: optional(options.get('group'), toText, ''),
      };
      return new VimList(
        buffers.map((each) => VimDict.of({ bufnr: each.id, signs: describeSigns(ctx, each, filter) })),
      );
    },
  }),
  defineBuiltin({
    signature: 'sign_jump(id, group, buffer)',
    doc: 'Move the cursor to a sign, and give its line.',
    failure,
    run: (ctx, [id, group, buffer]) => {
      if (toNumber(id) <= 0) throw invalidArgument();
      const name = toText(group);
      return jumpToSign(ctx, signBuffer(ctx, buffer), name, toNumber(id));
    },
  }),
];
