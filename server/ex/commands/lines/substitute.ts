// `:substitute` and the commands that repeat it.
import { showReport } from '../../../editing/report.ts';
import { compileSaved } from '../../../editing/search/find.ts';
import {
  rememberPattern,
  requirePattern,
  type SavedPattern,
  searchMemoryOf,
  setHighlighting,
} from '../../../editing/search/last-pattern.ts';
import { attached } from '../../../editor/attached.ts';
import type { Context } from '../../../editor/context.ts';
import { clampCursor, moveToFirstNonBlank, moveToWantedColumn } from '../../../editor/cursor.ts';
import type { Editor } from '../../../editor/editor.ts';
import { VimError } from '../../../editor/errors.ts';
import { addToHistory } from '../../../editor/history.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import { showMessage } from '../../../editor/messages.ts';
import { compilePattern, substituteMemory } from '../../../editor/patterns/patterns.ts';
import { counted } from '../../../files/buffers/reports.ts';
import { expandTildes } from '../../../regex/replacement.ts';
import { messageAreaOf } from '../../../screen/messages/area.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { type LineRange, maxColumn } from '../../../text/position.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../declaration.ts';
import { printLine } from './print.ts';
import {
  checkDelimiter,
  readFlags,
  readSubstitution,
  type SubstituteFlags,
  type WrittenSubstitution,
} from './substitute-syntax.ts';
import { Substitution, type SubstitutionWatcher } from './substitution.ts';

interface Memory {
  /** As it was written, with its `~`. */
  replacement?: ByteString;
  flags?: SubstituteFlags;
  /** The totals so far, while `:global` runs. */
  substitutions: number;
  lines: number;
  /** Set while a substitution is previewed. */
  watcher?: SubstitutionWatcher;
}

export const substitutionMemoryOf = attached((_editor: Editor): Memory => ({ substitutions: 0, lines: 0 }));

/** Tells the totals if they are worth telling, and whether they were. */
export function reportSubstitutions(ctx: Context, onlyCounts = false): boolean {
  const { substitutions, lines } = substitutionMemoryOf(ctx.editor);
  const { report } = ctx.options;
  const isNotable = substitutions > report && (lines > 1 || report < 1 || ctx.ports.input.wasKeyTyped(ctx));
  if (!isNotable && !onlyCounts) return false;
  const what = onlyCounts
    ? `${substitutions} match${substitutions === 1 ? '' : 'es'}`
    : counted(substitutions, 'substitution');
  showReport(ctx, `${what} on ${counted(lines, 'line')}`);
  return true;
}

function rangeOf(ctx: Context, range: LineRange, { digits, flags }: WrittenSubstitution): LineRange {
  if (digits === '') return range;
  if (Number(digits) === 0 && !flags.includes('e')) throw new VimError('E939: Positive count required');
  if (Number(digits) >= maxColumn) throw new VimError(`E1510: Value too large: ${digits}`);
  return { first: range.last, last: Math.min(range.last + Number(digits) - 1, ctx.buffer.text.lineCount) };
}

function patternOf(ctx: Context, written: WrittenSubstitution, name: string, isMagic: boolean): SavedPattern {
  if (written.pattern) return { source: written.pattern, isMagic, usesSmartCase: true };
  const takesLastUsed = written.pattern === '' ? !written.wantsOwnPattern : name === '~' || written.flags.includes('r');
  return requirePattern(ctx, takesLastUsed ? undefined : 'substitute');
}

/** Works out the replacement text, and remembers it for `~` and for repeats. */
function replacementOf(ctx: Context, written: ByteString, isMagic: boolean): ByteString {
  if (written.startsWith('\\=')) return written;
  const memory = substituteMemory(ctx.editor);
  const expanded = expandTildes(written, memory.replacement, isMagic);
  if (!ctx.execution.modifiers.keeppatterns && !ctx.execution.isPreview) memory.replacement = expanded;
  return expanded;
}

function conclude(
  ctx: Context,
  run: Substitution,
  range: LineRange,
  flags: SubstituteFlags,
  isAtLineEnd: boolean,
): void {
  if (!flags.onlyCounts)
    setChangeMarks(ctx, { line: range.first, column: 0 }, { line: Math.max(1, run.lastLine), column: 0 });
  if (run.confirms) clampCursor(ctx);
  else if (flags.onlyCounts) moveToFirstNonBlank(ctx, ctx.window.cursor.line);
  else if (isAtLineEnd) moveToWantedColumn(ctx, run.lastChangedLine);
  else moveToFirstNonBlank(ctx, run.lastChangedLine);
  if (ctx.execution.isPreview) return;
  if (!ctx.execution.isInGlobal && !reportSubstitutions(ctx, flags.onlyCounts) && flags.confirms) {
    if (messageAreaOf(ctx.seat).isScrolled) ctx.ports.display.redraw(ctx);
    showMessage(ctx, '');
  }
  if (flags.prints) printLine(ctx, ctx.window.cursor.line, flags);
}

function substitute(ctx: Context, command: ExCommand): void {
  const { name, argument } = command;
  const { execution, window } = ctx;
  const memory = substitutionMemoryOf(ctx.editor);
  const isMagic = name === 'smagic' || (name !== 'snomagic' && ctx.options.magic);
  const written = readSubstitution(argument, name[0] === 's', isMagic);
  if (written.pattern !== undefined) checkDelimiter(argument);
  const replacement = written.replacement ?? memory.replacement ?? substituteMemory(ctx.editor).replacement;
  if (replacement === undefined) throw new VimError('E33: No previous substitute regular expression');
  const flags = readFlags(written.flags, memory.flags, ctx.options.gdefault);
  if (!execution.isPreview) memory.flags = flags;
  if (!execution.isPreview && !execution.modifiers.keeppatterns) memory.replacement = replacement;
  const range = rangeOf(ctx, command.range, written);
  if (written.rest !== '') throw new VimError(`E488: Trailing characters: ${written.rest}`);
  if (!flags.onlyCounts && !ctx.buffer.options.modifiable)
    throw new VimError("E21: Cannot make changes, 'modifiable' is off");

  const saved = patternOf(ctx, written, name, isMagic);
  if (!execution.isPreview) {
    if (written.pattern) addToHistory(ctx, 'search', written.pattern, { mayBeMapped: true });
    if (written.pattern || searchMemoryOf(ctx.editor).substitute !== saved) rememberPattern(ctx, saved, 'substitute');
  }
  const { ignoresCase } = flags;
  const pattern =
    ignoresCase === undefined
      ? compileSaved(ctx, saved)
      : compilePattern(ctx, saved.source, { ignoreCase: ignoresCase, magic: saved.isMagic });
  const onlyShows = execution.isPreview && !written.hasReplacement;
  const request = {
    pattern,
    replacement: onlyShows ? undefined : replacementOf(ctx, replacement, isMagic),
    isMagic,
    range,
    flags,
  };
  const { cursor, wantedColumn } = window;
  const run = new Substitution(ctx, { ...request, watcher: execution.isPreview ? memory.watcher : undefined });
  run.run();

  if (!execution.isInGlobal) memory.substitutions = memory.lines = 0;
  memory.substitutions += run.substitutions;
  memory.lines += run.lines;
  if (flags.onlyCounts) window.cursor = cursor;
  if (run.substitutions > 0)
    conclude(ctx, run, range, flags, written.pattern === undefined && wantedColumn === maxColumn);
  else if (run.hasMatched) clampCursor(ctx);
  else if (!flags.mayMiss && !execution.isInGlobal) throw new VimError(`E486: Pattern not found: ${saved.source}`);
}

function declare(name: string, doc: string): ExDeclaration {
  return defineEx({
    name,
    doc,
    range: 'current',
    accepts: ['argument'],
    allowedIn: ['locked'],
    argumentEnd: (argument) => readSubstitution(argument, name[0] === 's', name !== 'sno[magic]').end,
    run: substitute,
  });
}

export const substituteCommands = [
  declare('s[ubstitute]', 'Replace the matches of a pattern.'),
  declare('sm[agic]', "Substitute as if 'magic' were on."),
  declare('sno[magic]', "Substitute as if 'magic' were off."),
  declare('&', 'Repeat the last substitution.'),
  declare('~', 'Repeat the last substitution, with the pattern that was used last.'),
  defineEx({
    name: 'noh[lsearch]',
    doc: 'Stop lighting matches until the next search.',
    accepts: ['bar'],
    allowedIn: ['sandbox', 'locked'],
    run: (ctx) => setHighlighting(ctx, false),
  }),
];
