// The operators whose work a function, an expression or another program may do.
import { evaluateNumberOption } from '../../../editing/expressions.ts';
import { formatRegion } from '../../../editing/format/paragraphs.ts';
import { reindentRegion } from '../../../editing/indent/methods.ts';
import { lastByteOf, lineCountOf, type Region } from '../../../editing/region.ts';
import { attached } from '../../../editor/attached.ts';
import type { Context } from '../../../editor/context.ts';
import { moveToLine } from '../../../editor/cursor.ts';
import type { Editor } from '../../../editor/editor.ts';
import { VimError } from '../../../editor/errors.ts';
import { marksOf } from '../../../editor/marks/buffer-marks.ts';
import { setChangeMarks } from '../../../editor/marks/marks.ts';
import type { Mode } from '../../../editor/mode.ts';
import { optionNote } from '../../../editor/options/access.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { runEnteredLine } from '../../command-line/execution.ts';
import { enterLine } from '../../command-line/read-line.ts';
import { defineOperator, type Invocation, type Operator } from '../declaration.ts';
import { saveRepeat } from '../state.ts';

const lastFilterOf = attached((_editor: Editor) => ({ command: '' }));

/** The lines of a region as they are written on the command line, with the cursor in the first. */
function rangeText(ctx: Context, region: Region): ByteString {
  const count = lineCountOf(region);
  if (region.isVisual) return "'<,'>";
  if (count === 1) return '.';
  return region.end.line === ctx.buffer.text.lineCount ? '.,$' : `.,.+${count - 1}`;
}

function* filter(ctx: Context, region: Region, { isRepeat }: Invocation): Mode<void> {
  const last = lastFilterOf(ctx.editor);
  const repeated = ctx.options.cpoptions.includes('!') ? '!' : last.command;
  if (isRepeat) return ctx.ports.script.execute(ctx, `${region.start.line},${region.end.line}!${repeated}`);
  const { text, isTyped } = yield* enterLine(ctx, { type: ':', initialText: `${rangeText(ctx, region)}!` });
  if (text === undefined) return;
  last.command = text.slice(text.indexOf('!') + 1);
  runEnteredLine(ctx, text, isTyped);
}

function filterThrough(ctx: Context, region: Region, program: ByteString): void {
  runEnteredLine(ctx, `${rangeText(ctx, { ...region, isVisual: false })}!${program}`, ctx.ports.input.wasKeyTyped(ctx));
}

function reindent(ctx: Context, region: Region): void {
  const { equalprg } = ctx.buffer.options;
  if (equalprg !== '') return filterThrough(ctx, region, equalprg);
  reindentRegion(ctx, region);
  moveToLine(ctx, region.start.line);
}

function format(ctx: Context, region: Region): void {
  const { formatexpr, formatprg } = ctx.buffer.options;
  if (formatexpr !== '') {
    const variables = { lnum: region.start.line, count: lineCountOf(region), char: '' };
    if (!evaluateNumberOption(ctx, 'formatexpr', variables)) return;
  } else if (formatprg !== '') {
    filterThrough(ctx, region, formatprg);
    return moveToLine(ctx, marksOf(ctx.buffer).changeEnd?.line ?? region.start.line);
  }
  const last = Math.min(region.end.line, ctx.buffer.text.lineCount);
  if (region.start.line <= last) formatRegion(ctx, { ...region, end: { line: last, column: 0 } });
}

function callOperatorFunction(ctx: Context, region: Region): void {
  const { operatorfunc } = ctx.options;
  if (operatorfunc === '') throw new VimError("E774: 'operatorfunc' is empty");
  const marks = marksOf(ctx.buffer);
  const { changeStart, changeEnd } = marks;
  const { kind, start, end, isInclusive } = region;
  marks.changeStart = start;
  marks.changeEnd = kind === 'line' || isInclusive ? end : lastByteOf(ctx.buffer.text, region);
  if (kind !== 'line' && isInclusive) setChangeMarks(ctx, start, lastByteOf(ctx.buffer.text, region));
  const restoreRepeat = saveRepeat(ctx);
  try {
    const note = optionNote(ctx, 'operatorfunc');
    ctx.ports.script.call(ctx, note.callee ?? operatorfunc, [kind === 'character' ? 'char' : kind], note);
  } finally {
    restoreRepeat();
    if (ctx.execution.modifiers.lockmarks) Object.assign(marks, { changeStart, changeEnd });
  }
}

export const delegatingOperators: readonly Operator[] = [
  defineOperator({ keys: '!', doc: 'Filter lines through a program.', isLinewise: true, apply: filter }),
  defineOperator({ keys: '=', doc: 'Indent lines.', isLinewise: true, apply: reindent }),
  defineOperator({ keys: 'gq', doc: 'Format lines.', isLinewise: true, apply: format }),
  defineOperator({
    keys: 'gw',
    doc: 'Format lines, and keep the cursor on its text.',
    isLinewise: true,
    apply: (ctx, region) => formatRegion(ctx, region, region.origin ?? region.start),
  }),
  defineOperator({ keys: 'g@', doc: "Call 'operatorfunc'.", apply: callOperatorFunction }),
];
