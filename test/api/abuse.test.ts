// Every method, with wrong types, huge numbers and dead handles. The test's host fails on any internal error.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { core, startEditor } from '../support/editor.ts';

const numbers = [0, 1, 2, -1, -2, 1000, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 53 - 1, 2n ** 63n - 1n, -(2n ** 63n)];
const strings = [
  '',
  'x',
  'n',
  '\0',
  '\n',
  '__proto__',
  'constructor',
  'Normal',
  'editor',
  '%',
  '\\(',
  'é'.repeat(3000),
];
const scalars = fc.constantFrom(null, true, false, 0.5, NaN, Infinity, ...numbers, ...strings);
const anything = fc.oneof(
  scalars,
  fc.array(fc.oneof(scalars, fc.array(scalars, { maxLength: 3 })), { maxLength: 3 }),
  fc.dictionary(fc.constantFrom(...strings), scalars, { maxKeys: 2 }),
);

/** Mostly a value of the declared type, so that the call gets past the first check. Handle 2 and 1001 are dead. */
function valuesOf({ name, keys }) {
  const fitting = keys
    ? fc
        .subarray(Object.keys(keys), { maxLength: Math.min(4, Object.keys(keys).length) })
        .chain((names) => fc.record(Object.fromEntries(names.map((key) => [key, valuesOf(keys[key])]))))
    : {
        Integer: fc.constantFrom(0, 0, 1, 1, ...numbers),
        small: fc.constantFrom(-1, 0, 1, 3),
        String: fc.constantFrom(...strings),
        Boolean: fc.boolean(),
        Buffer: fc.constantFrom(0, 0, 0, 1, 2, 3),
        Window: fc.constantFrom(0, 0, 0, 1000, 1001),
        Tabpage: fc.constantFrom(0, 0, 1, 2),
        'ArrayOf(String)': fc.array(fc.constantFrom(...strings), { maxLength: 3 }),
        'ArrayOf(Integer, 2)': fc.tuple(fc.constantFrom(...numbers), fc.constantFrom(...numbers)),
      }[name];
  return fitting ? fc.oneof({ arbitrary: fitting, weight: 15 }, { arbitrary: anything, weight: 1 }) : anything;
}

/** Their strings are commands and keys, which have tests of their own, and which may well quit. */
const runsText = /^(?:nvim|vimd?)_(?:command|command_output|exec2?|feedkeys|input|remote)$/;
const methods = core.tables.methods.filter(({ name }) => !runsText.test(name));
const rounds = Number(process.env.VIMD_ABUSE_ROUNDS ?? 12);

test('no call gives anything worse than an editor error, and the editor goes on', () => {
  const faults = [];
  for (const { name, params } of methods) {
    const vim = startEditor('-Z');
    vim.setLines(['one two', '', 'three']);
    vim.command('tabnew | bwipeout | call nvim_create_buf(0, 0) | call nvim_create_namespace("abuse")');
    if (!/ui_attach/.test(name)) vim.call('nvim_ui_attach', 20, 5, { ext_linegrid: true });
    // The largest screen is allowed, but takes a second to draw.
    const types = Object.entries(params).map(([key, type]) =>
      /ui_/.test(name) && key === 'height' ? { name: 'small' } : type,
    );
    for (const values of fc.sample(fc.tuple(...types.map(valuesOf)), rounds)) {
      try {
        vim.call(name, ...values);
      } catch {
        // Refusing is right. What counts is `fault`.
      }
      vim.notifications.length = 0;
      if (!vim.host.fault) continue;
      const shown = JSON.stringify(values, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
      faults.push(`${name} ${shown.replace(/é+/g, 'é…')}: ${vim.host.fault.message.slice(0, 400)}`);
      break;
    }
    if (!vim.host.fault) expect(vim.eval('6 * 7'), name).toBe(42);
  }
  expect(faults).toEqual([]);
}, 300_000);
