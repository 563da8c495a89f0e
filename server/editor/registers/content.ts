import { type ByteString, newlinesToNuls, nulsToNewlines } from '../../text/bytes.ts';
import { stringWidth } from '../../text/width.ts';
import type { Context } from '../context.ts';
import { widthRulesOf } from '../geometry/width-rules.ts';
import type { RegionKind } from '../seat.ts';

/** What a register holds. It is a value: never change one. */
export interface RegisterContent {
  readonly kind: RegionKind;
  /** Buffer lines: a NUL is a NUL. Characterwise text that ends in a line break has an empty last item. */
  readonly lines: readonly ByteString[];
  /** For a block, in screen cells. */
  readonly width?: number;
}

/** Text becomes linewise if it ends in a line break, unless `kind` says otherwise. */
export function contentFromText(text: ByteString, kind?: RegionKind): RegisterContent {
  const chosen = kind ?? (text.endsWith('\n') || text.endsWith('\r') ? 'line' : 'character');
  const lines = text.split('\n');
  if (chosen !== 'character' && text.endsWith('\n')) lines.pop();
  return { kind: chosen, lines };
}

/** From the items of a Vimscript List. */
export function contentFromList(items: readonly ByteString[], kind: RegionKind = 'line'): RegisterContent {
  return { kind, lines: items.map(newlinesToNuls) };
}

/** As `getreg()` gives it. */
export function contentToText(content: RegisterContent): ByteString {
  const { kind, lines } = content;
  return nulsToNewlines(lines.join('\n')) + (kind === 'line' && lines.length > 0 ? '\n' : '');
}

/** As `visualmode()` gives it. */
export function kindLetter(kind: RegionKind): ByteString {
  return kind === 'character' ? 'v' : kind === 'line' ? 'V' : '\x16';
}

/** As `getregtype()` gives it. */
export function contentType(content: RegisterContent): ByteString {
  return kindLetter(content.kind) + (content.kind === 'block' ? (content.width ?? 0) : '');
}

export type RegisterShape = Pick<RegisterContent, 'kind' | 'width'>;

/** Reads `c` or `v`, `l` or `V`, and `b` or CTRL-V with an optional width. */
export function parseRegisterType(type: ByteString): RegisterShape | undefined {
  if (/^[cvlV]$/.test(type)) return { kind: /[cv]/.test(type) ? 'character' : 'line' };
  return /^[b\x16]\d*$/.test(type) ? { kind: 'block', width: Number(type.slice(1)) || undefined } : undefined;
}

/** A block that has no width gets that of its widest line. */
export function withBlockWidth(ctx: Context, content: RegisterContent): RegisterContent {
  if (content.kind !== 'block' || content.width !== undefined) return content;
  const rules = widthRulesOf(ctx);
  return { ...content, width: content.lines.reduce((widest, line) => Math.max(widest, stringWidth(line, rules)), 0) };
}
