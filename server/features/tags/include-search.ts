// Showing, listing and going to the lines that hold a word or define it, in the buffer and what it includes.
import { wordUnderCursor } from '../../editing/character-class.ts';
import { leaderOf } from '../../editing/format/comments.ts';
import { revealCursor } from '../../editing/reveal.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import { pushJump } from '../../editor/marks/jump-list.ts';
import { type MessageChunk, type MessageContent, showListing, showMessage } from '../../editor/messages.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import { compilePattern, matchString, searchIgnoresCase } from '../../editor/patterns/patterns.ts';
import type { WindowKey } from '../../ex/commands/workspace/window-keys.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { defineNormal, type KeyBinding } from '../../modes/normal/declaration.ts';
import { withTilde } from '../../host/paths.ts';
import { findPatternEnd } from '../../regex/delimiter.ts';
import type { ByteString } from '../../text/bytes.ts';
import { foldCase } from '../../text/letter-case.ts';
import type { LineRange } from '../../text/position.ts';
import { linesWithIncludes, type WalkedLine } from './includes.ts';
import { inDestination } from './visit.ts';

type Action = 'show' | 'list' | 'jump' | 'split' | 'preview';

interface IncludeSearch {
  readonly action: Action;
  /** Only macro definitions count, and `text` is the name itself. */
  readonly isMacro: boolean;
  readonly text: ByteString;
  readonly isWholeWord: boolean;
  readonly range: LineRange;
  readonly count: number;
  readonly skipsComments: boolean;
  readonly height?: number;
  readonly force?: boolean;
}

interface Hit extends WalkedLine {
  readonly column: number;
  /** The lines that a macro's trailing backslashes bring along. */
  readonly continuation: ByteString[];
}

function isInComment(ctx: Context, text: ByteString, column: number): boolean {
  if (!/^#[ \t]*define/.test(text) && leaderOf(ctx.buffer, text)) return true;
  return /\/[/*]/.test(text.slice(0, column).replace(/\/\*.*?\*\//g, ''));
}

/** Where the name of the macro that a line defines begins. */
export function definedNameStart(ctx: Context, text: ByteString): number | undefined {
  const match = matchString(ctx, compilePattern(ctx, ctx.buffer.options.define || '^\\s*#\\s*define'), text);
  if (!match) return undefined;
  const keywords = keywordsOf(ctx.buffer);
  let start = match.end;
  while (start < text.length && !keywords.has(text.charCodeAt(start))) start++;
  return start;
}

/** Gives the column of the match in a line. */
function lineTest(ctx: Context, search: IncludeSearch): (text: ByteString) => number | undefined {
  const { text: wanted, isWholeWord } = search;
  if (search.isMacro) {
    const fold = ctx.options.ignorecase ? foldCase : (text: ByteString) => text;
    return (text) => {
      const start = definedNameStart(ctx, text);
      if (start === undefined || fold(text.slice(start, start + wanted.length)) !== fold(wanted)) return undefined;
      const next = start + wanted.length;
      return isWholeWord && next < text.length && keywordsOf(ctx.buffer).has(text.charCodeAt(next)) ? undefined : start;
    };
  }
  const options = { ignoreCase: searchIgnoresCase(ctx, wanted), magic: ctx.options.magic };
  const pattern = compilePattern(ctx, isWholeWord ? `\\<${wanted}\\>` : wanted, options);
  return (text) => {
    const column = matchString(ctx, pattern, text)?.start;
    return column === undefined || (search.skipsComments && isInComment(ctx, text, column)) ? undefined : column;
  };
}

function* hitsOf(ctx: Context, search: IncludeSearch): Generator<Hit> {
  const test = lineTest(ctx, search);
  let open: Hit | undefined;
  for (const walked of linesWithIncludes(ctx, search.range)) {
    const column = open || walked.inclusion ? undefined : test(walked.text);
    if (open) open.continuation.push(walked.text);
    else if (column !== undefined) open = { ...walked, column, continuation: [] };
    if (!open || (search.isMacro && walked.text.endsWith('\\'))) continue;
    yield open;
    open = undefined;
  }
  if (open) yield open;
}

function fileLine(ctx: Context, path: ByteString, indent = '', suffix = ''): MessageChunk[] {
  const chunks = [{ text: indent }, { text: withTilde(ctx.editor.process, path), highlight: 'Directory' }];
  return [...chunks, { text: suffix }].filter(({ text }) => text !== '');
}

function listHits(ctx: Context, hits: readonly Hit[]): void {
  const lines = hits.flatMap(({ files, line, text, continuation }, index): MessageContent[] => {
    const path = files.at(-1) ?? ctx.buffer.shortName;
    const isNewFile = path !== '' && (index === 0 || hits[index - 1].files.at(-1) !== files.at(-1));
    const numbered = [text, ...continuation].map((each, offset) => [
      { text: `${String(index + 1).padStart(3)}: ` },
      { text: String(line + offset).padStart(4), highlight: 'LineNr' },
      { text: ` ${each}` },
    ]);
    return isNewFile ? [fileLine(ctx, path), ...numbered] : numbered;
  });
  showListing(ctx, lines);
}

function goToHit(ctx: Context, { files, line, column }: Hit, { action, height, force }: IncludeSearch): void {
  const path = files.at(-1);
  const { buffer } = ctx;
  const window = action === 'split' || action === 'preview' ? action : undefined;
  inDestination(ctx, '', { window, height }, () => {
    if (path === undefined && ctx.buffer === buffer) pushJump(ctx);
    else if (!editFile(ctx, path ?? buffer.name, { keepsText: true, autowrites: true, force })) return false;
    moveCursor(ctx, { line, column });
    revealCursor(ctx, 'search');
    return true;
  });
}

function searchIncludes(ctx: Context, search: IncludeSearch): void {
  const hits: Hit[] = [];
  for (const hit of hitsOf(ctx, search)) if (hits.push(hit) === search.count && search.action !== 'list') break;
  if (hits.length < (search.action === 'list' ? 1 : search.count))
    throw new VimError(search.isMacro ? "E388: Couldn't find definition" : "E389: Couldn't find pattern");
  if (search.action === 'list') return listHits(ctx, hits);
  const hit = hits[hits.length - 1];
  if (hit.files.length === 0 && hit.line === ctx.window.cursor.line && search.action !== 'preview')
    throw new VimError('E387: Match is on current line');
  if (search.action !== 'show') return goToHit(ctx, hit, search);
  showMessage(ctx, [hit.text, ...hit.continuation].join('\n'), { append: true });
}

function checkPath(ctx: Context, { bang: showsAll }: ExCommand): void {
  const lines: MessageContent[] = [];
  let shown: readonly ByteString[] = [];
  for (const { files, inclusion } of linesWithIncludes(ctx, { first: 1, last: ctx.buffer.text.lineCount })) {
    if (!inclusion || (!showsAll && inclusion.path !== undefined)) continue;
    const { written, path, isRepeated } = inclusion;
    for (const [depth, file] of files.entries())
      if (shown[depth] !== file) lines.push(fileLine(ctx, file, '  '.repeat(depth), ' -->'));
    shown = files;
    const note = isRepeated ? '  (Already listed)' : showsAll && path === undefined ? '  NOT FOUND' : '';
    lines.push(fileLine(ctx, isRepeated ? written : (path ?? written), '  '.repeat(files.length), note));
  }
  if (lines.length === 0) return showMessage(ctx, showsAll ? 'No included files' : 'All included files were found');
  const title = `--- Included files ${showsAll ? '' : 'not found '}in path ---`;
  showListing(ctx, [[{ text: title, highlight: 'Title' }], ...lines]);
}

/** `[count] [/]pattern[/]`. Only after a closing slash may another command follow. */
function readArgument(argument: ByteString): { count: number; text: ByteString; isWholeWord: boolean; end: number } {
  const [head, digits] = /^(\d*)[ \t]*/.exec(argument) ?? [''];
  const count = digits ? Number(digits) : 1;
  if (argument[head.length] !== '/')
    return { count, text: argument.slice(head.length), isWholeWord: true, end: argument.length };
  const end = findPatternEnd(argument, head.length + 1, '/');
  return { count, text: argument.slice(head.length + 1, end), isWholeWord: false, end: end + 1 };
}

function searchCommand(name: string, action: Action, what: string): ExDeclaration {
  const isMacro = name.startsWith('d');
  return defineEx({
    name,
    doc: `${what} ${isMacro ? 'macro definition' : 'line'} that matches, here and in included files.`,
    range: 'all',
    accepts: ['bang', 'argument'],
    allowedIn: action === 'show' || action === 'list' ? ['locked'] : [],
    argumentEnd: (argument) => {
      const bar = argument.indexOf('|', readArgument(argument).end);
      return bar < 0 ? argument.length : bar;
    },
    run: (ctx, { argument, range, bang }) => {
      const { end, ...wanted } = readArgument(argument);
      const rest = argument.slice(end).trimStart();
      if (rest !== '' && rest[0] !== '"') throw new VimError(`E488: Trailing characters: ${rest}`);
      searchIncludes(ctx, { ...wanted, action, isMacro, range, skipsComments: !bang, force: bang });
    },
  });
}

export const includeCommands: readonly ExDeclaration[] = [
  ...['i', 'd'].flatMap((letter) => [
    searchCommand(`${letter}s[earch]`, 'show', 'Show the first'),
    searchCommand(letter === 'i' ? 'il[ist]' : 'dli[st]', 'list', 'List each'),
    searchCommand(`${letter}j[ump]`, 'jump', 'Go to the first'),
    searchCommand(`${letter}sp[lit]`, 'split', 'Open a window on the first'),
  ]),
  searchCommand('ps[earch]', 'preview', 'Preview the first'),
  defineEx({
    name: 'checkp[ath]',
    doc: 'List the included files that are not found; with !, all of them.',
    accepts: ['bang', 'bar'],
    allowedIn: ['locked'],
    run: checkPath,
  }),
];

function searchWord(ctx: Context, action: Action, isMacro: boolean, count: number | undefined, first = 1): void {
  const word = wordUnderCursor(ctx, 'keyword');
  if (!word) throw new VimError('E349: No identifier under cursor');
  const text = isMacro ? word.text : word.text.replace(/[\\.*~[^$]/g, '\\$&');
  const range = { first, last: ctx.buffer.text.lineCount };
  const skipsComments = count === undefined && action !== 'list';
  searchIncludes(ctx, { action, isMacro, text, isWholeWord: true, range, count: count ?? 1, skipsComments });
}

const keyActions = [
  ['i', 'd', 'show', 'Show the first line'],
  ['I', 'D', 'list', 'List the lines'],
  ['<Tab>', '<C-D>', 'jump', 'Go to the first line'],
] as const;

export const includeKeys: readonly KeyBinding[] = keyActions.flatMap(([wordKey, macroKey, action, what]) =>
  [wordKey, macroKey].map((key) =>
    defineNormal({
      keys: [`[${key}`, `]${key}`],
      doc: `${what} with ${key === macroKey ? 'a definition of ' : ''}the word under the cursor; with ], from here on.`,
      run: (ctx, { keys, count }) =>
        searchWord(ctx, action, key === macroKey, count, keys[0] === ']' ? ctx.window.cursor.line + 1 : 1),
    }),
  ),
);

export const includeWindowKeys: readonly WindowKey[] = [
  {
    keys: ['i', '<Tab>'],
    doc: 'Opens a window on the first line with the word under the cursor.',
    run: (ctx, count) => searchWord(ctx, 'split', false, count),
  },
  {
    keys: ['d', '<C-D>'],
    doc: 'Opens a window on the first definition of the macro under the cursor.',
    run: (ctx, count) => searchWord(ctx, 'split', true, count),
  },
];
