// Defining user commands, and the attributes that they can have.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { isFromEarlierRun } from '../../editor/scripts.ts';
import type { ByteString } from '../../text/bytes.ts';
import { parseKeys, unescapeKeys } from '../../text/keys.ts';
import type { AddressKind, ExSyntax } from '../declaration.ts';
import { entryOf } from '../registry.ts';
import { invokeUserCommand, scriptNumberKey } from './invoke.ts';
import { type UserCommand, userCommandsOf, type UserCommandTraits } from './table.ts';

/** The values of `-addr`, each with its kind and its name in listings. */
export const addressNames: Readonly<Record<string, readonly [AddressKind, string]>> = {
  arguments: ['arguments', 'arg'],
  buffers: ['buffers', 'buf'],
  lines: ['lines', 'line'],
  loaded_buffers: ['loadedBuffers', 'load'],
  other: ['other', '?'],
  quickfix: ['quickfix', 'qf'],
  tabs: ['tabs', 'tab'],
  windows: ['windows', 'win'],
};

export const completionNames = `arglist augroup breakpoint buffer checkhealth color command compiler custom customlist
  diff_buffer dir dir_in_path environment event expression file file_in_path filetype filetypecmd function help highlight
  history keymap locale lua mapclear mapping menu messages option packadd retab runtime scriptnames shellcmd shellcmdline
  sign syntax syntime tag tag_listfiles user var`.split(/\s+/);

export function readAddressKind(value: ByteString): AddressKind {
  if (!Object.hasOwn(addressNames, value)) throw new VimError(`E180: Invalid address type value: ${value}`);
  return addressNames[value][0];
}

/** Reads the value of `-complete`. */
export function readCompletion(value: ByteString): { complete: string; completer?: ByteString } {
  const comma = value.indexOf(',');
  const complete = comma < 0 ? value : value.slice(0, comma);
  if (!completionNames.includes(complete)) throw new VimError(`E180: Invalid complete value: ${value}`);
  const isCustom = complete.startsWith('custom');
  if (comma >= 0 && !isCustom) throw new VimError('E468: Completion argument only allowed for custom completion');
  if (comma < 0 && isCustom) throw new VimError('E467: Custom completion requires a function argument');
  return { complete, completer: isCustom ? value.slice(comma + 1) : undefined };
}

function syntaxOf(traits: UserCommandTraits): ExSyntax[] {
  const { argumentCount, complete } = traits;
  const present: [ExSyntax, unknown][] = [
    ['argument', argumentCount !== '0'],
    ['requiredArgument', argumentCount === '1' || argumentCount === '+'],
    ['oneWord', argumentCount === '1' || argumentCount === '?'],
    ['files', ['file', 'dir', 'dir_in_path', 'shellcmdline'].includes(complete ?? '')],
    ['bang', traits.bang],
    ['bar', traits.bar],
    ['register', traits.register],
    ['count', traits.takesCount],
    ['zero', traits.defaultCount !== undefined || (traits.addresses ?? 'lines') !== 'lines'],
  ];
  return present.filter(([, isPresent]) => isPresent).map(([syntax]) => syntax);
}

/** Turns `<Esc>` and `<SID>` into what they stand for, and leaves `<args>` and `<lt>` for each use. */
function translateKeys(ctx: Context, replacement: ByteString): ByteString {
  return replacement.replace(/<[^<>\s]+>/g, (notation) => {
    if (/^<sid>$/i.test(notation)) return `${scriptNumberKey}${ctx.ports.script.requireScriptId(ctx)}_`;
    if (/^<(local)?leader>$/i.test(notation)) {
      const leader = ctx.editor.variables.get(`map${notation.slice(1, -1).toLowerCase()}`);
      return typeof leader === 'string' && leader !== '' ? leader : '\\';
    }
    return /^<(snr|lt)>$/i.test(notation) ? notation : unescapeKeys(parseKeys(notation));
  });
}

export interface UserCommandRequest {
  readonly name: ByteString;
  readonly replacement: ByteString;
  readonly traits: UserCommandTraits;
  /** It is global without one. */
  readonly buffer?: TextBuffer;
  readonly replaces: boolean;
}

export function defineUserCommand(ctx: Context, request: UserCommandRequest): void {
  const { name, traits } = request;
  const commands = userCommandsOf(request.buffer ?? ctx.editor);
  const existing = commands.get(name);
  if (existing && !request.replaces && !isFromEarlierRun(ctx, existing.origin)) {
    throw new VimError(`E174: Command already exists: add ! to replace it: ${name}`);
  }
  const replacement = traits.callback ? request.replacement : translateKeys(ctx, request.replacement);
  const command: UserCommand = {
    ...traits,
    name,
    replacement,
    origin: ctx.ports.script.currentOrigin(ctx),
    entry: entryOf(name, {
      name,
      doc: replacement,
      range: traits.range,
      addresses: traits.addresses,
      accepts: syntaxOf(traits),
      allowedIn: ['locked'],
      complete: traits.complete,
      run: (context, invocation) => invokeUserCommand(context, command, invocation),
    }),
  };
  commands.set(name, command);
}
