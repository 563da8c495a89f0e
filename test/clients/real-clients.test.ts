// Unmodified clients do the main job: open, type, highlight, save.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { attach, findNvim } from 'neovim';
import { expect, onTestFinished, test } from 'vitest';
import { createWebSocketStream, WebSocket } from 'ws';
import { isolatedEnvironment, temporaryFolder } from '../support/folder.ts';
import { needsPynvim, python } from '../support/programs.ts';
import { launch, startServer, vimd } from '../support/server.ts';

const outcome = { lines: ['first: é', 'hello world'], marks: [[1, 1, 0]], cursor: [1, 7] };
const listeners = ['--listen', '127.0.0.1:0', '--listen', 'ws://127.0.0.1:0'];

async function prepare(transport) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'notes.txt'), 'hello world\n');
  if (transport === 'stdio') return { folder, target: vimd };
  const { addresses } = await startServer(listeners, { folder, env: { VIMD_TOKEN: 'sesame' } });
  return { folder, target: addresses[['socket', 'tcp', 'websocket'].indexOf(transport)] };
}

test.for(['stdio', 'socket', 'tcp'])('pynvim edits a file over %s', async (transport, context) => {
  needsPynvim(context);
  const { folder, target } = await prepare(transport);
  const script = join(import.meta.dirname, 'edit_with_pynvim.py');
  const result = await launch(python, [script, transport, target], { folder }).finished;
  expect(result.code, result.stderr).toBe(0);
  expect(JSON.parse(result.stdout)).toEqual(outcome);
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('first: é\nhello world\n');
});

async function attachOver(transport, target, folder) {
  // With its own logger, the client leaves `console` alone.
  const logger = { level: 'error', info() {}, warn() {}, error() {}, debug() {} };
  if (transport === 'socket') return attach({ socket: target, options: { logger } });
  if (transport === 'stdio') {
    const proc = spawn(target, ['--clean', '--embed'], { cwd: folder, env: isolatedEnvironment(folder) });
    onTestFinished(async () => void (await (proc.stdin.end(), once(proc, 'exit'))));
    return attach({ proc, options: { logger } });
  }
  const [host, port] = target.split(':');
  const stream =
    transport === 'tcp' ? connect(Number(port), host) : createWebSocketStream(new WebSocket(target, ['sesame']));
  onTestFinished(() => void stream.end());
  return attach({ reader: stream, writer: stream, options: { logger } });
}

test.for(['stdio', 'socket', 'tcp', 'websocket'])('the npm client edits a file over %s', async (transport) => {
  const { folder, target } = await prepare(transport);
  const nvim = await attachOver(transport, target, folder);
  await nvim.uiAttach(40, 10, { ext_linegrid: true });
  await nvim.command('edit notes.txt');
  const buffer = await nvim.buffer;
  const source = await buffer.addHighlight({ hlGroup: 'Title', line: 0, colStart: 0, colEnd: 5, srcId: 0 });
  await nvim.input('Ofirst: é<Esc>');
  await nvim.command('write');
  const marks = await nvim.request('nvim_buf_get_extmarks', [buffer, source, 0, -1, {}]);
  expect({ lines: await buffer.lines, marks, cursor: await (await nvim.window).cursor }).toEqual(outcome);
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('first: é\nhello world\n');
});

test('the npm client takes vimd, linked as nvim, for Neovim 0.12', () => {
  const link = join(temporaryFolder(), 'nvim');
  symlinkSync(vimd, link);
  const { matches } = findNvim({ paths: [link], minVersion: '0.12.0', firstMatch: true });
  expect(matches[0]).toMatchObject({ nvimVersion: '0.12.0', buildType: 'Release' });
});
