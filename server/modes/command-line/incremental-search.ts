// 'incsearch': the match of a pattern is shown while it is typed.
import { compileSaved, findMatch, type Found } from '../../editing/search/find.ts';
import { lastPattern, noOffset, type SavedPattern } from '../../editing/search/last-pattern.ts';
import { findSearch } from '../../editing/search/search-command.ts';
import { positionAfter, positionBefore } from '../../editing/walker.ts';
import type { Context } from '../../editor/context.ts';
import { clampPosition } from '../../editor/cursor.ts';
import { scrollToCursor } from '../../editor/geometry/viewport.ts';
import { pushJump } from '../../editor/marks/marks.ts';
import type { Key } from '../../editor/mode.ts';
import { hasUpperCase } from '../../editor/patterns/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { resolveRange } from '../../ex/line/ranges.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import { characterAt } from '../../text/characters.ts';
import { lowerCase } from '../../text/letter-case.ts';
import type { LineRange, Position } from '../../text/position.ts';
import { activeCompleter } from '../completion/completer.ts';
import type { CommandLine, LineAssistant } from './line.ts';
import { type TypedPattern, typedPattern } from './pattern-argument.ts';
import { saveView, tentatively } from './tentative.ts';

const patienceMs = 500;

function staysInLine({ entry }: NonNullable<TypedPattern['command']>): boolean {
  return /^s(?:ubstitute|magic|nomagic)$/.test(entry?.name ?? '');
}

export class IncrementalSearch implements LineAssistant {
  private readonly window: Window;
  private readonly origin: Position;
  private restoreView: () => void;
  /** The view that CTRL-G or CTRL-T has left, from which further matches are scrolled to. */
  private restoreReached: (() => void) | undefined;
  /** Where the search starts. CTRL-G and CTRL-T move it, and the search that is entered starts there too. */
  private start: Position;
  private found: Found | undefined;
  /** The text that is shown for; `undefined` while nothing is. */
  private shownText: string | undefined;

  constructor(
    private readonly ctx: Context,
    private readonly line: CommandLine,
    /** Whether something else shows the command's effect. */
    private readonly isSuperseded: () => boolean,
  ) {
    this.window = ctx.window;
    this.origin = this.start = ctx.window.cursor;
    this.restoreView = saveView(ctx.window);
  }

  private pattern(): TypedPattern | undefined {
    const { ctx, line } = this;
    const isOn = ctx.options.incsearch && !ctx.ports.input.wasKeySilent(ctx) && ctx.window === this.window;
    return isOn ? typedPattern(ctx, line.type, line.text) : undefined;
  }

  /** An empty pattern that has been closed stands for the last one. */
  private savedFor({ source, isMagic, end }: TypedPattern): SavedPattern | undefined {
    if (source !== '') return { source, isMagic, usesSmartCase: true };
    return end < this.line.text.length ? lastPattern(this.ctx) : undefined;
  }

  private rangeOf({ command }: TypedPattern): LineRange {
    const { ctx } = this;
    const all = { first: 1, last: ctx.buffer.text.lineCount };
    if (!command) return all;
    const { first, last, addressCount } = resolveRange(ctx, command.range, 'lines');
    if (addressCount === 0 && !staysInLine(command)) return all;
    return { first: Math.max(1, Math.min(first, last)), last: Math.min(Math.max(first, last), all.last) };
  }

  private search(typed: TypedPattern, pattern: SavedPattern, range: LineRange): Found | undefined {
    const { ctx, line } = this;
    const deadline = performance.now() + patienceMs;
    if (!typed.command) {
      return findSearch(
        ctx,
        { pattern, offset: noOffset, isForward: line.type === '/' },
        this.start,
        line.request.count ?? 1,
        deadline,
      );
    }
    const isWhole = typed.command.range.length === 0 && !staysInLine(typed.command);
    const request = { isForward: true, acceptsStart: true, deadline, stopLine: isWhole ? undefined : range.last };
    return findMatch(ctx, compileSaved(ctx, pattern), isWhole ? this.start : { line: range.first, column: 0 }, request);
  }

  /** The cursor goes to the end of the match, where CTRL-R CTRL-W takes its word from. */
  private show(found: Found | undefined): void {
    const { ctx, window } = this;
    this.found = found;
    (this.restoreReached ?? this.restoreView)();
    overlaysOf(ctx.seat).currentMatch = found?.match;
    if (!found) return;
    window.cursor = found.position;
    scrollToCursor(ctx, window);
    window.cursor = clampPosition(window.buffer, found.match.end, true);
  }

  private refresh(): void {
    const { ctx, line } = this;
    if (line.text === this.shownText) return;
    const typed = this.isSuperseded() ? undefined : this.pattern();
    if (!typed) return this.hide();
    if (this.shownText === undefined) this.restoreView = saveView(this.window);
    this.shownText = line.text;
    if (typed.source === '') [this.start, this.restoreReached] = [this.origin, undefined];
    this.restoreView();
    const pattern = this.savedFor(typed);
    const range = tentatively(ctx, () => this.rangeOf(typed));
    const found = pattern && range && tentatively(ctx, () => this.search(typed, pattern, range));
    const matchesAll = /^(?:\\[cCmMvVZ])*$|(?:\\v(?:.*[^\\])?|\\)\|$/.test(pattern?.source ?? '');
    overlaysOf(ctx.seat).searchPreview = {
      pattern: pattern && !matchesAll ? pattern.source : '',
      first: 1,
      last: 0,
      ...range,
      // Other windows may show longer buffers.
      ...(range?.last === ctx.buffer.text.lineCount && { last: Infinity }),
    };
    this.show(found);
    if (matchesAll) overlaysOf(ctx.seat).currentMatch = undefined;
  }

  private hide(): void {
    if (this.shownText === undefined) return;
    this.shownText = this.restoreReached = undefined;
    this.show(undefined);
    overlaysOf(this.ctx.seat).searchPreview = undefined;
  }

  update(): void {
    if (!this.ctx.ports.input.hasPendingKeys(this.ctx) && !activeCompleter(this.ctx)?.matches) this.refresh();
  }

  private goToNextMatch(typed: TypedPattern, isForward: boolean): void {
    const { ctx, found } = this;
    const pattern = this.savedFor(typed);
    const next =
      found &&
      pattern &&
      tentatively(ctx, () => findMatch(ctx, compileSaved(ctx, pattern), found.position, { isForward }));
    if (!next) return ctx.ports.display.ringBell(ctx, 'error');
    const { text } = ctx.buffer;
    const isBackward = this.line.type === '?';
    const beside = (isBackward ? positionAfter : positionBefore)(text, next.position);
    const isAtTop = !isBackward && next.position.line === 1 && next.position.column === 0;
    this.start = isAtTop ? { line: text.lineCount, column: text.line(text.lineCount).length } : beside;
    this.restoreReached = saveView(this.window);
    this.show(next);
    this.restoreReached = saveView(this.window);
  }

  private addCharacter(typed: TypedPattern): void {
    const { ctx, line, found } = this;
    if (!found || found.match.end.line > ctx.buffer.text.lineCount) return;
    const { end } = found.match;
    const next = characterAt(ctx.buffer.text.line(end.line), end.column);
    const isSmall = ctx.options.ignorecase && ctx.options.smartcase && !hasUpperCase(typed.source);
    const special = typed.delimiter + (ctx.options.magic ? '\\~^$.*[' : '\\^$');
    if (next !== '') line.insert((special.includes(next) ? '\\' : '') + (isSmall ? lowerCase(next) : next));
  }

  takeKey(key: Key): boolean {
    const typed = key === '\x07' || key === '\x14' || key === '\x0c' ? this.pattern() : undefined;
    if (!typed) return false;
    this.refresh();
    if (key === '\x0c') this.addCharacter(typed);
    else if (typed.source !== '' || typed.end < this.line.text.length) this.goToNextMatch(typed, key === '\x07');
    return true;
  }

  close(isCancelled: boolean): void {
    const { restoreReached } = this;
    this.hide();
    if (isCancelled || this.start === this.origin || !this.window.isValid) return;
    pushJump(this.ctx);
    restoreReached?.();
    this.window.cursor = this.start;
  }
}
