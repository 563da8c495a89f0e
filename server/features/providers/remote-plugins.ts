// `remote#host#…` and the manifest (`:help remote-plugin-manifest`), which has the form that Neovim's has.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportingErrors, showMessage } from '../../editor/messages.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import { defineUserCommand } from '../../ex/user-commands/define.ts';
import { exists, realPath, systemErrorText, systemPath } from '../../host/disk.ts';
import { absolutePath, headOf, joinPath } from '../../host/paths.ts';
import { userFolder } from '../../host/standard-paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toDict, toList, toText } from '../../vimscript/arguments.ts';
import type { AutoloadLibrary } from '../../vimscript/runtime/autoload.ts';
import { findJob } from '../jobs/job.ts';
import {
  hostNamed,
  hostsOf,
  isRunning,
  loadFailure,
  pluginPaths,
  pluginsOf,
  registerHost,
  requireHost,
} from './hosts.ts';
import { quoted } from './remote-definitions.ts';

const definerNames: Readonly<Record<string, string | undefined>> = {
  command: 'Command',
  autocmd: 'Autocmd',
  function: 'Function',
};

function manifestPath({ editor: { process } }: Context): ByteString {
  const given = process.environment.get('NVIM_RPLUGIN_MANIFEST');
  return given ? absolutePath(process, given) : joinPath(userFolder(process, 'data'), 'rplugin.vim');
}

function registerPlugin(ctx: Context, host: ByteString, path: ByteString, specs: VimList): void {
  if (pluginPaths(ctx, host).includes(path)) throw new VimError(`Plugin "${path}" is already registered`);
  const known = hostsOf(ctx.editor).get(host);
  if (known && isRunning(ctx, known)) throw new VimError(`Host "${host}" is already running`);
  for (const spec of specs.items) {
    const [type, name, sync, options] = ['type', 'name', 'sync', 'opts'].map((key) => toDict(spec).get(key) ?? 0);
    const definer = definerNames[toText(type)];
    if (definer === undefined) throw new VimError(`Invalid declaration type: ${toText(type)}`);
    const pattern = type === 'autocmd' ? [toDict(options).get('pattern') ?? '*'] : [];
    const method = [path, type, name, ...pattern].map((part) => toText(part)).join(':');
    ctx.ports.script.call(ctx, `remote#define#${definer}OnHost`, [host, method, sync, name, options]);
  }
  pluginsOf(ctx, host).items.push(VimDict.of({ path, specs }));
}

function cloneHost(ctx: Context, name: ByteString, original: ByteString): void {
  hostsOf(ctx.editor).set(name, { ...hostNamed(ctx, original), channel: undefined });
}

/** Asks a fresh copy of a host what its plugins define, and gives that as lines of the manifest. */
function declarationsOf(ctx: Context, host: ByteString): ByteString[] {
  const { script } = ctx.ports;
  const found = script.findRuntimeFiles(ctx, `rplugin/${host}/${hostNamed(ctx, host).pattern}`, true);
  const resolved = found.map((path) => realPath(ctx.editor.process, path) ?? path);
  const paths = [...new Set(resolved)].filter((path) => !path.endsWith('/__pycache__'));
  if (paths.length === 0) return [];
  const clone = `${host}-registration-clone`;
  cloneHost(ctx, clone, host);
  pluginsOf(ctx, clone).items.splice(0, Infinity, ...paths.map((path) => VimDict.of({ path, specs: new VimList() })));
  const lines: ByteString[] = [];
  const names: ByteString[] = [];
  let channel: number | undefined;
  try {
    channel = requireHost(ctx, clone);
    for (const path of paths) {
      const specs = script.call(ctx, 'rpcrequest', [channel, 'specs', path]);
      if (!(specs instanceof VimList)) continue;
      const rows = specs.items.map((spec) => `      \\ ${toText(script.call(ctx, 'string', [spec]))},`);
      lines.push(`call remote#host#RegisterPlugin(${quoted(host)}, ${quoted(path)}, [`, ...rows, '     \\ ])');
      names.push(quoted(path.replace(/^.*\//, '')));
    }
  } finally {
    hostsOf(ctx.editor).delete(clone);
    if (channel !== undefined) findJob(ctx, channel)?.stop();
  }
  showMessage(ctx, `remote/host: ${host} host registered plugins [${names.join(', ')}]`, { history: true });
  return lines;
}

function updateManifest(ctx: Context): void {
  const { process } = ctx.editor;
  const lines: ByteString[] = [];
  for (const host of [...hostsOf(ctx.editor).keys()].sort())
    reportingErrors(ctx, () => lines.push(`" ${host} plugins`, ...declarationsOf(ctx, host), ''));
  const path = manifestPath(ctx);
  try {
    mkdirSync(systemPath(process, headOf(path)), { recursive: true, mode: 0o700 });
    writeFileSync(systemPath(process, path), lines.join('\n'), 'latin1');
  } catch (error) {
    throw new VimError(`E482: Can't open file ${path} for writing: ${systemErrorText(error)}`);
  }
  showMessage(ctx, `remote/host: generated rplugin manifest: ${path}`, { history: true });
}

const done = (_outcome: void): VimValue => 0;

export const hostLibrary: AutoloadLibrary = () => ({
  Register: (ctx, name, pattern, factory) => done(registerHost(ctx, toText(name), toText(pattern), factory)),
  RegisterClone: (ctx, name, original) => done(cloneHost(ctx, toText(name), toText(original))),
  RegisterPlugin: (ctx, host, path, specs) => done(registerPlugin(ctx, toText(host), toText(path), toList(specs))),
  Require: (ctx, name) => requireHost(ctx, toText(name)),
  IsRunning: (ctx, name) => Number(isRunning(ctx, hostNamed(ctx, toText(name)))),
  PluginsForHost: (ctx, name) => pluginsOf(ctx, toText(name)),
  LoadErrorForHost: (_ctx, name, logVariable) => loadFailure(toText(name), toText(logVariable)),
  UpdateRemotePlugins: (ctx) => done(updateManifest(ctx)),
});

/** A step of start-up, before the plugins of 'runtimepath'. */
export function loadRemotePlugins(ctx: Context): void {
  const { variables, process } = ctx.editor;
  if (variables.get('loaded_remote_plugins') !== undefined) return;
  const path = manifestPath(ctx);
  variables.set('loaded_remote_plugins', path);
  defineUserCommand(ctx, {
    name: 'UpdateRemotePlugins',
    replacement: 'call remote#host#UpdateRemotePlugins()',
    traits: { argumentCount: '0', bar: true },
    replaces: true,
  });
  if (exists(process, path)) ctx.ports.script.sourceFile(ctx, path);
}
