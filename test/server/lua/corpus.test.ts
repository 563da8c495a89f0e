// Each program of the corpus must print the same in vimd as in LuaJIT.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { temporaryFolder } from '../../support/folder.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
const hasLuaJit = spawnSync('luajit', ['-v']).status === 0;

test.for(readdirSync(`${here}corpus`))('%s', (name, { skip }) => {
  if (!process.env.CI) skip(!hasLuaJit, 'luajit is not installed');
  const code = `dofile([[${here}prelude.lua]]) dofile([[${here}corpus/${name}]])`;
  const reference = spawnSync('luajit', ['-e', code], { cwd: temporaryFolder(), encoding: 'latin1' });
  expect([reference.error, reference.stderr, reference.status]).toEqual([undefined, '', 0]);
  const vim = startEditor();
  vim.lua(code);
  expect(vim.printed).toBe(reference.stdout);
});
