// Runs statements by walking their trees. Code that runs often is compiled instead: see `../compiler/`.
import { fireEvent } from '../../editor/autocommands/fire.ts';
import { toText } from '../../editor/coercion.ts';
import { ThrownValue, VimError } from '../../editor/errors.ts';
import { noModifiers } from '../../editor/execution.ts';
import { showCaught } from '../../editor/messages.ts';
import type { VimValue } from '../../editor/values.ts';
import { withUserCommand, writtenName } from '../../ex/line/head.ts';
import { withModifiers } from '../../ex/line/modifiers.ts';
import { parseCommand } from '../../ex/line/parse.ts';
import { runBareRange, runCommand } from '../../ex/line/run.ts';
import type { ByteString } from '../../text/bytes.ts';
import { bodyLines, commandLines, type LineSource } from '../syntax/line-source.ts';
import { StatementParser } from '../syntax/statement-parser.ts';
import type { Block, FunctionSyntax, Placement, Statement, StatementOf } from '../syntax/tree.ts';
import { assignPattern, defineConstants, removeTarget } from './assign.ts';
import { evaluate, evaluateArguments, isTrue } from './evaluate.ts';
import { Completion, handleFailure, runTry, stopsAfterError, throwValue } from './exceptions.ts';
import type { Frame } from './frame.ts';
import {
  callOnRange,
  deferCall,
  defineFunction,
  deleteFunction,
  listFunctions,
  showFunction,
} from './function-commands.ts';
import { HotCode } from './hot-code.ts';
import { type Iteration, iterationOver, iterationOverRange, rangeArguments } from './iteration.ts';
import { lockTarget } from './locks.ts';
import { echo, listVariables } from './output.ts';
import { traceKeyword } from './tracer.ts';
import { type FunctionCode, preserveUserState } from './user-function.ts';
import { traceLine, Verbosity } from './verbose.ts';

/** Commands may run commands this deep, or as deep as 'maxfuncdepth' if that is more. */
const deepestCommands = 200;

export function runBlock(frame: Frame, block: Block): Completion {
  const { execution } = frame.ctx;
  for (const statement of block) {
    const completion = runStatement(frame, statement);
    if (completion !== Completion.normal) return completion;
    if (execution.hasFailed && stopsAfterError(frame)) return Completion.failed;
  }
  return Completion.normal;
}

export function runStatement(frame: Frame, statement: Statement): Completion {
  if (statement.line > 0) frame.line = statement.line;
  try {
    if (frame.ctx.options.verbose >= Verbosity.lines) traceLine(frame, statement);
    if (statement.kind !== 'modified') frame.state.tracer?.command(frame, statement, false);
    const completion = perform(frame, statement);
    return frame.isFinished ? Completion.return : completion;
  } catch (error) {
    handleFailure(frame, statement.command, error);
    return Completion.normal;
  }
}

function perform(frame: Frame, statement: Statement): Completion {
  switch (statement.kind) {
    case 'if':
      return withFault(frame, statement.fault, runIf(frame, statement));
    case 'while':
      return runLoop(frame, statement, undefined);
    case 'for':
      return runFor(frame, statement);
    case 'try':
      return runTryStatement(frame, statement);
    case 'break':
    case 'continue':
      return Completion[statement.kind];
    case 'modified':
      return runModified(frame, statement);
    default:
      performSimple(frame, statement);
      return Completion.normal;
  }
}

function performSimple(frame: Frame, statement: Statement): void {
  switch (statement.kind) {
    case 'let': {
      const { pattern, operator, value } = statement;
      if (statement.isConstant) return defineConstants(frame, pattern, operator, evaluate(frame, value), value);
      return assignPattern(frame, pattern, operator, evaluate(frame, value));
    }
    case 'eval':
      return void evaluate(frame, statement.value);
    case 'command':
      preserveUserState(frame);
      return runCommand(frame.ctx, statement.parsed, statement.isTyped);
    case 'return':
      return runReturn(frame, statement);
    case 'execute':
      return executeValues(
        frame,
        statement.values.map((node) => evaluate(frame, node)),
      );
    case 'lateCommand':
      return runLateCommand(frame, statement);
    case 'range':
      preserveUserState(frame);
      return runBareRange(frame.ctx, statement.range, statement.source, statement.isBeforeBar);
    case 'echo':
      return echo(frame, statement);
    case 'unlet':
      return statement.targets.forEach((target) => removeTarget(frame, target, statement.bang));
    case 'lock':
      return statement.targets.forEach((target) => lockTarget(frame, target, statement.depth, statement.locks));
    case 'listVariables':
      return listVariables(frame, statement);
    case 'throw':
      return throwValue(frame, evaluate(frame, statement.value));
    case 'rangeCall':
      return callOnRange(frame, statement);
    case 'defer':
      return deferCall(frame, statement.value);
    case 'finish':
      if (frame.kind !== 'script') throw new VimError('E168: :finish used outside of a sourced file');
      frame.isFinished = true;
      return;
    case 'function':
      if (frame.ctx.execution.sandbox > 0 && statement.bang) throw new VimError('E48: Not allowed in sandbox');
      return defineFunction(frame, statement, functionBody(statement.syntax));
    case 'deleteFunction':
      return deleteFunction(frame, statement.target, statement.bang);
    case 'showFunction':
      return showFunction(frame, statement.target, statement.bang);
    case 'listFunctions':
      return listFunctions(frame, statement.pattern);
    case 'invalid':
      throw new VimError(statement.messages[0], ...statement.messages.slice(1));
  }
}

function withFault(frame: Frame, fault: Statement | undefined, completion: Completion): Completion {
  return fault && completion !== Completion.return ? runStatement(frame, fault) : completion;
}

/** A part that ends normally reaches the keyword after it. */
function thenKeyword(frame: Frame, completion: Completion, place: Placement | undefined, isPassed = false): Completion {
  if (completion === Completion.normal) traceKeyword(frame, place, isPassed);
  return completion;
}

function runIf(frame: Frame, { test, yes, no, divider, end }: StatementOf<'if'>): Completion {
  const isMet = isTrue(frame, test);
  if (stopsAfterError(frame)) return Completion.failed;
  if (!isMet && divider?.command === 'else') traceKeyword(frame, divider);
  const completion = isMet ? thenKeyword(frame, runBlock(frame, yes), divider, true) : runBlock(frame, no);
  return thenKeyword(frame, completion, end);
}

const hotLoops = new WeakMap<Statement, HotCode<Completion>>();

function hotLoop(loop: StatementOf<'while' | 'for'>): HotCode<Completion> {
  let hot = hotLoops.get(loop);
  if (!hot) hotLoops.set(loop, (hot = new HotCode((compiler, frame) => compiler.loop(frame, loop))));
  return hot;
}

/** Prepares the next round of a loop, and tells whether there is one. */
function startRound(frame: Frame, loop: StatementOf<'while' | 'for'>, iteration: Iteration | undefined): boolean {
  frame.ctx.editor.interrupt.poll();
  if (loop.line > 0) frame.line = loop.line;
  if (loop.kind === 'while') return isTrue(frame, loop.test);
  const item = iteration?.take();
  if (item !== undefined) assignPattern(frame, loop.pattern, undefined, item);
  return item !== undefined;
}

function runLoop(frame: Frame, loop: StatementOf<'while' | 'for'>, iteration: Iteration | undefined): Completion {
  const { fault } = loop;
  const hot = fault || !loop.isClosed ? undefined : hotLoop(loop);
  for (;;) {
    const code = hot?.codeFor(frame);
    if (code) return code(frame, iteration);
    const goesOn = startRound(frame, loop, iteration) && !stopsAfterError(frame);
    const completion = goesOn ? runBlock(frame, loop.body) : Completion.break;
    if (completion === Completion.return || completion === Completion.failed) return completion;
    traceKeyword(frame, loop.end);
    if (fault) runStatement(frame, fault);
    // A loop that has no end to turn back at runs once.
    if (completion === Completion.break || !loop.isClosed || (fault && stopsAfterError(frame)))
      return Completion.normal;
    traceKeyword(frame, loop);
  }
}

function runFor(frame: Frame, loop: StatementOf<'for'>): Completion {
  const bounds = rangeArguments(loop.value);
  const iteration = bounds
    ? iterationOverRange(frame, evaluateArguments(frame, bounds, 'range'))
    : iterationOver(evaluate(frame, loop.value));
  try {
    return runLoop(frame, loop, iteration);
  } finally {
    iteration.close();
  }
}

/** It runs even if the debugger is told to stop at the `:finally` itself. */
function runCleanUp(frame: Frame, keyword: Placement | undefined, block: Block): Completion {
  try {
    traceKeyword(frame, keyword);
  } catch (error) {
    runBlock(frame, block);
    throw error;
  }
  return runBlock(frame, block);
}

function runTryStatement(frame: Frame, statement: StatementOf<'try'>): Completion {
  const { body, catches, cleanUp, fault, isClosed, divider, end } = statement;
  const parts = {
    body: () => thenKeyword(frame, runBlock(frame, body), catches[0], true),
    catches: catches.map((clause) => ({
      clause,
      run: () => (traceKeyword(frame, clause), runBlock(frame, clause.body)),
    })),
    cleanUp: cleanUp && (() => runCleanUp(frame, divider, cleanUp)),
  };
  if (!fault || !isClosed) {
    let completion: Completion;
    try {
      completion = runTry(frame, parts);
    } catch (error) {
      if (error instanceof VimError) traceKeyword(frame, end, true);
      throw error;
    }
    return withFault(frame, fault, thenKeyword(frame, completion, end));
  }
  // An error in its own structure replaces whatever the body throws, and is never caught by the same `:try`.
  const faultyBody = (): Completion =>
    runTry(frame, { body: parts.body, catches: [], cleanUp: () => runStatement(frame, fault) });
  return runTry(frame, { ...parts, body: faultyBody, catches: [] });
}

function runModified(frame: Frame, { modifiers, statement }: StatementOf<'modified'>): Completion {
  const { ctx } = frame;
  return withModifiers(ctx, modifiers, () => {
    try {
      return runStatement(frame, statement);
    } catch (error) {
      // `:silent!` also hides the error about an exception that nothing waits for.
      if (!(error instanceof ThrownValue && modifiers.silentErrors && ctx.execution.errorTraps === 0)) throw error;
      showCaught(ctx, error);
      return Completion.normal;
    }
  });
}

function runReturn(frame: Frame, { value }: StatementOf<'return'>): void {
  if (!frame.layout) throw new VimError('E133: :return not inside a function');
  let result: VimValue = 0;
  try {
    if (value) result = evaluate(frame, value);
  } catch (error) {
    handleFailure(frame, 'return', error);
  }
  frame.result = result;
  frame.isFinished = true;
}

function runLateCommand(frame: Frame, { ownHead: head, isTyped }: StatementOf<'lateCommand'>): void {
  const { ctx } = frame;
  const name = writtenName(head);
  let known = withUserCommand(ctx, head);
  const isUnknown = known !== 'ambiguous' && !known.entry && /^[A-Z]/.test(name);
  if (isUnknown && fireEvent(ctx, 'CmdUndefined', { match: name, force: true, buffer: null }))
    known = withUserCommand(ctx, head);
  const source = head.text.slice(head.start).replace(/^[ \t]+/, (blanks) => (isTyped ? '' : blanks));
  if (known === 'ambiguous')
    throw new VimError(`E464: Ambiguous use of user-defined command${isTyped ? '' : `: ${source}`}`);
  if (!known.entry && head.range[0]?.steps[0]?.kind === 'invalid') runBareRange(ctx, head.range, source, false);
  if (!known.entry) throw new VimError(`E492: Not an editor command: ${source}`);
  const parsed = parseCommand(ctx, known, known.entry);
  preserveUserState(frame);
  runCommand(ctx, parsed, isTyped);
  if (parsed.end < head.text.length && !stopsAfterError(frame)) runText(frame, head.text.slice(parsed.end + 1));
}

export function executeValues(frame: Frame, values: readonly VimValue[]): void {
  if (values.length > 0) runText(frame, values.length === 1 ? toText(values[0]) : values.map(toText).join(' '));
}

/** Runs commands inside another command, which keeps its modifiers to itself. */
export function nested(frame: Frame, action: () => void): void {
  const { state, ctx } = frame;
  const { execution } = ctx;
  const { modifiers, hasFailed } = execution;
  if (state.commandDepth >= deepestCommands && state.commandDepth >= ctx.options.maxfuncdepth) {
    throw new VimError('E169: Command too recursive');
  }
  ctx.editor.interrupt.poll();
  state.commandDepth++;
  execution.modifiers = noModifiers;
  execution.hasFailed = false;
  try {
    action();
  } finally {
    state.commandDepth--;
    execution.modifiers = modifiers;
    execution.hasFailed ||= hasFailed;
  }
}

/** Runs a line of commands. An error skips the rest of it. */
export function runText(frame: Frame, text: ByteString): void {
  const { commands } = frame.state;
  const block = commands.get(text) ?? commands.keep(text, new StatementParser(frame.ctx, commandLines([text])).all());
  nested(frame, () => runBlock(frame, block));
}

/** Runs each statement as soon as it is read. An error skips the rest of its line and of the constructs around it. */
export function runLines(frame: Frame, lines: LineSource): void {
  const { execution } = frame.ctx;
  nested(frame, () => {
    const parser = new StatementParser(frame.ctx, lines);
    for (let statement = parser.next(); statement; statement = parser.next()) {
      if (statement.startsLine) execution.hasFailed = false;
      if (!execution.hasFailed && runStatement(frame, statement) === Completion.return) break;
    }
    execution.hasFailed = false;
  });
}

function fillDefaults(frame: Frame, { parameters, defaults }: FunctionSyntax): boolean {
  const first = parameters.length - defaults.length;
  try {
    for (let slot = first; slot < parameters.length; slot++) {
      if (frame.slots[slot] === undefined) frame.slots[slot] = evaluate(frame, defaults[slot - first].expression);
    }
    return true;
  } catch (error) {
    handleFailure(frame, 'call', error);
    return false;
  }
}

function functionBody(syntax: FunctionSyntax): FunctionCode['run'] {
  let body: Block | undefined;
  const aborts = syntax.attributes.has('abort');
  const parse = (frame: Frame): Block =>
    (body ??= new StatementParser(frame.ctx, bodyLines(syntax.lines), 'endfunction').all());
  const hot = new HotCode((compiler, frame) => compiler.block(frame, parse(frame)));
  return (frame) => {
    if (syntax.defaults.length > 0 && !fillDefaults(frame, syntax) && aborts) return -1;
    const code = hot.codeFor(frame);
    if (code) code(frame);
    else if (frame.state.tracer)
      frame.state.tracer.activation(frame, syntax.lines, () => runBlock(frame, parse(frame)));
    else runBlock(frame, parse(frame));
    if (aborts) return frame.ctx.execution.hasFailed ? -1 : frame.result;
    frame.ctx.execution.hasFailed = false;
    return frame.result;
  };
}
