import { writeSync } from 'node:fs';
import type { HostCommand } from './exchange.ts';

const [resourceSlot, queuedSlot] = [0, 1];
/** Bytes. A pipe takes little more at once, and the rest would be converted twice. */
const longestWrite = 64 * 1024;

/**
 * Lets the core write to standard output itself while the host has nothing queued for it, which saves waking a thread
 * for each answer. Sockets get no shortcut: the host may close one at any time, and its descriptor be given to a file.
 */
export class Shortcut {
  private readonly slots: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(8)) {
    this.slots = new Int32Array(memory);
  }

  /** For the host, once `resource` writes to a standard output that does not block. Gives what to call after each write. */
  open(resource: number): () => void {
    Atomics.store(this.slots, resourceSlot, resource);
    return () => void Atomics.sub(this.slots, queuedSlot, 1);
  }

  /** For the core: carries out what it can of a command, and gives what is left for the host. */
  take(command: HostCommand): HostCommand | undefined {
    if (command.kind !== 'write' && command.kind !== 'close' && command.kind !== 'end') return command;
    if (command.resource !== Atomics.load(this.slots, resourceSlot)) return command;
    if (command.kind !== 'write') {
      Atomics.store(this.slots, resourceSlot, 0);
      return command;
    }
    const { bytes } = command;
    const count = bytes.length <= longestWrite && Atomics.load(this.slots, queuedSlot) === 0 ? writeSome(bytes) : 0;
    if (count === bytes.length) return undefined;
    Atomics.add(this.slots, queuedSlot, 1);
    return { ...command, bytes: bytes.slice(count) };
  }
}

function writeSome(bytes: string): number {
  try {
    return writeSync(1, bytes, null, 'latin1');
  } catch {
    // The pipe is full or broken. The host deals with both.
    return 0;
  }
}
