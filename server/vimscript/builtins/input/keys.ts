// Functions that read keys, feed them, or tell what is being done with them.
import { runningEvent } from '../../../editor/autocommands/fire.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import type { Key, Mode } from '../../../editor/mode.ts';
import { VimDict, type VimValue } from '../../../editor/values.ts';
import { feedWithFlags } from '../../../modes/input/feed.ts';
import { macroMemoryOf } from '../../../modes/input/macros.ts';
import { inputOf } from '../../../modes/input/queue.ts';
import {
  executingRegister,
  hasUntypedKeys,
  isScripted,
  peekKey,
  restoreTypeahead,
  saveTypeahead,
} from '../../../modes/input/typeahead.ts';
import { isInSafeState } from '../../../modes/input/waiting.ts';
import { isMouseKey, mouseActionOf } from '../../../modes/mouse/events.ts';
import { messageAreaOf } from '../../../screen/messages/area.ts';
import { overlaysOf } from '../../../screen/overlays.ts';
import { isSpecialKey, Keys, modifiersOf } from '../../../text/keys.ts';
import { codePointAt } from '../../../text/utf8.ts';
import { invalidArgument, optional, toBoolean, toDict, toNumber, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { publishMouse } from './mouse.ts';

function isPassedOver(key: Key): boolean {
  return key === Keys.ignore || mouseActionOf(key)?.kind === 'Move';
}

function* nextKey(isLiteral: boolean): Mode<Key> {
  return yield { isText: true, isAtRest: true, isLiteral };
}

/** `how` is -1 to wait, 0 to take a key if there is one, and 1 to look without taking. */
function readCharacter(ctx: Context, how: number, simplifies: boolean): Key | undefined {
  for (;;) {
    if (how !== -1) {
      while (peekKey(ctx) === undefined && !isScripted(ctx) && ctx.editor.loop.turn(0));
      const waiting = peekKey(ctx);
      const { pending, arrived } = inputOf(ctx.seat);
      // A key that has been seen is in the typeahead, where `feedkeys()` can run it.
      if (how === 1 && waiting !== undefined && !ctx.editor.interrupt.isRaised) pending.takeFrom(arrived);
      if (waiting === undefined || (how === 1 && !isPassedOver(waiting))) return waiting;
    }
    const key = ctx.ports.input.drive(ctx, nextKey(!simplifies));
    if (inputOf(ctx.seat).lastTraits.isInterrupt) ctx.editor.interrupt.raise();
    if (!isPassedOver(key)) return key;
  }
}

function getCharacter(ctx: Context, [expression, settings]: readonly VimValue[], mayBeNumber: boolean): VimValue {
  const options = settings === undefined ? new VimDict() : toDict(settings, 2);
  if (!mayBeNumber && options.get('number') !== undefined) throw invalidArgument('number');
  const cursor = optional(options.get('cursor'), toText, 'keep');
  if (!['hide', 'keep', 'msg'].includes(cursor))
    throw new VimError(`E475: Invalid value for argument cursor: ${cursor}`);
  const givesNumber = mayBeNumber && optional(options.get('number'), toBoolean, true);
  const how = optional(expression, toNumber, -1);
  const read = (): Key | undefined => readCharacter(ctx, how, optional(options.get('simplify'), toBoolean, true));
  if (cursor === 'msg') messageAreaOf(ctx.seat).holdsCursor = true;
  const key = cursor === 'hide' ? ctx.ports.display.whileBusy(ctx, read) : read();
  publishMouse(ctx, key !== undefined && isMouseKey(key));
  if (key === undefined) return givesNumber ? 0 : '';
  if (how === 1) return givesNumber ? key.charCodeAt(0) : key;
  return givesNumber && !isSpecialKey(key) ? codePointAt(key, 0) : key;
}

function stateLetters(ctx: Context): string {
  const { seat, editor } = ctx;
  const depth = Math.min(3, editor.loop.depth - inputOf(seat).waitDepth + Number(inputOf(seat).awaited !== undefined));
  return [
    hasUntypedKeys(ctx) || isScripted(ctx) ? 'm' : '',
    seat.mode === 'operatorPending' ? 'o' : '',
    runningEvent(ctx) ? 'x' : '',
    overlaysOf(seat).subMode ? 'a' : '',
    isInSafeState(ctx) ? '' : 'S',
    'c'.repeat(Math.max(0, depth)),
    seat.prompt === 'r' || seat.prompt === 'rm' ? 's' : '',
  ].join('');
}

export const keyBuiltins = [
  defineBuiltin({
    signature: 'feedkeys(string, mode?)',
    doc: 'Add keys to the typeahead, and with `x` run them now.',
    isUnsafe: true,
    run: (ctx, [keys, flags]) => feedWithFlags(ctx, toText(keys), optional(flags, toText, '')),
  }),
  defineBuiltin({
    signature: 'getchar(expr?, opts?)',
    doc: 'Read one key: a number for a character, a string for any other.',
    base: 0,
    run: (ctx, values) => getCharacter(ctx, values, true),
  }),
  defineBuiltin({
    signature: 'getcharstr(expr?, opts?)',
    doc: 'Read one key, as a string.',
    base: 0,
    failure: () => '',
    run: (ctx, values) => getCharacter(ctx, values, false),
  }),
  defineBuiltin({
    signature: 'getcharmod()',
    doc: 'The modifiers of the last key read.',
    run: (ctx) => modifiersOf(inputOf(ctx.seat).lastKey),
  }),
  defineBuiltin({ signature: 'inputsave()', doc: 'Set the typeahead aside.', run: saveTypeahead }),
  defineBuiltin({
    signature: 'inputrestore()',
    doc: 'Bring back the typeahead that `inputsave()` set aside.',
    run: (ctx) => Number(!restoreTypeahead(ctx)),
  }),
  defineBuiltin({ signature: 'reg_executing()', doc: 'The register that is being played.', run: executingRegister }),
  defineBuiltin({
    signature: 'reg_recording()',
    doc: 'The register that keys are being recorded into.',
    run: (ctx) => ctx.seat.recordingRegister,
  }),
  defineBuiltin({
    signature: 'reg_recorded()',
    doc: 'The register that was recorded last.',
    run: (ctx) => macroMemoryOf(ctx.editor).lastRecorded,
  }),
  defineBuiltin({
    signature: 'state(what?)',
    doc: 'A letter for each thing that the editor is in the middle of.',
    run: (ctx, [wanted]) =>
      [...stateLetters(ctx)].filter((letter) => optional(wanted, toText, letter).includes(letter)).join(''),
  }),
];
