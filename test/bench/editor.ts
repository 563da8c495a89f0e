import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connectTo } from '../../protocol/connect.ts';
import { ClientSession } from '../../protocol/session.ts';
import type { WireValue } from '../../protocol/values.ts';

/** No plugin of the machine is loaded, and no setting slows Node's start. */
export function quietEnvironment(folder: string): NodeJS.ProcessEnv {
  const { PATH, VIMRUNTIME } = process.env;
  return { PATH, VIMRUNTIME, HOME: folder, LANG: 'C.UTF-8', XDG_CONFIG_DIRS: folder, XDG_DATA_DIRS: folder };
}

/** A channel to vimd or to Neovim, which are driven in the same way. */
export class BenchClient {
  private onFlush = (_hasMoved: boolean): void => {};
  private cursor = '';

  constructor(readonly session: ClientSession) {
    let flushedCursor = '';
    session.onNotification = (method, events) => {
      for (const event of method === 'redraw' ? (events as WireValue[][]) : []) {
        if (event[0] === 'grid_cursor_goto') this.cursor = String(event.at(-1));
        if (event[0] !== 'flush') continue;
        this.onFlush(this.cursor !== flushedCursor);
        flushedCursor = this.cursor;
      }
    };
  }

  static async connect(path: string): Promise<BenchClient> {
    const stream = await connectTo({ kind: 'pipe', path });
    return new BenchClient(new ClientSession(stream, stream));
  }

  call = (method: string, ...values: WireValue[]): Promise<WireValue> => this.session.request(method, ...values);
  command = (text: string): Promise<WireValue> => this.call('nvim_exec2', text, {});
  eval = (expression: string): Promise<WireValue> => this.call('nvim_eval', expression);

  async attachUi(width = 120, height = 40): Promise<void> {
    await this.call('nvim_ui_attach', width, height, { ext_linegrid: true });
    await this.command('redraw');
  }

  /** Types keys, and waits for the frame that shows them. */
  type(keys: string, mustMove = false): Promise<void> {
    return new Promise((resolve) => {
      this.onFlush = (hasMoved) => void ((hasMoved || !mustMove) && resolve());
      this.session.notify('nvim_input', keys);
    });
  }

  /** The same where other seats cause frames too: it waits for one in which the cursor has moved. */
  typeAndMove = (keys: string): Promise<void> => this.type(keys, true);
}

/** An embedded editor under measurement. */
export class BenchEditor extends BenchClient {
  private readonly child: ChildProcessWithoutNullStreams;

  constructor(program: string, folder: string, flags = ['-u', 'NONE', '-i', 'NONE', '-n']) {
    const child = spawn(program, [...flags, '--embed', '--headless'], { cwd: folder, env: quietEnvironment(folder) });
    super(new ClientSession(child.stdout, child.stdin));
    this.child = child;
    child.stderr.resume();
  }

  /** Resident memory, on Linux. */
  megabytes(moment: 'now' | 'peak' = 'now'): number {
    const field = moment === 'now' ? /VmRSS:\s*(\d+)/ : /VmHWM:\s*(\d+)/;
    return Number(field.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))?.[1]) / 1024;
  }

  /** User and system time so far, on Linux, in steps of 10 ms. */
  processorMs(): number {
    const fields = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8').replace(/.*\) /, '').split(' ');
    return (Number(fields[11]) + Number(fields[12])) * 10;
  }

  async close(): Promise<void> {
    this.session.notify('nvim_command', 'cquit! 0');
    await once(this.child, 'exit');
  }
}
