// A hundred clients edit, attach, detach, vanish in mid-message and stop reading. No edit may be lost, no internal error
// logged, and memory must stay flat. Usage: npm run soak [-- SECONDS]
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectTo } from '../../protocol/connect.ts';
import { ClientSession } from '../../protocol/session.ts';
import { encode } from '../../protocol/writer.ts';
import { BenchClient, BenchEditor } from './editor.ts';
import { percentile } from './statistics.ts';

const clientCount = 100;
/** How much larger the last fifth's memory may be than the second's. The first fifth is the warm-up. */
const allowedGrowth = 1.15;
const upTo = (limit: number): number => Math.floor(Math.random() * limit);

/** Each client counts its edits in its own line of one buffer. */
class Visitor {
  edits = 0;
  visits = 0;

  constructor(
    private readonly path: string,
    private readonly row: number,
  ) {}

  async visit(): Promise<void> {
    const stream = await connectTo({ kind: 'pipe', path: this.path });
    const client = new BenchClient(new ClientSession(stream, stream));
    const hasSeat = upTo(2) === 0;
    if (hasSeat) await client.call('vimd_seat_open');
    const attach = (): Promise<unknown> =>
      client.call('nvim_ui_attach', 40 + upTo(60), 10 + upTo(20), { ext_linegrid: true });
    const hasUi = hasSeat || upTo(8) === 0;
    if (hasUi) await attach();
    if (upTo(4) === 0) await client.call('nvim_buf_attach', 0, false, {});
    for (let count = upTo(20); count >= 0; count--) {
      await this.edit(client, hasSeat);
      if (hasUi && upTo(10) === 0) await client.call('nvim_ui_detach').then(attach);
      await sleep(upTo(1000));
    }
    const ending = upTo(4);
    if (ending === 0) {
      const message = encode([0, 1, 'nvim_buf_set_lines', [0, 0, -1, false, ['this must never arrive']]]);
      await new Promise((done) => stream.write(message.slice(0, 1 + upTo(message.length - 1)), 'latin1', done));
    } else if (ending === 1) {
      stream.pause();
      stream.write(encode([0, 1, 'nvim_eval', ['repeat("x", 300000)']]), 'latin1');
      await sleep(upTo(10_000));
    } else if (ending === 2 && hasSeat) await client.call('vimd_input', ':half a comm');
    stream.destroy();
    this.visits++;
  }

  private async edit(client: BenchClient, byKeys: boolean): Promise<void> {
    const { row } = this;
    const [line] = (await client.call('nvim_buf_get_lines', 0, row, row + 1, true)) as string[];
    if (line !== `${this.edits}`) throw new Error(`Line ${row + 1} holds "${line}" after ${this.edits} edits`);
    this.edits++;
    if (byKeys) await client.call('vimd_input', `${row + 1}Gcc${this.edits}<Esc>`);
    else await client.call('nvim_buf_set_lines', 0, row, row + 1, true, [`${this.edits}`]);
  }
}

async function soak(editor: BenchEditor, folder: string, seconds: number): Promise<void> {
  await editor.command(`edit counts.txt | call setline(1, repeat(['0'], ${clientCount}))`);
  const path = (await editor.eval(`serverstart('${join(folder, 'soak.sock')}')`)) as string;
  const visitors = Array.from({ length: clientCount }, (_, row) => new Visitor(path, row));
  const end = performance.now() + seconds * 1000;
  const megabytes: number[] = [];
  const sampler = setInterval(() => performance.now() < end && megabytes.push(editor.megabytes()), 1000).unref();
  await Promise.all(
    visitors.map(async (visitor) => {
      while (performance.now() < end) await visitor.visit();
    }),
  );
  clearInterval(sampler);

  await editor.command('write');
  if (readFileSync(join(folder, 'counts.txt'), 'utf8') !== visitors.map(({ edits }) => `${edits}\n`).join(''))
    throw new Error('The saved file lacks edits');
  const logPath = (await editor.eval('$NVIM_LOG_FILE')) as string;
  const [fault] = (existsSync(logPath) && /.*"level":(?:50|"error").*/.exec(readFileSync(logPath, 'utf8'))) || [];
  if (fault) throw new Error(`An internal error was logged: ${fault}`);
  const fifth = megabytes.length / 5;
  const medians = [0, 1, 2, 3, 4].map((index) => percentile(megabytes.slice(index * fifth, (index + 1) * fifth), 50));
  const total = (key: 'edits' | 'visits'): number => visitors.reduce((sum, visitor) => sum + visitor[key], 0);
  console.log(
    `${total('edits')} edits over ${total('visits')} connections in ${seconds} s: none lost, no internal error`,
  );
  console.log(`Median memory of each fifth: ${medians.map((value) => value.toFixed(0)).join(', ')} MB`);
  if (medians[4] > medians[1] * allowedGrowth) throw new Error('Memory grew');
}

const folder = mkdtempSync(join(tmpdir(), 'vimd-soak-'));
const editor = new BenchEditor(resolve('dist/vimd.cjs'), folder, ['--clean']);
void soak(editor, folder, Number(process.argv[2] ?? 600))
  .then(
    () => 0,
    (error: Error) => (console.error(error.message), 1),
  )
  .then(async (code) => {
    await editor.close();
    rmSync(folder, { recursive: true });
    process.exit(code);
  });
