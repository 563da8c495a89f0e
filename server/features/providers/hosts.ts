// Plugin hosts (`:help remote-plugin-hosts`), each started when something first needs it.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toList, toNumber, toText } from '../../vimscript/arguments.ts';
import type { AutoloadLibrary } from '../../vimscript/runtime/autoload.ts';
import { findChannel } from '../channels/channel.ts';
import { findJob } from '../jobs/job.ts';
import { commandWords, startJob } from '../jobs/start.ts';
import { detectHost, languages } from './languages.ts';
import { setProviderStatus, statusVariable } from './provider.ts';

export interface PluginHost {
  readonly pattern: ByteString;
  /** Gives the channel. */
  readonly start: (ctx: Context, name: ByteString) => number;
  channel?: number;
}

export const hostsOf = attached(
  (_editor: Editor) =>
    new Map<ByteString, PluginHost>(
      Object.entries(languages).map(([language, { pattern }]) => [
        language,
        { pattern, start: (ctx, name) => startLanguageHost(ctx, language, pluginPaths(ctx, name)) },
      ]),
    ),
);

const pluginListsOf = attached((_editor: Editor) => new Map<ByteString, VimList>());

/** Dictionaries of `path` and `specs`. */
export function pluginsOf(ctx: Context, host: ByteString): VimList {
  const lists = pluginListsOf(ctx.editor);
  const list = lists.get(host) ?? new VimList();
  lists.set(host, list);
  return list;
}

export function pluginPaths(ctx: Context, host: ByteString): ByteString[] {
  return pluginsOf(ctx, host).items.map((plugin) => toText((plugin as VimDict).get('path') ?? ''));
}

export function hostNamed(ctx: Context, name: ByteString): PluginHost {
  const host = hostsOf(ctx.editor).get(name);
  if (!host) throw new VimError(`No host named "${name}" is registered`);
  return host;
}

export function isRunning(ctx: Context, { channel }: PluginHost): boolean {
  return channel !== undefined && findChannel(ctx, channel) !== undefined;
}

/** A host that has ended is started again. */
export function requireHost(ctx: Context, name: ByteString): number {
  const host = hostNamed(ctx, name);
  if (host.channel === undefined || !isRunning(ctx, host)) host.channel = host.start(ctx, name);
  return host.channel;
}

export function loadFailure(host: ByteString, logVariable: ByteString): ByteString {
  return `Failed to load ${host} host. To see what happened, start the editor with ${logVariable} set and read that file.`;
}

/** Starts a program and waits until it answers as a host. */
export function startHost(ctx: Context, command: VimValue, name: ByteString, logVariable: ByteString): number {
  const options = VimDict.of({ rpc: true, stderr_buffered: true });
  const job = startJob(ctx, commandWords(ctx, command), options, name);
  try {
    if (job.peer?.requestAlone(ctx, 'poll', []) === 'ok') return job.id;
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
  job.stop();
  ctx.editor.loop.waitUntil(() => job.status !== undefined, 3000);
  const complaints = toList(options.get('stderr') ?? new VimList()).items;
  throw new VimError([loadFailure(name, logVariable), ...complaints].join('\n').trim());
}

const programsOf = attached((_editor: Editor) => new Map<string, ByteString>());

function findHostProgram(ctx: Context, language: string): ByteString | undefined {
  const programs = programsOf(ctx.editor);
  const program = programs.get(language) ?? detectHost(ctx, language)[0];
  if (program !== undefined) programs.set(language, program);
  return program;
}

function startLanguageHost(ctx: Context, language: string, plugins: readonly ByteString[]): number {
  const { command, logVariable } = languages[language];
  const isOff = (ctx.editor.variables.get(statusVariable(language)) ?? 2) !== 2;
  const program = isOff ? undefined : findHostProgram(ctx, language);
  if (program === undefined)
    throw new VimError(`E319: No "${language}" provider found. Run ":checkhealth vim.provider"`);
  return startHost(ctx, new VimList(command(program, plugins)), language, logVariable);
}

/** `provider#{language}#…` */
export function languageLibrary(language: string): AutoloadLibrary {
  return (loader) => {
    if (loader.editor.variables.get(statusVariable(language)) === undefined)
      setProviderStatus(loader, language, findHostProgram(loader, language) !== undefined);
    const { scriptPlugin } = languages[language];
    let channel: number | undefined;
    return {
      Prog: (ctx) => findHostProgram(ctx, language) ?? '',
      Detect: (ctx) => {
        const [program = '', reason = ''] = detectHost(ctx, language);
        return new VimList([program, reason]);
      },
      Require: (ctx, host) =>
        startLanguageHost(ctx, language, pluginPaths(ctx, toText((host as VimDict).get('name') ?? language))),
      Call: (ctx, method, values) => {
        if (scriptPlugin === undefined) throw new VimError(`The ${language} provider runs only remote plugins`);
        if (channel === undefined || !findChannel(ctx, channel))
          channel = startLanguageHost(ctx, language, [scriptPlugin]);
        const { script } = ctx.ports;
        const given = toList(values).items.map((value) => script.toApi(ctx, value));
        const peer = findJob(ctx, channel)?.peer;
        return script.fromApi(ctx, peer?.requestAlone(ctx, `python_${toText(method)}`, given) ?? null);
      },
    };
  };
}

/** `factory` is a channel, or a function that opens one. */
export function registerHost(ctx: Context, name: ByteString, pattern: ByteString, factory: VimValue): void {
  const start = (starter: Context, startedName: ByteString): number => {
    if (typeof factory === 'number') return factory;
    return toNumber(starter.ports.script.call(starter, factory, [VimDict.of({ name: startedName, orig_name: name })]));
  };
  hostsOf(ctx.editor).set(name, { pattern, start });
}
