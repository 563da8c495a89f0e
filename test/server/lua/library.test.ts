import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

// The values are Neovim's.
test.each([
  ["vim.fs.normalize('/a/../b//c/./')", '/b/c'],
  ["vim.fs.relpath('/a', '/a/b/c')", 'b/c'],
  ["vim.str_utf_pos('aé😀')", [1, 2, 4]],
  ["vim.str_byteindex('a😀b', 'utf-16', 3)", 5],
  ["vim.text.diff('a\\nb\\nc\\n', 'a\\nx\\ny\\nc\\n', { result_type = 'indices' })", [[2, 1, 2, 2]]],
  ['vim.json.decode(\'[1, null, {"a": 1e3}]\')', [1, null, { a: 1000 }]],
  ["vim.json.encode({ b = 0.1, a = 'é' }, { sort_keys = true })", '{"a":"é","b":0.1}'],
  ['vim.mpack.decode(vim.mpack.encode({ 2 ^ 40, { a = -1.5 } }))', [1099511627776, { a: -1.5 }]],
  ["vim.base64.encode('ab')", 'YWI='],
  ["vim.version.range('^1.2'):has('1.9.0')", true],
  ["vim.iter({ 1, { 2, { 3 } } }):flatten(2):rev():join(',')", '3,2,1'],
  ["vim.list.bisect({ 1, 2, 2, 3 }, 2, { bound = 'upper' })", 4],
  ["vim.tbl_deep_extend('keep', { a = { b = 1 } }, { a = { b = 2, c = 3 } })", { a: { b: 1, c: 3 } }],
  ["vim.split(',a,,b,', ',', { trimempty = true })", ['a', '', 'b']],
  ["vim.inspect({ 'a', f = { 1 } }, { newline = ' ', indent = '' })", '{ "a", f = { 1 } }'],
  ["{ vim.regex('\\\\d\\\\+'):match_str('ab12') }", [2, 4]],
  ["{ vim.re.match('a1', '{[a-z]} {%d}') }", ['a', '1']],
  ["vim.glob.to_lpeg('**/{a,b}[0-9].c'):match('x/y/a1.c')", 9],
  ["vim.uri_from_fname('/a b/é#')", 'file:///a%20b/%c3%a9%23'],
  ["(vim.opt.whichwrap + 'h' - 'b'):get()", { h: true, s: true }],
  [
    "vim.diagnostic.match('2:3 odd', '(%d):(%d) (.*)', { 'lnum', 'col', 'message' })",
    { col: 2, end_col: 2, end_lnum: 1, lnum: 1, message: 'odd', severity: 1 },
  ],
  ["vim.lsp.util.convert_input_to_markdown_lines({ { language = 'c', value = 'a' }, 'x' })", ['```c', 'a', '```', 'x']],
])('%s', (expression, expected) => {
  expect(startEditor().lua(`return ${expression}`)).toEqual(expected);
});

test('functions of a large module keep their identity, upvalues and lines', () => {
  const vim = startEditor();
  const module = `${'local _ = function() end\n'.repeat(20)}local count = 0
    local function step() count = count + 1 return count > 2 and error('enough') or count end
    return step`;
  const code = `local step = loadstring(..., '=module')()
    local names = { [step] = 'step' }
    return { step(), coroutine.wrap(step)(), names[step], select(2, pcall(step)) }`;
  expect(vim.lua(code, module)).toEqual([1, 2, 'step', 'module:22: enough']);
});

test('a diagnostic follows its text, and is jumped to', () => {
  const vim = startEditor();
  vim.setLines(['good', 'very bad']);
  vim.lua(
    'vim.diagnostic.set(vim.api.nvim_create_namespace("test"), 0, { { lnum = 1, col = 5, end_col = 8, message = "bad" } })',
  );
  vim.keys('Ofirst<Esc>]d');
  expect(vim.call('nvim_win_get_cursor', 0)).toEqual([3, 5]);
});

test('a snippet mirrors its placeholders', () => {
  const vim = startEditor();
  vim.keys('i<Cmd>lua vim.snippet.expand("${1:name} = $1($2)")<CR>');
  for (const keys of ['sum', '<Tab>', '1']) {
    vim.wait(5);
    vim.keys(keys);
  }
  expect(vim.lines()).toEqual(['sum = sum(1)']);
});

test('the callback of a default mapping is a function that can be mapped again', () => {
  const vim = startEditor();
  vim.lua("vim.keymap.set('n', 'gX', vim.fn.maparg('gx', 'n', false, true).callback)");
  expect(vim.lua("return type(vim.fn.maparg('gX', 'n', false, true).callback)")).toBe('function');
});
