// `import { start, connect } from 'vimd'`
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isolatedEnvironment, temporaryFolder } from '../support/folder.ts';
import { eventually, launch, startServer } from '../support/server.ts';

const library = join(import.meta.dirname, '../../dist/library.cjs');
const { start, connect } = createRequire(import.meta.url)(library);

async function startIn(folder = temporaryFolder(), options = {}) {
  const vim = await start({
    cwd: folder,
    env: { ...isolatedEnvironment(folder), XDG_RUNTIME_DIR: folder },
    ...options,
  });
  onTestFinished(() => vim.close());
  return vim;
}

test('editors run side by side in this process, each with its own state and socket', async () => {
  const folder = temporaryFolder();
  const [first, second] = await Promise.all([startIn(folder), startIn(folder)]);
  await first.api.vimd_input('ifirst é<Esc>:write out.txt<CR>');
  expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('first é\n');
  expect(await second.api.nvim_buf_get_lines(0, 0, -1, true)).toEqual(['']);
  expect(await first.api.nvim_eval('getpid()')).toBe(process.pid);
  const visitor = await connect(await second.api.nvim_eval('v:servername'));
  await visitor.api.nvim_set_current_line('visited');
  expect(await second.api.nvim_get_current_line()).toBe('visited');
  await visitor.close();
});

test('values, errors, notifications and requests cross in both directions', async () => {
  const vim = await startIn();
  const sample = JSON.parse('{"__proto__": [1.5, null, true], "ü": "😀"}');
  await vim.api.nvim_set_var('sample', sample);
  expect(await vim.api.nvim_get_var('sample')).toEqual(sample);
  expect(await vim.api.nvim_eval('v:numbermax')).toBe(2n ** 63n - 1n);
  expect(await vim.api.nvim_call_function('strlen', [new Uint8Array([0xff, 0xfe])])).toBe(2);
  await expect(vim.api.nvim_command('throw "é"')).rejects.toThrow('é');
  await expect(vim.api.nvim_set_var('x', new Date())).rejects.toThrow('A Date cannot be sent');

  const heard = [];
  const stop = vim.on('tick', (count) => heard.push(count));
  vim.handle('double', async (number) => 2 * (await vim.api.nvim_eval(`${number}`)));
  expect(await vim.api.nvim_eval('[rpcnotify(1, "tick", 7), rpcrequest(1, "double", 21)]')).toEqual([1, 42]);
  stop();
  await vim.api.nvim_eval('rpcnotify(1, "tick", 8)');
  expect(heard).toEqual([7]);
  await expect(vim.api.nvim_eval('rpcrequest(1, "triple")')).rejects.toThrow('The client has no method triple');
});

test('an editor that quits gives its exit code, and refuses further calls', async () => {
  const vim = await startIn();
  vim.notify('nvim_command', 'cquit 3');
  expect(await vim.exited).toBe(3);
  await expect(vim.api.nvim_eval('1')).rejects.toThrow('closed the connection');
  await expect(startIn(undefined, { args: ['--nonsense'] })).rejects.toThrow('Unknown option argument');
  await expect(startIn(undefined, { args: ['--clean', '+cquit 4'] })).rejects.toThrow('exited with code 4');
});

test('a program prints nothing of its editor, and ends once it has closed it', async () => {
  const folder = temporaryFolder();
  const program = `import { start } from ${JSON.stringify(library)};
    const vim = await start();
    await vim.api.nvim_command('echomsg "quiet"');
    await vim.close();`;
  writeFileSync(join(folder, 'program.mjs'), program);
  expect(await launch('node', ['program.mjs'], { folder }).finished).toEqual({ code: 0, stdout: '', stderr: '' });
});

test('connect() takes a WebSocket address and its token', async () => {
  const { addresses } = await startServer(['--listen', 'ws://127.0.0.1:0'], { env: { VIMD_TOKEN: 'sesame' } });
  await expect(connect(addresses[1], { token: 'barley' })).rejects.toThrow('401');
  const vim = await connect(addresses[1], { token: 'sesame' });
  const frames = [];
  vim.on('redraw', (...events) => frames.push(events.at(-1)[0]));
  await vim.api.nvim_ui_attach(20, 5, { ext_linegrid: true });
  await eventually(() => expect(frames).toContain('flush'));
  await vim.close();
});
