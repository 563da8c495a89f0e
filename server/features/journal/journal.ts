// Keeping the journal of a buffer: every change that is not yet in its file.
import os from 'node:os';
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { isNeverWritten } from '../../editor/buffers/kinds.ts';
import type { Context } from '../../editor/context.ts';
import { reportError } from '../../editor/messages.ts';
import { attempt } from '../../host/disk.ts';
import type { Timer } from '../../host/event-loop.ts';
import { HostError } from '../../host/host-link.ts';
import type { JournalAction } from '../../host/journal-file.ts';
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import { changesFrame, type Header, type LineChange } from './format.ts';
import { freeJournalPaths } from './locations.ts';

/** A change is on its way to the host within this time. */
const flushMs = 20;
/** The text of a larger buffer is not copied: its changes start from its file. */
const largestCopy = 8 << 20;
/** A journal is written anew once its changes outgrow this, and four times the text. */
const compactionFloor = 4 << 20;

export class Journal {
  path: ByteString | undefined;
  private resource = 0;
  /** Whether the file holds the text that changes start from. */
  private hasStart = false;
  private changeBytes = 0;
  private pending: LineChange[] = [];
  private dueAt = Infinity;
  private timer: Timer | undefined;
  private recorded = 0;

  constructor(private readonly buffer: TextBuffer) {}

  isWanted(ctx: Context): boolean {
    const { options, isLoaded, isHelp } = this.buffer;
    const isOrdinary = !isNeverWritten(this.buffer) && options.buftype !== 'quickfix' && !isHelp;
    return options.swapfile && ctx.options.updatecount > 0 && ctx.options.directory !== '' && isLoaded && isOrdinary;
  }

  /** Makes the file, if the options want one. */
  open(ctx: Context): void {
    if (this.path !== undefined || !this.isWanted(ctx)) return;
    const { host } = ctx.editor;
    for (const path of freeJournalPaths(ctx, this.buffer.name)) {
      try {
        this.resource = host.call('openJournal', { path, file: this.buffer.name });
      } catch (error) {
        if (error instanceof HostError) continue;
        throw error;
      }
      this.path = path;
      host.watch(this.resource, () => this.giveUp(ctx, `E297: Write error in swap file "${path}"`));
      return this.restart(ctx);
    }
    this.giveUp(
      ctx,
      `E303: Unable to open swap file for "${this.buffer.shortName || '[No Name]'}", recovery impossible`,
    );
  }

  /** Begins again from the text as it is: after reading or writing the file, or to make the journal smaller. */
  restart(ctx: Context): void {
    if (this.path === undefined) return;
    this.hasStart = this.buffer.options.modified;
    this.pending = [];
    this.changeBytes = 0;
    this.control(ctx, this.hasStart ? 'draft' : 'clear');
    this.send(ctx, `H${JSON.stringify(this.header(ctx))}`);
    if (this.hasStart) this.sendText(ctx);
    this.control(ctx, this.hasStart ? 'commit' : 'wait');
  }

  record(ctx: Context, change: LineChange): void {
    if (this.path === undefined) return;
    const last = this.pending.at(-1);
    const isSameLine =
      last?.line === change.line && last.lines.length === 1 && change.removed === 1 && change.lines.length === 1;
    if (isSameLine) this.pending.pop();
    this.pending.push({ line: change.line, removed: isSameLine ? last.removed : change.removed, lines: change.lines });
    if (!this.timer) {
      this.dueAt = performance.now() + 10 * flushMs;
      this.timer = ctx.editor.loop.setTimer(flushMs, () => this.flush(ctx));
    } else if (++this.recorded % 16 === 0 && performance.now() > this.dueAt) {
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
    const startsFromFile = !this.hasStart && byteCount > largestCopy && this.buffer.file.stamp !== undefined;
    if (startsFromFile) this.send(ctx, 'F');
    if (this.hasStart || startsFromFile) this.changeBytes += this.send(ctx, changesFrame(pending));
    else this.sendText(ctx);
    this.hasStart = true;
    if (this.changeBytes > Math.max(compactionFloor, 4 * byteCount)) this.restart(ctx);
  }

  /** Flushes, copies the text if that is not done yet, and waits until the disk has it. */
  preserve(ctx: Context): void {
    this.flush(ctx);
    if (this.path === undefined) return;
    if (!this.hasStart) {
      this.send(ctx, 'U');
      this.sendText(ctx);
      this.hasStart = true;
    }
    this.control(ctx, 'sync');
  }

  /** Returns once the journal has all changes, and says where the file's old content is. */
  noteBackup(ctx: Context, backup: ByteString): void {
    this.flush(ctx);
    if (this.path === undefined) return;
    this.send(ctx, `B${backup}`);
    this.control(ctx, 'wait');
  }

  /** With `keepsFile`, the journal is left for recovery. */
  close(ctx: Context, keepsFile = false): void {
    if (this.path === undefined) return;
    if (keepsFile) this.preserve(ctx);
    else this.control(ctx, 'delete');
    this.release(ctx);
  }

  private release(ctx: Context): void {
    this.timer?.cancel();
    if (this.path !== undefined) ctx.editor.host.close(this.resource);
    this.timer = this.path = undefined;
  }

  /** A full disk must not stop the editing. The user is told once. */
  private giveUp(ctx: Context, error: ByteString): void {
    this.release(ctx);
    this.buffer.options.swapfile = false;
    reportError(ctx, error);
  }

  private header(ctx: Context): Header {
    const { name, file, options } = this.buffer;
    return {
      file: name,
      pid: process.pid,
      host: encodeUtf8(os.hostname()),
      user: attempt(() => encodeUtf8(os.userInfo().username)) ?? ctx.editor.process.environment.get('USER') ?? '',
      modifiedMs: file.stamp?.modifiedMs ?? 0,
      size: file.stamp?.size ?? 0,
      inode: Number(file.identity?.split(':')[1] ?? 0),
      fileFormat: options.fileformat,
      encoding: options.fileencoding,
    };
  }

  private control(ctx: Context, action: JournalAction): void {
    ctx.editor.host.call('controlJournal', { resource: this.resource, action });
  }

  private send(ctx: Context, frame: ByteString): number {
    ctx.editor.host.send({ kind: 'write', resource: this.resource, bytes: frame });
    return frame.length;
  }

  private sendText(ctx: Context): void {
    const { text } = this.buffer;
    for (let line = 1; line <= text.lineCount;) {
      const block = text.blockAt(line);
      this.send(ctx, `T${block.text}`);
      line += block.lineCount;
    }
    this.send(ctx, 'E');
  }
}

export const journalOf = attached((buffer: TextBuffer) => new Journal(buffer));
