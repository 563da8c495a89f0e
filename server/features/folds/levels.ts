// The methods that compute folds. Each gives a line a verdict in the language of 'foldexpr', and one pass builds the tree.
import { indentWidth, shiftWidth } from '../../editing/indent/indent.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { optionNote } from '../../editor/options/access.ts';
import type { VimValue } from '../../editor/values.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import type { Window } from '../../editor/window.ts';
import { withWindow } from '../../editor/windows/current.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { markersIn } from './markers.ts';
import type { Fold } from './tree.ts';

/** A level, -1 for "as its neighbours", or steps such as `>1`, `a1` and `=`, with spaces between them. */
export type Verdict = number | ByteString;
export type Judge = (ctx: Context, window: Window, line: number) => Verdict;

/** Syntax highlighting and diff mode bring their own methods. They call `recomputeFolds` when their verdicts change. */
export const foldJudgesOf = attached((_editor: Editor): Partial<Record<string, Judge>> => ({
  indent: byIndent,
  expr: byExpression,
  marker: byMarkers,
}));

function byIndent(_ctx: Context, { buffer, options }: Window, line: number): Verdict {
  const text = buffer.text.line(line);
  const start = skipBlanks(text);
  if (start === text.length || options.foldignore.includes(text[start])) return -1;
  return Math.min(Math.floor(indentWidth(buffer, text) / shiftWidth(buffer)), Math.max(0, options.foldnestmax));
}

/** Evaluates 'foldexpr' or 'foldtext'. Neither may change text, and their errors are not shown. */
export function evaluateQuietly(
  ctx: Context,
  window: Window,
  name: 'foldexpr' | 'foldtext',
  variables: Record<string, VimValue>,
): VimValue | undefined {
  const evaluate = (): VimValue => ctx.ports.script.evaluate(ctx, window.options[name], optionNote(ctx, name));
  const { execution, editor } = ctx;
  const lastError = editor.vimVariables.get('errmsg') ?? '';
  execution.textLock++;
  execution.errorSilence++;
  try {
    return withVimVariables(ctx, variables, () =>
      window === ctx.window ? evaluate() : withWindow(ctx, window, evaluate),
    );
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    return undefined;
  } finally {
    execution.textLock--;
    execution.errorSilence--;
    editor.vimVariables.set('errmsg', lastError);
  }
}

function byExpression(ctx: Context, window: Window, line: number): Verdict {
  const value = evaluateQuietly(ctx, window, 'foldexpr', { lnum: line });
  if (typeof value === 'number' || typeof value === 'boolean') return Math.max(-1, Number(value));
  const [, step, digits] = /^([<>as=]?)(-?\d*)/.exec(typeof value === 'string' ? value : '') ?? [];
  return step === '' ? Math.max(-1, Number(digits) || 0) : `${step}${Number(digits) || 0}`;
}

function byMarkers(_ctx: Context, window: Window, line: number): Verdict {
  const steps = markersIn(window, window.buffer.text.line(line)).map(({ opens, level }) => {
    if (level === undefined) return opens ? 'a1' : 's1';
    return level === 0 ? '=0' : `${opens ? '>' : '}'}${level}`;
  });
  return steps.join(' ') || '=0';
}

/** Deeper levels would only cost memory. */
const maxLevel = 1000;

/** What a line does to the folds around it. */
interface LineLevels {
  readonly level: number;
  /** The depth from which folds start anew in it, even if the line before had that depth. */
  readonly restart: number;
  /** The depth that goes on after it. */
  readonly after: number;
}

/** `before` is the depth that the previous line left. `}N` is an end marker with a level. */
export function applyVerdict(verdict: Verdict, before: number): LineLevels {
  if (typeof verdict === 'number') return { level: verdict, restart: Infinity, after: verdict };
  let [level, restart, after] = [before, Infinity, before];
  for (const step of verdict === '=0' ? [] : verdict.split(' ')) {
    const number = Math.max(0, Number(step.slice(1)));
    if (step[0] === '>') [level, restart, after] = [number, Math.min(restart, number), number];
    else if (step[0] === 'a') [level, after] = [level + number, after + number];
    else if (step[0] === 's') after = Math.max(0, after - number);
    else if (step[0] === '<') after = Math.max(0, Math.min(level, number) - 1);
    else if (step[0] === '}') [level, after] = [Math.max(level, number), number - 1];
  }
  return { level, restart, after };
}

export function buildFolds(verdicts: readonly Verdict[]): Fold[] {
  const root: Fold = { first: 0, last: 0, children: [] };
  const open = [root];
  const closeTo = (depth: number, last: number): void => {
    while (open.length - 1 > Math.max(0, depth)) open.splice(-1)[0].last = last;
  };
  let before = 0;
  for (let index = 0, defined = 0; index < verdicts.length; index++) {
    let verdict = verdicts[index];
    if (verdict === -1) {
      for (defined = Math.max(defined, index); verdicts[defined] === -1;) defined++;
      verdict = Math.min(before, applyVerdict(verdicts[defined] ?? 0, before).level);
    }
    const { level, restart, after } = applyVerdict(verdict, before);
    closeTo(Math.min(level, restart - 1), index);
    while (open.length <= Math.min(level, maxLevel)) {
      const fold = { first: index + 1, last: index + 1, children: [] };
      open[open.length - 1].children.push(fold);
      open.push(fold);
    }
    closeTo(after, index + 1);
    before = after;
  }
  closeTo(0, verdicts.length);
  return root.children;
}
