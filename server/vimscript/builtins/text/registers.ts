// Builtins on registers.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import {
  contentFromList,
  contentFromText,
  contentToText,
  contentType,
  parseRegisterType,
  type RegisterContent,
  type RegisterShape,
} from '../../../editor/registers/content.ts';
import {
  getRegister,
  getStoredRegister,
  registersOf,
  setRegister,
  storedName,
} from '../../../editor/registers/registers.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { type ByteString, nulsToNewlines } from '../../../text/bytes.ts';
import { optional, toBoolean, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';

function registerName(ctx: Context, value: VimValue | undefined): ByteString {
  const name = toText(value ?? ctx.editor.vimVariables.get('register') ?? '').charAt(0);
  return name === '' || name === '@' ? '"' : name;
}

function linesOf(content: RegisterContent | undefined): VimList {
  return new VimList(content?.lines.map(nulsToNewlines));
}

function describeRegister(ctx: Context, name: ByteString): VimDict {
  const content = getStoredRegister(ctx, name);
  const { unnamed = '0' } = registersOf(ctx.editor);
  if (!content) return new VimDict();
  const link = name === '"' ? { points_to: unnamed } : { isunnamed: storedName(name) === unnamed };
  return VimDict.of({ regcontents: linesOf(content), ...link, regtype: contentType(content) });
}

function write(
  ctx: Context,
  name: ByteString,
  value: VimValue,
  shape: RegisterShape | undefined,
  appends: boolean,
): void {
  const isList = value instanceof VimList;
  if (isList && value.items.length > 1 && (name === '/' || name === '=')) {
    throw new VimError('E883: Search pattern and expression register may not contain two or more lines');
  }
  const kind = shape?.kind ?? (isList && (name === '/' || name === '=') ? 'character' : undefined);
  const content = isList ? contentFromList(value.items.map(toText), kind) : contentFromText(toText(value), kind);
  setRegister(ctx, name, { ...content, width: shape?.width }, appends);
}

/** The Dictionary is one that `getreginfo()` gives. */
function restoreRegister(ctx: Context, given: ByteString, info: VimDict): void {
  const type = info.get('regtype');
  const shape = type === undefined ? undefined : parseRegisterType(toText(type));
  if (type !== undefined && !shape) throw new VimError('E475: Invalid value for argument value');
  const pointsTo = given === '"' ? optional(info.get('points_to'), toText, '').charAt(0) : '';
  const name = pointsTo || given;
  const contents = info.entries.size === 0 ? new VimList() : info.get('regcontents');
  if (contents !== undefined) write(ctx, name, contents, shape, false);
  if (pointsTo !== '' || optional(info.get('isunnamed'), toBoolean, false)) pointUnnamedTo(ctx, name);
}

function pointUnnamedTo(ctx: Context, name: ByteString): void {
  if (/^[a-zA-Z0-9*+-]$/.test(name)) registersOf(ctx.editor).unnamed = storedName(name);
}

export const registerBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'getreg(regname?, source?, list?)',
    doc: 'What a register holds, as a String or a List of lines.',
    failure: () => '',
    run(ctx, [which, wantsSource, wantsList]) {
      const name = registerName(ctx, which);
      const content = optional(wantsSource, toBoolean, false) ? getStoredRegister(ctx, name) : getRegister(ctx, name);
      return optional(wantsList, toBoolean, false) ? linesOf(content) : content ? contentToText(content) : '';
    },
  }),
  defineBuiltin({
    signature: 'getregtype(regname?)',
    doc: 'Whether a register holds characters, lines or a block.',
    failure: () => '',
    run(ctx, [which]) {
      const name = registerName(ctx, which);
      if ('%#=:/._'.includes(name)) return 'v';
      const content = getRegister(ctx, name);
      return content ? contentType(content) : '';
    },
  }),
  defineBuiltin({
    signature: 'getreginfo(regname?)',
    doc: 'All that `setreg()` needs to restore a register.',
    failure: () => new VimDict(),
    run: (ctx, [which]) => describeRegister(ctx, registerName(ctx, which)),
  }),
  defineBuiltin({
    signature: 'setreg(regname, value, options?)',
    doc: 'Fills a register.',
    base: 2,
    failure: () => 1,
    run(ctx, [which, value, options]) {
      const name = registerName(ctx, which);
      if (value instanceof VimDict && options !== undefined)
        throw new VimError('E118: Too many arguments for function: setreg');
      if (value instanceof VimDict) return restoreRegister(ctx, name, value);
      const flags = optional(options, toText, '');
      const type = flags.match(/[cvlV]|[b\x16]\d*/g)?.at(-1);
      write(ctx, name, value, type === undefined ? undefined : parseRegisterType(type), /a/i.test(flags));
      if (/[u"]/.test(flags)) pointUnnamedTo(ctx, name);
    },
  }),
];
