// Recording typed keys into a register, and playing a register as keys.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import type { Mode } from '../../editor/mode.ts';
import { contentToText, type RegisterContent } from '../../editor/registers/content.ts';
import { getRegister, invalidRegister, isRegisterName, setRegister } from '../../editor/registers/registers.ts';
import { withEvent } from '../../editor/vim-variables.ts';
import { defineEx } from '../../ex/declaration.ts';
import { type ByteString, newlinesToNuls, nulsToNewlines } from '../../text/bytes.ts';
import { unescapeKeys } from '../../text/keys.ts';
import { askForExpression } from '../command-line/insertion.ts';
import { defineNormal, type Outcome } from '../normal/declaration.ts';
import { executingRegister, feedKeys, setExecutingRegister, startRecording, stopRecording } from './typeahead.ts';

/** In keys. More than this would exhaust memory. */
const longestPlayback = 50_000_000;

export const macroMemoryOf = attached((_editor: Editor) => ({ lastRecorded: '', lastPlayed: '' }));

export function beginRecording(ctx: Context, name: ByteString): boolean {
  if (!/^[a-zA-Z0-9"]$/.test(name)) return false;
  if (executingRegister(ctx) !== '') return true;
  ctx.seat.recordingRegister = name;
  startRecording(ctx);
  fireEvent(ctx, 'RecordingEnter');
  return true;
}

export function endRecording(ctx: Context): void {
  const name = ctx.seat.recordingRegister;
  const keys = unescapeKeys(stopRecording(ctx));
  const text = ctx.seat.suspendedInsert ? keys.replace(/\x0f$/, '') : keys;
  try {
    withEvent(ctx, { regcontents: text, regname: name }, () => fireEvent(ctx, 'RecordingLeave'));
  } finally {
    ctx.seat.recordingRegister = '';
    macroMemoryOf(ctx.editor).lastRecorded = name;
  }
  const old = /[A-Z]/.test(name) ? getRegister(ctx, name) : undefined;
  const lines = [...(old?.lines.slice(0, -1) ?? []), (old?.lines.at(-1) ?? '') + newlinesToNuls(text)];
  setRegister(ctx, name === '"' ? '0' : name.toLowerCase(), { kind: old?.kind ?? 'character', lines });
}

/** Resolves `@`, and gives the register with its text. */
function macroOf(ctx: Context, written: ByteString): [name: ByteString, content: RegisterContent | undefined] {
  const memory = macroMemoryOf(ctx.editor);
  const name = written === '@' ? memory.lastPlayed : written;
  if (name === '') throw new VimError('E748: No previously used register');
  if (!isRegisterName(name) || name === '%' || name === '#') throw invalidRegister(name);
  memory.lastPlayed = name;
  const content = getRegister(ctx, name);
  if (!content?.lines[0] && name === ':') throw new VimError('E30: No previous command line');
  if (!content?.lines[0] && name === '.') throw new VimError('E29: No inserted text yet');
  return [name, content];
}

function keysOfCommand(ctx: Context, command: ByteString): ByteString {
  const text = ctx.seat.selection ? command.replace(/^'<,'>/, '') : command;
  return `:${text.replace(/[\x01-\x1f]/g, '\x16$&')}\n`;
}

function play(ctx: Context, written: ByteString, times: number): Outcome {
  const [name, content] = macroOf(ctx, written);
  if (!content) return false;
  const text = nulsToNewlines(contentToText(content));
  const keys = name === ':' ? keysOfCommand(ctx, text) : text;
  if (keys.length * times > longestPlayback) throw new VimError('E1240: Resulting text too long');
  // After `i_CTRL-O`, Insert mode goes on when the whole register has been played.
  const { suspendedInsert } = ctx.seat;
  if (suspendedInsert)
    feedKeys(ctx, { insert: 'i', replace: 'R', virtualReplace: 'gR' }[suspendedInsert], { remap: false });
  ctx.seat.suspendedInsert = undefined;
  feedKeys(ctx, keys.repeat(times), { remap: name !== ':' });
  if (!':.=_'.includes(name)) setExecutingRegister(ctx, name);
}

export const macroKeys = [
  defineNormal({
    keys: '@',
    doc: 'Play the keys in a register.',
    argument: 'key',
    *run(ctx, { argument, times }): Mode<Outcome> {
      if (argument === '=' && !(yield* askForExpression(ctx))) return true;
      return play(ctx, argument, times);
    },
  }),
  defineNormal({
    keys: 'Q',
    doc: 'Play the register that was recorded last.',
    run(ctx, { times }) {
      const { lastRecorded } = macroMemoryOf(ctx.editor);
      if (lastRecorded === '') throw invalidRegister('\0');
      return play(ctx, lastRecorded, times);
    },
  }),
];

export const playCommand = defineEx({
  name: '@',
  doc: 'Run the lines of a register as ex commands.',
  range: 'current',
  accepts: ['argument', 'bar'],
  allowedIn: ['locked'],
  run(ctx, { range, argument }) {
    moveCursor(ctx, { line: range.last, column: ctx.window.cursor.column });
    const [, content] = macroOf(ctx, argument.charAt(0) || '@');
    if (!content) return ctx.ports.display.ringBell(ctx, 'error');
    const joined = content.lines
      .join('\n')
      .replace(/\n[ \t]*"\\ .*/g, '')
      .replace(/\n[ \t]*\\/g, '');
    ctx.ports.script.execute(ctx, nulsToNewlines(joined));
  },
});
