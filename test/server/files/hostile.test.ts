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
  vim.command(`filetype on | set shada='9 nofsync swapfile updatecount=200 directory=../s// undofile undodir=../u backup backupskip= backupdir=../b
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
  writer.command("set shada=!,%,'9 | mark A | wshada shada");
  const vim = startEditor();
  vim.command(`set shada+=% | rshada! ${writer.folder}/shada | normal! 'A`);
  vim.command('oldfiles | jumps | marks | buffers | registers');
  expect(vim.eval("[expand('%:t'), g:KEPT]")).toEqual([trap, trap]);
  expectUnharmed(vim);
});

test('a ShaDa file cannot name a program to start', () => {
  const writer = startEditor();
  writer.command('file term://touch\\ ran | set shada+=% | mark A | wshada shada');
  const vim = startEditor();
  vim.command(`set shada+=% | rshada! ${writer.folder}/shada`);
  expect(vim.eval(`[getpos("'A"), getpos("'0"), getjumplist()[0], v:oldfiles, bufnr('$')]`)).toEqual([
    [0, 0, 0, 0],
    [0, 0, 0, 0],
    [],
    [],
    1,
  ]);
});

const trap = "execute('let g:ran=1')";

test.each([
  ['a title that holds status line items', `\x1b]2;%{${trap}}\x07`],
  ['a title that is asked back', '\x1b]2;touch ran\x07\x1b[21t\x1b[20t'],
  ['a setting that is asked for', '\x1bP$q;touch ran\x1b\\\x1bP+q;touch ran\x1b\\'],
  ['a colour that is asked for', '\x1b]10;?touch ran\x07\x1b]4;touch ran;?\x07\x1b]50;?touch ran\x07'],
  ['a request for the clipboard', '\x1b]52;c;?\x07'],
  ['a folder and a link', `\x1b]7;file:///\`=${trap}\`\x07\x1b]8;;term://touch ran\x07link\x1b]8;;\x07`],
  ["Vim's requests", `\x1b]51;["call", "execute", "let g:ran=1"]\x07\x1b]51;["drop", "\`=${trap}\`"]\x07`],
  ['a modeline', `vim: set modelineexpr foldmethod=expr foldexpr=${call} :`],
])('terminal output with %s runs nothing, and types nothing of its own', (_name, output) => {
  const vim = startEditor();
  vim.call('nvim_ui_attach', 60, 10, { ext_linegrid: true });
  vim.command('set modeline title statusline=%{b:term_title} | let b:term_title = ""');
  vim.lua(
    `sent = ''
    local channel = vim.api.nvim_open_term(0, { on_input = function(_, _, _, bytes) sent = sent .. bytes end })
    vim.api.nvim_chan_send(channel, ...)`,
    output,
  );
  vim.wait(30);
  vim.command('redraw | doautocmd BufEnter');
  expect(vim.lua('return sent')).not.toMatch(/touch|52;/);
  expect(vim.eval("bufnr('$')")).toBe(1);
  expectUnharmed(vim);
});
