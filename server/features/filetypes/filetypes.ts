// `:filetype`. A runtime's scripts do the switching where there are any, and otherwise the commands here.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import { applyModelines } from '../../editor/options/modelines.ts';
import { defineEx, type ExCommand } from '../../ex/declaration.ts';
import type { LuaModule } from '../../lua/vim/modules.ts';
import clues from './clues.lua';
import contents from './contents.lua';
import filetype from './filetype.lua';
import names from './names.lua';
import paths from './paths.lua';

export const filetypeModules: readonly LuaModule[] = [
  { name: 'vim.filetype', create: filetype },
  { name: 'vim.filetype._contents', create: contents },
  { name: 'vim.filetype._names', create: names },
  { name: 'vim.filetype._paths', create: paths },
  { name: 'vim.filetype._clues', create: clues },
];

type Part = 'detection' | 'plugin' | 'indent';

interface Switch {
  readonly onScripts: string;
  readonly offScript: string;
  /** Is set while the part is on. */
  readonly variable: string;
  readonly group: string;
  /** The lines that fill the group. */
  readonly setUp: string;
}

/** Undoes what the last type's files did, and reads those of each part of the new type. */
function onFileType(undo: string, guard: string, files: string): string {
  const clean = `if exists('b:${undo}') | execute b:${undo} | endif | unlet! b:${undo} b:${guard}`;
  const read = `call map(split(expand('<amatch>'), '\\.'), {_, type -> execute($'runtime! ${files}', '')})`;
  return `autocmd FileType * ${clean} | ${read}`;
}

const switches: Readonly<Record<Part, Switch>> = {
  detection: {
    onScripts: 'filetype.lua filetype.vim',
    offScript: 'ftoff.vim',
    variable: 'did_load_filetypes',
    group: 'filetypedetect',
    setUp: 'autocmd BufRead,BufNewFile,StdinReadPost * lua vim.filetype._detect()\nruntime! ftdetect/*.{vim,lua}',
  },
  plugin: {
    onScripts: 'ftplugin.vim',
    offScript: 'ftplugof.vim',
    variable: 'did_load_ftplugin',
    group: 'filetypeplugin',
    setUp: onFileType(
      'undo_ftplugin',
      'did_ftplugin',
      'ftplugin/{type}.{{vim,lua}} ftplugin/{type}_*.{{vim,lua}} ftplugin/{type}/*.{{vim,lua}}',
    ),
  },
  indent: {
    onScripts: 'indent.vim',
    offScript: 'indoff.vim',
    variable: 'did_indent_on',
    group: 'filetypeindent',
    setUp: onFileType('undo_indent', 'did_indent', 'indent/{type}.{{vim,lua}}'),
  },
};

/** A part that has never been switched is missing. */
const statesOf = attached((_editor: Editor): Partial<Record<Part, boolean>> => ({}));

function switchPart(ctx: Context, part: Part, isOn: boolean): void {
  const { onScripts, offScript, variable, group, setUp } = switches[part];
  const { script } = ctx.ports;
  statesOf(ctx.editor)[part] = isOn;
  script.sourceRuntime(ctx, isOn ? onScripts : offScript, true);
  if (isOn === (ctx.editor.variables.get(variable) !== undefined)) return;
  const lines = isOn
    ? `let g:${variable} = 1\naugroup ${group}\n${setUp}\naugroup END`
    : `unlet g:${variable}\nsilent! autocmd! ${group}`;
  for (const line of lines.split('\n')) script.execute(ctx, line);
}

/** For start-up: switches on the parts that the user has said nothing about. */
export function enableByDefault(ctx: Context, parts: readonly Part[]): void {
  for (const part of parts) if (statesOf(ctx.editor)[part] === undefined) switchPart(ctx, part, true);
}

function showStates(ctx: Context): void {
  const { detection, plugin, indent } = statesOf(ctx.editor);
  const word = (isOn: boolean | undefined): string => (!isOn ? 'OFF' : detection ? 'ON' : '(on)');
  showMessage(ctx, `filetype detection:${word(detection)}  plugin:${word(plugin)}  indent:${word(indent)}`);
}

function runFiletype(ctx: Context, { argument }: ExCommand): void {
  if (argument === '') return showStates(ctx);
  const [, named = '', action = ''] = /^((?:(?:plugin|indent)\s*)*)(.*)/s.exec(argument) ?? [];
  const parts = (['plugin', 'indent'] as const).filter((part) => named.includes(part));
  if (action === 'off')
    return (parts.length > 0 ? parts : (['detection'] as const)).forEach((part) => switchPart(ctx, part, false));
  if (action !== 'on' && action !== 'detect') throw new VimError(`E475: Invalid argument: ${action}`);
  if (action === 'on' || !statesOf(ctx.editor).detection) {
    for (const part of ['detection', ...parts] as const) switchPart(ctx, part, true);
  }
  if (action === 'on') return;
  ctx.ports.script.execute(ctx, 'doautocmd <nomodeline> filetypedetect BufRead');
  applyModelines(ctx);
}

export const filetypeCommand = defineEx({
  name: 'filet[ype]',
  doc: 'Switch the detection of file types, their plugins and their indent files on or off, or detect the type again.',
  accepts: ['argument', 'bar'],
  allowedIn: ['locked'],
  run: runFiletype,
});
