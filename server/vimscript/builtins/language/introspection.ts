// Builtins that tell what is defined and what is running.
import { autocommandExists } from '../../../editor/autocommands/fire.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { findOption } from '../../../editor/options/access.ts';
import { allScripts, type Script } from '../../../editor/scripts.ts';
import { locate } from '../../../editor/sources.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { readHead, withUserCommand } from '../../../ex/line/head.ts';
import { skipColons } from '../../../ex/line/modifiers.ts';
import { readRange } from '../../../ex/line/range-syntax.ts';
import { findCommand } from '../../../ex/registry.ts';
import { findUserCommand } from '../../../ex/user-commands/table.ts';
import { expandVariables } from '../../../host/paths.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { invalidArgument, optional, toDict, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { followSteps, resolveName } from '../../runtime/evaluate.ts';
import { stackTrace } from '../../runtime/exceptions.ts';
import { currentFrame } from '../../runtime/frame.ts';
import { findFunction, fullFunctionName } from '../../runtime/functions.ts';
import { isLocked } from '../../runtime/locks.ts';
import { resolvePlace } from '../../runtime/places.ts';
import { scriptStateOf } from '../../runtime/state.ts';
import { UserFunction } from '../../runtime/user-function.ts';
import { findVariable } from '../../runtime/variables.ts';
import { ExpressionParser } from '../../syntax/expression-parser.ts';
import { parseVariableTarget } from '../../syntax/targets.ts';
import { matchesPattern } from '../../values/comparison.ts';
import { emptyList, emptyText, minusOne } from '../values/results.ts';

/** The value of a variable or of a part of one, if it exists, with the name and what follows it in `text`. */
function lookUp(ctx: Context, text: ByteString): { name: ByteString; value: VimValue | undefined; rest: ByteString } {
  const parser = new ExpressionParser(text);
  const target = parseVariableTarget(parser);
  if (!target) return { name: '', value: undefined, rest: text };
  const frame = currentFrame(ctx);
  const name = resolveName(frame, target.name);
  let value = findVariable(frame, name);
  for (const step of target.subscripts) {
    if (value === undefined || (step.kind === 'member' && !(value instanceof VimDict)))
      return { name: '', value: undefined, rest: '' };
    try {
      value = followSteps(frame, value, [step]);
    } catch (error) {
      if (!(error instanceof VimError) || error.thrownAt || error.message.startsWith('E121:')) throw error;
      value = undefined;
    }
  }
  return { name: target.subscripts.length === 0 ? name.written : '', value, rest: parser.rest };
}

function functionExists(ctx: Context, text: ByteString): boolean {
  if (text.startsWith('v:lua.')) return ctx.ports.lua.hasFunction(ctx, text.slice('v:lua.'.length));
  const { name, value, rest } = lookUp(ctx, text);
  if (!/^[ \t]*(\(|$)/.test(rest) || (/^(s:|<sid>)/i.test(name) && currentFrame(ctx).origin.scriptId <= 0))
    return false;
  const callable =
    value instanceof Funcref
      ? (value.target ?? findFunction(ctx, value.name))
      : findFunction(ctx, fullFunctionName(ctx, name));
  return callable !== undefined && !(callable instanceof UserFunction && callable.isDeleted);
}

function commandExists(ctx: Context, text: ByteString): number {
  const name = /^[ \t]*(?:[23](?=mat))?([A-Za-z][A-Za-z\d]*|[@!=><&~#])[ \t]*$/.exec(text)?.[1];
  if (!name) return 0;
  const builtIn = findCommand(ctx, name);
  if (builtIn) return builtIn.name === name ? 2 : 1;
  const user = findUserCommand(ctx, name);
  if (user === 'ambiguous') return 3;
  return !user || user.length < name.length ? 0 : user.command.name === name ? 2 : 1;
}

function exists(ctx: Context, text: ByteString): boolean | number {
  const rest = text.slice(1);
  const { process } = ctx.editor;
  switch (text[0]) {
    case '$':
      return process.environment.has(rest) || !expandVariables(process, text).startsWith('$');
    case '&':
    case '+': {
      if (rest === 't_Co') return true;
      const option = findOption(/^(?:[lg]:)?([a-z]+)[ \t]*$/.exec(rest)?.[1] ?? '');
      return option !== undefined && (text[0] === '&' || !option.unsupported);
    }
    case '*':
      return functionExists(ctx, rest);
    case ':':
      return commandExists(ctx, rest);
    case '#':
      return autocommandExists(ctx, rest);
    default: {
      const found = lookUp(ctx, text);
      return found.value !== undefined && /^[ \t]*$/.test(found.rest);
    }
  }
}

function fullCommandName(ctx: Context, text: ByteString): ByteString {
  const rest = text.slice(readRange(text, skipColons(text, 0)).end);
  const word = /^[a-z]+/.exec(rest)?.[0];
  const named = word && findCommand(ctx, word);
  if (named) return named.name;
  const head = withUserCommand(ctx, readHead(ctx, rest, 0));
  return head === 'ambiguous' ? '' : (head.entry?.name ?? '');
}

function describeScript(ctx: Context, { id, path, variables }: Script, inDetail: boolean): VimDict {
  const names = [...scriptStateOf(ctx.editor).functions.values()].flatMap((callable) =>
    callable instanceof UserFunction && callable.origin.scriptId === id ? [callable.name] : [],
  );
  const details = inDetail ? { functions: new VimList(names), variables: new VimDict(new Map(variables.entries)) } : {};
  return VimDict.of({ name: path ?? '', sid: id, version: 1, autoload: false, ...details });
}

function scriptInformation(ctx: Context, options: VimValue = new VimDict()): VimList {
  const dict = toDict(options, 1);
  const id = optional(dict.get('sid'), toNumber, undefined);
  if (id !== undefined && id <= 0)
    throw new VimError(`E475: Invalid value for argument sid: ${toText(dict.get('sid') ?? '')}`);
  const pattern = optional(dict.get('name'), toText, '');
  const scripts = allScripts(ctx.editor).filter((script) =>
    id === undefined ? script.path !== undefined && matchesPattern(ctx, script.path, pattern, false) : script.id === id,
  );
  return new VimList(scripts.map((script) => describeScript(ctx, script, id !== undefined)));
}

export const introspectionBuiltins = [
  defineBuiltin({
    signature: 'exists(what)',
    doc: 'Whether a variable, option, function, command, autocommand or environment variable is defined.',
    run: (ctx, [what]) => Number(exists(ctx, toText(what))),
  }),
  defineBuiltin({
    signature: 'islocked(name)',
    doc: 'Whether a variable or a part of one is locked; -1 if there is no such variable.',
    failure: minusOne,
    run: (ctx, [name]) => {
      const parser = new ExpressionParser(toText(name));
      const target = parseVariableTarget(parser);
      if (!target) throw invalidArgument(parser.text);
      if (parser.rest !== '') throw new VimError(`E488: Trailing characters: ${parser.rest}`);
      const frame = currentFrame(ctx);
      return Number(isLocked(frame, resolvePlace(frame, target)) ?? -1);
    },
  }),
  defineBuiltin({
    signature: 'fullcommand(name)',
    doc: 'The full name of a command that may be abbreviated.',
    failure: emptyText,
    run: (ctx, [name]) => fullCommandName(ctx, toText(name)),
  }),
  defineBuiltin({
    signature: 'getscriptinfo(options?)',
    doc: 'The scripts that have been sourced.',
    base: 0,
    failure: emptyList,
    run: (ctx, [options]) => scriptInformation(ctx, options),
  }),
  defineBuiltin({
    signature: 'getstacktrace()',
    doc: 'The scripts, functions and autocommands that are running, outermost first.',
    base: 0,
    run: (ctx) => stackTrace(ctx, locate(ctx.execution.source)),
  }),
  defineBuiltin({
    signature: 'eventhandler()',
    doc: 'Whether the editor was interrupted while it waited for a key, which vimd never is.',
    base: 0,
    run: () => 0,
  }),
  defineBuiltin({
    signature: 'garbagecollect(atExit?)',
    doc: 'Does nothing: values are freed as soon as the runtime sees fit.',
    base: 0,
    run: () => 0,
  }),
  defineBuiltin({
    signature: 'test_garbagecollect_now()',
    doc: 'As garbagecollect(). It needs v:testing.',
    base: 0,
    run: (ctx) => {
      if (ctx.editor.vimVariables.get('testing') === 0) {
        throw new VimError('E1142: Calling test_garbagecollect_now() while v:testing is not set');
      }
    },
  }),
];
