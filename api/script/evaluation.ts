// Running Vimscript through the API.
import { type ApiValue, asApiDict } from '../../server/editor/api-values.ts';
import type { Context } from '../../server/editor/context.ts';
import { captureMessages } from '../../server/editor/messages.ts';
import { Funcref, VimDict, type VimValue } from '../../server/editor/values.ts';
import { exists } from '../../server/host/disk.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { callFuncref, toFuncref } from '../../server/vimscript/runtime/functions.ts';
import { withScript } from '../../server/vimscript/script-port.ts';
import { findRuntimeFiles, runtimeFolders } from '../../server/vimscript/scripts/runtime-path.ts';
import { sourceLines } from '../../server/vimscript/scripts/source.ts';
import { fromApi, toApi } from '../../server/vimscript/values/api-conversion.ts';
import { defineApi } from '../declaration.ts';
import { expected, validationError } from '../errors.ts';
import { readAs, t } from '../types.ts';

/** The messages of `action`, which are not shown, without the line break before the first. */
export function outputOf(ctx: Context, action: () => void): ByteString {
  const { execution } = ctx;
  execution.silence++;
  try {
    return captureMessages(ctx, action).replace(/^\n/, '');
  } finally {
    execution.silence--;
  }
}

function source(ctx: Context, text: ByteString, capturesOutput: boolean): ByteString {
  const run = (): void => sourceLines(ctx, text.split('\n'), 'nvim_exec2()');
  return capturesOutput ? outputOf(ctx, run) : (run() ?? '');
}

function toArguments(ctx: Context, values: readonly ApiValue[]): VimValue[] {
  if (values.length > 20) throw validationError('Function called with too many arguments');
  return values.map((value) => fromApi(ctx, value));
}

function callDictFunction(ctx: Context, dictValue: ApiValue, name: ByteString, values: readonly ApiValue[]): ApiValue {
  if (typeof dictValue !== 'string' && !asApiDict(dictValue)) throw expected('dict argument', 'String or Dict');
  const dict = typeof dictValue === 'string' ? ctx.ports.script.evaluate(ctx, dictValue) : fromApi(ctx, dictValue);
  if (!(dict instanceof VimDict)) throw validationError('dict not found');
  if (name === '') throw validationError('Invalid function name: (empty)');
  const callee = typeof dictValue === 'string' ? dict.get(name) : toFuncref(ctx, name);
  if (callee === undefined) throw validationError(`Not found: ${name}`);
  if (!(callee instanceof Funcref)) throw validationError(`Not a function: ${name}`);
  if (callee.binding) throw validationError('partial function not supported');
  return toApi(withScript(ctx, {}, () => callFuncref(ctx, callee, toArguments(ctx, values), dict)));
}

export const evaluationMethods = [
  defineApi({
    name: 'nvim_command',
    since: 1,
    doc: 'Runs an ex command line.',
    params: { cmd: t.string },
    returns: t.void,
    run: (ctx, { cmd }) => ctx.ports.script.execute(ctx, cmd),
  }),
  defineApi({
    name: 'nvim_exec2',
    since: 11,
    doc: 'Runs lines of Vimscript as an anonymous script, and can give their output.',
    params: { src: t.string, opts: t.options({ output: t.boolean }) },
    returns: t.dict,
    run: (ctx, { src, opts }) => {
      const output = source(ctx, src, opts.output ?? false);
      return opts.output ? { output } : {};
    },
  }),
  defineApi({
    name: 'nvim_exec',
    since: 7,
    deprecatedSince: 11,
    doc: 'As nvim_exec2, with the output as its result.',
    params: { src: t.string, output: t.boolean },
    returns: t.string,
    run: (ctx, { src, output }) => source(ctx, src, output),
  }),
  defineApi({
    name: 'nvim_command_output',
    since: 1,
    deprecatedSince: 7,
    doc: 'Runs commands and gives their output.',
    params: { command: t.string },
    returns: t.string,
    run: (ctx, { command }) => source(ctx, command, true),
  }),
  defineApi({
    name: 'nvim_eval',
    since: 1,
    doc: 'Evaluates a Vimscript expression.',
    params: { expr: t.string },
    returns: t.object,
    run: (ctx, { expr }) => toApi(ctx.ports.script.evaluate(ctx, expr)),
  }),
  defineApi({
    name: 'nvim_call_function',
    since: 1,
    doc: 'Calls a Vimscript function.',
    params: { fn: t.string, args: t.array },
    returns: t.object,
    run: (ctx, { fn, args }) => toApi(ctx.ports.script.call(ctx, fn, toArguments(ctx, args))),
  }),
  defineApi({
    name: 'nvim_call_dict_function',
    since: 4,
    doc: 'Calls a function with a Dictionary, or the one that an expression gives, as its self.',
    params: { dict: t.object, fn: t.string, args: t.array },
    returns: t.object,
    run: (ctx, { dict, fn, args }) => callDictFunction(ctx, dict, fn, args),
  }),
  defineApi({
    name: 'nvim_list_runtime_paths',
    since: 1,
    doc: "The folders of 'runtimepath' and of the start packages that exist.",
    params: {},
    returns: t.arrayOf(t.string),
    run: runtimeFolders,
  }),
  defineApi({
    name: 'nvim_get_runtime_file',
    since: 7,
    fast: true,
    doc: 'The first runtime file that matches a name with wildcards, or all of them.',
    params: { name: t.string, all: t.boolean },
    returns: t.arrayOf(t.string),
    run: (ctx, { name, all }) =>
      name === '' ? runtimeFolders(ctx).slice(0, all ? undefined : 1) : findRuntimeFiles(ctx, name, all),
  }),
  defineApi({
    name: 'nvim__get_runtime',
    fast: true,
    doc: 'The first runtime file that has one of these names, or all of them.',
    params: { pat: t.arrayOf(t.string), all: t.boolean, opts: t.options({ is_lua: t.boolean }) },
    returns: t.arrayOf(t.string),
    run: (ctx, { pat, all }) => {
      const names = pat.map((name) => readAs(ctx, t.string, 'pat', name));
      const paths = runtimeFolders(ctx).flatMap((folder) => names.map((name) => `${folder}/${name}`));
      return paths.filter((path) => exists(ctx.editor.process, path)).slice(0, all ? undefined : 1);
    },
  }),
];
