// Matches as a list above the command line.
import type { Context } from '../../editor/context.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { type MessageChunk, showMessage } from '../../editor/messages.ts';
import type { ByteString } from '../../text/bytes.ts';
import { printableText, stringWidth } from '../../text/width.ts';

/** In as many columns as fit, each filled from the top. */
export function listMatches(ctx: Context, labels: readonly ByteString[], holdsPaths: boolean): void {
  const rules = widthRulesOf(ctx);
  const texts = labels.map((label) => printableText(label, rules));
  const width = texts.reduce((widest, text) => Math.max(widest, stringWidth(text, rules)), 0) + 2;
  const rows = Math.ceil(texts.length / Math.max(1, Math.floor((ctx.seat.columns + 2) / width)));
  const chunks: MessageChunk[] = [];
  for (let row = 0; row < rows; row++) {
    if (row > 0) chunks.push({ text: '\n' });
    for (let index = row; index < texts.length; index += rows) {
      const text = texts[index];
      chunks.push({ text, highlight: holdsPaths && text.endsWith('/') ? 'Directory' : undefined });
      if (index + rows < texts.length) chunks.push({ text: ' '.repeat(width - stringWidth(text, rules)) });
    }
  }
  if (ctx.ports.display.hasExternalMessages(ctx)) chunks.push({ text: '\n' });
  showMessage(ctx, chunks, { kind: 'wildlist' });
}
