import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isolatedEnvironment, temporaryFolder } from '../../support/folder.ts';
import { embed } from '../../support/server.ts';

test('vim.pack installs, updates after a review, and removes', async () => {
  const folder = temporaryFolder();
  const [source, installed] = [`${folder}/counter`, `${folder}/.local/share/nvim/site/pack/core/opt/counter`];
  const git = (words) =>
    execFileSync('git', `-c user.name=Test -c user.email=test@example.invalid ${words}`.split(' '), {
      cwd: source,
      env: isolatedEnvironment(folder),
      encoding: 'utf8',
    });
  const release = (version) => {
    writeFileSync(`${source}/plugin/counter.lua`, `vim.g.counter = '${version}'`);
    for (const words of ['add .', `commit -m ${version}`, `tag v${version}`]) git(words);
    return git('rev-parse HEAD').trim();
  };
  const locked = () => JSON.parse(readFileSync(`${folder}/.config/nvim/nvim-pack-lock.json`, 'utf8')).plugins;
  mkdirSync(`${source}/plugin`, { recursive: true });
  git('init -b main');
  const first = release('1.0.0');
  const vim = embed(['--headless', '-n', '-i', 'NONE'], { folder });
  const lua = (code) => vim.call('nvim_exec_lua', code, [source]);

  await lua('vim.pack.add({ { src = ..., version = vim.version.range("1") } }, { confirm = false })');
  expect(await lua('return vim.g.counter')).toBe('1.0.0');
  expect(locked()).toEqual({ counter: { rev: first, src: source, version: '1.0.0 - 2.0.0' } });
  await expect(
    lua('vim.pack.add({ { src = ..., name = "other", version = "none" } }, { confirm = false })'),
  ).rejects.toThrow('not a branch');

  const second = release('1.1.0');
  release('2.0.0');
  await lua('vim.pack.update()');
  expect(await lua('return vim.fn.getline(1, "$")')).toContain(`Revision after:  ${second} (v1.1.0)`);
  expect(locked().counter.rev).toBe(first);
  await vim.call('nvim_command', 'write');
  expect(readFileSync(`${installed}/plugin/counter.lua`, 'utf8')).toContain('1.1.0');
  expect(await lua('return vim.pack.get()')).toMatchObject([{ active: true, rev: second, branches: ['main'] }]);

  await expect(lua('vim.pack.del({ "counter" })')).rejects.toThrow('active');
  await lua('vim.pack.del({ "counter" }, { force = true })');
  expect([existsSync(installed), locked()]).toEqual([false, {}]);
});
