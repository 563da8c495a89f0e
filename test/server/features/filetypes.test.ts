import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';

test('types are found by name, first line and contents', () => {
  const vim = startEditor();
  const cases = [
    ['main.rs', [''], 'rust'],
    ['Makefile', [''], 'make'],
    ['site.css.bak', [''], 'css'],
    ['/home/a/.config/git/config', [''], 'gitconfig'],
    ['tool', ['#!/usr/bin/env -S python3 -u'], 'python'],
    ['page', ['<?xml version="1.0"?>'], 'xml'],
    ['a.m', ['#import <a.h>'], 'objc'],
    ['a.m', ['% sum'], 'matlab'],
    ['unknown', ['text'], null],
  ];
  const found = cases.map(([name, lines]) => {
    vim.setLines(lines);
    return vim.lua('return (vim.filetype.match({ filename = ..., buf = 0 }))', name);
  });
  expect(found).toEqual(cases.map((each) => each[2]));
});

test('a source file gets colours, comments and indenting with nothing installed', () => {
  const vim = startEditor('--clean');
  writeFileSync(`${vim.folder}/a.py`, 'def run():\n');
  vim.command('edit a.py');
  vim.keys('opass<Esc>gcc');
  expect(vim.lines()).toEqual(['def run():', '    # pass']);
  const captures = 'vim.treesitter.get_parser():parse() return vim.treesitter.get_captures_at_pos(0, 0, 0)';
  expect(vim.lua(captures).map(({ capture }) => capture)).toContain('keyword');
});

test('every built-in language gets colours, and has valid queries', () => {
  const vim = startEditor('--clean');
  const samples = {
    c: 'int a;',
    cpp: 'class A {};',
    css: 'a { color: red }',
    go: 'package a',
    html: '<p>a</p>',
    js: 'const a = 1;',
    json: '{"a": 1}',
    lua: 'local a',
    md: '# Title',
    py: 'def a(): pass',
    rs: 'fn a() {}',
    sh: 'if a; then b; fi',
    ts: 'type A = 1;',
    tsx: 'const a = <b />;',
    yaml: 'a: 1',
  };
  const colourless = Object.entries(samples).filter(([ending, text]) => {
    writeFileSync(`${vim.folder}/a.${ending}`, `${text}\n`);
    vim.command(`edit a.${ending}`);
    return vim.lua(`local parser = vim.treesitter.get_parser()
      parser:parse(true)
      vim.treesitter.query.get(parser:lang(), 'folds')
      return #vim.treesitter.get_captures_at_pos(0, 0, 0) + #vim.treesitter.get_captures_at_pos(0, 0, 1) == 0`);
  });
  expect(colourless).toEqual([]);
}, 60_000);

test('a tree follows edits, and can be queried', () => {
  const vim = startEditor();
  const names = `local names, root = {}, vim.treesitter.get_parser(0, 'c'):parse()[1]:root()
    for _, node in vim.treesitter.query.parse('c', '((identifier) @name (#match? @name "^a"))'):iter_captures(root, 0) do
      table.insert(names, vim.treesitter.get_node_text(node, 0))
    end
    return names`;
  vim.setLines(['int ant, bee;']);
  expect(vim.lua(names)).toEqual(['ant']);
  vim.keys('fbia<Esc>');
  expect(vim.lua(names)).toEqual(['ant', 'abee']);
});

test('.editorconfig sets the indent of the files that it names', () => {
  const vim = startEditor('--clean');
  writeFileSync(`${vim.folder}/.editorconfig`, 'root = true\n[*.{txt,md}]\nindent_style = space\nindent_size = 3\n');
  vim.command('edit a.txt');
  expect(vim.eval('[&shiftwidth, &expandtab]')).toEqual([3, 1]);
  vim.command('edit a.other');
  expect(vim.eval('[&shiftwidth, &expandtab]')).toEqual([8, 0]);
});

test('a type that was set by hand loads its files again when the file is read', () => {
  const vim = startEditor();
  writeFileSync(`${vim.folder}/notes`, 'text\n');
  vim.command('edit notes | set filetype=diary | let g:seen = [] | autocmd FileType * call add(g:seen, &filetype)');
  vim.command('edit');
  expect(vim.eval('g:seen')).toEqual(['diary']);
});
