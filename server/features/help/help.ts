// `:help` and the commands around it.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { setOption, wasOptionSet } from '../../editor/options/access.ts';
import { compilePattern, matchString } from '../../editor/patterns/patterns.ts';
import { resizeWindow } from '../../editor/windows/layout.ts';
import { addOptionEffect } from '../../editor/options/hooks.ts';
import { enterWindow } from '../../editor/windows/current.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { expandWildcards } from '../../files/glob.ts';
import { mayAccess, readSmallFile } from '../../host/disk.ts';
import { joinPath } from '../../host/paths.ts';
import { addCompletionSources } from '../../modes/completion/source.ts';
import { type ByteString, trimBlanks } from '../../text/bytes.ts';
import { escapeWildcards } from '../../text/file-pattern.ts';
import { fillList, splitLines } from '../quickfix/filling.ts';
import { type Entry, helpType, newEntry } from '../quickfix/lists.ts';
import { listCommands } from '../quickfix/navigation.ts';
import { bufferFinder } from '../quickfix/parser.ts';
import { spareHelpOf } from '../tags/locations.ts';
import { goToRanked } from '../tags/travel.ts';
import { guessSubject } from './guess.ts';
import { languageOfHelpFile, makeHelpTags } from './help-tags.ts';
import { closeHelpWindow, enterHelpWindow, findHelpWindow } from './help-window.ts';
import { listLocalAdditions } from './local-additions.ts';
import { optionWindowCommand } from './option-window.ts';
import { type Declarations, ownHelpFolder } from './own-pages.ts';
import { completeSubject, HelpIndex, splitLanguage } from './subjects.ts';

function mainHelpFile(ctx: Context): ByteString {
  const own = wasOptionSet(ctx, 'helpfile') ? undefined : spareHelpOf(ctx.editor).folder?.(ctx);
  return own === undefined ? ctx.options.helpfile : joinPath(own, 'help.txt');
}

function openHelp(ctx: Context, argument: ByteString, bang = false): void {
  const [typed, language] = splitLanguage(argument.replace(/(?<=[^\\ \t])[ \t]+$/, ''));
  const index = new HelpIndex(ctx, language, bang);
  const subject = typed || (bang ? guessSubject(ctx, index) : 'help.txt');
  const matches = index.find(subject);
  if (matches.length === 0 && language !== undefined) throw new VimError(`E661: No '${language}' help for ${subject}`);
  if (matches.length === 0) throw new VimError(`E149: No help for ${subject}`);
  const main = mainHelpFile(ctx);
  if (!findHelpWindow(ctx) && !mayAccess(ctx.editor.process, main, 'read'))
    return showMessage(ctx, `Help file "${main}" not found`, { history: true });
  const { window: origin } = ctx;
  const { keepalt } = ctx.execution.modifiers;
  const isNew = enterHelpWindow(ctx);
  const { buffer: left, window } = ctx;
  if (isNew) editFile(ctx, main, { isHelp: true, keepsText: true, force: true });
  ctx.seat.suspendedInsert = undefined;
  goToRanked(ctx, matches[0].name, matches, { isHelp: true });
  if (ctx.buffer.options.filetype !== 'help') setOption(ctx, 'filetype', 'help', { scope: 'local' });
  if (!isNew || keepalt) return;
  window.alternate = left;
  if (origin !== window) origin.alternate = ctx.buffer;
}

function grepHelpFiles(ctx: Context, argument: ByteString): Entry[] {
  const [source, language] = splitLanguage(argument);
  const pattern = compilePattern(ctx, source);
  const own = spareHelpOf(ctx.editor).folder?.(ctx);
  const paths = [
    ...(own === undefined ? [] : expandWildcards(ctx, `${escapeWildcards(own)}/*.txt`, { all: true })),
    ...ctx.ports.script.findRuntimeFiles(ctx, 'doc/*.txt doc/*.??x', true),
  ].filter((path) => language === undefined || languageOfHelpFile(path) === language);
  const findBuffer = bufferFinder(ctx);
  return paths.flatMap((path) =>
    splitLines(readSmallFile(ctx.editor.process, path) ?? '').flatMap((text, index) => {
      const match = matchString(ctx, pattern, text);
      if (!match) return [];
      const place = { line: index + 1, column: match.start + 1, endColumn: match.end + 1 };
      return newEntry({ buffer: findBuffer(path), ...place, text: text.replace(/[\0- ]+$/, ''), type: helpType });
    }),
  );
}

function grepHelp(ctx: Context, command: ExCommand): void {
  let entries: Entry[] = [];
  const helpWindow = command.name === 'lhelpgrep' ? findHelpWindow(ctx) : undefined;
  if (helpWindow) enterWindow(ctx, helpWindow);
  fillList(ctx, command, true, (takeList) => (takeList().entries = entries = grepHelpFiles(ctx, command.argument)));
  if (entries.length === 0) throw new VimError(`E480: No match: ${command.argument}`);
}

export const helpCommands: readonly ExDeclaration[] = [
  defineEx({
    name: 'h[elp]',
    doc: 'Open the help on a subject; with ! and no subject, on the text at the cursor.',
    accepts: ['bang', 'argument'],
    complete: 'help',
    // A bar belongs to the subject if nothing, or only another bar, follows it.
    argumentEnd: (argument) => argument.search(/[\n\r]|\|[^|]|$/),
    run: (ctx, { argument, bang }) => openHelp(ctx, trimBlanks(argument) && argument, bang),
  }),
  optionWindowCommand,
  defineEx({ name: 'helpc[lose]', doc: 'Close a help window.', accepts: ['bar'], run: closeHelpWindow }),
  defineEx({
    name: 'exu[sage]',
    doc: 'List the ex commands.',
    accepts: ['bar'],
    run: (ctx) => openHelp(ctx, ':index'),
  }),
  defineEx({
    name: 'viu[sage]',
    doc: 'List the Normal mode commands.',
    accepts: ['bar'],
    run: (ctx) => openHelp(ctx, 'normal-index'),
  }),
  defineEx({
    name: 'helpt[ags]',
    doc: 'Write the tags files for a folder of help, or with ALL for every one.',
    accepts: ['requiredArgument', 'files', 'bar'],
    allowedIn: ['locked'],
    complete: 'dir',
    run: makeHelpTags,
  }),
  ...listCommands('helpg[rep] lh[elpgrep]', 'Search all help files, and put the matching lines in the LIST.', {
    accepts: ['requiredArgument'],
    run: grepHelp,
  }),
];

export function installHelp(first: Context, declarations: Declarations): void {
  const { editor } = first;
  spareHelpOf(editor).folder = (ctx) => ownHelpFolder(ctx, declarations);
  editor.signals.bufferRead.listen(listLocalAdditions);
  addCompletionSources(first, {
    help: { isSelective: true, candidates: (ctx, { lead }) => completeSubject(ctx, lead) },
  });
  addOptionEffect(editor, 'helpheight', (ctx, { value }) => {
    if (ctx.buffer.isHelp && ctx.window.height < value) resizeWindow(ctx, ctx.window, 'height', value);
  });
}
