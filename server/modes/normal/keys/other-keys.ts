// Keys that cancel, tell something, or stand for an ex command.
import { wordUnderCursor } from '../../../editing/character-class.ts';
import { regionContent } from '../../../editing/operators/yank.ts';
import { endSelection, selectedRegion } from '../../../editing/selection.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { showMessage } from '../../../editor/messages.ts';
import type { Mode } from '../../../editor/mode.ts';
import { shellEscape } from '../../../files/shell.ts';
import { isChanged } from '../../../editor/buffers/list.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { escapeFileName } from '../../../text/file-pattern.ts';
import { Keys } from '../../../text/keys.ts';
import { defineNormal, type Invocation, type KeyBinding, type Outcome } from '../declaration.ts';
import { describeBytes, describeCharacter, describeCursor, nextInvalidByte } from '../descriptions.ts';
import { moveCursor } from '../../../editor/cursor.ts';

function leaveSelection(ctx: Context): boolean {
  if (!ctx.seat.selection) return false;
  endSelection(ctx);
  ctx.window.wantedColumn = undefined;
  return true;
}

function interrupt(ctx: Context): void {
  const { seat } = ctx;
  const wasInserting = seat.suspendedInsert !== undefined;
  seat.suspendedInsert = undefined;
  if (leaveSelection(ctx) || wasInserting || seat.commandWindow) return;
  const hasChanges = [...ctx.editor.buffers.values()].some(isChanged);
  const advice = hasChanges
    ? 'Type  :qa!  and press <Enter> to abandon all changes and exit Nvim'
    : 'Type  :qa  and press <Enter> to exit Nvim';
  showMessage(ctx, advice, { history: true });
  ctx.ports.display.ringBell(ctx, 'esc');
}

/** The selected text if it lies in one line, or else the word under the cursor. The selection ends. */
export function takeKeyword(ctx: Context): ByteString | undefined {
  const { selection } = ctx.seat;
  if (!selection) {
    const word = wordUnderCursor(ctx, 'word');
    if (!word) throw new VimError('E349: No identifier under cursor');
    return word.text;
  }
  const region = selectedRegion(ctx, selection, false);
  if (region.start.line !== region.end.line) return undefined;
  const [text] = regionContent(ctx, region).lines;
  endSelection(ctx);
  moveCursor(ctx, region.start);
  return text;
}

/** `K` */
function lookUpKeyword(ctx: Context, { count }: Invocation): Outcome {
  const word = takeKeyword(ctx);
  if (word === undefined) return false;
  const program = ctx.buffer.options.keywordprg;
  const run = (command: ByteString): void => ctx.ports.script.execute(ctx, command);
  if (program === '' || program === ':help' || program === ':he') return run(`help! ${word}`);
  if (program[0] === ':') return run(`${program} ${count === undefined ? '' : `${count} `}${escapeFileName(word)}`);
  const topic = word.replace(/^-+/, '');
  if (topic === '') throw new VimError('E349: No identifier under cursor');
  const isManual = program === 'man' || program === 'man -s';
  const command = isManual ? (count === undefined ? 'man' : `${program} ${count}`) : program;
  run(`tabnew | terminal ${command} ${shellEscape(ctx, topic, true)}`);
  run('startinsert');
}

/** `z{height}<CR>`, and a count in the middle of `zh` or `zl`. */
function* numberAfterZ(ctx: Context, { keys, times }: Invocation): Mode<Outcome> {
  let digits = keys.slice(1);
  let key = yield {};
  for (; /^\d$/.test(key) || key === Keys.delete; key = yield {})
    digits = key === Keys.delete ? digits.slice(0, -1) : digits + key;
  if (Number(digits) > 2 ** 31) return false;
  if (key === Keys.enter) return ctx.ports.script.execute(ctx, `resize ${Number(digits)}`);
  if (!['h', 'l', Keys.left, Keys.right].includes(key)) return false;
  ctx.ports.input.insertKeys(ctx, `${(Number(digits) || 1) * times}z${key}`, { remap: false });
}

const everywhere = ['normal', 'visual', 'operatorPending'] as const;

export const otherKeys: readonly KeyBinding[] = [
  defineNormal({
    keys: '<Esc>',
    doc: 'End Visual mode.',
    run(ctx) {
      if (!leaveSelection(ctx) && !ctx.seat.suspendedInsert) ctx.ports.display.ringBell(ctx, 'esc');
    },
  }),
  defineNormal({ keys: '<C-C>', doc: 'End Visual mode, and do not go back to Insert mode.', run: interrupt }),
  defineNormal({
    keys: ['<C-\\><C-N>', '<C-\\><C-G>'],
    doc: 'Go to Normal mode.',
    modes: everywhere,
    run(ctx) {
      ctx.seat.suspendedInsert = undefined;
      leaveSelection(ctx);
    },
  }),
  defineNormal({ keys: [Keys.ignore, Keys.nop], doc: 'Do nothing.', modes: everywhere, run: () => true }),
  defineNormal({
    keys: [...'0123456789'].map((digit) => `z${digit}`),
    doc: 'Set the height of the window, or scroll sideways.',
    run: numberAfterZ,
  }),
  defineNormal({ keys: 'K', doc: "Look up a keyword with 'keywordprg'.", run: lookUpKeyword }),
  defineNormal({
    keys: 'ga',
    doc: 'Show the number of a character.',
    run: (ctx) => showMessage(ctx, describeCharacter(ctx)),
  }),
  defineNormal({
    keys: 'g8',
    doc: 'Show the bytes of a character, or with a count of 8 go to the next invalid byte.',
    run(ctx, { count }) {
      if (count !== 8) return showMessage(ctx, describeBytes(ctx));
      const position = nextInvalidByte(ctx);
      if (position) ctx.window.cursor = position;
      return position !== undefined;
    },
  }),
  defineNormal({
    keys: 'g<C-G>',
    doc: 'Count the words, characters and bytes.',
    run: (ctx) => showMessage(ctx, describeCursor(ctx), { isWhole: true }),
  }),
  defineNormal({
    keys: 'gs',
    doc: 'Sleep for some seconds.',
    run: (ctx, { times }) => ctx.ports.script.execute(ctx, `sleep ${times}`),
  }),
  defineNormal({
    keys: ['<F1>', '<Help>'],
    doc: 'Open the help.',
    modes: ['normal'],
    run: (ctx) => ctx.ports.script.execute(ctx, 'help'),
  }),
  defineNormal({
    keys: '<C-Z>',
    doc: 'Suspend the editor.',
    run(ctx) {
      leaveSelection(ctx);
      ctx.ports.script.execute(ctx, 'stop');
    },
  }),
];
