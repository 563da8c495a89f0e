import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { ClientSession } from '../../protocol/session.ts';
import type { WireValue } from '../../protocol/values.ts';

/** An embedded editor under measurement: vimd or Neovim, driven in the same way. */
export class BenchEditor {
  readonly session: ClientSession;
  private readonly child: ChildProcessWithoutNullStreams;
  private onFlush = (): void => {};

  constructor(program: string, folder: string) {
    const env = { ...process.env, XDG_STATE_HOME: folder, XDG_DATA_HOME: folder };
    this.child = spawn(program, ['-u', 'NONE', '-i', 'NONE', '-n', '--embed', '--headless'], { cwd: folder, env });
    this.child.stderr.resume();
    this.session = new ClientSession(this.child.stdout, this.child.stdin);
    this.session.onNotification = (method, events) => {
      if (method === 'redraw' && events.some((event) => (event as WireValue[])[0] === 'flush')) this.onFlush();
    };
  }

  call = (method: string, ...values: WireValue[]): Promise<WireValue> => this.session.request(method, ...values);
  command = (text: string): Promise<WireValue> => this.call('nvim_exec2', text, {});
  eval = (expression: string): Promise<WireValue> => this.call('nvim_eval', expression);

  async attachUi(): Promise<void> {
    await this.call('nvim_ui_attach', 120, 40, { ext_linegrid: true });
    await this.command('redraw');
  }

  /** Types keys, and waits for the frame that shows them. */
  type(keys: string): Promise<void> {
    return new Promise((resolve) => {
      this.onFlush = resolve;
      this.session.notify('nvim_input', keys);
    });
  }

  /** Resident memory, on Linux. */
  megabytes(): number {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))?.[1]) / 1024;
  }

  async close(): Promise<void> {
    this.session.notify('nvim_command', 'qall!');
    await once(this.child, 'exit');
  }
}
