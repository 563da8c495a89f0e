// The keys of command-line completion, under 'wildmode'.
import type { Context } from '../../editor/context.ts';
import type { Key } from '../../editor/mode.ts';
import { keyOfNumber } from '../../editor/options/key-numbers.ts';
import { Keys } from '../../text/keys.ts';
import type { Position } from '../../text/position.ts';
import { activeLine, type CommandLine, type LineAssistant } from '../command-line/line.ts';
import { typedPattern } from '../command-line/pattern-argument.ts';
import { bufferWordSource } from './buffer-words.ts';
import { locateAs, locateInCommand, locateInExpression } from './locate.ts';
import { MatchSet } from './match-set.ts';
import type { CompletionSite } from './source.ts';

const Control = { a: '\x01', d: '\x04', e: '\x05', l: '\x0c', n: '\x0e', p: '\x10', y: '\x19', z: '\x1a' } as const;

export class Completer implements LineAssistant {
  /** The completion under way, which has more than one match or has selected none. */
  matches: MatchSet | undefined;
  /** The last completion, if the last key made it, even with one match. */
  private last: MatchSet | undefined;
  /** How often the completion key has been pressed in a row. */
  private presses = 0;
  private isListed = false;
  private isEscapePending = false;
  private readonly origin: Position;

  constructor(
    private readonly ctx: Context,
    private readonly line: CommandLine,
  ) {
    this.origin = ctx.window.cursor;
  }

  site(): CompletionSite | undefined {
    const { ctx, line } = this;
    const text = line.text.slice(0, line.cursor);
    const { completion } = line.request;
    if (completion !== undefined) return locateAs(ctx, completion, text, 0);
    if (line.type === '=') return locateInExpression(ctx, text, 0);
    const pattern = typedPattern(ctx, line.type, text);
    if (pattern?.end === text.length && !/^(?:sort|uniq)$/.test(pattern.command?.entry?.name ?? '')) {
      return { kind: '', start: pattern.start, source: bufferWordSource(this.origin, line.type !== '?') };
    }
    return line.type === ':' || line.type === '>' ? locateInCommand(ctx, text, 0) : undefined;
  }

  /** The behaviours of 'wildmode' for a press, counted from 0. */
  private stage(press: number): string {
    const stages = this.ctx.options.wildmode.split(',');
    return stages[Math.min(press, stages.length - 1)];
  }

  private beep(): void {
    this.ctx.ports.display.ringBell(this.ctx, 'wildmode');
  }

  /** Gives `undefined` where nothing can be completed. */
  private gather(): MatchSet | undefined {
    this.close();
    const site = this.site();
    return (this.last = site && new MatchSet(this.ctx, this.line, site, this.stage(0).includes('lastused')));
  }

  private showMenu(matches: MatchSet): void {
    matches.showMenu((index, inserts, finishes) => {
      if (inserts || index < 0) matches.select(index);
      if (finishes) this.close();
    });
  }

  private show(matches: MatchSet, stage: string): void {
    if (!stage.includes('list')) return this.showMenu(matches);
    matches.list();
    this.isListed = true;
  }

  /** The first press. With `isQuiet`, as for `wildtrigger()`, a miss rings no bell. */
  start(isQuiet = false): boolean {
    const matches = this.gather();
    const [stage, next] = [this.stage(0), this.stage(1)];
    const selectsNone = stage.includes('noselect') && this.ctx.options.wildmenu;
    if (!matches?.items.length) {
      if (!isQuiet) this.beep();
      // A mapping's keys may hold the completion key itself.
      return matches !== undefined && matches.site.kind !== 'mapping';
    }
    if (matches.items.length === 1 && !selectsNone) {
      matches.select(0);
      return true;
    }
    this.matches = matches;
    this.presses = 1;
    if (!stage.includes('longest')) {
      if (!selectsNone && (stage.includes('full') || !stage.includes('list'))) matches.select(0);
      if (/list|full|noselect/.test(stage)) this.show(matches, stage);
    } else if (/list|full/.test(stage)) {
      matches.putLongest();
      this.show(matches, stage);
    } else if (!matches.putLongest() && /list|full|noselect/.test(next)) {
      if (!/list|noselect/.test(next) && this.ctx.options.wildmenu) matches.step(1);
      this.show(matches, next);
    }
    return true;
  }

  private pressAgain(matches: MatchSet): void {
    const stage = this.stage(this.presses++);
    if (stage.includes('list') && !this.isListed) this.show(matches, stage);
    if (stage.includes('longest')) matches.putLongest();
    else if (stage.includes('full')) this.move(matches, 1);
  }

  private move(matches: MatchSet, direction: 1 | -1): void {
    this.showMenu(matches);
    matches.step(direction);
  }

  /** Up and Down go to the folder above or into the selected one, and complete there. */
  private changeFolder(last: MatchSet, key: Key): boolean {
    const path = this.line.text.slice(last.site.start, this.line.cursor);
    const folder = path.replace(/[^/]+\/?$/, '');
    const isAbove = /(?:^|\/)\.\.\/$/;
    if (key === Keys.up)
      last.put(folder === '' || isAbove.test(folder) ? `${folder}../` : folder.replace(/[^/]+\/$/, ''));
    else if (path.endsWith('/') && !isAbove.test(path)) last.put(path);
    else if (isAbove.test(folder)) last.put(folder.slice(0, -3));
    else return false;
    return this.start();
  }

  /** Down and Enter go into the selected submenu, and Up to the menu above. */
  private changeSubmenu({ site }: MatchSet, key: Key): boolean {
    const { line } = this;
    const typed = line.text.slice(0, line.cursor);
    if (key === Keys.up) {
      const parent = /(?:\\.|[^.\\\s])*\.$/.exec(typed.slice(0, site.start))?.[0] ?? '';
      line.replace(site.start - parent.length, line.cursor, '');
    } else if (![Keys.down, Keys.enter, Keys.newline].some((each) => each === key) || !/[^\\]\.$/.test(typed))
      return false;
    return this.start();
  }

  private takeMenuKey(matches: MatchSet, key: Key): boolean {
    const isShown = matches.menu !== 'none' || this.isListed;
    if (key === Control.n || (isShown && key === Keys.right)) this.move(matches, 1);
    else if (key === Control.p || key === Keys.shiftTab || (isShown && key === Keys.left)) this.move(matches, -1);
    else if (matches.menu === 'popup' && (key === Keys.pageUp || key === Keys.pageDown))
      matches.page(key === Keys.pageUp ? -1 : 1);
    else if (isShown && (key === Control.e || key === Control.y)) {
      if (key === Control.e) matches.select(-1);
      this.close();
    } else return false;
    return true;
  }

  /** CTRL-A, CTRL-D, CTRL-L and Shift-Tab. */
  private takeOneShotKey(key: Key): boolean {
    if (key === Control.a) this.matches?.select(-1);
    const matches = this.gather();
    if (!matches) return false;
    if (matches.items.length === 0) this.beep();
    else if (key === Control.a) matches.putAll();
    else if (key === Control.d) matches.list();
    else if (key === Control.l) matches.putLongest();
    else {
      if (matches.items.length > 1 && this.stage(0).includes('list')) {
        matches.select(0);
        this.show(matches, 'list');
      }
      matches.select(matches.items.length - 1);
      if (matches.items.length === 1) return true;
      this.matches = matches;
      if (!this.isListed) this.showMenu(matches);
    }
    return true;
  }

  private isCompletionKey(key: Key): boolean {
    const { options, ports } = this.ctx;
    if (key === Control.z || key === keyOfNumber(options.wildcharm)) return true;
    return key === keyOfNumber(options.wildchar) && ports.input.wasKeyTyped(this.ctx);
  }

  takeKey(key: Key): boolean {
    if (this.last?.isOutdated) this.close();
    const { matches, last } = this;
    const isSecondEscape = key === Keys.escape && this.isEscapePending;
    this.isEscapePending = key === Keys.escape;
    if (key === Keys.command || key === Keys.callback) return false;
    if (key === Keys.complete) return this.start(true) || true;
    if (this.isCompletionKey(key) && !isSecondEscape) {
      if (matches) this.pressAgain(matches);
      return matches !== undefined || this.start() || key === Control.z;
    }
    if (matches && this.takeMenuKey(matches, key)) return true;
    if (last?.site.kind === 'menu' && this.ctx.options.wildmenu && this.changeSubmenu(last, key)) return true;
    const changesFolder = last?.holdsPaths && this.ctx.options.wildmenu && (key === Keys.up || key === Keys.down);
    if (changesFolder && this.changeFolder(last, key)) return true;
    if ([Control.a, Control.d, Control.l, Keys.shiftTab].some((shot) => shot === key)) return this.takeOneShotKey(key);
    // The line's last autocommands may still ask about the matches.
    if ([Keys.enter, Keys.newline, Keys.escape, Keys.interrupt].some((ending) => ending === key)) matches?.hideMenu();
    else this.close();
    return false;
  }

  close(): void {
    this.matches?.hideMenu();
    this.matches = this.last = undefined;
    this.isListed = false;
  }
}

export function activeCompleter(ctx: Context): Completer | undefined {
  return activeLine(ctx)?.assistants.find((assistant) => assistant instanceof Completer);
}
