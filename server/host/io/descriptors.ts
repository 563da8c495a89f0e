import { createReadStream, createWriteStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Resources } from './resources.ts';
import { Stream } from './stream.ts';

/** A stream on a descriptor that the process has open. Closing the stream closes the descriptor. */
export function openDescriptor(resources: Resources, fd: number, direction: 'read' | 'write'): number {
  const status = fstatSync(fd);
  const reads = direction === 'read';
  const socket = status.isFIFO() || status.isSocket() ? new Socket({ fd, readable: reads, writable: true }) : undefined;
  const input = reads ? (socket ?? createReadStream('', { fd })) : undefined;
  const output = socket ?? (reads ? undefined : createWriteStream('', { fd }));
  return resources.add((id) => new Stream(resources, id, input, output, false));
}
