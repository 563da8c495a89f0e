// The terminal client. It knows the server only through the protocol, so it works with Neovim too.
import type { ReadStream, WriteStream } from 'node:tty';
import { type ClientSession, RemoteError } from '../../protocol/session.ts';
import type { WireValue } from '../../protocol/values.ts';
import { ScreenModel } from '../screen/screen-model.ts';
import { Answers } from './answers.ts';
import { InputDecoder, type InputEvent } from './input-decoder.ts';
import { Painter } from './painter.ts';
import { terminalType } from './terminal-type.ts';

export interface TerminalDevice {
  readonly input: ReadStream;
  readonly output: WriteStream;
}

/** The other screen, no wrapping, bracketed paste, focus and theme reports, and both of the modern key encodings. */
const enterSequence = '\x1b[?1049h\x1b[22;0t\x1b[?7l\x1b[?2004h\x1b[?1004h\x1b[?2031h\x1b[>1u\x1b[>4;2m';
const leaveSequence =
  '\x1b[>4m\x1b[<u\x1b[?1002;1003;1006;1004;2004;2031l\x1b[?7h\x1b[0m\x1b[0 q\x1b[?25h\x1b[23;0t\x1b[?1049l';
const defaultEscapeMs = 50;

/** One stay at one server. */
export class Tui {
  /** Set if the server has told the client to go, as `:detach` does. */
  exitCode: number | undefined;
  /** Set if it has told the client to go to another server. */
  nextServer: string | undefined;
  private readonly type = terminalType(process.env);
  private readonly model = new ScreenModel();
  private readonly painter = new Painter(this.model);
  private readonly decoder = new InputDecoder();
  private readonly answers: Answers;
  private escapeTimer: NodeJS.Timeout | undefined;
  private isActive = false;
  private isRgb = false;

  constructor(
    private readonly session: ClientSession,
    private readonly device: TerminalDevice,
  ) {
    this.answers = new Answers(session, (bytes) => this.write(bytes));
  }

  /** Attaches with these further UI options, and runs until the connection ends. The terminal is restored on any exit. */
  async run(options: Readonly<Record<string, WireValue | undefined>>): Promise<void> {
    const { session, device, type } = this;
    const restore = (): void => this.setActive(false);
    const receive = (chunk: Buffer): void => this.receive(chunk.toString('latin1'), false);
    const resize = (): void => {
      session.notify('nvim_ui_try_resize', ...this.size);
      this.repaint();
    };
    process.on('exit', restore).on('SIGWINCH', resize);
    device.input.on('data', receive).resume();
    this.setActive(true);
    this.answers.ask(type.hasTrueColor === undefined);
    session.onNotification = (method, values) => {
      if (method === 'redraw') this.redraw(values as WireValue[][]);
      if (method === 'vimd_exit') this.exitCode = Number(values[0]);
    };
    const terminal = {
      term_name: type.name,
      term_colors: type.colorCount,
      stdin_tty: true,
      stdout_tty: Boolean(device.output.isTTY),
    };
    session.notify('nvim_set_client_info', 'vimd-tui', {}, 'ui', {}, { pid: process.pid });
    session.notify('nvim_ui_attach', ...this.size, {
      ext_linegrid: true,
      ext_termcolors: true,
      rgb: false,
      ...terminal,
      ...options,
    });
    if (type.hasTrueColor) this.answers.suggest('termguicolors', true);
    await session.closed;
    process.off('exit', restore).off('SIGWINCH', resize);
    device.input.off('data', receive).pause();
    restore();
  }

  private get size(): [number, number] {
    return [this.device.output.columns || 80, this.device.output.rows || 24];
  }

  private write(bytes: string): void {
    this.device.output.write(bytes, 'latin1');
  }

  private setActive(isActive: boolean): void {
    if (isActive === this.isActive) return;
    this.isActive = isActive;
    this.write(isActive ? enterSequence : this.painter.undoSettings() + leaveSequence);
    this.device.input.setRawMode(isActive);
    this.painter.forget();
  }

  private repaint(): void {
    this.painter.forgetCells();
    if (this.isActive) this.write(this.painter.frame());
  }

  private redraw(events: readonly WireValue[][]): void {
    for (const [name, ...calls] of events as [string, ...WireValue[][]][]) {
      for (const values of calls) {
        if (name === 'flush' && this.isActive) this.write(this.painter.frame());
        else if (name === 'bell') this.write('\x07');
        else if (name === 'ui_send') this.write(values[0] as string);
        else if (name === 'error_exit') this.exitCode = Number(values[0]);
        else if (name === 'connect' || name === 'restart') this.nextServer = values[0] as string;
        else if (name === 'chdir') followDirectory(values[0] as string);
        else if (name === 'suspend') this.suspend();
        else this.model.apply(name, values);
      }
    }
    const isRgb = this.model.options.get('termguicolors') === true;
    if (isRgb !== this.isRgb) this.session.notify('nvim_ui_set_option', 'rgb', (this.isRgb = isRgb));
  }

  private suspend(): void {
    this.setActive(false);
    // The process stops inside this call, and goes on from here when the shell resumes it.
    process.kill(0, 'SIGTSTP');
    this.setActive(true);
    this.session.notify('nvim_ui_try_resize', ...this.size);
    this.session.notify('nvim_ui_set_focus', true);
    this.repaint();
  }

  private receive(bytes: string, isFinal: boolean): void {
    clearTimeout(this.escapeTimer);
    let keys = '';
    const sendKeys = (): void => void (keys && this.session.notify('nvim_input', keys), (keys = ''));
    for (const event of this.decoder.push(bytes, isFinal)) {
      if (event.kind === 'keys') keys += event.keys;
      else this.forward((sendKeys(), event));
    }
    sendKeys();
    if (!this.decoder.isWaiting) return;
    const { options } = this.model;
    const delay = options.get('ttimeout') === false ? 0 : Number(options.get('ttimeoutlen') ?? -1);
    this.escapeTimer = setTimeout(() => this.receive('', true), delay < 0 ? defaultEscapeMs : delay);
  }

  private paste(text: string, phase: number): void {
    this.session.request('nvim_paste', text, true, phase).catch((error: Error) => {
      if (error instanceof RemoteError)
        this.session.notify('nvim_echo', [[`paste: ${error.message}`]], true, { err: true });
    });
  }

  private forward(event: Exclude<InputEvent, { kind: 'keys' }>): void {
    const { session } = this;
    if (event.kind === 'paste') this.paste(event.text, event.phase);
    else if (event.kind === 'focus') session.notify('nvim_ui_set_focus', event.isFocused);
    else if (event.kind === 'answer') this.answers.take(event.sequence);
    else session.notify('nvim_input_mouse', event.button, event.action, event.modifiers, 0, event.row, event.column);
  }
}

/** Terminals open new tabs in the directory of the program in front. */
function followDirectory(path: string): void {
  try {
    process.chdir(Buffer.from(path, 'latin1').toString());
  } catch {
    // The server is on another machine.
  }
}
