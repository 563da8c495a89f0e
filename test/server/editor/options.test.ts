import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

describe(':set', () => {
  test.each([
    ['set sw=0x10', '&sw', 16],
    ['set sw=010', '&sw', 8],
    ['set sw=4 sw+=2 sw^=3 sw-=1', '&sw', 17],
    ['set invnumber', '&nu', 1],
    ['set nu nu!', '&nu', 0],
    ['set ts=3 ts&', '&ts', 8],
    ['set wig=a,b wig+=a wig^=c wig-=b', '&wig', 'c,a'],
    ['set fo=tc fo+=qt', '&fo', 'cqt'],
    ['set lcs=eol:$,space:x lcs+=eol:!', '&lcs', 'space:x,eol:!'],
    ['set path=a,,b path-=b path+=c', '&path', 'a,,c'],
    ['set mp=a\\ b\\\\c', '&mp', 'a b\\c'],
    ['let $PLACE = "/x" | set bdir=$PLACE/y', '&bdir', '/x/y'],
    ['set wc=<Tab> wcm=^Z', '[&wc, &wcm]', [9, 26]],
    ['set fenc=UTF8', '&fenc', 'utf-8'],
    ['set viminfo+=nfile', '&shada[-5:]', 'nfile'],
    ['setlocal sw=2 | new', '&sw', 8],
    ['set sw=2 | new', '&sw', 2],
    ['setlocal so=4 | set so=2', '[&l:so, &so]', [-1, 2]],
    ['setlocal mp=x | setlocal mp=', '&mp', 'make'],
    ['set tw=50 et | set bin | set nobin', '[&tw, &et]', [50, 1]],
    ['set tw=50 | set paste', '[&tw, &ai]', [0, 0]],
    ['edit a | setlocal list | edit b', '&list', 0],
    ['edit a | setlocal list | edit b | edit a', '&list', 1],
    ['set ts=3 nowrap | set all&', '[&ts, &wrap]', [8, 1]],
  ])('%s', (commands, expression, value) => {
    const vim = startEditor();
    vim.command(commands);
    expect(vim.eval(expression)).toEqual(value);
  });

  test.each([
    ['nosuch', 'E518: Unknown option: nosuch'],
    ['sw=x', 'E521: Number required after =: sw=x'],
    ['ts=0', 'E487: Argument must be positive: ts=0'],
    ['nosw', 'E474: Invalid argument: nosw'],
    ['nu=1', 'E474: Invalid argument: nu=1'],
    ['sw?x', 'E488: Trailing characters: sw?x'],
    ['bg=grey', 'E474: Invalid argument: bg=grey'],
    ['fo=z', 'E539: Illegal character <z>: fo=z'],
    ['compatible', 'E519: Option not supported: compatible'],
    ['stl=%{', 'E540: Unclosed expression sequence: stl=%{'],
    ['lcs=tab:x', 'E1511: Wrong number of characters for field "tab": lcs=tab:x'],
    ['wmh=5', "E591: 'winheight' cannot be smaller than 'winminheight': wmh=5"],
  ])('refuses %s', (argument, error) => {
    expect(() => startEditor().command(`set ${argument}`)).toThrow(error);
  });

  test('shows values', () => {
    expect(startEditor().output('set sw nu? | setlocal ar?')).toBe('  shiftwidth=8\nnonumber\n--autoread');
  });

  test('OptionSet tells the old and the new value', () => {
    const vim = startEditor();
    vim.command('au OptionSet tags let g:seen = [v:option_old, v:option_new, v:option_command]');
    vim.command('setlocal tags=x');
    expect(vim.eval('g:seen')).toEqual(['./tags;,tags', 'x', 'setlocal']);
  });
});

describe('modelines', () => {
  const edit = (line) => {
    const vim = startEditor();
    writeFileSync(`${vim.folder}/file`, `${line}\n`);
    vim.command('set modeline | silent! edit file');
    return vim;
  };

  test.each([
    ['vim: ts=3:sw=2', [3, 2]],
    ['/* vim: set ts=3 sw=2: sw=5 */', [3, 2]],
    ['/* vim: set ts=3 */', [8, 8]],
    ['lex: ts=3', [8, 8]],
    ['# vim<700: ts=3', [8, 8]],
    ['# vim700: ts=3', [3, 8]],
  ])('%s', (line, values) => {
    expect(edit(line).eval('[&ts, &sw]')).toEqual(values);
  });

  test.each([
    ['foldexpr=execute(1)', 'E992'],
    ['statusline=%{1}', 'E992'],
    ['makeprg=x', 'E520'],
    ['omnifunc={->1}', 'E520'],
    ['modelineexpr', 'E520'],
    ['filetype=../x', 'E474'],
    ['ts=3|echo', 'E521'],
  ])('cannot run code through %s', (setting, code) => {
    expect(edit(`vim: ${setting}`).eval('v:errmsg')).toContain(code);
  });
});
