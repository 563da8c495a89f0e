// `:p`, `:h` and the other modifiers of a file name (`:help filename-modifiers`).
import type { Context } from '../editor/context.ts';
import { isDirectory } from '../host/disk.ts';
import { absolutePath, expandVariables, headOf, joinPath, pathBelow, tailOf, withTilde } from '../host/paths.ts';
import type { ByteString } from '../text/bytes.ts';
import { shellEscape } from './shell.ts';

export interface ModifiedName {
  readonly name: ByteString;
  /** The index in the text after the last modifier. */
  readonly end: number;
}

/** Applies the modifiers that stand in `text` from `index` on, as far as they are in a valid order. */
export function applyNameModifiers(ctx: Context, name: ByteString, text: ByteString, index = 0): ModifiedName {
  const take = (pattern: RegExp): string[] => {
    const match = pattern.exec(text.slice(index));
    index += match?.[0].length ?? 0;
    return match ?? [];
  };
  for (;;) {
    const [, full, shortenings, heads, tail, extensions] = take(/^(:p)?((?::[.~8])*)((?::h)*)(?::8)*(:t)?((?::[er])*)/);
    if (full) name = fullName(ctx, name);
    for (const letter of shortenings.replace(/[:8]/g, '')) name = shorten(ctx, name, letter);
    for (let count = 0; count < heads.length; count += 2) name = headOf(name);
    name = cutExtensions(tail ? tailOf(name) : name, extensions.replaceAll(':', ''));
    const [substitution, flag, , pattern, replacement] = take(/^:(g?)s([^])([^]*?)\2([^]*?)\2/);
    if (substitution === undefined) break;
    name = ctx.ports.script.call(ctx, 'substitute', [name, pattern, replacement, flag]) as ByteString;
  }
  return { name: take(/^:S/).length > 0 ? shellEscape(ctx, name) : name, end: index };
}

function expandedName(ctx: Context, name: ByteString): ByteString {
  const { process } = ctx.editor;
  const expanded = name.startsWith('~') ? expandVariables(process, name) : name;
  // An absolute name keeps its links, unless it has `.` or `..` in it.
  return expanded.startsWith('/') && !/\/\.\.?(?:\/|$)/.test(expanded) ? expanded : absolutePath(process, expanded);
}

function fullName(ctx: Context, name: ByteString): ByteString {
  const path = expandedName(ctx, name);
  return isDirectory(ctx.editor.process, path) ? joinPath(path, '') : path;
}

function shorten(ctx: Context, name: ByteString, letter: string): ByteString {
  const { process } = ctx.editor;
  const path = expandedName(ctx, name);
  if (letter === '.') return pathBelow(process.directory, path) ?? name;
  const shortened = withTilde(process, path);
  return shortened.startsWith('~') ? shortened : name;
}

/** `letters` holds `e` and `r`. Each `e` after the first adds one more extension; a leading dot starts none. */
function cutExtensions(name: ByteString, letters: string): ByteString {
  const tailStart = name.lastIndexOf('/') + 1;
  let start = 0;
  let end = name.length;
  for (const letter of letters) {
    const dot = name.lastIndexOf('.', letter === 'e' && start > tailStart ? start - 2 : end - 1);
    if (letter === 'r') end = dot > Math.max(tailStart, start) ? dot : end;
    else if (dot > tailStart) start = dot + 1;
    else if (start <= tailStart) end = start;
  }
  return name.slice(start, end);
}
