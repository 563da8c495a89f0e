// `:syntime`: how long the syntax patterns take.
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { highlightGroupName } from '../../editor/highlights/groups.ts';
import { showListing, showMessage } from '../../editor/messages.ts';
import { defineEx } from '../../ex/declaration.ts';
import { rulesOf, type SyntaxPattern } from './rules.ts';

/** Times are in seconds. */
interface Timing {
  total: number;
  slowest: number;
  tries: number;
  matches: number;
}

export class Stopwatch {
  isOn = false;
  readonly timings = new WeakMap<SyntaxPattern, Timing>();

  measure<Match>(pattern: SyntaxPattern, attempt: () => Match | undefined): Match | undefined {
    const began = performance.now();
    const match = attempt();
    const seconds = (performance.now() - began) / 1000;
    const { total = 0, slowest = 0, tries = 0, matches = 0 } = this.timings.get(pattern) ?? {};
    this.timings.set(pattern, {
      total: total + seconds,
      slowest: Math.max(slowest, seconds),
      tries: tries + 1,
      matches: matches + Number(match !== undefined),
    });
    return match;
  }
}

export const stopwatchOf = attached((_editor: Editor) => new Stopwatch());

const secondsText = (seconds: number): string => `${seconds.toFixed(6).padStart(10)}   `;

function report(ctx: Context): void {
  const { timings } = stopwatchOf(ctx.editor);
  const rows = rulesOf(ctx.window)
    .items.flatMap(({ group, patterns }) =>
      patterns.flatMap((pattern) => {
        const timing = timings.get(pattern);
        return timing ? { ...timing, name: highlightGroupName(ctx, group), source: pattern.source } : [];
      }),
    )
    .sort((left, right) => right.total - left.total);
  const lines = rows.map(({ total, slowest, tries, matches, name, source }) => {
    const counts = `${tries} `.padEnd(7) + `${matches} `.padEnd(6);
    return `${secondsText(total)}${counts}${secondsText(slowest).slice(0, -1)}${secondsText(total / tries).slice(0, -1)}${`${name} `.padEnd(19)}${source}`;
  });
  const sum = (field: 'total' | 'tries'): number => rows.reduce((sofar, row) => sofar + row[field], 0);
  const title = '  TOTAL      COUNT  MATCH   SLOWEST     AVERAGE   NAME               PATTERN';
  showMessage(ctx, [{ text: title, highlight: 'Title' }], { kind: 'list_cmd', append: true });
  showListing(ctx, [...lines, ...(rows.length > 0 ? ['', `${secondsText(sum('total'))}${sum('tries')}`] : [])]);
}

export const syntimeCommand = defineEx({
  name: 'synti[me]',
  doc: 'Start or stop timing the syntax patterns, or show or clear their times.',
  accepts: ['argument', 'bar'],
  allowedIn: ['locked'],
  run(ctx, { argument }) {
    const stopwatch = stopwatchOf(ctx.editor);
    const { items } = rulesOf(ctx.window);
    if (argument === 'on' || argument === 'off') stopwatch.isOn = argument === 'on';
    else if (argument !== 'clear' && argument !== 'report') throw new VimError(`E475: Invalid argument: ${argument}`);
    else if (items.length === 0) showMessage(ctx, 'No Syntax items defined for this buffer');
    else if (argument === 'report') report(ctx);
    else for (const pattern of items.flatMap(({ patterns }) => patterns)) stopwatch.timings.delete(pattern);
  },
});
