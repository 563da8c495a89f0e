// Keeping the journal of a buffer: every change that is not yet in its file.
import fs from 'node:fs';
import os from 'node:os';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { isNeverWritten } from '../../editor/buffers/kinds.ts';
import type { Context } from '../../editor/context.ts';
import { reportError } from '../../editor/messages.ts';
import { attempt, succeeds, systemPath } from '../../host/disk.ts';
import type { Timer } from '../../host/event-loop.ts';
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import { changesFrame, frameOf, type Header, type LineChange, openingOf } from './format.ts';
import { createJournalFile } from './locations.ts';

/** A change is on its way to the disk within this time. */
const flushMs = 250;
/** The text of a larger buffer is not copied: its changes start from its file. */
const largestCopy = 8 << 20;
/** A journal is written anew once its changes outgrow this, and four times the text. */
const compactionFloor = 4 << 20;

export class Journal {
  path: ByteString | undefined;
  private descriptor = -1;
  /** Whether the file holds the text that changes start from. */
  private hasStart = false;
  /** The buffer holds just what its file does, as far as the journal has been told. */
  private isAsFile = true;
  private changeBytes = 0;
  private pending: LineChange[] = [];
  private dueAt = Infinity;
  private timer: Timer | undefined;

  constructor(private readonly buffer: TextBuffer) {}

  isWanted(ctx: Context): boolean {
    const { options, isLoaded } = this.buffer;
    return (
      options.swapfile &&
      ctx.options.updatecount > 0 &&
      isLoaded &&
      !isNeverWritten(this.buffer) &&
      options.buftype !== 'quickfix' &&
      !this.buffer.isHelp
    );
  }

  /** Makes the file, if the options want one. */
  open(ctx: Context): void {
    if (this.path !== undefined || !this.isWanted(ctx) || ctx.options.directory === '') return;
    const created = createJournalFile(ctx, this.buffer.name);
    if (!created) {
      this.buffer.options.swapfile = false;
      return reportError(
        ctx,
        `E303: Unable to open swap file for "${this.buffer.shortName || '[No Name]'}", recovery impossible`,
      );
    }
    ({ path: this.path, descriptor: this.descriptor } = created);
    this.restart(ctx);
  }

  /** Begins again from the text as it is: after reading or writing the file, or to make the journal smaller. */
  restart(ctx: Context): void {
    const { path } = this;
    if (path === undefined) return;
    this.isAsFile = !this.buffer.options.modified;
    this.hasStart = !this.isAsFile;
    this.pending = [];
    this.changeBytes = 0;
    this.guarded(ctx, () => {
      if (this.isAsFile) {
        fs.ftruncateSync(this.descriptor, 0);
        return this.append(openingOf(this.header(ctx)));
      }
      // The old journal stays whole until the new one is.
      const [draft, target] = [`${path}.new`, path].map((name) => systemPath(ctx.editor.process, name));
      attempt(() => fs.unlinkSync(draft));
      const descriptor = fs.openSync(draft, 'ax', 0o600);
      fs.closeSync(this.descriptor);
      this.descriptor = descriptor;
      this.append(openingOf(this.header(ctx)));
      this.appendText();
      fs.renameSync(draft, target);
    });
  }

  record(ctx: Context, change: LineChange): void {
    if (this.path === undefined) return;
    const last = this.pending.at(-1);
    const isSameLine =
      last?.line === change.line && last.lines.length === 1 && change.removed === 1 && change.lines.length === 1;
    if (isSameLine) this.pending.pop();
    this.pending.push({ line: change.line, removed: isSameLine ? last.removed : change.removed, lines: change.lines });
    if (!this.timer) {
      this.dueAt = performance.now() + flushMs;
      this.timer = ctx.editor.loop.setTimer(flushMs, () => this.flush(ctx));
    } else if (this.pending.length % 64 <= 1 && performance.now() > this.dueAt) {
      // A long script gives timers no turn.
      this.flush(ctx);
    }
  }

  flush(ctx: Context): void {
    const { pending } = this;
    this.timer?.cancel();
    this.timer = undefined;
    this.pending = [];
    if (this.path === undefined || pending.length === 0) return;
    const { byteCount } = this.buffer.text;
    this.guarded(ctx, () => {
      const startsFromFile =
        !this.hasStart && this.isAsFile && byteCount > largestCopy && this.buffer.file.stamp !== undefined;
      if (startsFromFile) this.append(frameOf('F', ''));
      if (this.hasStart || startsFromFile) this.changeBytes += this.append(changesFrame(pending));
      else this.appendText();
      this.hasStart = true;
    });
    if (this.changeBytes > Math.max(compactionFloor, 4 * byteCount)) this.restart(ctx);
  }

  /** Flushes, copies the text if that is not done yet, and waits until the disk has it. */
  preserve(ctx: Context): void {
    this.flush(ctx);
    if (this.path === undefined) return;
    this.guarded(ctx, () => {
      if (!this.hasStart) {
        this.append(frameOf('U', ''));
        this.appendText();
        this.hasStart = true;
      }
      fs.fsyncSync(this.descriptor);
    });
  }

  /** With `keepsFile`, the journal is left for recovery. */
  close(ctx: Context, keepsFile = false): void {
    const { path } = this;
    if (path === undefined) return;
    if (keepsFile) this.preserve(ctx);
    this.timer?.cancel();
    this.timer = this.path = undefined;
    attempt(() => fs.closeSync(this.descriptor));
    if (!keepsFile) attempt(() => fs.unlinkSync(systemPath(ctx.editor.process, path)));
  }

  private header(ctx: Context): Header {
    const { name, file, options } = this.buffer;
    return {
      file: name,
      pid: process.pid,
      host: encodeUtf8(os.hostname()),
      user: userName(ctx),
      modifiedMs: file.stamp?.modifiedMs ?? 0,
      size: file.stamp?.size ?? 0,
      inode: Number(file.identity?.split(':')[1] ?? 0),
      fileFormat: options.fileformat,
      encoding: options.fileencoding,
    };
  }

  private append(bytes: Buffer): number {
    for (let done = 0; done < bytes.length;) done += fs.writeSync(this.descriptor, bytes, done);
    return bytes.length;
  }

  private appendText(): void {
    const { text } = this.buffer;
    for (let line = 1; line <= text.lineCount;) {
      const block = text.blockAt(line);
      this.append(frameOf('T', block.text));
      line += block.lineCount;
    }
  }

  /** A full disk must not stop the editing. The user is told once, and the journal stays as far as it got. */
  private guarded(ctx: Context, action: () => unknown): void {
    if (succeeds(action)) return;
    attempt(() => fs.closeSync(this.descriptor));
    this.path = undefined;
    this.buffer.options.swapfile = false;
    ctx.editor.loop.schedule(() => reportError(ctx, `E297: Write error in swap file of "${this.buffer.shortName}"`));
  }
}

function userName(ctx: Context): ByteString {
  return attempt(() => encodeUtf8(os.userInfo().username)) ?? ctx.editor.process.environment.get('USER') ?? '';
}

export const journalOf = attached((buffer: TextBuffer) => new Journal(buffer));
