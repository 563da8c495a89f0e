import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { temporaryFolder } from '../../support/folder.ts';
import { needsPynvim, python } from '../../support/programs.ts';
import { embed, eventually } from '../../support/server.ts';

const nodeHost = fileURLToPath(new URL('../../../node_modules/neovim/bin/cli.js', import.meta.url));

const pythonPlugin = `
import pynvim

@pynvim.plugin
class Shout:
    def __init__(self, nvim):
        self.nvim = nvim

    @pynvim.function('Double', sync=True)
    def double(self, values):
        return values[0] * 2

    @pynvim.command('Shout', nargs='1')
    def shout(self, words):
        self.nvim.current.line = words[0].upper()
`;

const nodePlugin = `
module.exports = (plugin) => {
  plugin.registerFunction('Double', ([value]) => value * 2, { sync: true });
  plugin.registerCommand('Shout', ([word]) => plugin.nvim.setLine(word.toUpperCase()), { nargs: '1' });
};
`;

/** Registers the plugin in one editor, and uses it in the next. */
async function expectPluginToWork(language, host, name, code) {
  const folder = temporaryFolder();
  mkdirSync(`${folder}/.config/nvim/rplugin/${language}`, { recursive: true });
  writeFileSync(`${folder}/.config/nvim/rplugin/${language}/${name}`, code);
  writeFileSync(`${folder}/.config/nvim/init.vim`, `let g:${language}_host_prog = '${host}'`);
  const start = () => embed(['--headless', '-n', '-i', 'NONE'], { folder });
  await start().call('nvim_command', 'UpdateRemotePlugins');
  const vim = start();
  await vim.call('nvim_command', 'Shout café');
  await eventually(async () => expect(await vim.call('nvim_get_current_line')).toBe('CAFÉ'));
  expect(await vim.call('nvim_eval', 'Double(21)')).toBe(42);
}

test('a Python remote plugin', async (context) => {
  needsPynvim(context);
  await expectPluginToWork('python3', python, 'shout.py', pythonPlugin);
});

test('a Node remote plugin', () => expectPluginToWork('node', nodeHost, 'shout.js', nodePlugin));

test(':python3 edits the buffer', async (context) => {
  needsPynvim(context);
  const vim = embed(['--clean', '--headless', '--cmd', `let g:python3_host_prog = '${python}'`]);
  await vim.call('nvim_command', 'python3 import vim; vim.current.buffer[:] = ["a", "b"]');
  await vim.call('nvim_command', 'py3do return line * linenr');
  expect(await vim.call('nvim_eval', 'py3eval("vim.current.buffer[:]")')).toEqual(['a', 'bb']);
});

test('the clipboard goes through the programs of g:clipboard', async () => {
  const vim = embed();
  const both = (command) => ({ '+': command, '*': command });
  await vim.call('nvim_set_var', 'clipboard', {
    copy: both(['tee', `${vim.folder}/clip`]),
    paste: both(['cat', `${vim.folder}/clip`]),
  });
  await vim.call('nvim_command', 'call setline(1, "copied") | yank +');
  await eventually(() => expect(readFileSync(`${vim.folder}/clip`, 'utf8')).toBe('copied\n'));
  writeFileSync(`${vim.folder}/clip`, 'outside');
  expect(await vim.call('nvim_eval', '@+')).toBe('outside');
});

test('vim.provider gives the module of each language', () => {
  expect(startEditor().lua('return select(2, vim.provider.ruby.detect())')).toBe('vimd has no ruby host');
});
