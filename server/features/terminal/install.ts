import { whileClosing } from '../../editor/buffers/release.ts';
import type { Context } from '../../editor/context.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import { addOptionEffect } from '../../editor/options/hooks.ts';
import { VimDict, VimList } from '../../editor/values.ts';
import { splitWindow } from '../../editor/windows/split.ts';
import { defineEx } from '../../ex/declaration.ts';
import { editFile } from '../../files/buffers/edit.ts';
import { checkMayStartProcess } from '../../files/processes.ts';
import { shellWords } from '../../files/shell.ts';
import { terminalEntryOf } from '../../editor/terminal-entry.ts';
import { drawingSourcesOf } from '../../screen/window/sources.ts';
import { toDict } from '../../vimscript/arguments.ts';
import { defineBuiltin } from '../../vimscript/declaration.ts';
import { terminalHighlights } from './colors.ts';
import { defineTerminalDefaults } from './defaults.ts';
import { terminalEntry } from './mode.ts';
import { terminalsOf } from './terminal.ts';
import { isVimForm, runVimTerminalCommand } from './vim/command.ts';
import { VimError } from '../../editor/errors.ts';

export const terminalCommand = defineEx({
  name: 'te[rminal]',
  doc: "Run a command, or 'shell', in a new terminal buffer.",
  range: 'current',
  accepts: ['bang', 'argument', 'files'],
  complete: 'shellcmdline',
  run: (ctx, command) => {
    const { argument, bang } = command;
    checkMayStartProcess(ctx);
    if (isVimForm(command)) return runVimTerminalCommand(ctx, command);
    if (ctx.options.shell === '') throw new VimError("E91: 'shell' option is empty");
    const words = argument || new VimList(shellWords(ctx));
    const { split, vertical, horizontal, tab } = ctx.execution.modifiers;
    if (split || vertical || horizontal || tab !== undefined) splitWindow(ctx);
    if (!editFile(ctx, '', { force: bang })) return;
    ctx.ports.script.call(ctx, 'jobstart', [words, VimDict.of({ term: true })]);
  },
});

export const termOpenBuiltin = defineBuiltin({
  signature: 'termopen(command, options?)',
  doc: 'The old form of jobstart() with `term`.',
  isUnsafe: true,
  run: (ctx, [command, settings = new VimDict()]) => {
    const options = toDict(settings);
    options.set('term', true);
    return ctx.ports.script.call(ctx, 'jobstart', [command, options]);
  },
});

export function installTerminals(first: Context): void {
  const { editor } = first;
  const terminals = terminalsOf(editor);
  defineTerminalDefaults(first);
  terminalEntryOf(editor).entry = terminalEntry;
  drawingSourcesOf(editor).highlights.push(terminalHighlights);
  addOptionEffect(
    editor,
    'scrollback',
    (_ctx, { buffer, scope }) => scope !== 'global' && terminals.get(buffer)?.applyScrollback(),
  );
  editor.signals.idle.listen(() => terminals.forEach((terminal) => terminal.fitWindows()));
  editor.signals.bufferUnloading.listen((_ctx, buffer) => {
    const terminal = terminals.get(buffer);
    try {
      whileClosing(buffer, () => terminal?.announceEnd());
    } finally {
      terminal?.detach();
    }
  });
  // At its first change, a finished terminal of Vim's kind becomes an ordinary buffer.
  editor.signals.textChanging.listen((_ctx, buffer) => {
    if (!buffer.program?.isGuarded) return;
    if (buffer.program.isRunning) throw new VimError('E946: Cannot make changes, a terminal job is running');
    terminals.get(buffer)?.detach();
    buffer.options.buftype = '';
  });
  addOptionEffect(editor, 'termwinscroll', (_ctx, { buffer }) => terminals.get(buffer)?.applyScrollback());
  addOptionEffect(editor, 'background', () => {
    for (const { emulator } of terminals.values()) if (emulator.reportsTheme) emulator.reportTheme();
  });
}

/** Plugins get away with the ids 1 and 2 in Neovim, where these exist before any configuration runs. */
export function addTerminalNamespaces({ editor }: Context): void {
  for (const name of ['exitmsg', 'prompt']) namespacesOf(editor).create(`nvim.terminal.${name}`);
}
