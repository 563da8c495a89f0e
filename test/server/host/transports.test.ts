import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { readMessage } from '../../../protocol/messages.ts';
import { WireReader } from '../../../protocol/reader.ts';
import { Float } from '../../../protocol/values.ts';
import { encode } from '../../../protocol/writer.ts';
import { connect, embed, eventually, run, startServer } from '../../support/server.ts';

describe('listening', () => {
  test('the default socket is private, and goes when the editor quits', async () => {
    const editor = embed();
    const socket = await editor.call('nvim_get_vvar', 'servername');
    expect([statSync(socket).mode & 0o777, statSync(dirname(socket)).mode & 0o777]).toEqual([0o600, 0o700]);
    expect(await (await connect(socket)).call('nvim_eval', '1 + 1')).toBe(2);
    editor.notify('nvim_command', 'cquit 7');
    expect((await editor.finished).code).toBe(7);
    expect(existsSync(socket)).toBe(false);
  });

  test('a live socket is refused and a dead one is taken over', async () => {
    const first = await startServer();
    const words = ['--clean', '--headless', '--listen', first.socket, '+echo v:servername', '+quit'];
    expect(await run(words)).toMatchObject({ code: 1, stderr: expect.stringContaining('address already in use') });
    expect(await first.call('nvim_eval', '1')).toBe(1);
    first.child.kill('SIGKILL');
    await first.finished;
    expect(await run(words)).toMatchObject({ code: 0, stderr: expect.stringContaining(first.socket) });
  });

  test('a file in the place of the socket is left alone', async () => {
    const { folder } = await startServer();
    writeFileSync(join(folder, 'notes'), 'precious');
    expect((await run(['--clean', '--headless', '--listen', './notes'], { folder })).code).toBe(1);
    expect(readFileSync(join(folder, 'notes'), 'utf8')).toBe('precious');
  });

  test('plain TCP beyond loopback is refused before anything is bound', async () => {
    const result = await run(['--clean', '--headless', '--listen', '0.0.0.0:0']);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('--allow-remote-tcp') });
  });

  test('an embedded editor exits when its client goes', async () => {
    const editor = embed();
    await editor.call('nvim_get_mode');
    editor.child.stdin.end();
    expect((await editor.finished).stderr).toBe('');
  });
});

describe('the WebSocket gate', () => {
  const attempt = (url, protocols, headers) =>
    new Promise((resolve) => {
      const socket = new WebSocket(url, protocols, { headers });
      socket.on('open', () => (resolve(101), socket.close()));
      socket.on('unexpected-response', (request, response) => (resolve(response.statusCode), request.destroy()));
    });

  test('lets in the token from an allowed origin, and nothing else', async () => {
    const words = ['--listen', 'ws://127.0.0.1:0', '--allow-origin', 'https://app.example'];
    const { addresses } = await startServer(words, { env: { VIMD_TOKEN: 'sesame' } });
    const url = addresses[1];
    const bearer = { authorization: 'Bearer sesame' };
    const rows = [
      [[], {}, 401],
      [[], { authorization: 'Bearer sesam' }, 401],
      [['wrong'], {}, 401],
      [[], bearer, 101],
      [['sesame'], {}, 101],
      [['vimd', 'sesame'], { origin: url.replace('ws:', 'http:') }, 101],
      [[], { ...bearer, origin: 'https://app.example' }, 101],
      [[], { ...bearer, origin: 'https://other.example' }, 403],
      [[], { ...bearer, origin: 'http://other.example', host: 'other.example' }, 403],
      [[], { ...bearer, origin: 'null' }, 403],
    ];
    expect(await Promise.all(rows.map(([protocols, headers]) => attempt(url, protocols, headers)))).toEqual(
      rows.map((row) => row[2]),
    );
  });

  test('prints a token of its own when it is given none', async () => {
    const { addresses, output } = await startServer(['--listen', 'ws://127.0.0.1:0']);
    const token = await eventually(() => /: ([0-9a-f]{48})\n/.exec(output.stderr)[1]);
    expect(await (await connect(addresses[1], token)).call('nvim_eval', '"in"')).toBe('in');
  });
});

describe('a channel', () => {
  test('keeps values exact', async () => {
    const { session } = embed();
    const value = new Map([['__proto__', [new Float(1), 2n ** 63n - 1n, '\xff\xfe', null, true]]]);
    await session.request('nvim_set_var', 'kept', value);
    expect(await session.request('nvim_get_var', 'kept')).toStrictEqual(value);
  });

  test('nests calls in both directions', async () => {
    const { stream, call } = await startServer();
    const [channel] = await call('nvim_get_api_info');
    stream.removeAllListeners('data');
    const next = async () => readMessage(new WireReader((await once(stream, 'data'))[0].toString('latin1')));
    const send = (message) => (stream.write(encode(message), 'latin1'), next());
    const outer = await send([0, 50, 'nvim_eval', [`rpcrequest(${channel}, 'outer') + 1`]]);
    const inner = await send([0, 51, 'nvim_eval', [`rpcrequest(${channel}, 'inner') * 2`]]);
    expect([outer.method, inner.method]).toEqual(['outer', 'inner']);
    expect(await send([0, 52, 'nvim_get_mode', []])).toMatchObject({ id: 52, error: null });
    expect(await send([1, inner.id, null, 10])).toMatchObject({ id: 51, result: 20 });
    expect(await send([1, outer.id, null, 20])).toMatchObject({ id: 50, result: 21 });
  });

  test('is told of a notification that failed', async () => {
    const editor = embed();
    editor.notify('nvim_no_such_method');
    await editor.call('nvim_get_mode');
    expect(editor.notifications).toEqual([
      { method: 'nvim_error_event', values: [0, 'Invalid method: nvim_no_such_method'] },
    ]);
  });

  test('with a bad frame is closed, and no other', async () => {
    const server = await startServer(['--listen', '127.0.0.1:0']);
    const frames = [
      '\xc1',
      'GET / HTTP/1.1\r\n\r\n',
      '\x94\x07\x01\xa1m\x90',
      '\x93\x02\x01\x90',
      '\x94\x01\x63\xc0\xc0',
      '\x93\x02\xa1m\x91\x81\x01\x01',
      '\x93\x02\xdb\xff\xff\xff\xff',
      '\x93\x02\xa1m\xdd\x7f\xff\xff\xff',
      `\x93\x02\xa1m${'\x91'.repeat(1001)}`,
    ];
    for (const frame of frames) {
      const { stream, session } = await connect(server.addresses[1]);
      stream.write(frame, 'latin1');
      await session.closed;
    }
    expect(await server.call('nvim_list_chans')).toHaveLength(2);
    const log = readFileSync(join(server.folder, '.local/state/nvim/vimd.log'), 'utf8');
    expect(
      log
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg),
    ).toEqual(frames.map(() => expect.stringContaining('Closed channel')));
  });

  test('that stops reading stalls nobody, and is dropped in the end', async () => {
    const server = await startServer();
    const slow = await connect(server.socket);
    const [channel] = await slow.call('nvim_get_api_info');
    slow.stream.pause();
    const flood = (megabytes) =>
      server.call('nvim_command', `for n in range(${megabytes})|call rpcnotify(${channel}, 'x', g:block)|endfor`);
    await server.call('nvim_set_var', 'block', 'x'.repeat(1 << 20));
    await flood(100);
    expect(await server.call('nvim_get_chan_info', channel)).toMatchObject({ id: channel });
    await flood(40);
    await eventually(async () => expect(await server.call('nvim_get_chan_info', channel)).toEqual({}));
  });
});

describe('CTRL-C', () => {
  test.each([
    ['a Vimscript loop', 'while 1 | endwhile'],
    ['a Lua loop inside pcall', 'lua while true do pcall(function() while true do end end) end'],
    ['a sleep', 'sleep 1000'],
  ])('ends %s', async (_name, command) => {
    const editor = embed();
    const stuck = editor.call('nvim_command', command).catch((error) => error.message);
    editor.notify('nvim_input', '<C-C>');
    expect(await stuck).toMatch(/interrupt/i);
    expect(await editor.call('nvim_eval', '1')).toBe(1);
  });

  test('ends a request that a client never answers', async () => {
    const server = await startServer();
    const mute = await connect(server.socket);
    const [channel] = await mute.call('nvim_get_api_info');
    mute.stream.pause();
    const stuck = server.call('nvim_eval', `rpcrequest(${channel}, 'hello')`).catch((error) => error.message);
    expect(await server.call('nvim_get_mode')).toMatchObject({ mode: 'n' });
    server.notify('nvim_input', '<C-C>');
    expect(await stuck).toMatch(/interrupt/i);
  });
});

test('answers of any size keep their order on standard output while the client is not reading', async () => {
  const vim = embed();
  await vim.call('nvim_eval', '1');
  vim.child.stdout.pause();
  const sizes = [...Array(40).fill(30_000), 1, 500_000, 2, 60_000, 3];
  const answers = [];
  for (const size of sizes) {
    answers.push(vim.call('nvim_eval', `repeat('x', ${size})`));
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  vim.child.stdout.resume();
  expect((await Promise.all(answers)).map((text) => text.length)).toEqual(sizes);
});
