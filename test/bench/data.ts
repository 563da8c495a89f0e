// Generated input files, the same at every run.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const scaled = (count: number): number => Math.round(count * Number(process.env.BENCH_SCALE ?? 1));

const words = 'alpha bravo charlie delta echo foxtrot golf hotel india juliett kilo lima naïve größe 東京'.split(' ');

/** About 60 bytes a line, with some text that is not ASCII. */
function prose(lineCount: number): string {
  let seed = 1;
  const random = (): number => (seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8;
  const line = (): string =>
    `${random() % 1e6} ${Array.from({ length: 8 }, () => words[random() % words.length]).join(' ')}\n`;
  return Array.from({ length: lineCount }, line).join('');
}

const generators = {
  'million.txt': () => prose(scaled(1_000_000)),
  'medium.txt': () => prose(scaled(100_000)),
  'wide.txt': () => `${'lorem ipsum '.repeat(scaled(440_000))}\n`,
};

export type DataFile = keyof typeof generators;

export function dataFile(folder: string, name: DataFile): string {
  const path = join(folder, name);
  if (!existsSync(path)) writeFileSync(path, generators[name]());
  return path;
}
