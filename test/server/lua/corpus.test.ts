// Each program of the corpus must print the same in vimd as in LuaJIT.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { isolatedEnvironment, temporaryFolder } from '../../support/folder.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
const hasLuaJit = spawnSync('luajit', ['-v']).status === 0;

test.for(readdirSync(`${here}corpus`))('%s', (name, { skip }) => {
  if (!process.env.CI) skip(!hasLuaJit, 'luajit is not installed');
  const code = `dofile([[${here}prelude.lua]]) dofile([[${here}corpus/${name}]])`;
  const outputOf = (program, ...words) => {
    const cwd = temporaryFolder();
    const options = { cwd, env: isolatedEnvironment(cwd), input: code, encoding: 'latin1' };
    const { stdout, stderr, status } = spawnSync(program, [...words, '-'], options);
    expect([stderr, status]).toEqual(['', 0]);
    return stdout;
  };
  expect(outputOf(process.execPath, `${here}../../../dist/vimd.cjs`, '-l')).toBe(outputOf('luajit'));
});
