// The terminal client, under tmux.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { InputDecoder } from '../../clients/tui/input-decoder.ts';
import { isolatedEnvironment, temporaryFolder } from '../support/folder.ts';
import { needs } from '../support/programs.ts';
import { connect, eventually, startServer, vimd } from '../support/server.ts';

/** A shell in a terminal of 50 by 10 cells, which has been told to run vimd with `words`. */
function openTerminal(context, words, folder = temporaryFolder()) {
  needs(context, 'tmux', 'command -v tmux');
  const env = { ...isolatedEnvironment(folder), PS1: 'ready$ ', HISTFILE: '', VIMD_TOKEN: 'sesame' };
  const tmux = (...command) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', 'tmux.sock', ...command], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
  tmux('new-session', '-d', '-x', '50', '-y', '10', 'bash --norc');
  onTestFinished(() => void tmux('kill-server'));
  const type = (text) => tmux('send-keys', '-l', text);
  const shows = (expected) => eventually(() => expect(tmux('capture-pane', '-p')).toMatch(expected));
  const modes = () => tmux('display', '-p', '#{alternate_on} #{mouse_any_flag} #{wrap_flag} #{cursor_flag}').trim();
  type(`${vimd} ${words}\r`);
  return { folder, tmux, type, shows, modes };
}

test('types, pastes, searches, splits, saves, resizes, suspends, and restores the terminal', async (context) => {
  const { folder, tmux, type, shows, modes } = openTerminal(context, '--clean notes.txt');
  await shows(/^~\n[^]*notes.txt/m);
  type('iwide 漢字 é\r');
  tmux('set-buffer', '\tpasted <Esc>', ';', 'paste-buffer', '-p', ';', 'send-keys', 'Escape');
  await shows(/pasted <Esc>\n[^]*\n\n$/);
  type('/é\r:vsplit\r:write\r');
  await shows(/^wide 漢字 é +│wide 漢字 é\n[^]*written/);
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('wide 漢字 é\n\tpasted <Esc>\n');
  tmux('resize-window', '-x', '70', '-y', '12');
  await shows(/^(?:.*\n){10}.*notes.txt/);
  type('\x1b[<0;9;2M\x1b[<0;9;2m:echo &columns &lines getpos(".")\r');
  await shows('70 12 [0, 2, 2, 0]');

  type('\x1a');
  await shows('Stopped');
  expect(modes()).toBe('0 0 1 1');
  type('fg; echo "code $?"\r');
  await shows(/│wide/);
  type(':cquit 3\r');
  await shows('code 3');
  expect(modes()).toBe('0 0 1 1');
});

test(':detach and a lost terminal leave the buffers for the next --remote-ui', async (context) => {
  const { folder, tmux, type, shows } = openTerminal(context, '--clean --listen ./kept.sock');
  await shows('[No Name]');
  const server = await connect(join(folder, 'kept.sock'));
  const pid = await server.call('nvim_eval', 'getpid()');
  onTestFinished(() => void process.kill(pid, 'SIGKILL'));
  await server.call('nvim_set_current_line', 'unsaved');
  await shows(/^unsaved/);
  tmux('respawn-pane', '-k', 'bash --norc');
  await eventually(async () => expect(await server.call('nvim_list_uis')).toEqual([]));
  type(`${vimd} --remote-ui --server ./kept.sock\r`);
  await shows(/^unsaved\n~/);
  type(':detach\r');
  await shows(/kept.sock\nready\$/);
  expect(await server.call('nvim_get_current_line')).toBe('unsaved');
});

test(':restart moves the client to a new server at the same address', async (context) => {
  const { folder, type, shows } = openTerminal(context, '--clean --listen ./again.sock; echo "code $?"');
  await shows('[No Name]');
  const pidNow = async () => (await connect(join(folder, 'again.sock'))).call('nvim_eval', 'getpid()');
  const pid = await pidNow();
  type('ichanged\x1b[27u:restart\r');
  await shows('E37');
  type(':restart +qall! call setline(1, toupper("fresh"))\r');
  await shows(/^FRESH/);
  expect(await pidNow()).not.toBe(pid);
  type(':cquit 4\r');
  await shows('code 4');
});

test(':connect moves the client to another server', async (context) => {
  const [first, second] = [await startServer(), await startServer(['+call setline(1, "second")'])];
  const { type, shows } = openTerminal(context, `--remote-ui --server ${first.socket}`);
  await shows('[No Name]');
  type(`:connect! ${second.socket}\r`);
  await shows(/^second/);
  expect((await first.finished).code).toBe(0);
});

test('a paste is passed on as it arrives, in whole characters and line breaks', () => {
  const decoder = new InputDecoder();
  const events = ['\x1b[200~a\xc3', '\xa9\r', '\nb\x1b[20', '1~x'].flatMap((bytes) => decoder.push(bytes));
  expect(events.map(({ text, phase, keys }) => keys ?? [phase, text])).toEqual([
    [1, 'a'],
    [2, '\xc3\xa9'],
    [2, '\r\nb'],
    [3, ''],
    'x',
  ]);
});

test('attaches over WebSocket, and restores the terminal when the server dies', async (context) => {
  const server = await startServer(['--listen', 'ws://127.0.0.1:0'], { env: { VIMD_TOKEN: 'sesame' } });
  const { shows, modes } = openTerminal(context, `--remote-ui --server ${server.addresses[1]}`);
  await server.call('nvim_set_current_line', 'far away');
  await shows(/^far away/);
  server.child.kill('SIGKILL');
  await shows('lost');
  expect(modes()).toBe('0 0 1 1');
});

test.each([
  ['a < sign', '<', '<lt>'],
  ['an arrow with CTRL', '\x1b[1;5A', '<C-Up>'],
  ['ALT', '\x1bx', '<M-x>'],
  ["kitty's encoding", '\x1b[105;5u', '<C-i>'],
  ["xterm's encoding", '\x1b[27;2;13~', '<S-CR>'],
  ['a function key', '\x1b[15~', '<F5>'],
  ['a character of three bytes', '\xe6\xbc\xa2', '\xe6\xbc\xa2'],
])('decodes %s, however it is cut', (_behaviour, bytes, keys) => {
  const decoder = new InputDecoder();
  expect([...bytes].flatMap((byte) => decoder.push(byte))).toEqual([{ kind: 'keys', keys }]);
});
