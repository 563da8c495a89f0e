// The autocommands of the group `nvim.terminal`, which users may remove (`:help default-autocmds`).
import { type ApiValue, asApiDict, Callback } from '../../editor/api-values.ts';
import { defineAutocommands, parsePatterns } from '../../editor/autocommands/define.ts';
import type { EventName } from '../../editor/autocommands/events.ts';
import { runningEvent } from '../../editor/autocommands/fire.ts';
import { autocommandsOf } from '../../editor/autocommands/store.ts';
import type { Context } from '../../editor/context.ts';
import { setOption } from '../../editor/options/access.ts';
import type { AllOptions } from '../../editor/options/values.ts';
import { VimDict } from '../../editor/values.ts';
import { deleteBuffer } from '../../files/buffers/delete.ts';
import { shellWords } from '../../files/shell.ts';
import { expandVariables } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { findChannel } from '../channels/channel.ts';
import { Job } from '../jobs/job.ts';
import { startJob } from '../jobs/start.ts';
import { showNotice } from './notices.ts';
import { type Terminal, terminalsOf } from './terminal.ts';
import { addDefaultMappings } from '../../modes/mappings/defaults.ts';
import { goToPrompt, markPrompt } from './prompts.ts';

type Handler = (ctx: Context, terminal: Terminal | undefined, data: ReadonlyMap<ByteString, ApiValue>) => void;

class DefaultHandler extends Callback {
  constructor(private readonly handle: Handler) {
    super();
  }

  call(ctx: Context, [event]: readonly ApiValue[]): ApiValue {
    const buffer = ctx.editor.buffers.get(runningEvent(ctx)?.bufferId ?? 0);
    this.handle(
      ctx,
      buffer && terminalsOf(ctx.editor).get(buffer),
      asApiDict(asApiDict(event)?.get('data')) ?? new Map(),
    );
    return null;
  }

  describe(): ByteString {
    return '<built in>';
  }
}

const localDefaults: Partial<AllOptions> = {
  ...{ modifiable: false, undolevels: -1, textwidth: 0, wrap: false, list: false },
  ...{ number: false, relativenumber: false, signcolumn: 'no', foldcolumn: '0' },
};

const setDefaults: Handler = (ctx) => {
  for (const [name, value] of Object.entries(localDefaults))
    setOption(ctx, name as keyof AllOptions, value, { scope: 'local' });
  const promptKeys = (['previous', 'next'] as const).map((which) => ({
    modes: 'nxo',
    lhs: which === 'next' ? ']]' : '[[',
    rhs: (current: Context) => goToPrompt(current, which),
    description: `Jump to the ${which} shell prompt`,
  }));
  addDefaultMappings(ctx, promptKeys, ctx.buffer);
};

const startNamedCommand: Handler = (ctx, terminal) => {
  const [, directory = '', command = ''] =
    /^term:\/\/(?:(.*?)\/\/(?:\d+:)?)?(.*)/is.exec(runningEvent(ctx)?.match ?? '') ?? [];
  if (!terminal)
    startJob(
      ctx,
      shellWords(ctx, command),
      VimDict.of({ term: true, cwd: expandVariables(ctx.editor.process, directory) }),
      command,
    );
};

const closeShell: Handler = (ctx, terminal) => {
  const job = terminal && findChannel(ctx, terminal.backend.channel);
  const isPlainShell =
    job instanceof Job &&
    job.words.length === shellWords(ctx).length &&
    job.words.join(' ').endsWith(ctx.options.shell);
  if (terminal?.status === 0 && !terminal.dialect && isPlainShell) deleteBuffer(ctx, terminal.buffer, 'wipe', true);
};

const showExit: Handler = (ctx, terminal) => {
  if (!terminal?.buffer.isValid || terminal.dialect || (terminal.status ?? -1) < 0) return;
  const text = terminal.isJob ? `[Process exited ${terminal.status}]` : '[Terminal closed]';
  showNotice(ctx, terminal.buffer, 'exitmsg', text, terminal.emulator.cursor.line + 1);
};

const answerColorQuery: Handler = (ctx, terminal, data) => {
  const [, which] = /^\x1b\](1[01]);\?$/.exec(String(data.get('sequence'))) ?? [];
  const level = (which === '10') === (ctx.options.background === 'dark') ? 'ffff' : '0000';
  if (which) terminal?.send(`\x1b]${which};rgb:${level}/${level}/${level}${String(data.get('terminator'))}`);
};

const notePrompt: Handler = (ctx, terminal, data) => {
  const [line] = (data.get('cursor') ?? []) as number[];
  if (terminal && String(data.get('sequence')).startsWith('\x1b]133;A')) markPrompt(ctx, terminal.buffer, line);
};

const handlers: readonly (readonly [EventName, pattern: string, description: string, Handler])[] = [
  ['BufReadCmd', 'term://*', 'Start the command that a term:// name holds', startNamedCommand],
  ['TermOpen', '*', 'Give a terminal buffer its own option values', setDefaults],
  ['TermClose', '*', 'Close a plain shell that ended without an error', closeShell],
  ['TermClose', '*', 'Say that the process has ended', showExit],
  ['TermRequest', '*', "Answer questions about the colours from 'background'", answerColorQuery],
  ['TermRequest', '*', 'Mark the prompts of a shell', notePrompt],
];

export function defineTerminalDefaults(ctx: Context): void {
  const store = autocommandsOf(ctx.editor);
  const group = store.defineGroup('nvim.terminal');
  for (const [event, pattern, description, handle] of handlers) {
    const traits = {
      id: store.newId(),
      group,
      action: new DefaultHandler(handle),
      once: false,
      nested: true,
      description,
    };
    defineAutocommands(ctx, [event], parsePatterns(ctx, pattern), traits);
  }
}
