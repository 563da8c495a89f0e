// Quickfix, tags and printing, with the real programs on the other side.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { temporaryFolder } from '../../support/folder.ts';
import { needs } from '../../support/programs.ts';
import { embed } from '../../support/server.ts';

function fill(folder, files) {
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  return folder;
}

function serverWith(files) {
  const { call } = embed(undefined, { folder: fill(temporaryFolder(), files) });
  return async (command, expression) => (await call('nvim_command', command), call('nvim_eval', expression));
}

const place = "[bufname(), line('.'), col('.')]";
const validEntries = "getqflist()->filter('v:val.valid')->map('[bufname(v:val.bufnr), v:val.lnum, v:val.col]')";

it('goes through the errors that gcc finds', async (context) => {
  needs(context, 'gcc', 'gcc --version');
  const after = serverWith({
    'shape.h': ['int area(void) { return wide; }'],
    'main.c': ['#include "shape.h"', 'int main(void) {', '  return tall;', '}'],
  });
  const entries = await after(String.raw`set makeprg=gcc\ -fsyntax-only | silent make main.c`, validEntries);
  expect(entries).toContainEqual(['shape.h', 1, 25]);
  expect(await after('clast | cprevious | silent! cnext', place)).toEqual(['main.c', 3, 10]);
  expect(await after('copen', "getline(1, '$')->join()")).toMatch(/main\.c\|3 col 10\| error: .*tall.* undeclared/);
});

it('edits every line that grep finds', async () => {
  const after = serverWith({ 'a.txt': ['red', 'old: 1'], 'b c.txt': ['old: 2', 'green', 'old: 3'] });
  expect(await after(String.raw`set grepprg=grep\ -Hn | silent grep old *.txt`, validEntries)).toEqual([
    ['a.txt', 2, 0],
    ['b c.txt', 1, 0],
    ['b c.txt', 3, 0],
  ]);
  expect(await after('cdo s/old/new/ | update', "readfile('b c.txt')")).toEqual(['new: 2', 'green', 'new: 3']);
});

it('follows the tags that universal-ctags writes', (context) => {
  needs(context, 'universal-ctags', 'ctags-universal --version');
  const vim = startEditor();
  fill(vim.folder, {
    'main.c': ['int main(void) {', '  return half(4);', '}'],
    'half.c': ['struct box { int side; };', '', 'int half(int n) { /* a/b \\ $ */', '  return n / 2;', '}'],
  });
  spawnSync('ctags-universal', ['--fields=+n', 'main.c', 'half.c'], { cwd: vim.folder });
  vim.command('edit main.c');
  vim.keys('jfh<C-]>');
  expect(vim.eval(place)).toEqual(['half.c', 3, 1]);
  vim.keys('<C-t>');
  expect(vim.eval(place)).toEqual(['main.c', 2, 10]);
  expect(vim.eval("taglist('^side$')")).toMatchObject([{ filename: 'half.c', kind: 'm', struct: 'box', line: '1' }]);
});

it.each([
  ['a shell command', 'text.txt', '!touch proof'],
  ['a function', 'text.txt', "call writefile([], 'proof')"],
  ['Lua', 'text.txt', "lua io.open('proof', 'w')"],
  ['a command after a pattern', 'text.txt', '/one/|write proof'],
  ['a command for later', 'text.txt', 'autocmd User * write proof'],
  ['keys for later', 'text.txt', String.raw`call feedkeys(":write proof\r")`],
  ['a timer', 'text.txt', "call timer_start(0, {-> writefile([], 'proof')})"],
  ['an edit', 'text.txt', '1delete'],
  ['a shell command as its file', '`touch proof`', '1'],
  ['an expression as its file', "`=writefile([],'proof')`", '1'],
  ['a terminal as its file', 'term://touch proof', '1'],
  ['a bar in its file', 'text.txt|write proof', '1'],
])('runs no code from a tag with %s', async (_title, file, address) => {
  const after = serverWith({ 'text.txt': ['one', 'two'], tags: [`trap\t${file}\t${address}`] });
  await after('edit text.txt', '0');
  for (const command of ['tag trap', 'ptag trap', 'ltag trap', "call taglist('trap')", 'doautocmd User X', 'sleep 30m'])
    await after(command, '0').catch(() => {});
  expect(await after('', "[filereadable('proof'), getbufline('text.txt', 1, '$')]")).toEqual([0, ['one', 'two']]);
});

it('prints colours, parentheses, backslashes and accents that Ghostscript can draw', (context) => {
  needs(context, 'ghostscript', 'gs --version');
  const vim = startEditor();
  const line = String.raw`say("café :-) \\ (naïve\n")`;
  vim.setLines([line]);
  vim.command('syntax enable | syntax keyword Loud say | highlight Loud ctermfg=9 guifg=#ff0000 | hardcopy > page.ps');
  const draw = (device) =>
    spawnSync('gs', ['-q', '-dBATCH', '-dNOPAUSE', `-sDEVICE=${device}`, '-r72', '-o', '-', 'page.ps'], {
      cwd: vim.folder,
      maxBuffer: Infinity,
    }).stdout;
  const text = draw('txtwrite').toString();
  for (const part of [line, 'Page 1']) expect(text).toContain(part);
  expect(draw('ppmraw').includes(Buffer.from([255, 255, 255, 255, 0, 0]))).toBe(true);
});

it.each([
  ["'tabstop'", 'options.txt'],
  [':substitute', 'commands.txt'],
  ['strftime', 'functions.txt'],
  ['nvim_buf_set_lines', 'api.txt'],
  ['CTRL-W_v', 'keys.txt'],
])('has help on %s with no other runtime', (subject, page) => {
  const vim = startEditor();
  vim.command(`help ${subject}`);
  expect(vim.eval("[expand('%:t'), &buftype]")).toEqual([page, 'help']);
  expect(vim.eval("getline('.')")).toContain(`*${subject}`);
});

it('sets the options of the last window from the option window', () => {
  const vim = startEditor();
  vim.command('options');
  vim.keys('/set nonumber$<CR><CR>/set tabstop=<CR>$r3<CR>');
  expect(vim.eval("[getwinvar(2, '&number'), getwinvar(2, '&tabstop'), &number]")).toEqual([1, 3, 0]);
});
