import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { scriptCases } from '../../support/script-cases.ts';

const lists = "silent cgetexpr ['a:1:x', 'a:2:y', 'b:3:z']\n";

scriptCases('quickfix lists', [
  [`${lists}lgetexpr 'c:1:x'\n$cc`, '(3 of 3): z'],
  [`${lists}4cdo echo`, '!E16'],
  [`${lists}copen\nsplit\necho getwininfo()->map('v:val.quickfix')`, '[0, 0, 1]'],
  [`${lists}tab copen\necho tabpagenr() &buftype`, '2 quickfix'],
  [`${lists}copen\ncclose\necho buflisted(getqflist({'qfbufnr': 0}).qfbufnr)`, '0'],
  [`${lists}autocmd BufEnter b caddexpr 'more'\nclast`, '!E925'],
  [`${lists}bwipeout b\nclast`, '!E92:'],
  [`${lists}set efm=%Din\ntry | cexpr 'in' | catch /E379/ | endtry\necho len(getqflist())`, '3'],
  ["lexpr ''\nlopen\nautocmd FileType qf call setloclist(0, [], 'f')\nlexpr ''\necho getloclist(0)", '[]'],
  ['autocmd FileType qf cclose\ncopen', '!E788'],
  ['ll', '!E42'],
]);

scriptCases('the debugger and the profiler', [
  ['breakadd func 2 Work\nbreaklist', '  1  func Work  line 2'],
  [
    "profile start log\nprofile func W\nfunction W()\nlet a = 1\nendfunction\ncall W()\ncall W()\nprofile dump\necho readfile('log')->matchstr('^Called')",
    'Called 2 times',
  ],
]);

it('searches files as they would be read, without entering them', () => {
  const vim = startEditor();
  const files = { plain: 'a pear\n', other: 'a plum\n', wide: Buffer.from('\ufeffpear\n', 'utf16le'), coded: 'crne\n' };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(vim.folder, name), content);
  vim.command('autocmd BufReadPost coded normal g??\nautocmd BufEnter * let g:entered = 1');
  vim.command('vimgrep /pear/j plain other wide coded');
  expect(vim.eval("getqflist()->map('bufname(v:val.bufnr)')")).toEqual(['plain', 'wide', 'coded']);
  expect(vim.eval("[exists('g:entered'), bufexists('other')]")).toEqual([0, 0]);
});

it('stops at a breakpoint, and runs commands among the variables there', () => {
  const vim = startEditor();
  vim.command('function Work()\nlet n = 1\nreturn n\nendfunction\nbreakadd func 2 Work\ndebuggreedy');
  vim.keys(':let g:result = Work()<CR>let n += 4<CR>cont<CR>');
  expect(vim.eval('g:result')).toBe(5);
});
