import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** As a byte string. */
export const read = (path) => readFileSync(path, 'latin1');

/** A file that has not changed keeps its time, and so its code cache. */
export function write(path, bytes) {
  mkdirSync(dirname(path), { recursive: true });
  if (readFileSync(path, { flag: 'a+', encoding: 'latin1' }) !== bytes) writeFileSync(path, bytes, 'latin1');
}
