// Real plugins that run git, from Debian's packages.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isolatedEnvironment, temporaryFolder } from '../../../support/folder.ts';
import { debianPlugin, needs } from '../../../support/programs.ts';
import { embed, eventually } from '../../../support/server.ts';

/** An editor on the only file of a repository, which has changed since the last commit. */
async function editorWith(context, plugin) {
  needs(context, 'git', 'git --version');
  const pluginFolder = debianPlugin(context, plugin);
  const folder = temporaryFolder();
  const git = (...words) =>
    execFileSync('git', words, { cwd: folder, env: isolatedEnvironment(folder), encoding: 'utf8' });
  writeFileSync(
    `${folder}/.gitconfig`,
    '[user]\nname = Test\nemail = test@example.invalid\n[init]\ndefaultBranch = main\n',
  );
  writeFileSync(`${folder}/list.txt`, 'one\ntwo\nthree\nfour\nfive\n');
  git('init');
  writeFileSync(`${folder}/.git/info/exclude`, '*\n!list.txt\n');
  git('add', 'list.txt');
  git('commit', '-m', 'First');
  writeFileSync(`${folder}/list.txt`, 'ONE\ntwo\nfour\nfive\nsix\n');
  // vim-gitgutter finds no changes while its temporary files are inside the repository.
  const env = { TMPDIR: temporaryFolder() };
  const vim = embed(['--clean', '--headless', '-n', '--cmd', `set runtimepath^=${pluginFolder}`, 'list.txt'], {
    folder,
    env,
  });
  const command = (text) => vim.call('nvim_exec2', text, {});
  return { ...vim, git, command, eval: (expression) => vim.call('nvim_eval', expression) };
}

test('vim-fugitive stages and commits', async (context) => {
  const vim = await editorWith(context, 'vim-fugitive');
  await vim.command('Git');
  expect(await vim.eval('getline(1, "$")')).toEqual(expect.arrayContaining(['Unstaged (1)', 'M list.txt']));
  await vim.command('call search("^M list")\nnormal s');
  expect(vim.git('status', '--short')).toBe('M  list.txt\n');
  await vim.call('nvim_input', 'cc');
  await eventually(async () => expect(await vim.eval('expand("%:t")')).toBe('COMMIT_EDITMSG'));
  await vim.call('nvim_input', 'iChange the list<Esc>:wq<CR>');
  await eventually(() => expect(vim.git('log', '--format=%s')).toBe('Change the list\nFirst\n'));
  expect(vim.git('show', 'HEAD:list.txt')).toBe(readFileSync(`${vim.folder}/list.txt`, 'utf8'));
});

test('vim-gitgutter places its signs', async (context) => {
  const vim = await editorWith(context, 'vim-gitgutter');
  const signs = 'map(sign_getplaced("", {"group": "gitgutter"})[0].signs, "v:val.lnum . v:val.name")';
  const expected = ['1GitGutterLineModified', '2GitGutterLineRemoved', '5GitGutterLineAdded'];
  await eventually(async () => expect(await vim.eval(signs)).toEqual(expected));
});
