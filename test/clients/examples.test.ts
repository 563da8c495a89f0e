// The examples in the docs, run as a reader would run them.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/folder.ts';
import { needsPynvim, python } from '../support/programs.ts';
import { launch, startServer, vimd } from '../support/server.ts';

const docs = join(import.meta.dirname, '../../docs');

async function runExample(interpreter, name, words = [], env = {}) {
  const folder = temporaryFolder();
  symlinkSync(vimd, join(folder, 'vimd'));
  const settings = { folder, env: { ...env, PATH: `${folder}:${process.env.PATH}` } };
  const { code, stdout, stderr } = await launch(interpreter, [join(docs, 'examples', name), ...words], settings)
    .finished;
  expect(code, stderr).toBe(0);
  return stdout;
}

test('the demo shows the screen and the saved file', async () => {
  const output = await runExample('node', 'demo.js');
  expect(output).toContain('|   2 - apples ');
  expect(output).toContain('Shopping\n- apples\n- figs\n- pears\n');
});

test('embedding', async () => {
  expect(await runExample('node', 'embed.js')).toBe('one TWO three\n');
});

test('a UI over WebSocket', async () => {
  const env = { VIMD_TOKEN: 'sesame' };
  const { addresses } = await startServer(['--listen', 'ws://127.0.0.1:0'], { env });
  expect(await runExample('node', 'websocket-ui.js', [addresses[1]], env)).toMatch(/ended in flush\n$/);
});

test('scripting from Python', async (context) => {
  needsPynvim(context);
  const { socket } = await startServer();
  expect(await runExample(python, 'script.py', [socket])).toBe(
    "['done: feed the cat', 'soon: water the plants'] [[1, 1, 0]]\n",
  );
});

test('the Node library', async () => {
  expect(await runExample('node', 'library.js')).toBe('APPLES,pears\n');
});

test('--remote', async () => {
  expect(await runExample('sh', 'remote.sh')).toBe('buy milk');
});

test.each([
  ['embedding.md', 'embed.js'],
  ['remote-ui.md', 'websocket-ui.js'],
  ['scripting.md', 'script.py'],
  ['scripting.md', 'library.js'],
  ['remote.md', 'remote.sh'],
])('%s quotes %s as it is', (page, example) => {
  expect(readFileSync(join(docs, page), 'utf8')).toContain(readFileSync(join(docs, 'examples', example), 'utf8'));
});
