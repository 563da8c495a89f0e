// `ext_messages`
import { paletteOf } from '../../editor/highlights/palette.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { highlightGroupId, toGroupId } from '../../editor/highlights/groups.ts';
import { type Message, type MessageChunk, textOfMessage } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';
import { messageAreaOf } from '../messages/area.ts';
import { messageHistoryOf } from '../messages/history.ts';
import { modeMessage, pendingCommandText } from '../messages/indicators.ts';
import { lastRowRuler } from '../messages/ruler.ts';
import { overlaysOf } from '../overlays.ts';
import { contentForUi } from './style-events.ts';
import { type Ui, uisWith } from './ui.ts';

/** The lines of a listing become one message, which is held back until something else is said or a frame is sent. */
const pendingOf = attached((_seat: Seat) => ({
  listing: undefined as (Message & { chunks: MessageChunk[] }) | undefined,
}));

/** Neighbours with the same highlight are joined, and empty chunks go. */
function joined(ctx: Context, chunks: readonly MessageChunk[]): MessageChunk[] {
  const result: { text: string; highlight: number }[] = [];
  for (const chunk of chunks) {
    const highlight = toGroupId(ctx, chunk.highlight);
    const last = result.at(-1);
    if (last?.highlight === highlight) last.text += chunk.text;
    else if (chunk.text !== '') result.push({ text: chunk.text, highlight });
  }
  return result;
}

function emitMessage(ctx: Context, message: Message): void {
  const chunks = joined(ctx, message.chunks);
  const { kind = '', history = false, append = false } = message;
  if (chunks.length === 0 && append) return;
  const id = message.id ?? messageHistoryOf(ctx.seat).nextId++;
  const trigger = messageAreaOf(ctx.seat).isCommandTyped ? 'typed_cmd' : '';
  const isEmpty = chunks.length === 0;
  for (const ui of uisWith(ctx.seat, 'messages')) {
    const content = contentForUi(ctx, ui, chunks);
    ui.emit(
      'msg_show',
      isEmpty ? 'empty' : kind,
      content,
      kind === 'search_count',
      history && !isEmpty,
      append,
      id,
      trigger,
    );
  }
}

export function releaseListing(ctx: Context): void {
  const pending = pendingOf(ctx.seat);
  const { listing } = pending;
  pending.listing = undefined;
  if (listing) emitMessage(ctx, listing);
}

export function sendMessage(ctx: Context, message: Message): void {
  const pending = pendingOf(ctx.seat);
  if (message.kind === 'list_cmd' && pending.listing) {
    pending.listing.chunks.push({ text: message.append ? '' : '\n' }, ...message.chunks);
    return;
  }
  releaseListing(ctx);
  if (message.kind === 'list_cmd') pending.listing = { ...message, chunks: [...message.chunks] };
  else emitMessage(ctx, message);
}

/** For `:messages`, or with `isLastOutput`, for `g<`. */
export function sendHistory(ctx: Context, messages: readonly Message[], isLastOutput: boolean): void {
  releaseListing(ctx);
  for (const ui of messages.length > 0 ? uisWith(ctx.seat, 'messages') : []) {
    const entries = messages.map(({ kind = '', chunks, append = false }) => [
      kind,
      contentForUi(ctx, ui, joined(ctx, chunks)),
      append,
    ]);
    ui.emit('msg_history_show', entries, isLastOutput);
  }
}

export function presentIndicators(ctx: Context, ui: Ui): void {
  const tell = (name: string, chunks: readonly MessageChunk[]): void => {
    if (
      ui.knowledge.learns(name, [textOfMessage(chunks), chunks.some(({ text }) => text) && paletteOf(ctx)], ['', false])
    )
      ui.emit(name, contentForUi(ctx, ui, joined(ctx, chunks)));
  };
  if (overlaysOf(ctx.seat).commandLines.length === 0 || ctx.seat.mode !== 'commandLine')
    tell('msg_showmode', modeMessage(ctx));
  else tell('msg_showmode', []);
  tell('msg_showcmd', [{ text: ctx.options.showcmdloc === 'last' ? pendingCommandText(ctx, 40) : '' }]);
  const ruler: MessageChunk[] = [];
  let highlight = highlightGroupId(ctx, 'MsgArea');
  for (const piece of lastRowRuler(ctx)?.formatted.pieces ?? []) {
    if (piece.kind === 'highlight') highlight = piece.groups.at(-1) ?? 0;
    else if (piece.kind === 'text') ruler.push({ text: piece.text, highlight });
  }
  tell('msg_ruler', ruler);
}
