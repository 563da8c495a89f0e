// Finding the program that hosts the plugins of a language.
import type { Context } from '../../editor/context.ts';
import { findProgram, mayAccess, realPath } from '../../host/disk.ts';
import { expandVariables, headOf, joinPath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { runHelper } from './helper-process.ts';

/** A program, or why there is none. */
export type Detection = readonly [program: ByteString | undefined, reason?: ByteString];

export interface Language {
  /** Of its plugins, in `rplugin/{name}/`. */
  readonly pattern: ByteString;
  /** The environment variable that names the host's log. */
  readonly logVariable: string;
  readonly find: (ctx: Context) => Detection;
  readonly command: (program: ByteString, plugins: readonly ByteString[]) => ByteString[];
  /** The plugin that serves the language's ex commands. */
  readonly scriptPlugin?: ByteString;
}

/** A file in the current folder must not stand in for a module that the host needs. */
const safeImports = 'import sys; sys.path = [each for each in sys.path if each != ""]';

function allPrograms({ editor: { process } }: Context, names: readonly string[]): ByteString[] {
  const folders = (process.environment.get('PATH') ?? '').split(':').filter((folder) => folder.startsWith('/'));
  const paths = names.flatMap((name) => folders.map((folder) => joinPath(folder, name)));
  return paths.filter((path) => mayAccess(process, path, 'execute'));
}

export function findPython(ctx: Context, module: ByteString): Detection {
  const probe = `${safeImports}; import importlib.util; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)`;
  const candidates = allPrograms(ctx, ['pynvim-python', 'python3', 'python']);
  const found = candidates.find((program) => runHelper(ctx, [program, '-c', probe, module]).status === 0);
  if (found !== undefined) return [found];
  const reasons = candidates.map((program) => `${program} does not have the "${module}" module.`);
  return [undefined, `Could not load Python :\n${reasons.join('\n') || 'python3 was not found in $PATH.'}`];
}

function findNodeHost(ctx: Context): Detection {
  const { process } = ctx.editor;
  const [node, host] = ['node', 'neovim-node-host'].map((name) => findProgram(process, name));
  if (node === undefined) return [undefined, 'node was not found in $PATH'];
  const globalPackages = joinPath(headOf(headOf(realPath(process, node) ?? node)), 'lib/node_modules');
  const script = realPath(process, host ?? joinPath(globalPackages, 'neovim/bin/cli.js'));
  return script === undefined ? [undefined, 'the npm package "neovim" is not installed globally'] : [script];
}

export const languages: Readonly<Record<string, Language>> = {
  python3: {
    pattern: '*',
    logVariable: '$NVIM_PYTHON_LOG_FILE',
    find: (ctx) => findPython(ctx, 'pynvim'),
    command: (program, plugins) => [program, '-c', `${safeImports}; import pynvim; pynvim.start_host()`, ...plugins],
    scriptPlugin: 'script_host.py',
  },
  node: {
    pattern: '*',
    logVariable: '$NVIM_NODE_LOG_FILE',
    find: findNodeHost,
    command: (program) => (program.endsWith('.js') ? ['node', program] : [program]),
  },
};

/** `g:{name}_host_prog` comes first. */
export function detectHost(ctx: Context, name: string, find = languages[name].find): Detection {
  const { variables, process, isRestricted } = ctx.editor;
  if (isRestricted) return [undefined, 'programs may not be started under -Z'];
  const given = variables.get(`${name}_host_prog`);
  return typeof given === 'string' ? [expandVariables(process, given)] : find(ctx);
}
