// How errors become exceptions, and what `:try` does with them (`:help exception-handling`).
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import { ThrownValue, VimError } from '../../editor/errors.ts';
import { areErrorsTrapped, reportCaught, showCaught } from '../../editor/messages.ts';
import { findScript } from '../../editor/scripts.ts';
import { describeThrowPoint, locate, type SourceLocation } from '../../editor/sources.ts';
import { Funcref, VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { Interrupted } from '../../host/interrupt.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Catch } from '../syntax/tree.ts';
import { matchesPattern } from '../values/comparison.ts';
import { asScriptError } from './builtin.ts';
import type { Frame } from './frame.ts';
import { trace, Verbosity } from './verbose.ts';

/** How a statement ended. `failed` skips to the end of the enclosing constructs after an error. */
export const Completion = { normal: 0, break: 1, continue: 2, return: 3, failed: 4 } as const;
export type Completion = (typeof Completion)[keyof typeof Completion];

/** Where each interrupt first met a script. */
const interruptPlaces = new WeakMap<Interrupted, SourceLocation>();

/** The commands that an exception leaves without having left a function. */
const passingCommands = new Set<string | undefined>(['throw', 'if', 'elseif', 'while', 'for', 'try']);

/** Deals with what a statement threw: shows an error, or lets it go on as an exception that names `command`. */
export function handleFailure({ ctx }: Frame, command: string | undefined, thrown: unknown): void {
  const error = asScriptError(thrown);
  if (error instanceof VimError && !error.thrownAt && areErrorsTrapped(ctx)) {
    error.command = command;
    error.thrownAt = locate(ctx.execution.source);
    trace(ctx, Verbosity.exceptions, () => `Exception thrown: ${error.exceptionValue}`);
  }
  if (error instanceof Interrupted && !interruptPlaces.has(error))
    interruptPlaces.set(error, locate(ctx.execution.source));
  const { errorTraps, errorSilence } = ctx.execution;
  // Under `:silent!`, an exception that nothing waits for ends only the function or `:execute` that it is in.
  const isSpent = errorSilence > 0 && errorTraps === 0 && !passingCommands.has(command);
  if (isSpent && error instanceof ThrownValue) showCaught(ctx, error);
  else reportCaught(ctx, error);
}

/** Whether an error that was shown ends the block it is in. If it does not, it is forgotten. */
export function stopsAfterError(frame: Frame): boolean {
  const { execution } = frame.ctx;
  if (frame.continuesAfterError) execution.hasFailed = false;
  return execution.hasFailed;
}

export function throwValue(frame: Frame, value: VimValue): never {
  const text = toText(value);
  if (/^Vim($|[:(])/.test(text)) throw new VimError("E608: Cannot :throw exceptions with 'Vim' prefix");
  trace(frame.ctx, Verbosity.exceptions, () => `Exception thrown: ${text}`);
  throw new ThrownValue(text, locate(frame.ctx.execution.source));
}

/** As `getstacktrace()` gives it. */
export function stackTrace(ctx: Context, location: SourceLocation): VimList {
  const entries = location.flatMap(({ kind, name, line, origin, callable }) => {
    const filepath = findScript(ctx.editor, origin.scriptId)?.path ?? '';
    const event = kind === 'other' && name?.includes(' Autocommands for ') ? name : undefined;
    const funcref = callable && new Funcref(callable.name, /^[\d<]/.test(callable.name) ? callable : undefined);
    return kind === 'other' && !event ? [] : [VimDict.of({ funcref, event, lnum: origin.line + line, filepath })];
  });
  return new VimList(entries);
}

/** The blocks of a `:try`, however they are run. */
export interface TryParts {
  readonly body: () => Completion;
  readonly catches: readonly { readonly clause: Catch; readonly run: () => Completion }[];
  readonly cleanUp: (() => Completion) | undefined;
}

function catchesValue(frame: Frame, { pattern, error, line }: Catch, value: ByteString): boolean {
  if (line > 0) frame.line = line;
  try {
    if (error) throw new VimError(error);
    return pattern === undefined || matchesPattern(frame.ctx, value, pattern, false);
  } catch (failure) {
    handleFailure(frame, 'catch', error ? failure : new VimError(`E475: Invalid argument: ${pattern}/`));
    return false;
  }
}

function runCatch(frame: Frame, { catches }: TryParts, error: unknown): Completion {
  if (!(error instanceof VimError || error instanceof Interrupted)) throw error;
  const { ctx } = frame;
  const isInterrupt = error instanceof Interrupted;
  const exception = isInterrupt ? 'Vim:Interrupt' : error.exceptionValue;
  const location = (isInterrupt ? interruptPlaces.get(error) : error.thrownAt) ?? locate(ctx.execution.source);
  if (isInterrupt) ctx.editor.interrupt.clear();
  const handler = catches.find(({ clause }) => catchesValue(frame, clause, exception));
  if (!handler) throw error;
  const throwpoint = describeThrowPoint(location);
  ctx.execution.hasFailed = false;
  trace(ctx, Verbosity.exceptions, () => `Exception caught: ${exception}`);
  try {
    return withVimVariables(ctx, { exception, throwpoint, stacktrace: stackTrace(ctx, location) }, handler.run);
  } finally {
    trace(ctx, Verbosity.exceptions, () => `Exception finished: ${exception}`);
  }
}

function runWithCleanUp(frame: Frame, parts: TryParts): Completion {
  let completion: Completion = Completion.normal;
  let pending: VimError | Interrupted | undefined;
  try {
    try {
      completion = parts.body();
    } catch (error) {
      completion = runCatch(frame, parts, error);
    }
  } catch (error) {
    if (!parts.cleanUp || !(error instanceof VimError || error instanceof Interrupted)) throw error;
    if (error instanceof Interrupted) frame.ctx.editor.interrupt.clear();
    pending = error;
  }
  if (!parts.cleanUp) return completion;
  const { isFinished, result } = frame;
  frame.isFinished = false;
  const own = parts.cleanUp();
  if (own !== Completion.normal) return own;
  if (pending) throw pending;
  frame.isFinished = isFinished;
  frame.result = result;
  return completion;
}

export function runTry(frame: Frame, parts: TryParts): Completion {
  const { execution, editor } = frame.ctx;
  const { errorSilence } = execution;
  execution.errorSilence = 0;
  execution.errorTraps++;
  try {
    return runWithCleanUp(frame, parts);
  } catch (error) {
    if (error instanceof Interrupted) editor.interrupt.raise();
    throw error;
  } finally {
    execution.errorTraps--;
    execution.errorSilence = errorSilence;
  }
}
