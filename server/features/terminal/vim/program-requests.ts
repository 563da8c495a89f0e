// What a program may ask of the editor with OSC 51. Any text that is shown can hold such a request, so it can only
// open a file or call a function that the user has named for the purpose.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { enterWindow } from '../../../editor/windows/current.ts';
import { checkMayLeave } from '../../../editor/windows/locks.ts';
import { splitWindow } from '../../../editor/windows/split.ts';
import { editFile } from '../../../files/buffers/edit.ts';
import type { FileOptions } from '../../../files/buffers/file-options.ts';
import { findFileBuffer } from '../../../files/buffers/names.ts';
import { isUrl } from '../../../host/paths.ts';
import type { ByteString } from '../../../text/bytes.ts';

function decode(ctx: Context, json: ByteString): VimValue[] {
  try {
    const message = ctx.ports.script.call(ctx, 'json_decode', [json]);
    return message instanceof VimList ? message.items : [];
  } catch (error) {
    if (error instanceof VimError) return [];
    throw error;
  }
}

function fileOptionsIn(options: VimDict): FileOptions {
  const given = (...names: string[]): VimValue | undefined =>
    names.map((name) => options.get(name)).find((value) => value !== undefined);
  const text = (pattern: RegExp, ...names: string[]): ByteString | undefined => {
    const value = given(...names);
    return typeof value === 'string' && pattern.test(value) ? value : undefined;
  };
  return {
    fileFormat: text(/^(dos|mac|unix)$/, 'ff', 'fileformat'),
    encoding: text(/^[\w-]+$/, 'enc', 'encoding'),
    badCharacter: text(/^(keep|drop|[!-{])$/, 'bad'),
    binary: given('nobin', 'nobinary') === undefined ? given('bin', 'binary') !== undefined || undefined : false,
  };
}

function drop(ctx: Context, path: ByteString, options: VimValue | undefined): void {
  checkMayLeave(ctx);
  const buffer = findFileBuffer(ctx, path);
  const window = buffer && windowsShowing(ctx.editor, buffer).find(({ tabPage }) => tabPage.seat === ctx.seat);
  if (window) return enterWindow(ctx, window);
  splitWindow(ctx);
  editFile(ctx, path, { fileOptions: options instanceof VimDict ? fileOptionsIn(options) : {} });
}

/** A request that is malformed, or not allowed, is ignored. */
export function obeyProgram(ctx: Context, buffer: TextBuffer, functionPrefix: ByteString, json: ByteString): void {
  const [command, name, argument] = decode(ctx, json);
  if (typeof name !== 'string' || !buffer.isValid) return;
  // Editing a `term://` name would start a command.
  if (command === 'drop' && name !== '' && !isUrl(name)) drop(ctx, name, argument);
  const isAllowed = functionPrefix !== '' && name.startsWith(functionPrefix) && /^[A-Z]\w*$|^\w+(#\w+)+$/.test(name);
  if (command === 'call' && isAllowed && argument !== undefined)
    ctx.ports.script.call(ctx, name, [buffer.id, argument]);
}
