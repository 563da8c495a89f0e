// Generates JavaScript for statements. The code returns a `Completion`, as the tree walker does.
import { Completion } from '../runtime/exceptions.ts';
import { rangeArguments } from '../runtime/iteration.ts';
import type { Block, Statement, StatementOf } from '../syntax/tree.ts';
import { assignment } from './assignments.ts';
import { callArguments, condition, value } from './expressions.ts';
import { caughtError, type Program } from './program.ts';

const stopAfterError = `if (execution.hasFailed && stopsAfterError(frame)) return ${Completion.failed};`;
const stopWhenFinished = `if (frame.isFinished) return ${Completion.return};`;

export class StatementWriter {
  /** `isInLoop` if a JavaScript loop encloses the code. Otherwise `:break` is left to the caller. */
  constructor(
    private readonly program: Program,
    private readonly isInLoop = false,
  ) {}

  block(block: Block): string {
    return block.map((statement) => `${this.statement(statement)}\n${stopAfterError}`).join('\n');
  }

  /** Runs `code` as the work of `statement`: at its line, and with its errors reported. */
  private guarded({ line, command }: Statement, code: string, onError = ''): string {
    const { program } = this;
    return `${line > 0 ? `frame.line = ${line};` : ''}
      try { ${code} } catch (error) {
        handleFailure(frame, ${program.constant(command)}, ${caughtError});
        openCalls = 0; ${onError}
      }`;
  }

  /** Acts on the completion of code that is not part of this JavaScript function. */
  private obey(call: string): string {
    const completion = this.program.temporary();
    const jumps = `if (${completion} === ${Completion.break}) break; if (${completion} === ${Completion.continue}) continue;`;
    return `if ((${completion} = ${call}) !== ${Completion.normal}) { ${this.isInLoop ? jumps : ''} return ${completion}; }`;
  }

  private statement(statement: Statement): string {
    const { program } = this;
    const walked = (): string => this.obey(`runStatement(frame, ${program.constant(statement)})`);
    if ('isClosed' in statement && (statement.fault || !statement.isClosed)) return walked();
    switch (statement.kind) {
      case 'let': {
        if (statement.isConstant) return walked();
        const source = program.temporary();
        const code = `${source} = ${value(program, statement.value)}; ${assignment(program, statement.pattern, statement.operator, source)}`;
        return this.guarded(statement, code) + stopWhenFinished;
      }
      case 'eval':
        return this.guarded(statement, `${value(program, statement.value)};`) + stopWhenFinished;
      case 'execute': {
        const values = statement.values.map((node) => value(program, node));
        return this.guarded(statement, `executeValues(frame, [${values.join(', ')}]);`) + stopWhenFinished;
      }
      case 'return':
        return program.frame.layout ? this.result(statement) : walked();
      case 'break':
      case 'continue':
        return this.isInLoop ? `${statement.kind};` : `return ${Completion[statement.kind]};`;
      case 'if':
        return this.branches(statement);
      case 'while':
        return this.whileLoop(statement);
      case 'for':
        return this.forLoop(statement);
      case 'try':
        return this.attempt(statement);
      default:
        return walked();
    }
  }

  private result(statement: StatementOf<'return'>): string {
    const code = `frame.result = ${statement.value ? value(this.program, statement.value) : 0};`;
    return `${this.guarded(statement, code, 'frame.result = 0;')} frame.isFinished = true; return ${Completion.return};`;
  }

  private branches(statement: StatementOf<'if'>): string {
    const test = this.program.temporary();
    return `${this.guarded(statement, `${test} = ${condition(this.program, statement.test)};`, `${test} = undefined;`)}
      ${stopAfterError}
      if (${test}) { ${this.block(statement.yes)} } else if (${test} === false) { ${this.block(statement.no)} }`;
  }

  private loopBody(body: Block): string {
    const poll = `${this.program.constant(this.program.frame.ctx.editor.interrupt)}.poll();`;
    return `${stopAfterError} ${poll} ${new StatementWriter(this.program, true).block(body)}`;
  }

  whileLoop(statement: StatementOf<'while'>): string {
    const test = this.guarded(statement, `if (!${condition(this.program, statement.test)}) break;`, 'break;');
    return `for (;;) { ${test} ${this.loopBody(statement.body)} }`;
  }

  /** The rounds of a `:for` that are left in `iteration`. */
  rounds(statement: StatementOf<'for'>, iteration: string): string {
    const item = this.program.temporary();
    const assign = this.guarded(statement, assignment(this.program, statement.pattern, undefined, item), 'break;');
    return `while ((${item} = ${iteration}.take()) !== undefined) { ${assign} ${this.loopBody(statement.body)} }`;
  }

  private forLoop(statement: StatementOf<'for'>): string {
    const iteration = this.program.temporary();
    const bounds = rangeArguments(statement.value);
    const start = bounds
      ? `${iteration} = iterationOverRange(frame, ${callArguments(this.program, 'range', bounds)});`
      : `${iteration} = iterationOver(${value(this.program, statement.value)});`;
    return `${this.guarded(statement, start, `${iteration} = undefined;`)}
      if (${iteration}) try { ${this.rounds(statement, iteration)} } finally { ${iteration}.close(); }`;
  }

  private attempt(statement: StatementOf<'try'>): string {
    const { program } = this;
    const part = (block: Block): string =>
      `() => { openCalls = 0; ${new StatementWriter(program).block(block)} return ${Completion.normal}; }`;
    const catches = statement.catches.map(
      (clause) => `{ clause: ${program.constant(clause)}, run: ${part(clause.body)} }`,
    );
    const cleanUp = statement.cleanUp ? part(statement.cleanUp) : 'undefined';
    const completion = program.temporary();
    const run = `${completion} = runTry(frame, { body: ${part(statement.body)}, catches: [${catches.join(', ')}], cleanUp: ${cleanUp} });`;
    return this.guarded(statement, run, `${completion} = ${Completion.normal};`) + this.obey(completion);
  }
}
