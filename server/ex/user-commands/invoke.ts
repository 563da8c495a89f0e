// Runs a user command: fills in its replacement text, or calls its function.
import type { ApiRecord } from '../../editor/api-values.ts';
import type { Context } from '../../editor/context.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { ExCommand } from '../declaration.ts';
import { describeModifiers } from '../line/modifiers.ts';
import { modifierRecord } from '../modifier-record.ts';
import type { UserCommand } from './table.ts';

/** The key `<SNR>`, which is how a replacement keeps its `<SID>`. */
export const scriptNumberKey = '\x80\xfdR';

/** Cuts an argument at its blanks, as `<f-args>` does. */
export function splitArguments(text: ByteString): ByteString[] {
  const words = text.match(/(?:\\[\\ \t]|[^ \t])+/g) ?? [];
  return words.map((word) => word.replace(/\\([\\ \t])/g, '$1'));
}

function argumentsOf({ argumentCount }: UserCommand, command: ExCommand): readonly ByteString[] {
  if (command.argument === '') return [];
  if (argumentCount === '1' || argumentCount === '?') return [command.argument];
  return command.argumentList ?? splitArguments(command.argument);
}

function countOf(user: UserCommand, command: ExCommand): number {
  return command.addressCount > 0 ? command.range.last : (user.defaultCount ?? -1);
}

function quote(text: ByteString): ByteString {
  return `"${text.replace(/[\\"]/g, '\\$&')}"`;
}

function expandCode(ctx: Context, user: UserCommand, command: ExCommand, form: string, name: string): ByteString {
  if (name === 'lt') return '<';
  if (name === 'args') {
    if (form === 'f') return argumentsOf(user, command).map(quote).join(', ');
    return form === '' ? command.argument : command.argument === '' ? "''" : quote(command.argument);
  }
  if (name === 'reg' || name === 'register') return form ? `'${command.register ?? ''}'` : (command.register ?? '');
  const values: Readonly<Record<string, () => ByteString | number>> = {
    bang: () => (command.bang ? '!' : ''),
    line1: () => command.range.first,
    line2: () => command.range.last,
    range: () => command.addressCount,
    count: () => countOf(user, command),
    mods: () => describeModifiers(ctx, ctx.execution.modifiers),
  };
  return form ? `"${values[name]()}"` : `${values[name]()}`;
}

/** What the Lua function of a command, or its preview, is given. */
export function callbackArguments(ctx: Context, user: UserCommand, command: ExCommand): ApiRecord {
  const { modifiers } = ctx.execution;
  return {
    name: user.name,
    args: command.argument,
    fargs: argumentsOf(user, command),
    nargs: user.argumentCount,
    bang: command.bang,
    line1: command.range.first,
    line2: command.range.last,
    range: command.addressCount,
    count: countOf(user, command),
    reg: command.register ?? '',
    mods: describeModifiers(ctx, modifiers),
    smods: modifierRecord(modifiers),
  };
}

export function invokeUserCommand(ctx: Context, user: UserCommand, command: ExCommand): void {
  if (user.callback)
    return void user.callback.call(ctx, [callbackArguments(ctx, user, command)], 'Lua :command callback: ');
  const text = user.replacement
    .replaceAll(scriptNumberKey, '<SNR>')
    .replace(
      /<(?:([qf])-)?(args|bang|count|line1|line2|range|lt|reg|register|mods)>/gi,
      (_code, form: string | undefined, name: string) =>
        expandCode(ctx, user, command, form?.toLowerCase() ?? '', name.toLowerCase()),
    );
  if (user.keepsScript) return ctx.ports.script.execute(ctx, text, { isInline: true });
  const caller = ctx.execution.source?.origin;
  ctx.ports.script.execute(ctx, text, {
    isInline: true,
    origin: { ...user.origin, line: caller?.line ?? 0, run: caller?.run },
  });
}
