// Opening a file never runs code from it. Each trap would set g:ran, or make the file `ran`.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

const call = "execute('let\\ g\\:ran=1')";

function expectUnharmed(vim) {
  expect([vim.eval("exists('g:ran')"), fs.existsSync(`${vim.folder}/ran`)]).toEqual([0, false]);
}

test.each([
  `set foldmethod=expr foldexpr=${call}`,
  `set indentexpr=${call}`,
  `set formatexpr=writefile([],'ran')`,
  `set includeexpr=writefile([],'ran')`,
  `set statusline=%{${call}}`,
  `set statuscolumn=%{writefile([],'ran')}`,
  `set modelineexpr foldtext=${call}`,
  `set completefunc={->${call}} omnifunc={->${call}}`,
  `set complete=F{->writefile([],'ran')}`,
  'set filetype=x\\|let\\ g\\:ran=1',
  'set syntax=../../trap',
  'set spell spelllang=../../trap',
  'set keymap=../../trap',
  'set ts=2 | let g\\:ran=1',
])('the modeline "%s"', (settings) => {
  for (const expressions of ['nomodelineexpr', 'modelineexpr']) {
    const vim = startEditor();
    fs.writeFileSync(`${vim.folder}/file`, `text\nvim: ${settings} :\n`);
    fs.writeFileSync(`${vim.folder}/trap.vim`, 'let g:ran = 1');
    fs.mkdirSync(`${vim.folder}/a/syntax`, { recursive: true });
    vim.call('nvim_ui_attach', 40, 10, { ext_linegrid: true });
    vim.command(`set modeline ${expressions} runtimepath=a | syntax on\nsilent! edit file`);
    for (const keys of ['zx', '==', 'gqq', 'gf', 'A\\<C-X>\\<C-U>', 'A\\<C-N>'])
      vim.command(`silent! execute "normal ${keys}" | redraw`);
    expectUnharmed(vim);
  }
});

test.each(['shell=x', 'makeprg=x', 'equalprg=x', 'keywordprg=x', 'backupdir=x', 'runtimepath=x', 'exrc'])(
  'a modeline cannot set %s',
  (setting) => {
    const vim = startEditor();
    const before = vim.eval(`&${setting.split('=')[0]}`);
    fs.writeFileSync(`${vim.folder}/file`, `vim: ${setting}\n`);
    expect(() => vim.command('set modeline | edit file')).toThrow('E520');
    expect(vim.eval(`&${setting.split('=')[0]}`)).toBe(before);
  },
);

const names = [
  ...['a b', 'a%b', 'a#b', '-dash', '+let g:ran=1', 'a\nlet g:ran=1', 'x|let g:ran=1', 'bad\xff\xfe', '[a]*{b,c}?'],
  ...[
    '`=execute("let g:ran=1")`',
    '`touch ran`',
    '$(touch ran)',
    '!touch ran',
    '$HOME',
    'it\'s"',
    'back\\slash',
    '<cword>',
  ],
];

test.each(names)('a file named %j is opened, written, listed and restored', (name) => {
  const vim = startEditor();
  const path = Buffer.from(`${vim.folder}/d/${name}`, 'latin1');
  fs.mkdirSync(`${vim.folder}/d`);
  fs.writeFileSync(path, 'text\n');
  vim.command(`filetype on | set swapfile updatecount=200 directory=../s// undofile undodir=../u backup backupskip= backupdir=../b
    cd d | let g:name = readdir('.')[0]
    execute 'args' fnameescape(g:name) | normal! Ax
    write | edit % | mark A | mksession ../session | wshada ../shada
    %bwipe | source ../session | rshada! ../shada
    normal! 'AAy
    write | argdo edit`);
  expect([fs.readFileSync(path, 'latin1'), fs.readdirSync(`${vim.folder}/d`).length]).toEqual(['textxy\n', 1]);
  expect(vim.eval('bufname() ==# g:name')).toBe(1);
  expectUnharmed(vim);
});

test('names and values in a ShaDa file stay data', () => {
  const writer = startEditor();
  const trap = '`=execute("let g:ran=1")`|let g:ran=1';
  writer.lua(
    'vim.api.nvim_buf_set_name(0, ...); vim.g.KEPT = ...; vim.fn.histadd(":", ...); vim.fn.setreg("a", ...)',
    trap,
  );
  writer.command('set shada+=% | mark A | wshada shada');
  const vim = startEditor();
  vim.command(`set shada+=% | rshada! ${writer.folder}/shada | normal! 'A`);
  vim.command('oldfiles | jumps | marks | buffers | registers');
  expect(vim.eval("[expand('%:t'), g:KEPT]")).toEqual([trap, trap]);
  expectUnharmed(vim);
});
