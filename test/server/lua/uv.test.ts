import { expect, test } from 'vitest';
import { embed } from '../../support/server.ts';

/** `code` ends by calling `finish`, whose argument is the result. */
const finished = (vim, code) =>
  vim.call(
    'nvim_exec_lua',
    `local uv, result = vim.uv, nil
     local function finish(value) result = value end
     ${code}
     vim.wait(30000, function() return result ~= nil end)
     return result`,
    [],
  );

test('streams, datagrams, work and files', async () => {
  const vim = embed();
  const overTcp = `
    local server, client, peer = uv.new_tcp(), uv.new_tcp(), uv.new_tcp()
    server:bind('127.0.0.1', 0)
    server:listen(1, function() server:accept(peer) peer:write('hello') end)
    client:connect('127.0.0.1', server:getsockname().port, function() client:read_start(function(_, text) finish(text) end) end)`;
  expect(await finished(vim, overTcp)).toBe('hello');
  const overUdp = `
    local server, client = uv.new_udp(), uv.new_udp()
    server:bind('127.0.0.1', 0)
    client:bind('127.0.0.1', 0)
    server:recv_start(function(_, text, sender) server:try_send(text:upper(), sender.ip, sender.port) end)
    client:recv_start(function(_, text) finish(text) end)
    client:send('ping', '127.0.0.1', server:getsockname().port, function() end)`;
  expect(await finished(vim, overUdp)).toBe('PING');
  expect(await finished(vim, 'uv.new_work(function(a, b) return a + b end, finish):queue(2, 3)')).toBe(5);
  expect(await finished(vim, 'uv.fs_stat("none", finish)')).toBe('ENOENT: no such file or directory: none');
  const twice =
    'local text = "a\\237\\160\\128😀" finish({ #uv.wtf8_to_utf16(text), uv.utf16_to_wtf8(uv.wtf8_to_utf16(text)) == text })';
  expect(await finished(vim, twice)).toEqual([8, true]);
  await expect(finished(vim, 'uv.new_thread(print)')).rejects.toThrow('vim.uv.new_thread()');
});

test('CTRL-C ends an endless loop, even inside pcall', async () => {
  const vim = embed();
  await vim.call('nvim_eval', '0');
  const looping = vim.call('nvim_exec_lua', 'while true do pcall(function() while true do end end) end', []);
  vim.notify('nvim_input', '<C-C>');
  await expect(looping).rejects.toThrow(/interrupt/i);
  expect(await vim.call('nvim_eval', '1 + 1')).toBe(2);
});
