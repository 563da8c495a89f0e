import { exitEditor } from '../../editor/buffers/exit.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { VimDict, VimList } from '../../editor/values.ts';
import { defineEx } from '../../ex/declaration.ts';
import { settleChanges } from '../../files/buffers/abandon.ts';
import { nameBuffer } from '../../files/buffers/names.ts';
import { journalSignature } from '../../host/journal-file.ts';
import { shortPath } from '../../host/paths.ts';
import { findBuffer } from '../../vimscript/builtins/workspace/handles.ts';
import { defineBuiltin } from '../../vimscript/declaration.ts';
import { journalOf } from './journal.ts';
import { existingJournals, readJournal } from './locations.ts';
import { isOwnerRunning, listJournals, recoverFile, withoutJournalQuestions } from './recovery.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { ByteString } from '../../text/bytes.ts';

/** `-r`: opens the windows with `open` and recovers the first file. Without a file, it lists the journals and exits. */
export function startWithRecovery(ctx: Context, open: () => void): void {
  const name = ctx.buffer.shortName;
  if (name === '') {
    listJournals(ctx, existingJournals(ctx, undefined));
    exitEditor(ctx, 0);
  }
  if (/\.sw[a-p]$/.test(name)) {
    nameBuffer(ctx, ctx.buffer, '');
    ctx.window.argumentList.entries = [];
  }
  withoutJournalQuestions(ctx, open);
  recoverFile(ctx, name);
}

/** Relative, if the first folder of 'directory' is. */
function journalName(ctx: Context, buffer: TextBuffer): ByteString | undefined {
  const { path } = journalOf(buffer);
  return path && /^[^/~]/.test(ctx.options.directory) ? shortPath(ctx.editor.process, path) : path;
}

export const journalCommands = [
  defineEx({
    name: 'rec[over]',
    doc: 'Gets the unsaved changes of a file back from its swap file.',
    accepts: ['bang', 'argument', 'oneWord', 'files', 'bar'],
    complete: 'file',
    run: (ctx, { argument, bang }) => {
      if (settleChanges(ctx, ctx.buffer, { force: bang })) recoverFile(ctx, argument || ctx.buffer.shortName);
    },
  }),
  defineEx({
    name: 'pre[serve]',
    doc: 'Makes sure that the swap file on the disk has every change.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) => {
      const journal = journalOf(ctx.buffer);
      if (journal.path === undefined) throw new VimError('E313: Cannot preserve, there is no swap file');
      journal.preserve(ctx);
      showMessage(ctx, 'File preserved', { history: true });
    },
  }),
  defineEx({
    name: 'sw[apname]',
    doc: 'Shows the name of the swap file.',
    accepts: ['bar'],
    allowedIn: ['locked'],
    run: (ctx) => showMessage(ctx, journalName(ctx, ctx.buffer) ?? 'No swap file', { history: true }),
  }),
];

export const journalBuiltins = [
  defineBuiltin({
    signature: 'swapname(buf)',
    doc: 'The path of the swap file of a buffer.',
    run: (ctx, [which]) => {
      const buffer = findBuffer(ctx, which);
      return (buffer && journalName(ctx, buffer)) ?? '';
    },
  }),
  defineBuiltin({
    signature: 'swapfilelist()',
    doc: "The swap files in the folders of 'directory'.",
    run: (ctx) => new VimList(existingJournals(ctx, undefined)),
  }),
  defineBuiltin({
    signature: 'swapinfo(fname)',
    doc: 'Describes a swap file.',
    run: (ctx, [path]) => {
      const content = readJournal(ctx, toText(path));
      if (typeof content === 'string')
        return VimDict.of({ error: content === 'foreign' ? 'Not a swap file' : 'Cannot open file' });
      const { file, pid, host, user, modifiedMs, inode } = content.header;
      const running = isOwnerRunning(ctx, toText(path), content.header) ? pid : 0;
      return VimDict.of({
        version: journalSignature.trimEnd(),
        user,
        host,
        fname: file,
        pid: running,
        mtime: Math.floor(modifiedMs / 1000),
        inode,
        dirty: Number(content.isDirty),
      });
    },
  }),
];
