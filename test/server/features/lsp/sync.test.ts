// The server is a Lua function that keeps what it is sent. Its copy is built here, from the specification's words.
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';

const startServer = `
  local encoding = ...
  _G.received = {}
  local server = {
    request = function(_, _, reply)
      reply(nil, { capabilities = { positionEncoding = encoding, textDocumentSync = 2 } })
      return true, 1
    end,
    notify = function(method, params) table.insert(received, { method, params }) return true end,
    is_closing = function() return false end,
  }
  local id = vim.lsp.start({ cmd = function() return server end })
  function _G.take()
    vim.lsp.buf_attach_client(0, id)
    vim.lsp.get_client_by_id(id):notify('flush', {})
    local taken = received
    _G.received = {}
    return taken
  end`;

const unitCounters = {
  'utf-8': (character) => Buffer.byteLength(character),
  'utf-16': (character) => character.length,
  'utf-32': () => 1,
};

/** Fails for a position that is outside the text or inside a character. */
function offsetOf(text, { line, character }, encoding) {
  const lines = text.split(/(?<=\n)/).concat(text.endsWith('\n') ? [''] : []);
  let [offset, units] = [lines.slice(0, line).join('').length, 0];
  for (const each of lines[line].replace(/\r?\n$/, '')) {
    if (units >= character) break;
    units += unitCounters[encoding](each);
    offset += each.length;
  }
  expect(units).toBe(character);
  return offset;
}

function receive(copy, [method, { textDocument, contentChanges }], encoding) {
  if (method === 'textDocument/didOpen') Object.assign(copy, textDocument);
  if (method !== 'textDocument/didChange') return;
  expect(textDocument.version).toBeGreaterThan(copy.version);
  copy.version = textDocument.version;
  for (const { range, text } of contentChanges) {
    const [start, end] = range
      ? [range.start, range.end].map((at) => offsetOf(copy.text, at, encoding))
      : [0, Infinity];
    copy.text = copy.text.slice(0, start) + text + copy.text.slice(end);
  }
}

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const typed = fc.array(oneOf('a é 😀 😁 日 é <CR> <BS> <Del> <C-W>'), { maxLength: 4 });
const step = fc.oneof(
  oneOf('j k l w $ 0 G gg'),
  oneOf('x dd dG D J p P yy r😀 >> vjd <C-V>jd ggdG u u <C-R> g- .'),
  fc.tuple(oneOf('i A o O cw R'), typed).map(([command, keys]) => command + keys.join('')),
  oneOf('sort m0 t$ %s/a/\\r/ %s/\\n// g/é/d %d write edit! checktime').map((command) => `:silent! ${command}<CR>`),
  oneOf('noeol eol ff=dos ff=unix').map((setting) => `:setlocal ${setting}<CR>ia`),
);

test.each(Object.keys(unitCounters))("a server's copy equals the buffer, in %s", (encoding) => {
  const vim = startEditor();
  const copy = { text: '', version: 0 };
  let fileTime = 1e9;
  writeFileSync(`${vim.folder}/text`, '');
  vim.command('edit text');
  vim.lua(startServer, encoding);
  const property = fc.property(fc.array(fc.array(step, { minLength: 1, maxLength: 5 }), { minLength: 3 }), (rounds) => {
    writeFileSync(`${vim.folder}/text`, 'a😀é b\n\n日本 a 😁😀\nlast é\n');
    vim.command('edit!');
    for (const steps of rounds) {
      for (const keys of steps) {
        if (keys.includes('checktime')) {
          vim.command('silent write!');
          writeFileSync(`${vim.folder}/text`, `changed 😀 ${++fileTime}\noutside\n`);
          vim.lua('vim.uv.fs_utime("text", ..., ...)', fileTime);
        }
        vim.keys(`${keys}<Esc>`);
        vim.eval('0');
      }
      for (const message of vim.lua('return take()')) receive(copy, message, encoding);
      const lineBreak = vim.eval('&fileformat') === 'dos' ? '\r\n' : '\n';
      expect(copy.text).toBe(vim.lines().join(lineBreak) + (vim.eval('&endofline') ? lineBreak : ''));
    }
  });
  fc.assert(property, { numRuns: 60 });
});
