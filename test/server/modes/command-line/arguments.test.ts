import { expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';

test.each([
  ['autocmd Group ', 'event'],
  ['autocmd bufenter * ', 'command'],
  ['doautocmd Group BufEnter ', 'file'],
  ['make ', 'file'],
  ['const ', 'var'],
  ['echohl ', 'highlight'],
  ['hide ', 'command'],
  ['filter word ', 'command'],
])('after "%s" comes a name of the kind %s', (line, kind) => {
  expect(startEditor().call('nvim_call_function', 'getcompletiontype', [line])).toBe(kind);
});
