// Builds dist/: the program, the start of the core's thread, the core, and the library for Node.
import { chmodSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build } from 'esbuild';
import { buildEnglish } from './english.js';
import { write } from './files.js';
import { buildRuntime } from './runtime.js';

/** An imported Lua or Vim script stays a file, which is read when its `text` is asked for. */
const scriptsAsFiles = {
  name: 'scripts-as-files',
  setup: (builder) =>
    builder.onLoad({ filter: /\.(lua|vim)$/ }, ({ path }) => {
      const name = `scripts/${relative('server', path)}`;
      write(`dist/${name}`, readFileSync(path, 'latin1'));
      return {
        contents: `import { BundledScript } from './server/host/bundled-script.ts';
          export default new BundledScript(${JSON.stringify(name)});`,
        resolveDir: '.',
      };
    }),
};

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const slowModules = [
  ...Object.keys(dependencies),
  ...'child_process crypto dns/promises fs http https net os tty util v8 zlib'.split(' ').map((name) => `node:${name}`),
];

/**
 * These stay outside the bundle, and are loaded when one of their named exports is first used, so that a plain import
 * costs nothing at start-up. All other packages are bundled.
 */
const loadOnFirstUse = {
  name: 'load-on-first-use',
  setup: (builder) => {
    builder.onResolve({ filter: new RegExp(`^(${slowModules.join('|')})(/node)?$`) }, ({ path, namespace }) =>
      namespace === 'deferred' ? { path, external: true } : { path, namespace: 'deferred' },
    );
    builder.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
      contents: `let loaded;
        const get = (_, name) => (name === '__esModule' ? undefined : (loaded ??= require('${path}'))[name]);
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

const { outputFiles } = await build({
  entryPoints: ['bin/vimd.ts', 'bin/worker.ts', 'bin/core.ts', 'bin/library.ts'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // Start-up time grows with the size of the source. Names stay, for the stacks in the log.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [scriptsAsFiles, loadOnFirstUse],
  logLevel: 'warning',
  write: false,
});

buildRuntime();
for (const { path, text } of outputFiles) {
  // esbuild escapes other text in strings, but not in regular expressions.
  const ascii = text.replace(/[^\x00-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  write(path, ascii);
}
chmodSync('dist/vimd.cjs', 0o755);
buildEnglish();
