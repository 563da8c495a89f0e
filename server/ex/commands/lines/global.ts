// `:global` and `:vglobal`
import { reportLineCountChange } from '../../../editing/report.ts';
import { compileSaved } from '../../../editing/search/find.ts';
import {
  lastPattern,
  rememberPattern,
  requirePattern,
  type SavedPattern,
} from '../../../editing/search/last-pattern.ts';
import { hasAutocommands } from '../../../editor/autocommands/fire.ts';
import type { Context } from '../../../editor/context.ts';
import { clampCursor, wantedColumnOf } from '../../../editor/cursor.ts';
import { replaceLines } from '../../../editor/edit.ts';
import { VimError } from '../../../editor/errors.ts';
import { addToHistory } from '../../../editor/history.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { areErrorsTrapped, showMessage } from '../../../editor/messages.ts';
import { matchingLines, type Pattern } from '../../../editor/patterns/patterns.ts';
import { Interrupted } from '../../../host/interrupt.ts';
import { readDelimitedPattern } from '../../../regex/delimiter.ts';
import type { ByteString } from '../../../text/bytes.ts';
import type { LineRange } from '../../../text/position.ts';
import { defineEx, type ExCommand } from '../../declaration.ts';
import { MarkedLines } from './marked-lines.ts';
import { checkDelimiter } from './substitute-syntax.ts';
import { reportSubstitutions, substitutionMemoryOf } from './substitute.ts';

function readArgument(ctx: Context, argument: ByteString): { saved: SavedPattern; commands: ByteString } {
  if (argument === '') throw new VimError('E148: Regular expression missing from global');
  checkDelimiter(argument);
  if (argument[0] === '\\') {
    return { saved: requirePattern(ctx, argument[1] === '&' ? 'substitute' : 'search'), commands: argument.slice(2) };
  }
  const { pattern, end } = readDelimitedPattern(argument, 1, argument[0], ctx.options.magic);
  if (pattern !== '') addToHistory(ctx, 'search', pattern, { mayBeMapped: true });
  if (pattern === '' && !lastPattern(ctx))
    throw new VimError('E35: No previous regular expression', 'E476: Invalid command');
  const saved =
    pattern === '' ? requirePattern(ctx) : { source: pattern, isMagic: ctx.options.magic, usesSmartCase: true };
  return { saved, commands: argument.slice(end + 1) };
}

function chosenLines(ctx: Context, pattern: Pattern, range: LineRange, isInverted: boolean): number[] {
  const matching = matchingLines(ctx, pattern, ctx.buffer, range);
  if (!isInverted) return matching;
  const others: number[] = [];
  for (let line = range.first, next = 0; line <= range.last; line++) {
    if (matching[next] === line) next++;
    else others.push(line);
  }
  return others;
}

/** The deletes that registers 1 to 9 remember. */
const rememberedDeletes = 9;
const leastBulkDelete = 100;

/**
 * For a plain `:delete` that nothing watches, removes the lines that no register would keep, in runs. Gives the lines
 * that are left to visit.
 */
function deleteAhead(ctx: Context, lines: readonly number[]): number[] {
  const count = lines.length - rememberedDeletes;
  ctx.window.cursor = { line: lines[0], column: 0 };
  for (let index = 0, end = 1; index < count; index = end++) {
    ctx.editor.interrupt.poll();
    while (end < count && lines[end] === lines[end - 1] + 1) end++;
    replaceLines(ctx, ctx.buffer, lines[index] - index, end - index, []);
  }
  return lines.slice(count).map((line) => line - count);
}

function isUnwatchedDelete(ctx: Context, commands: ByteString): boolean {
  return (
    /^[ \t]*d(?:el(?:ete)?)?(?:[ \t]*_)?[ \t]*$/.test(commands) &&
    ctx.buffer.options.modifiable &&
    ctx.options.clipboard === '' &&
    ctx.execution.sandbox === 0 &&
    !hasAutocommands(ctx, 'TextYankPost')
  );
}

/** It stops at the first error, and when another buffer has become current. */
function visit(ctx: Context, marked: MarkedLines, commands: ByteString): void {
  const { buffer, execution, editor } = ctx;
  const { errorCount } = execution;
  const stopFollowing = editor.signals.textChanged.listen((_ctx, changed, change) => {
    if (changed === buffer) marked.follow(change);
  });
  execution.isInGlobal = true;
  try {
    for (
      let line;
      ctx.buffer === buffer && execution.errorCount === errorCount && (line = marked.take()) !== undefined;
    ) {
      editor.interrupt.poll();
      if (line > buffer.text.lineCount) break;
      ctx.window.cursor = { line, column: 0 };
      ctx.ports.script.execute(ctx, commands);
    }
  } finally {
    execution.isInGlobal = false;
    stopFollowing();
    clampCursor(ctx);
  }
}

function runGlobal(ctx: Context, { name, bang, range, argument }: ExCommand): void {
  const { buffer, execution } = ctx;
  const isNested = execution.isInGlobal;
  if (isNested && (range.first !== 1 || range.last !== buffer.text.lineCount)) {
    throw new VimError('E147: Cannot do :global recursive with a range');
  }
  const isInverted = bang || name === 'vglobal';
  const { saved, commands } = readArgument(ctx, argument);
  rememberPattern(ctx, saved, 'search', 'substitute');
  const { line } = ctx.window.cursor;
  const lines = chosenLines(ctx, compileSaved(ctx, saved), isNested ? { first: line, last: line } : range, isInverted);
  const toRun = /^\n?$/.test(commands) ? 'print' : commands;
  if (isNested) return lines.length > 0 ? ctx.ports.script.execute(ctx, toRun) : undefined;
  if (lines.length === 0) {
    return showMessage(ctx, `Pattern ${isInverted ? 'found in every line' : 'not found'}: ${saved.source}`, {
      history: true,
    });
  }
  try {
    runOnLines(ctx, lines, toRun);
  } catch (error) {
    if (error instanceof Interrupted && !areErrorsTrapped(ctx))
      showMessage(ctx, [{ text: 'Interrupted', highlight: 'ErrorMsg' }], { kind: 'emsg', history: true });
    throw error;
  }
}

/** Runs `commands` with the cursor in each of `lines`, which ascend, and then reports the total of the changes. */
export function runOnLines(ctx: Context, lines: number[], commands: ByteString): void {
  const { buffer } = ctx;
  const { lineCount } = buffer.text;
  Object.assign(substitutionMemoryOf(ctx.editor), { substitutions: 0, lines: 0 });
  pushJump(ctx);
  wantedColumnOf(ctx, ctx.window);
  const isBulk = lines.length > leastBulkDelete && isUnwatchedDelete(ctx, commands);
  visit(ctx, new MarkedLines(isBulk ? deleteAhead(ctx, lines) : lines), commands);
  if (!reportSubstitutions(ctx) && ctx.buffer === buffer) reportLineCountChange(ctx, buffer.text.lineCount - lineCount);
}

export const globalCommands = [
  defineEx({
    name: 'g[lobal]',
    doc: 'Run a command on each line that matches a pattern, or with `!` on each other line.',
    range: 'all',
    accepts: ['bang', 'argument'],
    allowedIn: ['sandbox', 'locked'],
    run: runGlobal,
  }),
  defineEx({
    name: 'v[global]',
    doc: 'Run a command on each line that does not match a pattern.',
    range: 'all',
    accepts: ['argument'],
    allowedIn: ['locked'],
    run: runGlobal,
  }),
];
