// What three clients that cannot run here do when they connect.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/folder.ts';
import { embed, eventually, startServer } from '../support/server.ts';

const eventsOf = (client) =>
  client.notifications.filter(({ method }) => method === 'redraw').flatMap(({ values }) => values);
const sent = (client, method) =>
  client.notifications.filter((each) => each.method === method).map(({ values }) => values);

test('Neovide sets itself up before it attaches, and then watches g: and options', async () => {
  const editor = embed(['--clean', '-p', 'a.txt', 'b.txt']);
  const [channel, { version }] = await editor.call('nvim_get_api_info');
  expect(version).toMatchObject({ major: 0, minor: 12, prerelease: false, api_compatible: 0 });
  expect((await editor.call('nvim_exec2', 'version', { output: true })).output).toMatch(/^\n?NVIM v0\.12\.0/);
  await editor.call('nvim_set_var', 'neovide', true);
  await editor.call('nvim_command', 'runtime! ginit.vim');
  await editor.call('nvim_set_client_info', 'neovide', { major: '0', minor: '16' }, 'ui', {}, {});
  const setup = `
    local channel = ...
    vim.g.watcher = function(_, key, change) vim.rpcnotify(channel, 'setting', key, change.new) end
    vim.cmd [[call dictwatcheradd(g:, 'neovide_*', g:watcher)]]
    vim.api.nvim_create_autocmd('OptionSet', { pattern = 'linespace', callback = function()
      vim.rpcnotify(channel, 'setting', 'linespace', vim.o.linespace)
    end })
    vim.api.nvim_create_autocmd('VimLeavePre', { callback = function() vim.rpcnotify(channel, 'quit', vim.v.exiting) end })`;
  await editor.call('nvim_exec_lua', setup, [channel]);
  await editor.call('nvim_ui_attach', 100, 30, {
    rgb: true,
    ext_linegrid: true,
    ext_multigrid: true,
    ext_messages: true,
  });
  await editor.call('nvim_ui_set_option', 'ext_messages', false);
  await editor.call('nvim_ui_set_focus', true);
  await editor.call('nvim_command', 'let g:neovide_scale_factor = 1.5 | set linespace=2');
  expect(await editor.call('nvim__exec_lua_fast', 'return 1 + ...', [1])).toBe(2);
  expect(await editor.call('nvim_list_tabpages')).toHaveLength(2);
  await eventually(() =>
    expect(eventsOf(editor).map(([name]) => name)).toEqual(expect.arrayContaining(['win_pos', 'grid_line', 'flush'])),
  );
  editor.notify('nvim_command', 'qall');
  await editor.finished;
  expect(sent(editor, 'setting')).toEqual([
    ['neovide_scale_factor', 1.5],
    ['linespace', 2],
  ]);
  expect(sent(editor, 'quit')).toEqual([[0]]);
});

test('vscode-neovim edits in an external window of a very wide screen', async () => {
  const folder = temporaryFolder();
  writeFileSync(
    join(folder, 'setup.vim'),
    'lua << END\nvim.g.fits = vim.version.cmp(vim.version(), vim.version.parse(vim.g.lowest)) >= 0\nEND\n',
  );
  const editor = embed(['-N', '--clean', '--cmd', 'source setup.vim'], { folder });
  await editor.call('nvim_set_client_info', 'vscode-neovim', {}, 'embedder', {}, {});
  await editor.call('nvim_set_current_dir', folder);
  await editor.call('nvim_set_var', 'lowest', '0.10.0');
  const extensions = ['linegrid', 'multigrid', 'cmdline', 'messages', 'popupmenu', 'tabline', 'hlstate'];
  await editor.call('nvim_ui_attach', 1000, 100, {
    rgb: true,
    ...Object.fromEntries(extensions.map((name) => [`ext_${name}`, true])),
  });
  expect(
    await editor.call('nvim_execute_lua', 'return { vim.g.fits, vim.fs.dir(vim.env.VIMRUNTIME)() ~= nil }', []),
  ).toEqual([true, true]);

  const buffer = await editor.call('nvim_create_buf', true, true);
  await editor.call('nvim_buf_set_lines', buffer, 0, -1, false, ['let x = 1']);
  const window = await editor.call('nvim_open_win', buffer, true, { external: true, width: 1000, height: 100 });
  await editor.call('nvim_buf_attach', buffer, false, {});
  await editor.call('nvim_input', 'cwconst<Esc>:');
  expect(await editor.call('nvim_get_mode')).toEqual({ mode: 'c', blocking: false });
  expect(sent(editor, 'nvim_buf_lines_event').at(-1).slice(2)).toEqual([0, 1, ['const x = 1'], false]);
  await eventually(() => expect(eventsOf(editor)).toContainEqual(['win_external_pos', [expect.any(Number), window]]));
  await eventually(() => expect(eventsOf(editor).map(([name]) => name)).toContain('cmdline_show'));
});

test('nvr opens a file in a split and waits for its buffer to be deleted', async () => {
  const server = await startServer();
  const [channel] = await server.call('nvim_get_api_info');
  const name = await server.call('nvim_call_function', 'fnameescape', ['my notes.txt']);
  const shortmess = await server.call('nvim_get_option', 'shortmess');
  await server.call('nvim_set_option', 'shortmess', shortmess.replace('F', ''));
  await server.call('nvim_command', `split ${name}`);
  await server.call('nvim_command', `autocmd BufDelete <buffer> silent! call rpcnotify(${channel}, "BufDelete")`);
  await server.call('nvim_command', `autocmd VimLeave * call rpcnotify(${channel}, "Exit", v:exiting)`);
  await server.call('nvim_buf_set_var', 0, 'nvr', [channel]);
  expect(await server.call('nvim_eval', '[bufname(), b:nvr]')).toEqual(['my notes.txt', [channel]]);
  server.notify('nvim_input', ':bdelete<CR>:cquit 3<CR>');
  await server.session.closed;
  expect(server.notifications).toEqual([
    { method: 'BufDelete', values: [] },
    { method: 'Exit', values: [3] },
  ]);
});
