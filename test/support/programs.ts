import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Call it first in a test that needs a Debian package; `probe` is a shell command that succeeds if that is installed.
 * Without the package the test is skipped, except in CI, where it fails.
 */
export function needs(context, debianPackage, probe) {
  if (spawnSync('sh', ['-c', probe]).status === 0) return;
  const message = `needs the Debian package ${debianPackage}`;
  if (process.env.CI) throw new Error(`This test ${message}`);
  context.skip(message);
}

/** Debian's own interpreter, which sees Debian's Python packages whatever comes first on the PATH. */
export const python = '/usr/bin/python3';

export const needsPynvim = (context) => needs(context, 'python3-pynvim', `${python} -c 'import pynvim'`);

/** The folder of a Vim plugin that Debian packages: as `.ci/run` unpacks it, or as installed. */
export function debianPlugin(context, name) {
  const unpacked = join(import.meta.dirname, '../../node_modules/.debian/usr/share', name);
  if (existsSync(unpacked)) return unpacked;
  needs(context, name, `test -d /usr/share/${name}`);
  return `/usr/share/${name}`;
}
