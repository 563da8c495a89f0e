// The page, in Chromium.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { needs } from '../support/programs.ts';
import { eventually, run, startServer } from '../support/server.ts';
import { temporaryFolder } from '../support/folder.ts';

let browser;
afterAll(() => browser?.close());

async function serve(words = [], settings = {}) {
  const server = await startServer(['--web', '-n', ...words], settings);
  const [url] = await eventually(() => /^http\S+(?=\n)/.exec(server.output.stdout) ?? expect.unreachable());
  return { ...server, url };
}

async function visit(context, url, settings = {}) {
  needs(context, 'chromium', 'command -v chromium');
  browser ??= await chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  const profile = await browser.newContext({ viewport: { width: 640, height: 320 }, ...settings });
  onTestFinished(() => profile.close());
  const page = await profile.newPage();
  const [requests, faults] = [[], []];
  page.on('request', (request) => requests.push(request.url())).on('pageerror', (error) => faults.push(error));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(url);
  const shows = (selector, expected) =>
    eventually(async () => expect(await page.textContent(selector)).toMatch(expected));
  return { page, requests, shows };
}

const equals = (server, expression, expected) =>
  eventually(async () => expect(await server.call('nvim_eval', expression)).toEqual(expected));

test('types, searches, splits, saves and resizes', async (context) => {
  const server = await serve(['notes.txt']);
  const { page, requests, shows } = await visit(context, server.url, { deviceScaleFactor: 1.5 });
  await shows('#state', 'Connected');
  expect(page.url()).not.toContain('#');
  await page.keyboard.type('i<img src=x onerror=alert(1)>\nwide 漢字 é');
  await page.keyboard.press('Escape');
  await page.keyboard.type('/src\n:vsplit\n:write\n');
  await shows('#text', /<img src=x onerror=alert\(1\)> *│<img/);
  await equals(server, '[getpos(".")[1:2], winnr("$"), &modified]', [[1, 6], 2, 0]);
  expect(readFileSync(join(server.folder, 'notes.txt'), 'utf8')).toBe('<img src=x onerror=alert(1)>\nwide 漢字 é\n');
  await page.keyboard.press('Control+v');
  await equals(server, 'mode()', '\x16');

  const columns = await server.call('nvim_eval', '&columns');
  await page.setViewportSize({ width: 1000, height: 400 });
  await equals(server, `&columns > ${columns * 1.5}`, 1);
  expect(await page.$eval('canvas', (canvas) => canvas.width / canvas.clientWidth)).toBe(1.5);
  expect(requests.filter((url) => !url.startsWith(new URL(server.url).origin))).toEqual([]);
});

test('takes an input method, the clipboard, the mouse and the wheel', async (context) => {
  const server = await serve(['+call setline(1, range(1, 99))']);
  const { page, shows } = await visit(context, server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
  await shows('#state', 'Connected');
  await page.keyboard.type('I');
  const protocol = await page.context().newCDPSession(page);
  await protocol.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  await protocol.send('Input.insertText', { text: '日本' });
  await page.keyboard.press('Escape');
  await equals(server, 'getline(1)', '日本1');

  await page.keyboard.type('"+yy');
  await eventually(async () => expect(await page.evaluate('navigator.clipboard.readText()')).toBe('日本1\n'));
  await page.evaluate('navigator.clipboard.writeText("outside")');
  await page.keyboard.type('0"+P');
  await equals(server, 'getline(1)', 'outside日本1');
  await page.keyboard.press('Control+Shift+V');
  await equals(server, 'getline(1)', 'outsideoutside日本1');

  await page.mouse.click(12, 150);
  await equals(server, 'line(".")', 6);
  await page.mouse.wheel(0, 130);
  await equals(server, 'line("w0")', 7);
});

test('reconnects by itself, but not after :detach or with a wrong token', async (context) => {
  const env = { VIMD_TOKEN: 'open (sesame)' };
  const first = await serve([], { env });
  const { page, shows } = await visit(context, first.url);
  await shows('#state', 'Connected');
  first.child.kill('SIGKILL');
  await shows('#state', 'reconnecting');
  await serve(['--listen', `ws://${new URL(first.url).host}`, '+call setline(1, "back again")'], { env });
  await shows('#text', /^back again/);
  await page.keyboard.type(':detach\n');
  await shows('#state', 'Detached');
  await page.evaluate('location.hash = "wrong"');
  await shows('#state', 'Wrong token');
  await page.evaluate(`location.hash = ${JSON.stringify(new URL(first.url).hash)}`);
  await shows('#state', 'Connected');
});

test('serves only its own files, under a strict policy', async () => {
  const { origin } = new URL((await serve()).url);
  const policy = (await fetch(origin)).headers.get('content-security-policy');
  expect(policy).toMatch(/default-src 'none'.*frame-ancestors 'none'.*script-src 'self';/);
  expect((await fetch(`${origin}/..%2fcore.cjs`)).status).toBe(401);
});

test('works over wss://, and the library runs in a browser', async (context) => {
  needs(context, 'openssl', 'command -v openssl');
  const folder = temporaryFolder();
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost -keyout key -out cert';
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
  const server = await serve(['--tls-cert', 'cert', '--tls-key', 'key'], { folder });
  const { origin, hash } = new URL(server.url);
  expect(origin).toMatch(/^https:/);
  const { page, shows } = await visit(context, server.url, { ignoreHTTPSErrors: true });
  await shows('#state', 'Connected');
  await page.route('**/vimd.js', (route) =>
    route.fulfill({ path: join(import.meta.dirname, '../../dist/browser.js') }),
  );
  const script = `import('./vimd.js')
    .then(({ connect }) => connect('${origin.replace('http', 'ws')}', { token: '${hash.slice(1)}' }))
    .then((vim) => vim.api.nvim_eval('[toupper("é"), 0.5]'))`;
  expect(await page.evaluate(script)).toEqual(['É', 0.5]);

  writeFileSync(join(folder, 'key'), 'not a key');
  for (const flags of [[], ['--tls-cert', 'cert', '--tls-key', 'key'], ['--tls-cert', 'none', '--tls-key', 'key']]) {
    const { code, stderr } = await run(['--clean', '--headless', '--listen', 'wss://127.0.0.1:0', ...flags], {
      folder,
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining('Failed to --listen')]);
  }
});
