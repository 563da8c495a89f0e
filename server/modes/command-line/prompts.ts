// Questions that are answered with one key or a number.
import type { Context } from '../../editor/context.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import { closeCommandLine, openCommandLine } from '../../screen/command-lines.ts';
import type { ByteString } from '../../text/bytes.ts';
import { characterAt } from '../../text/characters.ts';
import { isSpecialKey, Keys } from '../../text/keys.ts';
import { lowerCase } from '../../text/letter-case.ts';
import { inputOf } from '../input/queue.ts';
import { isMouseKey } from '../mouse/events.ts';
import { CommandLine } from './line.ts';

function* keyAtPrompt(ctx: Context, prompt: ByteString, promptHighlight: string): Mode<Key> {
  const { seat } = ctx;
  const outer = { mode: seat.mode, prompt: seat.prompt };
  const line = new CommandLine({ type: '-', prompt, promptHighlight });
  Object.assign(seat, { mode: 'commandLine', prompt: 'r?' });
  openCommandLine(ctx, line);
  try {
    for (;;) {
      const key = yield { isText: true, isAtRest: true };
      if (key === Keys.ignore || key === Keys.nop || isMouseKey(key)) continue;
      if (!isSpecialKey(key) && key >= ' ') line.insert(key);
      return key;
    }
  } finally {
    closeCommandLine(ctx, false);
    Object.assign(seat, outer);
  }
}

/** Shows `prompt` on the command line and waits for one key. */
export function askForKey(ctx: Context, prompt: ByteString, highlight = 'Question'): Key {
  return ctx.ports.input.drive(ctx, keyAtPrompt(ctx, prompt, highlight));
}

/** `choices` are divided by newlines, and `&` stands before the key of each. Returns the choice from 1, or 0. */
export function confirm(ctx: Context, question: ByteString, choices: ByteString, defaultChoice: number): number {
  const answers = choices.split('\n').map((choice, index) => {
    const marked = /^((?:[^&]|&&)*)&([^&].*)/s.exec(choice);
    const [before, rest] = (marked ? marked.slice(1) : ['', choice]).map((part) => part.replaceAll('&&', '&'));
    const key = characterAt(rest, 0);
    const shown = index + 1 === defaultChoice ? `[${key}]` : `(${key})`;
    return { key: lowerCase(key), label: before + shown + rest.slice(key.length) };
  });
  const { execution } = ctx;
  const { silence } = execution;
  execution.silence = 0;
  try {
    showMessage(ctx, [{ text: question, highlight: 'MoreMsg' }], { kind: 'confirm' });
    // Nobody can see the question.
    if (ctx.ports.display.attachedChannels(ctx).length === 0 && !ctx.ports.input.hasPendingKeys(ctx))
      return defaultChoice;
    for (;;) {
      const key = askForKey(ctx, `${answers.map((answer) => answer.label).join(', ')}: `, 'MoreMsg');
      if (key === Keys.enter || key === Keys.newline) return defaultChoice;
      if (key === Keys.escape || key === Keys.interrupt) return 0;
      const index = answers.findIndex((answer) => answer.key === lowerCase(key));
      if (index >= 0) return index + 1;
    }
  } finally {
    execution.silence = silence;
  }
}

function* numberAtPrompt(ctx: Context, acceptsMouse: boolean): Mode<number | 'mouse'> {
  const { seat } = ctx;
  const { mode } = seat;
  const prompt = `Type number and <Enter> ${acceptsMouse ? 'or click with the mouse ' : ''}(q or empty cancels): `;
  const line = new CommandLine({ type: '-', prompt });
  seat.mode = 'commandLine';
  openCommandLine(ctx, line);
  try {
    for (;;) {
      const key = yield { isText: true, isAtRest: true };
      if (key === Keys.enter || key === Keys.newline) return Number(line.text) > 0x7fffffff ? 0 : Number(line.text);
      if (key === Keys.escape || key === Keys.interrupt || key === 'q') return 0;
      if (acceptsMouse && key === '\x80\xfd,') return 'mouse';
      if (/^\d$/.test(key)) line.insert(key);
      else if (key === Keys.backspace || key === '\b' || key === Keys.delete) line.setText(line.text.slice(0, -1));
    }
  } finally {
    closeCommandLine(ctx, false);
    seat.mode = mode;
  }
}

/** Asks for the number of an item in a list that has just been shown. 0 means none. With `itemCount` a click answers too. */
export function askForNumber(ctx: Context, itemCount?: number): number {
  const answer = ctx.ports.input.drive(ctx, numberAtPrompt(ctx, itemCount !== undefined));
  return answer === 'mouse' ? inputOf(ctx.seat).mouse.row - (ctx.seat.rows - 1) + (itemCount ?? 0) : answer;
}
