// What the last row says about the editor's state: the mode, and the command that is being typed.
import type { Context } from '../../editor/context.ts';
import { positionSpan } from '../../editor/geometry/columns.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import type { MessageChunk } from '../../editor/messages.ts';
import type { Selection } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterLength, charactersOf } from '../../text/characters.ts';
import { comparePositions } from '../../text/position.ts';
import { endThatFits, printableText, printedWidth } from '../../text/width.ts';
import { overlaysOf } from '../overlays.ts';
import { hasExtension } from '../ui/ui.ts';

export const pendingCommandCells = 10;

const modeNames: Readonly<Record<string, string>> = {
  insert: 'INSERT',
  replace: 'REPLACE',
  virtualReplace: 'VREPLACE',
  terminal: 'TERMINAL',
};
const suspendedNames = { insert: '(insert)', replace: '(replace)', virtualReplace: '(vreplace)' };
const selectionSuffixes = { character: '', line: ' LINE', block: ' BLOCK' };

function modeWords(ctx: Context): string[] {
  const { mode, suspendedInsert, selection } = ctx.seat;
  const { options, buffer, window } = ctx;
  const isInserting = mode !== 'terminal' && mode in modeNames;
  const keymap = buffer.variables.get('keymap_name');
  const language = window.options.arabic
    ? 'Arabic'
    : `(${(typeof keymap === 'string' && keymap) || buffer.options.keymap || 'lang'})`;
  return [
    mode === 'insert' && options.revins ? 'REVERSE' : '',
    modeNames[mode] ?? (suspendedInsert ? (buffer.program ? '(terminal)' : suspendedNames[suspendedInsert]) : ''),
    isInserting && buffer.options.iminsert === 1 ? language : '',
    isInserting && options.paste ? '(paste)' : '',
    selection ? `${selection.isSelectMode ? 'SELECT' : 'VISUAL'}${selectionSuffixes[selection.kind]}` : '',
  ].filter((word) => word !== '');
}

/** `-- INSERT --`, and the register that is being recorded. */
export function modeMessage(ctx: Context): MessageChunk[] {
  const { seat, options } = ctx;
  const chunks: MessageChunk[] = [];
  const isPlain = seat.mode === 'normal' && !seat.selection && !seat.suspendedInsert;
  if (options.showmode && !isPlain && seat.mode !== 'commandLine') {
    const { subMode } = overlaysOf(seat);
    const words = modeWords(ctx);
    if (subMode && !options.shortmess.includes('c')) {
      // The note matters more than the name, which is left out if both do not fit.
      const needed = printedWidth(` ${subMode.text}${subMode.note ?? ''}`, widthRulesOf(ctx)) + 3;
      const name = needed < seat.columns || hasExtension(seat, 'messages') ? subMode.text : '';
      chunks.push({ text: `--${name && ` ${name}`}${subMode.note ? ' ' : ''}`, highlight: 'ModeMsg' });
      if (subMode.note) chunks.push({ text: subMode.note, highlight: subMode.noteHighlight ?? 'ModeMsg' });
    } else if (words.length > 0) chunks.push({ text: `-- ${words.join(' ')} --`, highlight: 'ModeMsg' });
  }
  if (seat.recordingRegister !== '' && !options.shortmess.includes('q') && !overlaysOf(seat).subMode) {
    chunks.push({ text: `recording @${seat.recordingRegister}`, highlight: 'ModeMsg' });
  }
  return chunks;
}

function selectionSize(ctx: Context, { anchor, kind }: Selection): string {
  const { window, buffer } = ctx;
  const [top, bottom] = [anchor, window.cursor].sort(comparePositions);
  if (bottom.line > buffer.text.lineCount) return '';
  const first = window.folding?.closedAt(top.line)?.first ?? top.line;
  const lines = (window.folding?.closedAt(bottom.line)?.last ?? bottom.line) - first + 1;
  const isExclusive = ctx.options.selection === 'exclusive';
  if (kind === 'block') {
    const [upper, lower] = [top, bottom].map((corner) => positionSpan(ctx, window, corner, 'text'));
    const right = isExclusive && lower.first > upper.last ? lower.first - 1 : Math.max(upper.last, lower.last);
    return `${lines}x${right - Math.min(upper.first, lower.first) + 1}`;
  }
  if (kind === 'line' || top.line !== bottom.line) return String(lines);
  const line = buffer.text.line(top.line);
  const text = `${line} `.slice(
    top.column,
    bottom.column + (isExclusive ? 0 : characterLength(line, bottom.column) || 1),
  );
  const count = charactersOf(text).length;
  return count === text.length ? String(count) : `${count}-${text.length}`;
}

/** What 'showcmd' shows: the keys of an unfinished command, or the size of the selection. */
export function pendingCommandText(ctx: Context, cells = pendingCommandCells): ByteString {
  const { seat } = ctx;
  if (!ctx.options.showcmd) return '';
  const isTyping = seat.mode !== 'normal' && seat.mode !== 'operatorPending';
  const keys = (seat.pendingKeys + (isTyping ? '' : seat.partialMapping)).replace(/\x80[^]{2}/g, '');
  if (keys === '') return seat.selection && !isTyping ? selectionSize(ctx, seat.selection) : '';
  const rules = widthRulesOf(ctx);
  return endThatFits(printableText(keys, rules).replaceAll(' ', '<20>'), cells, rules);
}
