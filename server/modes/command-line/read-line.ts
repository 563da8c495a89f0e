// Command-line mode.
import { attached } from '../../editor/attached.ts';
import { fireEvent } from '../../editor/autocommands/fire.ts';
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { addToHistory, findHistory } from '../../editor/history.ts';
import type { Key, Mode } from '../../editor/mode.ts';
import type { LineRequest } from '../../editor/ports/command-line.ts';
import type { Seat } from '../../editor/seat.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { closeCommandLine, openCommandLine, drawBeforeCommandLine } from '../../screen/command-lines.ts';
import { overlaysOf } from '../../screen/overlays.ts';
import type { ByteString } from '../../text/bytes.ts';
import { Keys, readKeyNotation, withoutModifiers } from '../../text/keys.ts';
import { applyBackspaceDigraph, resetBackspaceDigraph } from '../input/digraphs.ts';
import { reportKeyError } from '../input/key-errors.ts';
import { inputOf } from '../input/queue.ts';
import { putBackKey } from '../input/typeahead.ts';
import { assistantsFor } from './assistants.ts';
import { editWithKey, erasingKeys, expandsAbbreviation, languageOptionOf } from './editing-keys.ts';
import { replaceByExpression } from './insertion.ts';
import { CommandLine, fireLineEvent } from './line.ts';
import { editLineInWindow } from './window.ts';

type Ending = 'entered' | 'cancelled';

const deepestNesting = 50;
const idleKeys: readonly Key[] = [Keys.event, Keys.ignore, Keys.nop, Keys.reselect];

const nextLineOf = attached((_seat: Seat) => ({ opensWindow: false }));

/** Makes the next line start in the command-line window. */
export function requestWindow(ctx: Context): void {
  nextLineOf(ctx.seat).opensWindow = true;
}

function isWindowKey(ctx: Context, key: Key): boolean {
  const { cedit } = ctx.options;
  const named = /^\^./.test(cedit) ? `<C-${cedit[1]}>` : cedit;
  return key === (readKeyNotation(named, 0)?.key ?? cedit) && inputOf(ctx.seat).scriptedDepth === 0;
}

function* useWindow(ctx: Context, line: CommandLine): Mode<Ending | undefined> {
  for (const assistant of line.assistants) assistant.close?.(true);
  line.assistants = [];
  const outcome = yield* editLineInWindow(ctx, line);
  line.assistants = assistantsFor(ctx, line);
  return outcome === 'editing' ? undefined : outcome;
}

function* afterBackslash(ctx: Context, line: CommandLine): Mode<Ending | undefined> {
  const key = yield { isText: true };
  if (key === '\x0e' || key === '\x07') return 'cancelled';
  if (key === 'e' && line.type !== '=' && !line.isSecret) {
    yield* replaceByExpression(ctx, line);
  } else {
    putBackKey(ctx, key);
    line.insert('\x1c');
  }
  return undefined;
}

/** How the key ends the line, if it does. */
function endingOf(ctx: Context, line: CommandLine, key: Key): Ending | undefined {
  const { isExMode } = ctx.seat;
  const { isTyped, isFiller } = inputOf(ctx.seat).lastTraits;
  if (key === Keys.enter || key === Keys.newline) return isExMode && /\\$/.test(line.text) ? undefined : 'entered';
  if (key === Keys.escape && (!isTyped || ctx.options.cpoptions.includes('x'))) return 'entered';
  if (key === Keys.escape || key === Keys.interrupt) return isExMode && !isFiller ? undefined : 'cancelled';
  const isRemovable =
    line.text === '' && line.indent === 0 && !isExMode && line.firstCharacter !== '' && line.type !== '>';
  return isRemovable && erasingKeys.includes(key) ? 'cancelled' : undefined;
}

function* handleKey(ctx: Context, line: CommandLine, typed: Key): Mode<Ending | undefined> {
  if (idleKeys.includes(typed) || line.assistants.some((assistant) => assistant.takeKey?.(typed))) return undefined;
  if (typed === '\x1c') return yield* afterBackslash(ctx, line);
  if (isWindowKey(ctx, typed)) return yield* useWindow(ctx, line);
  const key = applyBackspaceDigraph(ctx, typed);
  const ending = endingOf(ctx, line, withoutModifiers(key));
  if (ending) return ending === 'entered' && expandsAbbreviation(ctx, line, key) ? undefined : ending;
  if (key !== Keys.escape && key !== Keys.interrupt) yield* editWithKey(ctx, line, key);
  return undefined;
}

interface Editing {
  ending: Ending | undefined;
  lastKey: Key;
  /** Only lines that the user had a hand in are remembered. */
  isTyped: boolean;
}

function* edit(ctx: Context, line: CommandLine, editing: Editing): Mode<void> {
  const input = inputOf(ctx.seat);
  if (nextLineOf(ctx.seat).opensWindow) {
    nextLineOf(ctx.seat).opensWindow = false;
    editing.isTyped = true;
    editing.ending = yield* useWindow(ctx, line);
  }
  while (!editing.ending) {
    line.announce(ctx);
    if (line.isOverstrike || editing.lastKey === Keys.insert) ctx.ports.modes.noteMode(ctx);
    for (const assistant of line.assistants) assistant.update?.();
    line.isHidden = !!input.lastTraits.isSilent && input.pending.length > 0;
    const key = yield { mappings: 'commandLine', isAtRest: true, usesLanguage: line.usesLanguage };
    if (key !== Keys.event) {
      line.specialCharacter = undefined;
      editing.lastKey = key;
      editing.isTyped ||= input.lastTraits.isTyped;
    }
    try {
      editing.ending = yield* handleKey(ctx, line, key);
    } catch (error) {
      reportKeyError(ctx, error);
    }
  }
}

function leave(ctx: Context, line: CommandLine, editing: Editing): void {
  withVimVariables(ctx, { char: editing.lastKey }, () => {
    fireEvent(ctx, 'CmdlineLeavePre', { match: line.type });
    for (const assistant of line.assistants) assistant.close?.(editing.ending === 'cancelled');
    line.assistants = [];
    if (fireLineEvent(ctx, line, 'CmdlineLeave', editing.ending === 'cancelled')) editing.ending = 'cancelled';
  });
  const name = findHistory(line.type);
  if (name && line.text !== '' && !line.isSecret && (editing.isTyped || line.isSearch)) {
    addToHistory(ctx, name, line.text, { separator: line.isSearch ? line.type : '', mayBeMapped: true });
  }
}

export interface EnteredLine {
  /** `undefined` if the line was cancelled. */
  readonly text: ByteString | undefined;
  readonly isTyped: boolean;
}

/** Lets the user edit a line. */
export function* enterLine(ctx: Context, request: LineRequest): Mode<EnteredLine> {
  const { seat } = ctx;
  if (overlaysOf(seat).commandLines.length >= deepestNesting) throw new VimError('E169: Command too recursive');
  const line = new CommandLine(request);
  const editing: Editing = { ending: undefined, lastKey: '', isTyped: false };
  const { mode, pendingKeys } = seat;
  const languageOption = languageOptionOf(ctx, line);
  line.usesLanguage = languageOption !== undefined && ctx.buffer.options[languageOption] === 1;
  line.isHidden = ctx.ports.input.wasKeySilent(ctx);
  Object.assign(seat, { mode: 'commandLine', pendingKeys: '' });
  openCommandLine(ctx, line);
  resetBackspaceDigraph(ctx);
  try {
    line.assistants = assistantsFor(ctx, line);
    fireLineEvent(ctx, line, 'CmdlineEnter');
    ctx.ports.modes.noteMode(ctx);
    drawBeforeCommandLine(ctx);
    yield* edit(ctx, line, editing);
    leave(ctx, line, editing);
  } finally {
    for (const assistant of line.assistants) assistant.close?.(true);
    closeCommandLine(ctx, editing.ending !== 'entered');
    Object.assign(seat, { mode, pendingKeys });
  }
  ctx.ports.modes.noteMode(ctx);
  return { text: editing.ending === 'entered' ? line.text : undefined, isTyped: editing.isTyped };
}

export function* readLine(ctx: Context, request: LineRequest): Mode<ByteString | undefined> {
  return (yield* enterLine(ctx, request)).text;
}
