import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isolatedEnvironment } from '../support/folder.ts';
import { needs } from '../support/programs.ts';
import { eventually, launch, run, startServer, vimd } from '../support/server.ts';

test('--remote-send types and --remote-expr prints', async () => {
  const { socket } = await startServer();
  expect(await run(['--server', socket, '--remote-send', 'ione<CR>two<Esc>'])).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  expect((await run(['--server', socket, '--remote-expr', 'getline(1, 2)'])).stdout).toBe('one\ntwo');
  expect(await run(['--server', socket, '--remote-expr', 'nothing'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('E121'),
  });
});

test('--remote sends file names as data, and runs +cmd', async () => {
  const server = await startServer();
  const name = "a|let g:ran = 1\n%#`x` $HOME *'.txt";
  writeFileSync(join(server.folder, name), 'one\ntwo\n');
  expect((await run(['--remote', '+2', name], { folder: server.folder })).code).toBe(0);
  expect(await server.call('nvim_eval', '[expand("%:t"), getline("."), exists("g:ran")]')).toEqual([name, 'two', 0]);
});

test('without a server, files are edited locally and keys are refused', async () => {
  const local = await run(['--clean', '--headless', '+echo bufname()', '+quit', '--remote', 'here.txt']);
  expect(local).toMatchObject({ code: 0, stderr: expect.stringMatching(/here\.txt/) });
  expect(await run(['--remote-send', 'x'])).toMatchObject({ code: 2, stderr: expect.stringContaining('E247') });
});

test('names ignore case, get numbers when taken, and are cleared when their server dies', async () => {
  const first = await startServer(['--servername', 'work']);
  const { folder } = first;
  const second = await startServer(['--servername', 'Work'], { folder });
  expect((await run(['--serverlist'], { folder })).stdout).toBe('WORK\nWORK1\n');
  first.child.kill('SIGKILL');
  await first.finished;
  expect((await run(['--serverlist'], { folder })).stdout).toBe('WORK1\n');
  expect((await run(['--servername', 'work', '--remote-expr', 'v:servername'], { folder })).stdout).toBe(second.socket);
});

test('editors talk to each other by name', async () => {
  const server = await startServer(['--servername', 'far']);
  const { call } = await startServer([], { folder: server.folder });
  expect(await call('nvim_eval', 'remote_expr("far", "[1, \'a\']")')).toBe('1\na\n');
  await call('nvim_call_function', 'remote_send', [
    'far',
    ':call server2client(expand("<lt>client>"), "hi")<CR>',
    'g:id',
  ]);
  expect(await call('nvim_eval', '[remote_read(g:id, 20), remote_peek(g:id)]')).toEqual(['hi', 0]);
  await expect(call('nvim_eval', 'remote_expr("nobody", "1")')).rejects.toThrow('E247');
  await expect(call('nvim_eval', 'remote_expr("far", "1 +")')).rejects.toThrow('E449');
});

test.for([
  ['commits when the message is written and closed', 'iFirst words<Esc>:wq<CR>', 'First words\n'],
  ['is aborted by :cquit', 'iFirst words<Esc>:w<CR>:cquit<CR>', ''],
])('git with --remote-wait as its editor %s', async ([, keys, subjects], context) => {
  needs(context, 'git', 'git --version');
  const server = await startServer(['+split']);
  const { folder } = server;
  const git = (...words) =>
    execFileSync('git', words, { cwd: folder, env: isolatedEnvironment(folder), encoding: 'utf8' });
  git('init', '--quiet', '--initial-branch=main');
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const commit = launch('git', [...identity, 'commit', '--allow-empty'], {
    folder,
    env: { EDITOR: `'${vimd}' --remote-wait` },
  });
  await eventually(async () =>
    expect(await server.call('nvim_eval', '[expand("%:t"), &bufhidden]')).toEqual(['COMMIT_EDITMSG', 'unload']),
  );
  server.notify('nvim_input', keys);
  expect((await commit.finished).code).toBe(subjects === '' ? 1 : 0);
  expect(git('log', '--all', '--format=%s')).toBe(subjects);
});
