// The language as the rest of the editor uses it.
import type { Context } from '../editor/context.ts';
import { VimError } from '../editor/errors.ts';
import { forgetErrorPlace, reportCaught } from '../editor/messages.ts';
import type { ScriptOptions, ScriptPort } from '../editor/ports/script.ts';
import { currentOrigin, describeOrigin, scriptFor } from '../editor/scripts.ts';
import { Funcref } from '../editor/values.ts';
import { asScriptError } from './runtime/builtin.ts';
import { evaluatorOfText } from './runtime/evaluate.ts';
import { currentFrame, type Frame, newFrame, requireScriptId } from './runtime/frame.ts';
import { callFuncref, toCallbackFuncref, toFuncref, variableNamedLike } from './runtime/functions.ts';
import { runLines, runText } from './runtime/statements.ts';
import { filesInFolders, findRuntimeFiles, packageFolders, sourceRuntime } from './scripts/runtime-path.ts';
import { sourceFile } from './scripts/source.ts';
import { commandLines } from './syntax/line-source.ts';
import { Name } from './syntax/tree.ts';
import { CallbackFunction, fromApi, FuncrefCallback, toApi } from './values/api-conversion.ts';

const noOptions: ScriptOptions = {};

/** Runs `action` in the frame that `options` ask for. Without a label that is the running one, with its variables. */
export function withScript<Result>(ctx: Context, options: ScriptOptions, action: (frame: Frame) => Result): Result {
  const { execution } = ctx;
  const { source, sandbox, hasFailed } = execution;
  const { label } = options;
  const frame = label === undefined ? currentFrame(ctx) : newFrame(ctx, 'other', label, currentFrame(ctx).origin);
  const { origin, scriptVariables, continuesAfterError } = frame;
  if (options.origin) frame.setOrigin(options.origin);
  frame.continuesAfterError &&= options.isInline ?? false;
  execution.source = frame;
  if (options.sandbox) execution.sandbox++;
  try {
    return action(frame);
  } catch (error) {
    throw asScriptError(error);
  } finally {
    frame.origin = origin;
    frame.scriptVariables = scriptVariables;
    frame.continuesAfterError = continuesAfterError;
    execution.source = source;
    execution.sandbox = sandbox;
    if (label !== undefined || !source) execution.hasFailed = hasFailed && source !== undefined;
    if (!source && ctx.editor.phase !== 'starting') forgetErrorPlace(ctx);
  }
}

export const scriptPort: ScriptPort = {
  execute: (ctx, commands, options = noOptions) => {
    const { nextLine } = options;
    try {
      withScript(ctx, options, (frame) =>
        nextLine ? runLines(frame, commandLines([commands], nextLine)) : runText(frame, commands),
      );
    } catch (error) {
      reportCaught(ctx, error);
    }
  },
  evaluate: (ctx, expression, options = noOptions) =>
    withScript(ctx, options, (frame) => evaluatorOfText(frame.state, expression)(frame)),
  call: (ctx, callee, values, options = noOptions) =>
    withScript(ctx, options, (frame) => {
      if (callee === '') throw new VimError('E129: Function name required');
      const variable =
        typeof callee === 'string' && /^(.:|[A-Z])/.test(callee) && variableNamedLike(frame, new Name(callee));
      return callFuncref(ctx, variable instanceof Funcref ? variable : toFuncref(ctx, callee), [...values]);
    }),
  toCallback: (ctx, callee) => {
    const funcref = toCallbackFuncref(ctx, callee);
    return funcref.target instanceof CallbackFunction && !funcref.binding
      ? funcref.target.callback
      : new FuncrefCallback(funcref);
  },
  sourceFile,
  sourceRuntime,
  findRuntimeFiles,
  findOptionalFiles: (ctx, patterns) => [...filesInFolders(ctx, packageFolders(ctx, 'opt'), patterns)],
  scriptIdOf: (ctx, path) => scriptFor(ctx.editor, path).id,
  requireScriptId,
  currentOrigin,
  describeOrigin,
  toApi: (_ctx, value) => toApi(value),
  fromApi,
};
