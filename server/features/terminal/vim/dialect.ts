// How a terminal behaves that was opened with `term_start()` or `:terminal ++option`: as in Vim 9.0.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { windowsShowing } from '../../../editor/buffers/list.ts';
import type { Context } from '../../../editor/context.ts';
import type { Key, Mode } from '../../../editor/mode.ts';
import { getRegisterText } from '../../../editor/registers/registers.ts';
import { askForExpression } from '../../../modes/command-line/insertion.ts';
import { isInNormalCommand } from '../../../modes/normal/commands.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { encodeKey, Keys, parseKeys, simplifyKey, splitKeys } from '../../../text/keys.ts';
import { findJob } from '../../jobs/job.ts';
import { encodeTerminalKey } from '../keys.ts';
import { type Dialect, type Size, type Terminal, terminalsOf } from '../terminal.ts';
import { obeyProgram } from './program-requests.ts';
import { signalJob } from './signals.ts';

const [controlC, controlN, controlW, controlBackslash] = ['\x03', '\x0e', '\x17', '\x1c'];
const leastSize: Size = { width: 10, height: 2 };
/** How long a job gets to end, once it has been sent the signal that the user chose. */
const killWaitMs = 1000;

/** 'termwinsize' as numbers, with 0 for "as the window". */
export function readSizeOption(value: ByteString): Size & { readonly isFixed: boolean } {
  const [height = 0, width = 0] = value.split(/[xX*]/).map(Number);
  return { width, height, isFixed: /x/i.test(value) };
}

function commandKeyOf({ window }: Context): Key {
  const [key = controlW] = splitKeys(parseKeys(window.options.termwinkey.replace(/^\^(.)$/, '<C-$1>')));
  return simplifyKey(key);
}

export class VimDialect implements Dialect {
  readonly isGuarded = true;
  isFrozen = false;
  /** The signal with which the job may be ended unasked; '' for none. */
  killSignal = '';
  /** What the names of functions that the program may call start with; '' for none. */
  functionPrefix = 'Tapi_';
  /** What a session runs here: '' for the shell, and `NONE` for nothing. */
  restoredProgram = '';
  /** The terminal only holds a pty open. */
  hasNoJob = false;
  /** A command for the editor has been put before the other keys. */
  private isCommandDue = false;

  constructor(
    private readonly ctx: Context,
    private readonly buffer: TextBuffer,
  ) {}

  private get terminal(): Terminal | undefined {
    return terminalsOf(this.ctx.editor).get(this.buffer);
  }

  get isRunning(): boolean {
    return this.terminal?.isRunning ?? false;
  }

  get isJob(): boolean {
    return this.terminal?.isJob ?? false;
  }

  get scrollback(): number {
    return this.buffer.options.termwinscroll;
  }

  get restoringCommand(): ByteString | null {
    const emulator = this.terminal?.emulator;
    if (!emulator || !this.isRunning || this.restoredProgram === 'NONE') return null;
    return `terminal ++curwin ++cols=${emulator.width} ++rows=${emulator.height} ${this.restoredProgram}`;
  }

  sizeIn(room: Size): Size {
    const [window = this.ctx.window] = windowsShowing(this.ctx.editor, this.buffer);
    const wanted = readSizeOption(window.options.termwinsize);
    const along = (axis: keyof Size): number =>
      (wanted.isFixed && wanted[axis]) || Math.max(room[axis], wanted[axis], leastSize[axis]);
    return { width: along('width'), height: along('height') };
  }

  stopIfAllowed(): void {
    const signal = this.hasNoJob ? 'term' : this.killSignal;
    if (signal !== '' && this.signal(signal)) this.ctx.editor.loop.waitUntil(() => !this.isRunning, killWaitMs);
  }

  claimsKeys(ctx: Context): boolean {
    const { isCommandDue } = this;
    this.isCommandDue = false;
    const isBusy = ctx.seat.selection !== undefined || ctx.seat.suspendedInsert !== undefined;
    return this.isRunning && !this.isFrozen && !isCommandDue && !isBusy && !isInNormalCommand(ctx);
  }

  isCommandKey(ctx: Context, key: Key): boolean {
    return key === commandKeyOf(ctx);
  }

  *runCommand(ctx: Context): Mode<boolean> {
    const prefix = commandKeyOf(ctx);
    const key = yield { mappings: 'terminal' };
    const send = (sent: Key): void => this.terminal?.send(encodeTerminalKey(sent, this.terminal.emulator));
    if (key === '.' || (key === prefix && prefix !== controlW)) send(prefix);
    else if (key === controlBackslash) send(key);
    else if (key === controlC) this.signal('kill');
    else if (key === '"') yield* this.sendRegister(ctx);
    else if (key === 'N' || key === controlN) this.isFrozen = true;
    else if (key !== Keys.escape) {
      this.isCommandDue = true;
      ctx.ports.input.putBackKey(ctx, key);
      if (key !== ':') ctx.ports.input.insertKeys(ctx, encodeKey(controlW), { remap: false });
    }
    return !this.isFrozen && !this.isCommandDue;
  }

  hearRequest(sequence: ByteString): void {
    const { ctx, buffer } = this;
    if (sequence.startsWith('\x1b]51;'))
      ctx.editor.loop.schedule(() => obeyProgram(ctx, buffer, this.functionPrefix, sequence.slice(5)));
  }

  private *sendRegister(ctx: Context): Mode<void> {
    const name = yield {};
    if (name !== '=' || (yield* askForExpression(ctx)))
      this.terminal?.send(getRegisterText(ctx, name)?.replaceAll('\n', '\r') ?? '');
  }

  private signal(name: ByteString): boolean {
    const job = findJob(this.ctx, this.buffer.options.channel);
    return job !== undefined && signalJob(this.ctx, job, name);
  }
}
