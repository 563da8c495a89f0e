// What the commands on files, buffers and windows read from their arguments alike.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import type { Window } from '../../../editor/window.ts';
import type { EditRequest } from '../../../files/buffers/edit.ts';
import { expandWildcards } from '../../../files/glob.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { clamp } from '../../../text/position.ts';
import type { ExCommand, ExSyntax } from '../../declaration.ts';

/** The syntax of a command that edits one file. */
export const editSyntax: readonly ExSyntax[] = [
  'bang',
  'argument',
  'oneWord',
  'files',
  'plusCommand',
  'fileOptions',
  'bar',
];

/** The syntax of a command that takes a list of files. */
export const fileListSyntax: readonly ExSyntax[] = ['bang', 'argument', 'files', 'plusCommand', 'fileOptions', 'bar'];

export function editRequestOf({ bang, plusCommand, fileOptions }: ExCommand): EditRequest {
  return { force: bang, command: plusCommand, fileOptions };
}

/** The count before or after the command's name. */
export function countOf({ addressCount, range }: ExCommand): number | undefined {
  return addressCount > 0 ? range.last : undefined;
}

/** The words of the argument. Their backslashes stay, and what is between backticks is one word. */
export function wordsOf({ argument, argumentList }: ExCommand): readonly ByteString[] {
  return argumentList ?? argument.match(/(?:`[^`]*`|\\[^]|[^ \t])+/g) ?? [];
}

/** The files that a list of names and wildcards stands for. They need not exist. */
export function filesOf(ctx: Context, command: ExCommand): ByteString[] {
  if (command.argumentList) return [...command.argumentList];
  const files = wordsOf(command).flatMap((word) =>
    expandWildcards(ctx, word, { keepMissing: !word.startsWith('`'), markFolders: true }),
  );
  if (files.length === 0) throw new VimError('E479: No match');
  return files;
}

/** The window that the command's count names, or else the current one. */
export function windowOf(ctx: Context, command: ExCommand): Window {
  const count = countOf(command);
  const { windows } = ctx.tabPage;
  return count === undefined ? ctx.window : windows[clamp(count, 1, windows.length) - 1];
}
