import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decode } from '../../protocol/reader.ts';
import { temporaryFolder } from '../support/folder.ts';
import { embed, launch, run, vimd } from '../support/server.ts';

function configured(files) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, '.config/nvim/plugin'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, '.config/nvim', name), text);
  return folder;
}

test('--version opens with the lines that clients look for', async () => {
  const { stdout } = await run(['--version']);
  expect(stdout).toMatch(/^NVIM v0\.12\.0\nBuild type: Release\nLuaJIT compatible: vimd's own Lua 5\.1\nvimd \d/);
});

test('--api-info writes the metadata as msgpack', async () => {
  const { child, finished } = launch(vimd, ['--api-info']);
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  await finished;
  expect(decode(Buffer.concat(chunks).toString('latin1')).get('version').get('api_level')).toBe(14);
});

test.each([
  [['--bogus'], 'Unknown option argument: "--bogus"'],
  [['-u'], 'Argument missing after: "-u"'],
  [['-ufile'], 'Garbage after option argument: "-ufile"'],
  [Array(11).fill('+1'), 'Too many "+command"'],
  [['--embed', '-es'], '--embed conflicts with'],
])('%j is refused', async (words, message) => {
  expect(await run(words)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test('scripts run in the documented order', async () => {
  const folder = configured({
    'init.lua': 'vim.cmd [[call add(g:order, "init") | autocmd VimEnter * call add(g:order, "enter")]]',
    'plugin/a.vim': 'call add(g:order, "plugin")',
  });
  const editor = embed(['--headless', '-c', 'call add(g:order, "c")', '--cmd', 'let g:order = ["cmd"]'], { folder });
  expect(await editor.call('nvim_get_var', 'order')).toEqual(['cmd', 'init', 'plugin', 'c', 'enter']);
});

test('--embed answers requests, but reads no configuration until a UI attaches', async () => {
  const editor = embed(['--cmd', 'let g:seen = g:given'], { folder: configured({ 'init.vim': 'let g:read = 1' }) });
  await editor.call('nvim_set_var', 'given', 5);
  expect(await editor.call('nvim_eval', 'exists("g:read")')).toBe(0);
  await editor.call('nvim_ui_attach', 40, 10, { ext_linegrid: true });
  expect(await editor.call('nvim_eval', '[g:read, g:seen]')).toEqual([1, 5]);
});

test.each([
  ['-es runs commands from standard input', ['-es'], 'call setline(1, ["b", "a"])\nsort\n%print\n', 0, 'a\nb\n'],
  ['-Es reads it as text', ['-Es', '+%s/a/o/', '+%print'], 'cat\n', 0, 'cot\n'],
  ['a failing command gives exit code 1', ['-es'], 'nosuchcommand\n', 1, ''],
  ['-l runs Lua with arguments', ['-l', '-', 'x'], 'io.write(arg[1])', 0, 'x'],
  ['a Lua error gives exit code 1', ['-l', '-'], 'error("no")', 1, ''],
])('%s', async (_name, words, input, code, stdout) => {
  expect(await run(words, { input })).toMatchObject({ code, stdout });
});

test('- reads text, and -s types keys', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'keys'), 'dw:wq out\n');
  expect((await run(['--clean', '--headless', '-s', 'keys', '-'], { folder, input: 'one two\n' })).code).toBe(0);
  expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('two\n');
});

test('while it waits for a UI, an embedded editor has no status line and no default commands', async () => {
  const vim = embed(['--clean']);
  const state = "[winheight(0), exists(':Inspect'), nvim_buf_get_offset(0, 0)]";
  expect(await vim.call('nvim_eval', state)).toEqual([23, 0, -1]);
  await vim.call('nvim_ui_attach', 80, 24, {});
  expect(await vim.call('nvim_eval', state)).toEqual([22, 2, 0]);
});

test('with no UI and no keys, a question takes its default answer', async () => {
  const { stderr } = await run(['--clean', '--headless', '+echo confirm("Which?", "&one\\n&two", 2)', '+quit']);
  expect(stderr).toBe('Which?\n2');
});

test.each([
  ['view', '&readonly', '1'],
  ['vi', '[&hidden, maparg("Y")]', "[0, '']"],
])('started as %s, %s is %s', async (name, expression, value) => {
  const folder = temporaryFolder();
  symlinkSync(vimd, join(folder, name));
  const { finished } = launch(join(folder, name), ['--clean', '--headless', `+echo ${expression}`, '+quit'], {
    folder,
  });
  expect((await finished).stderr.trim()).toBe(value);
});
