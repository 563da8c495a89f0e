import type { TextBuffer } from '../../editor/buffer.ts';
import { isChanged } from '../../editor/buffers/kinds.ts';
import type { Context } from '../../editor/context.ts';
import { reportError } from '../../editor/messages.ts';
import { addOptionEffect } from '../../editor/options/hooks.ts';
import type { Opening } from '../../editor/signals.ts';
import { journalOf } from './journal.ts';
import { readJournal } from './locations.ts';
import { applyJournal, othersJournals, recoveringOf, settleExistingJournal } from './recovery.ts';
import { exitEditor } from '../../editor/buffers/exit.ts';

function onOpening(ctx: Context, buffer: TextBuffer, opening: Opening): void {
  const journal = journalOf(buffer);
  journal.close(ctx);
  if (!journal.isWanted(ctx)) return;
  const choice = recoveringOf(ctx.editor).isActive ? 'e' : settleExistingJournal(ctx, buffer);
  if (choice === 'a' && ctx.editor.phase === 'starting') exitEditor(ctx, 1);
  if (choice === 'o') buffer.options.readonly = true;
  if (choice === 'q' || choice === 'a') opening.isDeclined = true;
  else journal.open(ctx);
  if (choice !== 'r') return;
  const content = readJournal(ctx, othersJournals(ctx, buffer.name)[0]);
  if (typeof content === 'object') opening.afterReading = () => applyJournal(ctx, content);
  else reportError(ctx, 'E307: The swap file is not one of vimd: recover it with the editor that wrote it');
}

function followOptions(ctx: Context, buffer: TextBuffer): void {
  const journal = journalOf(buffer);
  if (!journal.isWanted(ctx)) journal.close(ctx);
  else if (buffer.file.wasEverLoaded && (buffer.name !== '' || buffer.options.modified)) journal.open(ctx);
}

export function preserveAll(ctx: Context): void {
  for (const buffer of ctx.editor.buffers.values()) if (isChanged(buffer)) journalOf(buffer).preserve(ctx);
}

export function installJournal({ editor }: Context): void {
  const { signals } = editor;
  signals.bufferOpening.listen(onOpening);
  signals.textChanging.listen((ctx, buffer) => {
    if (buffer.options.swapfile && !ctx.execution.isPreview) journalOf(buffer).open(ctx);
  });
  signals.textChanged.listen((ctx, buffer, change) => buffer.options.swapfile && journalOf(buffer).record(ctx, change));
  signals.bufferRead.listen((ctx, buffer) => journalOf(buffer).restart(ctx));
  signals.fileOverwriting.listen((ctx, buffer, backup) => journalOf(buffer).noteBackup(ctx, backup));
  signals.bufferSaved.listen((ctx, buffer) => journalOf(buffer).restart(ctx));
  signals.bufferUnloading.listen((ctx, buffer) => journalOf(buffer).close(ctx));
  signals.bufferRenamed.listen((ctx, buffer) => {
    if (journalOf(buffer).path === undefined) return;
    journalOf(buffer).close(ctx);
    journalOf(buffer).open(ctx);
  });
  signals.exiting.listen((ctx, isAbrupt) => {
    for (const buffer of editor.buffers.values()) journalOf(buffer).close(ctx, isAbrupt && isChanged(buffer));
  });
  for (const name of ['swapfile', 'buftype'] as const)
    addOptionEffect(editor, name, (ctx, { buffer }) => followOptions(ctx, buffer));
  addOptionEffect(editor, 'updatecount', (ctx, { value }) => {
    if (value > 0) for (const buffer of editor.buffers.values()) followOptions(ctx, buffer);
  });
}
