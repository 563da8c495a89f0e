// Decides when a piece of code has run often enough to be compiled.
import type { VimValue } from '../../editor/values.ts';
import type { Block, Expression, StatementOf } from '../syntax/tree.ts';
import type { Completion } from './exceptions.ts';
import type { Frame, Layout } from './frame.ts';
import type { Iteration } from './iteration.ts';
import { Verbosity } from './verbose.ts';

export type Compiled<Result> = (frame: Frame, iteration?: Iteration) => Result;

/** The code it makes serves all frames with the layout of `frame`. */
export interface Compiler {
  block(frame: Frame, block: Block): Compiled<Completion>;
  /** Runs the rounds of a loop that are left. */
  loop(frame: Frame, loop: StatementOf<'while' | 'for'>): Compiled<Completion>;
  expression(frame: Frame, expression: Expression): Compiled<VimValue>;
}

const runsBeforeCompiling = 100;

export class HotCode<Result> {
  private runs = 0;
  private compiled: Compiled<Result> | undefined = undefined;
  private layout: Layout | undefined = undefined;

  constructor(private readonly compile: (compiler: Compiler, frame: Frame) => Compiled<Result>) {}

  /** Counts one run, and gives the compiled code once there is some for this frame. */
  codeFor(frame: Frame): Compiled<Result> | undefined {
    if (frame.state.tracer || frame.ctx.options.verbose >= Verbosity.lines) return undefined;
    if (this.compiled && this.layout === frame.layout) return this.compiled;
    const { compiler } = frame.state;
    if (++this.runs < runsBeforeCompiling || !compiler) return undefined;
    this.runs = 0;
    this.layout = frame.layout;
    try {
      return (this.compiled = this.compile(compiler, frame));
    } catch (error) {
      // Code that nests too deeply for JavaScript's parser goes on being walked.
      if (!(error instanceof RangeError)) throw error;
      this.runs = -Infinity;
      return (this.compiled = undefined);
    }
  }
}
