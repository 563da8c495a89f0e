// A crowd of typists needs optimized code from its first keys on: while V8 takes its usual time, a backlog builds up.
import { setFlagsFromString } from 'node:v8';

/** Makes V8 optimize sooner and in smaller pieces. Later versions have a quick compiler, and not these flags. */
export function hurryCompiler(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=8000');
  setFlagsFromString('--ticks-before-optimization=1');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
