// Making, moving and deleting files and folders.
import * as fs from 'node:fs';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import type { VimValue } from '../../../editor/values.ts';
import {
  isDirectory,
  isSameFile,
  linkStatusOf,
  linkTarget,
  succeeds,
  systemErrorText,
  systemPath,
} from '../../../host/disk.ts';
import { absolutePath, headOf } from '../../../host/paths.ts';
import { type ByteString, toNodeBuffer } from '../../../text/bytes.ts';
import { invalidArgument, optional, requireText, toNumber, toText } from '../../arguments.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { requireDeferral } from '../../runtime/frame.ts';

/** Throws unless a function is running. Gives the way to have a file removed when that ends. */
export function requireDeferredRemoval(ctx: Context): (path: ByteString, flags: string) => void {
  const defer = requireDeferral(ctx);
  return (path, flags) => {
    const absolute = absolutePath(ctx.editor.process, path);
    defer(() => remove(ctx, absolute, flags));
  };
}

function makeFolder(ctx: Context, path: ByteString, mode: number): void {
  try {
    fs.mkdirSync(systemPath(ctx.editor.process, path), mode);
  } catch (error) {
    throw new VimError(`E739: Cannot create directory ${path}: ${systemErrorText(error)}`);
  }
}

/** Makes a folder and any that are missing above it. Gives the topmost one that it made. */
export function makeFolders(ctx: Context, path: ByteString, mode: number): ByteString | undefined {
  if (isDirectory(ctx.editor.process, path)) return undefined;
  const topmost = headOf(path) === path ? undefined : makeFolders(ctx, headOf(path), mode);
  if (!isDirectory(ctx.editor.process, path)) makeFolder(ctx, path, mode);
  return topmost ?? path;
}

/** A link is copied as a link. It fails if the target exists. */
function copyFile(ctx: Context, from: ByteString, to: ByteString): boolean {
  const { process } = ctx.editor;
  const link = linkTarget(process, from);
  if (link !== undefined) return succeeds(() => fs.symlinkSync(toNodeBuffer(link), systemPath(process, to)));
  return succeeds(() =>
    fs.copyFileSync(systemPath(process, from), systemPath(process, to), fs.constants.COPYFILE_EXCL),
  );
}

function moveFile(ctx: Context, from: ByteString, to: ByteString): boolean {
  const { process } = ctx.editor;
  if (from === to || succeeds(() => fs.renameSync(systemPath(process, from), systemPath(process, to)))) return true;
  // Across file systems: the copy is whole before it takes the target's name, and only then does the original go.
  const copy = `${to}.${globalThis.process.pid}~`;
  if (to === '' || isSameFile(process, from, to) || isDirectory(process, to) || !copyFile(ctx, from, copy))
    return false;
  const isMoved = succeeds(() => fs.renameSync(systemPath(process, copy), systemPath(process, to)));
  return succeeds(() => fs.unlinkSync(systemPath(process, isMoved ? from : copy))) && isMoved;
}

function remove(ctx: Context, name: VimValue, flags: ByteString): boolean {
  if (toText(name) === '') throw invalidArgument();
  const path = systemPath(ctx.editor.process, toText(name));
  if (flags === '') return succeeds(() => fs.unlinkSync(path));
  if (flags === 'd') return succeeds(() => fs.rmdirSync(path));
  if (flags === 'rf') return succeeds(() => fs.rmSync(path, { recursive: true }));
  throw new VimError(`E15: Invalid expression: "${flags}"`);
}

export const fileChangeBuiltins: readonly BuiltinDeclaration[] = [
  defineBuiltin({
    signature: 'mkdir(name, flags?, mode?)',
    doc: 'Make a folder; with the flag `p`, also those above it.',
    isUnsafe: true,
    run: (ctx, [name, flagText, modeNumber]) => {
      const path = toText(name).replace(/(?<=[^/])\/+$/, '');
      const mode = optional(modeNumber, toNumber, 0o755) & 0o7777;
      const flags = optional(flagText, toText, '');
      if (path === '') return 0;
      const removeLater = /[DR]/.test(flags) ? requireDeferredRemoval(ctx) : undefined;
      const made = flags.includes('p') ? makeFolders(ctx, path, mode) : (makeFolder(ctx, path, mode), path);
      removeLater?.(made ?? path, flags.includes('R') ? 'rf' : 'd');
      return 1;
    },
  }),
  defineBuiltin({
    signature: 'delete(name, flags?)',
    doc: 'Delete a file; with `d` an empty folder; with `rf` a folder and all in it.',
    isUnsafe: true,
    failure: () => -1,
    run: (ctx, [name, flags]) => (remove(ctx, name, optional(flags, toText, '')) ? 0 : -1),
  }),
  defineBuiltin({
    signature: 'rename(from, to)',
    doc: 'Move a file, to another file system too.',
    isUnsafe: true,
    failure: () => -1,
    run: (ctx, [from, to]) => (moveFile(ctx, toText(from), toText(to)) ? 0 : -1),
  }),
  defineBuiltin({
    signature: 'filecopy(from, to)',
    doc: 'Copy a file to a name that is not taken.',
    isUnsafe: true,
    run: (ctx, values) => {
      const [from, to] = values.map((value, index) => requireText(value, index + 1));
      return Number(linkStatusOf(ctx.editor.process, from)?.isDirectory() === false && copyFile(ctx, from, to));
    },
  }),
  defineBuiltin({
    signature: 'setfperm(name, mode)',
    doc: 'Set the permissions of a file from the form `rw-r--r--`.',
    isUnsafe: true,
    run: (ctx, [name, mode]) => {
      const [path, letters] = [toText(name), toText(mode)];
      if (letters.length !== 9) throw invalidArgument(letters);
      const bits = parseInt(letters.replace(/[^-]/g, '1').replaceAll('-', '0'), 2);
      return Number(succeeds(() => fs.chmodSync(systemPath(ctx.editor.process, path), bits)));
    },
  }),
];
