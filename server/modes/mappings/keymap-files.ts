// 'keymap': a keyboard layout as the language mappings of a buffer.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError } from '../../editor/messages.ts';
import type { Key } from '../../editor/mode.ts';
import type { OptionChange } from '../../editor/options/access.ts';
import { withBuffer } from '../../editor/windows/current.ts';
import { defineEx } from '../../ex/declaration.ts';
import type { ByteString } from '../../text/bytes.ts';
import { splitKeys } from '../../text/keys.ts';
import { addMapping } from './definition.ts';
import { modeBits } from './mapping.ts';
import { translateKeys } from './notation.ts';
import { localTablesOf } from './table.ts';

/** The left-hand sides that the buffer's keymap has defined. */
const loadedOf = attached((_buffer: TextBuffer): Key[][] => []);

function unload(buffer: TextBuffer): void {
  const { mappings } = localTablesOf(buffer);
  for (const lhs of loadedOf(buffer).splice(0)) {
    for (const mapping of mappings.find(lhs, modeBits.language)) mappings.remove(mapping, modeBits.language);
  }
}

function addEntry(ctx: Context, from: ByteString, to: ByteString): void {
  const lhs = splitKeys(translateKeys(ctx, from, { keepsLastQuote: true, backslashQuotes: true }));
  loadedOf(ctx.buffer).push(lhs);
  addMapping(ctx, { kind: 'mappings', modes: modeBits.language, buffer: ctx.buffer }, lhs, {
    rhs: translateKeys(ctx, to, { backslashQuotes: true }),
    source: to,
    remap: 'all',
    isSilent: false,
    isNoWait: false,
    isExpression: false,
    replacesKeyCodes: false,
    origin: ctx.ports.script.currentOrigin(ctx),
  });
}

export const loadKeymapCommand = defineEx({
  name: 'loadk[eymap]',
  doc: 'Take the rest of the script as pairs of keys and the text that they enter.',
  allowedIn: ['locked'],
  // No line can hold a newline, so the body is the whole rest.
  bodyEnd: () => '\n',
  run(ctx, { body = [] }) {
    if (body.length === 0) throw new VimError('E105: Using :loadkeymap not in a sourced file');
    unload(ctx.buffer);
    for (const line of body) {
      const [from, to] = line.match(/[^ \t]+/g) ?? [];
      if (from === undefined || from[0] === '"') continue;
      if (to === undefined) reportError(ctx, 'E791: Empty keymap entry');
      else addEntry(ctx, from, to);
    }
  },
});

function fileOf(ctx: Context, name: ByteString): ByteString | undefined {
  return ctx.ports.script.findRuntimeFiles(ctx, `keymap/${name}_utf-8.vim keymap/${name}.vim`, false).at(0);
}

export function checkKeymap(ctx: Context, { value }: OptionChange<ByteString>): void {
  if (value !== '' && fileOf(ctx, value) === undefined) throw new VimError('E544: Keymap file not found');
}

export function applyKeymap(ctx: Context, { value, buffer, scope }: OptionChange<ByteString>): void {
  if (scope === 'global') return;
  const file = value === '' ? undefined : fileOf(ctx, value);
  unload(buffer);
  buffer.variables.delete('keymap_name');
  if (file !== undefined) withBuffer(ctx, buffer, () => ctx.ports.script.sourceFile(ctx, file));
  for (const options of scope === 'local' ? [buffer.options] : [buffer.options, ctx.options]) {
    options.iminsert = Number(file !== undefined);
    if (options.imsearch !== -1) options.imsearch = options.iminsert;
  }
}

/** A buffer that has inherited 'keymap' loads it when it is first shown. */
export function loadInheritedKeymap(ctx: Context, buffer: TextBuffer): void {
  const { keymap } = buffer.options;
  const file = keymap !== '' && loadedOf(buffer).length === 0 ? fileOf(ctx, keymap) : undefined;
  if (file !== undefined) withBuffer(ctx, buffer, () => ctx.ports.script.sourceFile(ctx, file));
}
