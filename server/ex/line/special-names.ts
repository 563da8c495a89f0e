// `%`, `#`, `<cword>` and their like (`:help cmdline-special`).
import { wordUnderCursor } from '../../editing/character-class.ts';
import { runningEvent } from '../../editor/autocommands/fire.ts';
import { argumentName } from '../../editor/buffers/argument-list.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { cursorLineText } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { remoteClientOf } from '../../editor/remote-client.ts';
import { findScript } from '../../editor/scripts.ts';
import { describeLocation, locate } from '../../editor/sources.ts';
import { VimList } from '../../editor/values.ts';
import { applyNameModifiers } from '../../files/name-modifiers.ts';
import { fileNameSet } from '../../regex/character-set.ts';
import type { ByteString } from '../../text/bytes.ts';

export interface SpecialName {
  readonly value: ByteString;
  /** The index after the name and its modifiers. */
  readonly end: number;
  /** Blanks in the value already have their backslash. */
  readonly isEscaped: boolean;
}

function fail(message: ByteString): never {
  throw new VimError(message);
}

/** The file name under or after the cursor, in its line. */
export function fileNameUnderCursor(ctx: Context): { readonly text: ByteString; readonly end: number } | undefined {
  const line = cursorLineText(ctx.window);
  const characters = fileNameSet(ctx.options.isfname);
  const isNameAt = (index: number): boolean =>
    index < line.length && (line.charCodeAt(index) >= 0x80 || characters.has(line.charCodeAt(index)));
  let start = ctx.window.cursor.column;
  while (start < line.length && !isNameAt(start)) start++;
  if (start >= line.length) return undefined;
  while (start > 0 && (isNameAt(start - 1) || line.startsWith('://', start - 1))) start--;
  let end = start;
  for (let isUrl = false; ; end++) {
    isUrl ||= line.startsWith('://', end);
    if (line.startsWith('\\ ', end)) end++;
    else if (!isNameAt(end) && !(isUrl && /[:?&=]/.test(line.charAt(end)))) break;
  }
  // A name in a sentence may have punctuation after it.
  if (end - start > 2 && /[.,:;!]/.test(line[end - 1]) && line[end - 2] !== '.') end--;
  return { text: line.slice(start, end).replaceAll('\\ ', ' '), end };
}

/** The word under the cursor, with the `a.b->c[i]` that leads to it. On a `]` it goes up to that. */
function expressionUnderCursor(ctx: Context): ByteString | undefined {
  const line = cursorLineText(ctx.window);
  const { column } = ctx.window.cursor;
  const word = line[column] === ']' ? { column, text: ']' } : wordUnderCursor(ctx);
  if (!word) return undefined;
  const end = word.column + word.text.length;
  return (
    /[\w\x80-\xff]+(?:(?:\.|->)[\w\x80-\xff]+|\[(?:[^[\]]|\[[^\]]*\])*\])*$/.exec(
      line.slice(Math.max(0, end - 1000), end),
    )?.[0] ?? word.text
  );
}

function innermostScriptName(ctx: Context): ByteString | undefined {
  const location = locate(ctx.execution.source);
  return location.at(-1)?.kind === 'function' ? describeLocation(location) : location.at(-1)?.name;
}

const noString = 'E348: No string under cursor';

const bracketedNames: Readonly<Record<string, (ctx: Context) => ByteString>> = {
  cword: (ctx) => wordUnderCursor(ctx)?.text ?? fail(noString),
  cWORD: (ctx) => wordUnderCursor(ctx, 'bigWord')?.text ?? fail(noString),
  cexpr: (ctx) => expressionUnderCursor(ctx) ?? fail(noString),
  cfile: (ctx) => fileNameUnderCursor(ctx)?.text ?? fail('E446: No file name under cursor'),
  afile: (ctx) => runningEvent(ctx)?.file || fail('E495: No autocommand file name to substitute for "<afile>"'),
  abuf: (ctx) =>
    `${runningEvent(ctx)?.bufferId || fail('E496: No autocommand buffer number to substitute for "<abuf>"')}`,
  amatch: (ctx) => runningEvent(ctx)?.match ?? fail('E497: No autocommand match name to substitute for "<amatch>"'),
  sfile: (ctx) => innermostScriptName(ctx) ?? fail('E498: No :source file name to substitute for "<sfile>"'),
  stack: (ctx) =>
    describeLocation(locate(ctx.execution.source), true) || fail('E489: No call stack to substitute for "<stack>"'),
  script: (ctx) =>
    findScript(ctx.editor, locate(ctx.execution.source).at(-1)?.origin.scriptId ?? 0)?.path ??
    fail('E1274: No script file name to substitute for "<script>"'),
  slnum: (ctx) => `${ctx.execution.source?.line || fail('E842: No line number to use for "<slnum>"')}`,
  sflnum: (ctx) => `${ctx.ports.script.currentOrigin(ctx).line || fail('E961: No line number to use for "<sflnum>"')}`,
  client: (ctx) => remoteClientOf(ctx.editor).id,
  SID: (ctx) => `<SNR>${ctx.ports.script.requireScriptId(ctx)}_`,
};

/** What follows a `#`: nothing, a buffer's number, `#` or `<` with the number of an old file. */
function alternateName(ctx: Context, which: ByteString): ByteString {
  const { editor } = ctx;
  if (which === '#') {
    const names = ctx.window.argumentList.entries.map((entry) => argumentName(editor, entry));
    return names.map((name) => name.replace(/[ \\`]/g, '\\$&')).join(' ');
  }
  if (which.startsWith('<')) {
    const oldFiles = editor.vimVariables.get('oldfiles');
    const index = Number(which.slice(1)) - 1;
    const name = oldFiles instanceof VimList ? oldFiles.items[index] : undefined;
    return toText(name ?? fail(`E684: List index out of range: ${index}`));
  }
  const buffer = Number(which) === 0 ? ctx.window.alternate : editor.buffers.get(Number(which));
  return buffer?.isValid ? buffer.shortName : fail("E194: No alternate file name to substitute for '#'");
}

const specialName = /%|#(#|<0*[1-9]\d*|-?\d*)|<([A-Za-z]+)>/y;

/** The length of the special name at `index`, without its modifiers; 0 if there is none. */
export function specialNameLength(text: ByteString, index: number): number {
  specialName.lastIndex = index;
  const match = specialName.exec(text);
  return match && (match[2] === undefined || Object.hasOwn(bracketedNames, match[2])) ? match[0].length : 0;
}

/** Expands the special name at `index`, with its modifiers. Throws if it stands for nothing. */
export function expandSpecialName(ctx: Context, text: ByteString, index: number): SpecialName | undefined {
  let end = index + specialNameLength(text, index);
  if (end === index) return undefined;
  if (text.slice(index, end) === '#-') end--;
  const written = text.slice(index, end);
  let value: ByteString;
  if (written === '%') value = ctx.buffer.shortName;
  else if (written[0] === '#') value = alternateName(ctx, written.slice(1));
  else value = bracketedNames[written.slice(1, -1)](ctx);

  const isUnnamed = value === '' && written[0] !== '<' && written !== '##';
  const modifiersStart = end;
  if (text[end] === '<' && !/^<c(word|WORD|expr)/.test(written)) {
    value = value.replace(/\.[^./]*$/, '');
    end++;
  } else if (written !== '##' && !/^<c(word|WORD|expr)/.test(written)) {
    ({ name: value, end } = applyNameModifiers(ctx, value, text, end));
  }
  if (isUnnamed && !/^:p.*:h/.test(text.slice(modifiersStart, end))) {
    fail("E499: Empty file name for '%' or '#', only works with \":p:h\"");
  }
  if (value === '') fail('E500: Evaluates to an empty string');
  return { value, end, isEscaped: written === '##' };
}
