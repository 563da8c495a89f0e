// Loads a bundle with V8's code cache, which saves parsing and compiling it at every start.
import { closeSync, mkdirSync, openSync, readSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { attempt, succeeds } from './disk.ts';

export interface LoadedBundle {
  readonly exports: unknown;
  /** Stores the code compiled so far, if there was no usable cache. Later is better, since more has been compiled. */
  saveCache(): void;
}

type ModuleFunction = (module: { exports: unknown }, require: NodeJS.Require, file: string, folder: string) => void;

/** The cache lies beside the bundle, or in `fallbackFolder` if that place is read-only. */
export function loadBundle(path: string, fallbackFolder: string): LoadedBundle {
  const { size, mtimeMs } = statSync(path);
  // Touching fresh memory is most of what reading costs, so both files pass through one buffer. What is not touched is free.
  const space = Buffer.allocUnsafeSlow(size * 4);
  let end = space.write('(function (module, require, __filename, __dirname) {');
  end += readInto(space.subarray(end), path).length;
  end += space.write('})', end);
  // The build writes only ASCII, which is much quicker to read this way than as UTF-8.
  const source = space.toString('latin1', 0, end);

  // V8 checks its own version and flags, but of the source only the length.
  const stamp = Buffer.from(`${path} ${size} ${mtimeMs}`.slice(-256).padStart(256), 'latin1');
  const places = [dirname(path), fallbackFolder].map((folder) => join(folder, `${basename(path)}.cache`));
  let cachedData: Buffer | undefined;
  for (const place of places) {
    const stored = cachedData ? undefined : attempt(() => readInto(space, place));
    if (stored?.subarray(0, stamp.length).equals(stamp)) cachedData = stored.subarray(stamp.length);
  }
  const script = new Script(source, { filename: path, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as ModuleFunction)(module, createRequire(path), path, dirname(path));

  let isSaved = cachedData !== undefined && !script.cachedDataRejected;
  return { exports: module.exports, saveCache: () => void (isSaved ||= saveCache(script, stamp, places)) };
}

function saveCache(script: Script, stamp: Buffer, places: readonly string[]): true {
  const content = Buffer.concat([stamp, script.createCachedData()]);
  places.some((place) => succeeds(() => replaceFile(place, content)));
  return true;
}

/** The part of `space` that the file has filled. */
function readInto(space: Buffer, path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    let end = 0;
    for (let count = 1; count > 0; end += count) count = readSync(descriptor, space, end, space.length - end, null);
    return space.subarray(0, end);
  } finally {
    closeSync(descriptor);
  }
}

function replaceFile(path: string, content: Buffer): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileSync(`${path}.${process.pid}`, content);
  renameSync(`${path}.${process.pid}`, path);
}
