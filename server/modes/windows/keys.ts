// The Normal mode keys for windows, tab pages and files.
import type { Context } from '../../editor/context.ts';
import type { Mode } from '../../editor/mode.ts';
import { stepTabPages } from '../../ex/commands/workspace/tab-pages.ts';
import { alternateBuffer, runWindowKey } from '../../ex/commands/workspace/window-keys.ts';
import { editBuffer } from '../../files/buffers/edit.ts';
import { showFileInfo } from '../../files/buffers/reports.ts';
import type { ByteString } from '../../text/bytes.ts';
import { maxColumn } from '../../text/position.ts';
import { defineInsert, defineNormal, type Invocation, type KeyBinding } from '../normal/declaration.ts';

/** Reads what follows CTRL-W: perhaps a count, and then one key, or `g` and another. */
function* windowCommand(ctx: Context, { count }: Invocation): Mode<boolean> {
  let digits = '';
  let key = yield {};
  for (; /^\d$/.test(key) && digits + key !== '0'; key = yield {}) digits += key;
  if (key === 'g' || key === '\x07') key = `g${yield {}}`;
  if (key === '\x1b' || key === '\x03') return true;
  if (key === ':') {
    ctx.ports.input.insertKeys(ctx, key, { remap: false });
    return true;
  }
  return runWindowKey(ctx, key, digits === '' ? count : Math.min(Number(digits) * (count ?? 1), maxColumn));
}

function asWindowKey(keys: readonly string[], doc: string, windowKey: ByteString): KeyBinding {
  return defineNormal({ keys, doc, run: (ctx, { count }) => runWindowKey(ctx, windowKey, count) });
}

function asCommand(keys: string, doc: string, command: ByteString): KeyBinding {
  return defineNormal({ keys, doc, modes: ['normal'], run: (ctx) => ctx.ports.script.execute(ctx, command) });
}

export const workspaceKeys: readonly KeyBinding[] = [
  defineNormal({ keys: '<C-W>', doc: 'Starts a command on windows.', run: windowCommand }),
  asWindowKey(['gt', '<C-PageDown>'], 'Goes to the next tab page, or to one by its number.', 'gt'),
  asWindowKey(['gT', '<C-PageUp>'], 'Goes back some tab pages.', 'gT'),
  asWindowKey(['g<Tab>', '<C-Tab>'], 'Goes to the tab page that was current before.', 'g\t'),
  defineInsert({ keys: '<C-PageDown>', doc: 'Goes to the next tab page.', run: (ctx) => stepTabPages(ctx, 1) }),
  defineInsert({ keys: '<C-PageUp>', doc: 'Goes to the previous tab page.', run: (ctx) => stepTabPages(ctx, -1) }),
  asCommand('ZZ', 'Writes the buffer if it has changes, and quits its window.', 'x'),
  asCommand('ZQ', 'Quits the window without writing.', 'q!'),
  defineNormal({
    keys: 'ZR',
    doc: 'Restarts the server; with a count, even if there are changes.',
    modes: ['normal'],
    run: (ctx, { count }) => ctx.ports.script.execute(ctx, count ? 'restart +qall!' : 'restart'),
  }),
  defineNormal({
    keys: ['<C-^>', '<C-6>'],
    doc: 'Edits the alternate file, or the buffer with that number.',
    modes: ['normal'],
    run: (ctx, { count }) => {
      const buffer = alternateBuffer(ctx, count);
      if (buffer !== ctx.buffer) editBuffer(ctx, buffer, { autowrites: true });
    },
  }),
  defineNormal({
    keys: '<C-G>',
    doc: 'Shows the name and state of the file.',
    modes: ['normal'],
    run: (ctx, { count }) => showFileInfo(ctx, count, true),
  }),
];
