import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { isolatedEnvironment } from '../../support/folder.ts';

// By default, marks in /tmp are not kept.
const keepMarks = "set shada=!,'100,<50,s10";
const fill = `${keepMarks} | edit file | call setline(1, ['one', 'two', 'three']) | write
  call setreg('a', ['x', 'y'], 'b') | let g:KEPT = [1, {'a': 0z01}] | let g:lost = 1
  call histadd(':', 'echo 1') | 2mark m | 3mark M | 1substitute/one/uno/ | let @/ = 'thr' | write`;
const inspect = `[getreg('a', 1, 1), getregtype('a'), string(get(g:, 'KEPT')), exists('g:lost'), histget(':'), @/, line("'m"), line("'M")]`;
// As in Neovim, a Blob inside another value comes back as a String.
const expected = [['x', 'y'], '\x161', "[1, {'a': '\x01'}]", 0, 'echo 1', 'thr', 2, 3];

function reading(folder) {
  const vim = startEditor();
  vim.command(`${keepMarks} | cd ${folder} | rshada shada | edit file`);
  return vim;
}

test('registers, variables, history, patterns and marks come back', () => {
  const first = startEditor();
  first.command(`${fill} | wshada shada`);
  expect(reading(first.folder).eval(inspect)).toEqual(expected);
});

test('old files take no buffer numbers until they are visited', () => {
  const first = startEditor();
  first.command(`${fill} | wshada shada`);
  const vim = startEditor();
  vim.command(`rshada ${first.folder}/shada | call setline(1, 'x')`);
  expect(vim.eval("[bufnr('$'), v:oldfiles]")).toEqual([1, [`${first.folder}/file`]]);
  vim.command("normal! 'M");
  expect(vim.eval("getline('.')")).toBe('three');
});

test('two editors merge what they know, and a deleted mark stays deleted', () => {
  const first = startEditor();
  first.command(`${fill} | wshada shada`);
  const second = reading(first.folder);
  first.command("let @b = 'first' | wshada shada");
  second.command("let @c = 'second' | delmarks M m | wshada shada");
  expect(reading(first.folder).eval(`[@b, @c, line("'m"), line("'M")]`)).toEqual(['first', 'second', 0, 0]);
});

test('a file that is no ShaDa file is left alone', () => {
  const vim = startEditor();
  fs.writeFileSync(`${vim.folder}/notes`, 'my notes\n');
  expect(() => vim.command('wshada notes')).toThrow('E576');
  expect(fs.readFileSync(`${vim.folder}/notes`, 'utf8')).toBe('my notes\n');
});

test('a file that Neovim 0.12 wrote is read', () => {
  const vim = startEditor();
  vim.command(`rshada ${new URL('neovim-0.12.shada', import.meta.url).pathname}`);
  expect(vim.eval(inspect).slice(0, 6)).toEqual(expected.slice(0, 6));
});

function neovim(folder, script) {
  fs.writeFileSync(`${folder}/script.vim`, script);
  const settings = { cwd: folder, env: isolatedEnvironment(folder), timeout: 20_000, stdio: 'ignore' };
  execFileSync(process.env.NVIM_BIN, ['--clean', '--headless', '-S', 'script.vim', '-c', 'qall!'], settings);
}

// Debian's Neovim is too old to compare with, so these tests exist only when one is named.
const testWithNeovim = process.env.NVIM_BIN ? test : () => {};

testWithNeovim('Neovim reads our file, and we read what it has merged into it', () => {
  const { folder, command } = startEditor();
  command(`${fill} | wshada shada`);
  neovim(
    folder,
    `${keepMarks} | edit file | rshada! shada | call writefile([json_encode(${inspect})], 'seen') | let @n = 'new' | wshada shada`,
  );
  expect(JSON.parse(fs.readFileSync(`${folder}/seen`, 'utf8'))).toEqual(expected);
  expect(reading(folder).eval(`${inspect} + [@n]`)).toEqual([...expected, 'new']);
});

testWithNeovim("neither editor harms the other's swap and undo files", () => {
  const vim = startEditor();
  const { folder } = vim;
  const settings = 'set directory=. undodir=. undofile swapfile updatecount=200 shortmess+=A';
  const kept = (...paths) => paths.map((path) => fs.readFileSync(`${folder}/${path}`, 'latin1'));
  vim.command(`${settings} | edit ours | call setline(1, 'a') | write | call setline(1, 'b') | preserve`);
  const ours = kept('.ours.swp', '.ours.un~');
  neovim(
    folder,
    `${settings} | silent! edit ours | call setline(1, 'c') | silent! write
    edit theirs | call setline(1, 'a') | write | call setline(1, 'b') | preserve | call filecopy('.theirs.swp', 'copy')`,
  );
  expect(kept('.ours.swp', '.ours.un~')).toEqual(ours);
  fs.renameSync(`${folder}/copy`, `${folder}/.theirs.swp`);
  const theirs = kept('.theirs.swp', '.theirs.un~');
  vim.command("silent! edit theirs | call setline(1, 'c') | write | setlocal noswapfile");
  expect(kept('.theirs.swp', '.theirs.un~')).toEqual(theirs);
});
