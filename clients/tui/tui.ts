// The terminal client. It knows the server only through the protocol, so it works with Neovim too.
import type { ReadStream, WriteStream } from 'node:tty';
import type { ClientSession } from '../../protocol/session.ts';
import type { WireMap, WireValue } from '../../protocol/values.ts';
import { ScreenModel } from '../screen/screen-model.ts';
import { InputDecoder, type InputEvent } from './input-decoder.ts';
import { Painter } from './painter.ts';

export interface TerminalDevice {
  readonly input: ReadStream;
  readonly output: WriteStream;
}

/** The other screen, no wrapping, bracketed paste, focus reports, and both of the modern key encodings. */
const enterSequence = '\x1b[?1049h\x1b[22;0t\x1b[?7l\x1b[?2004h\x1b[?1004h\x1b[>1u\x1b[>4;2m';
const leaveSequence =
  '\x1b[>4m\x1b[<u\x1b[?1002;1003;1006;1004;2004l\x1b[?7h\x1b[0m\x1b[0 q\x1b[?25h\x1b[23;0t\x1b[?1049l';
const backgroundQuery = '\x1b]11;?\x07';
const defaultEscapeMs = 50;

export class Tui {
  /** Set if the server has told the client to go, as `:detach` does. */
  exitCode: number | undefined;
  private readonly model = new ScreenModel();
  private readonly painter = new Painter(this.model);
  private readonly decoder = new InputDecoder();
  private escapeTimer: NodeJS.Timeout | undefined;
  private isActive = false;

  constructor(
    private readonly session: ClientSession,
    private readonly device: TerminalDevice,
  ) {}

  /** Attaches with these further UI options, and runs until the connection ends. The terminal is restored on any exit. */
  async run(options: Readonly<Record<string, WireValue | undefined>>): Promise<void> {
    const { session, device } = this;
    const restore = (): void => this.setActive(false);
    process.on('exit', restore);
    this.setActive(true);
    this.write(backgroundQuery);
    session.onNotification = (method, values) => {
      if (method === 'redraw') this.redraw(values as WireValue[][]);
      if (method === 'vimd_exit') this.exitCode = Number(values[0]);
    };
    device.input.on('data', (chunk: Buffer) => this.receive(chunk.toString('latin1'), false));
    device.output.on('resize', () => session.notify('nvim_ui_try_resize', ...this.size));
    const terminal = { term_name: process.env.TERM ?? '', term_colors: 256, stdin_tty: true, stdout_tty: true };
    session.notify('nvim_ui_attach', ...this.size, {
      ext_linegrid: true,
      ext_termcolors: true,
      rgb: true,
      ...terminal,
      ...options,
    });
    session.notify('nvim_set_client_info', 'vimd-tui', {}, 'ui', {}, { pid: process.pid });
    await session.closed;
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
    this.write(isActive ? enterSequence : leaveSequence);
    this.device.input.setRawMode(isActive);
    this.painter.forget();
  }

  private redraw(events: readonly WireValue[][]): void {
    for (const [name, ...calls] of events as [string, ...WireValue[][]][]) {
      for (const values of calls) {
        if (name === 'flush' && this.isActive) this.write(this.painter.frame());
        else if (name === 'bell') this.write('\x07');
        else if (name === 'ui_send') this.write(values[0] as string);
        else if (name === 'error_exit') this.exitCode = Number(values[0]);
        else if (name === 'suspend') this.suspend();
        else this.model.apply(name, values);
      }
    }
  }

  private suspend(): void {
    this.setActive(false);
    // The process stops inside this call, and goes on from here when the shell resumes it.
    process.kill(0, 'SIGTSTP');
    this.setActive(true);
    this.session.notify('nvim_ui_try_resize', ...this.size);
    this.write(this.painter.frame());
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
    const delay = Number(this.model.options.get('ttimeoutlen') ?? defaultEscapeMs);
    if (this.decoder.isWaiting)
      this.escapeTimer = setTimeout(() => this.receive('', true), delay < 0 ? defaultEscapeMs : delay);
  }

  private forward(event: Exclude<InputEvent, { kind: 'keys' }>): void {
    const { session } = this;
    if (event.kind === 'paste') session.notify('nvim_paste', event.text, true, -1);
    else if (event.kind === 'focus') session.notify('nvim_ui_set_focus', event.isFocused);
    else if (event.kind === 'mouse')
      session.notify('nvim_input_mouse', event.button, event.action, event.modifiers, 0, event.row, event.column);
    else this.takeAnswer(event.sequence).catch(() => {});
  }

  /** 'background' follows the terminal's colour, unless the user has set it. */
  private async takeAnswer(sequence: string): Promise<void> {
    const { session } = this;
    session.notify('nvim_ui_term_event', 'termresponse', sequence);
    const levels = /^\x1b\]11;rgba?:(\w+)\/(\w+)\/(\w+)/
      .exec(sequence)
      ?.slice(1)
      .map((digits) => parseInt(digits, 16) / (16 ** digits.length - 1));
    if (!levels || 0.299 * levels[0] + 0.587 * levels[1] + 0.114 * levels[2] < 0.5) return;
    const info = (await session.request('nvim_get_option_info2', 'background', {})) as WireMap;
    if (!info.get('was_set')) session.notify('nvim_set_option_value', 'background', 'light', {});
  }
}
