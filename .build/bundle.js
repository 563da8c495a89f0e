// Builds dist/: one bundle for the host thread and one for the core.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Bundled Lua and Vim scripts become byte strings, like all text in the core. */
const scriptsAsText = {
  name: 'scripts-as-text',
  setup: (builder) =>
    builder.onLoad({ filter: /\.(lua|vim)$/ }, ({ path }) => ({
      contents: readFileSync(path, 'latin1'),
      loader: 'text',
    })),
};

await build({
  entryPoints: { core: 'bin/assemble.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  plugins: [scriptsAsText],
  logLevel: 'warning',
});
