import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { editorWithServer } from '../../../support/language-servers.ts';
import { eventually } from '../../../support/server.ts';

const command = [process.execPath, fileURLToPath(new URL('scripted-server.js', import.meta.url))];
const framed = (body) => `Content-Length: ${body.length}\r\n\r\n${body}`;
const range = { start: { line: 0, character: 3 }, end: { line: 0, character: 6 } };

async function start() {
  const vim = await editorWithServer(command, { 'one.txt': '😀 one\n', 'two.txt': '😀 two\n' });
  return {
    ...vim,
    uriOf: (name) => pathToFileURL(`${vim.folder}/${name}`).href,
    methods: () => readFileSync(`${vim.folder}/methods.log`, 'utf8').trim().split('\n'),
    serverAsks: (method, params) => vim.ask('ask', { method, params }),
    hasEnded: () => eventually(async () => expect(await vim.call('vimd_lsp_list', -1)).toEqual([])),
  };
}

describe('the protocol', () => {
  test('a client without Lua configures a server, asks it, and reads diagnostics', async () => {
    const vim = await start();
    await vim.call('vimd_lsp_configure', 'second', { cmd: command, filetypes: ['text'], root_markers: ['two.txt'] });
    const second = { name: 'second', root_dir: vim.folder, encoding: 'utf-16', buffers: [1] };
    await eventually(async () => expect(await vim.call('vimd_lsp_list', 0)).toMatchObject([{ name: 'test' }, second]));
    expect(await vim.ask('echo', { list: [1, 'é'] })).toEqual({ list: [1, 'é'] });
    const params = { uri: vim.uriOf('one.txt'), diagnostics: [{ range, message: 'odd', severity: 2 }] };
    await vim.call('vimd_lsp_notify', vim.id, 'tell', { method: 'textDocument/publishDiagnostics', params });
    const found = { lnum: 0, col: 5, end_col: 8, message: 'odd', severity: 2 };
    await eventually(async () => expect(await vim.call('vimd_lsp_diagnostics', -1)).toMatchObject([found]));
    await expect(vim.call('vimd_lsp_stop', 99)).rejects.toThrow('No language server has the id 99');
  });

  test('nothing but exit follows shutdown', async () => {
    const vim = await start();
    await vim.lua(`
      local client = vim.lsp.get_clients()[1]
      client:stop()
      vim.api.nvim_set_current_line('changed')
      client:request('echo', {}, print)
      vim.lsp.buf_detach_client(0, client.id)`);
    await vim.hasEnded();
    expect(vim.methods()).toEqual(['initialize', 'initialized', 'textDocument/didOpen', 'shutdown', 'exit']);
    expect(await vim.messages()).toEqual([]);
  });

  test('methods come and go by registration, and unknown requests are refused', async () => {
    const vim = await start();
    const formats = () => vim.lua('return vim.lsp.get_clients()[1]:supports_method("textDocument/formatting", 0)');
    const entry = (id, language) => ({
      id,
      method: 'textDocument/formatting',
      registerOptions: { documentSelector: [{ language }] },
    });
    await vim.serverAsks('client/registerCapability', { registrations: [entry('a', 'c')] });
    expect(await formats()).toBe(false);
    await vim.serverAsks('client/registerCapability', { registrations: [entry('b', 'text')] });
    expect(await formats()).toBe(true);
    await vim.serverAsks('client/unregisterCapability', { unregisterations: [entry('b')] });
    expect(await formats()).toBe(false);
    expect(await vim.serverAsks('$/unknown', {})).toEqual({ code: -32601 });
    expect(await vim.serverAsks('client/registerCapability', {})).toEqual({ code: -32603 });
  });

  test('an edit for an older version changes no file, and the server is told', async () => {
    const vim = await start();
    await vim.setLines(['😀 old']);
    const version = await vim.call('nvim_buf_get_changedtick', 0);
    await vim.setLines(['😀 new']);
    const change = (name, version) => ({
      textDocument: { uri: vim.uriOf(name), version },
      edits: [{ range, newText: 'x' }],
    });
    const edit = { documentChanges: [change('two.txt', null), change('one.txt', version)] };
    expect(await vim.serverAsks('workspace/applyEdit', { edit })).toMatchObject({ applied: false });
    expect(await vim.lines()).toEqual(['😀 new']);
    await vim.call('nvim_command', 'edit two.txt');
    expect(await vim.lines()).toEqual(['😀 two']);
  });
});

describe('a faulty server costs one message', () => {
  test('when it crashes', async () => {
    const vim = await start();
    await expect(vim.ask('crash', {}, 600_000)).rejects.toThrow('the server has ended');
    await vim.hasEnded();
    await vim.setLines(['still editing']);
    expect(await vim.messages()).toEqual([expect.stringContaining('quit with exit code 3')]);
  });

  test('when it hangs, and the request is cancelled', async () => {
    const vim = await start();
    await expect(vim.ask('hang', {}, 100)).rejects.toThrow('timeout');
    await eventually(() => expect(vim.methods()).toContain('cancelled'));
    expect(await vim.messages()).toEqual([]);
  });

  test('when it floods the editor with bad JSON', async () => {
    const vim = await start();
    await vim.ask('print', { text: framed('{"cut'), times: 5000 });
    expect(await vim.ask('echo', { is: 'alive' })).toEqual({ is: 'alive' });
    await eventually(async () =>
      expect(await vim.messages()).toEqual([expect.stringContaining('INVALID_SERVER_JSON')]),
    );
  });

  test('and its complaints do not fill the disk', async () => {
    const vim = await start();
    const sizes = `for _ = 1, 12 do vim.lsp.log.error(('x'):rep(1024 * 1024)) end
      local path = vim.lsp.log.get_filename()
      return { math.floor(vim.fn.getfsize(path .. '.old') / 2 ^ 20), math.floor(vim.fn.getfsize(path) / 2 ^ 20) }`;
    expect(await vim.lua(sizes)).toEqual([10, 2]);
  });

  test('when it breaks the framing', async () => {
    const vim = await start();
    await vim.call('vimd_lsp_notify', vim.id, 'print', { text: 'Content-Length: many\r\n\r\n' });
    await vim.hasEnded();
    expect(await vim.messages()).toEqual([expect.stringContaining('INVALID_SERVER_MESSAGE')]);
  });
});
