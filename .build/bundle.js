// Builds dist/: the program, the start of the core's thread, and the core.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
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

const { outputFiles } = await build({
  entryPoints: ['bin/vimd.ts', 'bin/worker.ts', 'bin/core.ts'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // The core is loaded as a plain script, in which only require() works.
  supported: { 'dynamic-import': false },
  plugins: [scriptsAsText],
  logLevel: 'warning',
  write: false,
});

mkdirSync('dist/runtime', { recursive: true });
for (const { path, contents } of outputFiles) {
  // A file that has not changed keeps its time, and so its code cache.
  if (!readFileSync(path, { flag: 'a+' }).equals(contents)) writeFileSync(path, contents);
}
chmodSync('dist/vimd.cjs', 0o755);
