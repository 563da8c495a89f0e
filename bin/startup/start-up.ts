// The steps from an empty editor to VimEnter, in the order of `:help initialization`.
import { refitWindows } from '../../server/editor/windows/layout.ts';
import { startStepping } from '../../server/features/debugger/commands.ts';
import { compareStartupWindows, diffLayout, prepareDiff } from '../../server/features/diff/startup.ts';
import { isatty } from 'node:tty';
import { parseAddress } from '../../protocol/address.ts';
import { enableByDefault } from '../../server/features/filetypes/filetypes.ts';
import { enableSyntaxByDefault } from '../../server/features/syntax/commands.ts';
import { loadRemotePlugins } from '../../server/features/providers/remote-plugins.ts';
import { readShada } from '../../server/features/shada/store.ts';
import { exists } from '../../server/host/disk.ts';
import { announceUi } from '../../server/screen/ui/attachment.ts';
import { uisOf } from '../../server/screen/ui/ui.ts';
import { fireEvent } from '../../server/editor/autocommands/fire.ts';
import { exitEditor } from '../../server/editor/buffers/exit.ts';
import type { Context } from '../../server/editor/context.ts';
import { EditorExit } from '../../server/editor/errors.ts';
import { SpecialScript } from '../../server/editor/execution.ts';
import { showWarning } from '../../server/editor/messages.ts';
import { standardStreamsChannel } from '../../server/features/channels/channel.ts';
import { openRpcChannel } from '../../server/features/channels/open.ts';
import { serverAddresses, startServer } from '../../server/features/channels/servers.ts';
import { takeServerName } from '../../server/features/client-server/state.ts';
import { openStartupWindows, setStartupArguments } from '../../server/files/buffers/startup.ts';
import { HostError } from '../../server/host/host-link.ts';
import { readDescriptor } from '../../server/host/process.ts';
import type { ByteString } from '../../server/text/bytes.ts';
import { escapeFileName } from '../../server/text/file-pattern.ts';
import { loadPlugins } from '../../server/vimscript/scripts/packages.ts';
import { type Arguments, programName } from '../arguments.ts';
import { addDefaults } from '../assemble.ts';
import { runTask } from '../main-loop.ts';
import {
  readNamedConfiguration,
  readProjectConfiguration,
  readSystemConfiguration,
  readUserConfiguration,
} from './configuration.ts';
import { setMachineDefaults, setRedirectionDefaults } from './defaults.ts';
import { applyEarlyFlags, applyKeyFlags, applyLateFlags } from './flags.ts';
import { inputDescriptor, recordTypedKeys, runBatch, runLuaScript, typeScriptFile } from './scripts.ts';
import { watchSignals } from './signals.ts';
import { Timings } from './timings.ts';
import { startWithRecovery } from '../../server/features/journal/declarations.ts';

/** Returns once the editor is running. A script (`-es`, `-l`) runs to its end here, and `EditorExit` is thrown. */
export function startUp(ctx: Context, options: Arguments): void {
  const { editor } = ctx;
  const { switches } = options;
  editor.purpose = options.lua ? 'lua' : switches.has('silent') ? 'batch' : 'server';
  ctx.seat.isExMode = options.exMode !== undefined;
  editor.seating.isPerUi = switches.has('seats');
  editor.isRestricted = switches.has('restricted');
  const timings = new Timings(ctx, options.timingFile);
  // A step that fails shows its error, and start-up goes on.
  const step = (name: string, action: () => void): void => {
    runTask(ctx, action);
    timings.note(name);
  };

  step('setting defaults', () => setMachineDefaults(ctx, switches.has('clean')));
  step('parsing arguments', () => applyEarlyFlags(ctx, options));
  openChannels(ctx, options);
  step('registering the name', () => nameServer(ctx, options));
  watchSignals(ctx);
  recordTypedKeys(ctx, options);
  if (switches.has('embed') && !switches.has('headless')) step('waiting for UI', () => waitForUi(ctx));
  step('adding default mappings', () => (addDefaults(ctx), applyKeyFlags(ctx, options)));
  if (switches.has('debug')) startStepping(editor);
  const textInput = textDescriptor(ctx, options);
  const files = switches.has('diff') ? prepareDiff(ctx, options.files) : options.files;
  step('expanding arguments', () => setStartupArguments(ctx, files, textInput !== undefined));
  for (const command of options.earlyCommands) step('--cmd commands', () => runCommand(ctx, command, true));
  const usesFiletypes = options.config !== 'NONE' || switches.has('clean');
  if (usesFiletypes) step('enabling filetype plugins', () => enableByDefault(ctx, ['plugin', 'indent']));
  step('sourcing vimrc file(s)', () => readConfiguration(ctx, options));
  if (usesFiletypes) step('enabling filetype detection', () => enableByDefault(ctx, ['detection']));
  if (usesFiletypes) step('enabling syntax', () => enableSyntaxByDefault(ctx));
  editor.vimVariables.set('vim_did_init', 1);
  if (ctx.options.loadplugins) step('loading remote plugins', () => loadRemotePlugins(ctx));
  step('loading plugins', () => ctx.options.loadplugins && loadPlugins(ctx));
  step('inits 3', () => (setRedirectionDefaults(ctx), applyLateFlags(ctx, options)));
  if (ctx.options.shada !== '') step('reading ShaDa', () => readShada(ctx, '', false));
  const open = (): void => openBuffers(ctx, options, textInput);
  step('opening buffers', switches.has('recover') ? () => startWithRecovery(ctx, open) : open);
  if (options.errorFile !== undefined) step('reading errors', () => readErrorFile(ctx));
  for (const command of startupCommands(options))
    step('executing command arguments', () => runCommand(ctx, command, false));
  if (options.notice) showWarning(ctx, options.notice);
  editor.phase = 'running';
  editor.vimVariables.set('vim_did_enter', 1);
  step('VimEnter autocommands', () => fireEvent(ctx, 'VimEnter'));
  step('UIEnter autocommands', () => uisOf(ctx.seat).forEach((ui) => announceUi(ctx, 'UIEnter', ui)));
  step('--- NVIM STARTED ---', () => typeScriptFile(ctx, options));

  if (options.lua) exitEditor(ctx, runLuaScript(ctx, options.lua));
  if (options.exMode && !switches.has('embed') && (switches.has('silent') || !switches.has('headless')))
    exitEditor(ctx, runBatch(ctx, options));
}

function openChannels(ctx: Context, { listen, switches, certificate }: Arguments): void {
  const { host, process } = ctx.editor;
  const inherited = process.environment.get('NVIM_LISTEN_ADDRESS') || undefined;
  process.environment.delete('NVIM_LISTEN_ADDRESS');
  const addresses = listen.length > 0 ? [...listen] : [inherited];
  if (switches.has('web') && !listen.some((address) => parseAddress(address).kind === 'websocket'))
    addresses.push(`${certificate ? 'wss' : 'ws'}://127.0.0.1:0`);
  for (const address of addresses) {
    try {
      startServer(ctx, address);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      // Nobody asked for the default address, so the editor can do without it.
      if (address !== undefined)
        refuseAddress(
          ctx,
          listen.length === 0 && address === inherited ? '$NVIM_LISTEN_ADDRESS' : 'to --listen',
          address,
          error,
        );
    }
  }
  if (!switches.has('embed')) return;
  openRpcChannel(ctx, standardStreamsChannel, 'stdio', host.call('openStandardStreams', { isRpc: true }), true);
}

/** An embedded editor or a script is its starter's own affair, so it takes a name only when it is given one. */
function nameServer(ctx: Context, { serverName, switches }: Arguments): void {
  const isPrivate = switches.has('embed') || ctx.editor.purpose !== 'server' || serverAddresses(ctx).length === 0;
  const name = serverName ?? (isPrivate ? '' : programName(ctx.editor.process.arguments));
  if (name !== '') takeServerName(ctx, name);
}

function refuseAddress(ctx: Context, source: string, address: ByteString, error: HostError): never {
  const program = programName(ctx.editor.process.arguments);
  ctx.editor.process.write('stderr', `${program}: Failed ${source}: ${error.message}: "${address}"\n`);
  throw new EditorExit(1);
}

/** Clients set variables and ask questions meanwhile, and expect no configuration to have run. */
function waitForUi(ctx: Context): void {
  const { loop, interrupt } = ctx.editor;
  ctx.editor.isAwaitingUi = true;
  refitWindows(ctx);
  while (loop.waitUntil(() => ctx.ports.display.attachedChannels(ctx).length > 0) !== 'done') interrupt.clear();
}

function runCommand(ctx: Context, command: ByteString, isEarly: boolean): void {
  ctx.ports.script.execute(ctx, command, {
    label: isEarly ? 'pre-vimrc command line' : 'command line',
    origin: { scriptId: isEarly ? SpecialScript.earlyArgument : SpecialScript.argument, line: 0 },
  });
}

function readConfiguration(ctx: Context, { config, switches }: Arguments): void {
  if (config !== undefined) return readNamedConfiguration(ctx, config);
  if (switches.has('clean') || ctx.editor.purpose !== 'server') return;
  readSystemConfiguration(ctx);
  readUserConfiguration(ctx);
  readProjectConfiguration(ctx);
}

/** Where the text of the first buffer comes from, if not from a file. */
function textDescriptor(ctx: Context, { switches, exMode, keysIn, lua }: Arguments): number | undefined {
  const descriptor = inputDescriptor(ctx);
  const isOurs = !switches.has('embed') || descriptor !== 0;
  const isImplied =
    !switches.has('headless') && exMode !== 'commands' && keysIn !== '-' && !lua && isOurs && !isatty(descriptor);
  return isImplied || (isOurs && switches.has('readsInput')) ? descriptor : undefined;
}

function openBuffers(ctx: Context, { windows, switches, files }: Arguments, textInput: number | undefined): void {
  const standardInput = textInput === undefined ? undefined : Buffer.concat([...readDescriptor(textInput)]);
  const isDiff = switches.has('diff');
  const layout = windows?.layout ?? (isDiff ? diffLayout(ctx) : undefined);
  openStartupWindows(ctx, { ...windows, layout, standardInput, readOnly: switches.has('readOnly') });
  if (isDiff) compareStartupWindows(ctx);
  // A program such as xargs leaves an empty standard input, which nobody wants to see in place of the files.
  if (standardInput?.length === 0 && files.length > 0)
    ctx.ports.script.execute(ctx, 'silent! buffer 2 | silent! bwipeout 1');
}

function readErrorFile(ctx: Context): void {
  const isThere = exists(ctx.editor.process, ctx.options.errorfile);
  runTask(ctx, () => runCommand(ctx, 'cfile', false));
  if (!isThere) exitEditor(ctx, 3);
}

function startupCommands({ tag, commands }: Arguments): ByteString[] {
  return [
    ...(tag === undefined ? [] : [`tag ${tag}`]),
    ...commands.map((command) => (typeof command === 'string' ? command : `source ${escapeFileName(command.source)}`)),
  ];
}
