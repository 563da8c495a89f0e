// The registers `+` and `*`, on top of whichever clipboard provider there is.
import type { Context } from '../../editor/context.ts';
import { showMessage } from '../../editor/messages.ts';
import {
  contentFromList,
  parseRegisterType,
  type RegisterContent,
  withBlockWidth,
} from '../../editor/registers/content.ts';
import { type RegisterAccess, provideRegister, registersOf } from '../../editor/registers/registers.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { type ByteString, nulsToNewlines } from '../../text/bytes.ts';
import { refreshClipboardTool } from './clipboard-tools.ts';
import { callProvider, hasProvider } from './provider.ts';

const typeLetters = { character: 'v', line: 'V', block: 'b' };

export function hasClipboard(ctx: Context): boolean {
  refreshClipboardTool(ctx);
  return hasProvider(ctx, 'clipboard');
}

/** A provider gives lines, or lines and a type. Text that is not characterwise ends in an empty line. */
function contentOf(answer: VimValue): RegisterContent | undefined {
  if (!(answer instanceof VimList)) return undefined;
  const [first, type] = answer.items;
  const isTyped = first instanceof VimList && typeof type === 'string';
  const lines = isTyped ? first.items : answer.items;
  if (!lines.every((line) => typeof line === 'string')) return undefined;
  const endsInBreak = lines.length > 1 && lines.at(-1) === '';
  const shape = (isTyped && parseRegisterType(type)) || { kind: endsInBreak ? 'line' : 'character' };
  return { ...contentFromList(endsInBreak && shape.kind !== 'character' ? lines.slice(0, -1) : lines), ...shape };
}

class ClipboardRegisters {
  private hasWarned = false;
  /** While set, the registers are plain ones: a message that `:redir @+` copies must not come back here. */
  private isBusy = false;
  /** `:global` starts the tool once, and not for each line. */
  private readonly unsent = new Map<ByteString, RegisterContent>();

  read(ctx: Context, name: ByteString, access: RegisterAccess): RegisterContent | undefined {
    const waiting = this.unsent.get(name);
    if (waiting) return waiting;
    const content = this.using(ctx, access, () => contentOf(callProvider(ctx, 'clipboard', 'get', [name])));
    return content && withBlockWidth(ctx, content);
  }

  write(ctx: Context, name: ByteString, content: RegisterContent, access: RegisterAccess): void {
    if (!ctx.execution.isInGlobal) return this.send(ctx, name, content, access);
    if (!this.unsent.has(name)) ctx.editor.loop.schedule(() => this.sendWaiting(ctx, name, access));
    this.unsent.set(name, content);
  }

  private sendWaiting(ctx: Context, name: ByteString, access: RegisterAccess): void {
    const content = this.unsent.get(name);
    if (content) this.send(ctx, name, content, access);
  }

  private send(ctx: Context, name: ByteString, content: RegisterContent, access: RegisterAccess): void {
    this.unsent.delete(name);
    registersOf(ctx.editor).stored.set(name, content);
    const lines = [...content.lines.map(nulsToNewlines), ...(content.kind === 'character' ? [] : [''])];
    this.using(ctx, access, () =>
      callProvider(ctx, 'clipboard', 'set', [new VimList(lines), typeLetters[content.kind], name]),
    );
  }

  private using<Result>(ctx: Context, access: RegisterAccess, action: () => Result): Result | undefined {
    if (this.isBusy) return undefined;
    this.isBusy = true;
    try {
      if (hasClipboard(ctx)) return action();
      if (access === 'named' || !this.hasWarned)
        showMessage(ctx, 'clipboard: No provider. Try ":checkhealth" or ":h clipboard".', { history: true });
      this.hasWarned = true;
      return undefined;
    } finally {
      this.isBusy = false;
    }
  }
}

export function provideClipboardRegisters(ctx: Context): void {
  const registers = new ClipboardRegisters();
  for (const name of '+*') {
    provideRegister(ctx, name, {
      read: (reader, access = 'named') => registers.read(reader, name, access),
      write: (writer, content, access = 'named') => registers.write(writer, name, content, access),
    });
  }
}
