// Lua's view of the calls under way, for error positions, tracebacks and `debug.getinfo`.
import type { Interrupt } from '../../host/interrupt.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Expression } from '../syntax/tree.ts';
import type { Closure, Site } from './closure.ts';
import type { LuaTable } from './table.ts';

/** One running function. A built-in one has a frame only while it calls another. */
export class Frame {
  /** In a Lua function, the index of the site that is calling. In a built-in one, the number of arguments it passes. */
  site = 0;
  /** How many tail calls the functions called from here have made since the JavaScript stack was last unwound. */
  tailCalls = 0;

  constructor(
    readonly parent: Frame | undefined,
    readonly closure: Closure | undefined,
  ) {}

  get currentSite(): Site | undefined {
    return this.closure?.prototype.sites[this.site];
  }
}

/** What the language itself needs of the interpreter that is running. */
export interface Realm {
  /** For the types whose values share one, by the name of the type. */
  readonly typeMetatables: Record<string, LuaTable | undefined>;
  readonly interrupt: Interrupt | undefined;
}

export const stepsPerPoll = 20_000;

/**
 * This mirrors the JavaScript stack of the thread, and like it is empty between tasks, so it is no editor's state.
 * Compiled code sets `top` before each call; nothing resets it on return or while an error unwinds.
 */
export const stack = {
  top: new Frame(undefined, undefined),
  realm: { typeMetatables: {}, interrupt: undefined } as Realm,
  /** Loops and calls count this down, and look for CTRL-C when it runs out. */
  budget: stepsPerPoll,
};

export function pollInterrupt(): void {
  stack.budget = stepsPerPoll;
  stack.realm.interrupt?.check();
}

/** For loops in built-in functions. */
export function countStep(): void {
  if (--stack.budget < 0) pollInterrupt();
}

/** The frame `level` steps up, where 1 is `top`. The root, which stands for the host, is no level. */
export function frameAt(level: number, top: Frame = stack.top): Frame | undefined {
  let frame = top;
  for (let rest = level; rest > 1 && frame.parent; rest--) frame = frame.parent;
  return frame.parent && frame;
}

/** `file:3: `, or '' for a built-in function. */
export function positionOf(frame: Frame | undefined): ByteString {
  return frame?.closure ? `${frame.closure.prototype.chunk.shortName}:${frame.currentSite?.node.line}: ` : '';
}

export interface Name {
  readonly kind: 'global' | 'local' | 'upvalue' | 'field' | 'method' | 'metamethod';
  readonly name: ByteString;
}

/** How error messages refer to the value of an expression. */
export function nameOf(node: Expression | undefined): Name | undefined {
  switch (node?.kind) {
    case 'local':
    case 'upvalue':
      return { kind: node.kind, name: node.variable.name };
    case 'global':
      return node;
    case 'group':
      return nameOf(node.inner);
    case 'index':
      return node.key.kind === 'constant' && typeof node.key.value === 'string'
        ? { kind: 'field', name: node.key.value }
        : undefined;
    default:
      return undefined;
  }
}

export const operatorEvents: Readonly<Record<string, string>> = {
  ...{ '+': '__add', '-': '__sub', '*': '__mul', '/': '__div', '%': '__mod', '^': '__pow', '..': '__concat' },
  ...{ '==': '__eq', '~=': '__eq', '<': '__lt', '>': '__lt', '<=': '__le', '>=': '__le' },
};

/** The name under which `caller` is calling. */
export function calleeName(caller: Frame | undefined): Name | undefined {
  const site = caller?.currentSite;
  switch (site?.node.kind) {
    case 'call':
      return site.node.method === undefined ? nameOf(site.node.callee) : { kind: 'method', name: site.node.method };
    case 'genericFor':
      return { kind: 'local', name: '(for generator)' };
    case 'index':
    case 'global':
      return { kind: 'metamethod', name: site.isStore ? '__newindex' : '__index' };
    case 'binary':
      return { kind: 'metamethod', name: operatorEvents[site.node.operator] };
    case 'unary':
      return { kind: 'metamethod', name: site.node.operator === '#' ? '__len' : '__unm' };
    default:
      return undefined;
  }
}

function describeFrame(frame: Frame): ByteString {
  const name = calleeName(frame.parent)?.name;
  if (!frame.closure) return name === undefined ? '[C]: ?' : `[C]: in function '${name}'`;
  const { chunk, node } = frame.closure.prototype;
  const unnamed = node.line === 0 ? 'main chunk' : `function <${chunk.shortName}:${node.line}>`;
  return `${positionOf(frame)}in ${name === undefined ? unnamed : `function '${name}'`}`;
}

/** A long one keeps its first 11 and last 10 lines. */
export function traceback(top: Frame | undefined): ByteString {
  const frames: Frame[] = [];
  // The frames through which the host enters Lua are not shown.
  for (let frame = top; frame?.parent; frame = frame.parent)
    if (frame.closure || frame.parent.parent) frames.push(frame);
  const lines =
    frames.length > 22
      ? [...frames.slice(0, 11).map(describeFrame), '...', ...frames.slice(-10).map(describeFrame)]
      : frames.map(describeFrame);
  return ['stack traceback:', ...lines].join('\n\t');
}
