// Vim's grammar as data: `["x] [count] [operator [count]] (motion | command) [argument]`.
import type { Region } from '../../editing/region.ts';
import type { Target } from '../../editing/target.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import type { RegionKind } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';

export type { Target };

/** What was typed for one command. */
export interface Invocation {
  /** The command's own keys, as bytes. */
  readonly keys: ByteString;
  /** The product of all counts typed, if there was any. */
  readonly count: number | undefined;
  /** `count`, or 1. */
  readonly times: number;
  readonly register: ByteString | undefined;
  /** What the declaration's `argument` read, or ''. */
  readonly argument: ByteString;
  /** The operator that is waiting for this motion, by its name in `v:operator`. */
  readonly operator: ByteString | undefined;
  /** Set when `.` replays the command. */
  readonly isRepeat: boolean;
  /** For `.`, the keys that were typed in Insert mode the first time. */
  readonly replayedKeys?: ByteString;
}

/** Reads the rest of a command. Giving `undefined` cancels it. `.` uses the text again, without reading. */
export type ArgumentReader = (ctx: Context, invocation: Invocation) => Mode<ByteString | undefined>;

/** `visual` covers Select mode too. */
export type KeyMode = 'normal' | 'visual' | 'operatorPending';

interface KeyDeclaration {
  /** One or more sequences in `<>` notation: `gt`, `<C-W>`. Where one is the start of another, the shorter wins. */
  readonly keys: string | readonly string[];
  readonly doc: string;
  /** By default a motion works in all three, and anything else in Normal and Visual mode. */
  readonly modes?: readonly KeyMode[];
  /** `key` is one more key, as after `m`. `character` is text, as after `f`: digraphs and `:lmap` apply. */
  readonly argument?: 'key' | 'character' | ArgumentReader;
  /** The item of 'foldopen' under which the command opens a fold at the cursor. */
  readonly opensFolds?: string;
}

/** `false` means failure: the bell rings, and the rest of the mapping or macro is dropped. */
export type Outcome = boolean | void;

export interface NormalCommand extends KeyDeclaration {
  readonly role: 'command';
  /** `.` repeats it, unless it fails. */
  readonly isRepeatable?: boolean;
  /** It is refused in the command-line window. */
  readonly leavesWindow?: boolean;
  /** A generator if it needs more keys. Afterwards the cursor is clamped to the text. */
  readonly run: (ctx: Context, invocation: Invocation) => Outcome | Mode<Outcome>;
}

export interface Motion extends KeyDeclaration {
  readonly role: 'motion';
  /**
   * Gives the target from the cursor, or `undefined` for failure. It may move the cursor itself. If it leaves a
   * selection while an operator is waiting, as `gn` does, the operator takes the selection.
   */
  readonly find: (ctx: Context, invocation: Invocation) => Target | undefined | Mode<Target | undefined>;
}

export interface Operator extends KeyDeclaration {
  readonly role: 'operator';
  /** Its name in `v:operator`. By default its keys. */
  readonly name?: string;
  /** It works on whole lines, so a selected line break does not bring in the next line. */
  readonly isLinewise?: boolean;
  /** It leaves the text alone, so `.` does not repeat it. */
  readonly isReadOnly?: boolean;
  /** With 'nostartofline', the cursor keeps its screen column when it works on lines. */
  readonly keepsColumn?: boolean;
  /** Takes more than the motion gave, as `d` does with lines that would be left blank. */
  readonly widen?: (ctx: Context, region: Region) => Region;
  /** Throws if it cannot be used, before a motion is awaited. */
  readonly check?: (ctx: Context) => void;
  /** With the `E` flag of 'cpoptions' it fails on an empty region. */
  readonly needsText?: boolean;
  /** Changes what is selected before the operator takes it, as `v_D` does. */
  readonly reshape?: (ctx: Context, kind: RegionKind) => RegionKind;
  /** The cursor is at the start of `region`. The count is left only in Visual mode, where no motion uses it. */
  readonly apply: (ctx: Context, region: Region, invocation: Invocation) => Outcome | Mode<Outcome>;
}

/** A short form of an operator with a motion, as `x` is of `dl`. */
export interface Shorthand extends KeyDeclaration {
  readonly role: 'shorthand';
  readonly operator: Operator;
  readonly motion: Motion;
}

export interface InsertCommand {
  readonly role: 'insert';
  /** Single keys in `<>` notation. */
  readonly keys: string | readonly string[];
  readonly doc: string;
  /** Without this, if the cursor is elsewhere afterwards, the insertion starts anew there, as after an arrow key. */
  readonly keepsInsertion?: boolean;
  readonly run: (ctx: Context, key: Key) => Outcome | Mode<Outcome>;
}

export type NormalBinding = NormalCommand | Motion | Operator | Shorthand;
export type KeyBinding = NormalBinding | InsertCommand;

export function defineNormal(declaration: Omit<NormalCommand, 'role'>): NormalCommand {
  return { role: 'command', ...declaration };
}

export function defineMotion(declaration: Omit<Motion, 'role'>): Motion {
  return { role: 'motion', ...declaration };
}

export function defineOperator(declaration: Omit<Operator, 'role'>): Operator {
  return { role: 'operator', ...declaration };
}

export function defineShorthand(declaration: Omit<Shorthand, 'role'>): Shorthand {
  return { role: 'shorthand', modes: ['normal'], ...declaration };
}

export function defineInsert(declaration: Omit<InsertCommand, 'role'>): InsertCommand {
  return { role: 'insert', ...declaration };
}

/** Every declaration, oldest first. They are indexed when the first key is looked up. */
export const keyBindingsOf = attached((_editor: Editor): KeyBinding[] => []);

/** Binds keys, from an area's `install`. A later binding replaces an earlier one for the same keys and mode. */
export function addKeyBindings(ctx: Context, bindings: readonly KeyBinding[]): void {
  keyBindingsOf(ctx.editor).push(...bindings);
}
