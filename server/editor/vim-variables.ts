// The `v:` variables. `editor.vimVariables` is their only store: set them there, and read back the writable ones.
import type { ByteString } from '../text/bytes.ts';
import { maxColumn } from '../text/position.ts';
import { largestNumber, smallestNumber, toExactNumber, toText } from './coercion.ts';
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';
import { VimError } from './errors.ts';
import {
  type EntryGuard,
  Funcref,
  NullBlob,
  NullDict,
  NullList,
  VimBlob,
  VimDict,
  VimList,
  type VimValue,
} from './values.ts';

function all(names: string, value: VimValue): Record<string, VimValue> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, value]));
}

function fixed<Value extends VimList | VimDict | VimBlob>(value: Value): Value {
  value.lock = 'fixed';
  return value;
}

function readOnlyValues(editor: Editor): Record<string, VimValue> {
  const { environment, arguments: commandLine } = editor.process;
  const locale = (category: string): ByteString =>
    environment.get('LC_ALL') || environment.get(category) || environment.get('LANG') || 'C';
  const msgpackTypes = 'nil boolean integer float string array map ext'.split(' ');
  return {
    ...all(
      `_null_string beval_text charconvert_from charconvert_to cmdarg exception exitreason fcs_reason fname fname_diff
      fname_in fname_new fname_out insertmode operator option_command option_new option_old option_oldglobal
      option_oldlocal option_type servername swapcommand swapname termrequest termresponse throwpoint`,
      '',
    ),
    ...all(
      `beval_bufnr beval_col beval_lnum beval_winid beval_winnr cmdbang count dying prevcount profiling relnum
      shell_error vim_did_enter vim_did_init virtnum`,
      0,
    ),
    ...{ t_number: 0, t_string: 1, t_func: 2, t_list: 3, t_dict: 4, t_float: 5, t_bool: 6, t_blob: 10 },
    ...{ true: true, false: false, null: null, exiting: null },
    ...{ numbermax: largestNumber, numbermin: smallestNumber, numbersize: 64, maxcol: maxColumn },
    ...{ count1: 1, echospace: 68, register: '"', stderr: 2, version: 801, versionlong: 8012424 },
    _null_blob: fixed(new NullBlob()),
    _null_dict: fixed(new NullDict()),
    _null_list: fixed(new NullList()),
    argf: fixed(new VimList()),
    argv: fixed(new VimList([...commandLine])),
    collate: locale('LC_COLLATE'),
    ctype: locale('LC_CTYPE'),
    event: fixed(new VimDict()),
    lang: locale('LC_MESSAGES'),
    lc_time: locale('LC_TIME'),
    lua: new Funcref('v:lua', undefined, { values: [] }),
    msgpack_types: VimDict.of(Object.fromEntries(msgpackTypes.map((name) => [name, fixed(new VimList())]))).freeze(),
    progname: commandLine[0]?.replace(/.*\//, '') ?? '',
    progpath: commandLine[0] ?? '',
    stacktrace: new VimList(),
    starttime: BigInt(Math.round(performance.timeOrigin * 1000)) * 1000n,
  };
}

function writableValues(): Record<string, VimValue> {
  return {
    ...all('char errmsg fcs_choice folddashes scrollstart statusmsg swapchoice this_session warningmsg', ''),
    ...all('foldend foldlevel foldstart lnum mouse_col mouse_lnum mouse_win mouse_winid testing windowid', 0),
    ...{ hlsearch: 1, searchforward: 1 },
    completed_item: new VimDict(),
    errors: new VimList(),
    oldfiles: new VimList(),
  };
}

/** Gives a new editor its `v:` variables. */
export function declareVimVariables(editor: Editor): void {
  const { vimVariables } = editor;
  const guards = (vimVariables.guards = new Map<ByteString, EntryGuard>());
  const declare = (values: Record<string, VimValue>, guard: EntryGuard): void => {
    for (const name in values) {
      vimVariables.set(name, values[name]);
      guards.set(name, guard);
    }
  };
  declare(readOnlyValues(editor), { isReadOnly: true, isFixed: true });
  declare(writableValues(), { isFixed: true });
  vimVariables.lock = 'fixed';
  vimVariables.isScope = true;
}

/** What a script stores when it assigns `value`: a `v:` variable keeps its type. */
export function conformVimVariable(name: ByteString, value: VimValue, current: VimValue | undefined): VimValue {
  if (typeof current === 'string') return toText(value);
  if (typeof current === 'number' || typeof current === 'bigint') return toExactNumber(value);
  const type = [VimList, VimDict].find((each) => current instanceof each);
  if (type ? value instanceof type : current?.constructor === value?.constructor) return value;
  throw new VimError(`E963: Setting v:${name} to value with wrong type`);
}

/** Runs `action` with some `v:` variables set, named without the prefix, and then gives them their old values. */
export function withVimVariables<Result>(
  ctx: Context,
  values: Readonly<Record<string, VimValue>>,
  action: () => Result,
): Result {
  const { vimVariables } = ctx.editor;
  const saved = Object.keys(values).map((name) => [name, vimVariables.get(name) ?? null] as const);
  for (const name in values) vimVariables.set(name, values[name]);
  try {
    return action();
  } finally {
    for (const [name, value] of saved) vimVariables.set(name, value);
  }
}

/** Runs `action` with `v:event` holding `fields`. Scripts can change only those named in `writable`. */
export function withEvent<Result>(
  ctx: Context,
  fields: Readonly<Record<string, VimValue | undefined>>,
  action: (event: VimDict) => Result,
  writable: readonly string[] = [],
): Result {
  const event = VimDict.of(fields).freeze();
  for (const value of event.entries.values()) if (value instanceof VimDict) value.freeze();
  for (const name of writable) event.guard(name, { isReadOnly: false });
  return withVimVariables(ctx, { event }, () => action(event));
}
