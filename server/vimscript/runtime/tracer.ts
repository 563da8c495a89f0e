// What the debugger and the profiler see of running scripts. While there is a tracer, nothing is compiled.
import type { BodyLine, Placement } from '../syntax/tree.ts';
import type { Frame } from './frame.ts';
import { traceLine, Verbosity } from './verbose.ts';

export interface Tracer {
  /** Before each command. `isPassed` is set for a keyword that is not run, such as an `:else` that only ends the part before it. */
  command(frame: Frame, place: Placement, isPassed: boolean): void;
  /** Around each call of a function and each run of a script. */
  activation<Result>(frame: Frame, lines: readonly BodyLine[], run: () => Result): Result;
}

/** Tells the tracer of a keyword that is no statement of its own, such as `:endif`. */
export function traceKeyword(frame: Frame, place: Placement | undefined, isPassed = false): void {
  const { tracer } = frame.state;
  if (place && frame.ctx.options.verbose >= Verbosity.lines) traceLine(frame, place);
  if (!tracer || !place) return;
  if (place.line > 0) frame.line = place.line;
  tracer.command(frame, place, isPassed);
}
