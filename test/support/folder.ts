import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** An empty folder that is removed after the test. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vimd-')));
  // A program that is still on its way out may write one more file.
  onTestFinished(() => vi.waitFor(() => rmSync(folder, { recursive: true, force: true }), { timeout: 10_000 }));
  return folder;
}

/** An environment in which an editor finds no configuration, and keeps all its files in `folder`. */
export function isolatedEnvironment(folder) {
  const sharedFolders = { XDG_CONFIG_DIRS: join(folder, 'etc'), XDG_DATA_DIRS: join(folder, 'share') };
  return { PATH: process.env.PATH, HOME: folder, TMPDIR: folder, SHELL: '/bin/sh', LANG: 'C.UTF-8', ...sharedFolders };
}
