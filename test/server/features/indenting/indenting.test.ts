import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';

const samples = new URL('samples', import.meta.url).pathname;

function start() {
  const vim = startEditor('--clean');
  cpSync(samples, vim.folder, { recursive: true });
  vim.command('set modeline');
  return vim;
}

test.each(readdirSync(samples).filter((name) => name.endsWith('.in')))('%s gives its .ok file', (name) => {
  const vim = start();
  const stem = `${vim.folder}/${name.slice(0, -3)}`;
  vim.command(`silent! IndentTest ${name}`);
  const result = existsSync(`${stem}.out`) ? `${stem}.out` : `${stem}.fail`;
  expect(readFileSync(result, 'utf8')).toBe(readFileSync(`${stem}.ok`, 'utf8'));
});

test('a wrong result is kept and reported with its line', () => {
  const vim = start();
  writeFileSync(`${vim.folder}/css.ok`, readFileSync(`${samples}/css.in`));
  expect(() => vim.command('IndentTest css.in')).toThrow('Wrong indent at css.in:4');
  expect(existsSync(`${vim.folder}/css.fail`)).toBe(true);
});

test.each([
  ['(0', ['call(one,', 'two);'], 5],
  ['(0,W2', ['call(', 'one);'], 2],
  [':0', ['switch (a) {', 'case 1:'], 0],
  ['N-s', ['namespace n {', 'int a;'], 0],
  ['+2', ['{', 'a = 1 +', '2;'], 2],
  ['', ['run(new Task() {', 'int a;'], 8],
  ['j1', ['run(new Task() {', 'int a;'], 4],
])("'cinoptions' %s indents the last line of %j by %i", (options, lines, expected) => {
  const vim = startEditor();
  vim.setLines(lines);
  vim.command(`set shiftwidth=4 cinoptions=${options}`);
  expect(vim.eval('cindent("$")')).toBe(expected);
});
