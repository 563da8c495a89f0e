// The commands of the debugger and the profiler.
import { writeFileSync } from 'node:fs';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { reportError, showListing } from '../../editor/messages.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { succeeds, systemPath } from '../../host/disk.ts';
import { absolutePath, expandVariables } from '../../host/paths.ts';
import { toNodeBuffer } from '../../text/bytes.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import type { Frame } from '../../vimscript/runtime/frame.ts';
import { scriptStateOf } from '../../vimscript/runtime/state.ts';
import type { Tracer } from '../../vimscript/runtime/tracer.ts';
import type { BodyLine, Placement } from '../../vimscript/syntax/tree.ts';
import { Debugger } from './debugger.ts';
import { describePoint, readPoint } from './points.ts';
import { Profiler } from './profiler.ts';

class Tools implements Tracer {
  readonly debugger = new Debugger();
  readonly profiler = new Profiler();
  private readonly linesOfFrames = new WeakMap<Frame, readonly BodyLine[]>();

  constructor(private readonly editor: Editor) {
    editor.signals.exiting.listen((ctx) => this.writeProfile(ctx));
    editor.signals.idle.listen(() => {
      this.debugger.reset();
      this.update();
    });
  }

  /** Traces scripts only while there is a reason, since that keeps them from being compiled. */
  update(): void {
    const isProfiling = this.profiler.path !== undefined;
    scriptStateOf(this.editor).tracer = this.debugger.isActive || isProfiling ? this : undefined;
    this.editor.vimVariables.set('profiling', Number(isProfiling));
  }

  command(frame: Frame, place: Placement, isPassed: boolean): void {
    if (place.startsLine && place.line > 0 && !isPassed) this.profiler.beforeLine(frame);
    this.debugger.beforeCommand(frame, place, this.linesOfFrames.get(frame) ?? []);
  }

  activation<Result>(frame: Frame, lines: readonly BodyLine[], run: () => Result): Result {
    this.linesOfFrames.set(frame, lines);
    const result = this.profiler.measure(frame, lines, run);
    this.debugger.afterActivation(frame);
    return result;
  }

  writeProfile(ctx: Context): void {
    const { path } = this.profiler;
    if (path === undefined) return;
    const report = toNodeBuffer(this.profiler.report(ctx));
    if (!succeeds(() => writeFileSync(systemPath(this.editor.process, path), report)))
      reportError(ctx, `E484: Can't open file ${path}`);
  }
}

const toolsOf = attached((editor: Editor) => new Tools(editor));

/** Makes the debugger stop at the next command of any script, as `-D` does. */
export function startStepping(editor: Editor): void {
  toolsOf(editor).debugger.stopDepth = Infinity;
  toolsOf(editor).update();
}

function debug(ctx: Context, { argument }: ExCommand, tools: Tools): void {
  const { stopDepth } = tools.debugger;
  startStepping(ctx.editor);
  try {
    ctx.ports.script.execute(ctx, argument);
  } finally {
    tools.debugger.stopDepth = stopDepth;
  }
}

function profile(ctx: Context, { argument, bang }: ExCommand, tools: Tools): void {
  const { profiler } = tools;
  const { process } = ctx.editor;
  const path = /^start[ \t]+(.+)/s.exec(argument)?.[1];
  if (path !== undefined) profiler.path = absolutePath(process, expandVariables(process, path));
  else if (profiler.path === undefined) throw new VimError('E750: First use ":profile start {fname}"');
  else if (argument === 'pause') profiler.pause();
  else if (argument === 'continue') profiler.resume();
  else if (argument === 'dump' || argument === 'stop') tools.writeProfile(ctx);
  else if (/^f(unc|ile)/.test(argument)) profiler.subjects.add(ctx, readPoint(ctx, argument, false), bang);
  else throw invalidArgument(argument);
  if (argument === 'stop') profiler.clear();
}

function tool(
  declaration: Omit<ExDeclaration, 'run'>,
  run: (ctx: Context, command: ExCommand, tools: Tools) => void,
): ExDeclaration {
  return defineEx({
    accepts: ['argument', 'bar'],
    allowedIn: ['locked'],
    ...declaration,
    run: (ctx, command) => {
      const tools = toolsOf(ctx.editor);
      try {
        run(ctx, command, tools);
      } finally {
        tools.update();
      }
    },
  });
}

export const debuggerCommands: readonly ExDeclaration[] = [
  tool(
    { name: 'deb[ug]', doc: 'Run a command in debug mode.', accepts: ['requiredArgument'], complete: 'command' },
    debug,
  ),
  tool(
    {
      name: 'debugg[reedy]',
      doc: 'Take debug commands from the typeahead too; with a count of 0, no longer.',
      range: 'current',
      addresses: 'other',
      accepts: ['zero', 'bar'],
    },
    (_ctx, { addressCount, range }, tools) => (tools.debugger.isGreedy = addressCount === 0 || range.last !== 0),
  ),
  tool(
    { name: 'breaka[dd]', doc: 'Stop in a function, in a file, here, or when an expression changes.' },
    (ctx, { argument }, tools) => {
      const point = tools.debugger.breakpoints.add(ctx, readPoint(ctx, argument, true));
      if (point.kind === 'expr') point.value = tools.debugger.valueOf(ctx, point.name);
    },
  ),
  tool({ name: 'breakd[el]', doc: 'Delete a breakpoint, or with * all.' }, (ctx, { argument }, tools) =>
    tools.debugger.breakpoints.remove(ctx, argument, true),
  ),
  tool({ name: 'breakl[ist]', doc: 'List the breakpoints.' }, (ctx, _command, tools) => {
    const lines = tools.debugger.breakpoints.points.map((point) => describePoint(ctx, point));
    showListing(ctx, lines.length > 0 ? lines : ['No breakpoints defined']);
  }),
  tool(
    {
      name: 'prof[ile]',
      doc: 'Start, pause or stop timing functions and scripts.',
      accepts: ['bang', 'argument', 'bar'],
    },
    profile,
  ),
  tool({ name: 'profd[el]', doc: 'Stop timing a function or script.' }, (ctx, { argument }, { profiler }) =>
    profiler.subjects.remove(ctx, argument, false),
  ),
];
