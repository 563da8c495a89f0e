// Every position in these tests comes after an emoji, where bytes, UTF-16 units and characters all differ.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { editorWithServer } from '../../../support/language-servers.ts';
import { needs } from '../../../support/programs.ts';
import { eventually } from '../../../support/server.ts';

const pyright = fileURLToPath(new URL('../../../../node_modules/.bin/pyright-langserver', import.meta.url));

const columnOf = (line, word) => Buffer.byteLength(line.slice(0, line.indexOf(word)));
const textOf = (lines) => `${lines.join('\n')}\n`;

/** `main` calls `greet`, which `library` declares in its first line, and uses the unknown name `missing`. */
async function exercise(vim, [mainName, main], [libraryName, library]) {
  const rowOf = (word) => main.findLastIndex((line) => line.includes(word));
  const placeOf = (word) => [rowOf(word) + 1, columnOf(main[rowOf(word)], word)];
  const [errorLine, errorColumn] = placeOf('missing');
  await eventually(async () =>
    expect(await vim.call('vimd_lsp_diagnostics', 0)).toContainEqual(
      expect.objectContaining({ lnum: errorLine - 1, col: errorColumn, end_col: errorColumn + 7, severity: 1 }),
    ),
  );

  await vim.call('nvim_win_set_cursor', 0, placeOf('greet'));
  await vim.lua('vim.lsp.buf.definition()');
  await eventually(async () => expect(await vim.call('nvim_eval', 'expand("%:t")')).toBe(libraryName));
  expect(await vim.call('nvim_win_get_cursor', 0)).toEqual([1, columnOf(library[0], 'greet')]);
  const libraryBuffer = await vim.call('nvim_eval', 'bufnr()');
  await vim.lua('vim.lsp.buf_attach_client(0, ...)', vim.id);
  const textDocument = await vim.lua('return vim.lsp.util.make_text_document_params()');
  expect(JSON.stringify(await vim.ask('textDocument/documentSymbol', { textDocument }))).toContain('greet');

  await vim.call('nvim_command', `buffer ${mainName}`);
  await vim.call('nvim_win_set_cursor', 0, placeOf('missing'));
  await vim.call('nvim_input', 'cwtota<C-X><C-O>');
  const completed = main.map((line) => line.replace('missing', 'total'));
  await eventually(async () => expect(await vim.lines()).toEqual(completed));
  await vim.call('nvim_input', '<Esc>');
  const errors = async () => (await vim.call('vimd_lsp_diagnostics', 0)).filter(({ severity }) => severity === 1);
  await eventually(async () => expect(await errors()).toEqual([]));

  await vim.call('nvim_win_set_cursor', 0, placeOf('greet'));
  await vim.lua('vim.lsp.buf.rename("welcome")');
  const renamed = (lines) => lines.map((line) => line.replace('greet', 'welcome'));
  await eventually(async () => expect(await vim.lines()).toEqual(renamed(completed)));
  expect(await vim.lines(libraryBuffer)).toEqual(renamed(library));
}

// pyright has no formatter.
test('pyright diagnoses, finds a definition, completes and renames', async () => {
  const library = ['mood = "😀"; greet = len'];
  const main = ['from library import greet', 'total = ("😀", greet("é"))', 'print("😀😀", missing)'];
  const files = { 'main.py': textOf(main), 'library.py': textOf(library) };
  await exercise(await editorWithServer([pyright, '--stdio'], files), ['main.py', main], ['library.py', library]);
});

test.for(['utf-8', 'utf-16'])('clangd does the same and formats, in %s', async (encoding, context) => {
  needs(context, 'clangd', 'clangd --version');
  const library = ['/* 😀 */ int greet(void);'];
  const main = [
    '#include "library.h"',
    'int main(void) {',
    '/* 😀 */ int   total=greet();',
    '/* 😀😀 */ return missing;',
    '}',
  ];
  const files = { 'main.c': textOf(main), 'library.h': textOf(library), 'compile_flags.txt': '-xc\n' };
  const capabilities = { general: { positionEncodings: [encoding] } };
  const command = ['clangd', `--offset-encoding=${encoding}`];
  const vim = await editorWithServer(command, files, { offset_encoding: encoding, capabilities });
  await exercise(vim, ['main.c', main], ['library.h', library]);
  await vim.lua('vim.lsp.buf.format({ timeout_ms = 30000 })');
  expect((await vim.lines()).slice(2, 4)).toEqual(['  /* 😀 */ int total = welcome();', '  /* 😀😀 */ return total;']);
});
