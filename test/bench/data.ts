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

/** 20 lines for each function. */
function cProgram(functionCount: number): string {
  const body = (index: number): string => `/* Adds up the ${words[index % 12]} entries of a table.
 * TODO: check the bounds (see section ${index}). */
#define LIMIT_${index} (${index} * sizeof(long))
static int sum_${index}(const struct table *table, size_t count, char **names)
{
    unsigned long total = 0x${index.toString(16)}UL;
    for (size_t at = 0; at < count && at < LIMIT_${index}; at++) {
        if (table->rows[at].kind == '${words[index % 12][0]}' || names[at] == NULL) {
            continue; // nothing to add
        }
        total += scale(table->rows[at].value, ${index}.5e-3);
#ifdef DEBUG
        fprintf(stderr, "row %zu of %s: %lu\\n", at, names[at], total);
#endif
    }
    switch (total % ${index + 2}) {
    case 0: return -1;
    default: return (int) total;
    }
}
`;
  return Array.from({ length: functionCount }, (_, index) => body(index)).join('');
}

const generators = {
  'program.c': () => cProgram(scaled(2000)),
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
