// Builds what needs the core to be built first, or runs in browsers: the library's types, its browser form, and the page.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { methodTypes } from './library-types.js';

const { tables } = createRequire(import.meta.url)('../dist/core.cjs');
writeFileSync('dist/methods.d.cts', methodTypes(tables.methods));
writeFileSync(
  'dist/library.d.cts',
  readFileSync('clients/node/index.d.ts', 'utf8').replace('methods.js', 'methods.cjs'),
);

await build({
  entryPoints: { browser: 'clients/web/library.ts', 'web/page': 'clients/web/page.ts' },
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  target: 'es2022',
  minifyWhitespace: true,
  inject: ['clients/web/buffer-global.ts'],
  logLevel: 'warning',
});
for (const name of ['index.html', 'page.css', 'icon.svg']) copyFileSync(`clients/web/${name}`, `dist/web/${name}`);
