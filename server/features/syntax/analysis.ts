// The syntax of a buffer's lines, worked out as they are asked for.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import type { Window } from '../../editor/window.ts';
import { Extents } from './extents.ts';
import { blankState, type Frame, type LineState, type Run } from './frame.ts';
import { LineParser } from './line-parser.ts';
import { rulesOf, SyntaxRules } from './rules.ts';
import { findFooting, type Footing } from './sync.ts';

/** Parsing goes on from a known state that is this near, or from the first line. Further away the state is guessed. */
const nearLines = 300;

export class Analysis {
  /** The state at the start of each line, where it is known. */
  private states: (LineState | undefined)[] = [];
  private last: { readonly line: number; readonly runs: readonly Run[] } | undefined;
  /** What `states` and `extents` were made under. */
  private inputs: readonly unknown[] = [];
  private extents: Extents | undefined;
  /** Parsing took longer than 'redrawtime'. It stays off until the rules change or the screen is cleared. */
  isTooSlow = false;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly rules: SyntaxRules,
  ) {}

  /** A value that changes whenever the same text would be parsed differently. */
  versionIn(ctx: Context): unknown {
    const { iskeyword, synmaxcol, lisp } = this.buffer.options;
    const { isident, isfname } = ctx.options;
    const inputs = [this.rules.version, iskeyword, synmaxcol, lisp, isident, isfname];
    if (inputs.some((input, index) => input !== this.inputs[index]))
      Object.assign(this, { inputs, states: [], last: undefined, extents: undefined, isTooSlow: false });
    return this.inputs;
  }

  retry(): void {
    if (this.isTooSlow) this.inputs = [];
    this.isTooSlow = false;
  }

  /** The text has changed from `line` on. */
  forgetFrom(line: number): void {
    this.states.length = Math.max(0, Math.min(this.states.length, line + 1 - this.rules.sync.lineBreaks));
    this.last = undefined;
  }

  private parserFor(ctx: Context, rules: SyntaxRules, line: number, deadline: number | undefined): LineParser {
    const extents = (this.extents ??= new Extents(ctx, this.buffer));
    ctx.editor.interrupt.poll();
    return new LineParser(rules, extents, keywordsOf(this.buffer), extents.startLine(ctx, line, deadline));
  }

  private footingFor(ctx: Context, line: number, deadline: number | undefined): Footing {
    const { rules, states } = this;
    const farthest = Math.max(1, line - Math.max(nearLines, rules.sync.minLines));
    let first = line;
    while (first > farthest && !states[first]) first--;
    if (first === 1 || states[first]) return { line: first, column: 0, state: states[first] ?? blankState };
    const syncRules = Object.assign(new SyntaxRules(), { items: rules.sync.items });
    return findFooting(ctx, this.buffer, rules, line, (each) => {
      const parser = this.parserFor(ctx, syncRules, each, deadline);
      parser.parse(blankState, this.buffer.options.synmaxcol || Infinity);
      return parser.runs;
    });
  }

  runsOf(ctx: Context, line: number, deadline?: number): readonly Run[] {
    const { options } = this.buffer;
    const { keywordCharacters } = this.rules;
    this.versionIn(ctx);
    if (this.last?.line === line) return this.last.runs;
    const { iskeyword } = options;
    // `\k` in the items' patterns follows `:syntax iskeyword` too.
    if (keywordCharacters !== '') options.iskeyword = keywordCharacters;
    try {
      let { line: each, column, state } = this.footingFor(ctx, line, deadline);
      for (; each <= line; each++, column = 0) {
        const parser = this.parserFor(ctx, this.rules, each, deadline);
        this.states[each + 1] = state = parser.parse(state, options.synmaxcol || Infinity, column);
        this.last = { line: each, runs: parser.runs };
        this.isTooSlow ||= deadline !== undefined && performance.now() > deadline;
        if (this.isTooSlow && deadline !== undefined) return this.forgetSlowLine(each);
      }
    } finally {
      if (keywordCharacters !== '') options.iskeyword = iskeyword;
    }
    return this.last?.runs ?? [];
  }

  private forgetSlowLine(line: number): readonly Run[] {
    this.forgetFrom(line);
    return [];
  }

  /** The innermost item that is open at the start of `line`, which may be one past the last. */
  frameBefore(ctx: Context, line: number): Frame | undefined {
    this.versionIn(ctx);
    if (line > 1 && !this.states[line]) this.runsOf(ctx, line - 1);
    return this.states[line]?.frame;
  }
}

export const analysesOf = attached((_buffer: TextBuffer) => new Map<SyntaxRules, Analysis>());

/** `undefined` if the window has no syntax items. */
export function analysisOf(window: Window): Analysis | undefined {
  const rules = rulesOf(window);
  if (rules.items.length === 0) return undefined;
  const analyses = analysesOf(window.buffer);
  if (!analyses.has(rules)) analyses.set(rules, new Analysis(window.buffer, rules));
  return analyses.get(rules);
}
