// The host's end of a journal. The core only sends what is to be kept: framing, checksums and the disk are done here,
// so they cost a keystroke nothing and outlast a core that dies. The format is in `features/journal/format.ts`.
import fs from 'node:fs';
import { type ByteString, toNodeBuffer } from '../text/bytes.ts';
import { attempt, succeeds } from './disk.ts';

export const journalSignature = 'vimd journal 1\n';
export const frameHeadBytes = 8;

/** What has been written reaches the disk itself within this time. */
const syncMs = 500;

export interface JournalRequest {
  /** Absolute. The file must not exist. */
  readonly path: ByteString;
  /** The buffer's name, for the advice after a crash. */
  readonly file: ByteString;
}

/**
 * `clear` empties the journal. `draft` starts a second file, which takes the journal's place at `commit`, so that the
 * old one is whole until the new one is. `wait` only returns once all that was sent before is written.
 */
export type JournalAction = 'clear' | 'draft' | 'commit' | 'sync' | 'delete' | 'wait';

/** FNV-1a */
export function frameChecksum(bytes: Buffer): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash >>> 0;
}

export class JournalFile {
  private descriptor: number;
  private timer: NodeJS.Timeout | undefined;
  private hasFailed = false;
  /** It holds more than a header. */
  hasText = false;

  /** Throws the system's error if the file cannot be made. `onFailure` is called once, when writing stops working. */
  constructor(
    readonly request: JournalRequest,
    private readonly onFailure: () => void,
  ) {
    this.descriptor = fs.openSync(this.path(''), 'ax', 0o600);
    this.guarded(() => this.append(toNodeBuffer(journalSignature)));
  }

  /** `body` is the kind of a frame, and then its content. */
  write(body: ByteString): void {
    const frame = toNodeBuffer('\0'.repeat(frameHeadBytes) + body);
    frame.writeUInt32LE(body.length, 0);
    frame.writeUInt32LE(frameChecksum(frame.subarray(frameHeadBytes)), 4);
    this.guarded(() => this.append(frame));
    this.hasText ||= body[0] !== 'H';
    if (this.hasText) this.timer ??= setTimeout(() => this.syncInBackground(), syncMs).unref();
  }

  control(action: JournalAction): void {
    if (action === 'delete') return void attempt(() => fs.unlinkSync(this.path('')));
    this.guarded(() => {
      if (action === 'sync' || action === 'commit') fs.fsyncSync(this.descriptor);
      if (action === 'commit') fs.renameSync(this.path('.new'), this.path(''));
      if (action === 'clear') {
        fs.ftruncateSync(this.descriptor, journalSignature.length);
        this.hasText = false;
      }
      if (action === 'draft') this.startDraft();
    });
  }

  close(): void {
    clearTimeout(this.timer);
    attempt(() => fs.closeSync(this.descriptor));
  }

  private startDraft(): void {
    attempt(() => fs.unlinkSync(this.path('.new')));
    const draft = fs.openSync(this.path('.new'), 'ax', 0o600);
    fs.closeSync(this.descriptor);
    this.descriptor = draft;
    this.append(toNodeBuffer(journalSignature));
  }

  private syncInBackground(): void {
    this.timer = undefined;
    fs.fdatasync(this.descriptor, () => {});
  }

  private path(ending: string): Buffer {
    return toNodeBuffer(this.request.path + ending);
  }

  private append(bytes: Buffer): void {
    for (let done = 0; done < bytes.length;) done += fs.writeSync(this.descriptor, bytes, done);
  }

  /** After a failure nothing more is written, so the journal stays good as far as it got. */
  private guarded(action: () => void): void {
    if (this.hasFailed || succeeds(action)) return;
    this.hasFailed = true;
    this.onFailure();
  }
}
