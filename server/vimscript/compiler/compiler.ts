// Compiles hot code to JavaScript. Cold code is walked as a tree, since `new Function` costs as much as a hundred runs.
import type { VimValue } from '../../editor/values.ts';
import { Completion } from '../runtime/exceptions.ts';
import type { Compiler } from '../runtime/hot-code.ts';
import { value } from './expressions.ts';
import { caughtError, Program } from './program.ts';
import { StatementWriter } from './statements.ts';

export const compiler: Compiler = {
  block: (frame, block) => {
    const program = new Program(frame);
    return program.build<Completion>(`${new StatementWriter(program).block(block)} return ${Completion.normal};`);
  },
  loop: (frame, loop) => {
    const program = new Program(frame);
    const writer = new StatementWriter(program);
    const code = loop.kind === 'while' ? writer.whileLoop(loop) : writer.rounds(loop, 'iteration');
    return program.build<Completion>(`${code} return ${Completion.normal};`);
  },
  expression: (frame, expression) => {
    const program = new Program(frame);
    return program.build<VimValue>(
      `try { return ${value(program, expression)}; } catch (error) { throw ${caughtError}; }`,
    );
  },
};
