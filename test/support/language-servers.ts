// An editor with a language server, driven as a Python or Node client would drive it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { embed } from './server.ts';

/** Writes `files` into the editor's folder, opens the first of them, and starts the server `cmd` for it. */
export async function editorWithServer(cmd, files, config = {}) {
  const vim = embed(['--clean', '--headless', '-n']);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(vim.folder, name), text);
  await vim.call('nvim_command', `edit ${Object.keys(files)[0]}`);
  const id = await vim.call('vimd_lsp_start', { name: 'test', cmd, root_dir: vim.folder, ...config }, 0, 50_000);
  return {
    ...vim,
    id,
    lua: (code, ...values) => vim.call('nvim_exec_lua', code, values),
    lines: (buffer = 0) => vim.call('nvim_buf_get_lines', buffer, 0, -1, true),
    setLines: (lines) => vim.call('nvim_buf_set_lines', 0, 0, -1, true, lines),
    ask: (method, params = {}, timeoutMs = 30_000) => vim.call('vimd_lsp_request', id, method, params, timeoutMs),
    messages: async () =>
      (await vim.call('nvim_exec2', 'messages', { output: true })).output.split('\n').filter(Boolean),
  };
}
