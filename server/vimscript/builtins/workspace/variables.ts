// The variables and options of other buffers, windows and tab pages.
import { withoutAutocommands } from '../../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import { assignVariable } from '../../../editor/checked-entries.ts';
import { toText } from '../../../editor/coercion.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { getOption, type OptionTarget, setOption } from '../../../editor/options/access.ts';
import type { OptionValue } from '../../../editor/options/declaration.ts';
import { allOptions, findOption } from '../../../editor/options/registry.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import { VimDict, type VimValue } from '../../../editor/values.ts';
import type { Window } from '../../../editor/window.ts';
import { withBuffer } from '../../../editor/windows/current.ts';
import { findBufferByPattern } from '../../../files/buffers/names.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../declaration.ts';
import { toOptionValue } from '../../runtime/options.ts';
import { findBuffer, findTabPage, findTabWindow, findWindow } from './handles.ts';

interface Holder {
  readonly prefix: 'b' | 'w' | 't';
  readonly variables: VimDict;
  /** Whose options `&name` means. */
  readonly target?: OptionTarget;
}

const ofBuffer = (buffer?: TextBuffer): Holder | undefined =>
  buffer && { prefix: 'b', variables: buffer.variables, target: { buffer } };
const ofWindow = (window?: Window): Holder | undefined =>
  window && { prefix: 'w', variables: window.variables, target: { window } };
const ofTabPage = (tabPage?: TabPage): Holder | undefined => tabPage && { prefix: 't', variables: tabPage.variables };

function scriptValue(value: OptionValue): VimValue {
  return typeof value === 'boolean' ? Number(value) : value;
}

function readOptions(ctx: Context, { prefix, target }: Holder, name: ByteString): VimValue | undefined {
  if (name === '') {
    const own = allOptions().filter(({ owner }) => owner[0] === prefix);
    return VimDict.of(
      Object.fromEntries(
        own.map((option) => [option.name, scriptValue(getOption(ctx, option, { ...target, scope: 'local' }))]),
      ),
    );
  }
  const option = findOption(name.replace(/^[gl]:/, ''));
  const scope = name.startsWith('g:') ? 'global' : name.startsWith('l:') ? 'local' : undefined;
  return option && scriptValue(getOption(ctx, option, { ...target, scope }));
}

function read(ctx: Context, holder: Holder | undefined, nameValue: VimValue, fallback: VimValue = ''): VimValue {
  const name = toText(nameValue);
  if (!holder) return fallback;
  const value =
    name === ''
      ? holder.variables
      : name.startsWith('&') && holder.target
        ? readOptions(ctx, holder, name.slice(1))
        : holder.variables.get(name);
  return value === undefined ? fallback : value;
}

function write(ctx: Context, holder: Holder | undefined, nameValue: VimValue, value: VimValue): void {
  const name = toText(nameValue);
  if (!holder) return;
  if (!name.startsWith('&') || !holder.target)
    return assignVariable(ctx, holder.variables, `${holder.prefix}:${name}`, value);
  const option = findOption(name.slice(1));
  if (!option) throw new VimError(`E355: Unknown option: ${name.slice(1)}`);
  const set = (): void =>
    setOption(ctx, option, toOptionValue(ctx, option, value), { ...holder.target, scope: 'local' });
  const { buffer } = holder.target;
  if (buffer && buffer !== ctx.buffer && option.owner === 'window') withBuffer(ctx, buffer, set);
  else if ((holder.target.window ?? ctx.window) === ctx.window) set();
  else withoutAutocommands(ctx, set);
}

/** Declares `get…var()` and `set…var()`. `place` names the arguments that say whose variable is meant. */
function defineAccess(
  kind: string,
  place: readonly string[],
  whose: string,
  find: (ctx: Context, values: readonly VimValue[], isToWrite?: boolean) => Holder | undefined,
): BuiltinDeclaration[] {
  const { length } = place;
  return [
    defineBuiltin({
      signature: `get${kind}var(${place.join(', ')}, varname, def?)`,
      doc: `Reads a variable of ${whose}.`,
      failure: () => '',
      run: (ctx, values) => read(ctx, find(ctx, values), values[length], values[length + 1]),
    }),
    defineBuiltin({
      signature: `set${kind}var(${place.join(', ')}, varname, val)`,
      doc: `Sets a variable of ${whose}.`,
      base: length + 2,
      isUnsafe: true,
      run: (ctx, values) => write(ctx, find(ctx, values, true), values[length], values[length + 1]),
    }),
  ];
}

export const variableBuiltins = [
  ...defineAccess('buf', ['buf'], 'a buffer, or one of its options', (ctx, [which], isToWrite) => {
    const isPattern = isToWrite && typeof which === 'string' && which !== '#';
    return ofBuffer(
      findBuffer(ctx, which) ?? (isPattern ? findBufferByPattern(ctx, which, { unlisted: true }) : undefined),
    );
  }),
  ...defineAccess('win', ['winnr'], 'a window, or one of its options', (ctx, [which]) =>
    ofWindow(findWindow(ctx, which)),
  ),
  ...defineAccess('tab', ['tabnr'], 'a tab page', (ctx, [which]) => ofTabPage(findTabPage(ctx, which))),
  ...defineAccess('tabwin', ['tabnr', 'winnr'], 'a window in any tab page', (ctx, [tab, which]) =>
    ofWindow(findTabWindow(ctx, which, tab)),
  ),
];
