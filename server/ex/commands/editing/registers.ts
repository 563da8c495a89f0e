import type { Context } from '../../../editor/context.ts';
import { widthRulesOf } from '../../../editor/geometry/width-rules.ts';
import { isFilteredOut, type MessageChunk, type MessageContent, showListing } from '../../../editor/messages.ts';
import { contentToText, type RegisterContent } from '../../../editor/registers/content.ts';
import { getStoredRegister, registersOf } from '../../../editor/registers/registers.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { characterAt } from '../../../text/characters.ts';
import { characterWidth, escapeAt, isPrintableAt } from '../../../text/width.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';

const listedNames = '"0123456789abcdefghijklmnopqrstuvwxyz-*+.:%#/=';
const margin = '  c  "a   '.length;

/** As much of `text` as fits in one row. */
function preview(ctx: Context, text: ByteString): MessageChunk[] {
  const rules = widthRulesOf(ctx);
  const chunks: MessageChunk[] = [];
  for (let index = 0, room = ctx.seat.columns - margin - 1; index < text.length;) {
    const character = characterAt(text, index);
    if ((room -= characterWidth(text, index, rules)) < 0) break;
    const isPrintable = isPrintableAt(text, index, rules);
    chunks.push(
      isPrintable
        ? { text: character }
        : { text: character === '\n' ? '^J' : escapeAt(text, index, rules), highlight: 'SpecialKey' },
    );
    index += character.length;
  }
  return chunks;
}

/** The expression register is listed with its source, not its value. */
function listedContent(ctx: Context, name: ByteString): RegisterContent | undefined {
  const content = getStoredRegister(ctx, name);
  return registersOf(ctx.editor).providers.has(name) && content && contentToText(content) === '' ? undefined : content;
}

function listRegisters(ctx: Context, { argument }: ExCommand): void {
  const rows: MessageContent[] = [[{ text: 'Type Name Content', highlight: 'Title' }]];
  for (const name of listedNames) {
    const content = argument === '' || argument.includes(name) ? listedContent(ctx, name) : undefined;
    if (!content || content.lines.every((line) => isFilteredOut(ctx, line))) continue;
    rows.push([
      { text: `  ${content.kind[0]}  "${name}   ` },
      ...preview(ctx, content.lines.join('\n') + (content.kind === 'line' ? '\n' : '')),
    ]);
  }
  showListing(ctx, rows);
}

export const registerCommands: readonly ExDeclaration[] = ['reg[isters]', 'di[splay]'].map((name) =>
  defineEx({
    name,
    doc: 'List what the registers hold.',
    accepts: ['argument', 'bar', 'noComment'],
    allowedIn: ['sandbox', 'locked'],
    run: listRegisters,
  }),
);
