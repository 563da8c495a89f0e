// The user commands of an editor and of its buffers.
import type { Callback } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import type { ScriptOrigin } from '../../editor/execution.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { AddressKind } from '../declaration.ts';
import type { CommandEntry } from '../registry.ts';

export interface UserCommandTraits {
  argumentCount: '0' | '1' | '*' | '?' | '+';
  /** The default range. A command without one takes none. */
  range?: 'current' | 'all';
  /** The N of `-range=N` or `-count=N`. */
  defaultCount?: number;
  /** The count may follow the name. */
  takesCount?: boolean;
  addresses?: AddressKind;
  bang?: boolean;
  bar?: boolean;
  register?: boolean;
  keepsScript?: boolean;
  /** A name from `:help :command-complete`. */
  complete?: string;
  /** The function of `custom` and `customlist`, by name, or a Lua function that gives a list. */
  completer?: ByteString | Callback;
  preview?: Callback;
  /** Takes the place of the replacement text, which then only describes the command. */
  callback?: Callback;
}

export interface UserCommand extends Readonly<UserCommandTraits> {
  readonly name: ByteString;
  readonly replacement: ByteString;
  readonly origin: ScriptOrigin;
  readonly entry: CommandEntry;
}

export const userCommandsOf = attached((_owner: Editor | TextBuffer) => new Map<ByteString, UserCommand>());

/** The buffer whose commands apply: in the command-line window, that of the window it was opened from. */
function commandBuffer(ctx: Context): TextBuffer {
  return ctx.window === ctx.seat.commandWindow ? (ctx.tabPage.previousWindow ?? ctx.window).buffer : ctx.buffer;
}

/** The commands of the current buffer and then the global ones, each sorted by name. */
export function visibleUserCommands(ctx: Context): UserCommand[] {
  return [commandBuffer(ctx), ctx.editor].flatMap((owner) =>
    [...userCommandsOf(owner).values()].sort((left, right) => (left.name < right.name ? -1 : 1)),
  );
}

/** The command that `typed` names or abbreviates. `length` leaves out digits at its end that are an argument. */
export function findUserCommand(
  ctx: Context,
  typed: ByteString,
): { readonly command: UserCommand; readonly length: number } | 'ambiguous' | undefined {
  if (!/^[A-Z]/.test(typed)) return undefined;
  const exact = userCommandsOf(commandBuffer(ctx)).get(typed) ?? userCommandsOf(ctx.editor).get(typed);
  if (exact) return { command: exact, length: typed.length };
  const commands = visibleUserCommands(ctx);
  const longer = commands.filter(({ name }) => name.startsWith(typed));
  if (longer.length > 0) return longer.length > 1 ? 'ambiguous' : { command: longer[0], length: typed.length };
  const command = commands.findLast(({ name }) => typed.startsWith(name) && /\d/.test(typed[name.length]));
  return command && { command, length: command.name.length };
}
