// Comparing and patching by outside means: the programs `diff` and `patch`, 'diffexpr' and 'patchexpr'.
import { rmSync, writeFileSync } from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { optionNote } from '../../editor/options/access.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { runProcess } from '../../files/processes.ts';
import { shellEscape, shellWords } from '../../files/shell.ts';
import { attempt, readSmallFile, succeeds, systemPath } from '../../host/disk.ts';
import { absolutePath } from '../../host/paths.ts';
import { temporaryFolder, temporaryName } from '../../host/standard-paths.ts';
import { type ByteString, toNodeBuffer } from '../../text/bytes.ts';
import type { Hunk } from '../../text/diff/lines.ts';
import { parseDiffSettings } from './settings.ts';

const programFlags = { iwhite: '-b', iwhiteall: '-w', iwhiteeol: '-Z', iblank: '-B', icase: '-i' } as const;

/** Gives `produce` a file for each of `texts` and then a name for its result, whose text is returned. */
function throughFiles(
  ctx: Context,
  texts: readonly (readonly ByteString[])[],
  produce: (paths: readonly ByteString[]) => void,
): ByteString | undefined {
  const { process } = ctx.editor;
  const paths = Array.from({ length: texts.length + 1 }, () => temporaryName(process));
  try {
    texts.forEach((lines, index) => {
      const bytes = toNodeBuffer(lines.map((line) => `${line}\n`).join(''));
      if (!succeeds(() => writeFileSync(systemPath(process, paths[index]), bytes)))
        throw new VimError('E810: Cannot read or write temp files');
    });
    produce(paths);
    return readSmallFile(process, paths[texts.length]);
  } finally {
    for (const path of paths)
      for (const ending of ['', '.orig', '.rej']) attempt(() => rmSync(systemPath(process, path + ending)));
  }
}

function evaluateOption(ctx: Context, name: 'diffexpr' | 'patchexpr', files: Record<string, ByteString>): void {
  withVimVariables(ctx, files, () => ctx.ports.script.evaluate(ctx, ctx.options[name], optionNote(ctx, name)));
}

function runQuietly(ctx: Context, command: ByteString): void {
  runProcess(ctx, shellWords(ctx, command), [], () => undefined);
}

/** Reads the headers of an "ed" style or unified diff, and skips all other lines. */
function readHunks(output: ByteString): Hunk[] {
  const unified = [...output.matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm)].map((header) => {
    const [lineA, countA, lineB, countB] = header.slice(1).map((digits: string | undefined) => Number(digits ?? 1));
    return { startA: lineA - Math.sign(countA), countA, startB: lineB - Math.sign(countB), countB };
  });
  if (unified.length > 0) return unified;
  return [...output.matchAll(/^(\d+)(?:,(\d+))?([acd])(\d+)(?:,(\d+))?/gm)].map((header) => {
    const [, firstA, lastA = firstA, action, firstB, lastB = firstB] = header;
    const [startA, startB] = [Number(firstA) - Number(action !== 'a'), Number(firstB) - Number(action !== 'd')];
    return { startA, countA: Number(lastA) - startA, startB, countB: Number(lastB) - startB };
  });
}

export function compareOutside(ctx: Context, first: readonly ByteString[], second: readonly ByteString[]): Hunk[] {
  const output = throughFiles(ctx, [first, second], (paths) => {
    if (ctx.options.diffexpr !== '')
      return evaluateOption(ctx, 'diffexpr', { fname_in: paths[0], fname_new: paths[1], fname_out: paths[2] });
    const { flags } = parseDiffSettings(ctx.options.diffopt);
    const given = Object.entries(programFlags).flatMap(([item, flag]) => (flags.has(item) ? flag : []));
    const [old, changed, result] = paths.map((path) => shellEscape(ctx, path));
    runQuietly(ctx, ['diff -a', ...given, old, changed, '>', result].join(' '));
  });
  return readHunks(output ?? '').filter(
    ({ startA, countA, startB, countB }) =>
      Math.min(startA, countA, startB, countB) >= 0 &&
      startA + countA <= first.length &&
      startB + countB <= second.length,
  );
}

/** Throws unless a comparison whose result is known comes out right. */
export function checkOutsideDiff(ctx: Context): void {
  const failure = 'E97: Cannot create diffs';
  let hunks: Hunk[];
  try {
    hunks = compareOutside(ctx, ['line1'], ['line2']);
  } catch (error) {
    if (error instanceof VimError) error.followUps.push(failure);
    throw error;
  }
  if (!hunks.some(({ countA, countB }) => countA === 1 && countB === 1)) throw new VimError(failure);
}

/** The text that the patch in the file `patchName` makes of `lines`. */
export function applyPatch(ctx: Context, lines: readonly ByteString[], patchName: ByteString): ByteString[] {
  const { process } = ctx.editor;
  const patch = absolutePath(process, patchName);
  const output = throughFiles(ctx, [lines], ([original, result]) => {
    // A patch may name other files, which must not be found.
    const { directory } = process;
    process.directory = temporaryFolder(process);
    try {
      const [target, source, changes] = [result, original, patch].map((path) => shellEscape(ctx, path));
      if (ctx.options.patchexpr === '') runQuietly(ctx, `patch -o ${target} ${source} < ${changes}`);
      else evaluateOption(ctx, 'patchexpr', { fname_in: original, fname_diff: patch, fname_out: result });
    } finally {
      process.directory = directory;
    }
  });
  if (!output) throw new VimError('E816: Cannot read patch output');
  return output.replace(/\n$/, '').split('\n');
}
