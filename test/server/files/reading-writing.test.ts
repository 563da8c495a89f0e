import fs from 'node:fs';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import '../../support/seed.ts';

function editBytes(bytes, commands = 'edit file') {
  const vim = startEditor();
  const path = `${vim.folder}/file`;
  fs.writeFileSync(path, Buffer.from(bytes, 'latin1'));
  vim.command(commands);
  return { vim, path, content: () => fs.readFileSync(path, 'latin1') };
}

describe('reading', () => {
  test.each([
    ['a\r\nb\r\n', 'edit file', ['a', 'b'], 'dos utf-8 0 1'],
    ['a\r\nb\n', 'edit file', ['a\r', 'b'], 'unix utf-8 0 1'],
    ['a\rb\r', 'set ffs+=mac | edit file', ['a', 'b'], 'mac utf-8 0 1'],
    ['a\r\nb\rc\rd\r', 'set ffs=unix,mac | edit file', ['a', '\rb', 'c', 'd'], 'mac utf-8 0 1'],
    ['a', 'edit file', ['a'], 'unix utf-8 0 0'],
    ['\xef\xbb\xbfa\n', 'edit file', ['a'], 'unix utf-8 1 1'],
    ['\xff\xfea\0\r\0\n\0', 'edit file', ['a'], 'dos utf-16le 1 1'],
    ['\0\0\xfe\xff\0\0\0a\0\0\0\n', 'edit file', ['a'], 'unix ucs-4 1 1'],
    ['caf\xe9\n', 'edit file', ['café'], 'unix latin1 0 1'],
    ['\xc4\xe0\n', 'edit ++enc=cp1251 file', ['Да'], 'unix cp1251 0 1'],
    ['\x82\xa0\n', 'set fencs=utf-8,sjis | edit file', ['あ'], 'unix sjis 0 1'],
    ['a\r\n', 'edit ++bin file', ['a\r'], 'unix  0 1'],
  ])('%j with %s', (bytes, commands, lines, format) => {
    const { vim, content } = editBytes(bytes, commands);
    expect(vim.lines()).toEqual(lines);
    expect(vim.eval('join([&ff, &fenc, &bomb, &eol])')).toBe(format);
    vim.command('set nofixeol | write');
    expect(content()).toBe(bytes);
  });

  test("'charconvert' reads and writes an encoding that is not built in", () => {
    const { vim, content } = editBytes(
      'cba\n',
      `set charconvert=writefile(readfile(v:fname_in)->map('reverse(v:val)'),v:fname_out) | edit ++enc=backwards file`,
    );
    expect(vim.lines()).toEqual(['abc']);
    vim.command('normal! Ad\nwrite');
    expect(content()).toBe('dcba\n');
    expect(() => vim.command('set charconvert=1 | write')).toThrow('E513');
    expect(content()).toBe('dcba\n');
  });

  test('bytes that do not fit a forced encoding make the buffer read-only', () => {
    const { vim } = editBytes('a\xffb\n', 'edit ++enc=utf-8 file');
    expect([vim.lines(), vim.eval('&readonly')]).toEqual([['a?b'], 1]);
  });

  test('a file of several pieces keeps its lines and characters whole', () => {
    const text = 'é line\r\n'.repeat(300_000);
    const { vim, content } = editBytes(Buffer.from(text).toString('latin1'), 'edit file | write');
    expect(vim.eval("[line('$'), getline('$'), &ff]")).toEqual([300_000, 'é line', 'dos']);
    expect(content() === Buffer.from(text).toString('latin1')).toBe(true);
  });

  test('any bytes are written back as they were', () => {
    const vim = startEditor();
    const path = `${vim.folder}/file`;
    const part = fc.oneof(
      fc.constantFrom('\n', '\r\n', '\r', '\0', '\x1a', '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff', '\xc3\xa9', '\0\xd8'),
      fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)),
    );
    vim.command('set nofixeol nofsync ffs=unix,dos,mac');
    fc.assert(
      fc.property(fc.array(part, { maxLength: 8 }), (parts) => {
        fs.writeFileSync(path, Buffer.from(parts.join(''), 'latin1'));
        vim.command('edit file | write | bwipe');
        expect(fs.readFileSync(path, 'latin1')).toBe(parts.join(''));
      }),
      { numRuns: 400 },
    );
  });

  test('reading the file again can be undone', () => {
    const { vim } = editBytes('old\n', 'edit file | call setline(1, "new") | edit!');
    expect([vim.lines(), vim.eval('&modified')]).toEqual([['old'], 0]);
    vim.command('undo');
    expect([vim.lines(), vim.eval('&modified')]).toEqual([['new'], 1]);
  });

  test("'autoread' follows a change from outside", () => {
    const { vim, path } = editBytes('old\n');
    fs.writeFileSync(path, 'newer\n');
    vim.command('checktime');
    expect(vim.lines()).toEqual(['newer']);
  });
});

describe('writing', () => {
  afterEach(() => vi.restoreAllMocks());

  test('a conversion that would lose text is refused, with the line', () => {
    const { vim, content } = editBytes('caf\xe9\n');
    vim.setLines(['fine', 'Да']);
    expect(() => vim.command('write')).toThrow('E513: Write error, conversion failed in line 2');
    expect(content()).toBe('caf\xe9\n');
  });

  test.each(['auto', 'yes', 'no'])('a full disk leaves the old content with backupcopy=%s', (manner) => {
    const { vim, content } = editBytes(
      'old\n',
      `set backupskip= backupdir=. backupcopy=${manner} | edit file | call setline(1, 'new')`,
    );
    vi.spyOn(fs, 'writeSync').mockImplementation(() => {
      throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC', errno: -28 });
    });
    expect(() => vim.command('write')).toThrow('E514');
    expect([
      content(),
      fs.readdirSync(vim.folder).filter((name) => /^(file|\.vimd)/.test(name)),
      vim.eval('&modified'),
    ]).toEqual(['old\n', ['file'], 1]);
  });

  test('links and the mode are kept', () => {
    const { vim, path, content } = editBytes('old\n', 'set backupskip= backupdir=.');
    fs.chmodSync(path, 0o751);
    fs.symlinkSync('file', `${vim.folder}/soft`);
    vim.command('edit soft | call setline(1, "one") | write');
    fs.linkSync(path, `${vim.folder}/hard`);
    vim.command('call setline(1, "two") | write');
    expect([content(), fs.readFileSync(`${vim.folder}/hard`, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual([
      'two\n',
      'two\n',
      0o751,
    ]);
    expect(fs.lstatSync(`${vim.folder}/soft`).isSymbolicLink()).toBe(true);
  });

  test.each([
    ['enew | write file', 'E13'],
    ['enew | write', 'E32'],
    ['set readonly | write', 'E45'],
    ['1write', 'E140'],
    ['new other | write! file', 'E139'],
    ['write missing/file', 'E212'],
  ])('%s fails with %s', (commands, code) => {
    const { vim, content } = editBytes('a\nb\n', commands.startsWith('enew') ? '' : 'edit file');
    expect(() => vim.command(commands)).toThrow(code);
    expect(content()).toBe('a\nb\n');
  });
});

describe("searching 'path'", () => {
  test.each([
    ["findfile('x', '**', -1)", ['a/x', 'a/b/x']],
    ["findfile('x', '**1', -1)", ['a/x']],
    ["findfile('x', '*/b')", 'a/b/x'],
    ["findfile('x', 'a/b;' .. getcwd(), -1)", ['a/b/x']],
    ["finddir('b', 'a')", 'a/b'],
    ["findfile('b', 'a')", ''],
  ])('%s', (expression, value) => {
    const vim = startEditor();
    vim.command('call mkdir("a/b", "p") | call writefile([], "a/x") | call writefile([], "a/b/x")');
    fs.symlinkSync('..', `${vim.folder}/a/b/loop`);
    expect(vim.eval(expression)).toEqual(value);
  });

  test('gF goes to the line after the name', () => {
    const { vim } = editBytes('a\nb\nc\n', 'call setline(1, "see file:2")');
    vim.keys('wgF');
    expect(vim.eval("[bufname(), line('.')]")).toEqual(['file', 2]);
  });
});
