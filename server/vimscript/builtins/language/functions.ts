// Builtins that make and call functions, and that run text as code.
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { captureMessages, reportCaught } from '../../../editor/messages.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { visitWindow } from '../../../editor/windows/current.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { invalidArgument, optional, toDict, toList, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { Builtin } from '../../runtime/builtin.ts';
import { evaluate } from '../../runtime/evaluate.ts';
import { currentFrame } from '../../runtime/frame.ts';
import { callFuncref, findFunction, toFuncref } from '../../runtime/functions.ts';
import { runLines } from '../../runtime/statements.ts';
import { withScript } from '../../script-port.ts';
import { ExpressionParser } from '../../syntax/expression-parser.ts';
import { commandLines } from '../../syntax/line-source.ts';
import { invalidExpression } from '../../syntax/scanner.ts';
import { isNull } from '../../values/types.ts';
import { emptyText } from '../values/results.ts';
import { findWindowById } from '../workspace/handles.ts';

const mostArguments = 20;

function referenceTo(ctx: Context, value: VimValue, isByIdentity: boolean): Funcref {
  const written = value instanceof Funcref ? value.name : toText(value);
  if (!(value instanceof Funcref)) {
    if (!/^[\w<{\x80#]/.test(written))
      throw new VimError('E129: Function name required', `E475: Invalid argument: ${written}`);
    if (!/^(?![\d])(<\w+>|\x80\xfdR)?[\w:#.{}]*$/.test(written) || written === 'v:lua') throw invalidArgument(written);
  }
  const funcref = toFuncref(ctx, value);
  const { name, binding } = funcref;
  const target = funcref.target ?? findFunction(ctx, name);
  const isLoadedLater = name.includes('#') && !isByIdentity;
  if ((!target && !isLoadedLater) || (isByIdentity && target instanceof Builtin))
    throw new VimError(`E700: Unknown function: ${written}`);
  if (isByIdentity) return new Funcref(name, target, binding ?? { values: [] });
  if (typeof value === 'string' && /^g:[A-Z]\w*$/.test(value)) return new Funcref(value);
  return /^<lambda>/.test(name) ? new Funcref(name, target, binding) : funcref;
}

function makeFuncref(ctx: Context, [value, second, third]: readonly VimValue[], isByIdentity: boolean): Funcref {
  const funcref = referenceTo(ctx, value, isByIdentity);
  if (second === undefined) return funcref;
  const hasOnlyDict = third === undefined && second instanceof VimDict;
  const given = hasOnlyDict ? second : optional(third, (dict) => toDict(dict, 3), undefined);
  if (!hasOnlyDict && !(second instanceof VimList))
    throw new VimError('E923: Second argument of function() must be a list or a dict');
  const self = isNull(given) ? undefined : given;
  const added = second instanceof VimList ? second.items : [];
  if (added.length > mostArguments) throw new VimError(`E118: Too many arguments for function: ${funcref.name}`);
  if (!self && added.length === 0) return funcref;
  const { binding } = funcref;
  const values = [...(binding?.values ?? []), ...added];
  return new Funcref(funcref.name, funcref.target, self ? { values, self } : { ...binding, values });
}

function evaluateText(ctx: Context, text: ByteString): VimValue {
  const parser = new ExpressionParser(text).skipBlanks();
  const start = parser.index;
  const expression = parser.attempt();
  let value: VimValue;
  try {
    value = evaluate(currentFrame(ctx), expression);
  } catch (error) {
    const summary = invalidExpression(text.slice(start));
    if (error instanceof VimError && !error.thrownAt && error.message !== summary) error.followUps.push(summary);
    throw error;
  }
  if (parser.rest !== '') reportCaught(ctx, new VimError(`E488: Trailing characters: ${parser.rest}`));
  return value;
}

/** `execute()`: the output of a command, or of a List of lines. */
function captureOutput(ctx: Context, commands: VimValue, silence: VimValue = 'silent'): ByteString {
  const { execution } = ctx;
  const saved = { silence: execution.silence, errorSilence: execution.errorSilence };
  const how = toText(silence);
  const text = commands instanceof VimList ? commands.items.map(toText) : toText(commands);
  if (how.startsWith('silent')) execution.silence++;
  if (how === 'silent!') execution.errorSilence++;
  try {
    return captureMessages(ctx, () => {
      if (typeof text === 'string') ctx.ports.script.execute(ctx, text);
      else withScript(ctx, {}, (frame) => runLines(frame, commandLines(text)));
    });
  } finally {
    Object.assign(execution, saved);
  }
}

export const functionBuiltins = [
  defineBuiltin({
    signature: 'function(name, arguments?, dict?)',
    doc: 'A Funcref that finds its function by name, perhaps with bound arguments and self.',
    run: (ctx, values) => makeFuncref(ctx, values, false),
  }),
  defineBuiltin({
    signature: 'funcref(name, arguments?, dict?)',
    doc: 'As function(), but it keeps the function even when that is defined anew.',
    run: (ctx, values) => makeFuncref(ctx, values, true),
  }),
  defineBuiltin({
    signature: 'call(function, arguments, dict?)',
    doc: 'Calls a function with the items of a List.',
    run: (ctx, [callee, list, dict]) => {
      const { items } = toList(list, 2);
      if (callee === '' || isNull(list)) return 0;
      if (items.length > mostArguments) throw new VimError('E699: Too many arguments');
      const self = optional(dict, (value) => toDict(value, 3), undefined);
      return callFuncref(ctx, toFuncref(ctx, callee), items.slice(), self);
    },
  }),
  defineBuiltin({
    signature: 'eval(text)',
    doc: 'The value of an expression that is given as a String.',
    run: (ctx, [text]) => evaluateText(ctx, toText(text)),
  }),
  defineBuiltin({
    signature: 'execute(commands, silence?)',
    doc: 'Runs commands and gives their output.',
    isUnsafe: true,
    failure: emptyText,
    run: (ctx, [commands, silence]) => captureOutput(ctx, commands, silence),
  }),
  defineBuiltin({
    signature: 'win_execute(window, commands, silence?)',
    doc: 'As execute(), with another window current meanwhile.',
    base: 2,
    isUnsafe: true,
    failure: emptyText,
    run: (ctx, [id, commands, silence]) => {
      const window = findWindowById(ctx, id);
      return window ? visitWindow(ctx, window, () => captureOutput(ctx, commands, silence)) : '';
    },
  }),
  defineBuiltin({
    signature: 'interrupt()',
    doc: 'Stops the running script as CTRL-C would.',
    base: 0,
    run: ({ editor }) => {
      editor.interrupt.raise();
      editor.interrupt.check();
    },
  }),
];
