// The keys of other modes that run ex commands or open a command line.
import { endSelection } from '../../editing/selection.ts';
import type { Context } from '../../editor/context.ts';
import { moveCursor } from '../../editor/cursor.ts';
import { VimError } from '../../editor/errors.ts';
import type { Mode } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { Keys } from '../../text/keys.ts';
import { comparePositions } from '../../text/position.ts';
import { beginRecording, endRecording } from '../input/macros.ts';
import { takeCommandText } from '../input/reader.ts';
import { feedKeys } from '../input/typeahead.ts';
import { callNumbered } from '../mappings/expansion.ts';
import {
  defineInsert,
  defineMotion,
  defineNormal,
  type Invocation,
  type KeyBinding,
  type Outcome,
  type Target,
} from '../normal/declaration.ts';
import { exMode } from './ex-mode.ts';
import { runEnteredLine } from './execution.ts';
import { enterLine, readLine, requestWindow } from './read-line.ts';

/** The range that a count or a selection puts on the command line. The selection ends. */
function takeRange(ctx: Context, count: number | undefined): ByteString {
  const { selection } = ctx.seat;
  if (!selection) return count === undefined ? '' : count === 1 ? '.' : `.,.+${count - 1}`;
  const { cursor } = ctx.window;
  const start = comparePositions(selection.anchor, cursor) < 0 ? selection.anchor : cursor;
  endSelection(ctx);
  moveCursor(ctx, selection.kind === 'line' && start !== cursor ? { line: start.line, column: 0 } : start);
  return "'<,'>";
}

function* colon(ctx: Context, { count }: Invocation): Mode<void> {
  const { text, isTyped } = yield* enterLine(ctx, { type: ':', initialText: takeRange(ctx, count) });
  if (text !== undefined) runEnteredLine(ctx, text, isTyped);
}

/** A command as a motion goes to where it leaves the cursor. */
function asMotion(ctx: Context, action: () => void): Target | undefined {
  const { errorCount } = ctx.execution;
  const { buffer } = ctx;
  action();
  if (ctx.execution.errorCount !== errorCount || ctx.buffer !== buffer) return undefined;
  return { position: ctx.window.cursor, kind: 'exclusive' };
}

/** Binds a key that is followed by text up to a carriage return, in every mode. */
function inAllModes(keys: string, doc: string, act: (ctx: Context, text: ByteString) => void): KeyBinding[] {
  const run = (ctx: Context): void => act(ctx, takeCommandText(ctx));
  return [
    defineNormal({ keys, doc, run }),
    defineInsert({ keys, doc, keepsInsertion: true, run }),
    defineMotion({
      keys,
      doc,
      modes: ['operatorPending'],
      *argument(ctx) {
        return takeCommandText(ctx);
      },
      find: (ctx, { argument }) => asMotion(ctx, () => act(ctx, argument)),
    }),
  ];
}

function* recordOrOpenWindow(ctx: Context, { count }: Invocation): Mode<Outcome> {
  if (ctx.seat.recordingRegister !== '') return endRecording(ctx);
  const name = yield {};
  if (name === Keys.escape) return true;
  if (!/^[:/?]$/.test(name)) return beginRecording(ctx, name);
  if (ctx.seat.commandWindow) throw new VimError('E1292: Command-line window is already open');
  if (ctx.execution.textLock > 0) throw new VimError('E565: Not allowed to change text or change window');
  requestWindow(ctx);
  feedKeys(ctx, `${count ?? ''}${name}`, { remap: false });
  return true;
}

export const commandLineKeys: readonly KeyBinding[] = [
  defineNormal({ keys: ':', doc: 'Enter an ex command.', run: colon }),
  defineMotion({
    keys: ':',
    doc: 'Go to where an ex command leaves the cursor.',
    modes: ['operatorPending'],
    argument: (ctx, { count }) => readLine(ctx, { type: ':', initialText: takeRange(ctx, count) }),
    find: (ctx, { argument }) => asMotion(ctx, () => runEnteredLine(ctx, argument, ctx.ports.input.wasKeyTyped(ctx))),
  }),
  ...inAllModes('<Cmd>', 'Run an ex command without leaving the mode.', (ctx, text) =>
    runEnteredLine(ctx, text, false),
  ),
  ...inAllModes(Keys.callback, "Call a mapping's function.", callNumbered),
  defineNormal({
    keys: 'q',
    doc: 'Start or stop recording keys, or open the command-line window.',
    run: recordOrOpenWindow,
  }),
  defineNormal({
    keys: 'gQ',
    doc: 'Enter Ex mode.',
    modes: ['normal'],
    leavesWindow: true,
    run(ctx) {
      if (ctx.execution.textLock > 0) throw new VimError('E565: Not allowed to change text or change window');
      return exMode(ctx);
    },
  }),
];
