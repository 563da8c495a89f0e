// Options and mappings as the commands that set them again.
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { getOption } from '../../editor/options/access.ts';
import type { OptionValue } from '../../editor/options/declaration.ts';
import { describeKeyNumber } from '../../editor/options/key-numbers.ts';
import { allOptions, type Option } from '../../editor/options/registry.ts';
import { defaultOf, unsetValue } from '../../editor/options/storage.ts';
import { VimDict, VimList } from '../../editor/values.ts';
import type { Window } from '../../editor/window.ts';
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';

/** These belong to one run, or to one terminal. */
const unsavedOptions =
  /^(lines|columns|window|scroll|modified|fileencoding|fileformat|endoffile|endofline|bomb|channel|busy|modelineexpr|verbose)$/;

function setCommand(ctx: Context, command: string, option: Option, value: OptionValue): ByteString {
  if (typeof option.initial === 'boolean') return `${command} ${value ? '' : 'no'}${option.name}`;
  if (typeof value === 'number')
    return `${command} ${option.name}=${option.name.startsWith('wildchar') ? describeKeyNumber(value) : value}`;
  const text = option.expands
    ? String(value).replace(/[^,]+/g, (path) => withTilde(ctx.editor.process, path))
    : String(value);
  if (/[\n\r]/.test(text)) return `let &${command === 'set' ? '' : 'l:'}${option.name} = ${stringLiteral(text)}`;
  return `${command} ${option.name}=${text.replace(/[ \t"\\|]/g, '\\$&')}`;
}

export function stringLiteral(text: ByteString): ByteString {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}

/** The global values that differ from their defaults. */
export function globalOptionCommands(ctx: Context, withRuntimePath: boolean): ByteString[] {
  return allOptions().flatMap((option) => {
    const value = getOption(ctx, option, { scope: 'global' });
    const isSkipped =
      unsavedOptions.test(option.name) ||
      option.notInherited ||
      (!withRuntimePath && /^(runtime|pack)path$/.test(option.name));
    return isSkipped || value === defaultOf(ctx.editor, option) ? [] : [setCommand(ctx, 'set', option, value)];
  });
}

export function localOptionCommands(ctx: Context, window: Window, isWanted: (option: Option) => boolean): ByteString[] {
  const options = allOptions().filter(
    (option) => option.owner !== 'global' && !unsavedOptions.test(option.name) && isWanted(option),
  );
  return options.flatMap((option) => {
    const value = getOption(ctx, option, { scope: 'local', window });
    if (option.globalLocal && value === unsetValue(option)) return [];
    if (option.name === 'buftype' && value === 'terminal') return [];
    const command = setCommand(ctx, 'setlocal', option, value);
    // Setting these loads scripts, even if the value stays.
    return option.holds === 'name' ? [`if &${option.name} != '${value}'`, command, 'endif'] : [command];
  });
}

function mappingCommands(mapping: VimDict, kind: 'map' | 'abbrev'): ByteString[] {
  const field = (name: string): ByteString => toText(mapping.get(name) ?? '');
  const isOn = (name: string): boolean => field(name) === '1';
  // What needs a script or a Lua function cannot be written down.
  if (mapping.get('callback') !== undefined || isOn('script') || /<SNR>|<SID>/.test(field('lhs') + field('rhs')))
    return [];
  const flags = ['buffer', 'nowait', 'silent', 'expr']
    .filter(isOn)
    .map((flag) => `<${flag}> `)
    .join('');
  const rhs = field('rhs').replaceAll('|', '<Bar>').replaceAll('\n', '<NL>').replace(/^ /, '<Space>') || '<Nop>';
  const tail = `${isOn('noremap') ? 'nore' : ''}${kind}`;
  return [...field('mode').replace(/o(.+)/, '$1o')].map((mode) => {
    const name = mode === ' ' || (mode === '!' && kind === 'abbrev') ? tail : mode === '!' ? `${tail}!` : mode + tail;
    return `${name} ${flags}${field('lhs').replaceAll('|', '<Bar>')} ${rhs}`;
  });
}

/** The mappings and abbreviations of the current buffer, or the global ones. */
export function keyCommands(ctx: Context, scope: 'buffer' | 'global'): ByteString[] {
  const commands = (['map', 'abbrev'] as const).flatMap((kind) => {
    const listed = ctx.ports.script.call(ctx, 'maplist', [Number(kind === 'abbrev')]);
    const mappings = listed instanceof VimList ? listed.items.filter((item) => item instanceof VimDict) : [];
    return mappings
      .filter((mapping) => (mapping.get('buffer') === 0) === (scope === 'global'))
      .flatMap((mapping) => mappingCommands(mapping, kind));
  });
  return commands.length === 0
    ? []
    : ['let s:cpo_save=&cpo', 'set cpo&vim', ...commands, 'let &cpo=s:cpo_save', 'unlet s:cpo_save'];
}
