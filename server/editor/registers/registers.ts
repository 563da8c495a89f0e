// Registers by name (`:help registers`).
import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import { VimError } from '../errors.ts';
import { contentFromText, contentToText, type RegisterContent, withBlockWidth } from './content.ts';

/** Whether the user named the register, or it is used on the way: by 'clipboard' or `:redir`. */
export type RegisterAccess = 'named' | 'implied';

/** A register whose text lives elsewhere: `/`, `:`, `%`, `#`, `=`, and `+` and `*` with a clipboard. */
export interface RegisterProvider {
  readonly read: (ctx: Context, access?: RegisterAccess) => RegisterContent | undefined;
  /** Left out for a read-only register. */
  readonly write?: (ctx: Context, content: RegisterContent, access?: RegisterAccess) => void;
}

class Registers {
  /** By name, with letters in lower case. */
  readonly stored = new Map<ByteString, RegisterContent>();
  readonly providers = new Map<ByteString, RegisterProvider>();
  /** The register that `"` points to. */
  unnamed: ByteString | undefined;
  /** The source of `=`. */
  expression: ByteString | undefined;
}

export const registersOf = attached((_editor: Editor) => new Registers());

export function provideRegister(ctx: Context, name: ByteString, provider: RegisterProvider): void {
  registersOf(ctx.editor).providers.set(name, provider);
}

/** A provider for a register that holds one piece of text. */
export function textProvider(
  read: (ctx: Context) => ByteString | undefined,
  write?: (ctx: Context, text: ByteString) => void,
): RegisterProvider {
  return {
    read: (ctx) => {
      const text = read(ctx);
      return text === undefined ? undefined : contentFromText(text, 'character');
    },
    write: write && ((ctx, content) => write(ctx, contentToText(content))),
  };
}

export function isRegisterName(name: ByteString): boolean {
  return /^[a-zA-Z0-9"\-_*+/#.%:=]$/.test(name);
}

/** Whether a yank or delete may go there. */
export function isYankRegisterName(name: ByteString): boolean {
  return /^[a-zA-Z0-9"\-_*+]$/.test(name);
}

export function invalidRegister(name: ByteString): VimError {
  const shown = name < ' ' ? `^${String.fromCharCode((name.charCodeAt(0) || 0) + 64)}` : name;
  return new VimError(`E354: Invalid register name: '${shown}'`);
}

/** The key of a register in `stored`. */
export function storedName(name: ByteString): ByteString {
  return name >= 'A' && name <= 'Z' ? name.toLowerCase() : name;
}

/** Gives `undefined` for an empty register. Reading `=` evaluates its expression. */
export function getRegister(ctx: Context, name: ByteString): RegisterContent | undefined {
  const registers = registersOf(ctx.editor);
  if (name === '"') return registers.stored.get(registers.unnamed ?? '0');
  if (name === '_') return { kind: 'character', lines: [''] };
  const provider = registers.providers.get(name);
  return provider ? provider.read(ctx) : registers.stored.get(storedName(name));
}

/** As `getRegister`, but gives the source of the expression register, not its value. */
export function getStoredRegister(ctx: Context, name: ByteString): RegisterContent | undefined {
  const { expression } = registersOf(ctx.editor);
  if (name !== '=') return getRegister(ctx, name);
  return expression === undefined ? undefined : { kind: 'character', lines: [expression] };
}

/** The text as `getreg()` gives it. */
export function getRegisterText(ctx: Context, name: ByteString): ByteString | undefined {
  const content = getRegister(ctx, name);
  return content && contentToText(content);
}

/** Writes as `setreg()` does: a capital letter appends, and only writing `"` itself makes it point elsewhere. */
export function setRegister(ctx: Context, name: ByteString, content: RegisterContent, append = false): void {
  const registers = registersOf(ctx.editor);
  const provider = registers.providers.get(name);
  if (provider ? !provider.write : !isYankRegisterName(name)) throw invalidRegister(name);
  if (name === '_') return;
  const key = name === '"' ? '0' : storedName(name);
  const old = append || key !== name.replace('"', '0') ? getStoredRegister(ctx, key) : undefined;
  const sized = withBlockWidth(ctx, content);
  const result = old ? appendContent(old, sized) : sized;
  if (provider?.write) provider.write(ctx, result);
  else if (result.lines.length === 0) registers.stored.delete(key);
  else registers.stored.set(key, result);
  if (name === '"') registers.unnamed = key;
}

/** Writes as `:let @x = text` does. */
export function setRegisterText(ctx: Context, name: ByteString, text: ByteString, append = false): void {
  setRegister(ctx, name, contentFromText(text), append);
}

function appendContent(old: RegisterContent, added: RegisterContent): RegisterContent {
  if (old.kind !== 'character' || added.lines.length === 0) return { ...added, lines: [...old.lines, ...added.lines] };
  const [first, ...rest] = added.lines;
  return { ...added, lines: [...old.lines.slice(0, -1), old.lines[old.lines.length - 1] + first, ...rest] };
}
