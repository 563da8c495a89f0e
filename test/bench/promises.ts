// What vimd promises by itself, with no Neovim to compare with.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataFile, scaled } from './data.ts';
import { BenchClient, BenchEditor, quietEnvironment } from './editor.ts';
import { percentile } from './statistics.ts';

export interface Promised {
  readonly name: string;
  readonly target: string;
  readonly measure: (program: string, folder: string) => Promise<string>;
}

async function startUp(program: string, folder: string): Promise<string> {
  const [ours, nodes]: number[][] = [[], []];
  for (let round = 0; round < 21; round++) {
    let start = performance.now();
    await once(spawn('node', ['-e', '0'], { env: quietEnvironment(folder) }), 'exit');
    nodes.push(performance.now() - start);
    start = performance.now();
    const editor = new BenchEditor(program, folder, ['--clean']);
    await editor.eval('1');
    ours.push(performance.now() - start);
    await editor.close();
  }
  const [ourMs, nodeMs] = [percentile(ours, 50), percentile(nodes, 50)];
  return `${(ourMs / nodeMs).toFixed(1)} times (${ourMs.toFixed(0)} ms against ${nodeMs.toFixed(0)} ms)`;
}

async function idle(editor: BenchEditor): Promise<string> {
  // V8 tidies its heap once or twice in the first seconds.
  await sleep(12_000);
  const before = editor.processorMs();
  await sleep(5000);
  return `${editor.processorMs() - before} ms of CPU in 5 s, ${editor.megabytes().toFixed(0)} MB`;
}

async function memoryOfFile(editor: BenchEditor, folder: string): Promise<string> {
  const fileMegabytes = statSync(dataFile(folder, 'million.txt')).size / 2 ** 20;
  const before = editor.megabytes();
  await editor.command('edit million.txt');
  return `${((editor.megabytes() - before) / fileMegabytes).toFixed(2)} times its size`;
}

/** The peak of memory counts, from before opening to after saving. */
async function hugeFile(editor: BenchEditor, folder: string): Promise<string> {
  const piece = readFileSync(dataFile(folder, 'million.txt'));
  const path = join(folder, 'huge.txt');
  let size = 0;
  for (; size < scaled(2 ** 30); size += piece.length) appendFileSync(path, piece);
  const start = performance.now();
  await editor.command('set swapfile updatecount=200 directory=. | edit huge.txt');
  const openMs = performance.now() - start;
  await editor.command("call append(line('$') / 2, 'edit') | write");
  const saveMs = performance.now() - start - openMs;
  if (statSync(path).size !== size + 'edit\n'.length) throw new Error('the file was not saved whole');
  rmSync(path);
  const ratio = editor.megabytes('peak') / (size / 2 ** 20);
  return `${ratio.toFixed(2)} times its size; opens in ${openMs.toFixed(0)} ms, saves in ${saveMs.toFixed(0)} ms`;
}

/** A UI shows the terminal, and a request is sent every 20 ms. */
async function terminalFlood(editor: BenchEditor): Promise<string> {
  await editor.attachUi();
  await editor.command('terminal yes');
  await editor.type('G');
  const [delays, megabytes]: number[][] = [[], []];
  for (const seconds of [5, 5]) {
    for (const end = performance.now() + seconds * 1000; performance.now() < end; await sleep(20)) {
      const start = performance.now();
      await editor.eval('1');
      delays.push(performance.now() - start);
    }
    megabytes.push(Math.round(editor.megabytes()));
  }
  if ((await editor.eval('getline(5000)')) !== 'y') throw new Error('the output did not arrive');
  const [median, slowest] = [percentile(delays, 50), Math.max(...delays)].map(Math.round);
  return `median ${median} ms, slowest ${slowest} ms; ${megabytes[0]} MB after 5 s, ${megabytes[1]} MB after 10 s`;
}

/** Each seat types on its own line of one buffer, 20 lines from the next, so that it sees a neighbour's typing too. */
async function seats(editor: BenchEditor, folder: string): Promise<string> {
  const [count, keyCount, intervalMs] = [100, 100, 100];
  await editor.command(`edit ${dataFile(folder, 'medium.txt')}`);
  const address = (await editor.eval(`serverstart('${join(folder, 'seats.sock')}')`)) as string;
  const typists: BenchClient[] = [];
  while (typists.length < count) {
    const typist = await BenchClient.connect(address);
    await typist.call('vimd_seat_open');
    await typist.attachUi(80, 24);
    await typist.call('vimd_input', `${typists.push(typist) * 20}Go`);
  }
  const delays: number[] = [];
  const start = performance.now() + intervalMs;
  const type = async (typist: BenchClient, index: number): Promise<void> => {
    for (let key = 0; key < keyCount; key++) {
      // The clock runs from when the key was due, so that a slow answer cannot slow the typist down.
      const due = start + (key + index / count) * intervalMs;
      if (due > performance.now()) await sleep(due - performance.now());
      await typist.typeAndMove('x');
      delays.push(performance.now() - due);
    }
  };
  await Promise.all(typists.map(type));
  const typed = await editor.eval(`len(filter(getline(1, '$'), 'v:val =~# "^x\\\\{${keyCount}}$"'))`);
  if (typed !== count) throw new Error('keys were lost');
  for (const typist of typists) typist.session.close();
  return `median ${percentile(delays, 50).toFixed(0)} ms, 99th percentile ${percentile(delays, 99).toFixed(0)} ms`;
}

function inEditor(measure: (editor: BenchEditor, folder: string) => Promise<string>): Promised['measure'] {
  return async (program, folder) => {
    const editor = new BenchEditor(program, folder, ['--clean', '-n']);
    try {
      await editor.eval('1');
      return await measure(editor, folder);
    } finally {
      await editor.close();
    }
  };
}

export const promises: readonly Promised[] = [
  { name: 'start-up to the first reply, against `node -e 0`', target: '2.5 times', measure: startUp },
  { name: 'an idle server', target: 'no CPU, 90 MB', measure: inEditor(idle) },
  { name: 'memory that a million lines add', target: '1.5 times its size', measure: inEditor(memoryOfFile) },
  { name: 'a 1 GB file: open, edit, save', target: '1.5 times its size', measure: inEditor(hugeFile) },
  { name: 'requests while `yes` floods a terminal', target: '100 ms, flat memory', measure: inEditor(terminalFlood) },
  { name: '100 seats, 10 keys a second each: key to flush', target: '99th percentile 50 ms', measure: inEditor(seats) },
];
