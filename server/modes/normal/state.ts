// What a seat's Normal mode remembers from one command to the next.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { RegionKind, Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { type Position } from '../../text/position.ts';
import type { Invocation, Motion, NormalCommand, Operator } from './declaration.ts';

/** The size of a selection, by which `.` and `1v` select as much again. */
export interface Extent {
  readonly kind: RegionKind;
  readonly lineCount: number;
  /** A width in cells; over several characterwise lines, the column of the end. `maxColumn` after `$`. */
  readonly cells: number;
}

export interface OperatorMotion {
  readonly motion: Motion;
  readonly invocation: Invocation;
  /** Chosen with `v`, `V` or CTRL-V. */
  readonly forcedKind?: RegionKind;
}

/** One whole command, as it was typed. An operator without a motion works on the selection. */
export interface Action {
  readonly binding: NormalCommand | Motion | Operator;
  readonly invocation: Invocation;
  readonly over?: OperatorMotion;
  readonly extent?: Extent;
}

/** What `.` does. */
export interface Repeatable {
  readonly action: Action;
  /** The run of keys for the Insert mode that the action starts. It grows while they are typed. */
  typed: ByteString;
}

class NormalState {
  repeatable: Repeatable | undefined;
  /** The one before. After `i_CTRL-O`, `.` takes this in place of the insertion that is under way. */
  earlierRepeatable: Repeatable | undefined;
  /** The record of the insertion that `i_CTRL-O` has interrupted. */
  interrupted: Repeatable | undefined;
  /** The running command's own Insert mode was left with CTRL-O, so another command comes first. */
  hasJustSuspended = false;
  /** The command-line window starts with the cursor where it was, which may be after the text. */
  unclampedCursor: Position | undefined;
  /** The line at whose end `i_CTRL-O` was typed. */
  interruptedAtEndOf: number | undefined;
  /** Set by `:startinsert`, which does not wait for a command. */
  isInsertRequested = false;
  /** Set by `:stopinsert`. */
  isStopRequested = false;
  /** The `.` register, as a run of keys. */
  lastInserted: ByteString | undefined;

  lastExtent: Extent | undefined;
  /** Whether Select mode comes back after a mapping. */
  mayReselect = false;
  /** How many commands are left until Select mode goes on, after `v_CTRL-O`. */
  commandsUntilSelect = 0;
  /** The register that typing over a selection fills. */
  selectRegister: ByteString | undefined;
  /** With an exclusive 'selection', the last motion went one character past its goal. */
  isPastGoal = false;

  /** How many commands are left for which a failed `` ` `` still sends a delete to register 1, as in Neovim. */
  commandsDeletingBig = 0;
  /** After `.` has repeated `v_I` or `v_A`, the next operator leaves a linewise area for `gv`, as in Neovim. */
  leavesLinewiseArea = false;
  forcedKind: RegionKind | undefined;
  /** The name of the mode when ModeChanged was last considered. */
  notedMode: ByteString = 'n';
}

export const normalStateOf = attached((_seat: Seat) => new NormalState());

/** Makes `action` the one that `.` repeats. */
export function rememberAction(ctx: Context, action: Action): Repeatable {
  const state = normalStateOf(ctx.seat);
  state.earlierRepeatable = state.repeatable;
  return (state.repeatable = { action, typed: '' });
}

export function saveRepeat(ctx: Context): () => void {
  const state = normalStateOf(ctx.seat);
  const { repeatable, earlierRepeatable } = state;
  return () => {
    state.repeatable = repeatable;
    state.earlierRepeatable = earlierRepeatable;
  };
}

/** An invocation with nothing but its keys. */
export function plainInvocation(keys: ByteString, count?: number): Invocation {
  return { keys, count, times: count ?? 1, register: undefined, argument: '', operator: undefined, isRepeat: false };
}
