// The real process behind a `ProcessState`: its command line, environment and standard streams.
import { readFileSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { type ByteString, encodeUtf8, toNodeBuffer, type UnicodeString } from '../text/bytes.ts';
import { attempt, systemErrorCode } from './disk.ts';

/** What a process was started with. Plain data, so it can cross to the core's thread. */
export interface Inheritance {
  readonly arguments: readonly ByteString[];
  readonly environment: Map<ByteString, ByteString>;
  readonly directory: ByteString;
}

export function readInheritance(): Inheritance {
  const words = process.argv.slice(1);
  const settings = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  const pairs = exactBytes(settings, 'environ').map((entry) => {
    const equals = entry.indexOf('=');
    return [entry.slice(0, equals), entry.slice(equals + 1)] as const;
  });
  return {
    arguments: exactBytes(words, 'cmdline').slice(-words.length),
    environment: new Map(pairs),
    directory: encodeUtf8(attempt(() => process.cwd()) ?? '/'),
  };
}

/** Sets the name that `ps` and `pkill` go by, on Linux. `process.title` would overwrite the command line too. */
export function nameProcess(name: ByteString): void {
  attempt(() => writeFileSync('/proc/self/comm', name, 'latin1'));
}

/** Node has replaced any invalid UTF-8 in `texts`. Linux still has the original bytes. */
function exactBytes(texts: readonly UnicodeString[], file: 'cmdline' | 'environ'): ByteString[] {
  const isDamaged = texts.some((text) => /\ufffd/.test(text));
  const original = isDamaged ? attempt(() => readFileSync(`/proc/self/${file}`, 'latin1')) : undefined;
  return original?.split('\0').slice(0, -1) ?? texts.map(encodeUtf8);
}

/** Makes a blocking call of one that may find a non-blocking descriptor unready. Any other failure gives 0. */
function whenReady(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if (systemErrorCode(error) !== 'EAGAIN') return 0;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Returns once all of it is written, or the reader has gone. */
export function writeDescriptor(descriptor: number, text: ByteString): void {
  const bytes = toNodeBuffer(text);
  for (let offset = 0, count = 1; offset < bytes.length && count > 0; offset += count) {
    count = whenReady(() => writeSync(descriptor, bytes, offset));
  }
}

/** The pieces of a descriptor's data as they come, up to its end. */
export function* readDescriptor(descriptor: number): Generator<Buffer> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(64 * 1024);
    const count = whenReady(() => readSync(descriptor, chunk));
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}
