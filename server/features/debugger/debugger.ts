// Debug mode: stopping in a script, and the commands that are read there (`:help debug-mode`).
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showCaught, showMessage, trappingErrors } from '../../editor/messages.ts';
import { describeLocation, locate, type Source } from '../../editor/sources.ts';
import { Interrupted } from '../../host/interrupt.ts';
import { restoreTypeahead, saveTypeahead } from '../../modes/input/typeahead.ts';
import { type ByteString, trimBlanks } from '../../text/bytes.ts';
import { clamp } from '../../text/position.ts';
import { Frame, inFrame } from '../../vimscript/runtime/frame.ts';
import type { BodyLine, Placement } from '../../vimscript/syntax/tree.ts';
import { stringify } from '../../vimscript/values/format.ts';
import { PointList } from './points.ts';

/** Each with the length of its shortest form. */
const commands = [
  ['cont', 1],
  ['next', 1],
  ['step', 1],
  ['frame', 2],
  ['finish', 1],
  ['quit', 1],
  ['interrupt', 1],
  ['backtrace', 1],
  ['bt', 2],
  ['where', 1],
  ['up', 1],
  ['down', 1],
] as const;

type Command = (typeof commands)[number][0];

const never = -1;

const depthOf = ({ state }: Frame): number => state.commandDepth + state.functionDepth;
const say = (ctx: Context, text: ByteString): void => showMessage(ctx, text, { isOwnLine: true, isWhole: true });

function readCommand(line: ByteString): [Command | undefined, rest: ByteString] {
  const [, word, rest] = /^[ \t]*([a-z]*)(.*)/s.exec(line) ?? ['', '', ''];
  return [commands.find(([name, shortest]) => word.length >= shortest && name.startsWith(word))?.[0], rest];
}

/** One stay in debug mode. */
class Stop {
  /** The frame whose variables are in reach, counted from the innermost. */
  private level = 0;
  private readonly sources: Source[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly text: ByteString,
  ) {
    for (let source: Source | undefined = frame; source; source = source.parent)
      if (source.name !== undefined) this.sources.push(source);
  }

  showPlace(): void {
    const name = describeLocation(locate(this.frame));
    if (name !== '') say(this.frame.ctx, name);
    this.showCommand();
  }

  private showCommand(): void {
    const { ctx, line } = this.frame;
    say(ctx, `${line > 0 ? `line ${line}` : 'cmd'}: ${this.text}`);
  }

  showBacktrace(): void {
    const parts = describeLocation(locate(this.frame)).split('..').filter(Boolean);
    for (const [index, part] of parts.entries()) {
      const level = parts.length - 1 - index;
      say(this.frame.ctx, `${level === this.level ? '->' : '  '}${level} ${part}`);
    }
    this.showCommand();
  }

  /** `argument` is a level, or with a sign a distance. */
  select(argument: ByteString): void {
    const wanted = (parseInt(argument) || 0) + (/^[+-]/.test(argument) ? this.level : 0);
    this.level = clamp(wanted, 0, Math.max(0, this.sources.length - 1));
    if (wanted !== this.level)
      say(this.frame.ctx, wanted < 0 ? 'frame is zero' : `frame at highest level: ${this.level}`);
  }

  execute(line: ByteString): void {
    const { ctx } = this.frame;
    const selected = this.sources[this.level];
    const nextLine = (indent: number): ByteString | undefined =>
      ctx.ports.input.drive(ctx, ctx.ports.commandLine.readLine(ctx, { type: ':', indent }));
    try {
      inFrame(selected instanceof Frame ? selected : this.frame, () =>
        ctx.ports.script.execute(ctx, line, { nextLine }),
      );
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      showCaught(ctx, error);
    }
  }
}

export class Debugger {
  readonly breakpoints = new PointList();
  /** Debug commands are taken from the typeahead, and not only from the user. */
  isGreedy = false;
  /** It stops at every command that is nested no deeper than this. */
  stopDepth = never;
  /** Set while it reads commands or evaluates a watched expression: those are not debugged themselves. */
  private isBusy = false;
  private hasGreeted = false;
  private lastCommand: Command | undefined;

  get isActive(): boolean {
    return this.stopDepth !== never || this.breakpoints.points.length > 0;
  }

  /** The editor is waiting for the user again. */
  reset(): void {
    if (!this.isBusy) [this.stopDepth, this.hasGreeted] = [never, false];
  }

  /** `undefined` if the expression fails. */
  valueOf(ctx: Context, expression: ByteString): ByteString | undefined {
    const { isBusy } = this;
    this.isBusy = true;
    try {
      return stringify(trappingErrors(ctx, () => ctx.ports.script.evaluate(ctx, expression)));
    } catch (error) {
      if (error instanceof VimError) return undefined;
      throw error;
    } finally {
      this.isBusy = isBusy;
    }
  }

  beforeCommand(frame: Frame, { head, line, startsLine }: Placement, lines: readonly BodyLine[]): void {
    if (this.isBusy || !head) return;
    const isLine = startsLine && line > 0;
    const changes = isLine ? this.changedValues(frame.ctx) : [];
    const isBreak = changes.length > 0 || (isLine && this.hasBreakpoint(frame, lines));
    if (isBreak) say(frame.ctx, `Breakpoint in "${frame.name}" line ${line}`);
    if (isBreak || depthOf(frame) <= this.stopDepth) this.stop(frame, trimBlanks(head.text.slice(head.start)), changes);
  }

  afterActivation(frame: Frame): void {
    const depth = depthOf(frame) - Number(frame.kind === 'function');
    if (!this.isBusy && depth <= this.stopDepth)
      this.stop(frame, frame.kind === 'function' ? 'End of function' : 'End of sourced file', []);
  }

  /** A breakpoint on a line without a command stops at the next line that has one. */
  private hasBreakpoint(frame: Frame, lines: readonly BodyLine[]): boolean {
    const points = this.breakpoints.matching(frame, frame.kind === 'function' ? 'func' : 'file', frame.name ?? '');
    if (points.length === 0) return false;
    const previous = lines.findLast(({ line, text }) => line < frame.line && /^[ \t]*[^ \t"\\]/.test(text));
    const first = lines.length === 0 ? frame.line : (previous?.line ?? 0) + 1;
    return points.some(({ line = 1 }) => line >= first && line <= frame.line);
  }

  private changedValues(ctx: Context): ByteString[] {
    return this.breakpoints.points.flatMap((point) => {
      if (point.kind !== 'expr') return [];
      const [old, value] = [point.value, this.valueOf(ctx, point.name)];
      point.value = value;
      const [before, after] = [old, value].map((text) => text ?? '(does not exist)');
      return old === value ? [] : [`Oldval = "${before}"`, `Newval = "${after}"`];
    });
  }

  private stop(frame: Frame, text: ByteString, notes: readonly ByteString[]): void {
    const { ctx } = frame;
    const { execution } = ctx;
    const { silence, errorSilence, errorTraps, hasFailed } = execution;
    Object.assign(execution, { silence: 0, errorSilence: 0, errorTraps: 0 });
    this.isBusy = true;
    try {
      const stop = new Stop(frame, text);
      if (!this.hasGreeted) say(ctx, 'Entering Debug mode.  Type "cont" to continue.');
      this.hasGreeted = true;
      for (const note of notes) say(ctx, note);
      stop.showPlace();
      this.resume(frame, this.converse(ctx, stop));
    } finally {
      this.isBusy = false;
      Object.assign(execution, { silence, errorSilence, errorTraps, hasFailed });
    }
  }

  private readLine(ctx: Context): ByteString | undefined {
    if (!this.isGreedy) saveTypeahead(ctx);
    try {
      return ctx.ports.input.drive(ctx, ctx.ports.commandLine.readLine(ctx, { type: '>' }));
    } finally {
      if (!this.isGreedy) restoreTypeahead(ctx);
    }
  }

  /** Runs what the user types, up to a command that lets the script go on. */
  private converse(ctx: Context, stop: Stop): Command {
    for (;;) {
      const line = this.readLine(ctx);
      if (line === undefined) return 'quit';
      const [command, rest] = trimBlanks(line) === '' ? [this.lastCommand, ''] : readCommand(line);
      this.lastCommand = command === 'interrupt' ? 'step' : command;
      if (command === undefined) stop.execute(line);
      else if (command === 'up' || command === 'down') stop.select(command === 'up' ? '+1' : '-1');
      else if (command === 'frame' && trimBlanks(rest) !== '') stop.select(trimBlanks(rest));
      else if (['frame', 'backtrace', 'bt', 'where'].includes(command)) stop.showBacktrace();
      else return command;
    }
  }

  private resume(frame: Frame, command: Command): void {
    if (command === 'next' || command === 'finish') this.stopDepth = depthOf(frame) - Number(command === 'finish');
    else this.stopDepth = command === 'step' || command === 'interrupt' ? Infinity : never;
    if (command === 'quit' || command === 'interrupt') throw new Interrupted();
  }
}
