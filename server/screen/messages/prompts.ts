// The hit-enter prompt and the pager.
import type { Context } from '../../editor/context.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { Interrupted } from '../../host/interrupt.ts';
import { describeKeys, keyNotation, Keys, simplifyKey } from '../../text/keys.ts';
import { clamp } from '../../text/position.ts';
import { messageAreaOf } from './area.ts';
import { parseMessageOptions } from './history.ts';

const morePrompt = '-- More --';
const moreHelp = `${morePrompt} SPACE/d/j: screen/page/line down, b/u/k: up, q: quit `;

/** How many rows a key scrolls the pager forward, or back if it is negative. */
function pagerDistance(key: Key, rows: number): number | undefined {
  const distances: [keys: string, rows: number][] = [
    ['<CR> <NL> j <Down>', 1],
    ['d', rows >> 1],
    ['<Space> f <C-F> <PageDown> <LeftMouse>', rows - 1],
    ['G', Infinity],
    ['<BS> k <Up>', -1],
    ['u', -(rows >> 1)],
    ['b <C-B> <PageUp>', 1 - rows],
    ['g', -Infinity],
  ];
  const name = describeKeys(key, ' ');
  return distances.find(([keys]) => keys.split(' ').includes(name))?.[1];
}

function* askAtPrompt(ctx: Context, prompt: 'r' | 'rm'): Mode<Key> {
  const outer = ctx.seat.prompt;
  ctx.seat.prompt = prompt;
  try {
    return yield { isText: true, isLiteral: prompt === 'r' };
  } finally {
    ctx.seat.prompt = outer;
  }
}

/** Lets the user look through the rows so far. Gives how many rows past the last they asked for; 0 if they quit. */
function* browse(ctx: Context, firstKey?: Key): Mode<number> {
  const area = messageAreaOf(ctx.seat);
  area.pagerPrompt = morePrompt;
  area.restoreCommandRows();
  try {
    for (let key = firstKey; ; key = undefined) {
      const isFirst = key !== undefined;
      key ??= yield* askAtPrompt(ctx, 'rm');
      if (key === ':') {
        ctx.ports.input.putBackKey(ctx, key);
        area.isHeld = true;
      }
      if (key === ':' || key === 'q' || key === Keys.escape || key === Keys.interrupt) return 0;
      const distance = pagerDistance(key, ctx.seat.rows);
      area.pagerPrompt = distance === undefined ? moreHelp : morePrompt;
      if (distance === undefined) continue;
      if (distance > area.scrolledBack) return distance - area.scrolledBack;
      area.scrolledBack = clamp(area.scrolledBack - distance, 0, Math.max(0, area.lines.length - ctx.seat.rows));
      if (isFirst && area.scrolledBack === 0) return 1;
    }
  } finally {
    area.pagerPrompt = undefined;
    area.scrolledBack = 0;
  }
}

/** Stops before a row that would push unread text off the screen. Quitting the pager interrupts the command. */
export function pauseIfPageIsFull(ctx: Context): void {
  const area = messageAreaOf(ctx.seat);
  if (area.row < (area.pageEnd ?? Infinity) || ctx.execution.isAwaited) return;
  const more = ctx.ports.input.drive(ctx, browse(ctx));
  area.pageEnd = area.row + more;
  if (more > 0) return;
  area.needsPrompt = false;
  if (!area.isHeld) area.clear();
  throw new Interrupted();
}

/** Waits for the user to read the messages. A key that is no answer is left for the next command. */
export function* awaitEnter(ctx: Context): Mode<void> {
  const area = messageAreaOf(ctx.seat);
  const { wait } = parseMessageOptions(ctx.options.messagesopt);
  area.needsPrompt = false;
  if (wait !== undefined) {
    ctx.editor.loop.waitUntil(
      () => false,
      wait,
      () => ctx.ports.display.update(ctx),
    );
    return area.clear();
  }
  if (area.hasOutput || area.followsCommandLine) area.endLine();
  const promptRow = area.row;
  area.moveTo(promptRow);
  area.write([{ text: 'Press ENTER or type command to continue', highlight: 'Question' }]);
  area.eraseRest();
  for (;;) {
    const typed = yield* askAtPrompt(ctx, 'r');
    const key = simplifyKey(typed);
    const distance = ctx.options.more && area.lines.length > ctx.seat.rows ? pagerDistance(key, ctx.seat.rows) : 0;
    const isAnswer = [Keys.enter, Keys.newline, ' ', Keys.interrupt].includes(key) || /Mouse>$/.test(keyNotation(key));
    if (distance && distance < 0 && key !== Keys.backspace) {
      if ((yield* browse(ctx, key)) === 0) break;
    } else if (key === ':') {
      ctx.ports.input.putBackKey(ctx, key);
      area.moveTo(promptRow);
      area.isHeld = true;
      break;
    } else if (isAnswer || (key === 'q' && distance !== 0)) break;
    else if (!/Mouse|Drag|Release|Scroll/.test(keyNotation(key)) && key !== Keys.ignore && !(distance && key !== 'G')) {
      ctx.ports.input.putBackKey(ctx, typed, true);
      break;
    }
  }
  if (!area.isHeld) area.clear();
}
