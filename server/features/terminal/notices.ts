// What the editor itself says about a terminal's program. It is drawn over a row, and is no part of the text.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { defaultPriority } from '../../editor/decorations/decoration.ts';
import { extmarksOf } from '../../editor/decorations/extmarks.ts';
import { namespacesOf } from '../../editor/decorations/namespaces.ts';
import type { ByteString } from '../../text/bytes.ts';

const shownOf = attached((_buffer: TextBuffer) => new Set<string>());

/** Replaces the buffer's notice of that kind. '' only removes it. */
export function showNotice(
  ctx: Context,
  buffer: TextBuffer,
  kind: 'exitmsg' | 'suspended',
  text: ByteString,
  line: number,
): void {
  if (!shownOf(buffer).delete(kind) && text === '') return;
  const namespace = namespacesOf(ctx.editor).create(`nvim.terminal.${kind}`);
  extmarksOf(buffer).clear(namespace);
  if (text === '') return;
  const virtualText = {
    chunks: [{ text, highlights: [] }],
    position: 'overlay',
    windowColumn: 0,
    hides: false,
    repeatsOnWrap: false,
  } as const;
  extmarksOf(buffer).set(namespace, { line: Math.min(line, buffer.text.lineCount), column: 0 }, undefined, {
    decoration: { priority: defaultPriority, virtualText },
  });
  shownOf(buffer).add(kind);
}
