// Breakpoints, and the same kind of list for what is profiled (`:help :breakadd`).
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { compilePattern, type Pattern, testString } from '../../editor/patterns/patterns.ts';
import { absolutePath, expandVariables, withTilde } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { translateFilePattern } from '../../text/file-pattern.ts';
import { invalidArgument } from '../../vimscript/arguments.ts';
import type { Frame } from '../../vimscript/runtime/frame.ts';

export interface PointSyntax {
  readonly kind: 'func' | 'file' | 'expr';
  /** A pattern for the name, or the expression. */
  readonly name: ByteString;
  readonly line: number | undefined;
}

export interface Point extends PointSyntax {
  readonly id: number;
  readonly pattern: Pattern | undefined;
  /** For profiling: the functions that the file defines count too. */
  readonly isForced: boolean;
  /** For an expression: its value when it was last looked at, as `string()` gives it. */
  value?: ByteString;
}

export function readPoint(ctx: Context, argument: ByteString, takesLine: boolean): PointSyntax {
  const { process } = ctx.editor;
  if (takesLine && argument.startsWith('here')) {
    if (ctx.buffer.name === '') throw new VimError('E32: No file name');
    return { kind: 'file', name: ctx.buffer.name, line: ctx.window.cursor.line };
  }
  const syntax = takesLine ? /^(?:(func|file)[ \t]*(\d*)|(expr))[ \t]*(.*)/s : /^(func|file)()()[ \t]*(.*)/s;
  const [, kind = 'expr', digits, , name = ''] = syntax.exec(argument) ?? [];
  if (name === '' || (kind === 'func' && name.includes('()'))) throw invalidArgument(argument);
  const line = digits ? Number(digits) : undefined;
  if (kind === 'expr') return { kind, name, line };
  if (kind === 'func') return { kind, name: name.replace(/^g:/, ''), line };
  const path = expandVariables(process, name);
  return { kind: 'file', name: path.startsWith('*') ? path : absolutePath(process, path), line };
}

export function describePoint(ctx: Context, { id, kind, name, line = 1 }: Point): ByteString {
  const shown = kind === 'file' ? withTilde(ctx.editor.process, name) : name;
  return `${String(id).padStart(3)}  ${kind} ${shown}${kind === 'expr' ? '' : `  line ${line}`}`;
}

export class PointList {
  points: Point[] = [];
  private lastId = 0;

  add(ctx: Context, syntax: PointSyntax, isForced = false): Point {
    const { source, error } = translateFilePattern(syntax.kind === 'expr' ? '' : syntax.name);
    if (error) throw new VimError(error);
    const pattern = syntax.kind === 'expr' ? undefined : compilePattern(ctx, source);
    const point = { ...syntax, id: ++this.lastId, pattern, isForced };
    this.points.push(point);
    return point;
  }

  /** `argument` is a number, `*`, or what was given to add the point. */
  remove(ctx: Context, argument: ByteString, takesLine: boolean): void {
    let removed = this.points;
    if (/^\d/.test(argument)) removed = removed.filter(({ id }) => id === parseInt(argument));
    else if (!argument.startsWith('*')) {
      const { kind, name, line } = readPoint(ctx, argument, takesLine);
      removed = removed
        .filter((point) => point.kind === kind && point.name === name && (!line || (point.line ?? 1) === line))
        .sort((left, right) => (left.line ?? 1) - (right.line ?? 1))
        .slice(0, 1);
    }
    if (removed.length === 0 && !argument.startsWith('*'))
      throw new VimError(`E161: Breakpoint not found: ${argument}`);
    this.points = this.points.filter((point) => !removed.includes(point));
  }

  /** The points for a function or file. A script-local function is also known without its `<SNR>`. */
  matching({ ctx }: Frame, kind: 'func' | 'file', name: ByteString): Point[] {
    const names = [name, name.replace(/^<SNR>\d+_/, '')];
    return this.points.filter(
      ({ pattern, ...point }) => point.kind === kind && pattern && names.some((each) => testString(ctx, pattern, each)),
    );
  }
}
