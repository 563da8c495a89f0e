// Runs each workload in vimd and in the Neovim that $NVIM_BIN names, in turn, and prints the medians.
// Usage: npm run bench [-- PATTERN]    $BENCH_ROUNDS sets the number of rounds, and $BENCH_SCALE scales the data.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { dataFile } from './data.ts';
import { BenchEditor } from './editor.ts';
import { promises } from './promises.ts';
import { percentile } from './statistics.ts';
import { type Workload, workloads } from './workloads.ts';

const vimd = resolve('dist/vimd.cjs');

interface Sample {
  readonly ms: number;
  readonly megabytes: number;
  readonly result: unknown;
}

async function measure(workload: Workload, program: string, folder: string): Promise<Sample> {
  if (workload.file) dataFile(folder, workload.file);
  let start = performance.now();
  const editor = new BenchEditor(program, folder);
  try {
    if (!workload.includesStart) {
      await editor.command(`set shortmess+=F nomore${workload.file ? ` | edit ${workload.file}` : ''}`);
      await workload.prepare?.(editor);
      start = performance.now();
    }
    const outcome = await workload.run(editor);
    const [ms, megabytes] = [performance.now() - start, editor.megabytes()];
    return { ms, megabytes, result: workload.check ? await workload.check(editor) : outcome };
  } finally {
    await editor.close();
  }
}

function median(samples: readonly Sample[], key: 'ms' | 'megabytes'): number {
  return percentile(
    samples.map((sample) => sample[key]),
    50,
  );
}

async function compare(workload: Workload, neovim: string, folder: string): Promise<string> {
  const [theirs, ours]: Sample[][] = [[], []];
  for (let round = 0; round < Number(process.env.BENCH_ROUNDS ?? 3); round++) {
    theirs.push(await measure(workload, neovim, folder));
    ours.push(await measure(workload, vimd, folder));
    if (!isDeepStrictEqual(ours[round].result, theirs[round].result)) throw new Error('the results differ');
  }
  const [theirMs, ourMs] = [median(theirs, 'ms'), median(ours, 'ms')];
  const memory = [theirs, ours].map((samples) => median(samples, 'megabytes').toFixed(0)).join(' / ');
  return [theirMs.toFixed(0), ourMs.toFixed(0), (theirMs / ourMs).toFixed(2), workload.target ?? '', memory].join(
    ' | ',
  );
}

async function main(neovim: string | undefined, pattern = ''): Promise<void> {
  if (!neovim) throw new Error('Set NVIM_BIN to the Neovim 0.12 to compare with');
  const folder = mkdtempSync(join(tmpdir(), 'vimd-bench-'));
  console.log('| Work | Neovim, ms | vimd, ms | Speed | Target | Memory, MB |\n|---|--:|--:|--:|--:|--:|');
  const isChosen = ({ name }: { name: string }): boolean => new RegExp(pattern, 'i').test(name);
  const fail = (error: Error): string => ((process.exitCode = 1), `failed: ${error.message}`);
  for (const workload of workloads.filter(isChosen))
    console.log(`| ${workload.name} | ${await compare(workload, neovim, folder).catch(fail)} |`);
  console.log('\n| Promise | Measured | Target, at most |\n|---|---|---|');
  for (const { name, target, measure } of promises.filter(isChosen))
    console.log(`| ${name} | ${await measure(vimd, folder).catch(fail)} | ${target} |`);
  rmSync(folder, { recursive: true });
}

main(process.env.NVIM_BIN, process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
