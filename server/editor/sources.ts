// The stack of running scripts, functions and autocommands, as errors and `<stack>` name it.
import type { ByteString } from '../text/bytes.ts';
import type { Context } from './context.ts';
import type { ScriptOrigin } from './execution.ts';
import type { Callable } from './values.ts';

/** One piece of running code. */
export interface Source {
  readonly parent: Source | undefined;
  readonly kind: 'script' | 'function' | 'other';
  /** A path, a function's name, or a label such as `BufEnter Autocommands for "*"`. Typed commands have none. */
  readonly name: ByteString | undefined;
  /** The line that is running, counted from the start of the file or function; 0 if it has no lines. */
  readonly line: number;
  /** Where its line 0 would be. */
  readonly origin: ScriptOrigin;
  readonly callable?: Callable;
}

/** The stack at one moment, outermost first. */
export type SourceLocation = readonly Omit<Source, 'parent'>[];

export function locate(innermost: Source | undefined): SourceLocation {
  const entries: Omit<Source, 'parent'>[] = [];
  for (let source = innermost; source; source = source.parent) {
    const { kind, name, line, origin, callable } = source;
    if (name !== undefined) entries.push({ kind, name, line, origin, callable });
  }
  return entries.reverse();
}

/** `command line..script /a.vim[3]..function F[1]..G`. The line of the last entry is added only `withLastLine`. */
export function describeLocation(location: SourceLocation, withLastLine = false): ByteString {
  let previousKind = 'script';
  const parts = location.map(({ kind, name, line }, index) => {
    const prefix = kind === previousKind || kind === 'other' ? '' : `${kind} `;
    previousKind = kind;
    const showsLine = line > 0 && (withLastLine || index < location.length - 1);
    return `${prefix}${name}${showsLine ? `[${line}]` : ''}`;
  });
  return parts.join('..');
}

/** Runs code that is no Vimscript, such as a Lua autocommand, as an entry in the stack of sources. */
export function withLabel<Result>(ctx: Context, name: ByteString, origin: ScriptOrigin, action: () => Result): Result {
  const { execution } = ctx;
  const { source: parent } = execution;
  execution.source = { parent, kind: 'other', name, line: 0, origin };
  try {
    return action();
  } finally {
    execution.source = parent;
  }
}

/** As `v:throwpoint`: `function F[1]..G, line 2`. */
export function describeThrowPoint(location: SourceLocation): ByteString {
  const line = location.at(-1)?.line;
  return describeLocation(location) + (line ? `, line ${line}` : '');
}
