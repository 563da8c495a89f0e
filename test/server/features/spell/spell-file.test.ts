import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';

/** `neovim-0.12.spl` and `.sug` were written by Neovim from `sample.aff` and `sample.dic`. */
function start() {
  const vim = startEditor();
  cpSync(new URL('samples', import.meta.url).pathname, vim.folder, { recursive: true });
  return vim;
}

function useOf(vim, name) {
  vim.command(`set spelllang=${name}.spl spell | spelldump`);
  const words = vim.lines().slice(1);
  vim.command('close');
  return [
    words,
    vim.eval('[spellbadword("sunseeds relock McCoy sunlock"), spellsuggest("fon", 2), soundfold("phone")]'),
  ];
}

test("a file of Neovim's works like ours from the same sources", () => {
  const vim = start();
  vim.command('silent mkspell ours.spl sample');
  const theirs = useOf(vim, 'neovim-0.12');
  expect(theirs[1][0]).toEqual(['sunlock', 'bad']);
  expect(useOf(vim, 'ours')).toEqual(theirs);
});

test('a damaged file gives an error or works, and nothing else', () => {
  const vim = start();
  const damage = fc.record({
    ending: fc.constantFrom('spl', 'spl', 'sug'),
    changes: fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(4), fc.nat(255))), { maxLength: 4 }),
    cut: fc.option(fc.nat(), { freq: 2 }),
  });
  const errors = new Set();
  const tryFile = ({ ending, changes, cut }) => {
    for (const each of ['spl', 'sug']) cpSync(`${vim.folder}/neovim-0.12.${each}`, `${vim.folder}/bad.${each}`);
    const bytes = readFileSync(`${vim.folder}/bad.${ending}`);
    for (const [place, value] of changes) bytes[place % bytes.length] = value;
    writeFileSync(`${vim.folder}/bad.${ending}`, bytes.subarray(0, cut === null ? undefined : cut % bytes.length));
    vim.command('set nospell encoding=utf-8 | only!');
    try {
      useOf(vim, 'bad');
    } catch (error) {
      expect(error.message).toMatch(/: ?E7[5-8]\d: /);
      errors.add(/E7\d\d/.exec(error.message)[0]);
    }
  };
  fc.assert(fc.property(damage, tryFile), { numRuns: 400 });
  expect([...errors]).toEqual(expect.arrayContaining(['E758', 'E759', 'E782']));
});
