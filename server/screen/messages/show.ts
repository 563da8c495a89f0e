// Where a message goes: into the message area, to UIs that show messages themselves, or to the standard streams.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { type Message, type MessageChunk, textOfMessage } from '../../editor/messages.ts';
import { Interrupted } from '../../host/interrupt.ts';
import { endThatFits, printableText, printedWidth, startThatFits } from '../../text/width.ts';
import { sendMessage } from '../ui/message-events.ts';
import { audienceOf, hasExtension, isScreenInUse, uisOf } from '../ui/ui.ts';
import { type MessageArea, messageAreaOf } from './area.ts';
import { buryCommandLine } from './command-line.ts';
import { parseMessageOptions, recordMessage } from './history.ts';
import { pauseIfPageIsFull } from './prompts.ts';
import { indicatorColumn } from './ruler.ts';

/** After one of these, later messages of the command go below it. */
const lastingKinds = new Set([
  'emsg',
  'echoerr',
  'lua_error',
  'rpc_error',
  'confirm',
  'verbose',
  'wildlist',
  'shell_cmd',
]);
/** These are never shortened. */
const wholeKinds = new Set(['echo', 'lua_print', 'list_cmd', 'shell_out', 'shell_err']);

const streamsOf = attached((editor: Editor) => ({
  /** Under `--embed` the streams carry RPC, and the embedder asks for messages. */
  isUsed: !editor.process.arguments.includes('--embed'),
  isMidLine: false,
}));

/** For a script that takes the messages itself. */
export function stopPrinting(ctx: Context): void {
  streamsOf(ctx.editor).isUsed = false;
}

/** With no UI, messages are printed. Under `-es` only what commands print is, unless 'verbose' is set. */
function print(ctx: Context, message: Message): void {
  const { process, purpose } = ctx.editor;
  const streams = streamsOf(ctx.editor);
  const rules = widthRulesOf(ctx);
  const raw = textOfMessage(message.chunks);
  const text = message.kind === 'lua_print' ? raw : raw.replace(/[^\n\r\t]+/g, (part) => printableText(part, rules));
  if (purpose === 'batch' && message.kind === 'list_cmd') return process.write('stdout', `${text}\n`);
  if (purpose === 'batch' && ctx.options.verbose === 0) return;
  const start = streams.isMidLine && !message.append ? '\n' : '';
  process.write('stderr', start + text);
  if (start !== '' || text !== '') streams.isMidLine = !text.endsWith('\n') && text !== '';
}

/** A message that would need the hit-enter prompt is cut, as 'shortmess' allows. */
function shortened(ctx: Context, area: MessageArea, message: Message): readonly MessageChunk[] {
  const { chunks, kind = '', isStatus } = message;
  const { shortmess } = ctx.options;
  const mayCut = !message.isWhole && (isStatus || (!area.accumulates && !area.needsPrompt && !wholeKinds.has(kind)));
  if (!mayCut || chunks.length !== 1 || chunks[0].text.includes('\n') || ctx.seat.isExMode) return chunks;
  const rules = widthRulesOf(ctx);
  const rowsBelow = Math.max(0, Math.max(area.restingHeight, area.lines.length) - 1 - area.row);
  const room = rowsBelow * ctx.seat.columns + (area.isScrolled ? ctx.seat.columns : indicatorColumn(ctx)) - 1;
  if (room < 4 || printedWidth(chunks[0].text, rules) <= room) return chunks;
  const text = printableText(chunks[0].text, rules);
  if (isStatus && shortmess.includes('t')) return [{ ...chunks[0], text: `<${endThatFits(text, room - 1, rules)}` }];
  if (!shortmess.includes('T')) return chunks;
  const half = (room - 3) >> 1;
  return [{ ...chunks[0], text: `${startThatFits(text, half, rules)}...${endThatFits(text, room - 3 - half, rules)}` }];
}

function startMessage(area: MessageArea, message: Message): void {
  const replacesReport = message.isStatus && area.kept !== undefined && !area.needsPrompt;
  if (lastingKinds.has(message.kind ?? '') || message.startsBelow || message.isOwnLine) area.accumulates = true;
  if (message.append && (area.accumulates || area.hasOutput)) return;
  if (replacesReport || (!area.accumulates && !area.needsPrompt)) return area.moveTo(area.homeRow);
  if (!area.hasOutput && !message.startsBelow && message.kind !== 'confirm' && !area.keepsCommandLine) return;
  area.endLine();
  area.homeRow = area.row;
}

/** Writes a message into the message area, with the pager if it gets long. */
export function writeMessage(ctx: Context, message: Message): void {
  const area = messageAreaOf(ctx.seat);
  const hasUi = uisOf(ctx.seat).length > 0;
  area.fitScreen();
  if (ctx.editor.phase === 'starting') area.accumulates = true;
  buryCommandLine(ctx);
  area.pageEnd ??= area.homeRow + ctx.seat.rows - 1;
  const isPaged = hasUi && ctx.options.more && !ctx.seat.isExMode && !message.kind?.startsWith('shell_');
  area.beforeNewRow = isPaged ? () => pauseIfPageIsFull(ctx) : undefined;
  try {
    const isOnCommand = area.followsCommandLine && !area.hasOutput && area.row === 0 && area.lines.length === 1;
    if (isOnCommand && ctx.execution.isInGlobal) area.hasOutput = true;
    startMessage(area, message);
    if (isOnCommand && area.row === 0 && area.commandRows.length === 0) area.commandRows = [area.lines[0].copy()];
    if (!message.startsBelow) area.eraseRest();
    area.write(shortened(ctx, area, message));
    if (message.startsBelow) area.hasOutput = true;
  } catch (error) {
    if (!(error instanceof Interrupted) || message.kind !== 'lua_print') throw error;
    return void (area.isMuted = true);
  } finally {
    area.beforeNewRow = undefined;
  }
  area.holdsCursor = true;
  area.kept = message.isStatus ? message : undefined;
  if (area.isScrolled || (area.isInLastRow && area.column >= indicatorColumn(ctx))) area.needsPrompt = true;
  // What a search says on its way gives room to its outcome.
  const isPassing = message.kind?.startsWith('search_') || message.chunks[0]?.text.startsWith('search hit ');
  if (isPassing && !area.needsPrompt) area.moveTo(area.row);
}

export function showMessage(ctx: Context, message: Message): void {
  const { seat } = ctx;
  recordMessage(ctx, message);
  if (hasExtension(seat, 'messages')) return sendMessage(ctx, message);
  if (message.kind === 'progress' && !parseMessageOptions(ctx.options.messagesopt).showsProgress) return;
  if (uisOf(seat).length === 0 && streamsOf(ctx.editor).isUsed) print(ctx, message);
  const isReport = message.isStatus || /^search_|^wmsg$/.test(message.kind ?? '');
  const area = messageAreaOf(seat);
  if (!isScreenInUse(seat)) {
    if (!message.append || area.unwritten.length >= seat.columns) area.unwritten = [];
    return void area.unwritten.push(message);
  }
  if (area.isMuted) return;
  writeMessage(ctx, message);
  // With no row for them, reports go as soon as their command has ended.
  if (isReport && area.restingHeight === 0 && !area.isScrolled)
    Object.assign(area, { writtenAtKey: -1, kept: undefined });
  else audienceOf(seat).unseenMessage = message;
}

/** Ends the last printed line, for a script that is about to exit. */
export function finishPrinting(ctx: Context): void {
  const streams = streamsOf(ctx.editor);
  if (streams.isMidLine && ctx.editor.purpose === 'lua') ctx.editor.process.write('stderr', '\n');
  streams.isMidLine = false;
}
