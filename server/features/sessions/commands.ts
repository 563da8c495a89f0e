// `:mksession`, `:mkview`, `:loadview` and `:mkvimrc`: files of ex commands that bring a state back.
import fs from 'node:fs';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { itemsOf } from '../../editor/options/items.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { storeFile } from '../../files/buffers/storing.ts';
import { attempt, exists, isDirectory, systemPath } from '../../host/disk.ts';
import { absolutePath, headOf, joinPath, withTilde } from '../../host/paths.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import { sessionCommands } from './session.ts';
import { globalOptionCommands, keyCommands, stringLiteral } from './settings.ts';
import { viewCommands } from './view.ts';

function writeScript(ctx: Context, path: ByteString, force: boolean, lines: readonly ByteString[]): void {
  const { process } = ctx.editor;
  if (isDirectory(process, path)) throw new VimError(`E17: "${path}" is a directory`);
  if (!force && exists(process, path)) throw new VimError(`E189: "${path}" exists (add ! to override)`);
  // A file name may hold a line break, after which its rest would be read as a command.
  const commands = lines.map((line) => (line.includes('\n') ? `execute ${stringLiteral(line)}` : line));
  const content = (): Buffer[] => [toNodeBuffer([...commands, '" vim: set ft=vim :', ''].join('\n'))];
  try {
    storeFile(ctx, { path: absolutePath(process, path), buffer: ctx.buffer, content, force });
  } catch (error) {
    throw error instanceof VimError && error.message.startsWith('E212')
      ? new VimError(`E190: Cannot open "${path}" for writing`)
      : error;
  }
}

/** Scrolling is restored exactly, so 'scrolloff' is off meanwhile. */
function framed(ctx: Context, commands: readonly ByteString[]): ByteString[] {
  return [
    'let s:so_save = &g:so | let s:siso_save = &g:siso | setg so=0 siso=0 | setl so=-1 siso=-1',
    ...commands,
    'let &g:so = s:so_save | let &g:siso = s:siso_save',
    ...(ctx.options.hlsearch ? ['set hlsearch'] : []),
    ...(ctx.options.hlsearch && ctx.editor.vimVariables.get('hlsearch') === 0 ? ['nohlsearch'] : []),
    'doautoall SessionLoadPost',
  ];
}

function makeSession(ctx: Context, { argument, bang }: ExCommand): void {
  const path = absolutePath(ctx.editor.process, argument || 'Session.vim');
  const parts = new Set(itemsOf(ctx.options.sessionoptions));
  const settings = parts.has('options')
    ? [...keyCommands(ctx, 'global'), ...globalOptionCommands(ctx, !parts.has('skiprtp'))]
    : [];
  const body = framed(ctx, sessionCommands(ctx, parts, headOf(path)));
  writeScript(ctx, argument || 'Session.vim', bang, ['let SessionLoad = 1', ...settings, ...body, 'unlet SessionLoad']);
  ctx.editor.vimVariables.set('this_session', path);
  fireEvent(ctx, 'SessionWritePost');
}

/** The file in 'viewdir' for the current buffer's view with that digit. */
function viewFile(ctx: Context, digit: ByteString): ByteString {
  if (ctx.buffer.name === '') throw new VimError('E32: No file name');
  const name = withTilde(ctx.editor.process, ctx.buffer.name).replaceAll('=', '==').replaceAll('/', '=+');
  return joinPath(ctx.options.viewdir, `${name}=${digit && `${digit}.vim`}`);
}

function makeView(ctx: Context, { argument, bang }: ExCommand): void {
  const isNumbered = /^\d?$/.test(argument);
  const path = isNumbered ? viewFile(ctx, argument) : argument;
  if (isNumbered)
    attempt(() => fs.mkdirSync(systemPath(ctx.editor.process, ctx.options.viewdir), { recursive: true, mode: 0o755 }));
  const recipe = { parts: new Set(itemsOf(ctx.options.viewoptions)), isSession: false };
  writeScript(ctx, path, bang || isNumbered, framed(ctx, viewCommands(ctx, recipe, ctx.window, !isNumbered)));
}

const syntax = {
  accepts: ['bang', 'argument', 'oneWord', 'files', 'bar'],
  allowedIn: ['locked'],
  complete: 'file',
} as const;

function defineSettingsFile(name: string, file: ByteString, head: readonly ByteString[]): ExDeclaration {
  return defineEx({
    ...syntax,
    name,
    doc: `Writes the mappings and the changed options to a file, by default \`${file}\`.`,
    run: (ctx, { argument, bang }) =>
      writeScript(ctx, argument || file, bang, [
        ...head,
        ...keyCommands(ctx, 'global'),
        ...globalOptionCommands(ctx, true),
      ]),
  });
}

export const sessionFileCommands = [
  defineEx({
    ...syntax,
    name: 'mks[ession]',
    doc: 'Writes a script that brings back all windows and tab pages.',
    run: makeSession,
  }),
  defineEx({ ...syntax, name: 'mkvie[w]', doc: 'Writes a script that brings back the current window.', run: makeView }),
  defineEx({
    name: 'lo[adview]',
    doc: 'Brings back a view of the current file that `:mkview` saved.',
    accepts: ['argument', 'oneWord', 'bar'],
    run: (ctx, { argument }) => {
      const path = viewFile(ctx, argument.slice(0, 1));
      if (!ctx.ports.script.sourceFile(ctx, path)) throw new VimError(`E484: Can't open file ${path}`);
    },
  }),
  defineSettingsFile('mkv[imrc]', '.nvimrc', ['version 6.0']),
  defineSettingsFile('mk[exrc]', '.exrc', []),
];
