import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { decode } from '../../protocol/reader.ts';
import { core, startEditor } from '../support/editor.ts';
import { fromWire } from '../../clients/node/values.ts';

test('the metadata has the shape that strict clients insist on', () => {
  const [channel, { functions, ui_events: events }] = startEditor().call('nvim_get_api_info');
  expect([channel, functions.length, events.length]).toEqual([1, 261, 69]);
  const keys = new Set([...functions, ...events].flatMap(Object.keys));
  expect(keys).toEqual(new Set(['name', 'parameters', 'return_type', 'method', 'since', 'deprecated_since']));
  expect(new Set([...functions, ...events].flatMap(({ parameters }) => parameters.map((each) => each.length)))).toEqual(
    new Set([2]),
  );
});

test('vimd_get_api_info adds our methods, docs and dictionary keys', () => {
  const [, { functions }] = startEditor().call('vimd_get_api_info');
  const byName = Object.fromEntries(functions.map((method) => [method.name, method]));
  expect(byName.vimd_input.doc).not.toBe('');
  expect(byName.nvim_buf_set_extmark.parameters[4].keys).toContainEqual({ name: 'end_col', type: 'Integer' });
});

test('nothing is declared twice', () => {
  const { commands, builtins, methods } = core.tables;
  const names = [
    ...commands.map(({ name }) => `:${name.replace(/[[\]]/g, '')}`),
    ...builtins.map(({ signature }) => signature.replace(/\(.*/, '()')),
    ...methods.map(({ name }) => name),
  ];
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

// Debian's Neovim is too old to compare with, so this test exists only when one is named.
if (process.env.NVIM_BIN) {
  test("the metadata equals Neovim's, entry by entry", () => {
    const byName = ({ functions, version, ...rest }) => ({
      ...rest,
      version: { ...version, patch: 0 },
      functions: Object.fromEntries(functions.map((method) => [method.name, method])),
    });
    const reference = fromWire(decode(execFileSync(process.env.NVIM_BIN, ['--api-info'], { encoding: 'latin1' })));
    expect(byName(startEditor().call('nvim_get_api_info')[1])).toEqual(byName(reference));
  });
}
