// Which registers a yank or a delete fills.
import type { ByteString } from '../../text/bytes.ts';
import type { Context } from '../context.ts';
import type { RegisterContent } from './content.ts';
import { getRegister, registersOf, storedName } from './registers.ts';

/** The register that commands use when none is named: `v:register` at rest. */
export function defaultRegisterName(ctx: Context): ByteString {
  const { clipboard } = ctx.options;
  if (clipboard === '') return '"';
  return clipboard.includes('unnamedplus') ? '+' : '*';
}

/** The content for a put. The unnamed register stands in for a clipboard that gives nothing. */
export function registerForPut(ctx: Context, name: ByteString | undefined): RegisterContent | undefined {
  const chosen = name ?? defaultRegisterName(ctx);
  if (chosen !== '+' && chosen !== '*') return getRegister(ctx, chosen);
  const provider = registersOf(ctx.editor).providers.get(chosen);
  return provider?.read(ctx, name === undefined ? 'implied' : 'named') ?? getRegister(ctx, '"');
}

function appended(ctx: Context, old: RegisterContent, added: RegisterContent): RegisterContent {
  const kind = added.kind === 'line' ? 'line' : old.kind;
  if (kind !== 'character' || ctx.options.cpoptions.includes('>')) {
    return { ...old, kind, lines: [...old.lines, ...added.lines] };
  }
  const [first, ...rest] = added.lines;
  return { kind, lines: [...old.lines.slice(0, -1), old.lines[old.lines.length - 1] + first, ...rest] };
}

/** Fills one register, makes `"` point to it, and gives all that it holds. */
function fill(ctx: Context, name: ByteString, content: RegisterContent): RegisterContent {
  const registers = registersOf(ctx.editor);
  const key = name === '"' ? '0' : storedName(name);
  const old = name >= 'A' && name <= 'Z' ? registers.stored.get(key) : undefined;
  const result = old ? appended(ctx, old, content) : content;
  registers.stored.set(key, result);
  registers.unnamed = key;
  registers.providers.get(key)?.write?.(ctx, result);
  return result;
}

function copyToClipboard(ctx: Context, content: RegisterContent): void {
  if (ctx.options.clipboard === '') return;
  for (const item of ctx.options.clipboard.split(',')) {
    const provider = registersOf(ctx.editor).providers.get(item === 'unnamedplus' ? '+' : '*');
    provider?.write?.(ctx, content, 'implied');
  }
}

/** Returns what the register holds afterwards. */
export function storeYank(ctx: Context, name: ByteString | undefined, content: RegisterContent): RegisterContent {
  if (name === undefined) copyToClipboard(ctx, content);
  return fill(ctx, name ?? '0', content);
}

/** `isBig` sends even a delete within one line to the numbered registers. Returns what `"` holds afterwards. */
export function storeDelete(
  ctx: Context,
  name: ByteString | undefined,
  content: RegisterContent,
  isBig: boolean,
): RegisterContent {
  const registers = registersOf(ctx.editor);
  const { stored } = registers;
  const isSmall = content.kind !== 'line' && content.lines.length === 1;
  if (name === undefined) copyToClipboard(ctx, content);
  const named = name === undefined ? undefined : fill(ctx, name, content);
  if (isBig || !isSmall) {
    for (let number = 9; number > 1; number--) {
      const older = stored.get(String(number - 1));
      if (older) stored.set(String(number), older);
      else stored.delete(String(number));
    }
    stored.set('1', content);
    if (name === undefined || name === storedName(name)) registers.unnamed = '1';
  }
  if (isSmall && (name === undefined || name === defaultRegisterName(ctx)) && name !== '"') fill(ctx, '-', content);
  return named ?? content;
}
