import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { needs } from '../../support/programs.ts';
import { embed, eventually } from '../../support/server.ts';

/** A real server, since only that has ptys. */
async function server() {
  const { call, folder } = embed(['-u', 'NONE', '-i', 'NONE', '-n', '--headless'], { env: { PS1: '$ ', LESS: '' } });
  const evaluate = (expression) => call('nvim_eval', expression);
  await call('nvim_ui_attach', 40, 8, { ext_linegrid: true });
  const shows = (expression, value) => eventually(async () => expect(await evaluate(expression)).toEqual(value));
  return {
    ...{ folder, shows, eval: evaluate },
    command: (text) => call('nvim_exec2', text, {}),
    keys: (keys) => call('nvim_input', keys),
    showsRows: (...rows) => shows(`getline('w0', line('w0') + ${rows.length - 1})`, rows),
  };
}

/** A terminal with no program: `show` plays its output, and `sent` gives what was typed. */
function fedTerminal() {
  const vim = startEditor();
  vim.call('nvim_ui_attach', 20, 6, { ext_linegrid: true });
  vim.lua(
    "sent = ''; channel = vim.api.nvim_open_term(0, { on_input = function(_, _, _, bytes) sent = sent .. bytes end })",
  );
  const show = (text) => vim.lua("vim.api.nvim_chan_send(channel, ...); vim.fn.term_wait('', 0)", text);
  return { vim, show, sent: () => vim.lua('return sent') };
}

describe('a terminal buffer', () => {
  test.each([
    ['', 'a<CR><Up><F5><M-x><C-C>', 'a\r\x1b[A\x1b[15~\x1bx\x03'],
    ['\x1b[?1h', '<Up><C-Left>', '\x1bOA\x1b[1;5D'],
    ['\x1b[>1u', '<Esc><C-I><Tab><M-x>', '\x1b[27u\x1b[105;5u\t\x1b[120;3u'],
    ['\x1b[?1000h\x1b[?1006h', '<LeftMouse><3,1>', '\x1b[<0;4;2M'],
    ['\x1b[?2004h', '<C-\\><C-N>:let @a = "text"<CR>"ap', '\x1b[200~text\x1b[201~'],
  ])('after %j, the keys %s send %j', (modes, keys, bytes) => {
    const { vim, show, sent } = fedTerminal();
    show(modes);
    vim.keys('i');
    vim.eval('1');
    vim.keys(keys);
    expect(sent()).toBe(bytes);
  });

  test("keeps 'scrollback' lines, and marks stay on their text", () => {
    const { vim, show } = fedTerminal();
    vim.command('setlocal scrollback=2');
    show('1\n2\n3\n4');
    vim.command('4mark a');
    show('\n5\n6\n7\n8');
    expect([vim.lines().join(''), vim.eval(`getline("'a")`)]).toEqual(['345678', '4']);
  });

  test('the cursor stays on line 1 until Terminal mode, and steps back at its end', () => {
    const { vim, show } = fedTerminal();
    show('one\ntwo\b');
    expect(vim.eval("getpos('.')[1:2]")).toEqual([1, 1]);
    vim.keys('i<C-\\><C-N>');
    expect(vim.eval("getpos('.')[1:2]")).toEqual([2, 2]);
  });

  test("a narrower window wraps the cursor's line anew", () => {
    const { vim, show } = fedTerminal();
    show('abcdefghijklmnopqrstuvw');
    vim.command('vertical new | vertical resize 4 | wincmd p');
    vim.wait(20);
    show('!');
    expect(vim.lines().slice(0, 2)).toEqual(['abcdefghijklmnopqr', 'stuvw!']);
  });

  test('all the output of a program that ends at once arrives', async () => {
    const vim = await server();
    await vim.command('terminal seq 30000');
    await vim.shows("[term_getstatus(''), getline(prevnonblank('$'))]", ['finished', '30000']);
  });

  test('a key lets a stopped program go on', async () => {
    const vim = await server();
    await vim.command('terminal kill -STOP $$; echo awake; cat');
    await vim.shows('nvim_buf_get_extmarks(0, -1, 0, -1, {})->len()', 1);
    await vim.keys('i ');
    await vim.showsRows('awake');
  });

  test('[[ goes to the prompts that the shell has marked', () => {
    const { vim, show } = fedTerminal();
    show('out\n\x1b]133;A\x07$ ls\nout\n');
    vim.wait(20);
    vim.keys('G[[');
    expect(vim.eval("getline('.')")).toBe('$ ls');
  });

  test('takes no OSC 51 request', () => {
    const { vim, show } = fedTerminal();
    show('\x1b]51;["drop", "file"]\x07');
    vim.wait(20);
    expect(vim.eval("bufexists('file')")).toBe(0);
  });

  test('runs sh, and closes when that ends', async () => {
    const vim = await server();
    await vim.command('terminal');
    await vim.showsRows('$ ');
    await vim.keys('iecho $((6 * 7)); stty size<CR>');
    await vim.showsRows('$ echo $((6 * 7)); stty size', '42', '6 40', '$ ');
    await expect(vim.command('bdelete')).rejects.toThrow('E89');
    await vim.keys('exit<CR>');
    await vim.shows('[&buftype, mode()]', ['', 'n']);
  });

  test('runs less', async (context) => {
    needs(context, 'less', 'command -v less');
    const vim = await server();
    await vim.command("call writefile(range(1, 99), 'numbers') | terminal less numbers");
    await vim.showsRows('1', '2', '3', '4', '5', 'numbers');
    await vim.keys('i ');
    await vim.showsRows('6', '7', '8', '9', '10', ':');
  });

  test('runs vim', async (context) => {
    needs(context, 'vim', 'command -v vim');
    const vim = await server();
    await vim.command('terminal vim -u NONE -N -n -i NONE note');
    await vim.shows('getline(2)->trim()', '~');
    await vim.keys('iione<CR>two<Up>!<Esc>');
    await vim.shows('getline(1, 2)->map("trim(v:val)")', ['one!', 'two']);
    await vim.keys(':wq<CR>');
    await vim.shows("term_getstatus('')", 'finished');
    expect(fs.readFileSync(`${vim.folder}/note`, 'utf8')).toBe('one!\ntwo\n');
  });
});

describe("Vim's interface", () => {
  test('splits, takes keys at once, and has its prefix key', async () => {
    const vim = await server();
    await vim.command('set nohidden | terminal ++rows=3 cat -v');
    await vim.shows("[winnr('$'), bufname(), mode(), term_getsize('')]", [2, '!cat -v', 't', [3, 40]]);
    await vim.keys('a<C-W>"=6*7<CR><CR>');
    await vim.showsRows('a42', 'a42');
    await vim.keys('<C-W>w');
    await vim.shows('[winnr(), mode()]', [2, 'n']);
    await vim.keys('<C-W>w<C-W>N');
    await vim.shows("[mode(1), term_getstatus('')]", ['nt', 'running,normal']);
    await expect(vim.command('quit')).rejects.toThrow('E948');
    await expect(vim.command('qall')).rejects.toThrow('E947');
    await vim.keys('i<C-W>:setlocal termwinkey=<lt>C-L><CR>');
    await vim.shows('[mode(), &termwinkey]', ['t', '<C-L>']);
    await vim.keys('<C-L><C-C>');
    await vim.shows("[mode(1), term_getstatus('')]", ['nt', 'finished']);
    await vim.command('setlocal modifiable | 1delete');
    expect(await vim.eval("[&buftype, getline(1, '$')]")).toEqual(['', ['a42']]);
  });

  test('feeds a range to the job, ends jobs by ++kill, and closes by ++close', async () => {
    const vim = await server();
    await vim.command("call setline(1, ['b', 'a', 'c']) | 1,2terminal sort");
    await vim.shows("[term_getstatus(''), getline(1, '$')]", ['finished', ['a', 'b']]);
    await vim.command('bwipe | terminal ++kill=term sleep 100\nbdelete | terminal ++close true');
    await vim.shows("[winnr('$'), term_list()]", [1, []]);
    await vim.command('shell');
    await vim.keys('exit<CR>');
    await vim.shows("[tabpagenr('$'), getline(1)]", [1, 'b']);
  });

  test('a hidden job reports its end, and has its size and environment', async () => {
    const vim = await server();
    await vim.command(`let b = term_start(['sh', '-c', 'echo $ROWS $X; exit 3'],
      \\ #{hidden: 1, term_rows: 5, env: #{X: 'x'}, term_finish: 'open', exit_cb: {_, status -> extend(g:, #{status: status})}})`);
    await vim.shows("[get(g:, 'status'), bufnr() == b, getline(1)]", [3, 1, '5 x']);
  });

  test('OSC 51 opens files and calls Tapi_ functions, and nothing else', async () => {
    const vim = await server();
    const requests = [
      ['call', 'Other', 1],
      ['call', 'execute', 'let g:other = 1'],
      ['drop', 'term://touch ran'],
      ['call', 'Tapi_Note', [1, 'a']],
      ['drop', '`touch ran`|file', { ff: 'dos' }],
    ];
    fs.writeFileSync(`${vim.folder}/requests`, requests.map((each) => `\x1b]51;${JSON.stringify(each)}\x07`).join(''));
    await vim.command(`function Tapi_Note(buffer, value)\nlet g:note = a:value\nendfunction
      function Other(...)\nlet g:other = 1\nendfunction\nterminal ++curwin cat requests`);
    await vim.shows("[get(g:, 'note'), bufname(), &fileformat]", [[1, 'a'], '`touch ran`|file', 'dos']);
    expect([await vim.eval("[exists('g:other'), winnr('$')]"), fs.existsSync(`${vim.folder}/ran`)]).toEqual([
      [0, 2],
      false,
    ]);
  });

  test('dumps are written as Vim writes them, and compared', () => {
    const { vim, show } = fedTerminal();
    vim.command('set background=light');
    show('ab\x1b[1mcc\x1b[0;31md\x1b[m\n\x1b[91m中中\x1b[m');
    vim.command("call term_dumpwrite('', 'first', #{rows: 2, columns: 6})");
    expect(fs.readFileSync(`${vim.folder}/first`, 'utf8')).toBe(
      '|a+0&#ffffff0|b|c+2&&@1|d+0#e000002&| +0#0000000&\n|中*0#ff404010&@1> +0#0000000&@1\n',
    );
    expect(
      vim.eval("term_scrape('', 1)[2:4]->map({_, cell -> [cell.chars, cell.fg, term_getattr(cell.attr, 'bold')]})"),
    ).toEqual([
      ['c', '#000000', 1],
      ['c', '#000000', 1],
      ['d', '#e00000', 0],
    ]);
    show('\x1b[HX\x1b[44mb\x1b[mc');
    vim.command("call term_dumpwrite('', 'second', #{rows: 1, columns: 6}) | call term_dumpdiff('first', 'second')");
    expect(vim.lines().map((line) => line.trimEnd())).toEqual(
      ['abccd', '中中', ' first', 'Xba<', '------', ' secon', 'Xbccd'].map((line) =>
        expect.stringContaining(line.slice(0, 5)),
      ),
    );
    vim.keys('s');
    expect(vim.lines()[0]).toBe('Xbccd ');
  });

  test.each(['terminal ++curwin', '1terminal cat', 'shell', "call term_start('true')", 'terminal'])(
    '-Z refuses %s',
    (command) => {
      expect(() => startEditor('-Z').command(command)).toThrow('E145');
    },
  );
});
