// `:global` and `:vglobal`
import { reportLineCountChange } from '../../../editing/report.ts';
import { compileSaved } from '../../../editing/search/find.ts';
import {
  lastPattern,
  rememberPattern,
  requirePattern,
  type SavedPattern,
} from '../../../editing/search/last-pattern.ts';
import type { Context } from '../../../editor/context.ts';
import { clampCursor } from '../../../editor/cursor.ts';
import { VimError } from '../../../editor/errors.ts';
import { addToHistory } from '../../../editor/history.ts';
import { pushJump } from '../../../editor/marks/marks.ts';
import { areErrorsTrapped, showMessage } from '../../../editor/messages.ts';
import { findMatchingLine, type Pattern } from '../../../editor/patterns/patterns.ts';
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

function chosenLines(ctx: Context, pattern: Pattern, { first, last }: LineRange, isInverted: boolean): number[] {
  const lines: number[] = [];
  for (let next = first; next <= last;) {
    const match = findMatchingLine(ctx, pattern, ctx.buffer, next, last) ?? last + 1;
    if (isInverted) for (let line = next; line < match; line++) lines.push(line);
    else if (match <= last) lines.push(match);
    next = match + 1;
  }
  return lines;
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
      ctx.window.wantedColumn = undefined;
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
  visit(ctx, new MarkedLines(lines), commands);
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
