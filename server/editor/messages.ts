// Everything the editor says passes through here, where `:silent` and `:redir` apply.
import type { ByteString } from '../text/bytes.ts';
import { attached } from './attached.ts';
import type { Context } from './context.ts';
import type { Editor } from './editor.ts';
import { VimError } from './errors.ts';
import { describeLocation, locate, type SourceLocation } from './sources.ts';

export interface MessageChunk {
  readonly text: ByteString;
  /** The name or id of a highlight group. */
  readonly highlight?: ByteString | number;
}

export type MessageContent = ByteString | readonly MessageChunk[];

export interface MessageOptions {
  /** The kind that UIs are told (`:help ui-messages`). */
  readonly kind?: string;
  /** Keep it for `:messages`. */
  readonly history?: boolean;
  /** Go on in the line of the previous message, as `:echon` does. */
  readonly append?: boolean;
  /** A report such as "3 fewer lines": it is shortened to fit, and shown again after a redraw. */
  readonly isStatus?: boolean;
  /** It begins on a new line even if nothing has been said, which leaves the command that was typed in view. */
  readonly startsBelow?: boolean;
  /** It never replaces the message before it. */
  readonly isOwnLine?: boolean;
  /** It is not shortened to avoid the hit-enter prompt. */
  readonly isWhole?: boolean;
  /** A later message with the same id takes its place. */
  readonly id?: number | ByteString;
}

export interface Message extends MessageOptions {
  readonly chunks: readonly MessageChunk[];
}

/** Receives the text of messages, silent ones too. Each one that starts a line has a newline in front. */
export type MessageSink = (text: ByteString) => void;

interface MessageState {
  /** The targets of `:redir` and 'verbosefile'. */
  readonly sinks: Set<MessageSink>;
  /** The innermost `captureMessages`. */
  capture: MessageSink | undefined;
  /** The depth of `:silent!` at its start. It hears only of the errors that are silenced inside it. */
  captureSilence: number;
  /** The place that the last error was said to be in, which the next one does not repeat. */
  errorPlace: { readonly name: ByteString; readonly line: number } | undefined;
}

const stateOf = attached((_editor: Editor): MessageState => ({
  sinks: new Set(),
  capture: undefined,
  captureSilence: 0,
  errorPlace: undefined,
}));

/** Copies all messages to `sink`, until the returned function is called. */
export function redirectMessages(ctx: Context, sink: MessageSink): () => void {
  const { sinks } = stateOf(ctx.editor);
  sinks.add(sink);
  return () => sinks.delete(sink);
}

/** Returns the text of the messages that `action` gives, as `execute()` does. They are shown too unless silenced. */
export function captureMessages(ctx: Context, action: () => void): ByteString {
  const state = stateOf(ctx.editor);
  const { capture, captureSilence } = state;
  state.captureSilence = ctx.execution.errorSilence;
  let captured = '';
  state.capture = (text) => (captured += text);
  try {
    action();
  } finally {
    Object.assign(state, { capture, captureSilence });
  }
  return captured;
}

export function isCapturingMessages(ctx: Context): boolean {
  return stateOf(ctx.editor).capture !== undefined;
}

function redirect(ctx: Context, chunks: readonly MessageChunk[], append?: boolean, isCaptured = true): void {
  const { sinks, capture } = stateOf(ctx.editor);
  if (!capture && sinks.size === 0) return;
  const shown = textOfMessage(chunks).replace(
    /[^\t\n\r -~\x80-\xff]/g,
    (byte) => `^${String.fromCharCode(byte.charCodeAt(0) ^ 0x40)}`,
  );
  const text = (append ? '' : '\n') + shown;
  if (isCaptured) capture?.(text);
  for (const sink of sinks) sink(text);
}

export function textOfMessage(content: MessageContent): ByteString {
  return typeof content === 'string' ? content : content.map((chunk) => chunk.text).join('');
}

/** Shows a message, on a line of its own unless it is appended. */
export function showMessage(ctx: Context, content: MessageContent, options: MessageOptions = {}): void {
  const chunks = typeof content === 'string' ? [{ text: content }] : content;
  if ((options.history || options.isStatus) && !chunks[0]?.highlight)
    ctx.editor.vimVariables.set('statusmsg', textOfMessage(chunks));
  redirect(ctx, chunks, options.append);
  if (ctx.execution.silence === 0) ctx.ports.display.showMessage(ctx, { ...options, chunks });
}

/** Whether `:filter` hides the entry of a listing that has this text. */
export function isFilteredOut(ctx: Context, text: ByteString): boolean {
  const { filter } = ctx.execution.modifiers;
  return filter !== undefined && filter.matches(text) === filter.isInverted;
}

/** Shows the output of a command such as `:ls`, one line for each item. Apply `isFilteredOut` first.
 * Without `keepsCommand`, the first line takes the place of the command that was typed. */
export function showListing(ctx: Context, lines: readonly MessageContent[], keepsCommand = true): void {
  for (const line of lines) showMessage(ctx, line, { kind: 'list_cmd', startsBelow: keepsCommand, isOwnLine: true });
}

export function showWarning(ctx: Context, text: ByteString): void {
  ctx.editor.vimVariables.set('warningmsg', text);
  showMessage(ctx, [{ text, highlight: 'WarningMsg' }], { kind: 'wmsg', history: true });
}

/** A warning under the name and line of the running script, as an error has them. */
export function showPlacedWarning(ctx: Context, text: ByteString): void {
  forgetErrorPlace(ctx);
  const heading = errorHeading(ctx, locate(ctx.execution.source), false);
  showMessage(ctx, [...heading, { text, highlight: 'WarningMsg' }], { kind: 'wmsg', history: true });
}

/** Whether an error would now be thrown by `reportError`. */
export function areErrorsTrapped(ctx: Context): boolean {
  return ctx.execution.errorTraps > 0 && ctx.execution.errorSilence === 0;
}

/** Shows an error and returns, unless `:try` or an API call is waiting for it: then it is thrown. */
export function reportError(ctx: Context, text: ByteString, kind = 'emsg'): void {
  if (areErrorsTrapped(ctx)) throw new VimError(text);
  showError(ctx, text, locate(ctx.execution.source), kind);
}

/**
 * As `reportError`, for something that was caught. It is thrown again if it is no editor error, if it is trapped, or if
 * it is an exception that has more scripts to unwind.
 */
export function reportCaught(ctx: Context, error: unknown): void {
  if (!(error instanceof VimError) || areErrorsTrapped(ctx)) throw error;
  const { source, errorTraps } = ctx.execution;
  if (error.thrownAt && (source || errorTraps > 0)) throw error;
  showCaught(ctx, error);
}

/** Shows an error whatever is waiting for it: for the top of a task, and for code whose errors must not spread. */
export function showCaught(ctx: Context, error: VimError): void {
  const location = error.thrownAt ?? locate(ctx.execution.source);
  for (const text of [error.message, ...error.followUps]) showError(ctx, text, location, 'emsg');
}

/** Runs `action`, passes an editor error that it throws to `reportCaught`, and tells whether it finished. */
export function reportingErrors(ctx: Context, action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    reportCaught(ctx, error);
    return false;
  }
}

/** Runs `action` as inside `:try`: its first error is thrown, even under `:silent!`. */
export function trappingErrors<Result>(ctx: Context, action: () => Result): Result {
  const { execution } = ctx;
  const { errorSilence, hasFailed } = execution;
  execution.errorTraps++;
  execution.errorSilence = 0;
  try {
    return action();
  } finally {
    execution.errorTraps--;
    execution.errorSilence = errorSilence;
    execution.hasFailed = hasFailed;
  }
}

/** Makes the next error say again which script it is in. */
export function forgetErrorPlace(ctx: Context): void {
  stateOf(ctx.editor).errorPlace = undefined;
}

function kindOfError(text: ByteString): string {
  return /^E51(0[578]|1[23]): Lua/.test(text) ? 'lua_error' : text.startsWith("Invoking '") ? 'rpc_error' : 'emsg';
}

function showError(ctx: Context, text: ByteString, location: SourceLocation, kind: string): void {
  const { execution } = ctx;
  ctx.editor.vimVariables.set('errmsg', text);
  execution.errorCollector?.(text, location);
  const error = { text, highlight: 'ErrorMsg' };
  if (execution.errorSilence > 0) {
    execution.silencedErrorCount++;
    redirect(ctx, [error], false, execution.errorSilence > stateOf(ctx.editor).captureSilence);
    return;
  }
  execution.errorCount++;
  execution.hasFailed = true;
  ctx.ports.input.abandonPendingKeys(ctx);
  if (ctx.options.errorbells) ctx.ports.display.ringBell(ctx, 'error');
  if (execution.errorCollector) return;
  const chunks = [...errorHeading(ctx, location, text.startsWith('E605:')), error];
  redirect(ctx, chunks);
  ctx.ports.display.showMessage(ctx, { chunks, kind: kind === 'emsg' ? kindOfError(text) : kind, history: true });
}

function errorHeading(ctx: Context, location: SourceLocation, isException: boolean): MessageChunk[] {
  const state = stateOf(ctx.editor);
  const previous = state.errorPlace;
  const place = { name: describeLocation(location), line: location.at(-1)?.line ?? 0 };
  state.errorPlace = place;
  if (place.name === '') return isException ? [{ text: 'Error in :', highlight: 'ErrorMsg' }, { text: '\n' }] : [];
  const chunks: MessageChunk[] = [];
  const isElsewhere = place.name !== previous?.name;
  if (isElsewhere) chunks.push({ text: `Error in ${place.name}:`, highlight: 'ErrorMsg' }, { text: '\n' });
  if (place.line > 0 && (isElsewhere || place.line !== previous.line)) {
    chunks.push({ text: `line ${String(place.line).padStart(4)}:`, highlight: 'LineNr' }, { text: '\n' });
  }
  return chunks;
}
