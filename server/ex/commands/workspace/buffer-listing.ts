import type { TextBuffer } from '../../../editor/buffer.ts';
import { isChanged } from '../../../editor/buffers/kinds.ts';
import { allBuffers, isShownElsewhere } from '../../../editor/buffers/list.ts';
import { lastView } from '../../../editor/buffers/views.ts';
import type { Context } from '../../../editor/context.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { isFilteredOut, showListing } from '../../../editor/messages.ts';
import { displayName } from '../../../files/buffers/names.ts';
import { counted } from '../../../files/buffers/reports.ts';
import { printableText, stringWidth } from '../../../text/width.ts';
import { defineEx, type ExCommand } from '../../declaration.ts';

const lineColumn = 40;

/** The five columns after the number. */
function indicators(ctx: Context, buffer: TextBuffer): string {
  const { buflisted, modifiable, readonly, buftype } = buffer.options;
  const terminalState = buffer.program?.isRunning ? 'R' : 'F';
  return [
    buflisted ? ' ' : 'u',
    buffer === ctx.buffer ? '%' : buffer === ctx.window.alternate ? '#' : ' ',
    !buffer.isLoaded ? ' ' : isShownElsewhere(ctx.editor, buffer, undefined) ? 'a' : 'h',
    buftype === 'terminal' ? terminalState : !modifiable ? '-' : readonly ? '=' : ' ',
    buffer.file.hasReadError ? 'x' : isChanged(buffer) ? '+' : ' ',
  ].join('');
}

/** The line that the cursor is in, or would go to; 0 if the buffer has never had one. */
export function bufferLine(ctx: Context, buffer: TextBuffer): number {
  return buffer === ctx.buffer ? ctx.window.cursor.line : (lastView(buffer, ctx.window)?.cursor.line ?? 0);
}

function timeOfUse({ lastUsed }: TextBuffer): string {
  const age = Math.floor(Date.now() / 1000) - lastUsed;
  if (age < 100) return `${counted(age, 'second')} ago`;
  const date = new Date(lastUsed * 1000);
  const time = date.toTimeString().slice(0, 8);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('/');
  return age < 12 * 60 * 60 ? time : `${day} ${time}`;
}

function listBuffers(ctx: Context, { argument, bang }: ExCommand): void {
  const wanted = [...argument].filter((flag) => '+-=auhx%#RF'.includes(flag));
  const byTime = argument.includes('t');
  const buffers = allBuffers(ctx.editor).filter(({ options }) => options.buflisted || bang || wanted.includes('u'));
  if (byTime) buffers.sort((left, right) => right.lastUsed - left.lastUsed);
  const rules = widthRulesOf(ctx);
  const lines = buffers.flatMap((buffer) => {
    const name = displayName(ctx, buffer);
    const state = indicators(ctx, buffer);
    const has = (flag: string): boolean => state.includes(flag) || (flag === '=' && buffer.options.readonly);
    if (!wanted.every(has) || isFilteredOut(ctx, name)) return [];
    const head = printableText(`${String(buffer.id).padStart(3)}${state} "${name}"`, rules);
    const gap = ' '.repeat(Math.max(1, lineColumn - stringWidth(head, rules)));
    return [head + gap + (byTime && buffer.lastUsed > 0 ? timeOfUse(buffer) : `line ${bufferLine(ctx, buffer)}`)];
  });
  showListing(ctx, lines);
}

export const bufferListCommands = ['ls', 'buffers', 'files'].map((name) =>
  defineEx({
    name,
    doc: 'Lists the buffers.',
    accepts: ['bang', 'argument', 'bar'],
    allowedIn: ['locked'],
    run: listBuffers,
  }),
);
