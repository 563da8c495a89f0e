// Every builtin and ex command gets wrong types, huge counts and dead handles. The test editor has no host thread, so
// nothing here can start a process or open a socket, and it works in a temporary folder.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { core, startEditor } from '../../support/editor.ts';

const huge = ['99999999999', '-99999999999', '2147483647', '9223372036854775807'];
/** Buffer 2 and window 1001 have been closed. */
const numbers = ['0', '1', '-1', '2', '1001', ...huge];
const texts = ["''", "'x'", "'.'", "'\\('", '"\\xff\\n"'];
const lists = ['[]', '[[]]', "['x', 1]", '[1, 1]', '[99999999999, 99999999999, -1, 99999999999]', 'g:loop'];
const others = ['{}', "{'x': []}", '1.5', '0z', '0z0102', 'v:null', 'v:true', "function('len')", '{... -> 1}'];
const values = [...numbers, ...texts, ...lists, ...others];

const commandForms = [
  '',
  '!',
  ' x',
  ' 2',
  ' 1001',
  ' 99999999999',
  ' -99999999999',
  ' [] {',
  ' \\( "',
  ' x 99999999999',
];
const ranges = ['0', '2', '%', '99999999999'];

/** The first would signal whatever processes have those numbers, and the second needs a host thread. */
const unsafeBuiltins = ['debugbreak', 'remote_startserver'];
const stuckAfterMs = 60_000;

function abusableEditor() {
  const vim = startEditor();
  vim.setLines(['one two', '\tthree']);
  vim.command('new | bwipeout | set nomodified nomore | let g:loop = [] | call add(g:loop, g:loop)');
  vim.host.sleep = (ms) => {
    if (ms <= 0) return;
    if (vim.isClosed) throw new Error('The test has lost its channel');
    vim.ctx.editor.interrupt.raise();
    vim.post('nvim_input', '<C-c>');
  };
  return vim;
}

/** Runs the commands in one editor for as long as it lives, and returns those that met a fault of ours. */
function faultsOf(commands) {
  const faults = [];
  let vim;
  let current;
  const run = () => {
    for (current of commands) {
      vim ??= abusableEditor();
      try {
        vim.command(current);
      } catch (error) {
        const { message } = vim.host.fault ?? error;
        if (vim.host.fault || /E685|Internal error/.test(message)) faults.push(`${current}: ${message.split('\n', 4)}`);
        if (vim.host.fault || vim.isClosed || vim.ctx.editor.phase === 'exiting') vim = undefined;
      }
    }
  };
  try {
    runInNewContext('run()', { run }, { timeout: stuckAfterMs });
  } catch (error) {
    faults.push(`${current}: ${error.message}`);
  }
  return faults;
}

/** Neighbours share an editor, since starting one costs more than abusing it. */
function batchesOf(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_batch, index) =>
    items.slice(index * size).slice(0, size),
  );
}

function callsOf({ signature }) {
  const [name, ...parameters] = signature.match(/[^(), ]+/g);
  if (unsafeBuiltins.includes(name)) return [];
  const minLength = parameters.filter((parameter) => !/\?|\.\.\./.test(parameter)).length;
  const mixed = fc.array(fc.constantFrom(...values), { minLength, maxLength: parameters.length, size: 'max' });
  const alike = values.map((value) => Array(Math.max(minLength, Math.min(1, parameters.length))).fill(value));
  const all = [...alike, ...fc.sample(mixed, 20 * Math.max(0, parameters.length - 1))];
  return [...new Set(all.map((list) => `call ${name}(${list.join(', ')})`))];
}

function usesOf({ name, range }) {
  const full = name.replace(/[[\]]/g, '');
  return [...commandForms.map((form) => full + form), ...(range ? ranges.map((each) => each + full) : [])];
}

it('answers bad arguments of every builtin with editor errors', () => {
  expect(batchesOf(core.tables.builtins, 20).flatMap((batch) => faultsOf(batch.flatMap(callsOf)))).toEqual([]);
}, 300_000);

it('answers bad arguments of every ex command with editor errors', () => {
  expect(batchesOf(core.tables.commands, 4).flatMap((batch) => faultsOf(batch.flatMap(usesOf)))).toEqual([]);
}, 300_000);

it.each([
  'range(2147483647)',
  'range(-2000000000, 2000000000)',
  "repeat('abc', 2147483647)",
  'repeat([1, 2], 2147483647)',
  'repeat(0z0102, 99999999999)',
  "printf('%2000000000s', 'x')",
])('refuses %s and keeps the buffer', (expression) => {
  const vim = startEditor();
  vim.setLines(['kept']);
  expect(() => vim.command(`call setline(1, ${expression})`)).toThrow(/E342|E1510/);
  expect(vim.lines()).toEqual(['kept']);
});
