// The syntax of a buffer's lines, worked out as they are asked for.
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { keywordsOf } from '../../editor/patterns/keywords.ts';
import type { Window } from '../../editor/window.ts';
import type { ByteString } from '../../text/bytes.ts';
import { comparePositions } from '../../text/position.ts';
import { Extents } from './extents.ts';
import { type Frame, LineParser, type LineState, type Run } from './line-parser.ts';
import { rulesOf, type SyntaxRules } from './rules.ts';

/** Without a known state nearer than this many lines, or than `sync minlines`, parsing starts that far back. */
const shortestRunUp = 300;
const blankState: LineState = { frame: undefined, follows: undefined };

export class Analysis {
  /** The state at the start of each line, where it is known. */
  private states: (LineState | undefined)[] = [];
  private last: { readonly line: number; readonly runs: readonly Run[] } | undefined;
  private stamp = '';
  /** Parsing took longer than 'redrawtime'. It stays off until the rules change or the screen is cleared. */
  isTooSlow = false;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly rules: SyntaxRules,
  ) {}

  /** A value that changes whenever the same text would be parsed differently. */
  get version(): string {
    const { iskeyword, synmaxcol } = this.buffer.options;
    return `${this.rules.version} ${synmaxcol} ${iskeyword}`;
  }

  retry(): void {
    this.isTooSlow = false;
  }

  /** The text has changed from `line` on. */
  forgetFrom(line: number): void {
    this.states.length = Math.max(0, Math.min(this.states.length, line + 1 - this.rules.sync.lineBreaks));
    this.last = undefined;
  }

  private parse(ctx: Context, extents: Extents, line: number, state: LineState): LineState {
    const { buffer } = this;
    ctx.editor.interrupt.poll();
    const parser = new LineParser(this.rules, extents, keywordsOf(buffer), line, buffer.text.line(line));
    const next = parser.parse(state, buffer.options.synmaxcol || Infinity);
    this.last = { line, runs: parser.runs };
    return (this.states[line + 1] = next.frame || next.follows ? next : blankState);
  }

  runsOf(ctx: Context, line: number, deadline?: number): readonly Run[] {
    const { options } = this.buffer;
    if (this.stamp !== this.version) {
      Object.assign(this, { stamp: this.version, states: [], last: undefined, isTooSlow: false });
    }
    if (this.last?.line === line) return this.last.runs;
    const farthest = Math.max(1, line - Math.max(shortestRunUp, this.rules.sync.minLines));
    let first = line;
    while (first > farthest && !this.states[first]) first--;
    const { iskeyword } = options;
    const extents = new Extents(ctx, this.buffer, deadline);
    // `\k` in the items' patterns follows `:syntax iskeyword` too.
    if (this.rules.keywordCharacters !== '') options.iskeyword = this.rules.keywordCharacters;
    try {
      for (let state = this.states[first] ?? blankState; first <= line; first++) {
        state = this.parse(ctx, extents, first, state);
        this.isTooSlow ||= deadline !== undefined && performance.now() > deadline;
        if (this.isTooSlow && deadline !== undefined) return this.forgetSlowLine(first);
      }
    } finally {
      options.iskeyword = iskeyword;
    }
    return this.last?.runs ?? [];
  }

  private forgetSlowLine(line: number): readonly Run[] {
    this.forgetFrom(line);
    return [];
  }

  /** The innermost item that is open at the start of `line`, which may be one past the last. */
  frameBefore(ctx: Context, line: number): Frame | undefined {
    if (line > 1 && (this.stamp !== this.version || !this.states[line])) this.runsOf(ctx, line - 1);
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

/** The innermost of the open items whose highlighting covers a place. */
export function highlightingFrame(innermost: Frame | undefined, line: number, column: number): Frame | undefined {
  const here = { line, column };
  let frame = innermost;
  for (; frame; frame = frame.parent) {
    const isOver = frame === innermost && frame.ending && comparePositions(frame.ending.highlightStop, here) <= 0;
    if (!isOver && comparePositions(frame.highlightStart, here) <= 0) break;
  }
  return frame;
}

/** The start of a region shows no `cchar` of its own. */
export function concealCharacterFor(frame: Frame): ByteString | undefined {
  return frame.role === 'head' ? undefined : frame.item.concealCharacter;
}

/** The item that hides the text of `frame`, if any does. */
export function concealingFrame(frame: Frame | undefined): Frame | undefined {
  if (!frame) return undefined;
  const { flags } = frame.item;
  if (flags.has('conceal') || (frame.role !== 'body' && flags.has('concealends'))) return frame;
  return frame.parent && concealingFrame(frame.parent) && frame;
}
