// 'inccommand': a command is run while it is typed, drawn, and taken back at once.
import { withoutAutocommands } from '../../editor/autocommands/fire.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { createBuffer } from '../../editor/buffers/list.ts';
import type { Context } from '../../editor/context.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { applyChange } from '../../editor/edit.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import { getMark, setMark } from '../../editor/marks/marks.ts';
import { beginTrialChanges } from '../../editor/undo/undo.ts';
import { splitAt } from '../../editor/windows/split.ts';
import { readHead, withUserCommand, writtenName } from '../../ex/line/head.ts';
import { withModifiers } from '../../ex/line/modifiers.ts';
import { parseCommand, type ParsedCommand } from '../../ex/line/parse.ts';
import { rangeFor, runOnRange } from '../../ex/line/run.ts';
import { callbackArguments } from '../../ex/user-commands/invoke.ts';
import { findUserCommand, type UserCommand } from '../../ex/user-commands/table.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { inputOf } from '../input/queue.ts';
import type { CommandLine, LineAssistant } from './line.ts';
import { callApi, PreviewKind, type PreviewStage, previewSubstitution } from './substitute-preview.ts';
import { saveView, tentatively } from './tentative.ts';
import { saveWindowSizes } from './window.ts';

type Previewer = (stage: PreviewStage) => number;

function previewUserCommand(ctx: Context, user: UserCommand, parsed: ParsedCommand, stage: PreviewStage): number {
  let kind = 0;
  const run: typeof parsed.entry.declaration.run = (_ctx, command) => {
    const result = user.preview?.call(ctx, [
      callbackArguments(ctx, user, command),
      stage.namespace,
      stage.buffer?.id ?? null,
    ]);
    kind = typeof result === 'number' ? result : 0;
  };
  const range = rangeFor(ctx, parsed);
  if (range)
    runOnRange(
      ctx,
      { ...parsed, entry: { ...parsed.entry, declaration: { ...parsed.entry.declaration, run } } },
      range,
    );
  return kind;
}

/** How to preview the command that `text` starts with, if it can be. */
function previewerFor(ctx: Context, text: ByteString): Previewer | undefined {
  const head = withUserCommand(ctx, readHead(ctx, text, 0));
  if (head === 'ambiguous' || !head.entry) return undefined;
  const found = findUserCommand(ctx, writtenName(head));
  const user = typeof found === 'object' && found.command.preview ? found.command : undefined;
  if (!user && !/^s(?:ubstitute|magic|nomagic)$/.test(head.entry.name)) return undefined;
  const parsed = parseCommand(ctx, head, head.entry);
  // A missing argument is just not typed yet.
  if (parsed.error !== undefined && !parsed.error.startsWith('E471')) return undefined;
  return (stage) =>
    withModifiers(ctx, { ...head.modifiers, keeppatterns: true, keepjumps: true, unsilent: false }, () =>
      user ? previewUserCommand(ctx, user, parsed, stage) : previewSubstitution(ctx, parsed, stage),
    );
}

/** Returns the function that takes back all that happens to the buffer from now on. */
function protectBuffer(ctx: Context, buffer: TextBuffer, namespace: number): () => void {
  const { changedTick, options } = buffer;
  const { modified, modifiable } = options;
  const marks = [...'[].'].map((name) => [name, getMark(ctx, name, buffer)?.position] as const);
  const undo = beginTrialChanges(ctx, buffer);
  return () => {
    if (!buffer.isValid) return;
    callApi(ctx, 'nvim_buf_clear_namespace', buffer.id, namespace, 0, -1);
    undo();
    buffer.changedTick = changedTick;
    Object.assign(options, { modified, modifiable });
    for (const [name, position] of marks) setMark(ctx, name, position, buffer);
  };
}

function protectWindows(ctx: Context, namespace: number): () => void {
  const windows = [...ctx.tabPage.windows];
  const undoers = [...new Set(windows.map((window) => window.buffer))].map((buffer) =>
    protectBuffer(ctx, buffer, namespace),
  );
  for (const window of windows) {
    const { cursorline, cursorcolumn } = window.options;
    undoers.push(saveView(window), () => Object.assign(window.options, { cursorline, cursorcolumn }));
    Object.assign(window.options, { cursorline: false, cursorcolumn: false });
  }
  return () => undoers.forEach((undo) => undo());
}

export class CommandPreview implements LineAssistant {
  /** The screen shows a preview. */
  isShown = false;
  /** What that preview depends on. */
  private shownFor = '';
  private buffer: TextBuffer | undefined;
  /** The value of 'inccommand' while it is switched off, after a preview that took too long. */
  private suspendedValue: ByteString | undefined;

  constructor(
    private readonly ctx: Context,
    private readonly line: CommandLine,
  ) {}

  /** The buffer of the preview window, emptied. */
  private emptyBuffer(): TextBuffer {
    const { ctx } = this;
    if (!this.buffer?.isValid)
      this.buffer = Object.assign(createBuffer(ctx, { listed: false, scratch: true }), {
        name: '[Preview]',
        shortName: '[Preview]',
      });
    this.buffer.options.modifiable = true;
    applyChange(ctx, this.buffer, { line: 1, removed: this.buffer.text.lineCount, lines: [], origin: 'load' });
    return this.buffer;
  }

  private draw(listing: TextBuffer | undefined): void {
    const { ctx } = this;
    const redraw = (): void => {
      clampCursor(ctx);
      scrollToCursor(ctx, ctx.window);
      overlaysOf(ctx.seat).holdsWindows = false;
      ctx.ports.display.redraw(ctx);
    };
    if (!listing) return redraw();
    const restoreSizes = saveWindowSizes(ctx);
    const window = tentatively(ctx, () => {
      const opened = splitAt(ctx, () => ({
        tabPage: ctx.tabPage,
        axis: 'height',
        isAfter: true,
        size: ctx.options.cmdwinheight,
      }));
      callApi(ctx, 'nvim_win_set_buf', opened.id, listing.id);
      Object.assign(opened.options, { cursorline: false, cursorcolumn: false, spell: false, foldenable: false });
      return opened;
    });
    redraw();
    if (window) callApi(ctx, 'nvim_win_close', window.id, true);
    restoreSizes();
  }

  private suspendIfPast(deadline: number): boolean {
    if (performance.now() <= deadline) return false;
    this.suspendedValue = this.ctx.options.inccommand;
    this.ctx.options.inccommand = '';
    return true;
  }

  private show(previewer: Previewer): boolean {
    const { ctx } = this;
    const overlays = overlaysOf(ctx.seat);
    const namespace = Number(callApi(ctx, 'nvim_create_namespace', 'nvim.preview'));
    const isNameTaken = [...ctx.editor.buffers.values()].some(
      (each) => each !== this.buffer && each.shortName === '[Preview]',
    );
    if (isNameTaken && ctx.options.inccommand === 'split') ctx.options.inccommand = 'nosplit';
    const buffer = ctx.options.inccommand === 'split' && !ctx.seat.commandWindow ? this.emptyBuffer() : undefined;
    if (buffer) callApi(ctx, 'nvim_buf_clear_namespace', buffer.id, namespace, 0, -1);
    const deadline = performance.now() + ctx.options.redrawtime;
    const restore = protectWindows(ctx, namespace);
    ctx.execution.isPreview = true;
    try {
      const kind = tentatively(ctx, () => previewer({ namespace, buffer, deadline })) ?? PreviewKind.none;
      if (this.suspendIfPast(deadline) || kind === PreviewKind.none) return false;
      overlays.searchPreview = { pattern: '', first: 1, last: 0 };
      overlays.currentMatch = undefined;
      this.draw(kind === PreviewKind.withWindow ? buffer : undefined);
      return !(ctx.window.options.foldmethod === 'expr' && this.suspendIfPast(deadline));
    } finally {
      restore();
      ctx.execution.isPreview = false;
      overlays.searchPreview = undefined;
    }
  }

  update(): void {
    const { ctx, line } = this;
    const { seat } = ctx;
    const state = `${ctx.buffer.changedTick} ${seat.columns} ${seat.rows} ${ctx.options.inccommand} ${line.text}`;
    if (state === this.shownFor || ctx.ports.input.hasPendingKeys(ctx)) return;
    this.shownFor = state;
    const isOn = ctx.options.inccommand !== '' && !seat.isExMode && inputOf(seat).scriptedDepth === 0;
    const previewer = isOn && ctx.execution.textLock === 0 ? previewerFor(ctx, line.text) : undefined;
    this.isShown = previewer !== undefined && withoutAutocommands(ctx, () => this.show(previewer));
    overlaysOf(seat).holdsWindows = this.isShown;
  }

  close(): void {
    const { ctx, buffer } = this;
    ctx.options.inccommand = this.suspendedValue ?? ctx.options.inccommand;
    this.suspendedValue = undefined;
    if (this.isShown) overlaysOf(ctx.seat).holdsWindows = this.isShown = false;
    if (buffer?.isValid) withoutAutocommands(ctx, () => callApi(ctx, 'nvim_buf_delete', buffer.id, { force: true }));
  }
}
