// Counts and times the lines of functions and scripts (`:help profile`).
import type { Context } from '../../editor/context.ts';
import { findScript } from '../../editor/scripts.ts';
import { withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Frame } from '../../vimscript/runtime/frame.ts';
import { findFunction } from '../../vimscript/runtime/functions.ts';
import type { BodyLine } from '../../vimscript/syntax/tree.ts';
import { PointList } from './points.ts';

/** Times are in milliseconds. `self` leaves out the functions and scripts that were called. */
class Tally {
  count = 0;
  total = 0;
  self = 0;
}

class Measured extends Tally {
  readonly byLine = new Map<number, Tally>();

  constructor(
    /** That of its first run, which tells what it is. */
    readonly frame: Frame,
    readonly lines: readonly BodyLine[],
  ) {
    super();
  }
}

/** A stretch of time that is being added to a tally. */
interface Lap {
  readonly tally: Tally;
  readonly start: number;
  /** The activation's `childTime` at the start. */
  readonly childTime: number;
}

interface Activation {
  readonly frame: Frame;
  readonly measured: Measured | undefined;
  childTime: number;
  lineLap?: Lap;
}

const longestRanking = 20;
const heading = 'count  total (s)   self (s)';

const seconds = (ms: number): string => (ms / 1000).toFixed(6).padStart(10);

/** Of two equal times only one is shown. */
function columns(tally: Tally | undefined, shown: 'total' | 'self'): string {
  if (!tally?.count) return ' '.repeat(28);
  const time = (key: 'total' | 'self'): string =>
    key === shown || tally.total !== tally.self ? seconds(tally[key]) : ' '.repeat(10);
  return `${String(tally.count).padStart(5)} ${time('total')} ${time('self')} `;
}

function section(ctx: Context, { frame, lines, byLine, count, total, self }: Measured): ByteString[] {
  const times = `${count} time${count === 1 ? '' : 's'}`;
  const path = findScript(ctx.editor, frame.origin.scriptId)?.path;
  const defined =
    path === undefined ? [] : [`    Defined: ${withTilde(ctx.editor.process, path)}:${frame.origin.line}`];
  return [
    ...(frame.kind === 'function'
      ? [`FUNCTION  ${frame.name}()`, ...defined, `Called ${times}`]
      : [`SCRIPT  ${frame.name}`, `Sourced ${times}`]),
    `Total time: ${seconds(total)}`,
    ` Self time: ${seconds(self)}`,
    '',
    heading,
    ...lines.map(({ line, text }) => columns(byLine.get(line), 'self') + text),
    '',
  ];
}

function ranking(functions: readonly Measured[], key: 'total' | 'self'): ByteString[] {
  const ranked = functions.toSorted((left, right) => right[key] - left[key]).slice(0, longestRanking);
  const lines = ranked.map((measured) => `${columns(measured, key)} ${measured.frame.name}()`);
  return lines.length === 0
    ? []
    : [`FUNCTIONS SORTED ON ${key.toUpperCase()} TIME`, `${heading}  function`, ...lines, ''];
}

export class Profiler {
  readonly subjects = new PointList();
  /** Where the report goes. It is set while profiling is on. */
  path: ByteString | undefined;
  private pausedAt: number | undefined;
  private pausedTime = 0;
  /** By function, or by the path of a script. */
  private readonly results = new Map<unknown, Measured>();
  private readonly running: Activation[] = [];

  /** The clock stands still during a pause. */
  private get now(): number {
    return (this.pausedAt ?? performance.now()) - this.pausedTime;
  }

  pause(): void {
    this.pausedAt ??= performance.now();
  }

  resume(): void {
    if (this.pausedAt !== undefined) this.pausedTime += performance.now() - this.pausedAt;
    this.pausedAt = undefined;
  }

  clear(): void {
    this.path = undefined;
    this.results.clear();
    this.resume();
  }

  private isWanted(frame: Frame): boolean {
    const { subjects } = this;
    const name = frame.name ?? '';
    if (frame.kind !== 'function') return subjects.matching(frame, 'file', name).length > 0;
    const path = findScript(frame.ctx.editor, frame.origin.scriptId)?.path ?? '';
    return (
      subjects.matching(frame, 'func', name).length > 0 ||
      subjects.matching(frame, 'file', path).some((point) => point.isForced)
    );
  }

  private begin(activation: Activation, tally: Tally): Lap {
    tally.count++;
    return { tally, start: this.now, childTime: activation.childTime };
  }

  private end(activation: Activation, lap: Lap | undefined): void {
    if (!lap) return;
    const time = this.now - lap.start;
    lap.tally.total += time;
    lap.tally.self += time - (activation.childTime - lap.childTime);
  }

  measure<Result>(frame: Frame, lines: readonly BodyLine[], run: () => Result): Result {
    if (this.path === undefined || this.pausedAt !== undefined) return run();
    const key = frame.callable ?? frame.name;
    const measured = this.isWanted(frame) ? (this.results.get(key) ?? new Measured(frame, lines)) : undefined;
    if (measured) this.results.set(key, measured);
    const activation: Activation = { frame, measured, childTime: 0 };
    const lap = this.begin(activation, measured ?? new Tally());
    this.running.push(activation);
    try {
      return run();
    } finally {
      this.end(activation, activation.lineLap);
      this.end(activation, lap);
      this.running.pop();
      const caller = this.running.at(-1);
      if (caller) caller.childTime += this.now - lap.start;
    }
  }

  beforeLine(frame: Frame): void {
    const activation = this.running.at(-1);
    if (activation?.frame !== frame || !activation.measured || this.pausedAt !== undefined) return;
    const { byLine } = activation.measured;
    const tally = byLine.get(frame.line) ?? new Tally();
    byLine.set(frame.line, tally);
    this.end(activation, activation.lineLap);
    activation.lineLap = this.begin(activation, tally);
  }

  /** Functions that have been deleted are left out. */
  report(ctx: Context): ByteString {
    const all = [...this.results.values()];
    const scripts = all.filter(({ frame }) => frame.kind !== 'function');
    const functions = all.filter(
      ({ frame }) => frame.callable && findFunction(ctx, frame.callable.name) === frame.callable,
    );
    const sections = [...scripts, ...functions].flatMap((measured) => section(ctx, measured));
    return [...sections, ...ranking(functions, 'total'), ...ranking(functions, 'self')]
      .map((line) => `${line}\n`)
      .join('');
  }
}
