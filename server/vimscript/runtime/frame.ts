// One activation of a script, function or autocommand.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import type { ScriptOrigin } from '../../editor/execution.ts';
import { findScript, typedOrigin } from '../../editor/scripts.ts';
import type { Source } from '../../editor/sources.ts';
import type { Callable, VimDict, VimList, VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import type { ScriptLines } from '../syntax/line-source.ts';
import { type ScriptState, scriptStateOf } from './state.ts';

/** Which slot holds each local variable and argument of a function. It grows as names are met, in `:execute` too. */
export class Layout {
  readonly slots = new Map<ByteString, number>();

  slotOf(name: ByteString): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.slots.size));
    return slot;
  }
}

/** The parts of a call that few functions use, and that are made when they do. */
export interface FrameExtras {
  /** The arguments for `...`. */
  more?: VimList;
  range?: LineRange;
  /** `l:` and `a:` as Dictionaries. The first also holds the locks of local variables. */
  locals?: VimDict;
  arguments?: VimDict;
  deferred?: (() => void)[];
  /** The lines of the script that is being sourced. */
  lines?: ScriptLines;
}

const noSlots: (VimValue | undefined)[] = [];

export class Frame implements Source {
  readonly parent: Source | undefined;
  line = 0;
  callable: Callable | undefined = undefined;
  /** Only a function has one. */
  layout: Layout | undefined = undefined;
  /** A slot is `undefined` while its variable does not exist. */
  slots = noSlots;
  /** The call that a closure was made in. */
  enclosing: Frame | undefined = undefined;
  extras: FrameExtras | undefined = undefined;
  /** A closure was made in it, and may outlive it. */
  isCaptured = false;
  /** The line of the cursor when the call began. */
  cursorLine = 0;
  /** As in a function without `abort`. */
  continuesAfterError = false;
  /** Set by `:return` and `:finish`, which may run inside another command. */
  isFinished = false;
  result: VimValue = 0;

  constructor(
    readonly ctx: Context,
    readonly state: ScriptState,
    readonly kind: Source['kind'],
    readonly name: ByteString | undefined,
    public origin: ScriptOrigin,
    /** `s:` */
    public scriptVariables: VimDict | undefined,
  ) {
    this.parent = ctx.execution.source;
  }

  setOrigin(origin: ScriptOrigin): void {
    this.origin = origin;
    this.scriptVariables = findScript(this.ctx.editor, origin.scriptId)?.variables;
  }
}

/** A frame with no local variables. Only one with a `name` shows in errors. */
export function newFrame(
  ctx: Context,
  kind: Source['kind'],
  name: ByteString | undefined,
  origin: ScriptOrigin,
): Frame {
  const frame = new Frame(ctx, scriptStateOf(ctx.editor), kind, name, origin, undefined);
  frame.setOrigin(origin);
  return frame;
}

/** The frame whose variables are in reach. */
export function currentFrame(ctx: Context): Frame {
  const { source } = ctx.execution;
  return source instanceof Frame ? source : newFrame(ctx, 'other', undefined, source?.origin ?? typedOrigin);
}

/** Runs `action` with `frame` as the innermost source. */
export function inFrame<Result>(frame: Frame, action: () => Result): Result {
  const { execution } = frame.ctx;
  const { source } = execution;
  execution.source = frame;
  try {
    return action();
  } finally {
    execution.source = source;
  }
}

export function requireScriptId(ctx: Context): number {
  const id = ctx.execution.source?.origin.scriptId ?? 0;
  if (id <= 0) throw new VimError('E81: Using <SID> not in a script context');
  return id;
}

/** Throws unless a function is running. Returns the way to add an action for its end, as `:defer` does. */
export function requireDeferral(ctx: Context): (action: () => void) => void {
  const frame = currentFrame(ctx);
  if (!frame.layout) throw new VimError('E193: defer not inside a function');
  return (action) => ((frame.extras ??= {}).deferred ??= []).push(action);
}
