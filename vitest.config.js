import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Imports bundled scripts as byte strings, as the build does. */
const scriptsAsText = {
  name: 'scripts-as-text',
  load: (path) =>
    /\.(lua|vim)$/.test(path) ? `export default ${JSON.stringify({ text: readFileSync(path, 'latin1') })}` : null,
};

export default defineConfig({
  plugins: [scriptsAsText],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // No module holds editor state, so test files can share loaded modules.
    isolate: false,
    // Tests spend much of their time waiting for the programs that they start.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
